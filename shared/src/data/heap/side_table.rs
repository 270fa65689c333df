//! Facts about objects, kept beside the heap.

use rustc_hash::FxHashMap;

use crate::data::{Tag, Value};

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

    /// Sets back to the default the entries of all objects that are not live.
    pub fn retain(&mut self, is_live: impl Fn(Value) -> bool) {
        self.pages.retain(|number, page| {
            let mut has_live = false;
            for (cell, fact) in (number * PAGE_CELLS..).zip(page.iter_mut()) {
                match is_live(Value::pointer(Tag::Pair, cell * 2)) {
                    true => has_live = true,
                    false => *fact = T::default(),
                }
            }
            has_live
        });
    }

    /// Sets the entry, and gives what it was.
    pub fn replace(&mut self, object: Value, fact: T) -> T {
        let cell = object.address() / 2;
        let page = self.pages.entry(cell / PAGE_CELLS).or_insert_with(|| Box::new([T::default(); PAGE_CELLS]));
        std::mem::replace(&mut page[cell % PAGE_CELLS], fact)
    }
}
