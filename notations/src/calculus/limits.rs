//! What ends a reduction that would not end by itself.

use std::sync::atomic::Ordering;

use funarg_shared::tools::{rejection, shortage};
use funarg_shared::{Error, ErrorKind, Options, Span};

/// One step can copy a large term, so work is limited too: this much for each step that is allowed.
const WORK_PER_STEP: u64 = 32;
/// However few steps are allowed, a large term may be looked at.
const LEAST_WORK: u64 = 1 << 26;
const WORK_BETWEEN_PAUSES: u64 = 1 << 16;

/// Why a reduction was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The term comes back after every so many steps.
    Loop(u64),
    /// To reduce some redex, the order must first reduce that same redex.
    Regress,
    /// It needs more β steps than are allowed.
    Steps,
    /// Its terms are too large for the steps that are allowed.
    Work,
    /// It needs more memory than is allowed.
    Memory,
    /// It was stopped from outside.
    Interrupted,
}

impl Halt {
    /// Whether no limit could be high enough.
    pub fn is_certain(self) -> bool {
        matches!(self, Halt::Loop(_) | Halt::Regress)
    }

    /// The error of the term at `place`, which was reduced with these `options`.
    pub fn error(self, options: &Options, place: Span) -> Error {
        let steps = options.max_steps.unwrap_or(u64::MAX);
        let message = match self {
            Halt::Loop(1) => "a loop: the term returns to itself at every step".to_owned(),
            Halt::Loop(period) => format!("a loop: the term returns to itself every {period} steps"),
            Halt::Regress => "no end: a redex turns up again inside what it has become".to_owned(),
            Halt::Steps => format!("no answer within {steps} steps (--max-steps)"),
            Halt::Work => format!("the terms grow too large for a limit of {steps} steps (--max-steps)"),
            Halt::Memory => return shortage(options, place),
            Halt::Interrupted => return rejection(ErrorKind::Interrupted, "interrupted", place, None),
        };
        rejection(ErrorKind::Limit, &message, place, None)
    }
}

/// Is told now and then how much work has been done, and may call a halt.
pub(crate) type Lookout<'a> = &'a mut dyn FnMut(u64) -> Result<(), Halt>;

/// Counts the steps and the work of one task. A unit of work is a look at one node.
pub(crate) struct Meter<'a> {
    options: &'a Options,
    lookout: Option<Lookout<'a>>,
    pub steps: u64,
    pub work: u64,
    max_steps: u64,
    next_pause: u64,
}

impl<'a> Meter<'a> {
    pub fn new(options: &'a Options) -> Meter<'a> {
        let max_steps = options.max_steps.unwrap_or(u64::MAX - 1);
        Meter { options, lookout: None, steps: 0, work: 0, max_steps, next_pause: WORK_BETWEEN_PAUSES }
    }

    pub fn watched_by(self, lookout: Lookout<'a>) -> Meter<'a> {
        Meter { lookout: Some(lookout), ..self }
    }

    #[inline]
    pub fn count_steps(&mut self, steps: u64) -> Result<(), Halt> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.max_steps { Err(Halt::Steps) } else { Ok(()) }
    }

    #[inline]
    pub fn spend(&mut self, work: u64) -> Result<(), Halt> {
        self.work = self.work.saturating_add(work);
        if self.work < self.next_pause { Ok(()) } else { self.pause() }
    }

    #[cold]
    fn pause(&mut self) -> Result<(), Halt> {
        self.next_pause = self.work.saturating_add(WORK_BETWEEN_PAUSES);
        if self.options.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Halt::Interrupted);
        } else if self.work > self.max_steps.saturating_mul(WORK_PER_STEP).saturating_add(LEAST_WORK) {
            return Err(Halt::Work);
        }
        self.lookout.as_mut().map_or(Ok(()), |lookout| lookout(self.work))
    }

    /// How much memory is left, if so many `bytes` are in use.
    pub fn room_beside(&self, bytes: u64) -> Result<u64, Halt> {
        (self.options.max_memory as u64).checked_sub(bytes).ok_or(Halt::Memory)
    }
}
