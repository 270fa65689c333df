//! Calling anything that can be called.

use super::suspension::ForceOperands;
use super::{Journey, Machine, Stop};
use crate::data::{ObjectKind, Symbol, Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::instructions::{CellId, FIRST_OPERAND, OWN_PROCEDURE, Register, ReturnLink, stub};
use crate::library::{Arity, Body, Shortcut};
use crate::printer::Printable;
use crate::store::BuiltIn;
use crate::translate::{DataOperator, Request};

const OWN: usize = OWN_PROCEDURE as usize;
const OPERANDS: usize = FIRST_OPERAND as usize;

impl Machine<'_> {
    pub(super) fn call(
        &mut self,
        procedure: Value,
        base: Register,
        count: usize,
        designated: bool,
    ) -> Result<(), Stop> {
        let frame = self.open_frame(base);
        let procedure = if designated { self.designated(procedure)? } else { procedure };
        self.apply(frame, procedure, count)
    }

    pub(super) fn tail_call(
        &mut self,
        procedure: Value,
        rest: Register,
        count: usize,
        kept: usize,
        designated: bool,
    ) -> Result<(), Stop> {
        let from = self.frame + rest as usize;
        self.stack.copy_within(from..from + count - kept, self.frame + OPERANDS + kept);
        let procedure = if designated { self.designated(procedure)? } else { procedure };
        self.apply(self.frame, procedure, count)
    }

    /// Starts a window at register `base`, from which a return comes back to the next instruction.
    pub(super) fn open_frame(&mut self, base: Register) -> usize {
        self.set(base, ReturnLink { resume_at: self.next + 1, distance: base as usize }.word());
        self.depth = self.depth.wrapping_add(1);
        self.frame + base as usize
    }

    /// What `funcall` calls when it is given `value`.
    pub fn designated(&mut self, value: Value) -> Result<Value> {
        match value.as_symbol() {
            Some(name) if name != Symbol::NIL && self.store.data.dialect.symbols_name_procedures => {
                self.request(Request::CallNamed(name))
            }
            _ => Ok(value),
        }
    }

    pub(super) fn call_primitive(&mut self, number: u32, base: Register, count: usize) -> Result<(), Stop> {
        match self.run_primitive(number, self.frame + base as usize, count) {
            Ok(result) => {
                self.set(base, result);
                self.next += 1;
                Ok(())
            }
            Err(stop) => {
                let frame = self.open_frame(base);
                self.transfer(frame, stop)
            }
        }
    }

    /// Calls `procedure` in `frame`, which has its link and `count` operands.
    fn apply(&mut self, frame: usize, mut procedure: Value, mut count: usize) -> Result<(), Stop> {
        while !procedure.is(Tag::Closure) {
            let Some(number) = procedure.as_primitive() else {
                match procedure.is(Tag::Object).then(|| self.heap().header(procedure).kind()) {
                    Some(ObjectKind::Continuation | ObjectKind::Parameter) if self.speculation.is_under_way() => {
                        self.before_effect()?
                    }
                    Some(ObjectKind::Continuation) => return self.call_continuation(frame, procedure, count),
                    Some(ObjectKind::Parameter) if count == 0 => {
                        return self.return_from(frame, self.content(self.heap().word(procedure, 1)));
                    }
                    Some(ObjectKind::Parameter) => {
                        return Err(self.wrong_count(Some(Symbol::PARAMETER), Arity::exactly(0), count).into());
                    }
                    _ => {}
                }
                procedure = self.what_it_stands_for(procedure, frame)?;
                continue;
            };
            if let Some(spread) = self.spread_in_place(number, frame, count) {
                (procedure, count) = spread;
                continue;
            }
            match self.run_primitive(number, frame, count) {
                Ok(result) => return self.return_from(frame, result),
                Err(Stop::Call { procedure: next, operands }) => {
                    self.work(1)?;
                    (procedure, count) = (next, self.place_operands(frame, &operands));
                }
                Err(Stop::CallWithContinuation(receiver)) => {
                    self.work(1)?;
                    self.stack[frame + OPERANDS] = self.take_continuation(frame)?;
                    (procedure, count) = (receiver, 1);
                }
                Err(stop) => return self.transfer(frame, stop),
            }
        }
        self.enter(frame, procedure, count).or_else(|error| self.refuse(frame, procedure, count, error))
    }

    /// The common case of `apply`, in the same steps: gives the procedure, and how many operands it has in `frame`.
    #[inline]
    fn spread_in_place(&mut self, number: u32, frame: usize, count: usize) -> Option<(Value, usize)> {
        const LONGEST: usize = 32;
        let is_apply = self.store.built_ins.numbered(number).primitive.shortcut == Some(Shortcut::Apply);
        let first = frame + OPERANDS;
        let procedure = (is_apply && count >= 2 && self.meter.fuel > LONGEST as i64).then(|| self.stack[first])?;
        if self.language.habits.suspends || !(procedure.is(Tag::Closure) || procedure.as_primitive().is_some()) {
            return None;
        }
        let (mut items, mut length, mut rest) = ([Value::NIL; LONGEST], 0, self.stack[first + count - 1]);
        while !rest.is_nil() {
            (*items.get_mut(length)?, rest) = self.heap().halves(rest)?;
            length += 1;
        }
        self.make_room(frame + count + length);
        self.stack.copy_within(first + 1..first + count - 1, first);
        self.stack[first + count - 2..][..length].copy_from_slice(&items[..length]);
        self.meter.fuel -= length as i64 + 1;
        Some((procedure, count - 2 + length))
    }

    /// Like a primitive, it needs its operands.
    fn call_continuation(&mut self, frame: usize, continuation: Value, count: usize) -> Result<(), Stop> {
        let first = self.stack[frame + OPERANDS];
        if count == 1 && !first.is(Tag::Suspension) {
            return self.jump(continuation, first);
        }
        let operands = self.stack[frame + OPERANDS..][..count].to_vec();
        if !operands.iter().any(|operand| operand.is(Tag::Suspension)) {
            let load = self.pack(&operands)?;
            return self.jump(continuation, load);
        }
        self.stack[frame + OWN] = continuation;
        self.perform(ForceOperands::new(continuation, &operands))
            .map_or_else(|stop| self.transfer(frame, stop), |_| Ok(()))
    }

    /// Fails for a wrong number of operands. A selector is a closure, but as a primitive it first forces them all.
    #[cold]
    fn refuse(&mut self, frame: usize, closure: Value, count: usize, error: Error) -> Result<(), Stop> {
        let operands = self.stack[frame + OPERANDS..][..count].to_vec();
        let is_selector =
            self.store.built_ins.describe(closure).is_some_and(|found| matches!(found.primitive.body, Body::Selector));
        if !is_selector || !operands.iter().any(|operand| operand.is(Tag::Suspension)) {
            return Err(error.into());
        }
        self.stack[frame + OWN] = closure;
        match self.perform(ForceOperands::new(closure, &operands)) {
            Ok(_) => Err(error.into()),
            Err(stop) => self.transfer(frame, stop),
        }
    }

    /// Does what a primitive in `frame` has asked for in place of giving a value.
    pub(super) fn transfer(&mut self, frame: usize, stop: Stop) -> Result<(), Stop> {
        match stop {
            Stop::Call { procedure, operands } => {
                let count = self.place_operands(frame, &operands);
                self.apply(frame, procedure, count)
            }
            Stop::Force(suspension) => {
                self.make_room(frame);
                (self.frame, self.next) = (frame, stub::FORCE_FOR_PRIMITIVE);
                self.set(stub::FORCED, suspension);
                Ok(())
            }
            Stop::Await(procedure, operand) => {
                self.make_room(frame);
                (self.frame, self.next) = (frame, stub::FORCE_FOR_PRIMITIVE);
                let callee = self.open_frame(stub::FORCED);
                let count = self.place_operands(callee, operand.as_slice());
                self.apply(callee, procedure, count)
            }
            Stop::CallWithContinuation(receiver) => {
                self.stack[frame + OPERANDS] = self.take_continuation(frame)?;
                self.apply(frame, receiver, 1)
            }
            Stop::CallBinding { cell, value, procedure } => {
                self.store.cells.rebind(cell, value, frame, false);
                self.apply(frame, procedure, 0)
            }
            Stop::GoOn(journey) if self.heap().is_object(journey, ObjectKind::Journey) => {
                self.travel(Journey::read(self.heap(), journey))
            }
            Stop::GoOn(packed) => self.return_from(frame, self.fitted(packed, self.addresses_below(frame))),
            Stop::Jump { destination, load } => self.jump(destination, load),
            Stop::Error(_) | Stop::Finish(_) => Err(stop),
        }
    }

    fn place_operands(&mut self, frame: usize, operands: &[Value]) -> usize {
        self.make_room(frame + operands.len());
        self.stack[frame + OPERANDS..][..operands.len()].copy_from_slice(operands);
        operands.len()
    }

    fn enter(&mut self, frame: usize, closure: Value, count: usize) -> Result<()> {
        self.make_room(frame);
        let header = self.heap().header(closure);
        if usize::from(header.arity()) != count || header.arity() >= crate::data::Header::FLEXIBLE {
            let routine = *self.store.program.routine_at(header.entry());
            if !routine.arity.accepts(count) {
                let error = self.wrong_count(routine.title, routine.arity, count);
                return Err(error.with_related(routine.span, "the procedure"));
            }
            self.fit_operands(frame + OPERANDS, count, routine.arity);
        }
        self.draw_on_budget(header.entry())?;
        self.stack[frame + OWN] = closure;
        if self.is_watching() {
            self.watch_call(frame, header.entry());
        }
        self.start_routine(frame, header.entry());
        Ok(())
    }

    pub(super) fn start_routine(&mut self, frame: usize, entry: usize) {
        (self.frame, self.next) = (frame, entry);
        self.meter.fuel -= 1;
        if self.options.count {
            let deepest = &mut self.lasting.statistics.deepest_stack;
            *deepest = self.depth.wrapping_add(1).max(*deepest);
        }
    }

    /// Marks missing optional operands, and gathers extra ones into a list.
    fn fit_operands(&mut self, first: usize, count: usize, arity: Arity) {
        let named = arity.required + arity.optional;
        self.stack[first + count.min(named)..first + named].fill(Value::UNASSIGNED);
        if arity.rest {
            self.stack[first + named] = self.store.data.heap.list(&self.stack[first + named..first + count.max(named)]);
        }
    }

    fn wrong_count(&self, title: Option<Symbol>, arity: Arity, count: usize) -> Error {
        let who = title.map_or("this procedure".to_owned(), |title| self.show(Value::symbol(title)));
        Error::new(ErrorKind::Arity, format!("{who} takes {arity}, got {count}"))
    }

    fn run_primitive(&mut self, number: u32, frame: usize, count: usize) -> Result<Value, Stop> {
        let BuiltIn { primitive, name } = self.store.built_ins.numbered(number);
        if primitive.has_effect {
            self.before_effect()?;
        }
        let native = self.native(number);
        // The primitive may use the stack, so it gets a copy. Most have few operands, and the stack has a margin.
        let written = &self.stack[frame + OPERANDS..];
        let few = written.first_chunk::<4>().copied().filter(|_| count <= 4);
        let many = if few.is_some() { Vec::new() } else { written[..count].to_vec() };
        let operands = few.as_ref().map_or(&many[..], |few| &few[..count]);
        self.stack[frame + OWN] = Value::primitive(number);
        self.store.built_ins.running = Some(name);
        let result = if primitive.forces_operands() && operands.iter().any(|operand| operand.is(Tag::Suspension)) {
            self.perform(ForceOperands::new(Value::primitive(number), operands))
        } else if primitive.arity.accepts(count) {
            native(self, operands)
        } else {
            Err(self.wrong_count(Some(name), primitive.arity, count).into())
        };
        self.store.built_ins.running = None;
        self.unless_dangling(result)
    }

    /// The procedure to call in place of an operator that is neither a closure nor a primitive.
    fn what_it_stands_for(&mut self, operator: Value, frame: usize) -> Result<Value> {
        if self.heap().is_object(operator, ObjectKind::Funarg) {
            let chain = self.chain_of_funarg(operator)?;
            self.store.cells.rebind(CellId::CHAIN, chain, frame, false);
            if self.options.watch && self.heap().word(operator, 4) != Value::VOID {
                self.store.cells.rebind(CellId::FRAME, self.heap().word(operator, 4), frame, false);
            }
        }
        if let Some(procedure) = self.store.wrapped_procedure(operator) {
            return Ok(procedure);
        }
        let head = self.heap().halves(operator).and_then(|(head, _)| head.as_symbol());
        self.check_for_dangling()?;
        let is_lambda_list = matches!(head, Some(Symbol::LAMBDA | Symbol::LABEL));
        let interpreter = self.language.interpreter;
        match operator.as_symbol() {
            None if is_lambda_list && interpreter.can_call(DataOperator::LambdaList) => {
                self.request(Request::CallList(operator))
            }
            Some(name) if name != Symbol::NIL && interpreter.can_call(DataOperator::Symbol) => {
                self.request(Request::CallNamed(name))
            }
            _ => Err(self.not_a_procedure(operator, is_lambda_list)),
        }
    }

    /// Replaces each variable among the operands by its content, unless the procedure has a parameter to stand for it.
    pub(super) fn pass_variables(
        &mut self,
        procedure: Value,
        first: Register,
        count: u32,
        designated: bool,
    ) -> Result<()> {
        let routine =
            procedure.is(Tag::Closure).then(|| self.store.program.routine_at(self.heap().header(procedure).entry()));
        let may_be_called = match routine {
            Some(routine) => {
                routine.arity.accepts(count as usize) || self.store.built_ins.describe(procedure).is_some()
            }
            None => {
                let data = [DataOperator::LambdaList, DataOperator::Symbol];
                designated
                    || self.store.is_procedure(procedure)
                    || data.into_iter().any(|data| self.language.interpreter.can_call(data))
            }
        };
        // A call that is about to be refused has no use for its operands, and so must not fail on one of them.
        if !may_be_called {
            return Ok(());
        }
        let taken = routine
            .filter(|routine| routine.takes_variables)
            .map_or(0, |routine| routine.arity.required + routine.arity.optional);
        for register in (first..first + count).skip(taken) {
            let operand = self.get(register);
            if self.is_variable(operand) {
                let content = self.checked_content(operand)?;
                self.set(register, content);
            }
        }
        Ok(())
    }

    pub fn is_variable(&self, operand: Value) -> bool {
        operand.as_cell().is_some() || self.heap().is_object(operand, ObjectKind::Box)
    }
}
