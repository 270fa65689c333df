//! Numbers for the objects that a watcher has looked at. An address will not do, since it is used again.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::data::{Heap, Value};
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Serial {
    pub number: u64,
    /// For a copy that binding has made, the number of the original, and where that is written if it is a constant.
    pub original: Option<(u64, Span)>,
    /// For a procedure that a definition has made, where it is written and the context of its making.
    pub making: Option<(Span, u64)>,
}

/// A watcher sees the run only through shared references, and yet its looking is what gives out the numbers.
#[derive(Debug, Default)]
pub(crate) struct Serials(RefCell<(u64, FxHashMap<Value, Serial>)>);

impl Serials {
    pub fn of(&self, object: Value) -> Serial {
        let (last, table) = &mut *self.0.borrow_mut();
        *table.entry(object).or_insert_with(|| {
            *last += 1;
            Serial { number: *last, ..Serial::default() }
        })
    }

    pub fn note_copy(&mut self, copy: Value, original: Value, written: Span) {
        let serial = Serial { original: Some((self.of(original).number, written)), ..self.of(copy) };
        self.0.get_mut().1.insert(copy, serial);
    }

    pub fn note_making(&mut self, procedure: Value, span: Span, context: u64) {
        let serial = Serial { making: Some((span, context)), ..self.of(procedure) };
        self.0.get_mut().1.insert(procedure, serial);
    }

    pub fn forget_dead(&mut self, heap: &Heap) {
        self.0.get_mut().1.retain(|&object, _| heap.survived(object));
    }
}
