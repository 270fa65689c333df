//! Letting a callee's local variables capture the names in an operand.
//!
//! A variable that no program can name lists the locals. It is bound and found by the interpreter's own rule, so at any
//! use it lists just those that are in sight there, whatever that rule is.

use rustc_hash::FxHashMap;

use super::place::Route;
use super::scope::Scope;
use crate::code::{Code, Step};
use crate::data::Symbol;
use crate::forms::{Expr, Form, Home, Name, Role};
use crate::instructions::CellId;
use crate::library::internal;
use crate::source::Span;

/// The names that `operand` uses, each once, as it is meant outside any procedure there.
fn names_in(operand: &Expr) -> Vec<Name> {
    let (mut names, mut pending) = (FxHashMap::<_, Name>::default(), vec![operand]);
    while let Some(expr) = pending.pop() {
        if let Form::Reference(name) | Form::Assign { name, .. } | Form::Element { array: name, .. } = *expr.form {
            let known = names.entry((name.symbol, name.role, name.hidden)).or_insert(name);
            known.sight = known.sight.min(name.sight);
        }
        pending.extend(expr.parts());
    }
    names.into_values().collect()
}

impl Scope<'_> {
    fn locals_name(&mut self) -> Option<Name> {
        let symbols = &mut self.store.data.symbols;
        self.language.passings.let_locals_capture().then(|| {
            let word = symbols.intern(internal::LOCALS);
            Name::new(symbols.private(word), Role::Variable, Span::NOWHERE)
        })
    }

    /// Gives the variable that lists the locals, or `nil` if none is kept.
    pub(super) fn locals_variable(&mut self) -> Code {
        self.locals_name().map_or_else(Code::nil, |name| self.find(name).location())
    }

    /// Starts a list of locals that lasts as long as the bindings being made, with `first` in front of those around.
    pub(super) fn open_locals(&mut self, first: Code, steps: &mut Vec<Step>) {
        let Some(name) = self.locals_name() else { return };
        let locals = Code::native(internal::LOCALS, vec![first, self.locals_variable()]);
        let route = match self.home(name) {
            Home::Slot | Home::Alias => Route::Slot(self.hold(locals, steps)),
            home => self.bind_elsewhere(name, home, locals, steps),
        };
        self.enter(name, route, None);
    }

    /// Adds a name that has just been bound to the list that is open.
    pub(super) fn note_local(&mut self, name: Name, steps: &mut Vec<Step>) {
        if self.language.passings.let_locals_capture() && self.is_variable(name) {
            let (locals, binding) = (self.locals_variable(), self.binding_of(name, steps));
            let operands = vec![locals, Code::symbol(name), Code::slot(binding)];
            steps.push(Step::Run(Code::native(internal::NOTE_LOCAL, operands)));
        }
    }

    /// The same for all that a form of Lisp's has just bound.
    pub(super) fn note_locals(&mut self, names: &[Name], steps: &mut Vec<Step>) {
        if self.language.passings.let_locals_capture() && names.iter().any(|&name| self.is_variable(name)) {
            self.open_locals(Code::nil(), steps);
            names.iter().for_each(|&name| self.note_local(name, steps));
        }
    }

    fn is_variable(&self, name: Name) -> bool {
        !name.hidden && self.language.namespaces.of(name.role) == self.language.namespaces.of(Role::Variable)
    }

    /// The place or else the value of `operand`, with the `locals` in front of the bindings here.
    pub(super) fn captured_by(&mut self, locals: Option<Code>, operand: &Expr) -> Code {
        let Some(locals) = locals else { return self.place_or_value(operand) };
        self.enclosed(|scope| {
            let mut steps = Vec::new();
            let locals = scope.hold(locals, &mut steps);
            steps
                .push(Step::Rebind(CellId::CHAIN, Code::native(internal::CHAIN_WITH_LOCALS, vec![Code::slot(locals)])));
            scope.open_locals(Code::slot(locals), &mut steps);
            let mut names = names_in(operand);
            names.retain(|&name| scope.is_variable(name) && scope.language.survey.may_be_bound(name.symbol));
            for name in names {
                if scope.home(name) == Home::Slot {
                    let operands = vec![Code::slot(locals), Code::symbol(name), scope.find(name).location()];
                    let binding = scope.hold(Code::native(internal::CAPTURING, operands), &mut steps);
                    scope.enter(Name { level: 0, ..name }, Route::Through(binding), None);
                }
            }
            let found = scope.place_or_value(operand);
            let name = match *operand.form {
                Form::Reference(name) if name.symbol == Symbol::T && scope.home(name) == Home::Slot => name,
                _ => return Code::block(steps, found),
            };
            // `t` is a variable only where something binds it, and what has captured it is known only now.
            let places = vec![Code::slot(scope.binding_of(name, &mut steps)), scope.top_level(name).location()];
            Code::block(steps, Code::choice(Code::native(internal::EQ, places), scope.translate(operand), found))
        })
    }
}
