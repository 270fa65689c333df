//! Rebuilding a structure: from new pairs and containers, or from pairs that are shared by everything equal to them.

use rustc_hash::FxHashMap;

use crate::data::Value;
use crate::error::Result;
use crate::machine::Machine;
use crate::printer::is_cyclic;

/// A structure with more pairs than this is searched for cycles before any more of it is rebuilt.
const SURELY_FINITE: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rebuilding {
    /// Of pairs alone.
    Sharing,
    Copying,
}

impl Machine<'_> {
    pub(super) fn shared_cons(&mut self, car: Value, cdr: Value) -> Value {
        self.lasting.shared_pairs.cons(&mut self.store.data.heap, car, cdr)
    }

    pub(super) fn share(&mut self, value: Value) -> Result<Value> {
        Ok(self.rebuild(value, Rebuilding::Sharing)?.unwrap_or(value))
    }

    /// A part that is reached twice is copied twice, unless the structure has a cycle.
    pub(super) fn copy(&mut self, value: Value) -> Result<Value> {
        match self.rebuild(value, Rebuilding::Copying)? {
            Some(copy) => Ok(copy),
            None => self.copy_with_cycles(value),
        }
    }

    /// A string is copied too, where a program could alter it.
    fn copy_of_atom(&mut self, atom: Value) -> Result<Value> {
        let text = self.heap().as_text(atom).filter(|_| self.store.data.dialect.tells_lookalikes_apart);
        let Some(text) = text.map(|text| text.to_string()) else { return Ok(atom) };
        self.string(text).inspect(|&copy| self.watch_copying(copy, atom))
    }

    fn duplicate(&mut self, original: Value) -> Value {
        let copy = self.heap_mut().duplicate(original);
        self.watch_copying(copy, original);
        copy
    }

    /// Puts `root` together again from the leaves up, or gives `None` if it has a cycle.
    fn rebuild(&mut self, root: Value, how: Rebuilding) -> Result<Option<Value>> {
        if !root.is_in_heap() {
            return Ok(Some(root));
        }
        // The flag says that the last things built are the parts of this one.
        let (mut pending, mut built, mut objects) = (vec![(root, false)], Vec::new(), 0);
        while let Some((value, has_parts_built)) = pending.pop() {
            match self.heap().parts(value).filter(|_| value.is_pair() || how == Rebuilding::Copying) {
                None if how == Rebuilding::Copying => built.push(self.copy_of_atom(value)?),
                None => built.push(value),
                Some(parts) if has_parts_built => {
                    let first = built.len() - parts.len();
                    let whole = match how {
                        Rebuilding::Sharing => self.shared_cons(built[first], built[first + 1]),
                        Rebuilding::Copying => self.duplicate(value),
                    };
                    parts
                        .zip(built.drain(first..))
                        .filter(|_| how == Rebuilding::Copying)
                        .for_each(|(index, part)| self.heap_mut().write(whole, index, part));
                    built.push(whole);
                }
                Some(parts) => {
                    objects += parts.len().div_ceil(2);
                    if objects >= SURELY_FINITE
                        && objects - parts.len().div_ceil(2) < SURELY_FINITE
                        && is_cyclic(self.heap(), root)
                    {
                        return Ok(None);
                    }
                    self.work(parts.len().div_ceil(2))?;
                    pending.push((value, true));
                    pending.extend(self.heap().contents(value).iter().rev().map(|&part| (part, false)));
                }
            }
        }
        Ok(built.pop())
    }

    fn copy_with_cycles(&mut self, root: Value) -> Result<Value> {
        let (mut copies, mut pending) = (FxHashMap::default(), vec![root]);
        while let Some(original) = pending.pop() {
            if let Some(parts) = self.heap().parts(original).filter(|_| !copies.contains_key(&original)) {
                copies.insert(original, self.duplicate(original));
                pending.extend(self.heap().contents(original));
                self.work(parts.len().div_ceil(2))?;
            }
        }
        for &copy in copies.values() {
            for index in self.heap().parts(copy).unwrap_or_default() {
                let part = self.heap().word(copy, index);
                let part = copies.get(&part).map_or_else(|| self.copy_of_atom(part), |&known| Ok(known))?;
                self.heap_mut().write(copy, index, part);
            }
        }
        Ok(copies[&root])
    }
}
