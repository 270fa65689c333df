//! Everything that translated code refers to.

mod built_ins;

pub(crate) use built_ins::{BuiltIn, BuiltIns};

mod guest_marks;
mod rations;
mod reached;
mod serials;
mod tracker;

pub(crate) use guest_marks::{Begun, CoreKind, CoreMark, GuestMarks, Whereabouts};
pub(crate) use reached::Reached;

pub use tracker::{Binding, Write};
pub(crate) use tracker::{FrameRecord, Pending, Tracker, WatchedFields, mix};

use crate::data::{Data, ObjectKind, Parcel, Symbol, Tag, Value, record};
use crate::instructions::{CellId, Cells, Program, stub};
use crate::library::Catalogue;
use crate::printer::Printable;

#[derive(Debug)]
pub(crate) struct Store {
    pub data: Data,
    pub cells: Cells,
    pub program: Program,
    pub catalogue: &'static Catalogue,
    pub built_ins: BuiltIns,
    pub tracker: Tracker,
}

record! {
    /// In a counted run, this takes the place of a suspension that has been started at once and has succeeded, until it
    /// is needed. It has no code.
    pub(crate) struct Receipt as Suspension {
        settled,
        result,
        steps,
        has_read,
    }
}

/// The stage of a promise that has its value.
pub(crate) const FULFILLED: Value = Value::count(0);

impl Store {
    pub fn new(data: Data, catalogue: &'static Catalogue) -> Store {
        Store {
            data,
            cells: Cells::default(),
            program: Program::new(),
            catalogue,
            built_ins: BuiltIns::default(),
            tracker: Tracker::default(),
        }
    }

    /// What a variable holds: a value cell, or word 1 of a box or of a binding on the chain.
    #[inline]
    pub fn content(&self, variable: Value) -> Value {
        CellId::from_value(variable).map_or_else(|| self.data.heap.word(variable, 1), |cell| self.cells.value(cell))
    }

    /// What to show for something that a variable holds or a call hands over, which may only stand for a value.
    pub fn meant_by(&self, held: Value) -> Value {
        match (self.data.heap.as_located(held), self.data.heap.as_parcel(held)) {
            (Some(place), _) => self.content(place.variable),
            (_, Some(Parcel { sort: Parcel::COPIED, extra, .. })) => extra,
            (_, Some(parcel)) => parcel.operand,
            _ => held,
        }
    }

    /// The result that `suspension` has ready, if it is a receipt.
    pub fn result_in_receipt(&self, suspension: Value) -> Option<Value> {
        let heap = &self.data.heap;
        let is_waiting = suspension.is(Tag::Suspension) && heap.settled(suspension) == suspension;
        (is_waiting && heap.header(suspension).entry() == stub::HALT).then(|| Receipt::read(heap, suspension).result)
    }

    /// The state of a promise that has no value yet.
    pub fn unfulfilled_state(&self, promise: Value) -> Option<Value> {
        let state = self.data.heap.is_object(promise, ObjectKind::Promise).then(|| self.data.heap.word(promise, 1))?;
        (self.data.heap.halves(state)?.0 != FULFILLED).then_some(state)
    }

    /// The procedure inside an object that only changes how it is called.
    pub fn wrapped_procedure(&self, value: Value) -> Option<Value> {
        let heap = &self.data.heap;
        let wraps =
            value.is(Tag::Object) && matches!(heap.header(value).kind(), ObjectKind::Funarg | ObjectKind::Fexpr);
        wraps.then(|| heap.word(value, 1))
    }
}

impl Printable for Store {
    fn data(&self) -> &Data {
        &self.data
    }

    fn is_procedure(&self, value: Value) -> bool {
        value.is(Tag::Closure)
            || value.as_primitive().is_some()
            || self.wrapped_procedure(value).is_some()
            || (value.is(Tag::Object)
                && matches!(
                    self.data.heap.header(value).kind(),
                    ObjectKind::Record | ObjectKind::Continuation | ObjectKind::Parameter
                ))
    }

    fn procedure_name(&self, mut procedure: Value) -> Option<Symbol> {
        while let Some(inner) = self.wrapped_procedure(procedure) {
            procedure = inner;
        }
        match procedure.as_primitive() {
            Some(number) => Some(self.built_ins.numbered(number).name),
            None if procedure.is(Tag::Closure) => {
                self.program.routine_at(self.data.heap.header(procedure).entry()).title
            }
            None if self.data.heap.is_object(procedure, ObjectKind::Record) => {
                self.data.heap.word(procedure, 1).as_symbol().filter(|&name| name != Symbol::NIL)
            }
            None if self.data.heap.is_object(procedure, ObjectKind::Continuation) => Some(Symbol::CONTINUATION),
            None if self.data.heap.is_object(procedure, ObjectKind::Parameter) => Some(Symbol::PARAMETER),
            None => procedure.as_symbol().filter(|&name| name != Symbol::NIL),
        }
    }
}
