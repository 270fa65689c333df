//! Forcing suspensions, for instructions and for primitives.
//!
//! Forcing opens two frames. The upper runs the suspension's body, and may go on by tail calls. The lower keeps the
//! suspension itself, to give it the result.

use super::{Machine, Stop};
use crate::data::{ObjectKind, Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::instructions::{FIRST_OPERAND, OWN_PROCEDURE, Op, Register, ReturnLink, stub};
use crate::printer::Printable;
use crate::source::Span;

pub(crate) const NEEDS_ITSELF: &str = "this suspension needs its own value";

/// A primitive's work in progress. It stops wherever it needs a suspension forced, and is then resumed from the top.
///
/// So it must keep its progress in itself, and first meet again the suspension at which it stopped.
pub(crate) trait Task {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop>;

    /// The values that it will still need.
    fn held(&self, held: &mut Vec<Value>);

    /// A continuation may take it up any number of times.
    fn copy(&self) -> Box<dyn Task>;

    /// About how much it takes besides those values, if that can be much.
    fn bytes(&self) -> usize {
        0
    }

    /// The use of the macro whose procedure it is waiting for.
    fn expanding(&self) -> Option<Span> {
        None
    }

    /// What it does at a safepoint while it waits, if anything.
    fn while_waiting(&mut self, _: &mut Machine<'_>) -> Option<Result<()>> {
        None
    }
}

impl Machine<'_> {
    /// Gives a turn to the outermost task that wants one. They nest without limit, so only the first few are asked.
    pub(super) fn attend_to_tasks(&mut self) -> Result<()> {
        let mut tasks = std::mem::take(&mut self.tasks);
        let turn = tasks.iter_mut().take(64).find_map(|task| task.while_waiting(self));
        self.tasks = tasks;
        turn.unwrap_or(Ok(()))
    }

    pub(super) fn force_register(&mut self, to: Register, from: Register, base: Register) -> Result<(), Stop> {
        let suspension = self.heap().settled(self.get(from));
        let suspension = self.redeem(suspension).unwrap_or(suspension);
        if !suspension.is(Tag::Suspension) {
            self.set(to, suspension);
            self.next += 1;
            return Ok(());
        }
        if self.heap().header(suspension).kind() == ObjectKind::Suspension {
            self.before_effect()?;
        }
        self.start_forcing(suspension, base)
    }

    pub(super) fn start_forcing(&mut self, suspension: Value, base: Register) -> Result<(), Stop> {
        let header = self.heap().header(suspension);
        if self.heap().is_abandoned(suspension) {
            return Err(self.out_of_memory().into());
        }
        if self.heap().word(suspension, 1) == Value::RUNNING {
            let error = Error::new(ErrorKind::Unbound, NEEDS_ITSELF);
            return Err(error.at(self.store.program.routine_at(header.entry()).span).into());
        }
        if header.kind() == ObjectKind::Suspension {
            self.heap_mut().write(suspension, 1, Value::RUNNING);
        }
        self.lasting.statistics.suspensions_forced += 1;

        let lower = self.open_frame(base);
        let upper = lower + stub::FORCED as usize;
        self.make_room(upper);
        let link = ReturnLink { resume_at: stub::SETTLE, distance: upper - lower };
        self.stack[lower + OWN_PROCEDURE as usize..][..3].copy_from_slice(&[suspension, link.word(), suspension]);
        let captured = &self.store.data.heap.words[suspension.address()..][2..header.words()];
        self.stack[upper + FIRST_OPERAND as usize..][..captured.len()].copy_from_slice(captured);
        self.start_routine(upper, header.entry());
        if self.is_watching() {
            self.watch_force(suspension, lower)?;
        }
        Ok(())
    }

    pub(super) fn settle(&mut self) -> Result<(), Stop> {
        let (suspension, result) = (self.get(OWN_PROCEDURE), self.get(stub::FORCED));
        if result.is(Tag::Suspension) {
            self.next = stub::FORCE_RESULT;
            return Ok(());
        }
        if self.heap().header(suspension).kind() == ObjectKind::Suspension {
            self.heap_mut().settle(suspension, result);
            self.lasting.persistence.note_result(suspension, result, self.store, self.language);
        }
        if self.is_watching() {
            self.watch_settled(suspension, result)?;
        }
        let link = ReturnLink::from_word(self.get(0));
        (self.frame, self.next) = (self.frame - link.distance, link.resume_at);
        if let Op::Force { to, .. } = self.store.program.ops[link.resume_at - 1] {
            self.set(to, result);
        }
        Ok(())
    }

    /// Runs a task, and keeps it if it has to wait.
    pub fn perform(&mut self, mut task: impl Task + 'static) -> Result<Value, Stop> {
        let result = task.resume(self);
        if let Err(Stop::Force(_) | Stop::Await(..)) = result {
            self.tasks.push(Box::new(task));
        }
        result
    }

    /// For a task: puts the result of a suspension in its place, or stops until there is one.
    #[inline]
    pub fn force(&mut self, place: &mut Value) -> Result<Value, Stop> {
        if place.is(Tag::Suspension) {
            *place = self.answer.take().unwrap_or(self.heap().settled(*place));
        }
        if place.is(Tag::Suspension) { Err(Stop::Force(*place)) } else { Ok(*place) }
    }

    pub fn tasks_waiting(&self) -> usize {
        self.tasks.len()
    }

    /// Whether so many tasks are waiting for macros. They are counted only now and then.
    pub fn has_expansions_nested(&self, depth: usize) -> bool {
        let is_due = self.tasks.len() >= depth && self.tasks.len() % 1024 < 2;
        is_due && self.tasks.iter().rev().take(4 * depth).filter(|task| task.expanding().is_some()).count() >= depth
    }

    /// For a task: the result of the procedure that it has [awaited](Stop::Await).
    pub fn awaited(&mut self) -> Value {
        self.answer.take().unwrap_or(Value::NIL)
    }

    pub(super) fn resume(&mut self) -> Result<(), Stop> {
        let Some(mut task) = self.tasks.pop() else { unreachable!("only a paused task leads here") };
        self.answer = Some(self.get(stub::FORCED));
        self.store.built_ins.running = self.store.procedure_name(self.get(OWN_PROCEDURE));
        let result = task.resume(self);
        (self.answer, self.store.built_ins.running) = (None, None);
        if let Err(Stop::Force(_) | Stop::Await(..)) = result {
            self.tasks.push(task);
        }
        match self.unless_dangling(result) {
            Ok(value) => self.return_from(self.frame, value),
            Err(stop) => self.transfer(self.frame, stop),
        }
    }
}

/// Calls a primitive that was handed suspensions, because nothing knew it for one when its operands were passed.
#[derive(Clone)]
pub(super) struct ForceOperands {
    primitive: Value,
    operands: Vec<Value>,
    forced: usize,
}

impl ForceOperands {
    pub fn new(primitive: Value, operands: &[Value]) -> ForceOperands {
        ForceOperands { primitive, operands: operands.to_vec(), forced: 0 }
    }
}

impl Task for ForceOperands {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        while let Some(operand) = self.operands.get_mut(self.forced) {
            machine.force(operand)?;
            self.forced += 1;
        }
        Err(Stop::Call { procedure: self.primitive, operands: std::mem::take(&mut self.operands) })
    }

    fn copy(&self) -> Box<dyn Task> {
        Box::new(self.clone())
    }

    fn held(&self, held: &mut Vec<Value>) {
        held.extend(&self.operands);
    }
}
