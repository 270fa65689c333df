//! What an instruction names, and so keeps alive.

use super::Op;
use crate::data::Value;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Mention {
    /// An object, a symbol or a cell, among other values.
    Value(Value),
    /// The routine with an instruction at this address.
    Code(usize),
}

impl Op {
    pub(super) fn mentions(self) -> impl Iterator<Item = Mention> {
        let value = |value: Value| Some(Mention::Value(value));
        let mentions = match self {
            Op::Constant { value: constant, .. } => [value(constant), None],
            Op::JumpIfIs { constant, .. } => [value(constant.value()), None],
            Op::ReadCell { cell, .. }
            | Op::WriteCell { cell, .. }
            | Op::Rebind { cell, .. }
            | Op::CallCell { cell, .. }
            | Op::JumpIfSpent { ration: cell, .. }
            | Op::TailCallCell { cell, .. } => [value(cell.as_value()), None],
            Op::Extend { name, .. } => [value(Value::symbol(name)), None],
            Op::SearchChain { name, cell, .. } => [value(Value::symbol(name)), value(cell.as_value())],
            Op::Closure { header, .. } | Op::Suspend { header, .. } => [Some(Mention::Code(header.entry())), None],
            // They are listed, so that a new instruction cannot be forgotten here.
            Op::Move { .. }
            | Op::ReadCaptured { .. }
            | Op::ReadShared { .. }
            | Op::ReadElement { .. }
            | Op::ReadElementAt { .. }
            | Op::WriteElement { .. }
            | Op::WriteHalf { .. }
            | Op::NewBox { .. }
            | Op::ReadVariable { .. }
            | Op::WriteVariable { .. }
            | Op::Unbind { .. }
            | Op::Car { .. }
            | Op::Cdr { .. }
            | Op::Cons { .. }
            | Op::Add { .. }
            | Op::AddShort { .. }
            | Op::Subtract { .. }
            | Op::Multiply { .. }
            | Op::Divide { .. }
            | Op::Remainder { .. }
            | Op::Jump { .. }
            | Op::Repeat { .. }
            | Op::JumpIfSame { .. }
            | Op::JumpIfPair { .. }
            | Op::JumpIfEqual { .. }
            | Op::JumpIfLess { .. }
            | Op::JumpIfEqualShort { .. }
            | Op::JumpIfLessShort { .. }
            | Op::JumpIfGreaterShort { .. }
            | Op::Capture { .. }
            | Op::Force { .. }
            | Op::Speculate { .. }
            | Op::Call { .. }
            | Op::TailCall { .. }
            | Op::CallInGeneral { .. }
            | Op::CallPrimitive { .. }
            | Op::Return { .. }
            | Op::Settle
            | Op::Resume
            | Op::Land { .. }
            | Op::Fail { .. }
            | Op::Halt
            | Op::Note { .. } => [None, None],
        };
        mentions.into_iter().flatten()
    }

    /// The object that it holds as a constant.
    pub(super) fn object(&self) -> Option<Value> {
        match *self {
            Op::Constant { value, .. } if value.is_in_heap() => Some(value),
            _ => None,
        }
    }
}
