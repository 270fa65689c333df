//! Lisp data: the heap, the symbols, and where in the source each element was written.

mod shared_pairs;

pub(crate) use shared_pairs::SharedPairs;

mod expansions;
mod heap;
mod record;
mod symbol;
mod value;

pub use heap::{Collector, PairHistory};
pub(crate) use heap::{Header, Heap, ObjectKind, SideTable, grow};
pub(crate) use record::{Condition, record};
pub(crate) use symbol::{Alias, Symbol, Symbols};
pub(crate) use value::{Tag, Value};

use rustc_hash::FxHashSet;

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
    /// For each pair that the reader made, the span of its car.
    spans: SideTable<Span>,
    /// Where `#t` was written. As data it is just `t`, but as code it is no variable.
    written_true: FxHashSet<Span>,
    expansions: expansions::Expansions,
}

impl Data {
    pub fn new(heap: Heap) -> Data {
        let (symbols, spans, written_true, expansions) = Default::default();
        Data { heap, symbols, spans, written_true, expansions }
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

    pub fn constant_true(&mut self, span: Span) -> Datum {
        self.written_true.extend(span.known());
        Datum { value: Value::TRUE, span }
    }

    /// To be called before reading text whose spans may coincide with those of earlier text.
    pub fn forget_written_true(&mut self) {
        self.written_true.clear();
    }

    pub fn is_constant_true(&self, datum: Datum) -> bool {
        datum.value == Value::TRUE && self.written_true.contains(&datum.span.as_written())
    }
}
