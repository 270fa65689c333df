//! The one place between instructions where memory is collected, limits are checked and Ctrl-C is noticed.

use std::sync::atomic::Ordering;

use super::Machine;
use crate::data::{Value, grow};
use crate::error::{Error, ErrorKind, Result};
use crate::instructions::FIRST_OPERAND;

/// How many steps may pass between two looks at the limits.
const SLICE: u64 = 1 << 14;
/// In bytes.
const SMALL: usize = 256;
/// Beyond a window's registers, forcing a suspension writes this many words before it checks for room.
const MARGIN: usize = 12;

/// Counts steps. Running code only takes from `fuel`, and comes to the safepoint when that is overdrawn.
#[derive(Debug, Default)]
pub(super) struct Meter {
    pub fuel: i64,
    granted: u64,
    /// How many have been added to the statistics.
    reported: u64,
    /// Memory outside the heap has grown.
    has_grown: bool,
}

impl Meter {
    /// The steps spent since this was last called.
    pub fn report(&mut self) -> u64 {
        let spent = self.spent();
        spent.saturating_sub(std::mem::replace(&mut self.reported, spent))
    }

    /// Forgets any steps beyond so many.
    pub fn wind_back_to(&mut self, steps: u64) {
        if self.spent() > steps {
            (self.granted, self.fuel) = (steps, 0);
        }
    }

    pub fn spent(&self) -> u64 {
        self.granted.saturating_add_signed(-self.fuel)
    }
}

impl Machine<'_> {
    #[inline]
    pub(super) fn safepoint(&mut self) -> Result<()> {
        if self.meter.fuel < 0 || self.meter.has_grown || self.heap().collection_is_due() {
            self.attend()
        } else {
            Ok(())
        }
    }

    fn attend(&mut self) -> Result<()> {
        self.refuel()?;
        self.attend_to_tasks()?;
        self.meter.has_grown = false;
        let tidies = self.tidying_is_due();
        if !(tidies || self.heap().collection_is_due() || self.bytes_in_use() > self.lasting.ceiling) {
            return Ok(());
        }
        self.collect(tidies)
            .or_else(|error| if !tidies && self.may_tidy() { self.collect(true) } else { Err(error) })
            .or_else(|error| if self.abandon_captures() { self.collect(false) } else { Err(error) })
    }

    fn refuel(&mut self) -> Result<()> {
        if self.options.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::new(ErrorKind::Interrupted, "stopped by Ctrl-C"));
        }
        let (spent, limit) = (self.meter.spent(), self.options.max_steps.unwrap_or(u64::MAX));
        let Some(left) = limit.checked_sub(spent) else {
            return Err(Error::new(ErrorKind::Limit, format!("no answer within {limit} steps (--max-steps)")));
        };
        let slice = left.min(SLICE).min(self.heed_alarms());
        (self.meter.fuel, self.meter.granted) = (slice as i64, spent + slice);
        Ok(())
    }

    pub fn steps_spent(&self) -> u64 {
        self.meter.spent()
    }

    pub(super) fn steps_in_all(&self) -> u64 {
        self.lasting.statistics.steps + self.meter.spent().saturating_sub(self.meter.reported)
    }

    /// For a primitive: counts steps of its work, and checks the limits as far as that can be done without collecting.
    #[inline]
    pub fn work(&mut self, steps: usize) -> Result<()> {
        self.meter.fuel = self.meter.fuel.saturating_sub_unsigned(steps as u64);
        if self.meter.fuel >= 0 { Ok(()) } else { self.check_limits() }
    }

    #[cold]
    fn check_limits(&mut self) -> Result<()> {
        self.meter.has_grown = true;
        self.check_deadline()?;
        self.refuel()?;
        // Some of what is in use may be garbage, so the limit is given some slack here.
        let limit = self.options.max_memory;
        if self.bytes_in_use() > limit.saturating_add(limit / 2) { Err(self.out_of_memory()) } else { Ok(()) }
    }

    /// For a primitive that is about to make something of this size, outside the heap's cells.
    pub fn reserve(&mut self, bytes: usize) -> Result<()> {
        // The next look at the limits is soon enough for what is small.
        self.meter.has_grown |= !(1..=SMALL).contains(&bytes);
        if bytes > self.room() { Err(self.out_of_memory()) } else { self.work(bytes / 64) }
    }

    /// The most bytes that one new thing may take. It is copied at least once, so that is half the limit.
    pub fn room(&self) -> usize {
        self.options.max_memory.saturating_sub(self.console.bytes_held()) / 2
    }

    pub fn out_of_memory(&self) -> Error {
        self.options.out_of_memory()
    }

    /// The fast loop may open a frame anywhere below this.
    pub(super) fn stack_limit(&self) -> usize {
        self.stack.len().saturating_sub(self.store.program.widest + MARGIN)
    }

    /// Makes the stack long enough for any routine to run in `frame`.
    pub(super) fn make_room(&mut self, frame: usize) {
        if frame >= self.stack_limit() {
            let ahead = (frame / 4).clamp(64, 4096);
            grow(&mut self.stack, frame + self.store.program.widest + MARGIN + ahead);
            self.meter.has_grown = true;
        }
    }

    pub(super) fn bytes_in_use(&self) -> usize {
        let store = &self.store;
        let tables = store.cells.bytes()
            + store.program.bytes()
            + store.data.symbols.bytes()
            + size_of_val(&store.tracker.pending[..])
            + self.lasting.requests.bytes()
            + self.lasting.persistence.bytes()
            + self.lasting.shared_pairs.bytes();
        self.heap().bytes() + size_of_val(&self.stack[..]) + tables + self.console.bytes_held()
    }

    /// Dead registers must keep nothing alive, and must never be found later with a freed object's address in them.
    fn wipe_dead_registers(&mut self) {
        let mut end = self.frame + self.site().live as usize;
        self.stack.truncate(end);
        self.stack[..self.floor].fill(Value::ZERO);
        let mut current = self.running_frame();
        while let Some((frame, address)) = current {
            if !self.store.program.is_stub(address) {
                let needed = self.store.program.needed_at(address);
                for register in (FIRST_OPERAND as usize..end - frame).filter(|&register| !needed.contains(register)) {
                    self.stack[frame + register] = Value::ZERO;
                }
            }
            (end, current) = (frame, self.caller_of(frame));
        }
    }

    fn collect(&mut self, tidies: bool) -> Result<()> {
        self.wipe_dead_registers();
        let mut held = vec![self.below];
        held.extend(self.lasting.held_with(self.language));
        self.tasks.iter().for_each(|task| task.held(&mut held));
        if tidies {
            self.tidy(&held);
        }

        let store = &mut *self.store;
        let roots = self.stack[self.floor..]
            .iter()
            .chain(&held)
            .copied()
            .chain(store.cells.roots())
            .chain(store.program.roots())
            .chain(store.tracker.roots())
            .chain(self.lasting.requests.roots());
        store.data.heap.collect(roots);
        store.data.forget_dead_spans();
        store.tracker.forget_dead(&store.data.heap);
        self.lasting.shared_pairs.forget_dead(&store.data.heap);
        self.landmarks.clear();
        self.make_room(self.frame);

        // Close to the limit, a little is allowed over it, rather than collecting again and again.
        let (in_use, limit) = (self.bytes_in_use() + size_of_val(&held[..]), self.options.max_memory);
        let room = limit.saturating_sub(in_use).max(limit / 16);
        let root_bytes = in_use - self.heap().bytes() - self.console.bytes_held();
        if tidies {
            self.plan_tidying(in_use);
        }
        if in_use > limit {
            self.lasting.ceiling = 0;
            return Err(self.out_of_memory());
        }
        // A frame in the heap takes several times as long to mark as its words would on the stack.
        let kept_bytes = 8 * size_of_val(&self.stack[..self.floor]);
        self.heap_mut().plan(root_bytes + kept_bytes, room);
        self.lasting.ceiling = in_use.saturating_add(room);
        Ok(())
    }
}
