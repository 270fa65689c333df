//! The fast loop: the common case of the common instructions, without bounds checks.
//!
//! It calls nothing that can fail. At any instruction that it cannot finish it stops, having changed nothing, and
//! [`Machine::step`] takes over. So it adds no meaning of its own, and the tests hold it to a run without it.

use super::Machine;
use super::chain::SHORT_SEARCH;
use super::fitting::{can_fit, fit};
use super::shortcut::Means;
use super::unchecked::{Cursor, cell_value, copy};
use crate::data::{Header, ObjectKind, Symbol, Tag, Value};
use crate::instructions::{CellId, FIRST_OPERAND, OWN_PROCEDURE, Op, ReturnLink, stub};
use crate::library::Operation;

/// Two values as tagged integers, if both are.
fn integers(left: Value, right: Value) -> Option<(i64, i64)> {
    Value::from_bits(left.bits() | right.bits()).is(Tag::Integer).then_some((left.bits() as i64, right.bits() as i64))
}

/// Two values as floats, if one is a float and the other loses nothing by it.
#[inline(always)]
fn floats(left: Value, right: Value) -> Option<(f64, f64)> {
    if Value::from_bits(left.bits() & right.bits()).is(Tag::Float) {
        return left.as_unboxed().zip(right.as_unboxed());
    }
    let widened = |value: Value| Some(f64::from(i32::try_from(value.as_small()?).ok()?));
    left.as_unboxed().map_or_else(|| widened(left).zip(right.as_unboxed()), |left| Some((left, widened(right)?)))
}

/// Whether two values are one, unless that depends on what numbers they are.
#[inline(always)]
pub(super) fn same(heap: Cursor<Value>, left: Value, right: Value) -> Option<bool> {
    let may_be_number = || {
        let kind = || Header::from_word(heap.object(left, Tag::Object).get(0)).kind();
        left.is(Tag::Float) || (left.is(Tag::Object) && matches!(kind(), ObjectKind::Float | ObjectKind::Blob))
    };
    let are_of_one_tag = Value::from_bits(left.bits() ^ right.bits()).is(Tag::Integer);
    (left == right || !are_of_one_tag || !may_be_number()).then_some(left == right)
}

/// The binding of `name` on the chain between `link` and `end`, or that there is none, if a few steps settle it.
#[inline(always)]
fn search_briefly(heap: Cursor<Value>, mut link: Value, end: Value, name: Symbol) -> Option<Option<Value>> {
    for _ in 0..SHORT_SEARCH {
        if link == end || link.is_nil() {
            return Some(None);
        }
        let binding =
            link.is_pair().then(|| heap.object(link, Tag::Pair).get(0)).filter(|binding| binding.is_pair())?;
        if heap.object(binding, Tag::Pair).get(0) == Value::symbol(name) {
            return Some(Some(binding));
        }
        link = heap.object(link, Tag::Pair).get(1);
    }
    None
}

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn run_fast(&mut self) {
        let stack_limit = self.stack_limit();
        let (store, stack) = (&mut *self.store, Cursor::new(&mut self.stack));
        let (cells, code) = (&mut store.cells, Cursor::new(&mut store.program.ops));
        let (mut free, free_end) = (store.data.heap.run.start, store.data.heap.unwatched_end());
        let heap = Cursor::new(&mut store.data.heap.words);
        let (mut next, mut frame, mut fuel) = (code.after(self.next), stack.after(self.frame), self.meter.fuel);
        let stack_limit = stack.after(stack_limit).at;

        'run: loop {
            macro_rules! require {
                ($condition:expr) => {
                    if !$condition {
                        std::hint::cold_path();
                        break 'run;
                    }
                };
            }
            macro_rules! get {
                ($register:expr) => {
                    frame.get($register as usize)
                };
            }
            macro_rules! put {
                ($register:expr, $value:expr) => {{
                    frame.set($register as usize, $value);
                    next = next.after(1);
                    // Left alone, the compiler would merge these endings, and most instructions would jump to theirs.
                    std::hint::black_box(());
                }};
            }
            macro_rules! jump_if {
                ($taken:expr, $offset:expr) => {
                    if $taken {
                        // As a conditional move, the test would hold up the fetching of the next instruction.
                        std::hint::black_box(());
                        next = next.moved(1 + $offset as isize);
                    } else {
                        next = next.after(1);
                    }
                };
            }
            macro_rules! calculate {
                ($to:expr, $left:expr, $right:expr, $on_integers:expr, $on_floats:tt) => {{
                    let (left, right) = (get!($left), $right);
                    if let Some(both) = integers(left, right) {
                        let result: Option<i64> = Some(both).and_then($on_integers);
                        require!(result.is_some());
                        put!($to, Value::from_bits(result.unwrap_or_default() as u64));
                    } else {
                        let result = floats(left, right).map(|(left, right)| left $on_floats right);
                        let result = result.filter(|result| result.is_finite()).and_then(Value::unboxed);
                        require!(result.is_some());
                        put!($to, result.unwrap_or(Value::ZERO));
                    }
                }};
            }
            macro_rules! compare {
                ($left:expr, $order:tt, $right:expr, $when:expr, $offset:expr) => {{
                    let (left, right) = (get!($left), $right);
                    if let Some((left, right)) = integers(left, right) {
                        jump_if!((left $order right) == $when, $offset);
                    } else {
                        let both = floats(left, right).filter(|(left, right)| left.partial_cmp(right).is_some());
                        require!(both.is_some());
                        jump_if!(both.is_some_and(|(left, right)| left $order right) == $when, $offset);
                    }
                }};
            }
            macro_rules! read_variable {
                ($to:expr, $variable:expr, $checked:expr) => {{
                    let variable = $variable;
                    let value = CellId::from_value(variable)
                        .map_or_else(|| heap.get(variable.address() + 1), |cell| cell_value(cells, cell));
                    require!(value != Value::UNASSIGNED || !$checked);
                    put!($to, value);
                }};
            }
            /// Gives the word of a vector that holds the element.
            macro_rules! element {
                ($vector:expr, $index:expr) => {{
                    let (vector, index) = (get!($vector), $index);
                    require!(vector.is(Tag::Object) && index.is(Tag::Integer));
                    let words = heap.object(vector, Tag::Object);
                    let header = Header::from_word(words.get(0));
                    require!(header.is(ObjectKind::Vector) && index.as_tally() + 1 < header.long_words() as u64);
                    words.after(1 + index.address())
                }};
            }
            /// Gives the new object and its words.
            macro_rules! allocate {
                ($tag:expr, $words:expr) => {{
                    let end = free + ($words + 1 & !1);
                    require!(end <= free_end);
                    let address = std::mem::replace(&mut free, end);
                    (Value::pointer($tag, address), heap.after(address))
                }};
            }
            /// Fills the words from `$first` on as the `Capture` instructions say.
            macro_rules! capture {
                ($words:expr, $first:expr, $header:expr) => {
                    for field in $first..$header.words() {
                        next = next.after(1);
                        if let Op::Capture { index, again } = *next.peek() {
                            let from =
                                if again { heap.object(get!(OWN_PROCEDURE), Tag::Closure).after(1) } else { frame };
                            $words.set(field, from.get(index as usize));
                        }
                    }
                };
            }
            /// Takes the step, puts the operands in the `$window` by `$place`, and gives the address of the closure's code.
            macro_rules! entry {
                ($procedure:expr, $count:expr, $window:expr, $place:expr) => {{
                    require!($procedure.is(Tag::Closure) && fuel > 0);
                    let header = Header::from_word(heap.object($procedure, Tag::Closure).get(0));
                    if header.arity() == $count {
                        $place;
                    } else {
                        std::hint::cold_path();
                        require!(can_fit(header, $count, free_end.saturating_sub(free)));
                        $place;
                        free = fit(header, $window.after(FIRST_OPERAND as usize), $count, heap, free);
                    }
                    fuel -= 1;
                    code.after(header.entry())
                }};
            }
            macro_rules! call {
                ($procedure:expr, $base:expr, $count:expr) => {{
                    let (procedure, callee) = ($procedure, frame.after($base as usize));
                    require!(callee.at < stack_limit);
                    let entry = entry!(procedure, $count, callee, {});
                    callee.set(0, ReturnLink { resume_at: next.index_from(code) + 1, distance: $base as usize }.word());
                    callee.set(OWN_PROCEDURE as usize, procedure);
                    (frame, next) = (callee, entry);
                }};
            }
            macro_rules! tail_call {
                ($procedure:expr, $rest:expr, $count:expr, $kept:expr) => {{
                    let (procedure, to) = ($procedure, frame.after(FIRST_OPERAND as usize + usize::from($kept)));
                    let from = frame.after($rest as usize);
                    next = entry!(procedure, $count, frame, copy(from, to, usize::from($count - $kept)));
                    frame.set(OWN_PROCEDURE as usize, procedure);
                }};
            }
            macro_rules! go_back {
                () => {{
                    let link = ReturnLink::from_word(frame.get(0));
                    (frame, next) = (frame.moved(-(link.distance as isize)), code.after(link.resume_at));
                }};
            }

            match *next.peek() {
                Op::Move { to, from } => put!(to, get!(from)),
                Op::Constant { to, value } => put!(to, value),

                Op::ReadCell { to, cell, checked } => {
                    let value = cell_value(cells, cell);
                    require!(value != Value::UNASSIGNED || !checked);
                    put!(to, value);
                }
                Op::WriteCell { cell, from } => {
                    cells.set(cell, get!(from));
                    next = next.after(1);
                }
                Op::ReadCaptured { to, index } => {
                    put!(to, heap.object(get!(OWN_PROCEDURE), Tag::Closure).get(1 + index as usize));
                }
                Op::ReadShared { to, index, checked } => {
                    read_variable!(to, heap.object(get!(OWN_PROCEDURE), Tag::Closure).get(1 + index as usize), checked)
                }
                Op::NewBox { to, from } => {
                    let (variable, words) = allocate!(Tag::Object, 2);
                    words.set(0, Header::new(ObjectKind::Box, 2).word());
                    words.set(1, get!(from));
                    put!(to, variable);
                }
                Op::ReadVariable { to, variable, checked } => read_variable!(to, get!(variable), checked),
                Op::WriteVariable { variable, from } => {
                    require!(!get!(variable).is(Tag::Immediate));
                    heap.set(get!(variable).address() + 1, get!(from));
                    next = next.after(1);
                }
                Op::Rebind { cell, from, nested } => {
                    cells.rebind(cell, get!(from), frame.index_from(stack), nested);
                    next = next.after(1);
                }
                Op::Extend { name, from, nested } => {
                    let (chain, index) = (cell_value(cells, CellId::CHAIN), frame.index_from(stack));
                    let inherited = cells.value_before(CellId::CHAIN, index).filter(|_| !nested);
                    require!(
                        inherited.is_none_or(|inherited| search_briefly(heap, chain, inherited, name) == Some(None))
                    );
                    let (binding, words) = allocate!(Tag::Pair, 4);
                    for (field, value) in [Value::symbol(name), get!(from), binding, chain].into_iter().enumerate() {
                        words.set(field, value);
                    }
                    cells.rebind(CellId::CHAIN, Value::pointer(Tag::Pair, binding.address() + 2), index, nested);
                    next = next.after(1);
                }
                Op::SearchChain { to, name, cell } => {
                    let found = search_briefly(heap, cell_value(cells, CellId::CHAIN), Value::NIL, name);
                    require!(found.is_some());
                    put!(to, found.flatten().unwrap_or(cell.as_value()));
                }
                Op::Unbind { count } => {
                    require!(cells.loose() >= count as usize);
                    (0..count).for_each(|_| cells.unbind_one());
                    next = next.after(1);
                }

                Op::Car { to, pair } => {
                    require!(get!(pair).is_pair());
                    put!(to, heap.object(get!(pair), Tag::Pair).get(0));
                }
                Op::Cdr { to, pair } => {
                    require!(get!(pair).is_pair());
                    put!(to, heap.object(get!(pair), Tag::Pair).get(1));
                }
                Op::Cons { to, car, cdr } => {
                    let (pair, words) = allocate!(Tag::Pair, 2);
                    words.set(0, get!(car));
                    words.set(1, get!(cdr));
                    put!(to, pair);
                }
                Op::ReadElement { to, vector, index, .. } => put!(to, element!(vector, get!(index)).get(0)),
                Op::ReadElementAt { to, vector, index, .. } => put!(to, element!(vector, index.value()).get(0)),
                Op::WriteElement { vector, index, from, .. } => {
                    element!(vector, get!(index)).set(0, get!(from));
                    next = next.after(1);
                }
                Op::WriteHalf { half, pair, from, .. } => {
                    require!(
                        get!(pair).is_pair() && !self.lasting.chain_is_data && self.lasting.shared_pairs.is_empty()
                    );
                    heap.object(get!(pair), Tag::Pair).set(half.into(), get!(from));
                    next = next.after(1);
                }
                Op::Add { to, left, right } => calculate!(to, left, get!(right), |(a, b)| a.checked_add(b), +),
                Op::AddShort { to, left, right } => calculate!(to, left, right.value(), |(a, b)| a.checked_add(b), +),
                Op::Subtract { to, left, right } => calculate!(to, left, get!(right), |(a, b)| a.checked_sub(b), -),
                Op::Multiply { to, left, right } => {
                    calculate!(to, left, get!(right), |(a, b)| a.checked_mul(b >> 3), *)
                }
                Op::Divide { operation: Operation::DivideExactly, to, left, right } => {
                    calculate!(to, left, get!(right), |(a, b)| (a.checked_rem(b)? == 0).then(|| (a / b).checked_mul(8))?, /)
                }
                Op::Divide { operation, to, left, right } => {
                    require!(operation == Operation::Divide || integers(get!(left), get!(right)).is_some());
                    calculate!(to, left, get!(right), |(a, b)| a.checked_div(b)?.checked_mul(8), /)
                }
                Op::Remainder { to, left, right } => {
                    let remainder = integers(get!(left), get!(right)).and_then(|(a, b)| a.checked_rem(b));
                    require!(remainder.is_some());
                    put!(to, Value::from_bits(remainder.unwrap_or_default() as u64));
                }

                Op::Jump { offset } => next = next.moved(1 + offset as isize),
                Op::Repeat { offset } => {
                    require!(fuel > 0);
                    fuel -= 1;
                    next = next.moved(1 + offset as isize);
                }
                Op::JumpIfSpent { ration, offset } => {
                    require!(cell_value(cells, ration) == Value::ZERO);
                    next = next.moved(1 + offset as isize);
                }
                Op::JumpIfIs { value, constant, when, offset } => {
                    jump_if!((get!(value) == constant.value()) == when, offset)
                }
                Op::JumpIfSame { left, right, when, offset } => {
                    let are_same = same(heap, get!(left), get!(right));
                    require!(are_same.is_some());
                    jump_if!(are_same == Some(when), offset);
                }
                Op::JumpIfPair { value, when, offset } => jump_if!(get!(value).is_pair() == when, offset),
                Op::JumpIfEqual { left, right, when, offset, .. } => compare!(left, ==, get!(right), when, offset),
                Op::JumpIfLess { left, right, when, offset, .. } => compare!(left, <, get!(right), when, offset),
                Op::JumpIfEqualShort { left, right, when, offset, .. } => {
                    compare!(left, ==, right.value(), when, offset)
                }
                Op::JumpIfLessShort { left, right, when, offset, .. } => compare!(left, <, right.value(), when, offset),
                Op::JumpIfGreaterShort { left, right, when, offset, .. } => {
                    compare!(left, >, right.value(), when, offset)
                }

                Op::Closure { to, header } => {
                    let (closure, words) = allocate!(Tag::Closure, header.words());
                    words.set(0, header.word());
                    capture!(words, 1, header);
                    put!(to, closure);
                }
                Op::Suspend { to, header } => {
                    let (suspension, words) = allocate!(Tag::Suspension, header.words());
                    words.set(0, header.word());
                    words.set(1, Value::UNASSIGNED);
                    capture!(words, 2, header);
                    put!(to, suspension);
                }
                Op::Force { to, from, .. } if !get!(from).is(Tag::Suspension) => put!(to, get!(from)),
                Op::Force { to, from, base } => {
                    let suspension = get!(from);
                    let words = heap.object(suspension, Tag::Suspension);
                    if words.get(1) != Value::UNASSIGNED {
                        require!(words.get(1) != Value::RUNNING);
                        put!(to, words.get(1));
                        continue;
                    }
                    let (header, lower) = (Header::from_word(words.get(0)), frame.after(base as usize));
                    let upper = lower.after(stub::FORCED as usize);
                    require!(upper.at < stack_limit && fuel > 0);
                    fuel -= 1;
                    if header.kind() == ObjectKind::Suspension {
                        words.set(1, Value::RUNNING);
                    }
                    lower.set(0, ReturnLink { resume_at: next.index_from(code) + 1, distance: base as usize }.word());
                    lower.set(OWN_PROCEDURE as usize, suspension);
                    upper.set(0, ReturnLink { resume_at: stub::SETTLE, distance: stub::FORCED as usize }.word());
                    upper.set(OWN_PROCEDURE as usize, suspension);
                    copy(words.after(2), upper.after(FIRST_OPERAND as usize), header.words() - 2);
                    (frame, next) = (upper, code.after(header.entry()));
                }
                Op::Settle if get!(stub::FORCED).is(Tag::Suspension) => next = code.after(stub::FORCE_RESULT),
                Op::Settle => {
                    let (words, result) = (heap.object(get!(OWN_PROCEDURE), Tag::Suspension), get!(stub::FORCED));
                    if words.get(1) == Value::RUNNING {
                        words.set(0, Header::from_word(words.get(0)).with_words(2).word());
                        words.set(1, result);
                    }
                    go_back!();
                    if let Op::Force { to, .. } = *next.moved(-1).peek() {
                        frame.set(to as usize, result);
                    }
                }

                Op::Call { operator, base, count, .. } => call!(get!(operator), base, count),
                Op::CallCell { cell, base, count } => call!(cell_value(cells, cell), base, count),
                Op::TailCall { operator, rest, count, kept, .. } => tail_call!(get!(operator), rest, count, kept),
                Op::TailCallCell { cell, rest, count, kept } => tail_call!(cell_value(cells, cell), rest, count, kept),
                Op::CallPrimitive { shortcut: Some(shortcut), base, count, .. } => {
                    let mut means = Means {
                        built_ins: &store.built_ins,
                        blobs: &store.data.heap.blobs,
                        heap,
                        falsity: store.data.falsity,
                        characters_are_integers: store.data.dialect.reading.has_question_marks,
                        lists_are_lazy: self.language.habits.suspends_fields,
                        free,
                        free_end,
                        fuel,
                    };
                    let result = means.take(shortcut, frame.after((base + FIRST_OPERAND) as usize), count);
                    require!(result.is_some());
                    (free, fuel) = (means.free, means.fuel);
                    put!(base, result.unwrap_or(Value::NIL));
                }
                Op::Return { from } => {
                    let (callee, result) = (frame, get!(from));
                    cells.unbind_frame(frame.index_from(stack));
                    go_back!();
                    callee.set(0, result);
                }

                Op::Capture { .. }
                | Op::CallInGeneral { .. }
                | Op::CallPrimitive { .. }
                | Op::Speculate { .. }
                | Op::Resume
                | Op::Land { .. }
                | Op::Fail { .. }
                | Op::Note { .. }
                | Op::Halt => break,
            }
        }
        store.data.heap.run.start = free;
        (self.next, self.frame, self.meter.fuel) = (next.index_from(code), frame.index_from(stack), fuel);
    }
}
