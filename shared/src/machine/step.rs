//! What each instruction does, in full.

use std::cmp::Ordering;

use super::{Machine, Stop};
use crate::data::{Header, ObjectKind, Value};
use crate::error::{Error, Result};
use crate::events::EventKind;
use crate::instructions::{CellId, FIRST_OPERAND, NoteId, OWN_PROCEDURE, Offset, Op, Register, ReturnLink};
use crate::library::{Inline, Operation};

impl Machine<'_> {
    pub(super) fn step(&mut self) -> Result<(), Stop> {
        match self.store.program.ops[self.next] {
            Op::Move { to, from } => self.set(to, self.get(from)),
            Op::Constant { to, value } => self.set(to, value),

            Op::ReadCell { to, cell, checked } => {
                self.lasting.statistics.bindings_examined += 1;
                self.read(to, cell.as_value(), checked)?;
            }
            Op::WriteCell { cell, from } => self.store.cells.set(cell, self.get(from)),
            Op::ReadCaptured { to, index } => self.set(to, self.captured(index)),
            Op::ReadShared { to, index, checked } => self.read(to, self.captured(index), checked)?,
            Op::NewBox { to, from } => {
                let variable = self.new_box(self.get(from));
                self.set(to, variable);
            }
            Op::ReadVariable { to, variable, checked } => self.read(to, self.get(variable), checked)?,
            Op::WriteVariable { variable, from } => self.assign(self.get(variable), self.get(from)),

            Op::Rebind { cell, from, nested } => self.store.cells.rebind(cell, self.get(from), self.frame, nested),
            Op::Extend { name, from, nested } => self.extend_chain(name, self.get(from), nested),
            Op::SearchChain { to, name, cell } => {
                let variable = self.search_chain(name)?.unwrap_or(cell.as_value());
                self.check_for_dangling()?;
                self.set(to, variable);
            }
            Op::Unbind { count } => (0..count).for_each(|_| _ = self.undo_binding()),

            Op::Car { to, pair } => self.set(to, self.half(self.get(pair), 0)?),
            Op::Cdr { to, pair } => self.set(to, self.half(self.get(pair), 1)?),
            Op::Cons { to, car, cdr } => {
                let pair = self.store.data.heap.cons(self.get(car), self.get(cdr));
                self.set(to, pair);
            }
            Op::ReadElement { number, to, vector, index } => {
                let element = self.in_place_of_instruction(number, &[self.get(vector), self.get(index)])?;
                self.set(to, element);
            }
            Op::ReadElementAt { number, to, vector, index } => {
                let element = self.in_place_of_instruction(number, &[self.get(vector), index.value()])?;
                self.set(to, element);
            }
            Op::WriteElement { number, vector, index, from } => {
                let mut operands = [vector, index, from].map(|register| self.get(register));
                let is_first =
                    self.store.built_ins.numbered(number.into()).primitive.inline == Some(Inline::StoreElement);
                operands.rotate_right(usize::from(is_first));
                self.in_place_of_instruction(number, &operands)?;
            }
            Op::WriteHalf { number, pair, from, .. } => {
                _ = self.in_place_of_instruction(number, &[self.get(pair), self.get(from)])?
            }
            Op::Add { to, left, right } => self.calculate_into(to, Operation::Add, left, self.get(right))?,
            Op::AddShort { to, left, right } => self.calculate_into(to, Operation::Add, left, right.value())?,
            Op::Subtract { to, left, right } => self.calculate_into(to, Operation::Subtract, left, self.get(right))?,
            Op::Multiply { to, left, right } => self.calculate_into(to, Operation::Multiply, left, self.get(right))?,
            Op::Divide { operation, to, left, right } => self.calculate_into(to, operation, left, self.get(right))?,
            Op::Remainder { to, left, right } => {
                self.calculate_into(to, Operation::Remainder, left, self.get(right))?
            }

            Op::Jump { offset } => self.jump_if(true, offset),
            Op::Repeat { offset } => {
                self.draw_on_budget(self.next)?;
                self.meter.fuel -= 1;
                if self.is_watching() {
                    self.watch_turn();
                }
                self.jump_if(true, offset);
            }
            Op::JumpIfIs { value, constant, when, offset } => {
                self.jump_if((self.get(value) == constant.value()) == when, offset)
            }
            Op::JumpIfSame { left, right, when, offset } => {
                self.jump_if(self.heap().same(self.get(left), self.get(right)) == when, offset);
            }
            Op::JumpIfPair { value, when, offset } => self.jump_if(self.get(value).is_pair() == when, offset),
            Op::JumpIfEqual { left, right, when, if_unordered, offset } => {
                self.jump_on_order(left, Ordering::Equal, self.get(right), [when, if_unordered], offset)?
            }
            Op::JumpIfLess { left, right, when, if_unordered, offset } => {
                self.jump_on_order(left, Ordering::Less, self.get(right), [when, if_unordered], offset)?
            }
            Op::JumpIfEqualShort { left, right, when, if_unordered, offset } => {
                self.jump_on_order(left, Ordering::Equal, right.value(), [when, if_unordered], offset)?
            }
            Op::JumpIfLessShort { left, right, when, if_unordered, offset } => {
                self.jump_on_order(left, Ordering::Less, right.value(), [when, if_unordered], offset)?
            }
            Op::JumpIfGreaterShort { left, right, when, if_unordered, offset } => {
                self.jump_on_order(left, Ordering::Greater, right.value(), [when, if_unordered], offset)?
            }

            Op::Closure { to, header } | Op::Suspend { to, header } => self.make(to, header)?,
            Op::Capture { .. } => {}
            Op::Force { to, from, base } => return self.force_register(to, from, base),
            Op::Speculate { suspension, base, budget } => return self.speculate(suspension, base, budget),
            Op::Settle => return self.settle(),
            Op::Resume => return self.resume(),

            Op::Call { operator, base, count, designated } => {
                return self.call(self.get(operator), base, count.into(), designated);
            }
            Op::CallCell { cell, base, count } => {
                let procedure = self.operator_in(cell)?;
                return self.call(procedure, base, count.into(), false);
            }
            Op::TailCall { operator, rest, count, kept, designated } => {
                return self.tail_call(self.get(operator), rest, count.into(), kept.into(), designated);
            }
            Op::TailCallCell { cell, rest, count, kept } => {
                let procedure = self.operator_in(cell)?;
                return self.tail_call(procedure, rest, count.into(), kept.into(), false);
            }
            Op::CallInGeneral { base, count, tail, designated } => {
                let (procedure, first) = (self.get(base + OWN_PROCEDURE), base + FIRST_OPERAND);
                self.pass_variables(procedure, first, count, designated)?;
                return match tail {
                    true => self.tail_call(procedure, first, count as usize, 0, designated),
                    false => self.call(procedure, base, count as usize, designated),
                };
            }
            Op::CallPrimitive { number, base, count, .. } => return self.call_primitive(number, base, count as usize),
            Op::Return { from } => return self.return_from(self.frame, self.get(from)),

            Op::Fail { number } => return Err(self.store.program.failures[number as usize].clone().into()),
            Op::Note { number, phase, to, from } => {
                let result = self.note(NoteId(number as usize), phase, to, from)?;
                self.set(to, result);
            }
            Op::JumpIfSpent { ration, offset } => {
                let is_spent = !self.take_from_ration(ration)?;
                self.jump_if(is_spent, offset);
            }
            Op::Land { register, .. } => self.set_mark(register),
            Op::Halt => return self.halt(),
        }
        self.next += 1;
        Ok(())
    }

    /// Such a primitive gives a value or fails, and needs no frame.
    fn in_place_of_instruction(&mut self, number: u16, operands: &[Value]) -> Result<Value, Stop> {
        self.store.built_ins.running = Some(self.store.built_ins.numbered(number.into()).name);
        let result = self.native(number.into())(self, operands);
        self.store.built_ins.running = None;
        self.unless_dangling(result)
    }

    fn jump_if(&mut self, taken: bool, offset: Offset) {
        if taken {
            self.next = self.next.wrapping_add_signed(offset as isize);
        }
    }

    fn jump_on_order(
        &mut self,
        left: Register,
        order: Ordering,
        right: Value,
        [when, if_unordered]: [bool; 2],
        offset: Offset,
    ) -> Result<()> {
        let found = self.compare(self.get(left), right)?;
        self.jump_if(found.map_or(if_unordered, |found| (found == order) == when), offset);
        Ok(())
    }

    fn calculate_into(&mut self, to: Register, operation: Operation, left: Register, right: Value) -> Result<()> {
        let result = self.calculate(operation, self.get(left), right)?;
        self.set(to, result);
        Ok(())
    }

    fn half(&self, pair: Value, index: usize) -> Result<Value> {
        match pair {
            Value::NIL if !self.store.data.dialect.has_false => Ok(pair),
            _ if pair.is_pair() => {
                let half = self.heap().half(pair, index);
                self.check_for_dangling().map(|()| half)
            }
            _ => Err(self.wrong_type("a pair", pair)),
        }
    }

    pub fn new_box(&mut self, content: Value) -> Value {
        self.heap_mut().object(ObjectKind::Box, &[content])
    }

    pub fn content(&self, variable: Value) -> Value {
        self.store.content(variable)
    }

    pub fn assign(&mut self, variable: Value, value: Value) {
        match CellId::from_value(variable) {
            Some(cell) => self.store.cells.set(cell, value),
            None => self.heap_mut().write(variable, 1, value),
        }
    }

    pub(super) fn checked_content(&mut self, variable: Value) -> Result<Value, Error> {
        match self.content(variable) {
            Value::UNASSIGNED => Err(self.no_value(variable)),
            value => Ok(value),
        }
    }

    fn read(&mut self, to: Register, variable: Value, checked: bool) -> Result<()> {
        let value = if checked { self.checked_content(variable)? } else { self.content(variable) };
        self.set(to, value);
        Ok(())
    }

    fn operator_in(&mut self, cell: CellId) -> Result<Value> {
        self.lasting.statistics.bindings_examined += 1;
        self.checked_content(cell.as_value())
    }

    fn captured(&self, index: u32) -> Value {
        self.heap().word(self.get(OWN_PROCEDURE), 1 + index as usize)
    }

    /// Makes a closure or a suspension from the `Capture` instructions that follow.
    fn make(&mut self, to: Register, mut header: Header) -> Result<()> {
        let is_closure = header.kind() == ObjectKind::Closure;
        let mut fields = std::mem::take(&mut self.scratch);
        fields.clear();
        fields.extend((!is_closure).then_some(Value::UNASSIGNED));
        while let Op::Capture { index, again } = self.store.program.ops[self.next + 1] {
            fields.push(if again { self.captured(index) } else { self.get(index) });
            self.next += 1;
        }
        if self.is_watching() {
            self.watched_fields(header, &mut fields);
            header = header.with_words(1 + fields.len());
        }
        let heap = self.heap_mut();
        let object = if is_closure { heap.closure(header, &fields) } else { heap.suspension(header, &fields) };
        self.set(to, object);
        self.scratch = fields;
        if self.is_watching() && !is_closure { self.watch_suspension(EventKind::Suspend, object) } else { Ok(()) }
    }

    /// Undoes the bindings that `frame` made, and goes back to its caller.
    pub(super) fn return_from(&mut self, frame: usize, result: Value) -> Result<(), Stop> {
        if self.is_watching() {
            self.watch_end(frame, result)?;
        }
        self.store.cells.unbind_frame(frame);
        let link = ReturnLink::from_word(std::mem::replace(&mut self.stack[frame], result));
        (self.frame, self.next) = (frame - link.distance, link.resume_at);
        self.depth = self.depth.wrapping_sub(1);
        Ok(())
    }
}
