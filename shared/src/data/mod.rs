//! Lisp data: the heap, the symbols, and where in the source each element was written.

mod shared_pairs;

pub(crate) use shared_pairs::SharedPairs;

mod digits;
mod expansions;
mod heap;
mod places;
mod portable;
mod record;
mod symbol;
mod value;

pub(crate) use digits::Digits;
pub use heap::Collector;
pub(crate) use heap::{
    Array, Blobs, Flavour, Header, Heap, ObjectKind, Rational, SideTable, StructureType, Table, TableTest, Text, grow,
};
pub(crate) use places::{Located, Parcel, Row};
pub use portable::Portable;
pub(crate) use record::{Condition, record};
pub(crate) use symbol::{Alias, Symbol, Symbols};
pub(crate) use value::{Tag, Value};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dialect::{Decisions, Dialect};
use crate::source::Span;

/// A value, with the place where it was written if it was.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Datum {
    pub value: Value,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Data {
    pub heap: Heap,
    pub symbols: Symbols,
    pub dialect: &'static Decisions,
    /// The one value that is false.
    pub falsity: Value,
    /// While a primitive prints, the texts that the program has given for its records.
    pub portraits: FxHashMap<Value, String>,
    /// For each pair that the reader made, the span of its car.
    spans: SideTable<Span>,
    /// Where `#t` was written. As data it is just `t`, but as code it is no variable.
    written_true: FxHashSet<Span>,
    expansions: expansions::Expansions,
}

impl Data {
    pub fn new(mut heap: Heap, Dialect(dialect): Dialect) -> Data {
        let (mut symbols, spans, written_true, expansions): (Symbols, _, _, _) = Default::default();
        if !dialect.reading.has_nil_and_t {
            symbols.withdraw(Symbol::NIL, dialect.printing.list[2]);
            symbols.withdraw(Symbol::T, dialect.printing.truths[0]);
        }
        heap.has_two_zeros = dialect.tells_lookalikes_apart;
        let falsity = if dialect.has_false { Value::FALSE } else { Value::NIL };
        Data { heap, symbols, dialect, falsity, portraits: FxHashMap::default(), spans, written_true, expansions }
    }

    pub fn truth(&self, holds: bool) -> Value {
        if holds { Value::TRUE } else { self.falsity }
    }

    /// What a form gives if it has nothing to give.
    pub fn no_result(&self) -> Value {
        if self.dialect.has_false { Value::VOID } else { Value::NIL }
    }

    /// Whether `value` is a symbol as the program sees it.
    pub fn is_symbol(&self, value: Value) -> bool {
        value.as_symbol().is_some()
            && (self.dialect.reading.has_nil_and_t || ![Value::NIL, Value::TRUE].contains(&value))
    }

    /// The name of `symbol`, as the program sees it.
    pub fn name_of(&self, symbol: Symbol) -> std::borrow::Cow<'_, str> {
        self.dialect.reading.case.converted(self.symbols.spelling(symbol))
    }

    pub fn symbol(&mut self, spelling: &str) -> Value {
        Value::symbol(self.symbols.intern(spelling))
    }

    pub fn spelling(&self, value: Value) -> Option<&str> {
        value.as_symbol().map(|symbol| self.symbols.spelling(symbol))
    }

    pub fn list(&mut self, items: &[Datum], tail: Option<Datum>) -> Value {
        items.iter().rev().fold(tail.map_or(Value::NIL, |tail| tail.value), |rest, item| {
            let pair = self.heap.cons(item.value, rest);
            if let Some(span) = item.span.known() {
                self.spans.replace(pair, span);
            }
            pair
        })
    }

    /// The car of `pair`. One that was not read from source takes the span of what is `around` it.
    pub fn element(&self, pair: Value, around: Span) -> Datum {
        Datum { value: self.heap.car(pair), span: self.spans.get(pair).known().unwrap_or(around) }
    }

    /// Where the car of `object` is written, if that is a pair of the program's text.
    pub fn written_at(&self, object: Value) -> Span {
        if object.is_pair() { self.spans.get(object) } else { Span::NOWHERE }
    }

    pub fn constant_true(&mut self, span: Span) -> Datum {
        self.written_true.extend(span.known());
        Datum { value: Value::TRUE, span }
    }

    /// To be called before reading text whose spans may coincide with those of earlier text.
    pub fn forget_written_true(&mut self) {
        self.written_true.clear();
    }

    pub fn is_constant_true(&self, datum: Datum) -> bool {
        datum.value == Value::TRUE
            && (self.dialect.truth_is_constant || self.written_true.contains(&datum.span.as_written()))
    }
}
