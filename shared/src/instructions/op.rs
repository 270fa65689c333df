//! The machine's instructions.
//!
//! A running procedure has a window of registers on the stack. Register 0 holds its [`ReturnLink`], register 1 the
//! procedure itself, and its operands come next. A call opens a new window at the caller's register `base`, and the
//! result comes back in that same register.

use super::{CellId, Phase};
use crate::data::{Header, Symbol, Tag, Value};
use crate::forms::Landing;
use crate::library::{Operation, Shortcut};

pub(crate) type Register = u32;
/// The distance of a jump, from the instruction after it.
pub(crate) type Offset = i32;

pub(crate) const OWN_PROCEDURE: Register = 1;
pub(crate) const FIRST_OPERAND: Register = 2;

/// A value whose bits fit in half a word: a small integer, a symbol or a marker.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Short(i32);

impl Short {
    pub const NIL: Short = Short(Value::NIL.bits() as i32);
    pub const FALSE: Short = Short(Value::FALSE.bits() as i32);
    pub const ZERO: Short = Short(0);

    pub fn new(value: Value) -> Option<Short> {
        i32::try_from(value.bits() as i64).ok().filter(|_| !value.is_in_heap() && !value.is(Tag::Float)).map(Short)
    }

    pub fn value(self) -> Value {
        Value::from_bits(i64::from(self.0) as u64)
    }
}

/// A conditional jump is taken if its test comes out as `when`, and on not-a-number if `if_unordered`. A read that is `checked` fails on finding no value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Move {
        to: Register,
        from: Register,
    },
    Constant {
        to: Register,
        value: Value,
    },

    ReadCell {
        to: Register,
        cell: CellId,
        checked: bool,
    },
    WriteCell {
        cell: CellId,
        from: Register,
    },
    ReadCaptured {
        to: Register,
        index: u32,
    },
    /// Reads a variable that the running closure has captured.
    ReadShared {
        to: Register,
        index: u32,
        checked: bool,
    },
    NewBox {
        to: Register,
        from: Register,
    },
    /// A variable is a box, a value cell or a binding on the chain.
    ReadVariable {
        to: Register,
        variable: Register,
        checked: bool,
    },
    WriteVariable {
        variable: Register,
        from: Register,
    },

    /// Lasts until the frame returns, and so through its tail calls. If `nested`, until an `Unbind`.
    Rebind {
        cell: CellId,
        from: Register,
        nested: bool,
    },
    /// Rebinds the chain to one with a new binding in front.
    Extend {
        name: Symbol,
        from: Register,
        nested: bool,
    },
    /// Gives the variable: the name's first binding on the chain, or else the cell.
    SearchChain {
        to: Register,
        name: Symbol,
        cell: CellId,
    },
    Unbind {
        count: u32,
    },

    Car {
        to: Register,
        pair: Register,
    },
    Cdr {
        to: Register,
        pair: Register,
    },
    Cons {
        to: Register,
        car: Register,
        cdr: Register,
    },
    /// This and the next three stand for the primitive with the `number`, which does all but their common case.
    ReadElement {
        number: u16,
        to: Register,
        vector: Register,
        index: Register,
    },
    ReadElementAt {
        number: u16,
        to: Register,
        vector: Register,
        index: Short,
    },
    WriteElement {
        number: u16,
        vector: Register,
        index: Register,
        from: Register,
    },
    WriteHalf {
        number: u16,
        half: u8,
        pair: Register,
        from: Register,
    },
    Add {
        to: Register,
        left: Register,
        right: Register,
    },
    AddShort {
        to: Register,
        left: Register,
        right: Short,
    },
    Subtract {
        to: Register,
        left: Register,
        right: Register,
    },
    Multiply {
        to: Register,
        left: Register,
        right: Register,
    },
    Divide {
        operation: Operation,
        to: Register,
        left: Register,
        right: Register,
    },
    Remainder {
        to: Register,
        left: Register,
        right: Register,
    },

    Jump {
        offset: Offset,
    },
    /// A jump that counts as a step.
    Repeat {
        offset: Offset,
    },
    JumpIfIs {
        value: Register,
        constant: Short,
        when: bool,
        offset: Offset,
    },
    JumpIfSame {
        left: Register,
        right: Register,
        when: bool,
        offset: Offset,
    },
    JumpIfPair {
        value: Register,
        when: bool,
        offset: Offset,
    },
    JumpIfEqual {
        left: Register,
        right: Register,
        when: bool,
        if_unordered: bool,
        offset: Offset,
    },
    JumpIfLess {
        left: Register,
        right: Register,
        when: bool,
        if_unordered: bool,
        offset: Offset,
    },
    JumpIfEqualShort {
        left: Register,
        right: Short,
        when: bool,
        if_unordered: bool,
        offset: Offset,
    },
    JumpIfLessShort {
        left: Register,
        right: Short,
        when: bool,
        if_unordered: bool,
        offset: Offset,
    },
    JumpIfGreaterShort {
        left: Register,
        right: Short,
        when: bool,
        if_unordered: bool,
        offset: Offset,
    },

    /// A `Capture` follows for each value that it keeps.
    Closure {
        to: Register,
        header: Header,
    },
    /// A `Capture` follows for each value that it keeps.
    Suspend {
        to: Register,
        header: Header,
    },
    /// A register, or with `again` one of the running closure's own captured values. Never run by itself.
    Capture {
        index: u32,
        again: bool,
    },
    /// Registers from `base` up are free for running the suspension.
    Force {
        to: Register,
        from: Register,
        base: Register,
    },
    /// Likewise. It leaves the suspension in its register, with a result or without.
    Speculate {
        suspension: Register,
        base: Register,
        budget: u32,
    },

    /// With `designated`, the operator may be a symbol.
    Call {
        operator: Register,
        base: Register,
        count: u8,
        designated: bool,
    },
    CallCell {
        cell: CellId,
        base: Register,
        count: u8,
    },
    /// The first `kept` operands are already in place. The others start at `rest`.
    TailCall {
        operator: Register,
        rest: Register,
        count: u8,
        kept: u8,
        designated: bool,
    },
    TailCallCell {
        cell: CellId,
        rest: Register,
        count: u8,
        kept: u8,
    },
    /// A call with very many operands, or with variables among them. The operator is in its place in the new window.
    CallInGeneral {
        base: Register,
        count: u32,
        tail: bool,
        designated: bool,
    },
    CallPrimitive {
        shortcut: Option<Shortcut>,
        number: u32,
        base: Register,
        count: u32,
    },
    Return {
        from: Register,
    },

    /// Gives a suspension the result of its body.
    Settle,
    /// Goes on with the primitive that was waiting for a suspension.
    Resume,
    /// Makes a nested binding that says where a jump lands. The register has the tag, and there gets the value.
    Land {
        landing: Landing,
        register: Register,
        offset: Offset,
    },
    Fail {
        number: u32,
    },
    /// The stack is empty. Goes on with the frames that are in the heap, if there are any.
    Halt,
    /// In a skimmed run, leaves the watched code that follows if the ration in the cell is spent. Or else takes from it.
    JumpIfSpent {
        ration: CellId,
        offset: Offset,
    },
    /// Reports an event of a watched run. It reads both registers.
    Note {
        number: u32,
        phase: Phase,
        to: Register,
        from: Register,
    },
}

impl Op {
    /// The register that it writes, if that is the last thing it does and any other would serve.
    pub fn destination(&mut self) -> Option<&mut Register> {
        match self {
            Op::Move { to, .. }
            | Op::Constant { to, .. }
            | Op::ReadCell { to, .. }
            | Op::ReadCaptured { to, .. }
            | Op::ReadShared { to, .. }
            | Op::ReadElement { to, .. }
            | Op::ReadElementAt { to, .. }
            | Op::SearchChain { to, .. }
            | Op::ReadVariable { to, .. }
            | Op::Car { to, .. }
            | Op::Cdr { to, .. }
            | Op::Cons { to, .. }
            | Op::Add { to, .. }
            | Op::AddShort { to, .. }
            | Op::Subtract { to, .. }
            | Op::Multiply { to, .. }
            | Op::Divide { to, .. }
            | Op::Remainder { to, .. }
            | Op::Force { to, .. } => Some(to),
            _ => None,
        }
    }

    pub fn offset(&mut self) -> Option<&mut Offset> {
        match self {
            Op::Jump { offset }
            | Op::Repeat { offset }
            | Op::Land { offset, .. }
            | Op::JumpIfSpent { offset, .. }
            | Op::JumpIfIs { offset, .. }
            | Op::JumpIfSame { offset, .. }
            | Op::JumpIfPair { offset, .. }
            | Op::JumpIfEqual { offset, .. }
            | Op::JumpIfLess { offset, .. }
            | Op::JumpIfEqualShort { offset, .. }
            | Op::JumpIfLessShort { offset, .. }
            | Op::JumpIfGreaterShort { offset, .. } => Some(offset),
            _ => None,
        }
    }
}

/// The way back to a caller: where it goes on, and how far down the stack its window is.
///
/// It is stored as an integer, so the collector can treat the whole stack as values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ReturnLink {
    pub resume_at: usize,
    pub distance: usize,
}

impl ReturnLink {
    pub fn word(self) -> Value {
        Value::from_bits((self.resume_at as u64) << 32 | Value::count(self.distance).bits())
    }

    pub fn from_word(word: Value) -> ReturnLink {
        ReturnLink {
            resume_at: (word.bits() >> 32) as usize,
            distance: Value::from_bits(word.bits() & 0xffff_ffff).address(),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_instruction_is_two_words() {
        assert_eq!(size_of::<super::Op>(), 16);
    }
}
