//! Explicit erasure, as in MacLennan's section 11.2, but safe.
//!
//! Both halves of an erased pair say where it was erased, and to read either is noted. The cell goes back into use only
//! once no reference to it is left, so a dangling one never finds another object there. Nothing else is ever freed.

use std::cell::Cell;

use super::{Bitmap, Heap};
use crate::data::Value;

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// The pairs that are erased, and may still be referred to.
    waiting: Vec<Value>,
    /// The pairs that the program has made, and has not erased.
    owed: Bitmap,
    /// The program is running, so the pairs that are made are its own and not those of its text.
    is_open: bool,
    /// The erasure of a pair that has been read since the machine last asked.
    dangling: Cell<Option<u32>>,
}

impl Heap {
    /// Whether only [`Heap::erase`] frees anything.
    pub fn is_manual(&self) -> bool {
        self.ledger.is_some()
    }

    pub fn open_ledger(&mut self, is_open: bool) {
        if let Some(ledger) = &mut self.ledger {
            (ledger.is_open, ledger.dangling) = (is_open, Cell::new(None));
        }
    }

    pub(super) fn enter_in_ledger(&mut self, object: Value) {
        self.cells(object).for_each(|cell| _ = self.in_use.claim(cell));
        if let Some(ledger) = self.ledger.as_mut().filter(|ledger| ledger.is_open && object.is_pair()) {
            ledger.owed.cover(self.words.len() / 2);
            ledger.owed.claim(object.address() / 2);
        }
    }

    /// `erasure` is the machine's number for the place where this is done. The pair must not have been erased.
    pub fn erase(&mut self, pair: Value, erasure: u32) {
        let Some(ledger) = &mut self.ledger else { return };
        let cell = pair.address() / 2;
        if ledger.owed.get(cell) {
            ledger.owed.release(cell..cell + 1);
        }
        ledger.waiting.push(pair);
        self.words[pair.address()..][..2].fill(Value::erased(erasure));
        self.tally.cells_freed += 1;
    }

    /// Passes on a half of a pair, and takes note if that has been erased.
    #[inline(always)]
    pub(super) fn noticed(&self, half: Value) -> Value {
        if half.as_erased().is_some() {
            self.note_dangling(half.as_erased());
        }
        half
    }

    #[cold]
    pub fn note_dangling(&self, erasure: Option<u32>) {
        self.ledger.iter().for_each(|ledger| ledger.dangling.set(erasure));
    }

    /// The erasure of a pair that has been read since this was last asked.
    #[inline]
    pub fn take_dangling(&self) -> Option<u32> {
        self.ledger.as_ref()?.dangling.take()
    }

    /// Whether there is such an erasure, which is left to be asked for.
    pub fn has_read_dangling(&self) -> bool {
        self.ledger.as_ref().is_some_and(|ledger| ledger.dangling.get().is_some())
    }

    /// What `roots` reach. The cells in use stay as they are.
    fn reached_from(&mut self, roots: impl Iterator<Item = Value>) -> Bitmap {
        let in_use = self.in_use.clone();
        self.mark(roots);
        std::mem::replace(&mut self.in_use, in_use)
    }

    pub(super) fn reuse_erased(&mut self, roots: impl Iterator<Item = Value>) {
        let Some(mut ledger) = self.ledger.take_if(|ledger| !ledger.waiting.is_empty()) else { return };
        let reached = self.reached_from(roots);
        for pair in ledger.waiting.extract_if(.., |pair| !reached.get(pair.address() / 2)) {
            self.in_use.release(self.cells(pair));
        }
        self.ledger = Some(ledger);
    }

    /// How many of the program's pairs are neither erased nor reached from `roots`, so that it can never erase them.
    pub fn pairs_leaked(&mut self, roots: impl Iterator<Item = Value>) -> Option<u64> {
        let reached = self.is_manual().then(|| self.reached_from(roots))?;
        Some(self.ledger.as_ref()?.owed.count_outside(&reached) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Collector;

    #[test]
    fn an_erased_cell_is_used_again_only_once_nothing_refers_to_it() {
        let mut heap = Heap::new(Collector::Manual, false);
        let erased = heap.cons(Value::NIL, Value::NIL);
        heap.erase(erased, 7);
        heap.collect([erased].into_iter());
        assert_ne!(heap.cons(Value::NIL, Value::NIL), erased);
        heap.car(erased);
        assert_eq!([heap.take_dangling(), heap.take_dangling()], [Some(7), None]);
        heap.collect([].into_iter());
        assert_eq!(heap.cons(Value::NIL, Value::NIL), erased);
        assert_eq!(heap.cells_in_use(), 2);
    }
}
