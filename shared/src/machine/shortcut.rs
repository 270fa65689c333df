//! The common cases of primitives that have no instruction of their own, for the fast loop.
//!
//! A shortcut gives just the value that its primitive would, and counts the same steps. Where anything is unusual, such
//! as a suspension, a big number or a list that does not end soon, it gives nothing and the primitive is called.

use super::glance::glance;
use super::unchecked::{Cursor, copy};
use crate::data::{Blobs, Header, ObjectKind, Tag, Text, Value};
use crate::library::Shortcut;
use crate::store::BuiltIns;
use crate::translate::Use;

/// What a shortcut may use up. It is a copy, so that one that gives up has changed nothing.
#[derive(Clone, Copy)]
pub(super) struct Means<'a> {
    pub built_ins: &'a BuiltIns,
    pub blobs: &'a Blobs,
    pub heap: Cursor<Value>,
    pub falsity: Value,
    pub characters_are_integers: bool,
    pub lists_are_lazy: bool,
    pub free: usize,
    pub free_end: usize,
    pub fuel: i64,
}

/// Whether the word alone says which value it is.
fn is_plain(value: Value) -> bool {
    !matches!(value.tag(), Tag::Suspension | Tag::Object | Tag::Float)
}

impl Means<'_> {
    #[inline(never)]
    pub fn take(&mut self, shortcut: Shortcut, operands: Cursor<Value>, count: u32) -> Option<Value> {
        let first = (count > 0).then(|| operands.get(0))?;
        match count {
            ..8 if shortcut == Shortcut::Vector => self.container(ObjectKind::Vector, operands, count as usize),
            _ if shortcut == Shortcut::Record => {
                self.object(first, ObjectKind::StructureType)?;
                self.container(ObjectKind::Structure, operands, count as usize)
            }
            1 => self.of_one(shortcut, first),
            2 => self.of_two(shortcut, first, operands.get(1)),
            3 if shortcut == Shortcut::Field => Some(self.field(operands)?.get(0)),
            3 if shortcut == Shortcut::SetByte && matches!(operands.get(2).as_small(), Some(0..=255)) => {
                self.byte(first, operands.get(1))?.set(0, operands.get(2));
                Some(Value::VOID)
            }
            4 if shortcut == Shortcut::SetField && !operands.get(3).is(Tag::Suspension) => {
                self.field(operands)?.set(0, operands.get(3));
                Some(Value::VOID)
            }
            _ => None,
        }
    }

    fn of_one(&mut self, shortcut: Shortcut, only: Value) -> Option<Value> {
        match shortcut {
            Shortcut::Length => self.fold(only, Value::ZERO, |_, count, _| Some(Value::count(count.address() + 1))),
            Shortcut::Reverse => self.fold(only, Value::NIL, |means, done, pair| means.cons(means.car(pair), done)),
            Shortcut::Last => self.fold(only, Value::NIL, |_, _, pair| Some(pair)),
            Shortcut::IsNumber if only.is(Tag::Float) => Some(Value::TRUE),
            Shortcut::IsNumber => is_plain(only).then(|| self.truth(only.is(Tag::Integer))),
            Shortcut::IsSymbol => is_plain(only).then(|| self.truth(only.is(Tag::Symbol))),
            Shortcut::IsName if only == Value::TRUE => None,
            Shortcut::IsName => (!only.is(Tag::Suspension)).then(|| self.truth(only.is(Tag::Symbol) && !only.is_nil())),
            Shortcut::IsList => is_plain(only).then(|| self.truth(only.is_pair() || only.is_nil())),
            Shortcut::IsInteger => is_plain(only).then(|| self.truth(only.is(Tag::Integer))),
            Shortcut::Inexact => Value::unboxed(only.as_unboxed().or(only.as_small().map(|small| small as f64))?),
            Shortcut::Root => Value::unboxed(only.as_unboxed().filter(|float| *float >= 0.0)?.sqrt()),
            Shortcut::IsCharacter => (!only.is(Tag::Suspension)).then(|| self.truth(only.as_character().is_some())),
            Shortcut::CharacterCode => Some(Value::count(only.as_character()? as usize)),
            Shortcut::Character => char::from_u32(only.as_small()?.try_into().ok()?).map(Value::character),
            Shortcut::StringLength => Some(Value::count(self.text(only)?.length)),
            Shortcut::IsVector => {
                (!only.is(Tag::Suspension)).then(|| self.truth(self.object(only, ObjectKind::Vector).is_some()))
            }
            Shortcut::VectorLength => {
                Some(Value::count(Header::from_word(self.object(only, ObjectKind::Vector)?.get(0)).long_words() - 1))
            }
            Shortcut::IsEven => Some(self.truth(only.as_small()? % 2 == 0)),
            Shortcut::IsOdd => Some(self.truth(only.as_small()? % 2 != 0)),
            Shortcut::Forgetful => {
                let words = self.heap.object(only.is(Tag::Suspension).then_some(only)?, Tag::Suspension);
                (words.get(1) == Value::UNASSIGNED).then(|| {
                    words.set(0, Header::from_word(words.get(0)).with_kind(ObjectKind::Repeated).word());
                    Value::NIL
                })
            }
            Shortcut::Negate => {
                only.as_small().map_or_else(|| Value::unboxed(-only.as_unboxed()?), |small| Value::small(-small))
            }
            Shortcut::IsString => (!only.is(Tag::Suspension) && self.object(only, ObjectKind::Array).is_none())
                .then(|| self.truth(self.text(only).is_some())),
            Shortcut::Procedure => (only.is(Tag::Closure) || only.as_primitive().is_some()).then_some(only),
            Shortcut::MustEnd => self.must_end(only),
            Shortcut::Abs => only
                .as_small()
                .map_or_else(|| Value::unboxed(only.as_unboxed()?.abs()), |small| Value::small(small.abs())),
            _ => None,
        }
    }

    fn of_two(&mut self, shortcut: Shortcut, first: Value, second: Value) -> Option<Value> {
        match shortcut {
            Shortcut::Append if !second.is(Tag::Suspension) => self.append(first, second),
            Shortcut::UsesAs if first.is(Tag::Closure) => {
                let kind = Header::from_word(self.heap.object(first, Tag::Closure).get(0)).kind();
                (kind == ObjectKind::Closure).then_some(self.falsity)
            }
            Shortcut::UsesAs => {
                let primitive = self.built_ins.numbered(first.as_primitive()?).primitive;
                Some(self.truth(second == if primitive.is_constructor() { Use::Field } else { Use::Needed }.as_value()))
            }
            Shortcut::SameCharacter => Some(self.truth(first.as_character()? == second.as_character()?)),
            Shortcut::SameString => {
                let is_short = |text: &&Text| text.content.len() < 256;
                Some(
                    self.truth(
                        self.text(first).filter(is_short)?.content == self.text(second).filter(is_short)?.content,
                    ),
                )
            }
            Shortcut::StringElement => {
                let text = self.text(first).filter(|text| text.is_ascii() && !self.characters_are_integers)?;
                text.character(usize::try_from(second.as_small()?).ok()?).map(Value::character)
            }
            Shortcut::IsInstance if !first.is(Tag::Suspension) && !second.is(Tag::Suspension) => {
                match self.object(first, ObjectKind::Structure) {
                    // A type that is given by its name may be included in others.
                    Some(record) => second.is(Tag::Object).then(|| self.truth(record.get(1) == second)),
                    None => Some(self.falsity),
                }
            }
            Shortcut::Byte => Some(self.byte(first, second)?.get(0)),
            Shortcut::Nth => self.nth(second, first),
            Shortcut::ListRef => self.nth(first, second),
            Shortcut::Member => self.find(second, |means, element| means.equal(first, element)),
            Shortcut::Memq => self.find(second, |means, element| means.same(first, element)),
            Shortcut::Assoc => self.entry(second, |means, key| means.equal(first, key)),
            Shortcut::Assq => self.entry(second, |means, key| means.same(first, key)),
            Shortcut::Equal => self.equal(first, second).map(|is_equal| self.truth(is_equal)),
            Shortcut::Min => Value::small(first.as_small()?.min(second.as_small()?)),
            Shortcut::Max => Value::small(first.as_small()?.max(second.as_small()?)),
            Shortcut::Modulo => Value::small(first.as_small()?.rem_euclid(second.as_small().filter(|&by| by > 0)?)),
            _ => None,
        }
    }

    fn truth(&self, holds: bool) -> Value {
        if holds { Value::TRUE } else { self.falsity }
    }

    /// The words of `value`, if it is an object of this `kind`.
    fn object(&self, value: Value, kind: ObjectKind) -> Option<Cursor<Value>> {
        value
            .is(Tag::Object)
            .then(|| self.heap.object(value, Tag::Object))
            .filter(|words| Header::from_word(words.get(0)).is(kind))
    }

    fn text(&self, value: Value) -> Option<&Text> {
        self.blobs.text(self.object(value, ObjectKind::Blob)?.get(1))
    }

    fn byte(&self, bytes: Value, index: Value) -> Option<Cursor<Value>> {
        let (words, index) = (self.object(bytes, ObjectKind::Bytes)?, usize::try_from(index.as_small()?).ok()?);
        (index + 1 < Header::from_word(words.get(0)).long_words()).then(|| words.after(1 + index))
    }

    /// The word of a record that a type and a number choose.
    fn field(&self, operands: Cursor<Value>) -> Option<Cursor<Value>> {
        let (words, kind, index) =
            (self.object(operands.get(0), ObjectKind::Structure)?, operands.get(1), operands.get(2).address());
        let is_instance = words.get(1) == kind || self.heap.object(words.get(1), Tag::Object).get(1) == kind;
        (is_instance && 2 + index < Header::from_word(words.get(0)).long_words()).then(|| words.after(2 + index))
    }

    fn container(&mut self, kind: ObjectKind, parts: Cursor<Value>, count: usize) -> Option<Value> {
        let address = self.free;
        self.free += (1 + count).next_multiple_of(2);
        (self.free <= self.free_end && (0..count).all(|index| !parts.get(index).is(Tag::Suspension))).then(|| {
            self.heap.set(address, Header::new(kind, 1 + count).word());
            copy(parts, self.heap.after(address + 1), count);
            Value::pointer(Tag::Object, address)
        })
    }

    /// For a list of one list, which it walks two pairs to a step. It takes a step to start, and one to end.
    fn must_end(&mut self, lists: Value) -> Option<Value> {
        let mut rest =
            (lists.is_pair() && self.cdr(lists).is_nil() && !self.lists_are_lazy).then(|| self.car(lists))?;
        while rest.is_pair() && self.cdr(rest).is_pair() {
            rest = self.advance(self.cdr(rest))?;
        }
        self.advance(lists).and(self.advance(lists))
    }

    fn car(&self, pair: Value) -> Value {
        self.heap.object(pair, Tag::Pair).get(0)
    }

    fn cdr(&self, pair: Value) -> Value {
        self.heap.object(pair, Tag::Pair).get(1)
    }

    /// The cdr, at the cost of a step. A circular list runs out of those.
    fn advance(&mut self, pair: Value) -> Option<Value> {
        self.fuel -= 1;
        (self.fuel >= 0).then(|| self.cdr(pair))
    }

    fn cons(&mut self, car: Value, cdr: Value) -> Option<Value> {
        let address = self.free;
        self.free += 2;
        (self.free <= self.free_end).then(|| {
            self.heap.set(address, car);
            self.heap.set(address + 1, cdr);
            Value::pointer(Tag::Pair, address)
        })
    }

    /// Combines each pair of a proper list with what has been made so far.
    fn fold(
        &mut self,
        mut rest: Value,
        mut made: Value,
        combine: impl Fn(&mut Self, Value, Value) -> Option<Value>,
    ) -> Option<Value> {
        while rest.is_pair() {
            made = combine(self, made, rest)?;
            rest = self.advance(rest)?;
        }
        rest.is_nil().then_some(made)
    }

    fn append(&mut self, front: Value, back: Value) -> Option<Value> {
        // The copy's pairs lie one after another, so each can point to the next before that is made.
        let start = Value::pointer(Tag::Pair, self.free);
        let last = self.fold(front, Value::NIL, |means, _, pair| {
            let rest = if means.cdr(pair).is_pair() { Value::pointer(Tag::Pair, means.free + 2) } else { back };
            means.cons(means.car(pair), rest)
        })?;
        Some(if last.is_nil() { back } else { start })
    }

    fn nth(&mut self, mut rest: Value, index: Value) -> Option<Value> {
        for _ in 0..u64::try_from(index.as_small()?).ok()? {
            rest = self.advance(rest.is_pair().then_some(rest)?)?;
        }
        rest.is_pair().then(|| self.car(rest)).filter(|element| !element.is(Tag::Suspension))
    }

    /// The list from its first element that `is_sought` on.
    fn find(&mut self, mut rest: Value, is_sought: impl Fn(&Self, Value) -> Option<bool>) -> Option<Value> {
        while rest.is_pair() {
            if is_sought(self, self.car(rest))? {
                return Some(rest);
            }
            rest = self.advance(rest)?;
        }
        rest.is_nil().then_some(self.falsity)
    }

    fn entry(&mut self, entries: Value, is_key: impl Fn(&Self, Value) -> Option<bool>) -> Option<Value> {
        let found = self.find(entries, |means, entry| is_key(means, entry.is_pair().then(|| means.car(entry))?))?;
        Some(if found.is_pair() { self.car(found) } else { found })
    }

    fn same(&self, left: Value, right: Value) -> Option<bool> {
        super::fast::same(self.heap, left, right).filter(|_| !left.is(Tag::Suspension) && !right.is(Tag::Suspension))
    }

    #[inline]
    fn equal(&self, left: Value, right: Value) -> Option<bool> {
        glance(left, right, &|pair| (self.car(pair), self.cdr(pair)), &|left, right| match is_plain(left)
            || is_plain(right)
        {
            true => Some(left == right),
            false => Some(self.text(left)?.content == self.text(right)?.content),
        })
    }
}
