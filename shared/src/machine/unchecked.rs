//! Reading and writing without bounds checks, for the fast loop and its shortcuts.
//!
//! This is the project's only `unsafe` code; `docs/performance.md` has what it gains. It relies on five things:
//!
//! 1. Every routine ends in a return, a tail call, a jump or a failure, and its jumps stay inside it.
//! 2. A routine names only registers below `Program::widest`, and a frame opens only below `Machine::stack_limit`.
//! 3. A value with a heap tag is the address of an object of that kind, because only the heap makes such values, and a
//!    collection wipes the dead part of the stack.
//! 4. A cell or a routine is freed only when nothing can reach it, and the array of cells never shrinks.
//! 5. Code is made only of what one translation made, which `translate/decisions.rs` and `generate/analysis.rs` check.
//!
//! With debug assertions, as in the tests, every access is checked all the same.

#![allow(unsafe_code)]

use crate::data::{Tag, Value};
use crate::instructions::{CellId, Cells};

/// A position in an array, which reads and writes near itself unchecked.
#[derive(Clone, Copy)]
pub(super) struct Cursor<T> {
    pub at: *mut T,
    #[cfg(debug_assertions)]
    bounds: (*mut T, *mut T),
}

impl<T: Copy> Cursor<T> {
    pub fn new(array: &mut [T]) -> Cursor<T> {
        let range = array.as_mut_ptr_range();
        Cursor {
            at: range.start,
            #[cfg(debug_assertions)]
            bounds: (range.start, range.end),
        }
    }

    pub fn moved(mut self, distance: isize) -> Cursor<T> {
        self.at = self.at.wrapping_offset(distance);
        self
    }

    pub fn after(self, distance: usize) -> Cursor<T> {
        self.moved(distance as isize)
    }

    pub fn index_from(self, start: Cursor<T>) -> usize {
        (self.at.addr() - start.at.addr()) / size_of::<T>()
    }

    fn element(self, index: usize) -> *mut T {
        let element = self.at.wrapping_add(index);
        #[cfg(debug_assertions)]
        assert!((self.bounds.0..self.bounds.1).contains(&element));
        element
    }

    pub fn get(self, index: usize) -> T {
        // SAFETY: the four conditions above keep every index in its array, which is not resized during the loop.
        unsafe { self.element(index).read() }
    }

    /// Unlike a copy, this lets each kind of instruction load only the fields that it has.
    pub fn peek<'a>(self) -> &'a T {
        // SAFETY: as for `get`; and nothing writes to an instruction.
        unsafe { &*self.element(0) }
    }

    pub fn set(self, index: usize, item: T) {
        // SAFETY: as for `get`.
        unsafe { self.element(index).write(item) }
    }
}

impl Cursor<Value> {
    /// From the start of the heap, to an object whose tag is known. A tagged address is a byte offset plus that tag.
    pub fn object(mut self, value: Value, tag: Tag) -> Cursor<Value> {
        self.at = self.at.wrapping_byte_add(value.bits() as usize).wrapping_byte_sub(tag as usize);
        self
    }
}

pub(super) fn cell_value(cells: &Cells, cell: CellId) -> Value {
    debug_assert!(cell.index() < cells.all.len());
    // SAFETY: the array of cells never shrinks.
    unsafe { cells.all.get_unchecked(cell.index()).value }
}

/// Copies a few words, lowest first.
#[inline(always)]
pub(super) fn copy(from: Cursor<Value>, to: Cursor<Value>, count: usize) {
    for index in 0..count {
        // Left alone, the compiler would make this a vector loop, whose setting up costs more than these few words.
        std::hint::black_box(());
        to.set(index, from.get(index));
    }
}
