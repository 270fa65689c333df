//! The forms and the procedures of the vocabulary, but for those that bind or define.

use super::Verb;
use super::facts::{Holder, Sort};
use super::syntax::{Form, Word};
use super::vocabulary::{Layout, Order};
use super::walk::{Given, Walker};

/// All but the first so many, of which there may be fewer.
pub(super) fn after(forms: &[Form], count: usize) -> &[Form] {
    forms.get(count..).unwrap_or_default()
}

fn unquoted_in(template: &Form) -> Vec<Form> {
    let (mut pending, mut unquoted) = (vec![template], Vec::new());
    while let Some(part) = pending.pop() {
        match part.unquoted() {
            Some(inner) => unquoted.push(inner.clone()),
            None => pending.extend(part.parts().iter().rev()),
        }
    }
    unquoted
}

impl Walker {
    pub(super) fn special_form(&mut self, layout: Layout, form: &Form, rest: &[Form]) -> Given {
        let (first, others) = (rest.first()?, &rest[1..]);
        match layout {
            Layout::Quote if first.head() == Some("lambda") && self.dialect != funarg_shared::Dialect::SCHEME => {
                self.unenclosed(|walker| walker.expr(first))
            }
            Layout::Quote if self.template_home.is_some() => self.branches(&unquoted_in(first), Walker::at_expansion),
            Layout::Backquote if self.macros.is_being_defined() => self.template(first),
            Layout::Backquote => self.branches(&unquoted_in(first), Walker::expr),
            Layout::Function if first.name().is_some() => {
                self.mention(Verb::Calls, first);
                self.find(first, true).map(|(holder, _)| holder)
            }
            Layout::Function => self.expr(first),
            Layout::Body(skipped) => self.sequence(after(rest, skipped)),
            Layout::Branches => self.branches(rest, Walker::expr),
            Layout::Slot => {
                let (object, value) = (self.expr(first), self.sequence(after(rest, 2)));
                self.keep(value);
                object
            }
            Layout::Leaves(skipped) => {
                let value = self.sequence(after(rest, skipped));
                self.leave(rest[..skipped].first(), value)
            }
            Layout::Lands(skipped) => {
                let values = [self.sequence(after(rest, skipped)), Some(self.landing(Some(first)))];
                Some(self.any_of(values))
            }
            Layout::Tags => self.statements(rest),
            Layout::Cond => self.branches(rest, Walker::clause),
            Layout::Case => {
                self.expr(first);
                self.branches(others, |walker, clause| walker.sequence(after(clause.items(), 1)))
            }
            Layout::Dynamic => {
                self.mention(Verb::Uses, first);
                None
            }
            Layout::Setq => rest.chunks(2).fold(None, |_, pair| {
                let value = pair.get(1).and_then(|value| self.expr(value));
                self.place(&pair[0], value);
                value
            }),
            Layout::Update(place) => {
                let value = self.branches(after(rest, usize::from(form.head() == Some("cl-callf"))), Walker::expr);
                let name = rest.get(place)?;
                if name.name().is_some() {
                    self.assign(name, value)
                } else {
                    self.keep(value.filter(|_| place > 0))
                }
                value
            }
            Layout::Fluid => {
                for setting in first.items() {
                    self.sequence(after(setting.items(), 1));
                    setting.items().first().into_iter().for_each(|place| self.place(place, None));
                }
                self.body(others)
            }
            Layout::Declare => {
                self.declare(form, rest);
                None
            }

            Layout::Inert | Layout::Quote => None,
            Layout::Lambda => Some(self.lambda(None, first, others)),
            Layout::Delay => {
                let (last, at_once) = rest.split_last()?;
                let parts = [self.sequence(at_once), Some(self.enclose(None, |walker| walker.expr(last)))];
                Some(self.any_of(parts))
            }
            Layout::CaseLambda => self.branches(rest, |walker, clause| {
                Some(walker.lambda(None, clause.items().first()?, after(clause.items(), 1)))
            }),
            Layout::Label => self.label(first, others.first()?),
            Layout::Define | Layout::Defun | Layout::Defvar | Layout::Mode(_) => {
                self.definition(layout, form, first, others)
            }
            Layout::Defmacro | Layout::DefineSyntax => self.macro_definition(layout, form, first, others),
            Layout::Macrolet => self.body(others),
            Layout::Let(_) if first.name().is_some() => self.named_let(form, first, others),
            Layout::Let(order) => self.let_(order, form, first.items(), others),
            Layout::LexicalLet => {
                self.lexically(|walker| walker.let_(Order::InTurn, form, first.items(), others), first)
            }
            _ => self.other_binding_form(layout, first, others),
        }
    }

    pub(super) fn branches(&mut self, forms: &[Form], walk: impl Fn(&mut Self, &Form) -> Given) -> Given {
        let values = Vec::from_iter(forms.iter().filter_map(|form| walk(self, form)));
        if values.len() > 1 { Some(self.any_of(values.into_iter().map(Some))) } else { values.first().copied() }
    }

    /// What jumps may bring to any block or `catch` whose tag is written so.
    fn landing(&mut self, tag: Option<&Form>) -> Holder {
        let name = tag.and_then(|tag| tag.marked("quote").unwrap_or(tag).name()).cloned();
        *self.landings.entry(name).or_insert_with(|| self.facts.holder(Sort::Variable, 0))
    }

    fn leave(&mut self, tag: Option<&Form>, value: Given) -> Given {
        let landing = self.landing(tag);
        self.facts.flow(value, landing);
        self.keep(value);
        None
    }

    /// Among these a name is a tag.
    pub(super) fn statements(&mut self, forms: &[Form]) -> Given {
        forms.iter().filter(|form| form.name().is_none()).fold(None, |_, form| self.expr(form))
    }

    pub(super) fn clause(&mut self, clause: &Form) -> Given {
        match clause.items() {
            [test, arrow, receiver] if arrow.is("=>") => {
                let (value, receiver) = (self.expr(test), self.expr(receiver));
                self.call_on(receiver, None, vec![value])
            }
            [word, body @ ..] if word.is("else") => self.sequence(body),
            all => self.sequence(all),
        }
    }

    fn place(&mut self, place: &Form, value: Given) {
        match place.marked("dynamic") {
            Some(name) => self.mention(Verb::Sets, name),
            None if place.name().is_some() => self.assign(place, value),
            None => {
                self.expr(place);
                self.keep(value);
            }
        }
    }

    fn declare(&mut self, form: &Form, declarations: &[Form]) {
        let file = Some(self.file).filter(|_| matches!(form.head(), Some("declare" | "cl-declare")));
        for declaration in declarations.iter().map(|declaration| declaration.marked("quote").unwrap_or(declaration)) {
            let names = match declaration.head() {
                Some("special") => after(declaration.items(), 1),
                _ => std::slice::from_ref(declaration),
            };
            self.facts.specials.extend(names.iter().filter_map(Form::name).map(|name| (name.clone(), file)));
        }
    }

    pub(super) fn known_procedure(&mut self, layout: Layout, name: &Word, operands: &[Form]) -> Given {
        let (first, others) = (operands.first()?, &operands[1..]);
        match (layout, first.marked("quote")) {
            (Layout::Applies, _) => {
                let callee = self.designator(first);
                self.call(callee, None, others)
            }
            (Layout::Alias, Some(alias)) if let Some(alias) = alias.name() => {
                let value = self.named_value(alias, others.first()?, Walker::designator);
                let global = self.global(alias, true);
                self.facts.flow(value, global);
                self.facts.stored.extend(value);
                None
            }
            (Layout::ByName { assigns }, Some(variable)) if variable.name().is_some() => {
                let value = self.sequence(others);
                self.on_behalf(name, |walker| {
                    if assigns {
                        walker.assign(variable, value);
                    }
                    if **name == *"set" { value } else { walker.expr(variable) }
                })
            }
            (Layout::Eval, Some(code)) => self.on_behalf(name, |walker| walker.expr(code)),
            (Layout::Throws, _) => {
                let value = self.sequence(operands);
                self.leave(Some(first), value)
            }
            (Layout::Wraps, _) => self.branches(operands, Walker::expr),
            (Layout::Eval | Layout::ByName { assigns: false }, _) => self.sequence(operands).and(None),
            _ => {
                let kept = self.branches(operands, Walker::expr);
                self.keep(kept);
                None
            }
        }
    }

    /// A call of the primitive `name`, which does what is `inside` without the bindings around it in sight.
    fn on_behalf(&mut self, name: &Word, inside: impl FnOnce(&mut Self) -> Given) -> Given {
        let (number, named) = (self.facts.procedures.len(), self.facts.procedures[self.procedure()].named);
        let procedure = self.unenclosed(|walker| walker.enclose(Some(name), inside));
        self.facts.procedures[number].named = named;
        self.call_on(Some(procedure), None, Vec::new())
    }
}
