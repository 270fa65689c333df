//! A skimmed run, which dozes through the code that it has seen enough of, and so can take that in the fast loop.

use super::Machine;
use crate::data::Value;
use crate::error::Result;
use crate::events::EventKind;
use crate::instructions::{CellId, NoteId};
use crate::source::Span;
use crate::store::mix;

impl Machine<'_> {
    /// Whether events are being reported.
    #[inline]
    pub fn is_awake(&self) -> bool {
        self.options.watch && !self.store.tracker.rations.is_dozing
    }

    /// Whether they are those of the very code that is running, and not of a program that it interprets.
    #[inline]
    pub fn is_watching(&self) -> bool {
        self.is_awake() && self.language.watched
    }

    pub(super) fn take_from_ration(&mut self, ration: CellId) -> Result<bool> {
        let is_left = self.store.tracker.rations.take(ration, &mut self.store.cells);
        if !is_left {
            self.doze()?;
        }
        Ok(is_left)
    }

    fn doze(&mut self) -> Result<()> {
        if self.is_awake() {
            self.watch_effect(EventKind::Doze, Value::UNASSIGNED, "")?;
            self.store.tracker.rations.is_dozing = true;
        }
        Ok(())
    }

    /// Code that `eval` runs, or that a continuation goes back into, repeats without taking from a ration. So the run
    /// also dozes once it has long met nothing new. Says whether it does.
    pub(super) fn dozes_for_want_of_news(&mut self, note: NoteId) -> Result<bool> {
        const REPEATS_FOR_EACH_CALL: u64 = 400;
        let most = self.options.plan.ration.map(|ration| u64::from(ration.max(64)) * REPEATS_FOR_EACH_CALL);
        let is_weary = most.is_some_and(|most| self.store.tracker.rations.has_long_repeated(note, most));
        if is_weary {
            self.doze()?;
            self.forget_returned_calls();
        }
        Ok(is_weary)
    }

    /// The number that the next event will have, unless it is to go unreported.
    pub(super) fn next_event(&self) -> u64 {
        if self.is_awake() { self.store.tracker.events + 1 } else { 0 }
    }

    /// Their returns went unseen.
    fn forget_returned_calls(&mut self) {
        while self.store.tracker.pending.pop_if(|pending| pending.window > self.frame).is_some() {}
    }

    /// Any note wakes the run. Says whether it was dozing.
    pub(super) fn wake(&mut self, note: NoteId) -> bool {
        let (tracker, plan) = (&mut self.store.tracker, &self.options.plan);
        if plan.ration.is_some() {
            tracker.rations.meet(note, plan.small_ration(), &mut self.store.cells);
        }
        let was_dozing = std::mem::take(&mut tracker.rations.is_dozing);
        if was_dozing && self.language.watched {
            self.forget_returned_calls();
        }
        was_dozing
    }

    /// The way by which the run has come to `span` is not known, so two runs can be matched only by counting.
    pub(super) fn context_on_waking(&mut self, span: Span) -> Value {
        Value::tally(mix(
            u64::from(span.start) << 32 | u64::from(span.end),
            self.store.tracker.rations.count_waking(span),
        ))
    }

    /// Acts on the plan's times to wake that have come, and gives the steps until the next.
    pub(super) fn heed_alarms(&mut self) -> u64 {
        let (steps, plan) = (self.steps_in_all(), &self.options.plan);
        let rations = &mut self.store.tracker.rations;
        while let Some(&alarm) = plan.wake_at.get(rations.alarms_past) {
            if alarm > steps {
                return alarm - steps;
            }
            rations.alarms_past += 1;
            rations.renew_all(plan.ration.unwrap_or_default(), &mut self.store.cells);
        }
        u64::MAX
    }
}
