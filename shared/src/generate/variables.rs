//! Reading, writing and binding slots and cells.

use super::assembly::Seat;
use super::{Generator, Want, may_contain};
use crate::code::{Code, Node, Slot, Storage};
use crate::data::Symbol;
use crate::instructions::{Op, Register};

impl Generator<'_> {
    pub(super) fn seat(&self, slot: Slot) -> Seat {
        self.out.seats[&slot]
    }

    /// The slot whose seat holds exactly what `code` gives.
    fn seated_slot(&self, code: &Code) -> Option<Slot> {
        match &*code.node {
            Node::Read { storage: Storage::Slot(slot), .. } if !self.analysis.is_boxed(*slot) => Some(*slot),
            Node::Locate(Storage::Slot(slot)) => Some(*slot),
            Node::Locate(Storage::At(variable)) => self.seated_slot(variable),
            Node::Suspend { body, remembered } => self.stands_for_suspension(body, *remembered),
            Node::Speculate { suspension, .. } if self.needs_no_suspension(suspension) => self.seated_slot(suspension),
            _ => None,
        }
    }

    /// Whether `code` reads something that will be the same later.
    pub(super) fn is_unchanging(&self, code: &Code) -> bool {
        match &*code.node {
            Node::Force(inner) => self.is_unchanging(inner),
            Node::Locate(Storage::Slot(_)) => true,
            _ => self.seated_slot(code).is_some_and(|slot| self.analysis.never_changes(slot)),
        }
    }

    /// Only the routine that owns a register can assign it, so calls do not count.
    pub(super) fn assigns_nothing(&self, code: &Code) -> bool {
        !may_contain(code, |node| matches!(node, Node::Write { storage: Storage::Slot(_), .. }))
    }

    /// The register of the variable that `code` reads, if there is one. A suspension there may be forced on the spot.
    pub(super) fn in_register(&mut self, code: &Code) -> Option<Register> {
        let (read, forced) = match &*code.node {
            Node::Force(inner) => (inner, true),
            _ => (code, false),
        };
        let slot = self.seated_slot(read)?;
        let Seat::Register(register) = self.seat(slot) else { return None };
        if forced {
            if !self.unit.keeps_forced[slot.0] {
                return None;
            }
            self.within(code, |this| this.out.emit(Op::Force { to: register, from: register, base: this.out.top }));
        }
        Some(register)
    }

    /// A register with what is in the slot's seat: `spare`, unless the seat is itself a register.
    fn fetch(&mut self, slot: Slot, spare: Register) -> Register {
        match self.seat(slot) {
            Seat::Register(register) => register,
            Seat::Captured(index) => {
                self.out.emit(Op::ReadCaptured { to: spare, index });
                spare
            }
        }
    }

    pub(super) fn copy_seat(&mut self, slot: Slot, to: Register) {
        let from = self.fetch(slot, to);
        self.out.copy(to, from);
    }

    pub(super) fn read(&mut self, storage: &Storage, name: Option<Symbol>, is_operator: bool, to: Register) {
        let checked = name.is_some();
        let op = match storage {
            Storage::Slot(slot) if !self.analysis.is_boxed(*slot) => return self.copy_seat(*slot, to),
            _ if let Some(index) = self.captured_variable(storage) => Op::ReadShared { to, index, checked },
            Storage::Slot(slot) => Op::ReadVariable { to, variable: self.fetch(*slot, to), checked },
            Storage::Cell { cell, .. } => Op::ReadCell { to, cell: *cell, checked },
            Storage::At(variable) => Op::ReadVariable { to, variable: self.operand_in(variable, to), checked },
        };
        self.out.emit_named(op, name);
        self.out.sites.last_mut().into_iter().for_each(|site| site.is_operator = is_operator);
    }

    /// Where the running closure keeps this variable, if it does.
    fn captured_variable(&self, storage: &Storage) -> Option<u32> {
        let slot = match storage {
            Storage::Slot(slot) => *slot,
            Storage::At(variable) => self.seated_slot(variable)?,
            Storage::Cell { .. } => return None,
        };
        if let Seat::Captured(index) = self.seat(slot) { Some(index) } else { None }
    }

    pub(super) fn locate(&mut self, storage: &Storage, to: Register) {
        match storage {
            Storage::Slot(slot) => self.copy_seat(*slot, to),
            Storage::Cell { cell, .. } => self.constant(cell.as_value(), to),
            Storage::At(variable) => self.code(variable, Want::Into(to)),
        }
    }

    /// Gives a register with the value written.
    pub(super) fn write(&mut self, storage: &Storage, value: &Code) -> Register {
        if let Storage::Slot(slot) = storage
            && let (Seat::Register(to), false) = (self.seat(*slot), self.analysis.is_boxed(*slot))
        {
            self.overwrite(to, value);
            return to;
        }
        let from = self.operand(value);
        let op = match storage {
            Storage::Slot(slot) => {
                let spare = self.out.reserve();
                Op::WriteVariable { variable: self.fetch(*slot, spare), from }
            }
            Storage::Cell { cell, .. } => Op::WriteCell { cell: *cell, from },
            Storage::At(variable) => Op::WriteVariable { variable: self.operand(variable), from },
        };
        self.out.emit(op);
        from
    }

    /// Puts a value in a register whose old content the computation may still need.
    pub(super) fn overwrite(&mut self, to: Register, value: &Code) {
        self.within(value, |this| match this.in_register(value) {
            Some(from) => this.out.copy(to, from),
            None => {
                let temporary = this.push(value);
                this.out.redirect(to, temporary);
            }
        });
    }

    pub(super) fn let_(&mut self, slot: Slot, value: &Code) {
        let can_share = self.analysis.never_changes(slot) && self.is_unchanging(value);
        let shared = can_share.then(|| self.in_register(value)).flatten();
        let register = shared.unwrap_or_else(|| self.push(value));
        self.seat_in(slot, register);
    }

    /// Makes `register`, which holds the slot's first value, its seat.
    pub(super) fn seat_in(&mut self, slot: Slot, register: Register) {
        if self.analysis.is_boxed(slot) {
            self.out.emit(Op::NewBox { to: register, from: register });
        }
        self.out.seats.insert(slot, Seat::Register(register));
    }

    pub(super) fn needs_no_suspension(&self, code: &Code) -> bool {
        matches!(*code.node, Node::Suspend { .. }) && self.seated_slot(code).is_some()
    }

    /// A variable that never changes need not be suspended: reading it later would give just what it holds now.
    pub(super) fn stands_for_suspension(&self, body: &Code, remembered: bool) -> Option<Slot> {
        match *body.node {
            Node::Read { storage: Storage::Slot(slot), .. } if remembered && self.analysis.never_changes(slot) => {
                Some(slot)
            }
            _ => None,
        }
    }
}
