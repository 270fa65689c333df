//! Where a binding is kept, and how it is reached.

use crate::code::{Code, Node, Slot, Stamp, Step, Storage};
use crate::data::{Symbol, Value};
use crate::forms::{Name, Role};
use crate::instructions::{CellId, NoteId};
use crate::library::internal::NOT;

/// Where a name is found. Like [`Code`], it is good only for the form being translated.
#[derive(Clone, Debug)]
pub struct Place {
    pub(crate) name: Name,
    pub(super) route: Route,
    /// In a watched run, what reports a reading of it.
    pub(super) note: Option<NoteId>,
    /// What stands for its binding there, if quiet code has made that.
    pub(super) marker: Option<Value>,
    pub(super) stamp: Stamp,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Route {
    Slot(Slot),
    /// The slot holds a variable, which may have no value.
    Through(Slot),
    Cell {
        cell: CellId,
        steady: bool,
    },
    /// A top-level name whose value nothing in the program can change.
    Fixed {
        value: Value,
        cell: CellId,
    },
    /// The first binding of the symbol on the chain, or else the cell.
    Chain(Symbol, CellId),
    /// The first that has a value, or else the last.
    FirstOf(Vec<Route>),
}

impl Route {
    fn alternatives(&self) -> &[Route] {
        match self {
            Route::FirstOf(routes) => routes,
            only => std::slice::from_ref(only),
        }
    }
}

impl Place {
    pub(super) fn new(name: Name, route: Route, stamp: Stamp) -> Place {
        Place { name, route, note: None, marker: None, stamp }
    }

    /// This place if it has a value when the program gets there, and otherwise the `other`.
    pub fn or(self, other: Place) -> Place {
        // Places from two translations make one that belongs to neither.
        let stamp = if self.stamp == other.stamp { other.stamp } else { Stamp::default() };
        Place { route: Route::FirstOf([self.route.alternatives(), other.route.alternatives()].concat()), stamp, ..self }
    }

    /// Gives what the variable holds. It is an error if that is nothing.
    pub fn content(&self) -> Code {
        Code::block(self.report().into_iter().collect(), self.on_chosen(|route| self.load(route, true)))
            .stamped(&self.stamp)
    }

    pub(super) fn report(&self) -> Option<Step> {
        let operands = || match self.marker {
            Some(marker) => vec![Code::constant(marker), self.load(&self.route, false)],
            None => vec![self.location()],
        };
        self.note.map(|note| Step::Run(Code::note(note, operands())))
    }

    /// Gives the variable itself, of whatever kind.
    pub(super) fn location(&self) -> Code {
        self.on_chosen(|route| match (route, self.storage(route)) {
            (Route::Fixed { cell, .. }, _) => Code::constant(cell.as_value()),
            (_, storage) => storage.map_or_else(Code::nil, |storage| Code::new(Node::Locate(storage), self.name.span)),
        })
    }

    /// Gives what the variable holds, or if that is nothing, what `otherwise` gives.
    pub fn content_or(&self, otherwise: Code) -> Code {
        match self.route {
            Route::Slot(_) | Route::Fixed { .. } => self.content(),
            _ => Code::choice(self.has_no_value().stamped(&self.stamp), otherwise, self.content()),
        }
    }

    /// Gives the variable itself, for a parameter whose [`Home`](crate::Home) is an alias. Any other receiver gets its content.
    pub fn variable(&self) -> Code {
        self.on_chosen(|route| match (route, self.storage(route)) {
            // A binding on the chain is a pair, which nothing could tell from a value.
            (Route::Chain(..), _) | (_, None) => self.load(route, true),
            (_, Some(storage)) => Code::new(Node::Locate(storage), self.name.span),
        })
        .stamped(&self.stamp)
    }

    pub(super) fn has_no_value(&self) -> Code {
        self.on_chosen(|route| self.load(route, false)).lacks_value()
    }

    /// Only a place with one route can take `value` directly. Any other needs it in a slot.
    pub(super) fn single_storage(&self) -> Option<Storage> {
        self.storage(&self.route)
    }

    pub(super) fn store_from(&self, value: Slot) -> Code {
        self.on_chosen(|route| match self.storage(route) {
            Some(storage) => Code::new(Node::Write { storage, value: Code::slot(value) }, self.name.span),
            None => Code::slot(value),
        })
    }

    /// Does `act` on whichever single route is taken at run time.
    fn on_chosen(&self, act: impl Fn(&Route) -> Code) -> Code {
        let Some((last, earlier)) = self.route.alternatives().split_last() else { return Code::nil() };
        let has_value = |route: &Route| Code::native(NOT, vec![self.load(route, false).lacks_value()]);
        let clauses: Vec<_> = earlier.iter().map(|route| (has_value(route), Some(act(route)))).collect();
        if clauses.is_empty() {
            act(last)
        } else {
            Code::new(Node::Cond { clauses, otherwise: act(last) }, self.name.span)
        }
    }

    fn load(&self, route: &Route, checked: bool) -> Code {
        let node = match (route, self.storage(route)) {
            (Route::Fixed { value, .. }, _) => Node::Constant(*value),
            (_, Some(storage)) => Node::Read {
                storage,
                name: checked.then_some(self.name.symbol),
                is_operator: self.name.role == Role::Procedure,
            },
            (_, None) => Node::Constant(Value::UNASSIGNED),
        };
        Code::new(node, self.name.span)
    }

    fn storage(&self, route: &Route) -> Option<Storage> {
        match *route {
            Route::Slot(slot) => Some(Storage::Slot(slot)),
            Route::Through(slot) => Some(Storage::At(Code::slot(slot))),
            Route::Cell { cell, steady } => Some(Storage::Cell { cell, steady }),
            Route::Chain(name, cell) => Some(Storage::At(Code::new(Node::SearchChain { name, cell }, self.name.span))),
            Route::Fixed { .. } | Route::FirstOf(_) => None,
        }
    }
}
