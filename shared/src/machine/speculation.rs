//! Starting a suspension before anything needs it.
//!
//! An attempt either gives the suspension its result, or is put aside and leaves no trace. It is put aside at any
//! fault, before any effect, when it needs a suspension that has itself been put aside, and when its budget is spent.
//! Attempts that start inside another draw on the same budget.
//!
//! The budget counts only the calls and loop turns that are written in the program. Other steps depend on the shortcuts
//! that are taken, and so must not decide what is done early.

use super::{Machine, Stop};
use crate::data::{Header, ObjectKind, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::events::EventKind;
use crate::instructions::{Register, stub};
use crate::store::Receipt;

/// Work inside primitives has no end of its own. After this many steps of any kind, no further attempt is started
/// inside one. After twice as many, it is put aside.
const MOST_STEPS: u64 = 5000;

/// The attempts that are in progress, and what is left for them.
#[derive(Default)]
pub(super) struct Speculation {
    attempts: Vec<Attempt>,
    budget: u32,
    began: u64,
}

/// The state to go back to.
struct Attempt {
    suspension: Value,
    register: Register,
    frame: usize,
    next: usize,
    depth: u64,
    bindings: usize,
    tasks: usize,
    pending_calls: usize,
    /// The step at which it began, moved on by the steps of the attempts inside it.
    began: u64,
    /// In a counted run, a list of the receipts whose results it has read.
    has_read: Value,
}

impl Speculation {
    #[inline]
    pub fn is_under_way(&self) -> bool {
        !self.attempts.is_empty()
    }

    /// The step beyond which no attempt may go.
    pub fn deadline(&self) -> Option<u64> {
        self.is_under_way().then_some(self.began + 2 * MOST_STEPS)
    }
}

fn put_aside() -> Error {
    Error::new(ErrorKind::Limit, "this cannot be done before it is needed")
}

impl Machine<'_> {
    /// To be called before anything that the program could notice, or whose result depends on when it is done.
    #[inline]
    pub fn before_effect(&self) -> Result<()> {
        if self.speculation.is_under_way() { Err(put_aside()) } else { Ok(()) }
    }

    /// For a call or a loop turn, whose code is at `address`.
    #[inline]
    pub(super) fn draw_on_budget(&mut self, address: usize) -> Result<()> {
        if self.speculation.is_under_way() && self.store.program.sites[address].span.known().is_some() {
            self.speculation.budget = self.speculation.budget.checked_sub(1).ok_or_else(put_aside)?;
        }
        Ok(())
    }

    pub(super) fn check_deadline(&self) -> Result<()> {
        if self.speculation.deadline().is_some_and(|last| self.meter.spent() > last) {
            Err(put_aside())
        } else {
            Ok(())
        }
    }

    /// Makes an attempt at the new suspension in `register`. One that is inside another only begins here.
    pub(super) fn speculate(&mut self, register: Register, base: Register, budget: u32) -> Result<(), Stop> {
        let is_outermost = !self.speculation.is_under_way();
        if is_outermost {
            (self.speculation.budget, self.speculation.began) = (budget, self.meter.spent());
        }
        if self.speculation.budget == 0 || self.meter.spent() > self.speculation.began + MOST_STEPS {
            self.next += 1;
            return Ok(());
        }
        if self.is_watching() && !self.store.tracker.is_muted && !self.rehearse(register, base)? {
            return Ok(());
        }
        self.begin_attempt(register, base)?;
        if is_outermost { self.pursue() } else { Ok(()) }
    }

    /// A watcher must hear nothing of work that is going to be undone. So an attempt is first made in silence, and if
    /// it succeeds, it is made again. Says whether it has.
    fn rehearse(&mut self, register: Register, base: Register) -> Result<bool, Stop> {
        let (original, tracker) = (self.get(register), &mut self.store.tracker);
        let watched = (tracker.frames, tracker.last_call, std::mem::replace(&mut tracker.is_muted, true));
        let counted = (self.speculation.budget, self.meter.spent(), self.lasting.statistics);
        let (header, fields) = (self.heap().header(original), self.heap().items(original).to_vec());
        let understudy = self.heap_mut().suspension(header, &fields);
        self.set(register, understudy);
        self.begin_attempt(register, base)?;
        self.pursue()?;
        self.set(register, original);
        let tracker = &mut self.store.tracker;
        (tracker.frames, tracker.last_call, tracker.is_muted) = watched;
        tracker.rations.is_dozing = false;
        if self.heap().settled(understudy) == understudy {
            return Ok(self.watch_suspension(EventKind::PutAside, original).map(|()| false)?);
        }
        (self.speculation.budget, self.lasting.statistics) = (counted.0, counted.2);
        self.meter.wind_back_to(counted.1);
        self.next -= 1;
        Ok(true)
    }

    fn begin_attempt(&mut self, register: Register, base: Register) -> Result<(), Stop> {
        self.speculation.attempts.push(Attempt {
            suspension: self.get(register),
            register,
            frame: self.frame,
            next: self.next + 1,
            depth: self.depth,
            bindings: self.store.cells.loose(),
            tasks: self.tasks.len(),
            pending_calls: self.store.tracker.pending.len(),
            began: self.meter.spent(),
            has_read: Value::NIL,
        });
        self.store.tracker.is_starting_early = true;
        let started = self.start_forcing(self.get(register), base);
        self.store.tracker.is_starting_early = false;
        started
    }

    /// Runs until the innermost attempt is over. That is too soon for memory to run out, so nothing is collected.
    fn pursue(&mut self) -> Result<(), Stop> {
        let outer = self.speculation.attempts.len() - 1;
        while let Some(&Attempt { frame, next, .. }) = self.speculation.attempts[outer..].last() {
            if (self.frame, self.next) == (frame, next) {
                self.end_attempt();
                continue;
            }
            match self.check_deadline().map_err(Stop::from).and_then(|()| self.step()) {
                Ok(()) => {}
                Err(Stop::Error(error)) if error.kind() == ErrorKind::Interrupted => {
                    self.speculation.attempts.clear();
                    self.store.tracker.is_muted = false;
                    return Err(error.into());
                }
                Err(_) => self.go_back(),
            }
        }
        Ok(())
    }

    /// Undoes the innermost attempt.
    fn go_back(&mut self) {
        // A primitive may have counted all at once the steps of work that it has now not done.
        self.speculation.deadline().into_iter().for_each(|last| self.meter.wind_back_to(last + 1));
        let Some(attempt) = self.speculation.attempts.last() else { return };
        self.store.data.heap.write(attempt.suspension, 1, Value::UNASSIGNED);
        self.store.data.heap.note_dangling(None);
        while self.store.cells.loose() > attempt.bindings {
            self.store.cells.unbind_one();
        }
        self.tasks.truncate(attempt.tasks);
        self.store.tracker.pending.truncate(attempt.pending_calls);
        (self.frame, self.next, self.depth) = (attempt.frame, attempt.next, attempt.depth);
    }

    fn end_attempt(&mut self) {
        let Some(Attempt { suspension, register, began, has_read, depth, .. }) = self.speculation.attempts.pop() else {
            return;
        };
        self.depth = depth;
        let steps = self.meter.spent().saturating_sub(began);
        self.speculation.attempts.iter_mut().for_each(|outer| outer.began += steps);
        self.lasting.statistics.speculation_wasted.iter_mut().for_each(|wasted| *wasted += steps);
        let result = self.heap().settled(suspension);
        if self.options.count && !self.options.watch && result != suspension {
            let words = Receipt { settled: Value::UNASSIGNED, result, steps: Value::tally(steps), has_read }.words();
            let header = Header::new(ObjectKind::Suspension, 1 + words.len()).with_code(stub::HALT, 0);
            let receipt = self.heap_mut().suspension(header, &words);
            self.heap_mut().tally.suspensions -= 1;
            self.set(register, receipt);
        }
    }

    /// Gives the result in a receipt. Its work counts as used, with all that it has read, unless only another attempt wants it.
    pub(super) fn redeem(&mut self, receipt: Value) -> Option<Value> {
        let result = self.store.result_in_receipt(receipt)?;
        if let Some(reader) = self.speculation.attempts.last_mut() {
            reader.has_read = self.store.data.heap.object(ObjectKind::Kept, &[receipt, reader.has_read]);
            return Some(result);
        }
        let mut pending = vec![receipt];
        while let Some(receipt) = pending.pop() {
            if self.store.result_in_receipt(receipt).is_none() {
                continue;
            }
            let Receipt { result, steps, mut has_read, .. } = Receipt::read(self.heap(), receipt);
            while !has_read.is_nil() {
                pending.push(self.heap().word(has_read, 1));
                has_read = self.heap().word(has_read, 2);
            }
            self.heap_mut().settle(receipt, result);
            let counts = &mut self.lasting.statistics;
            counts.speculation_used = counts.speculation_used.map(|used| used + steps.as_tally());
            counts.speculation_wasted = counts.speculation_wasted.map(|wasted| wasted - steps.as_tally());
        }
        Some(result)
    }
}
