//! The fast loop's way into a procedure that has optional parameters, or one for the rest of its operands.

use super::unchecked::Cursor;
use crate::data::{Header, Tag, Value};

/// Whether the procedure takes `count` operands, and `room` words are enough for the list of the last ones.
#[inline(never)]
pub(super) fn can_fit(header: Header, count: u8, room: usize) -> bool {
    header.flexible_arity().is_some_and(|(required, named, takes_rest)| {
        count >= required && (count <= named || (takes_rest && 2 * usize::from(count - named) <= room))
    })
}

/// Marks missing operands, and gathers extra ones into a list at `free`. Gives the next free address.
#[inline(never)]
pub(super) fn fit(header: Header, operands: Cursor<Value>, count: u8, heap: Cursor<Value>, mut free: usize) -> usize {
    let (_, named, takes_rest) = header.flexible_arity().unwrap_or_default();
    (count..named).for_each(|missing| operands.set(missing.into(), Value::UNASSIGNED));
    if takes_rest {
        let rest = (named..count).rfold(Value::NIL, |rest, extra| {
            heap.set(free, operands.get(extra.into()));
            heap.set(free + 1, rest);
            free += 2;
            Value::pointer(Tag::Pair, free - 2)
        });
        operands.set(named.into(), rest);
    }
    free
}
