//! Which registers each instruction may still need, so that the collector can let go of the others.
//!
//! Without this, a variable that will never be read again, or a register that has been set aside but not yet written,
//! could keep all of a long lazy list alive.
//!
//! It is worked out only for the instructions at which a collection finds a frame, so a routine can be of any width.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{FIRST_OPERAND, Op, Register};

/// Of a routine's `registers`, those that may be read before they are next written, just before `ops[wanted]` runs.
pub(super) fn needed_at(ops: &[Op], registers: usize, wanted: usize) -> FixedBitSet {
    let none = FixedBitSet::with_capacity(registers);
    let (mut first_jump_to, mut at_loop_heads) = (FxHashMap::default(), FxHashMap::default());
    for (address, &op) in ops.iter().enumerate().rev() {
        match target(address, op) {
            Some(target) if target > address => _ = first_jump_to.insert(target, address),
            Some(target) => _ = at_loop_heads.insert(target, none.clone()),
            None => {}
        }
    }
    // A jump can come to a landing from anywhere in the code that it covers. Those stretches nest.
    let landings = ops.iter().enumerate().filter_map(|(address, &op)| match op {
        Op::Land { register, .. } => Some((address, target(address, op)?, register)),
        _ => None,
    });
    let around_wanted: Vec<_> = landings.filter(|&(start, end, _)| (start..end).contains(&wanted)).collect();
    // Only a loop can carry news backward past an instruction that has been visited, and so call for another sweep.
    let (mut found, mut has_news) = (none.clone(), true);
    while std::mem::take(&mut has_news) {
        let (mut needed, mut at_targets_ahead) = (none.clone(), FxHashMap::default());
        for (address, &op) in ops.iter().enumerate().rev() {
            if !goes_on(op) {
                needed.clear();
            }
            if let Some(target) = target(address, op) {
                needed.union_with(at_targets_ahead.get(&target).or(at_loop_heads.get(&target)).unwrap_or(&none));
                if first_jump_to.get(&target) == Some(&address) {
                    at_targets_ahead.remove(&target);
                }
            }
            step_back(&ops[address..], &mut needed);
            if first_jump_to.contains_key(&address) {
                at_targets_ahead.insert(address, needed.clone());
            }
            if let Some(known) = at_loop_heads.get_mut(&address) {
                has_news |= std::mem::replace(known, needed.clone()) != needed;
            }
            if address == wanted {
                found.clone_from(&needed);
                for (_, end, register) in &around_wanted {
                    let at_landing = at_targets_ahead.get(end).into_iter().flat_map(FixedBitSet::ones);
                    found.extend(at_landing.filter(|needed| *needed != *register as usize));
                }
            }
        }
    }
    found
}

/// Turns what is `needed` after the first of `ops` into what is needed before it.
fn step_back(ops: &[Op], needed: &mut FixedBitSet) {
    if let Some(register) = written(ops[0]) {
        needed.remove(register as usize);
    }
    let (singly, together) = read(ops[0]);
    // A closure's captures are read before its destination is written, though they come after it in the code.
    let captures =
        ops[1..].iter().take_while(|_| matches!(ops[0], Op::Closure { .. } | Op::Suspend { .. })).map_while(|op| {
            match *op {
                Op::Capture { index, again } => Some((!again).then_some(index)),
                _ => None,
            }
        });
    needed.extend(singly.into_iter().chain(captures).flatten().chain(together).map(|register| register as usize));
}

fn target(address: usize, mut op: Op) -> Option<usize> {
    op.offset().map(|offset| (address + 1).wrapping_add_signed(*offset as isize))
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
        | Op::ReadShared { .. }
        | Op::SearchChain { .. }
        | Op::Unbind { .. }
        | Op::JumpIfSpent { .. }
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
        | Op::ReadElementAt { vector: only, .. }
        | Op::Car { pair: only, .. }
        | Op::Cdr { pair: only, .. }
        | Op::AddShort { left: only, .. }
        | Op::JumpIfIs { value: only, .. }
        | Op::JumpIfPair { value: only, .. }
        | Op::JumpIfEqualShort { left: only, .. }
        | Op::JumpIfLessShort { left: only, .. }
        | Op::JumpIfGreaterShort { left: only, .. }
        | Op::Force { from: only, .. }
        | Op::Speculate { suspension: only, .. }
        | Op::Land { register: only, .. }
        | Op::Return { from: only } => ([Some(only), None], [none.clone(), none]),
        Op::WriteVariable { variable: left, from: right }
        | Op::Note { to: left, from: right, .. }
        | Op::Cons { car: left, cdr: right, .. }
        | Op::ReadElement { vector: left, index: right, .. }
        | Op::WriteHalf { pair: left, from: right, .. }
        | Op::Add { left, right, .. }
        | Op::Subtract { left, right, .. }
        | Op::Multiply { left, right, .. }
        | Op::Divide { left, right, .. }
        | Op::Remainder { left, right, .. }
        | Op::JumpIfSame { left, right, .. }
        | Op::JumpIfEqual { left, right, .. }
        | Op::JumpIfLess { left, right, .. } => ([Some(left), Some(right)], [none.clone(), none]),
        Op::WriteElement { vector, index, from, .. } => ([Some(vector), Some(index)], [run(from, 1), none]),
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
