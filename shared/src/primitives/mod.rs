//! The built-in procedures, and the table in which they are found.

mod control;
mod copying;
mod equality;
mod formatting;
pub(crate) mod internal;
mod lists;
mod mapping;
mod numbers;
mod pairs;
mod predicates;
mod primitive;
mod realise;
mod text;
mod walk;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::data::{Symbol, Value};
use crate::error::{Feature, Sort};
use crate::translate::Interpreter;

pub use internal::mechanisms;
pub(crate) use pairs::LIST;
pub(crate) use predicates::{EQ, NULL};
pub use primitive::Primitive;
pub(crate) use primitive::{Body, Inline, fixed};
pub(crate) use text::RENDER;

static GROUPS: [&[Primitive]; 8] = [
    pairs::ALL,
    lists::ALL,
    predicates::ALL,
    numbers::ALL,
    mapping::ALL,
    control::ALL,
    text::ALL,
    internal::FOR_LIBRARIES,
];

static STANDARD: LazyLock<FxHashMap<&str, &Primitive>> = LazyLock::new(|| {
    GROUPS
        .iter()
        .copied()
        .flatten()
        .flat_map(|primitive| primitive.each_name().map(move |name| (name, primitive)))
        .collect()
});

pub(crate) fn is_internal(name: &str) -> bool {
    name.len() > 1 && name.starts_with('%')
}

/// What a program uses by calling the standard primitive `name`.
pub(crate) fn feature(name: &str) -> Option<Feature> {
    let (&name, primitive) = STANDARD.get_key_value(name).filter(|_| !is_internal(name))?;
    Some(Feature { name, level: primitive.level, sort: Sort::Primitive })
}

/// The primitives that `interpreter` and its ancestors add, nearest first.
fn added(interpreter: &dyn Interpreter) -> impl Iterator<Item = &'static Primitive> {
    let ancestors = std::iter::successors(interpreter.parent(), |ancestor| ancestor.parent());
    interpreter.primitives().iter().chain(ancestors.flat_map(|ancestor| ancestor.primitives()))
}

pub(crate) fn find(interpreter: &dyn Interpreter, name: &str) -> Option<&'static Primitive> {
    added(interpreter)
        .find(|primitive| primitive.each_name().any(|own| own == name))
        .or_else(|| STANDARD.get(name).copied())
}

/// Whether programs under `interpreter` have a primitive called `name`.
pub(crate) fn is_offered(interpreter: &dyn Interpreter, name: &str) -> bool {
    match feature(name) {
        Some(feature) => interpreter.has(feature),
        None => !is_internal(name) && find(interpreter, name).is_some(),
    }
}

pub(crate) fn offered_names(interpreter: &dyn Interpreter) -> impl Iterator<Item = &'static str> {
    let names = added(interpreter).chain(GROUPS.iter().copied().flatten()).flat_map(Primitive::each_name);
    names.filter(move |name| is_offered(interpreter, name))
}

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
    /// The program has a way of getting at the chain as data.
    pub shows_chain: bool,
    numbered: Vec<BuiltIn>,
    numbers: FxHashMap<(Symbol, &'static str), u32>,
    by_name: FxHashMap<Symbol, Value>,
    by_value: FxHashMap<Value, BuiltIn>,
}

impl BuiltIns {
    /// The value that stands for a native primitive.
    pub fn number(&mut self, built_in: BuiltIn) -> Value {
        self.shows_chain |= built_in.primitive.names == internal::ALIST;
        Value::primitive(*self.numbers.entry((built_in.name, built_in.primitive.names)).or_insert_with(|| {
            self.numbered.push(built_in);
            self.numbered.len() as u32 - 1
        }))
    }

    pub fn numbered(&self, number: u32) -> BuiltIn {
        self.numbered[number as usize]
    }

    /// The primitive called `name`. Between [`Self::begin`] and [`Self::finish`] it is unassigned.
    pub fn named(&self, name: Symbol) -> Option<Value> {
        self.by_name.get(&name).copied()
    }

    pub fn begin(&mut self, name: Symbol) {
        self.by_name.insert(name, Value::UNASSIGNED);
    }

    pub fn finish(&mut self, built_in: BuiltIn, value: Value) {
        self.by_name.insert(built_in.name, value);
        self.by_value.insert(value, built_in);
    }

    pub fn describe(&self, value: Value) -> Option<BuiltIn> {
        self.by_value.get(&value).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_primitives_share_a_name() {
        assert_eq!(GROUPS.iter().copied().flatten().flat_map(Primitive::each_name).count(), STANDARD.len());
    }
}
