//! What must be known of the code that macros make, in order to speak of it in the user's own terms.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Data, Datum, Symbol, Value};
use crate::source::Span;

/// One use of a macro.
#[derive(Clone, Debug)]
pub(crate) struct MacroUse {
    pub name: Rc<str>,
    /// The use that the user wrote, which may have led to this one, and the name of its macro.
    pub written_at: Span,
    pub written_name: Rc<str>,
}

#[derive(Debug, Default)]
pub(super) struct Expansions {
    uses: FxHashMap<u32, MacroUse>,
    /// Unlike those of the source, these pairs with spans can be collected.
    pairs: Vec<Value>,
}

impl Data {
    /// Gives the number for the spans of an expansion. It is a hash, so that it is the same under any interpreter.
    pub fn note_use(&mut self, name: Symbol, span: Span, salt: u32) -> u32 {
        let name: Rc<str> = self.symbols.spelling(name).into();
        let number = (FxBuildHasher.hash_one((span, salt, &name)) >> 16) as u32 | 1;
        let macro_use = match self.macro_use(span.expansion) {
            Some(outer) => MacroUse { name, ..outer.clone() },
            None => MacroUse { name: name.clone(), written_at: span, written_name: name },
        };
        self.expansions.uses.insert(number, macro_use);
        number
    }

    pub fn macro_use(&self, expansion: u32) -> Option<&MacroUse> {
        self.expansions.uses.get(&expansion)
    }

    /// Like [`Data::list`], for a list that need not last.
    pub fn expansion_list(&mut self, items: &[Datum], tail: Option<Datum>) -> Value {
        let list = self.list(items, tail);
        let pairs = std::iter::successors(Some(list), |&pair| Some(self.heap.halves(pair)?.1));
        self.expansions.pairs.extend(pairs.take(items.len()));
        list
    }

    /// To be called after each collection.
    pub fn forget_dead_spans(&mut self) {
        for dead in self.expansions.pairs.extract_if(.., |pair| !self.heap.survived(*pair)) {
            self.spans.replace(dead, Span::NOWHERE);
        }
    }

    /// `root` with each symbol replaced by what `replace` makes of it. It is copied only if that changes anything.
    /// Also gives how many pairs it has.
    pub fn with_symbols(&mut self, root: Value, replace: impl Fn(&Data, Symbol) -> Symbol) -> (Value, usize) {
        let atom =
            |data: &Data, value: Value| value.as_symbol().map_or(value, |symbol| Value::symbol(replace(data, symbol)));
        let (mut copies, mut pending, mut changes) = (FxHashMap::default(), vec![root], false);
        while let Some(value) = pending.pop() {
            match self.heap.halves(value) {
                Some((car, cdr)) if copies.insert(value, value).is_none() => pending.extend([car, cdr]),
                Some(_) => {}
                None => changes |= atom(self, value) != value,
            }
        }
        if !changes {
            return (root, copies.len());
        }
        for (&pair, copy) in &mut copies {
            *copy = self.expansion_list(&[Datum { value: Value::NIL, span: self.spans.get(pair) }], None);
        }
        for (&pair, &copy) in &copies {
            for index in 0..2 {
                let half = self.heap.word(pair, index);
                let half = copies.get(&half).copied().unwrap_or_else(|| atom(self, half));
                self.heap.write(copy, index, half);
            }
        }
        (copies.get(&root).copied().unwrap_or_else(|| atom(self, root)), copies.len())
    }
}
