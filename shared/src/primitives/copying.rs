//! Rebuilding a structure: from new pairs, or from pairs that are shared by everything equal to them.

use rustc_hash::FxHashMap;

use crate::data::Value;
use crate::error::Result;
use crate::machine::Machine;
use crate::printer::is_cyclic;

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
