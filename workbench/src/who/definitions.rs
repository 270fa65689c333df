//! The forms that make procedures, and that define names.

use super::facts::{Holder, Sort};
use super::forms::after;
use super::syntax::{Form, Shape, Word};
use super::vocabulary::Layout;
use super::walk::{Given, Walker};

impl Walker {
    /// Learns the program's procedures and macros, so that they are known before the text comes to them.
    pub(super) fn survey(&mut self, forms: &[Form]) {
        let mut pending = Vec::from_iter(forms.iter().rev());
        while let Some(form) = pending.pop() {
            let [head, first, others @ ..] = form.items() else { continue };
            let name = first.first_name().and_then(Form::name).cloned();
            match head.name().and_then(|head| super::vocabulary::layout_of(head)) {
                Some(Layout::Body(_)) => pending.extend(form.items().iter().rev()),
                Some(Layout::Define) => self.own_procedures.extend(name),
                Some(Layout::Defun)
                    if first.name().is_some()
                        && !form.head().is_some_and(|head| head.contains("-macro") || head.contains("setter")) =>
                {
                    self.own_procedures.extend(name)
                }
                Some(Layout::Defmacro) => self.macros.define(form, first, others),
                Some(Layout::DefineSyntax) => self.macros.define(form, first, &[]),
                _ => {}
            }
        }
    }

    pub(super) fn lambda(&mut self, name: Option<&Word>, parameters: &Form, body: &[Form]) -> Holder {
        self.enclose(name, |walker| {
            walker.parameters(parameters);
            walker.body(body)
        })
    }

    pub(super) fn parameters(&mut self, list: &Form) {
        let (procedure, mut is_rest, mut has_defaults) = (self.procedure(), list.name().is_some(), false);
        for parameter in if is_rest { std::slice::from_ref(list) } else { list.items() } {
            let holder = match (&parameter.shape, parameter.items()) {
                (Shape::Keyword(_) | Shape::Literal, _) => {
                    has_defaults = true;
                    is_rest |= !parameter.is("&optional") && !parameter.is("#!optional");
                    continue;
                }
                (_, [name, default, supplied @ ..]) if has_defaults => {
                    let value = self.expr(default);
                    supplied.iter().for_each(|name| self.pattern(name, None));
                    let holder = self.bind(name.items().last().unwrap_or(name), Sort::Parameter, false);
                    self.facts.flow(value, holder);
                    holder
                }
                (Shape::Name(_), _) => self.bind(parameter, Sort::Parameter, false),
                _ => {
                    let holder = self.facts.holder(Sort::Parameter, self.depth);
                    self.pattern(parameter, Some(holder));
                    holder
                }
            };
            match self.facts.procedures[procedure].rest {
                Some(rest) => self.facts.flow(Some(rest), holder),
                None if is_rest => self.facts.procedures[procedure].rest = Some(holder),
                None => self.facts.procedures[procedure].parameters.push(holder),
            }
        }
    }

    /// A sequence, in which definitions bind their names for all of it.
    pub(super) fn body(&mut self, forms: &[Form]) -> Given {
        for form in forms {
            if let [head, first, ..] = form.items()
                && self.layout(head) == Some(Layout::Define)
                && let Some(name) = first.first_name()
            {
                self.bind(name, Sort::Variable, first.name().is_none());
            }
        }
        self.sequence(forms)
    }

    /// The value of `form`. If that is a `lambda`, its procedure has this `name`.
    pub(super) fn named_value(&mut self, name: &Word, form: &Form, walk: fn(&mut Self, &Form) -> Given) -> Given {
        match form.marked("function").unwrap_or(form).items() {
            [head, parameters, body @ ..] if self.layout(head) == Some(Layout::Lambda) => {
                Some(self.lambda(Some(name), parameters, body))
            }
            _ => walk(self, form),
        }
    }

    pub(super) fn label(&mut self, name: &Form, lambda: &Form) -> Given {
        let [_, parameters, body @ ..] = lambda.items() else { return None };
        Some(self.recursive(name, |walker| walker.parameters(parameters), body))
    }

    /// A procedure that binds `name` to itself on each call.
    pub(super) fn recursive(&mut self, name: &Form, parameters: impl FnOnce(&mut Self), body: &[Form]) -> Holder {
        self.enclose(name.name(), |walker| {
            let own = walker.bind(name, Sort::Variable, true);
            walker.facts.flow(Some(walker.facts.procedures[walker.procedure()].itself), own);
            parameters(walker);
            walker.body(body)
        })
    }

    pub(super) fn definition(&mut self, layout: Layout, form: &Form, first: &Form, others: &[Form]) -> Given {
        let name = match first.items() {
            [setf, name] if layout == Layout::Defun && setf.is("setf") => name,
            _ => first.first_name()?,
        };
        let word = name.name()?;
        let (value, is_operator) = match layout {
            Layout::Defvar => {
                self.facts.specials.insert((word.clone(), others.is_empty().then_some(self.file)));
                (self.branches(others, Walker::expr), false)
            }
            Layout::Mode(skipped) => {
                let variables = ["", "-hook", "-map", "-syntax-table", "-abbrev-table"];
                self.facts.specials.extend(variables.map(|suffix| (format!("{word}{suffix}").into(), None)));
                (Some(self.enclose(Some(word), |walker| walker.sequence(after(others, skipped)))), true)
            }
            Layout::Defun => (Some(self.defun(word, form, others)?), true),
            _ if first.name().is_some() => (self.named_value(word, others.first()?, Walker::expr), false),
            _ => (Some(self.curried(word, first, others)), true),
        };
        let is_local = layout == Layout::Define && self.depth > 0;
        let variable = if is_local { self.find(name, is_operator)?.0 } else { self.global(word, is_operator) };
        self.facts.flow(value, variable);
        if !is_local && (!is_operator || !self.parts_operators()) {
            self.facts.defined.insert(word.clone());
        }
        None
    }

    /// A method has qualifiers before its parameters, and a type beside each.
    fn defun(&mut self, name: &Word, form: &Form, parts: &[Form]) -> Option<Holder> {
        let start = parts.iter().position(|part| matches!(part.shape, Shape::List(_)))?;
        let mut parameters = parts[start].clone();
        if form.head().is_some_and(|head| head.ends_with("method")) {
            let untyped = parameters.items().iter().map(|parameter| parameter.items().first().unwrap_or(parameter));
            parameters.shape = Shape::List(untyped.cloned().collect());
        }
        Some(self.lambda(Some(name), &parameters, &parts[start + 1..]))
    }

    /// `(define (f a) ...)`, or `(define ((f a) b) ...)`.
    fn curried(&mut self, name: &Word, heading: &Form, body: &[Form]) -> Holder {
        let levels =
            std::iter::successors(Some(heading), |level| level.items().first()).filter(|level| level.name().is_none());
        let lists = Vec::from_iter(
            levels.map(|level| Form { span: level.span, shape: Shape::List(after(level.items(), 1).into()) }),
        );
        self.nested_lambdas(Some(name), &lists, body)
    }

    /// The last of the `lists` is that of the outermost.
    fn nested_lambdas(&mut self, name: Option<&Word>, lists: &[Form], body: &[Form]) -> Holder {
        self.enclose(name, |walker| {
            let (own, inner) = lists.split_last()?;
            walker.parameters(own);
            match inner {
                [] => walker.body(body),
                _ => Some(funarg_shared::tools::deeper(|| walker.nested_lambdas(None, inner, body))),
            }
        })
    }
}
