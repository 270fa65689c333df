//! Calls of procedures.

use super::assembly::Seat;
use super::{Generator, Want, may_contain};
use crate::code::{Code, Manner, Node, Storage};
use crate::data::{Header, Symbol};
use crate::instructions::{CellId, FIRST_OPERAND, Op, Register, Wanted};

/// Where a call finds its operator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Callee {
    Register(Register),
    Cell(CellId, Option<Symbol>),
}

impl Generator<'_> {
    pub(super) fn call(&mut self, operator: &Code, operands: &[Code], manner: Manner, want: Want, wanted: Wanted) {
        let (tail, designated) = (want == Want::Tail && manner != Manner::Visible, manner == Manner::Designated);
        let count =
            u8::try_from(operands.len()).ok().filter(|&count| count < Header::FLEXIBLE && !self.unit.passes_variables);
        if let Some(count) = count.filter(|_| tail) {
            return self.tail_call(operator, operands, count, designated);
        }
        let base = match want {
            Want::Into(to) => to,
            Want::Tail | Want::Effect => self.out.reserve(),
        };
        let own = self.out.reserve();
        let callee = count.and_then(|_| self.known_callee(operator, operands, designated)).unwrap_or_else(|| {
            self.code(operator, Want::Into(own));
            Callee::Register(own)
        });
        operands.iter().for_each(|operand| _ = self.push(operand));
        match (count, callee) {
            (Some(count), Callee::Cell(cell, name)) => self.out.emit_named(Op::CallCell { cell, base, count }, name),
            (Some(count), Callee::Register(register)) => {
                self.out.emit_named(Op::Call { operator: register, base, count, designated }, written_name(operator));
            }
            (None, _) => {
                let op = Op::CallInGeneral { base, count: operands.len() as u32, tail, designated };
                self.out.emit_named(op, written_name(operator));
            }
        }
        self.out.want(wanted);
        self.out.top = base + 1;
        self.deliver(base, want);
    }

    /// The operator is evaluated first. It can be left where it is if it is sure to be there, unchanged, afterwards.
    fn known_callee(&mut self, operator: &Code, operands: &[Code], designated: bool) -> Option<Callee> {
        // An operand that returns twice may do so after the name has been defined again.
        let may_return_twice =
            |operand: &Code| may_contain(operand, |node| matches!(node, Node::Call { .. } | Node::Force(_)));
        if let Node::Read { storage: Storage::Cell { cell, steady: true }, name, .. } = *operator.node
            && self.store.cells.will_have_value(cell)
            && !designated
            && !(self.unit.may_reenter && operands.iter().any(may_return_twice))
        {
            return Some(Callee::Cell(cell, name));
        }
        self.is_unchanging(operator).then(|| self.in_register(operator)).flatten().map(Callee::Register)
    }

    fn tail_call(&mut self, operator: &Code, operands: &[Code], count: u8, designated: bool) {
        let in_use = self.out.top;
        let callee =
            self.known_callee(operator, operands, designated).unwrap_or_else(|| Callee::Register(self.push(operator)));

        // An operand goes straight to its final register, if nothing still to come needs what is there.
        let mut kept = 0;
        for (to, operand) in (FIRST_OPERAND..in_use).zip(operands).take(8) {
            let stays = self.reads_only(operand, to);
            let later = &operands[usize::from(kept) + 1..];
            let is_needed = callee == Callee::Register(to) || later.iter().any(|later| self.may_use(later, to));
            if is_needed && !stays {
                break;
            }
            self.overwrite(to, operand);
            kept += 1;
        }
        let rest = self.out.top;
        operands[usize::from(kept)..].iter().for_each(|operand| _ = self.push(operand));
        match callee {
            Callee::Cell(cell, name) => self.out.emit_named(Op::TailCallCell { cell, rest, count, kept }, name),
            Callee::Register(register) => {
                let op = Op::TailCall { operator: register, rest, count, kept, designated };
                self.out.emit_named(op, written_name(operator));
            }
        }
    }

    /// Whether `code` gives what is in `register`, and will go on doing so.
    pub(super) fn reads_only(&mut self, code: &Code, register: Register) -> bool {
        !matches!(*code.node, Node::Force(_)) && self.is_unchanging(code) && self.in_register(code) == Some(register)
    }

    pub(super) fn may_use(&self, code: &Code, register: Register) -> bool {
        may_contain(code, |node| match node {
            Node::Read { storage: Storage::Slot(slot), .. }
            | Node::Write { storage: Storage::Slot(slot), .. }
            | Node::Locate(Storage::Slot(slot)) => self.out.seats.get(slot) == Some(&Seat::Register(register)),
            Node::Go(_) => true,
            _ => false,
        })
    }
}

fn written_name(operator: &Code) -> Option<Symbol> {
    match &*operator.node {
        Node::Read { name, .. } => *name,
        Node::Force(inner) => written_name(inner),
        _ => None,
    }
}
