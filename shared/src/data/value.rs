//! A Lisp value, in one machine word.

use super::Symbol;

/// Three bits of [`Tag`] under an integer, a float, a symbol's number or an address in the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Value(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tag {
    /// Zero, so that two integers add and compare as they stand.
    Integer,
    Pair,
    Closure,
    Suspension,
    /// Anything else in the heap. Its header says what.
    Object,
    Symbol,
    Immediate,
    /// A float of everyday size. The first word of whatever in the heap is no pair has this tag too.
    Float,
}

const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = (1 << TAG_BITS) - 1;

/// Added to a float, this makes three bits of its exponent into the tag, for zero and for all sizes from 1e-19 to 1e19.
/// That is the self-tagging of Melançon, Feeley and Serrano (2025), and loses no bit.
const FLOAT_BIAS: u64 = (1 + 2 * Tag::Float as u64) << 58;
const FLOAT_ROTATION: u32 = 5;

/// Immediates have a second tag in the rest of their low byte.
#[derive(Clone, Copy)]
enum Immediate {
    Marker,
    Primitive,
    Cell,
    Character,
    Erased,
}

impl Value {
    pub const ZERO: Value = Value(0);
    pub const NIL: Value = Value::symbol(Symbol::NIL);
    pub const TRUE: Value = Value::symbol(Symbol::T);
    /// What a procedure gives when it is called only for its effect.
    pub const VOID: Value = Value::immediate(Immediate::Marker, 0);
    /// The content of a variable that has no value, and of a suspension that has none yet.
    pub const UNASSIGNED: Value = Value::immediate(Immediate::Marker, 1);
    /// The content of a suspension while it is being forced.
    pub const RUNNING: Value = Value::immediate(Immediate::Marker, 2);

    /// False, in a dialect where that is not the empty list.
    pub const FALSE: Value = Value::immediate(Immediate::Marker, 3);
    /// What reading gives at the end of its input.
    pub const END_OF_FILE: Value = Value::immediate(Immediate::Marker, 4);
    /// What an optional parameter of the library's holds if it was given nothing.
    pub const ABSENT: Value = Value::immediate(Immediate::Marker, 5);

    const fn immediate(kind: Immediate, payload: u32) -> Value {
        Value((payload as u64) << 8 | (kind as u64) << TAG_BITS | Tag::Immediate as u64)
    }

    fn payload(self, kind: Immediate) -> Option<u32> {
        (self.0 & 0xff == Value::immediate(kind, 0).0).then_some((self.0 >> 8) as u32)
    }

    pub const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    pub const fn bits(self) -> u64 {
        self.0
    }

    pub const fn tag(self) -> Tag {
        match self.0 & TAG_MASK {
            0 => Tag::Integer,
            1 => Tag::Pair,
            2 => Tag::Closure,
            3 => Tag::Suspension,
            4 => Tag::Object,
            5 => Tag::Symbol,
            6 => Tag::Immediate,
            _ => Tag::Float,
        }
    }

    pub const fn is(self, tag: Tag) -> bool {
        self.0 & TAG_MASK == tag as u64
    }

    pub const fn is_pair(self) -> bool {
        self.is(Tag::Pair)
    }

    pub fn is_nil(self) -> bool {
        self == Value::NIL
    }

    pub const fn is_in_heap(self) -> bool {
        matches!(self.tag(), Tag::Pair | Tag::Closure | Tag::Suspension | Tag::Object)
    }

    pub const fn truth(holds: bool) -> Value {
        if holds { Value::TRUE } else { Value::NIL }
    }

    /// The integer, if it fits beside the tag.
    pub fn small(number: i64) -> Option<Value> {
        number.checked_mul(1 << TAG_BITS).map(|bits| Value(bits as u64))
    }

    /// A count of things in memory, which always fits.
    pub const fn count(number: usize) -> Value {
        Value::tally(number as u64)
    }

    /// The low 60 bits of a serial number or a hash, which a `usize` may be too narrow for.
    pub const fn tally(number: u64) -> Value {
        Value(number << TAG_BITS)
    }

    pub const fn as_tally(self) -> u64 {
        self.0 >> TAG_BITS
    }

    pub fn as_small(self) -> Option<i64> {
        self.is(Tag::Integer).then_some(self.0 as i64 >> TAG_BITS)
    }

    /// The float, if it needs no room in the heap.
    pub fn unboxed(float: f64) -> Option<Value> {
        Some(Value(float.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(FLOAT_ROTATION)))
            .filter(|value| value.is(Tag::Float))
    }

    pub fn as_unboxed(self) -> Option<f64> {
        self.is(Tag::Float).then(|| f64::from_bits(self.0.rotate_right(FLOAT_ROTATION).wrapping_sub(FLOAT_BIAS)))
    }

    pub const fn symbol(symbol: Symbol) -> Value {
        Value((symbol.index() as u64) << TAG_BITS | Tag::Symbol as u64)
    }

    pub fn as_symbol(self) -> Option<Symbol> {
        self.is(Tag::Symbol).then_some(Symbol::from_index(self.address()))
    }

    pub const fn character(character: char) -> Value {
        Value::immediate(Immediate::Character, character as u32)
    }

    pub fn as_character(self) -> Option<char> {
        self.payload(Immediate::Character).and_then(char::from_u32)
    }

    pub const fn primitive(number: u32) -> Value {
        Value::immediate(Immediate::Primitive, number)
    }

    pub fn as_primitive(self) -> Option<u32> {
        self.payload(Immediate::Primitive)
    }

    /// A value cell itself, as opposed to what it holds.
    pub const fn cell(number: u32) -> Value {
        Value::immediate(Immediate::Cell, number)
    }

    pub fn as_cell(self) -> Option<u32> {
        self.payload(Immediate::Cell)
    }

    /// What both halves of a pair hold after the erasure with this number.
    pub const fn erased(erasure: u32) -> Value {
        Value::immediate(Immediate::Erased, erasure)
    }

    pub fn as_erased(self) -> Option<u32> {
        self.payload(Immediate::Erased)
    }

    pub const fn pointer(tag: Tag, address: usize) -> Value {
        Value((address as u64) << TAG_BITS | tag as u64)
    }

    /// The index in the heap of the first word that this points to.
    pub const fn address(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_one_word() {
        assert_eq!(size_of::<Value>(), 8);
    }

    #[test]
    fn everyday_floats_need_no_room() {
        for float in [0.0, -0.0, 1e-18, -0.1, 1.0, 1e19_f64] {
            assert_eq!(Value::unboxed(float).and_then(Value::as_unboxed).map(f64::to_bits), Some(float.to_bits()));
        }
        assert_eq!([1e-20, 1e20].map(Value::unboxed), [None; 2]);
    }

    #[test]
    fn small_integers_have_sixty_one_bits() {
        for edge in [(1 << 60) - 1, -(1 << 60)] {
            assert_eq!(Value::small(edge).and_then(Value::as_small), Some(edge));
            assert_eq!(Value::small(edge + edge.signum()), None);
        }
    }
}
