//! One routine's instructions as they are laid down, with its registers and jump targets.

use rustc_hash::FxHashMap;

use crate::code::{Label, Slot};
use crate::data::Symbol;
use crate::instructions::{FIRST_OPERAND, Offset, Op, Register, Site, Wanted};
use crate::source::Span;

/// Where the running routine has a slot, or the box of one that is boxed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seat {
    Register(Register),
    Captured(u32),
}

/// A place to jump to. Until the routine is finished, a jump holds this number where its offset will be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target(pub Offset);

#[derive(Debug, Default)]
pub(super) struct Assembly {
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
    /// Registers are handed out like a stack. This is the first free one.
    pub top: Register,
    pub widest: Register,
    pub seats: FxHashMap<Slot, Seat>,
    /// How many nested bindings are in force, which a jump out of them must undo.
    pub nested_bindings: u32,
    /// Each label's target, and the nested bindings in force there.
    pub labels: FxHashMap<Label, (Target, u32)>,
    /// The register of each loop's first variable. The others follow it.
    pub loops: FxHashMap<Label, Register>,
    /// The position that new instructions are given.
    pub span: Span,
    targets: Vec<usize>,
    /// The latest address that something jumps to.
    last_target: usize,
}

impl Assembly {
    pub fn new(span: Span) -> Assembly {
        Assembly { top: FIRST_OPERAND, widest: FIRST_OPERAND, span, ..Assembly::default() }
    }

    pub fn reserve(&mut self) -> Register {
        self.top += 1;
        self.widest = self.widest.max(self.top);
        self.top - 1
    }

    pub fn emit(&mut self, op: Op) {
        self.emit_named(op, None);
    }

    pub fn emit_named(&mut self, op: Op, name: Option<Symbol>) {
        self.ops.push(op);
        self.sites.push(Site::new(self.span, self.top, name));
    }

    /// Says how many values the latest instruction takes.
    pub fn want(&mut self, wanted: Wanted) {
        self.sites.last_mut().into_iter().for_each(|site| site.wanted = wanted);
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Op::Move { to, from });
        }
    }

    /// Moves a result out of a temporary register, if possible by having it computed into `to` in the first place.
    pub fn redirect(&mut self, to: Register, temporary: Register) {
        let is_straight_line = self.last_target < self.ops.len();
        match self.ops.last_mut().and_then(Op::destination) {
            Some(destination) if is_straight_line && *destination == temporary => *destination = to,
            _ => self.copy(to, temporary),
        }
    }

    /// Takes back the latest instruction, if all that it does is to fill a register whose content is not wanted.
    pub fn discard(&mut self, register: Register) {
        let is_idle =
            matches!(self.ops.last(), Some(&(Op::Constant { to, .. } | Op::Move { to, .. })) if to == register);
        if is_idle && self.last_target < self.ops.len() {
            self.ops.pop();
            self.sites.pop();
        }
    }

    pub fn new_target(&mut self) -> Target {
        self.targets.push(0);
        Target(self.targets.len() as Offset - 1)
    }

    pub fn land(&mut self, target: Target) {
        self.last_target = self.ops.len();
        self.targets[target.0 as usize] = self.ops.len();
    }

    pub fn jump(&mut self, target: Target) {
        self.emit(Op::Jump { offset: target.0 });
    }

    /// Turns targets into offsets.
    pub fn finish(&mut self) {
        for (address, op) in self.ops.iter_mut().enumerate() {
            if let Some(offset) = op.offset() {
                *offset = self.targets[*offset as usize] as Offset - (address as Offset + 1);
            }
        }
    }
}
