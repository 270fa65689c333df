//! The values that stand for primitives.

use rustc_hash::FxHashMap;

use crate::data::{Symbol, Value};
use crate::library::Primitive;

/// A primitive under one of its names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BuiltIn {
    pub primitive: &'static Primitive,
    pub name: Symbol,
}

/// The primitives that one session has needed so far.
#[derive(Debug, Default)]
pub(crate) struct BuiltIns {
    /// The native primitive that is at work just now.
    pub running: Option<Symbol>,
    numbered: Vec<BuiltIn>,
    numbers: FxHashMap<(Symbol, &'static str), u32>,
    by_name: FxHashMap<Symbol, Value>,
    by_value: FxHashMap<Value, BuiltIn>,
}

impl BuiltIns {
    /// The value that stands for a native primitive.
    pub fn number(&mut self, built_in: BuiltIn) -> Value {
        Value::primitive(*self.numbers.entry((built_in.name, built_in.primitive.names)).or_insert_with(|| {
            self.numbered.push(built_in);
            self.numbered.len() as u32 - 1
        }))
    }

    pub fn numbered(&self, number: u32) -> BuiltIn {
        self.numbered[number as usize]
    }

    /// The primitive whose full name is `name`. Between [`Self::begin`] and [`Self::finish`] it is unassigned.
    pub fn named(&self, name: Symbol) -> Option<Value> {
        self.by_name.get(&name).copied()
    }

    pub fn begin(&mut self, name: Symbol) {
        self.by_name.insert(name, Value::UNASSIGNED);
    }

    pub fn finish(&mut self, full_name: Symbol, built_in: BuiltIn, value: Value) {
        self.by_name.insert(full_name, value);
        self.by_value.insert(value, built_in);
    }

    /// The full name of the primitive that `value` is. That is the least, if it has come by several.
    pub fn full_name_of(&self, value: Value) -> Option<Symbol> {
        self.describe(value)?;
        self.by_name.iter().filter(|&(_, &own)| own == value).map(|(&name, _)| name).min()
    }

    pub fn describe(&self, value: Value) -> Option<BuiltIn> {
        self.by_value.get(&value).copied()
    }
}
