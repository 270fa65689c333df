//! Procedures and suspensions: each has a routine, and an instruction that makes an object for it.

use super::assembly::{Assembly, Seat};
use super::{Generator, Want};
use crate::code::{Code, Procedure, Slot};
use crate::data::{Header, ObjectKind};
use crate::instructions::{Captured, OWN_PROCEDURE, Op, Recipe, Register, Routine};
use crate::library::Arity;

impl Generator<'_> {
    pub(super) fn closure(&mut self, procedure: &Procedure, to: Register) {
        let captures = self.analysis.take_captures(&procedure.body);
        let header = self.procedure_routine(procedure, &captures);
        self.make(Op::Closure { to, header }, &captures);
    }

    pub(super) fn procedure_routine(&mut self, procedure: &Procedure, captures: &[Slot]) -> Header {
        let Procedure { title, arity, takes_variables, keeps_scope, is_operand, signature, .. } = *procedure;
        let is_top_level = std::ptr::eq(procedure, &self.unit.procedure) && arity == Arity::exactly(0);
        let routine = Routine {
            title,
            span: self.out.span,
            arity,
            takes_variables,
            keeps_scope,
            is_suspension: false,
            is_top_level,
            is_operand,
            signature,
            captures: captures.len(),
        };
        let entry = self.routine(routine, &procedure.body, |this| {
            this.out.seats.extend(captures.iter().zip(0..).map(|(&slot, index)| (slot, Seat::Captured(index))));
            let registers: Vec<Register> = procedure.parameters.iter().map(|_| this.out.reserve()).collect();
            for (&slot, register) in procedure.parameters.iter().zip(registers) {
                this.seat_in(slot, register);
            }
            match procedure.own {
                Some(slot) if this.analysis.never_changes(slot) => this.seat_in(slot, OWN_PROCEDURE),
                // The machine finds captured values through the procedure, so an assignment must go to a copy.
                Some(slot) => {
                    let copy = this.out.reserve();
                    this.out.copy(copy, OWN_PROCEDURE);
                    this.seat_in(slot, copy);
                }
                None => {}
            }
        });
        self.keep_recipe(entry, &procedure.body, captures);
        let arity = Header::arity_of(arity.required, arity.optional, arity.rest);
        self.header(ObjectKind::Closure, 1 + captures.len()).with_code(entry, arity)
    }

    /// A suspension's captured values arrive in registers, like operands.
    pub(super) fn suspend(&mut self, body: &Code, remembered: bool, to: Register) {
        if let Some(slot) = self.stands_for_suspension(body, remembered) {
            return self.copy_seat(slot, to);
        }
        let captures = self.analysis.take_captures(body);
        let routine = Routine {
            title: None,
            span: self.out.span,
            arity: Arity::exactly(0),
            takes_variables: false,
            keeps_scope: true,
            is_suspension: true,
            is_top_level: false,
            is_operand: false,
            signature: None,
            captures: captures.len(),
        };
        let entry = self.routine(routine, body, |this| {
            for &slot in &captures {
                let register = this.out.reserve();
                this.out.seats.insert(slot, Seat::Register(register));
            }
        });
        self.keep_recipe(entry, body, &captures);
        let kind = if remembered { ObjectKind::Suspension } else { ObjectKind::Repeated };
        let header = self.header(kind, 2 + captures.len()).with_code(entry, 0);
        self.make(Op::Suspend { to, header }, &captures);
    }

    fn routine(&mut self, routine: Routine, body: &Code, prologue: impl FnOnce(&mut Self)) -> usize {
        let outer = std::mem::replace(&mut self.out, Assembly::new(routine.span));
        prologue(self);
        self.code(body, Want::Tail);
        let mut inner = std::mem::replace(&mut self.out, outer);
        inner.finish();
        let entry = self.store.program.add(routine, &inner.ops, &inner.sites, inner.widest as usize);
        self.too_large |= entry + inner.ops.len() > Header::MAX_ENTRY;
        entry
    }

    fn keep_recipe(&mut self, entry: usize, body: &Code, captures: &[Slot]) {
        let Some(((form, mould), (slots, circumstances))) = body.source.clone().zip(self.unit.recipes.as_ref()) else {
            return;
        };
        let captures = captures.iter().map(|slot| match *slots.get(slot)? {
            Captured::Binding { name, is_implicit, is_shared } => {
                Some(Captured::Binding { name, is_implicit, is_shared: is_shared || self.analysis.is_boxed(*slot) })
            }
            chain => Some(chain),
        });
        let recipe = Recipe { form, mould, captures: captures.collect(), circumstances: circumstances.clone() };
        self.store.program.add_recipe(entry, recipe);
    }

    fn header(&mut self, kind: ObjectKind, words: usize) -> Header {
        self.too_large |= words + 3 > Header::MAX_WORDS;
        Header::new(kind, words)
    }

    fn make(&mut self, op: Op, captures: &[Slot]) {
        self.out.emit(op);
        for &slot in captures {
            self.out.emit(match self.seat(slot) {
                Seat::Register(index) => Op::Capture { index, again: false },
                Seat::Captured(index) => Op::Capture { index, again: true },
            });
        }
    }
}
