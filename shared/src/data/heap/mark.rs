//! The marking half of mark-sweep. There is no sweeping half: allocation takes whatever is left unmarked.

use super::{Heap, ObjectKind};
use crate::data::{Tag, Value};

impl Heap {
    pub(super) fn mark(&mut self, roots: impl Iterator<Item = Value>) {
        self.in_use.clear_all();
        // Objects that are marked, but whose fields may not be. This list stands in for recursion.
        let mut pending = Vec::new();
        for root in roots {
            if self.claim(root) {
                pending.push(root);
            }
            while let Some(object) = pending.pop() {
                self.mark_from(object, &mut pending);
            }
        }
    }

    /// Follows one path from `object` as far as it goes, and leaves the turnings off it in `pending`.
    ///
    /// Cars are followed before cdrs, so that `pending` stays short along a list.
    fn mark_from(&mut self, mut object: Value, pending: &mut Vec<Value>) {
        while object.is_pair() {
            let (car, cdr) =
                (self.skip_forced_suspension(object.address()), self.skip_forced_suspension(object.address() + 1));
            object = match (self.claim(car), self.claim(cdr)) {
                (false, false) => return,
                (false, true) => cdr,
                (true, also_cdr) => {
                    pending.extend(also_cdr.then_some(cdr));
                    car
                }
            };
        }
        for cell in self.cells(object).skip(1) {
            self.in_use.claim(cell);
        }
        let is_machines = matches!(self.header(object).kind(), ObjectKind::Frame | ObjectKind::Kept);
        for address in self.fields(object) {
            let field = if is_machines { self.words[address] } else { self.skip_forced_suspension(address) };
            if self.claim(field) {
                pending.push(field);
            }
        }
    }

    /// Marks `value`, and says whether it is an object that was not marked before.
    fn claim(&mut self, value: Value) -> bool {
        value.is_in_heap() && self.in_use.claim(value.address() / 2)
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
