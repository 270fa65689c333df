//! Making bindings, and changing them.

use rustc_hash::FxHashSet;

use super::call::Use;
use super::place::{Place, Route};
use super::scope::{Scope, ScopeEntry};
use crate::code::{Code, Node, Slot, Step, Storage};
use crate::data::Value;
use crate::forms::{Expr, Form, Home, Name};
use crate::instructions::{FrameKind, FrameLink, Subject};
use crate::library::internal;
use crate::source::Span;

/// The bindings of one call, one `let` or one set of inner definitions, with the code that runs in them.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    names: &'a [Name],
    inside: &'a [&'a Expr],
}

impl Frame<'_> {
    /// The names that are assigned while this is the innermost frame, and that it does not bind.
    pub fn other_names_assigned(self) -> Vec<Name> {
        let mut seen: FxHashSet<_> = self.names.iter().map(|name| name.symbol).collect();
        let (mut assigned, mut pending) = (Vec::new(), self.inside.to_vec());
        while let Some(expr) = pending.pop() {
            match &*expr.form {
                Form::Lambda(lambda) if !lambda.hidden => {}
                Form::Letrec { names, .. } if makes_frame(names.iter(), true) => {}
                Form::Let { bindings, .. } if makes_frame(bindings.iter().map(|(name, _)| name), true) => {
                    pending.extend(bindings.iter().map(|(_, value)| value));
                }
                Form::Do(turns) if makes_frame(turns.variables.iter().map(|variable| &variable.name), false) => {
                    pending.extend(turns.variables.iter().map(|variable| &variable.first));
                }
                Form::Assign { name, value, .. } => {
                    assigned.extend((!name.hidden && seen.insert(name.symbol)).then_some(*name));
                    pending.push(value);
                }
                _ => pending.extend(expr.parts()),
            }
        }
        assigned
    }
}

/// An expansion's own variables make no frame that a program could notice.
pub(super) fn makes_frame<'n>(mut names: impl Iterator<Item = &'n Name>, if_empty: bool) -> bool {
    names.next().map_or(if_empty, |name| !name.hidden)
}

impl Scope<'_> {
    pub(super) fn let_(&mut self, bindings: &[(Name, Expr)], body: &Expr, span: Span) -> Code {
        let mut steps = Vec::new();
        let slots: Vec<Slot> = bindings.iter().map(|(name, value)| self.hold_for(*name, value, &mut steps)).collect();
        let names: Vec<Name> = bindings.iter().map(|(name, _)| *name).collect();
        if makes_frame(names.iter(), true) {
            self.watch_frame(FrameKind::Let, FrameLink::Enclosing, None, span, &mut steps);
        }
        self.enclosed(|scope| {
            for (&name, slot) in names.iter().zip(slots) {
                scope.bind_passed(name, slot, &mut steps);
            }
            scope.note_locals(&names, &mut steps);
            if makes_frame(names.iter(), true) {
                scope.bind_implicit_names(&names, &[body], &mut steps);
            }
            Code::block(steps, scope.translate(body))
        })
    }

    pub(super) fn letrec(&mut self, names: &[Name], body: &Expr, span: Span) -> Code {
        self.enclosed(|scope| {
            let mut steps = Vec::new();
            if makes_frame(names.iter(), true) {
                scope.watch_frame(FrameKind::Definitions, FrameLink::Enclosing, None, span, &mut steps);
            }
            names.iter().for_each(|&name| scope.bind_empty(name, false, &mut steps));
            scope.note_locals(names, &mut steps);
            if makes_frame(names.iter(), true) {
                scope.bind_implicit_names(names, &[body], &mut steps);
            }
            Code::block(steps, scope.translate(body))
        })
    }

    /// The code for a value that a `let` or a loop is going to bind to `name`.
    pub(super) fn value_for(&mut self, name: Name, value: &Expr) -> Code {
        if !name.hidden {
            return self.pass(value, Use::LetValue);
        }
        let code = self.translate(value);
        self.watch_held(name, value, code)
    }

    pub(super) fn hold_for(&mut self, name: Name, value: &Expr, steps: &mut Vec<Step>) -> Slot {
        let value = self.value_for(name, value);
        self.hold(value, steps)
    }

    pub(super) fn hold(&mut self, value: Code, steps: &mut Vec<Step>) -> Slot {
        let slot = self.new_slot();
        steps.push(Step::Let(slot, value));
        slot
    }

    pub(super) fn bind_implicit_names(&mut self, names: &[Name], inside: &[&Expr], steps: &mut Vec<Step>) {
        for name in self.interpreter.implicit_names(Frame { names, inside }) {
            self.bind_empty(name, true, steps);
        }
    }

    pub(super) fn home(&mut self, name: Name) -> Home {
        if name.hidden { Home::Slot } else { self.interpreter.bind(name, self) }
    }

    /// Binds a parameter or a `let` name to what was passed for it, which is in the slot `passed`.
    pub(super) fn bind_passed(&mut self, name: Name, passed: Slot, steps: &mut Vec<Step>) {
        let received = if name.hidden || self.is_left_uncopied(name) {
            Code::slot(passed)
        } else {
            self.ask_about(Code::slot(passed), |interpreter, passed| interpreter.receive(passed))
        };
        let slot = match *received.node {
            Node::Read { storage: Storage::Slot(slot), .. } if slot == passed => passed,
            _ => self.hold(received.at(name.span), steps),
        };
        self.bind(name, slot, steps);
    }

    /// Binds `name` to the value in `slot`, and takes the slot over.
    pub(super) fn bind(&mut self, name: Name, slot: Slot, steps: &mut Vec<Step>) {
        self.temporary[slot.0] = name.hidden;
        let home = self.home(name);
        let (route, shortcut) = match home {
            Home::Slot => (Route::Slot(slot), None),
            Home::Alias => {
                let variable = Code::native(internal::AS_VARIABLE, vec![Code::slot(slot)]);
                (Route::Through(self.hold(variable, steps)), None)
            }
            Home::ValueCell => {
                let (survey, habits) = (&self.language.survey, self.language.habits);
                let plain = !(self.is_literal() || habits.suspends || habits.passes_variables);
                let is_private = plain && !survey.may_be_free(name.symbol);
                let stays_put = plain && !survey.may_be_assigned(name.symbol);
                if !is_private {
                    steps.push(Step::Rebind(self.cell(name), Code::slot(slot)));
                }
                (self.top_level(name).route, (is_private || stays_put).then_some(slot))
            }
            _ => (self.bind_elsewhere(name, home, Code::slot(slot), steps), None),
        };
        if !(home == Home::ValueCell && shortcut.is_some() && !self.language.survey.may_be_free(name.symbol)) {
            self.watch_binding(name, home, &route, steps);
        }
        shortcut.into_iter().for_each(|slot| self.watch_binding(name, home, &Route::Slot(slot), steps));
        self.enter(name, route, shortcut);
    }

    /// Binds `name`, with no value yet.
    pub(super) fn bind_empty(&mut self, name: Name, implicit: bool, steps: &mut Vec<Step>) {
        let nothing = Code::constant(Value::UNASSIGNED);
        let home = self.home(name);
        let route = match home {
            Home::Slot | Home::Alias => {
                let slot = self.hold(nothing, steps);
                Route::Through(self.hold(Code::new(Node::Locate(Storage::Slot(slot)), name.span), steps))
            }
            _ => self.bind_elsewhere(name, home, nothing, steps),
        };
        self.watch_binding(name, home, &route, steps);
        // An implicit name is written inside its frame.
        let level = name.level.saturating_sub(implicit.into()).min(name.sight.saturating_sub(1));
        self.enter_binding(name, ScopeEntry { route, shortcut: None, depth: self.depth, level, implicit });
    }

    pub(super) fn bind_dynamically(&mut self, name: Name, value: Code) -> Vec<Step> {
        let (home, mut steps) = (self.interpreter.bind_dynamically(name), Vec::new());
        self.watch_frame(FrameKind::Let, FrameLink::Enclosing, None, name.span, &mut steps);
        let route = self.bind_elsewhere(name, home, value, &mut steps);
        self.watch_binding(name, home, &route, &mut steps);
        steps
    }

    pub(super) fn bind_elsewhere(&mut self, name: Name, home: Home, value: Code, steps: &mut Vec<Step>) -> Route {
        let (cell, key) = (self.cell(name), self.key_on_chain(name));
        if home == Home::Chain {
            self.note_shadowing(name, cell, steps);
        }
        steps.push(match home {
            Home::Chain => Step::Extend(key, value),
            Home::TopLevel => Step::Run(Code::set_cell(cell, value).at(name.span)),
            _ => Step::Rebind(cell, value),
        });
        if home == Home::Chain { Route::Chain(key, cell) } else { Route::Cell { cell, steady: false } }
    }

    pub(super) fn initialise(&mut self, name: Name, value: &Expr) -> Code {
        let value = self.part(value);
        let place = self.enclosing(name).unwrap_or_else(|| self.top_level(name));
        let write = self.write(&place, value, None);
        self.watch_write(Subject::Initialise, &place, write)
    }

    pub(super) fn assign(&mut self, name: Name, value: Code, creates: bool) -> Code {
        // Whether a variable could be seen from outside depends on shortcuts, so any assignment counts.
        let announce = self.language.habits.speculates.then(|| Step::Run(Code::native(internal::EFFECT, Vec::new())));
        let value = Code::block(announce.into_iter().collect(), value);
        if self.may_stand_in(name) {
            return self.assign_through(name, value, creates);
        }
        let place = if name.hidden {
            self.find(name)
        } else {
            let name = self.as_in_procedure(name);
            self.ask_where(|interpreter, scope| interpreter.assign(name, scope))
        };
        let must_have_value = (!creates).then(|| self.place_of(name).content());
        let place = self.shorten(place);
        let write = self.write(&place, value, must_have_value);
        self.watch_write(Subject::Assign, &place, write)
    }

    /// Evaluates `value`, runs `check`, and then writes.
    fn write(&mut self, place: &Place, value: Code, check: Option<Code>) -> Code {
        let check = check.filter(|_| !matches!(place.route, Route::Slot(_)));
        if let Some(storage) = place.single_storage().filter(|_| check.is_none()) {
            return Code::new(Node::Write { storage, value }, place.name.span);
        }
        let mut steps = Vec::new();
        let slot = self.hold(value, &mut steps);
        steps.extend(check.map(Step::Run));
        Code::block(steps, place.store_from(slot))
    }

    pub(super) fn define(&mut self, name: Name, value: &Expr, if_unbound: bool) -> Code {
        let value = self.part(value);
        let place = self.ask_where(|interpreter, scope| interpreter.define(name, scope));
        let mut definition = match place.route {
            Route::Cell { cell, .. } => {
                // A procedure's definition cannot fail, so nothing will run before the cell has its value.
                if self.depth == 0 && matches!(*value.node, Node::Procedure(_)) {
                    self.store.cells.expect_value(cell);
                }
                Code::native(internal::DEFINE, vec![Code::constant(cell.as_value()), value])
            }
            _ => self.write(&place, value, None),
        };
        definition = self.watch_write(Subject::Define, &place, definition);
        if if_unbound {
            let is_undefined = match place.route {
                Route::Cell { cell, .. } => Code::native(internal::IS_UNDEFINED, vec![Code::constant(cell.as_value())]),
                _ => place.has_no_value(),
            };
            definition = Code::choice(is_undefined, definition, Code::nil());
        }
        Code::block(vec![Step::Run(definition)], Code::constant(Value::symbol(name.symbol)))
    }

    /// Where a reference to `name` goes.
    pub(super) fn place_of(&mut self, name: Name) -> Place {
        let place = self.find(name);
        let place = self.or_borrowed(place);
        let place = self.shorten(place);
        self.watch_lookup(place)
    }
}
