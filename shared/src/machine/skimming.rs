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
        if !is_left && self.is_awake() {
            self.watch_effect(EventKind::Doze, Value::UNASSIGNED, "")?;
            self.store.tracker.rations.is_dozing = true;
        }
        Ok(is_left)
    }

    /// Any note wakes the run. Says whether it was dozing.
    pub(super) fn wake(&mut self, note: NoteId) -> bool {
        let (tracker, plan) = (&mut self.store.tracker, &self.options.plan);
        if plan.ration.is_some() {
            tracker.rations.meet(note, plan.small_ration(), &mut self.store.cells);
        }
        let was_dozing = std::mem::take(&mut tracker.rations.is_dozing);
        // Their returns went unseen.
        while tracker
            .pending
            .pop_if(|pending| was_dozing && self.language.watched && pending.window > self.frame)
            .is_some()
        {}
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
