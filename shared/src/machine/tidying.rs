//! Freeing the code, the symbols and the cells that a program has made and can no longer reach.
//!
//! This is a pass of its own, just before the heap is collected, so that a program which makes none of them never pays
//! for it, and so that it serves either collector.

use super::Machine;
use crate::data::{Collector, Symbol, Value};
use crate::store::Reached;

/// With less than this to gain, the pass would cost more than it saved.
const SMALLEST_ALLOWANCE: usize = 1 << 20;

impl Machine<'_> {
    /// A watched run keeps everything, since its events name routines, symbols and cells by their numbers.
    pub(super) fn may_tidy(&self) -> bool {
        !self.options.watch && !matches!(self.options.collector, Collector::None | Collector::Manual)
    }

    pub(super) fn tidying_is_due(&self) -> bool {
        self.lasting.has_made_code
            && self.may_tidy()
            && (self.options.stress || self.bytes_in_use() > self.lasting.tidy_at + SMALLEST_ALLOWANCE)
    }

    /// The dead registers must have been wiped. The machine's other roots are `held`.
    pub(super) fn tidy(&mut self, held: &[Value]) {
        let mut reached = Reached::from_roots_of(self.store);
        reached.add(self.stack.iter().chain(held).copied(), self.store);
        self.frames().for_each(|(_, address)| reached.add_code_at(address, self.store));
        self.lasting.requests.keep_reached(&mut reached, self.store);
        self.store.keep_only(&reached);

        let is_live = |symbol: &Symbol| reached.has(Value::symbol(*symbol));
        let guest = self.lasting.guest.as_mut().map(|guest| &mut guest.language);
        for language in guest.into_iter().chain([&mut *self.language]) {
            language.proclaimed_special.retain(is_live);
            language.own_names.retain(is_live);
        }
        self.lasting.has_made_code = false;
    }

    /// To be called once the collection after a tidying has left this many bytes.
    pub(super) fn plan_tidying(&mut self, in_use: usize) {
        self.lasting.tidy_at = in_use.saturating_mul(2).min(usize::MAX - SMALLEST_ALLOWANCE);
    }
}
