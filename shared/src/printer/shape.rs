//! What must be known of a structure before it is printed.

use rustc_hash::FxHashMap;

use crate::data::{Heap, SideTable, Value};

pub(super) struct Shape {
    /// The objects that can be reached from themselves, each with its label once it has one.
    pub labels: FxHashMap<Value, Option<usize>>,
    /// Shared structure is printed each time that it is reached, so this can be vastly more than there are.
    pub parts_shown: u32,
}

const ON_PATH: u32 = u32::MAX;

impl Shape {
    /// It does not look inside what `is_closed`.
    pub fn of(heap: &Heap, root: Value, is_closed: impl Fn(Value) -> bool) -> Shape {
        let mut sizes = SideTable::<u32>::default();
        let size =
            |sizes: &SideTable<u32>, value: Value| if value.is_in_heap() { sizes.get(value) % ON_PATH } else { 0 };
        let mut labels = FxHashMap::default();
        let mut pending = Vec::from_iter(heap.parts(root).map(|_| (root, false)));
        while let Some((object, leaving)) = pending.pop() {
            let parts = heap.contents(object).iter().filter(|_| !is_closed(object)).map(|&part| heap.settled(part));
            if leaving {
                let below = parts.fold(0, |sum: u32, part| sum.saturating_add(size(&sizes, part)));
                sizes.replace(object, if labels.contains_key(&object) { 1 } else { below.min(ON_PATH - 2) + 1 });
            } else if sizes.get(object) == ON_PATH {
                labels.insert(object, None);
            } else if sizes.get(object) == 0 {
                sizes.replace(object, ON_PATH);
                pending.push((object, true));
                pending.extend(parts.rev().filter(|&part| heap.parts(part).is_some()).map(|part| (part, false)));
            }
        }
        Shape { parts_shown: size(&sizes, root), labels }
    }
}

pub(crate) fn is_cyclic(heap: &Heap, value: Value) -> bool {
    !Shape::of(heap, value, |_| false).labels.is_empty()
}
