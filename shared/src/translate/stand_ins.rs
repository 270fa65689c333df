//! Names whose bindings may stand for something else: another variable, or an operand that has been put off.
//!
//! That is in the content of the binding, and not in where it is kept, so it goes with every rule of scope.

use super::place::Route;
use super::scope::Scope;
use crate::code::{Code, Node, Slot, Step, Storage};
use crate::data::{Symbol, Value};
use crate::forms::{Errand, Expr, Form, Home, Name};
use crate::instructions::Access;
use crate::library::internal;
use crate::source::Span;

/// What a use of a name has led to.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub name: Name,
    /// Holds the name's own variable.
    pub binding: Slot,
    /// Holds the place that it stands for, or the value of an operand that has none.
    pub place: Slot,
}

impl Code {
    pub(super) fn symbol(name: Name) -> Code {
        Code::constant(Value::symbol(name.symbol))
    }

    /// What the variable in `slot` holds, even if that is nothing.
    pub(super) fn content_of(slot: Slot) -> Code {
        Code::new(Node::Read { storage: Storage::At(Code::slot(slot)), name: None, is_operator: false }, Span::NOWHERE)
    }
}

impl Scope<'_> {
    pub(super) fn may_stand_in(&self, name: Name) -> bool {
        let (passings, survey) = (&self.language.passings, &self.language.survey);
        let is_handed = !passings.all.is_empty() && survey.may_be_parameter(name.symbol);
        !name.hidden && (is_handed || survey.is_alias(name.symbol))
    }

    /// Holds the variable that is the binding of `name`.
    pub(super) fn binding_of(&mut self, name: Name, steps: &mut Vec<Step>) -> Slot {
        let place = self.find(name);
        let location = self.shorten(place).location();
        self.hold(location, steps)
    }

    fn follow(&mut self, name: Name, steps: &mut Vec<Step>) -> Found {
        let binding = self.binding_of(name, steps);
        let mut place = Code::native(internal::FOLLOW, vec![Code::slot(binding), self.locals_variable()]);
        if self.may_stand_in(name) {
            let evaluated = Code::new(Node::Force(place), name.span);
            place = Code::native(internal::ARRIVE, vec![Code::slot(binding), evaluated, Code::symbol(name)]);
        }
        Found { name, binding, place: self.hold(place.at(name.span), steps) }
    }

    /// `None` if `expr` is no place.
    fn seek(&mut self, expr: &Expr, errand: Errand, steps: &mut Vec<Step>) -> Option<Found> {
        match &*expr.form {
            // Unless the text binds it, `t` is meant as a constant.
            Form::Reference(name) if name.symbol == Symbol::T && self.bindings_of(*name).is_empty() => None,
            Form::Reference(name) if !name.hidden => Some(self.follow(*name, steps)),
            Form::Element { array, index } => {
                let found = self.follow(*array, steps);
                let (index, errand) = (self.part(index), Code::constant(errand.as_value()));
                let element =
                    Code::native(internal::ELEMENT, vec![Code::slot(found.place), index, errand, Code::symbol(*array)]);
                let place = self.hold(element.at(expr.span), steps);
                Some(Found { name: Name { span: expr.span, ..*array }, place, ..found })
            }
            _ => None,
        }
    }

    pub(super) fn place_or_value(&mut self, expr: &Expr) -> Code {
        let mut steps = Vec::new();
        match self.seek(expr, Errand::Passing, &mut steps) {
            Some(found) => Code::block(steps, Code::slot(found.place)),
            None => {
                let value = self.translate(expr);
                self.own_copy(value, expr)
            }
        }
    }

    /// The value of a reference or an element.
    pub(super) fn read_through(&mut self, expr: &Expr) -> Code {
        let mut steps = Vec::new();
        let found = match *expr.form {
            Form::Reference(name) => Some(self.follow(name, &mut steps)),
            _ => self.seek(expr, Errand::Reading, &mut steps),
        };
        Code::block(steps, found.map_or_else(Code::nil, |found| self.fetch(found)))
    }

    /// The value of `expr`, from the code that has `found` its place or its value.
    pub(super) fn read_found(&mut self, expr: &Expr, found: Code) -> Code {
        let Form::Element { array, .. } = *expr.form else { return found };
        let mut steps = Vec::new();
        let found = self.hold_found(Name { span: expr.span, ..array }, found, &mut steps);
        Code::block(steps, self.fetch(found))
    }

    fn hold_found(&mut self, name: Name, found: Code, steps: &mut Vec<Step>) -> Found {
        let place = self.hold(found, steps);
        Found { name, binding: self.binding_of(name, steps), place }
    }

    /// Reports the code that has `found` the place of `expr` as a lookup, though it reads nothing.
    pub(super) fn watch_place(&mut self, expr: &Expr, found: Code) -> Code {
        let name = match *expr.form {
            Form::Reference(name) | Form::Element { array: name, .. } if self.is_watching() && !name.hidden => name,
            _ => return found,
        };
        let mut steps = Vec::new();
        let found = self.hold_found(Name { span: expr.span, ..name }, found, &mut steps);
        steps.extend(self.watch_lookup_of(found));
        Code::block(steps, Code::slot(found.place))
    }

    fn watch_lookup_of(&mut self, found: Found) -> Option<Step> {
        let dynamic = self.language.watched && self.home(found.name) == Home::ValueCell;
        self.watch_found(found, Access::Lookup { dynamic })
    }

    fn fetch(&mut self, found: Found) -> Code {
        let mut steps = Vec::from_iter(self.watch_lookup_of(found));
        let value = Code::native(internal::FETCH, vec![Code::slot(found.place), Code::symbol(found.name)]);
        let value = self.hold(value.at(found.name.span), &mut steps);
        Code::block(steps, self.read(&self.place(found.name, Route::Slot(value))))
    }

    pub(super) fn write_found(&mut self, found: Found, value: Code, access: Access) -> Code {
        let mut steps = Vec::new();
        let store = Code::native(internal::STORE, vec![Code::slot(found.place), value, Code::symbol(found.name)]);
        let value = self.hold(store.at(found.name.span), &mut steps);
        steps.extend(self.watch_found(found, access));
        Code::block(steps, Code::slot(value))
    }

    /// As Lisp assigns: the value comes first. Unless it `creates`, a top-level name must have a value already.
    pub(super) fn assign_through(&mut self, name: Name, value: Code, creates: bool) -> Code {
        let mut steps = Vec::new();
        let value = self.hold(value, &mut steps);
        let found = self.follow(name, &mut steps);
        if !creates {
            steps.push(Step::Run(Code::native(internal::MUST_EXIST, vec![Code::slot(found.place)]).at(name.span)));
        }
        Code::block(steps, self.write_found(found, Code::slot(value), Access::Assign))
    }

    pub(super) fn store(&mut self, target: &Expr, old: Option<Name>, value: &Expr) -> Code {
        let mut steps = Vec::new();
        let Some(found) = self.seek(target, Errand::Assigning, &mut steps) else { return self.translate(value) };
        self.enclosed(|scope| {
            if let Some(old) = old {
                let held = scope.fetch(found);
                let slot = scope.hold(held, &mut steps);
                scope.bind(old, slot, &mut steps);
            }
            let value = scope.part(value);
            Code::block(steps, scope.write_found(found, value, Access::Assign))
        })
    }
}
