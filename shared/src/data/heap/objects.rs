//! Making each kind of object, and taking it apart.

use std::any::Any;
use std::rc::Rc;

use dashu_int::IBig;

use super::{Header, Heap, ObjectKind, Text};
use crate::data::{Digits, Tag, Value};

/// Each blob brings the next collection this many bytes nearer. It is freed far faster while it is still in the cache.
const HASTE_FOR_A_BLOB: usize = 2048;

/// In lowest terms.
pub(crate) type Rational = num_rational::Ratio<IBig>;

/// Contents that hold no values and can be of any size. They live outside the array of cells.
#[derive(Debug)]
pub(super) enum Blob {
    Text(Text),
    Integer(Rc<IBig>),
    Ratio(Rc<Rational>),
    /// With an estimate of its size. Any values in it must be kept alive by other means.
    Opaque(Rc<dyn Any>, usize),
}

impl Blob {
    fn bytes(&self) -> usize {
        const OVERHEAD: usize = 64;
        match self {
            Blob::Text(text) => OVERHEAD + text.content.len(),
            Blob::Ratio(ratio) => 2 * OVERHEAD + (ratio.numer().bits() + ratio.denom().bits()) as usize / 8,
            Blob::Integer(number) => OVERHEAD + number.bits() as usize / 8,
            Blob::Opaque(_, bytes) => OVERHEAD + bytes,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Blobs {
    /// Each blob with the address of the object that stands for it.
    slots: Vec<Option<(usize, Blob)>>,
    vacant: Vec<usize>,
    bytes: usize,
}

impl Blobs {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The string that a blob with this first word stands for, if it is one.
    pub fn text(&self, number: Value) -> Option<&Text> {
        match self.slots.get(number.address())? {
            Some((_, Blob::Text(text))) => Some(text),
            _ => None,
        }
    }

    pub(super) fn edit_text(&mut self, number: Value, edit: impl FnOnce(&mut Text)) {
        if let Some(Some((_, Blob::Text(text)))) = self.slots.get_mut(number.address()) {
            self.bytes -= text.content.len();
            edit(text);
            self.bytes += text.content.len();
        }
    }

    pub fn retain(&mut self, is_live: impl Fn(usize) -> bool) {
        for (number, slot) in self.slots.iter_mut().enumerate() {
            if let Some((_, blob)) = slot.take_if(|(owner, _)| !is_live(*owner)) {
                self.bytes -= blob.bytes();
                self.vacant.push(number);
            }
        }
    }
}

impl Heap {
    pub fn word(&self, object: Value, index: usize) -> Value {
        self.words[object.address() + index]
    }

    pub fn header(&self, object: Value) -> Header {
        Header::from_word(self.word(object, 0))
    }

    pub fn is_object(&self, value: Value, kind: ObjectKind) -> bool {
        value.is(Tag::Object) && self.header(value).is(kind)
    }

    #[inline]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        self.tally.pairs += 1;
        self.allocate(Tag::Pair, car, &[cdr])
    }

    pub fn car(&self, pair: Value) -> Value {
        self.half(pair, 0)
    }

    pub fn cdr(&self, pair: Value) -> Value {
        self.half(pair, 1)
    }

    pub fn half(&self, pair: Value, index: usize) -> Value {
        debug_assert!(pair.is_pair());
        self.noticed(self.word(pair, index))
    }

    /// The car and the cdr, if `value` is a pair.
    pub fn halves(&self, value: Value) -> Option<(Value, Value)> {
        value.is_pair().then(|| (self.car(value), self.cdr(value)))
    }

    pub fn list(&mut self, items: &[Value]) -> Value {
        self.prepend(items, Value::NIL)
    }

    pub fn prepend(&mut self, items: &[Value], tail: Value) -> Value {
        items.iter().rev().fold(tail, |rest, &item| self.cons(item, rest))
    }

    pub fn closure(&mut self, header: Header, captured: &[Value]) -> Value {
        self.tally.closures += 1;
        self.allocate(Tag::Closure, header.word(), captured)
    }

    /// `fields` is the empty result, then the captured values.
    pub fn suspension(&mut self, header: Header, fields: &[Value]) -> Value {
        self.tally.suspensions += 1;
        self.allocate(Tag::Suspension, header.word(), fields)
    }

    /// The result of a suspension that has one. Any other value stays as it is.
    pub fn settled(&self, value: Value) -> Value {
        if !value.is(Tag::Suspension) {
            return value;
        }
        match self.word(value, 1) {
            Value::UNASSIGNED | Value::RUNNING => value,
            result => result,
        }
    }

    /// Gives a suspension its result, and lets go of what it had captured.
    pub fn settle(&mut self, suspension: Value, result: Value) {
        let (header, cells) = (self.header(suspension), self.cells(suspension));
        self.write(suspension, 1, result);
        if self.counts.is_some() {
            (2..header.words()).for_each(|index| self.write(suspension, index, Value::ZERO));
            self.in_use.release(cells.start + 1..cells.end);
        }
        self.words[suspension.address()] = header.with_words(2).word();
    }

    /// Lets go of what a suspension captured, while it is being forced. It can then never be started again.
    pub fn abandon(&mut self, suspension: Value) {
        self.settle(suspension, Value::RUNNING);
        self.words[suspension.address()] = self.header(suspension).with_code(0, Header::IRREGULAR).word();
    }

    pub fn make_forgetful(&mut self, value: Value) {
        if value.is(Tag::Suspension) && self.word(value, 1) == Value::UNASSIGNED {
            self.set_kind(value, ObjectKind::Repeated);
        }
    }

    /// The new `kind` must have the same words as the old.
    pub fn set_kind(&mut self, object: Value, kind: ObjectKind) {
        self.words[object.address()] = self.header(object).with_kind(kind).word();
    }

    pub fn is_abandoned(&self, suspension: Value) -> bool {
        self.header(suspension).arity() == Header::IRREGULAR
    }

    #[inline]
    pub fn object(&mut self, kind: ObjectKind, fields: &[Value]) -> Value {
        self.allocate(Tag::Object, Header::new(kind, 1 + fields.len()).word(), fields)
    }

    pub fn float(&mut self, number: f64) -> Value {
        Value::unboxed(number).unwrap_or_else(|| self.object(ObjectKind::Float, &[Value::from_bits(number.to_bits())]))
    }

    pub fn as_float(&self, value: Value) -> Option<f64> {
        let boxed = || self.is_object(value, ObjectKind::Float).then(|| f64::from_bits(self.word(value, 1).bits()));
        value.as_unboxed().or_else(boxed)
    }

    /// An integer is big only if it has to be, so equal integers always have the same form.
    pub fn integer(&mut self, number: IBig) -> Value {
        let small = i64::try_from(&number).ok().and_then(Value::small);
        small.unwrap_or_else(|| self.blob(Blob::Integer(Rc::new(number))))
    }

    pub fn as_big(&self, value: Value) -> Option<&Rc<IBig>> {
        match self.as_blob(value)? {
            Blob::Integer(number) => Some(number),
            _ => None,
        }
    }

    pub fn ratio(&mut self, ratio: Rational) -> Value {
        if ratio.is_integer() { self.integer(ratio.into_raw().0) } else { self.blob(Blob::Ratio(Rc::new(ratio))) }
    }

    pub fn as_ratio(&self, value: Value) -> Option<&Rc<Rational>> {
        match self.as_blob(value)? {
            Blob::Ratio(ratio) => Some(ratio),
            _ => None,
        }
    }

    pub fn opaque(&mut self, content: impl Any, bytes: usize) -> Value {
        self.blob(Blob::Opaque(Rc::new(content), bytes))
    }

    pub fn as_opaque<T: Any>(&self, value: Value) -> Option<&T> {
        match self.as_blob(value)? {
            Blob::Opaque(content, _) => content.downcast_ref(),
            _ => None,
        }
    }

    pub fn is_number(&self, value: Value) -> bool {
        value.is(Tag::Integer)
            || self.as_float(value).is_some()
            || matches!(self.as_blob(value), Some(Blob::Integer(_) | Blob::Ratio(_)))
    }

    /// Whether two values are one: the same object, or the same number.
    #[inline]
    pub fn same(&self, left: Value, right: Value) -> bool {
        left == right || ((left.is(Tag::Object) || left.is(Tag::Float)) && self.same_number(left, right))
    }

    fn same_number(&self, left: Value, right: Value) -> bool {
        match (self.as_blob(left), self.as_float(left).zip(self.as_float(right))) {
            (Some(Blob::Integer(big)), _) => Some(big) == self.as_big(right),
            // The crate's own comparison recurses once for each term of a continued fraction.
            (Some(Blob::Ratio(ratio)), _) => self
                .as_ratio(right)
                .is_some_and(|other| (ratio.numer(), ratio.denom()) == (other.numer(), other.denom())),
            (_, Some((left, right))) if self.has_two_zeros => {
                left.to_bits() == right.to_bits() || (left.is_nan() && right.is_nan())
            }
            (_, floats) => floats.is_some_and(|(left, right)| left == right),
        }
    }

    pub(super) fn blob(&mut self, blob: Blob) -> Value {
        let number = self.blobs.vacant.pop().unwrap_or_else(|| {
            self.blobs.slots.push(None);
            self.blobs.slots.len() - 1
        });
        let object = self.object(ObjectKind::Blob, &[Value::count(number)]);
        let haste = self.slack.min(HASTE_FOR_A_BLOB);
        (self.threshold, self.slack) = (self.threshold - haste, self.slack - haste);
        self.blobs.bytes += blob.bytes();
        self.blobs.slots[number] = Some((object.address(), blob));
        object
    }

    fn as_blob(&self, value: Value) -> Option<&Blob> {
        let number = self.is_object(value, ObjectKind::Blob).then(|| self.word(value, 1).address())?;
        self.blobs.slots[number].as_ref().map(|(_, blob)| blob)
    }
}
