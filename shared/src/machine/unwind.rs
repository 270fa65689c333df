//! Leaving calls early, as after an error: saying where that happened, and putting things back in order.

use super::{Machine, Stop};
use crate::data::Value;
use crate::error::{Error, ErrorKind, PendingCall};
use crate::instructions::{OWN_PROCEDURE, ReturnLink, stub};

/// How many entries are kept at each end of a long chain of calls.
const INNERMOST: usize = 6;
const OUTERMOST: usize = 3;

impl Machine<'_> {
    /// Each frame with the address of the instruction that it is at, innermost first.
    pub(super) fn frames(&self) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(self.running_frame(), |&(frame, _)| self.caller_of(frame))
    }

    pub(super) fn running_frame(&self) -> Option<(usize, usize)> {
        (self.next != stub::HALT).then_some((self.frame, self.next))
    }

    pub(super) fn caller_of(&self, frame: usize) -> Option<(usize, usize)> {
        let link = ReturnLink::from_word(self.stack[frame]);
        (link.resume_at != stub::HALT).then(|| (frame - link.distance, link.resume_at - 1))
    }

    /// Gives `error` its position and its chain of calls. The insides of built-ins appear in neither.
    pub(super) fn explain(&self, error: Error) -> Error {
        let program = &self.store.program;
        let written =
            self.frames().map(|(_, address)| address).filter(|&address| program.sites[address].span.known().is_some());
        // Each address with how many frames in a row are at it.
        let (mut runs, mut omitted): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
        for address in written {
            match runs.last_mut() {
                Some((last, times)) if *last == address => *times += 1,
                _ => runs.push((address, 1)),
            }
            if runs.len() > INNERMOST + OUTERMOST {
                omitted += runs.remove(INNERMOST).1;
            }
        }
        let calls = runs.iter().enumerate().map(|(index, &(address, times))| {
            let routine = program.routine_at(address);
            let procedure = match routine.title {
                Some(title) => self.show(Value::symbol(title)),
                None if routine.is_suspension => "a suspended operand".to_owned(),
                None if routine.is_top_level => "the top level".to_owned(),
                None => "a lambda".to_owned(),
            };
            let omitted_after = if index + 1 == INNERMOST { omitted } else { 0 };
            PendingCall { procedure, span: program.sites[address].span, times, omitted_after }
        });
        let calls: Vec<PendingCall> = calls.collect();
        error.at(calls.first().map(|call| call.span).unwrap_or_default()).with_calls(calls)
    }

    /// Undoes every binding, and lets suspensions that were being forced be tried again.
    pub(super) fn unwind(&mut self) {
        self.suspensions_being_forced().into_iter().for_each(|suspension| self.give_up_forcing(suspension));
        self.store.cells.unbind_all();
        self.tasks.clear();
        self.store.tracker.pending.clear();
    }

    fn give_up_forcing(&mut self, suspension: Value) {
        if self.heap().word(suspension, 1) == Value::RUNNING && !self.heap().is_abandoned(suspension) {
            self.heap_mut().write(suspension, 1, Value::UNASSIGNED);
        }
    }

    /// From a primitive in the frame `top`, makes the innermost pending call of `procedure` give `value`.
    pub(super) fn leave(&mut self, top: usize, procedure: Value, value: Value) -> Result<(), Stop> {
        let callers = std::iter::successors(self.caller_of(top), |&(frame, _)| self.caller_of(frame));
        let mut left = Vec::new();
        for (frame, address) in callers {
            left.push((frame, address));
            if self.stack[frame + OWN_PROCEDURE as usize] == procedure {
                break;
            }
        }
        let Some((last, _)) = left.pop_if(|(frame, _)| self.stack[*frame + OWN_PROCEDURE as usize] == procedure) else {
            return Err(Error::new(ErrorKind::Unbound, "this exit is from a call that has ended").into());
        };
        self.store.cells.unbind_frame(top);
        self.depth = self.depth.wrapping_sub(1 + left.len() as u64);
        for (frame, address) in left {
            self.store.cells.unbind_frame(frame);
            match address {
                stub::FORCE_RESULT | stub::SETTLE => self.give_up_forcing(self.stack[frame + OWN_PROCEDURE as usize]),
                stub::FORCE_FOR_PRIMITIVE => drop(self.tasks.pop()),
                _ => {}
            }
        }
        self.return_from(last, value)
    }

    /// A suspension that is being forced keeps what it captured only so that it can be tried again after an error.
    /// That may be the head of a long list which its body is walking, so it is given up before memory runs out.
    /// Says whether there was any to give up.
    pub(super) fn abandon_captures(&mut self) -> bool {
        let mut holders = self.suspensions_being_forced();
        holders.retain(|&suspension| {
            self.heap().word(suspension, 1) == Value::RUNNING && self.heap().header(suspension).words() > 2
        });
        holders.iter().for_each(|&suspension| self.heap_mut().abandon(suspension));
        !holders.is_empty()
    }

    fn suspensions_being_forced(&self) -> Vec<Value> {
        let lower_frames = self.frames().filter(|(_, address)| matches!(*address, stub::FORCE_RESULT | stub::SETTLE));
        lower_frames.map(|(frame, _)| self.stack[frame + OWN_PROCEDURE as usize]).collect()
    }
}
