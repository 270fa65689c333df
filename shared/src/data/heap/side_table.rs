//! Facts about objects, kept beside the heap.

use rustc_hash::FxHashMap;

use crate::data::Value;

const PAGE_CELLS: usize = 64;

/// A `T` for each object in the heap, which is the default until it is set.
///
/// Neighbours in a structure are mostly neighbours in the heap, so pages cost far less than a hash entry for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct SideTable<T> {
    pages: FxHashMap<usize, Box<[T; PAGE_CELLS]>>,
}

impl<T: Copy + Default> SideTable<T> {
    #[inline]
    pub fn get(&self, object: Value) -> T {
        let cell = object.address() / 2;
        self.pages.get(&(cell / PAGE_CELLS)).map_or_else(T::default, |page| page[cell % PAGE_CELLS])
    }

    /// Sets the entry, and gives what it was.
    pub fn replace(&mut self, object: Value, fact: T) -> T {
        let cell = object.address() / 2;
        let page = self.pages.entry(cell / PAGE_CELLS).or_insert_with(|| Box::new([T::default(); PAGE_CELLS]));
        std::mem::replace(&mut page[cell % PAGE_CELLS], fact)
    }
}
