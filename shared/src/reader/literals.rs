//! Vectors and arrays as they are written, and the features that `#+` asks about.

use super::Reader;
use super::token::Bracketed;
use crate::data::{Array, Flavour, Heap, ObjectKind, Value};
use crate::error::{Error, ErrorKind, Result};

/// No real program nests its features so deeply.
const DEEPEST_FEATURE: usize = 16;

fn elements(heap: &Heap, list: Value) -> impl Iterator<Item = Value> {
    std::iter::successors(heap.halves(list), |&(_, rest)| heap.halves(rest)).map(|(element, _)| element)
}

impl Reader<'_> {
    /// The object whose elements are the items from `first_item` on.
    pub(super) fn literal(&mut self, bracketed: Bracketed, first_item: usize) -> Result<Value> {
        let (mut items, heap): (Vec<Value>, _) =
            (self.items[first_item..].iter().map(|item| item.value).collect(), &mut self.data.heap);
        let malformed = |message: &str| Err(Error::new(ErrorKind::Syntax, message));
        match bracketed {
            Bracketed::Bytes if items.iter().all(|item| matches!(item.as_small(), Some(0..=255))) => {
                Ok(heap.object(ObjectKind::Bytes, &items))
            }
            Bracketed::Bytes => malformed("a bytevector holds only integers from 0 to 255"),
            Bracketed::Array(rank @ 2..) => {
                let mut dimensions = vec![Value::count(items.len())];
                for _ in 1..rank {
                    let width = items.first().map_or(0, |&row| elements(heap, row).count());
                    if items.iter().any(|&row| elements(heap, row).count() != width || !(row.is_pair() || row.is_nil()))
                    {
                        return malformed("the rows of an array must be lists of one length");
                    }
                    dimensions.push(Value::count(width));
                    items = items.iter().flat_map(|&row| elements(heap, row)).collect();
                }
                let [dimensions, elements] = [dimensions, items].map(|words| heap.object(ObjectKind::Vector, &words));
                Ok(Array { dimensions, fill: Value::NIL, flavour: Flavour::ANYTHING, elements }.store(heap))
            }
            _ => Ok(heap.object(ObjectKind::Vector, &items)),
        }
    }

    pub(super) fn has_feature(&self, feature: Value, depth: usize) -> bool {
        let word = |value: Value| self.data.spelling(value).unwrap_or_default().trim_start_matches(':');
        let Some((operator, operands)) = self.data.heap.halves(feature).filter(|_| depth < DEEPEST_FEATURE) else {
            return self.lexer.reading.features.unwrap_or_default().contains(&word(feature));
        };
        let mut operands = elements(&self.data.heap, operands).map(|operand| self.has_feature(operand, depth + 1));
        match word(operator) {
            "and" => operands.all(|holds| holds),
            "or" => operands.any(|holds| holds),
            _ => operands.next() == Some(false),
        }
    }
}
