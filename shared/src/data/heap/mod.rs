//! The one heap: an array of two-word cells, in which nothing ever moves.
//!
//! Allocating never collects. It only notes that a collection is due, and the machine then starts one at its
//! safepoint. So code that builds a structure has no roots to protect.

mod bitmap;
mod containers;
mod erasure;
mod header;
mod mark;
mod objects;
mod refcount;
mod side_table;
mod texts;

use std::ops::Range;

use bitmap::Bitmap;
pub(crate) use containers::{Array, Flavour, StructureType, Table, TableTest};
use erasure::Ledger;
pub(crate) use header::{Header, ObjectKind};
pub(crate) use objects::{Blobs, Rational};
use refcount::Counts;
pub(crate) use side_table::SideTable;
pub(crate) use texts::Text;

use crate::data::{Tag, Value};

/// How memory is reclaimed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Collector {
    /// Marks what can be reached. Allocation then sweeps through the rest.
    #[default]
    MarkSweep,
    /// Counts references, and frees what reaches zero. A cycle never does.
    Refcount,
    /// Frees nothing.
    None,
    /// Frees only the pairs that the program erases.
    Manual,
}

pub(crate) const CELL_BYTES: usize = 2 * size_of::<Value>();
/// Free space is handed out in runs of at most this many cells, so that a due collection is noticed soon.
const LONGEST_RUN: usize = 2048;
/// Allocating less than this between collections would spend more on the roots than it saved in cache misses.
const SMALLEST_ALLOWANCE: usize = 4 << 20;
/// Past this size, collecting at every allocation would make a growing program take hours.
const LARGEST_FULLY_STRESSED: usize = 256 << 10;

/// What has happened in the heap. Objects that the fast loop makes are not counted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub pairs: u64,
    pub closures: u64,
    pub suspensions: u64,
    pub collections: u64,
    pub cells_freed: u64,
}

#[derive(Debug)]
pub(crate) struct Heap {
    pub words: Vec<Value>,
    /// The addresses that allocation is working through. All are free, and within `words`.
    pub run: Range<usize>,
    pub tally: Tally,
    /// 0.0 and -0.0 are two numbers to [`Heap::same`].
    pub has_two_zeros: bool,
    in_use: Bitmap,
    /// Cells that survived the last collection, and those handed out since.
    cells_taken: usize,
    /// The size in bytes at which the next collection is due.
    threshold: usize,
    /// How much sooner than that it could come, and still be paid for.
    slack: usize,
    pub blobs: Blobs,
    counts: Option<Counts>,
    ledger: Option<Ledger>,
    /// There are `counts` or a `ledger`.
    keeps_books: bool,
    collector: Collector,
    stress: bool,
}

impl Heap {
    /// With `stress`, a collection is due after every allocation, for as long as the program is small.
    pub fn new(collector: Collector, stress: bool) -> Heap {
        Heap {
            words: Vec::new(),
            run: 0..0,
            tally: Tally::default(),
            has_two_zeros: false,
            in_use: Bitmap::default(),
            cells_taken: 0,
            threshold: 0,
            slack: 0,
            blobs: Blobs::default(),
            counts: (collector == Collector::Refcount).then(Counts::default),
            ledger: (collector == Collector::Manual).then(Ledger::default),
            keeps_books: matches!(collector, Collector::Refcount | Collector::Manual),
            collector,
            stress,
        }
    }

    /// Cells that are live, or dead and not yet collected.
    pub fn cells_in_use(&self) -> usize {
        self.cells_taken - self.run.len() / 2
    }

    pub fn bytes(&self) -> usize {
        self.cells_in_use() * CELL_BYTES + self.blobs.bytes()
    }

    pub fn collection_is_due(&self) -> bool {
        self.bytes() > self.threshold
    }

    /// Whether objects must be made, read and changed only through the heap's own methods.
    pub fn keeps_books(&self) -> bool {
        self.keeps_books
    }

    /// Just after a collection: whether `object` outlived it.
    pub fn survived(&self, object: Value) -> bool {
        self.collector == Collector::None || self.in_use.get(object.address() / 2)
    }

    /// The address up to which the fast loop may allocate without telling the heap.
    pub fn unwatched_end(&self) -> usize {
        if self.stress { 0 } else { self.run.end }
    }

    /// Frees what cannot be reached from `roots`.
    pub fn collect(&mut self, roots: impl Iterator<Item = Value> + Clone) {
        if self.collector == Collector::None {
            return;
        }
        let before = self.cells_in_use();
        match self.counts.take() {
            Some(counts) => self.counts = Some(self.free_uncounted(counts, roots)),
            None if self.is_manual() => self.reuse_erased(roots),
            None => self.mark(roots),
        }
        self.blobs.retain(|owner| self.in_use.get(owner / 2));
        self.run = 0..0;
        self.cells_taken = self.in_use.count();
        if !self.is_manual() {
            self.tally.collections += 1;
            self.tally.cells_freed += (before - self.cells_taken) as u64;
        }
    }

    /// Plans the next collection, so that its work is paid for by the allocation before it.
    pub fn plan(&mut self, root_bytes: usize, room: usize) {
        let in_proportion = (self.bytes() * 2 + root_bytes).max(SMALLEST_ALLOWANCE);
        let allowance = match self.bytes() + root_bytes {
            _ if !self.stress => in_proportion.min(room),
            ..LARGEST_FULLY_STRESSED => 0,
            size => (size / 16).min(room),
        };
        self.threshold = self.bytes() + allowance;
        self.slack = allowance.saturating_sub(self.bytes() * 2 + root_bytes);

        let wanted_cells = self.in_use.end().max(self.run.end / 2) + in_proportion / CELL_BYTES;
        if self.words.len() / 2 > 4 * wanted_cells {
            self.words.truncate(wanted_cells * 2);
            self.words.shrink_to_fit();
            self.in_use.cover(wanted_cells);
        }
    }

    /// Stores an object whose words are `first`, then `rest`.
    #[inline(always)]
    fn allocate(&mut self, tag: Tag, first: Value, rest: &[Value]) -> Value {
        let address = self.take_words(1 + rest.len());
        self.words[address] = first;
        self.words[address + 1..][..rest.len()].copy_from_slice(rest);
        self.counted(Value::pointer(tag, address))
    }

    #[inline(always)]
    fn take_words(&mut self, words: usize) -> usize {
        let size = words.next_multiple_of(2);
        if self.run.len() < size {
            self.find_run(size);
        }
        self.run.start += size;
        self.run.start - size
    }

    #[inline(always)]
    fn counted(&mut self, object: Value) -> Value {
        if self.keeps_books {
            if self.is_manual() { self.enter_in_ledger(object) } else { self.count_new(object) }
        }
        object
    }

    /// Moves on to the next free run of at least `size` words. Shorter ones wait for the next collection.
    #[cold]
    fn find_run(&mut self, size: usize) {
        self.cells_taken -= self.run.len() / 2;
        let longest = if self.stress { size / 2 } else { LONGEST_RUN.max(size / 2) };
        let mut cells = self.in_use.free_run(self.run.end / 2, longest);
        while cells.len() < size / 2 {
            cells = self.in_use.free_run(cells.end, longest);
        }
        self.cells_taken += cells.len();
        self.run = cells.start * 2..cells.end * 2;
        if self.run.end > self.words.len() {
            grow(&mut self.words, self.run.end);
            self.in_use.cover(cells.end);
        }
    }

    /// Changes word `index` of `object`.
    pub fn write(&mut self, object: Value, index: usize, value: Value) {
        let old = std::mem::replace(&mut self.words[object.address() + index], value);
        if let Some(counts) = &mut self.counts {
            counts.increment(value);
            counts.decrement(old);
        }
    }

    /// The addresses of the words of `object` that hold values.
    pub fn fields(&self, object: Value) -> Range<usize> {
        let address = object.address();
        if object.is_pair() {
            return address..address + 2;
        }
        match self.header(object).kind() {
            ObjectKind::Float | ObjectKind::Blob => address..address,
            _ => address + 1..address + self.size(object),
        }
    }

    fn cells(&self, object: Value) -> Range<usize> {
        let first = object.address() / 2;
        first..first + if object.is_pair() { 1 } else { self.size(object).div_ceil(2) }
    }

    fn size(&self, object: Value) -> usize {
        if object.is(Tag::Object) { self.header(object).long_words() } else { self.header(object).words() }
    }
}

/// Lengthens `words`, reserving a quarter more: doubling would reserve far past the memory limit.
pub(crate) fn grow(words: &mut Vec<Value>, length: usize) {
    if length > words.capacity() {
        words.reserve_exact(length + length / 4 - words.len());
    }
    words.resize(length, Value::ZERO);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Makes a ring of two pairs and a chain of three, and collects with the roots that `keep` chooses.
    fn cells_left(collector: Collector, keep: impl Fn(Value, Value) -> Vec<Value>) -> usize {
        let mut heap = Heap::new(collector, false);
        let ring = heap.list(&[Value::ZERO, Value::ZERO]);
        heap.write(heap.cdr(ring), 1, ring);
        let chain = heap.list(&[Value::ZERO; 3]);
        heap.collect(keep(ring, chain).into_iter());
        heap.cells_in_use()
    }

    #[test]
    fn a_pair_costs_sixteen_bytes() {
        let mut heap = Heap::new(Collector::MarkSweep, false);
        heap.cons(Value::NIL, Value::NIL);
        assert_eq!(heap.bytes(), 16);
    }

    #[test]
    fn what_is_reachable_survives() {
        for collector in [Collector::MarkSweep, Collector::Refcount, Collector::None] {
            assert_eq!(cells_left(collector, |ring, chain| vec![ring, chain]), 5);
        }
    }

    #[test]
    fn only_marking_reclaims_a_ring() {
        assert_eq!(cells_left(Collector::MarkSweep, |_, _| vec![]), 0);
        assert_eq!(cells_left(Collector::Refcount, |_, _| vec![]), 2);
        assert_eq!(cells_left(Collector::None, |_, _| vec![]), 5);
    }
}
