//! `equal` for small trees. That takes no steps, whether the fast loop asks or the primitive.

use crate::data::{Tag, Value};

/// The most pairs that are compared. It bounds the recursion too.
const MOST_PAIRS: u32 = 200;

/// `None` if the trees are too large, hold a suspension, or have two leaves that `leaves` cannot judge.
#[inline]
pub(crate) fn glance(
    left: Value,
    right: Value,
    halves: &impl Fn(Value) -> (Value, Value),
    leaves: &impl Fn(Value, Value) -> Option<bool>,
) -> Option<bool> {
    compare(left, right, &mut { MOST_PAIRS }, halves, leaves)
}

#[inline]
fn compare(
    left: Value,
    right: Value,
    pairs_left: &mut u32,
    halves: &impl Fn(Value) -> (Value, Value),
    leaves: &impl Fn(Value, Value) -> Option<bool>,
) -> Option<bool> {
    match (left.tag(), right.tag()) {
        (Tag::Pair, Tag::Pair) => compare_lists(left, right, pairs_left, halves, leaves),
        (Tag::Suspension, _) | (_, Tag::Suspension) => None,
        _ => leaves(left, right),
    }
}

#[inline(never)]
fn compare_lists(
    mut left: Value,
    mut right: Value,
    pairs_left: &mut u32,
    halves: &impl Fn(Value) -> (Value, Value),
    leaves: &impl Fn(Value, Value) -> Option<bool>,
) -> Option<bool> {
    while left.is_pair() && right.is_pair() {
        *pairs_left = pairs_left.checked_sub(1)?;
        let ((left_car, left_cdr), (right_car, right_cdr)) = (halves(left), halves(right));
        if !compare(left_car, right_car, pairs_left, halves, leaves)? {
            return Some(false);
        }
        (left, right) = (left_cdr, right_cdr);
    }
    compare(left, right, pairs_left, halves, leaves)
}
