//! Going through a program's code, and noting the [`Facts`]. Here are its names and its calls.

use funarg_shared::tools::deeper;
use funarg_shared::{Dialect, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Verb;
use super::facts::{Binding, Call, Facts, FreeUse, Holder, Mention, Procedure, Sort, TOP_LEVEL, WORLD};
use super::macros::Macros;
use super::syntax::{Form, Shape, Word};
use super::vocabulary::{Layout, layout_of, takes_procedure};

/// What an expression may give, if that could be a procedure or have one in it.
pub(super) type Given = Option<Holder>;

#[derive(Default)]
pub(super) struct Walker {
    pub facts: Facts,
    pub macros: Macros,
    /// The names of the procedures that the program defines, which win over the vocabulary.
    pub own_procedures: FxHashSet<Word>,
    pub dialect: Dialect,
    pub file: usize,
    /// The procedures around this point, from the outside in, each with how many bindings had been made before it.
    open: Vec<(usize, usize)>,
    /// The innermost binding of each name, in the namespace of procedures or not.
    in_sight: FxHashMap<(Word, bool), usize>,
    /// The bindings in force, with their namespaces.
    entered: Vec<(usize, bool)>,
    /// The bindings with lower numbers are out of sight, as they are in quoted code.
    pub horizon: usize,
    pub depth: usize,
    /// The procedure that fills in the template here, whose variables may be those of the place where it is used.
    pub template_home: Option<usize>,
    /// Where names are bound that are lexical under any scope.
    pub lexical_names: FxHashSet<Span>,
    pub landings: FxHashMap<Option<Word>, Holder>,
}

impl Walker {
    pub fn new() -> Walker {
        let mut walker = Walker::default();
        walker.facts.holder(Sort::Variable, 0);
        let top_level = walker.new_procedure(None);
        walker.open.push((top_level, 0));
        walker
    }

    pub fn procedure(&self) -> usize {
        self.open.last().map_or(TOP_LEVEL, |&(procedure, _)| procedure)
    }

    /// Whether operators have a namespace of their own.
    pub fn parts_operators(&self) -> bool {
        self.dialect == Dialect::ELISP || self.dialect == Dialect::COMMON_LISP
    }

    pub fn mention(&mut self, verb: Verb, form: &Form) {
        if let Some(name) = form.name().filter(|_| !self.macros.is_of_template(form.span)) {
            self.facts.mentions.push(Mention {
                verb,
                name: name.clone(),
                span: form.span,
                procedure: self.procedure(),
            });
        }
    }

    pub fn global(&mut self, name: &Word, is_operator: bool) -> Holder {
        let key = (name.clone(), is_operator && self.parts_operators());
        let known = self.facts.globals.get(&key).copied();
        known.unwrap_or_else(|| {
            let holder = self.facts.holder(Sort::Variable, 0);
            self.facts.globals.insert(key, holder);
            holder
        })
    }

    fn binding_of(&self, name: &Word, is_operator: bool) -> Option<usize> {
        let binding = self.in_sight.get(&(name.clone(), is_operator && self.parts_operators()));
        binding.copied().filter(|&binding| binding >= self.horizon)
    }

    /// What `name` means by the text, and whether that is outside the procedure here.
    pub fn find(&mut self, form: &Form, is_operator: bool) -> Option<(Holder, bool)> {
        let (name, procedure) = (form.name()?, self.procedure());
        let binding = self.binding_of(name, is_operator);
        let (holder, mut enclosing) = match binding.map(|binding| &self.facts.bindings[binding]) {
            Some(own) if own.procedure == procedure => return Some((own.holder, false)),
            Some(outer) => (outer.holder, None),
            None => (self.global(name, is_operator), None),
        };
        if let Some(binding) = binding {
            let (closure, _) =
                self.open[self.open.partition_point(|&(_, earlier)| earlier <= binding).min(self.open.len() - 1)];
            self.facts.procedures[closure].keeps.push(holder);
            enclosing = Some((binding, closure));
        }
        // A macro's variables capture nothing, but its closures can lose them to others.
        let is_lexical =
            binding.is_some_and(|own| self.facts.bindings[own].is_lexical) && !self.macros.is_being_defined();
        if !(is_lexical
            || self.template_home.is_some()
            || procedure == TOP_LEVEL
            || (is_operator && self.parts_operators()))
        {
            self.facts.free_uses.push(FreeUse {
                name: name.clone(),
                span: form.span,
                file: self.file,
                procedure,
                is_operator,
                enclosing,
            });
        }
        Some((holder, true))
    }

    pub fn assign(&mut self, name: &Form, value: Given) {
        self.mention(Verb::Sets, name);
        let Some((variable, is_outside)) = self.find(name, false) else { return };
        self.facts.flow(value, variable);
        self.facts.stored.extend(value.filter(|_| is_outside));
        if is_outside && self.procedure() == TOP_LEVEL {
            self.facts.defined.extend(name.name().cloned());
        }
    }

    /// Binds `name` until the end of the [`Walker::scope`] around, and gives its variable.
    pub fn bind(&mut self, name: &Form, sort: Sort, is_operator: bool) -> Holder {
        let (holder, is_apart) = (self.facts.holder(sort, self.depth), is_operator && self.parts_operators());
        let Some(word) = name.name() else { return holder };
        self.mention(Verb::Binds, name);
        let (number, first_call) = (self.facts.bindings.len(), self.facts.calls.len());
        self.facts.bindings.push(Binding {
            name: word.clone(),
            span: name.span,
            procedure: self.procedure(),
            holder,
            calls: first_call..first_call,
            hides: self.in_sight.insert((word.clone(), is_apart), number),
            is_lexical: is_apart
                || self.lexical_names.contains(&name.span)
                || word.starts_with("#:")
                || (self.macros.is_being_defined() && self.template_home.is_none()),
        });
        self.entered.push((number, is_apart));
        holder
    }

    /// What is bound `inside` is so only until that ends. Its value is then outside those bindings.
    pub fn scope(&mut self, inside: impl FnOnce(&mut Self) -> Given) -> Given {
        let outer = self.entered.len();
        self.depth += 1;
        let value = inside(self);
        self.depth -= 1;
        for (number, is_apart) in self.entered.drain(outer..).rev() {
            let binding = &mut self.facts.bindings[number];
            binding.calls.end = self.facts.calls.len();
            let key = (binding.name.clone(), is_apart);
            match binding.hides {
                Some(hidden) => self.in_sight.insert(key, hidden),
                None => self.in_sight.remove(&key),
            };
        }
        value.map(|value| self.any_of([Some(value)]))
    }

    pub fn any_of(&mut self, values: impl IntoIterator<Item = Given>) -> Holder {
        let holder = self.facts.holder(Sort::Passing, self.depth);
        values.into_iter().for_each(|value| self.facts.flow(value, holder));
        holder
    }

    fn new_procedure(&mut self, name: Option<Word>) -> usize {
        let number = self.facts.procedures.len();
        let around = self.facts.procedures.get(self.procedure()).and_then(|around| around.named);
        let procedure = Procedure {
            named: name.as_ref().map(|_| number).or(around),
            name,
            is_global: self.depth == 0,
            itself: self.facts.holder(Sort::Procedure(number), self.depth),
            result: self.facts.holder(Sort::Result(number), self.depth),
            parameters: Vec::new(),
            rest: None,
            keeps: Vec::new(),
        };
        self.facts.procedures.push(procedure);
        number
    }

    /// Makes a procedure, whose code is walked by `inside`.
    pub fn enclose(&mut self, name: Option<&Word>, inside: impl FnOnce(&mut Self) -> Given) -> Holder {
        let procedure = self.new_procedure(name.cloned());
        self.open.push((procedure, self.facts.bindings.len()));
        let value = self.scope(inside);
        self.open.pop();
        self.facts.flow(value, self.facts.procedures[procedure].result);
        self.facts.procedures[procedure].itself
    }

    /// Walks code that is data, and so has none of the bindings around it in sight.
    pub fn unenclosed<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.horizon, self.facts.bindings.len());
        let value = inside(self);
        self.horizon = outer;
        value
    }

    pub fn expr(&mut self, form: &Form) -> Given {
        match &form.shape {
            Shape::Name(_) => {
                self.mention(Verb::Uses, form);
                self.find(form, false).map(|(holder, _)| holder)
            }
            Shape::List(items) => deeper(|| self.compound(form, items.first()?, &items[1..])),
            _ => None,
        }
    }

    /// Gives what the last does.
    pub fn sequence(&mut self, forms: &[Form]) -> Given {
        forms.iter().fold(None, |_, form| self.expr(form))
    }

    /// How a form with this `head` is laid out, unless the program has its own meaning for that.
    pub fn layout(&self, head: &Form) -> Option<Layout> {
        let name = head.name()?;
        layout_of(name).filter(|_| self.binding_of(name, true).is_none() && !self.own_procedures.contains(name))
    }

    fn compound(&mut self, form: &Form, head: &Form, rest: &[Form]) -> Given {
        if let Some(inner) = form.unquoted() {
            return self.at_expansion(inner);
        }
        let Some(name) = head.name() else {
            let callee = self.expr(head);
            return self.call(callee, None, rest);
        };
        let layout = self.layout(head);
        let is_macro = self.binding_of(name, true).is_none() && self.macros.has(name);
        if is_macro
            && layout
                .is_none_or(|layout| layout.is_of_procedure() || matches!(layout, Layout::Body(0) | Layout::Lands(0)))
        {
            self.mention(Verb::Calls, head);
            return self.use_of_macro(form, name);
        }
        if let Some(layout) = layout.filter(|layout| !layout.is_of_procedure()) {
            return self.special_form(layout, form, rest);
        }
        self.mention(Verb::Calls, head);
        let callee = self.find(head, true).map(|(holder, _)| holder);
        match layout {
            Some(layout) => self.known_procedure(layout, name, rest),
            None => self.call(callee, Some(name), rest),
        }
    }

    /// An operand that may be the name of a procedure.
    pub fn designator(&mut self, form: &Form) -> Given {
        match form.marked("quote").filter(|name| name.name().is_some() && self.dialect != Dialect::SCHEME) {
            Some(name) => {
                self.mention(Verb::Calls, name);
                name.name().map(|name| self.global(name, true))
            }
            None => self.expr(form),
        }
    }

    pub fn call(&mut self, callee: Given, name: Option<&Word>, operands: &[Form]) -> Given {
        let names_first = name.is_some_and(|name| takes_procedure(name));
        let operands = operands.iter().enumerate().map(|(index, operand)| {
            if names_first && index == 0 { self.designator(operand) } else { self.expr(operand) }
        });
        let operands = operands.collect();
        self.call_on(callee, name, operands)
    }

    pub fn call_on(&mut self, callee: Given, name: Option<&Word>, operands: Vec<Given>) -> Given {
        let (callee, result) = (callee.unwrap_or_else(|| self.any_of([])), self.any_of([]));
        self.facts.calls.push(Call { procedure: self.procedure(), callee, name: name.cloned(), operands, result });
        Some(result)
    }

    pub fn keep(&mut self, value: Given) {
        self.facts.flow(value, WORLD);
        self.facts.stored.extend(value);
    }
}
