//! The table behind hash consing.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Heap, Value};

/// The pairs that may be given out again, by their halves. The table keeps none of them alive.
#[derive(Debug, Default)]
pub(crate) struct SharedPairs(FxHashMap<[u64; 2], Value>);

/// Numbers that are `eq` need not be one object, so theirs go by content.
fn key(heap: &Heap, car: Value, cdr: Value) -> [u64; 2] {
    [car, cdr].map(|half| {
        let big = heap.as_big(half).map(|big| FxBuildHasher.hash_one(big));
        let big =
            big.or_else(|| heap.as_ratio(half).map(|ratio| FxBuildHasher.hash_one((ratio.numer(), ratio.denom()))));
        big.or_else(|| heap.as_float(half).map(f64::to_bits)).map_or(half.bits(), |bits| bits.rotate_left(20) | 7)
    })
}

impl SharedPairs {
    pub fn cons(&mut self, heap: &mut Heap, car: Value, cdr: Value) -> Value {
        let key = key(heap, car, cdr);
        let existing =
            self.0.get(&key).filter(|&&pair| heap.same(heap.car(pair), car) && heap.same(heap.cdr(pair), cdr));
        existing.copied().unwrap_or_else(|| *self.0.entry(key).insert_entry(heap.cons(car, cdr)).get())
    }

    /// To be called just before `pair` is altered.
    pub fn forget(&mut self, heap: &Heap, pair: Value) {
        if !self.0.is_empty() {
            let key = key(heap, heap.car(pair), heap.cdr(pair));
            if self.0.get(&key) == Some(&pair) {
                self.0.remove(&key);
            }
        }
    }

    pub fn forget_dead(&mut self, heap: &Heap) {
        self.0.retain(|_, pair| heap.survived(*pair));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.0.len() * 48
    }
}
