//! Which registers each instruction may still need, so that the collector can let go of the others.
//!
//! Without this, a variable that will never be read again, or a register that has been set aside but not yet written,
//! could keep all of a long lazy list alive.

use std::ops::Range;

use crate::instructions::{FIRST_OPERAND, Op, Register, Registers, Site};

/// Fills in [`Site::needed`].
pub(crate) fn find_needed(ops: &[Op], sites: &mut [Site]) {
    // Only a loop can carry news backward past an instruction that has been visited.
    let has_loop = ops.iter().any(|op| matches!(op, Op::Repeat { .. }));
    while sweep_backward(ops, sites) && has_loop {}
}

/// Says whether anything changed.
fn sweep_backward(ops: &[Op], sites: &mut [Site]) -> bool {
    let mut changed = false;
    for (address, &op) in ops.iter().enumerate().rev() {
        let needed_at = |address: usize| sites.get(address).map_or(Registers::NONE, |site| site.needed);
        let mut jump = op;
        let on_jumping = jump.offset().map(|offset| needed_at((address + 1).wrapping_add_signed(*offset as isize)));
        let mut needed = on_jumping.unwrap_or(Registers::NONE);
        if goes_on(op) {
            needed = needed.union(needed_at(address + 1));
        }
        if let Some(register) = written(op) {
            needed = needed.without(register);
        }
        let (singly, together) = read(op);
        // A closure's captures are read before its destination is written, though they come after it in the code.
        let captures = ops[address + 1..]
            .iter()
            .take_while(|_| matches!(op, Op::Closure { .. } | Op::Suspend { .. }))
            .map_while(|op| match *op {
                Op::Capture { index, again } => Some((!again).then_some(index)),
                _ => None,
            });
        needed = singly.into_iter().chain(captures).flatten().chain(together).fold(needed, Registers::with);
        changed |= std::mem::replace(&mut sites[address].needed, needed) != needed;
    }
    changed
}

fn goes_on(op: Op) -> bool {
    !matches!(
        op,
        Op::Jump { .. }
            | Op::Repeat { .. }
            | Op::Return { .. }
            | Op::TailCall { .. }
            | Op::TailCallCell { .. }
            | Op::CallInGeneral { tail: true, .. }
            | Op::Fail { .. }
    )
}

fn written(mut op: Op) -> Option<Register> {
    match op {
        Op::NewBox { to, .. } | Op::Note { to, .. } | Op::Closure { to, .. } | Op::Suspend { to, .. } => Some(to),
        Op::Call { base, .. }
        | Op::CallCell { base, .. }
        | Op::CallInGeneral { base, .. }
        | Op::CallPrimitive { base, .. } => Some(base),
        _ => op.destination().copied(),
    }
}

/// The registers that `op` reads: up to two single ones, and a run.
fn read(op: Op) -> ([Option<Register>; 2], impl Iterator<Item = Register>) {
    let run = |first: Register, count: u32| first..first + count;
    let none: Range<Register> = 0..0;
    let (singly, runs) = match op {
        Op::Constant { .. }
        | Op::ReadCell { .. }
        | Op::ReadCaptured { .. }
        | Op::SearchChain { .. }
        | Op::Unbind { .. }
        | Op::Jump { .. }
        | Op::Repeat { .. }
        | Op::Closure { .. }
        | Op::Suspend { .. }
        | Op::Capture { .. }
        | Op::Settle
        | Op::Resume
        | Op::Fail { .. }
        | Op::Halt => ([None, None], [none.clone(), none]),
        Op::Move { from: only, .. }
        | Op::WriteCell { from: only, .. }
        | Op::NewBox { from: only, .. }
        | Op::ReadVariable { variable: only, .. }
        | Op::Rebind { from: only, .. }
        | Op::Extend { from: only, .. }
        | Op::Car { pair: only, .. }
        | Op::Cdr { pair: only, .. }
        | Op::AddShort { left: only, .. }
        | Op::JumpIfIs { value: only, .. }
        | Op::JumpIfPair { value: only, .. }
        | Op::JumpIfEqualShort { left: only, .. }
        | Op::JumpIfLessShort { left: only, .. }
        | Op::JumpIfGreaterShort { left: only, .. }
        | Op::Force { from: only, .. }
        | Op::Return { from: only } => ([Some(only), None], [none.clone(), none]),
        Op::WriteVariable { variable: left, from: right }
        | Op::Note { to: left, from: right, .. }
        | Op::Cons { car: left, cdr: right, .. }
        | Op::Add { left, right, .. }
        | Op::Subtract { left, right, .. }
        | Op::Multiply { left, right, .. }
        | Op::Divide { left, right, .. }
        | Op::Remainder { left, right, .. }
        | Op::JumpIfSame { left, right, .. }
        | Op::JumpIfEqual { left, right, .. }
        | Op::JumpIfLess { left, right, .. } => ([Some(left), Some(right)], [none.clone(), none]),
        Op::Call { operator, base, count, .. } => {
            ([Some(operator), None], [run(base + FIRST_OPERAND, count.into()), none])
        }
        Op::CallCell { base, count, .. } => ([None, None], [run(base + FIRST_OPERAND, count.into()), none]),
        Op::CallInGeneral { base, count, .. } => ([None, None], [run(base + 1, count + 1), none]),
        Op::CallPrimitive { base, count, .. } => ([None, None], [run(base + FIRST_OPERAND, count), none]),
        Op::TailCall { operator, rest, count, kept, .. } => {
            ([Some(operator), None], [run(FIRST_OPERAND, kept.into()), run(rest, (count - kept).into())])
        }
        Op::TailCallCell { rest, count, kept, .. } => {
            ([None, None], [run(FIRST_OPERAND, kept.into()), run(rest, (count - kept).into())])
        }
    };
    (singly, runs.into_iter().flatten())
}
