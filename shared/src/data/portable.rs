//! A small value, taken out of one run so that it can be put into another.

use super::{Data, Value};

const MOST_PARTS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
enum Portion {
    /// It is the same word in any run.
    Word(Value),
    Symbol(String),
    Text(String),
    /// Its car follows, and then its cdr.
    Pair,
}

/// A value that belongs to no run. It is made of pairs, symbols, strings and small numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Portable(Vec<Portion>);

impl Portable {
    pub(crate) fn of(value: Value, data: &Data) -> Option<Portable> {
        let (mut parts, mut pending) = (Vec::new(), vec![value]);
        while let Some(value) = pending.pop().map(|value| data.heap.settled(value)) {
            parts.push(match value.as_symbol() {
                _ if parts.len() > MOST_PARTS || value.as_primitive().is_some() || value.as_cell().is_some() => {
                    return None;
                }
                _ if [Value::NIL, Value::TRUE].contains(&value) => Portion::Word(value),
                Some(symbol) => data
                    .symbols
                    .is_interned(symbol)
                    .then(|| Portion::Symbol(data.symbols.spelling(symbol).to_owned()))?,
                None if let Some((car, cdr)) = data.heap.halves(value) => {
                    pending.extend([cdr, car]);
                    Portion::Pair
                }
                None if value.is_in_heap() => Portion::Text(data.heap.as_text(value)?.to_string()),
                None => Portion::Word(value),
            });
        }
        Some(Portable(parts))
    }

    pub(crate) fn put_into(&self, data: &mut Data) -> Value {
        let mut made: Vec<Value> = Vec::new();
        for part in self.0.iter().rev() {
            let value = match part {
                Portion::Word(word) => *word,
                Portion::Symbol(spelling) => data.symbol(spelling),
                Portion::Text(text) => data.heap.text(text.as_str()),
                Portion::Pair => {
                    let [car, cdr] = [made.pop(), made.pop()].map(|half| half.unwrap_or(Value::NIL));
                    data.heap.cons(car, cdr)
                }
            };
            made.push(value);
        }
        made.pop().unwrap_or(Value::NIL)
    }
}
