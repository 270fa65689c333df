//! Deep binding: an association list of real pairs, searched at run time.
//!
//! A plain search from the bottom of a deep recursion would make the whole run quadratic. So a long search leaves notes
//! of what it found at landmarks along the way, and a later one stops at the first note that it meets.

use rustc_hash::FxHashMap;

use super::Machine;
use crate::data::{Symbol, Value};
use crate::error::Result;
use crate::instructions::CellId;

/// For a link of the chain and a name: the binding found from there, and how many a plain search examines to find it.
pub(super) type Landmarks = FxHashMap<(Value, Symbol), (Option<Value>, u64)>;

/// A search this short takes no notes.
pub(super) const SHORT_SEARCH: u64 = 16;
/// How far down the chain a tail call looks for a binding that its own makes useless.
const PRUNING_REACH: usize = 64;

/// About one link in sixteen, chosen so that every search agrees on which.
fn is_landmark(link: Value) -> bool {
    link.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60 == 0
}

impl Machine<'_> {
    pub fn chain(&self) -> Value {
        self.store.cells.value(CellId::CHAIN)
    }

    pub(super) fn extend_chain(&mut self, name: Symbol, value: Value, nested: bool) {
        let rest = if nested { None } else { self.chain_without_own(name) }.unwrap_or(self.chain());
        let binding = self.heap_mut().cons(Value::symbol(name), value);
        let chain = self.heap_mut().cons(binding, rest);
        self.store.cells.rebind(CellId::CHAIN, chain, self.frame, nested);
    }

    /// A binding that this frame made before a tail call, and now hides, can never be seen again. Dropping it keeps
    /// a loop's chain short. Nothing is dropped if the program might ever look at the chain itself.
    fn chain_without_own(&mut self, name: Symbol) -> Option<Value> {
        let inherited =
            self.store.cells.value_before(CellId::CHAIN, self.frame).filter(|_| !self.language.survey.may_see_chain)?;
        let (mut kept, mut link) = (std::mem::take(&mut self.scratch), self.chain());
        kept.clear();
        let mut shorter = None;
        while let Some((binding, rest)) =
            self.heap().halves(link).filter(|_| link != inherited && kept.len() < PRUNING_REACH)
        {
            if self.heap().halves(binding).is_some_and(|(key, _)| key == Value::symbol(name)) {
                shorter = Some(self.heap_mut().prepend(&kept, rest));
                break;
            }
            kept.push(binding);
            link = rest;
        }
        self.scratch = kept;
        shorter
    }

    /// The same for all of a frame's part of `chain`, which it has made on top of the present one. A frame cannot drop its
    /// bindings one by one while a continuation keeps them.
    pub(super) fn without_hidden(&mut self, chain: Value) -> Value {
        let (inherited, mut link, mut kept) = (self.chain(), chain, Vec::new());
        for _ in 0..if self.language.survey.may_see_chain { 0 } else { PRUNING_REACH } {
            if link == inherited {
                return self.store.data.heap.prepend(&kept, inherited);
            }
            let Some((binding, rest)) = self.heap().halves(link).filter(|(binding, _)| binding.is_pair()) else {
                break;
            };
            let is_hidden = kept.iter().any(|&later| self.heap().car(later) == self.heap().car(binding));
            kept.extend((!is_hidden).then_some(binding));
            link = rest;
        }
        chain
    }

    /// The first binding of `name` on the chain.
    pub fn search_chain(&mut self, name: Symbol) -> Result<Option<Value>> {
        let (mut link, mut examined, mut passed) = (self.chain(), 0, Vec::new());
        let mut landmarks_met = 0_usize;
        let (found, further) = loop {
            let Some((binding, rest)) = self.heap().halves(link) else { break (None, 0) };
            if examined >= SHORT_SEARCH && is_landmark(link) {
                if let Some(&note) = self.landmarks.get(&(link, name)) {
                    break note;
                }
                // Notes get sparser with distance, or a search for each of many names would fill the memory.
                landmarks_met += 1;
                passed.extend(landmarks_met.is_power_of_two().then_some((link, examined)));
            }
            examined += 1;
            // A bare name stands for its top-level binding.
            if binding == Value::symbol(name) {
                break (None, 0);
            }
            if self.heap().halves(binding).is_some_and(|(key, _)| key == Value::symbol(name)) {
                break (Some(binding), 0);
            }
            if examined > SHORT_SEARCH && examined as usize > self.heap().cells_in_use() {
                return Err(self.wrong_type("an association list that ends", self.chain()));
            }
            link = rest;
        };
        let total = examined + further;
        self.landmarks.extend(passed.into_iter().map(|(link, before)| ((link, name), (found, total - before))));
        self.lasting.statistics.bindings_examined += total + u64::from(found.is_none());
        // Notes make this rare, unless the program keeps altering the chain.
        if examined > 1000 && self.lasting.chain_is_data {
            self.work(examined as usize / 100)?;
        }
        Ok(found)
    }

    /// To be called when a pair is altered, since it may be part of the chain.
    pub fn forget_landmarks(&mut self) {
        if self.lasting.chain_is_data && !self.landmarks.is_empty() {
            self.landmarks = Landmarks::default();
        }
    }

    /// The chain on which a FUNARG runs: its own, or its own bindings in front of the caller's.
    pub(super) fn chain_of_funarg(&mut self, funarg: Value) -> Result<Value> {
        let (own, overlays) = (self.heap().word(funarg, 2), self.heap().word(funarg, 3));
        if overlays.is_nil() {
            return Ok(own);
        }
        let (bindings, callers) = (self.elements(own)?, self.chain());
        Ok(self.heap_mut().prepend(&bindings, callers))
    }
}
