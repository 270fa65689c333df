//! The marking half of mark-sweep. There is no sweeping half: allocation takes whatever is left unmarked.

use super::Heap;
use crate::value::{Tag, Value};

impl Heap {
    pub(super) fn mark(&mut self, roots: impl Iterator<Item = Value>) {
        self.in_use.clear_all();
        // Objects that are marked, but whose fields may not be. This list stands in for recursion.
        let mut pending = Vec::new();
        for root in roots {
            self.reach(root, &mut pending);
            while let Some(object) = pending.pop() {
                if !object.is_pair() {
                    for cell in self.cells(object) {
                        self.in_use.claim(cell);
                    }
                }
                // Last field first, so that a list's elements are finished before its tail and `pending` stays short.
                for address in self.fields(object).rev() {
                    let field = self.skip_forced_suspension(address);
                    self.reach(field, &mut pending);
                }
            }
        }
    }

    fn reach(&mut self, value: Value, pending: &mut Vec<Value>) {
        if value.is_in_heap() && self.in_use.claim(value.address() / 2) {
            pending.push(value);
        }
    }

    /// No program can tell a forced suspension from its result, so a field may as well hold the result.
    fn skip_forced_suspension(&mut self, address: usize) -> Value {
        let field = self.words[address];
        if !field.is(Tag::Suspension) {
            return field;
        }
        self.words[address] = self.settled(field);
        self.words[address]
    }
}
