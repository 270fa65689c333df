//! Rebuilding a structure: from new pairs, or from pairs that are shared by everything equal to them.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::data::{Heap, Value};
use crate::error::Result;
use crate::machine::Machine;
use crate::printer::is_cyclic;

/// The pairs that may be given out again, by their halves. The table keeps none of them alive.
#[derive(Debug, Default)]
pub(crate) struct SharedPairs(FxHashMap<[u64; 2], Value>);

/// Numbers that are `eq` need not be one object, so theirs go by content.
fn key(heap: &Heap, car: Value, cdr: Value) -> [u64; 2] {
    [car, cdr].map(|half| {
        let big = heap.as_big(half).map(|big| FxBuildHasher.hash_one(big));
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

    pub fn bytes(&self) -> usize {
        self.0.len() * 48
    }
}

/// A structure with more pairs than this is searched for cycles before any more of it is rebuilt.
const SURELY_FINITE: usize = 2000;

impl Machine<'_> {
    pub(super) fn shared_cons(&mut self, car: Value, cdr: Value) -> Value {
        self.lasting.shared_pairs.cons(&mut self.store.data.heap, car, cdr)
    }

    pub(super) fn share(&mut self, value: Value) -> Result<Value> {
        Ok(self.rebuild(value, Machine::shared_cons)?.unwrap_or(value))
    }

    /// A pair that is reached twice is copied twice, unless the structure has a cycle.
    pub(super) fn copy(&mut self, value: Value) -> Result<Value> {
        match self.rebuild(value, |machine, car, cdr| machine.heap_mut().cons(car, cdr))? {
            Some(copy) => Ok(copy),
            None => self.copy_with_cycles(value),
        }
    }

    /// Puts `root` together again from the leaves up, or gives `None` if it has a cycle.
    fn rebuild(&mut self, root: Value, cons: fn(&mut Self, Value, Value) -> Value) -> Result<Option<Value>> {
        if !root.is_pair() {
            return Ok(Some(root));
        }
        // `None` means that the last two things built are the halves of a pair.
        let (mut pending, mut built, mut pairs) = (vec![Some(root)], Vec::new(), 0);
        while let Some(next) = pending.pop() {
            match next.map(|value| self.heap().halves(value).ok_or(value)) {
                Some(Ok((car, cdr))) => {
                    pairs += 1;
                    if pairs == SURELY_FINITE && is_cyclic(self.heap(), root) {
                        return Ok(None);
                    }
                    self.work(1)?;
                    pending.extend([None, Some(cdr), Some(car)]);
                }
                Some(Err(atom)) => built.push(atom),
                None => {
                    let first = built.len() - 2;
                    let pair = cons(self, built[first], built[first + 1]);
                    built.truncate(first);
                    built.push(pair);
                }
            }
        }
        Ok(built.pop())
    }

    fn copy_with_cycles(&mut self, root: Value) -> Result<Value> {
        let (mut copies, mut pending) = (FxHashMap::default(), vec![root]);
        while let Some(original) = pending.pop() {
            if let Some((car, cdr)) = self.heap().halves(original).filter(|_| !copies.contains_key(&original)) {
                copies.insert(original, self.heap_mut().cons(car, cdr));
                pending.extend([car, cdr]);
                self.work(1)?;
            }
        }
        for &copy in copies.values() {
            for index in 0..2 {
                if let Some(&half) = copies.get(&self.heap().word(copy, index)) {
                    self.heap_mut().write(copy, index, half);
                }
            }
        }
        Ok(copies[&root])
    }
}
