//! Deferred reference counting, after Deutsch and Bobrow (1976).
//!
//! References from the heap are counted as they are made and broken. Those from the stack and the value cells change
//! too often for that, so an object whose count is zero only becomes a suspect. A collection counts the roots for a
//! moment, and frees the suspects that are still at zero.

use super::Heap;
use crate::data::Value;

/// The bit of a count that says that the object is on the list of suspects.
const SUSPECTED: u32 = 1 << 31;

#[derive(Debug, Default)]
pub(super) struct Counts {
    by_cell: Vec<u32>,
    suspects: Vec<Value>,
}

impl Counts {
    pub fn increment(&mut self, value: Value) {
        if value.is_in_heap() {
            self.by_cell[value.address() / 2] += 1;
        }
    }

    pub fn decrement(&mut self, value: Value) {
        if value.is_in_heap() {
            self.by_cell[value.address() / 2] -= 1;
            self.suspect_if_zero(value);
        }
    }

    fn suspect_if_zero(&mut self, object: Value) {
        let count = &mut self.by_cell[object.address() / 2];
        if *count == 0 {
            *count = SUSPECTED;
            self.suspects.push(object);
        }
    }
}

impl Heap {
    /// Counts the references that a new object holds. Nothing refers to the object itself yet.
    pub(super) fn count_new(&mut self, object: Value) {
        let (cells, fields) = (self.cells(object), self.fields(object));
        let Some(counts) = &mut self.counts else { return };
        counts.by_cell.resize(self.words.len() / 2, 0);
        counts.suspect_if_zero(object);
        for address in fields {
            counts.increment(self.words[address]);
        }
        for cell in cells {
            self.in_use.claim(cell);
        }
    }

    pub(super) fn free_uncounted(&mut self, mut counts: Counts, roots: impl Iterator<Item = Value> + Clone) -> Counts {
        roots.clone().for_each(|root| counts.increment(root));
        while let Some(suspect) = counts.suspects.pop() {
            let count = &mut counts.by_cell[suspect.address() / 2];
            *count &= !SUSPECTED;
            if *count == 0 {
                self.fields(suspect).for_each(|address| counts.decrement(self.words[address]));
                self.in_use.release(self.cells(suspect));
            }
        }
        roots.for_each(|root| counts.decrement(root));
        counts
    }
}
