//! Multiple values. They travel as one object, but only to a place that has asked for them all.

use crate::data::{Header, ObjectKind, Value};
use crate::error::Result;
use crate::instructions::Wanted;
use crate::machine::Machine;

impl Machine<'_> {
    #[inline]
    pub fn pack(&mut self, values: &[Value]) -> Result<Value> {
        match values {
            [only] => Ok(*only),
            _ if values.len() >= Header::MAX_WORDS => Err(self.out_of_memory()),
            _ => Ok(self.heap_mut().object(ObjectKind::Values, values)),
        }
    }

    pub fn unpack(&self, packed: Value) -> Vec<Value> {
        match self.heap().is_object(packed, ObjectKind::Values) {
            true => self.heap().words[self.heap().fields(packed)].to_vec(),
            false => vec![packed],
        }
    }

    pub(super) fn first_value(&self, packed: Value) -> Value {
        self.unpack(packed).first().copied().unwrap_or(self.store.data.no_result())
    }

    /// What the instructions that are `waiting` at these addresses, innermost first, get of `packed`.
    #[inline]
    pub(in crate::machine) fn fitted(&self, packed: Value, waiting: impl Iterator<Item = usize>) -> Value {
        if !self.heap().is_object(packed, ObjectKind::Values) {
            return packed;
        }
        match waiting.map(|address| self.store.program.sites[address].wanted).find(|&wanted| wanted != Wanted::AsCaller)
        {
            Some(Wanted::All) => packed,
            _ => self.first_value(packed),
        }
    }
}
