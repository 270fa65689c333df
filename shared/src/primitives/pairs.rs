//! Making pairs, taking them apart and altering them.

use super::entry::{fixed, variadic};
use crate::data::Value;
use crate::error::{Level, Result};
use crate::forms::SELECTORS;
use crate::library::{Arity, Body, Class, Inline, Primitive};
use crate::machine::{Entry, Machine};

pub(super) static ALL: &[Entry] = &[
    fixed("cons", 2, "A new pair.", |machine, halves| Ok(machine.heap_mut().cons(halves[0], halves[1])))
        .of(Class::Constructor)
        .inlined(Inline::Cons),
    variadic("list", 0, "A list of the operands.", |machine, items| Ok(machine.heap_mut().list(items)))
        .of(Class::Constructor)
        .inlined(Inline::List),
    Entry {
        primitive: Primitive::new(SELECTORS, Arity::exactly(1), "A part of a pair, or `nil` of `nil`.", Body::Selector),
        native: None,
    },
    fixed("rplaca", 2, "Alters the car of a pair, and gives the pair.", |machine, operands| {
        Ok(machine.alter(operands[0], 0, operands[1])?)
    })
    .inlined(Inline::WriteHalf { half: 0, gives_pair: true })
    .with_effects(),
    fixed("rplacd", 2, "Alters the cdr of a pair, and gives the pair.", |machine, operands| {
        Ok(machine.alter(operands[0], 1, operands[1])?)
    })
    .inlined(Inline::WriteHalf { half: 1, gives_pair: true })
    .with_effects(),
    fixed("set-car!", 2, "Alters the car of a pair.", |machine, operands| {
        Ok(machine.alter(operands[0], 0, operands[1]).map(|_| Value::VOID)?)
    })
    .inlined(Inline::WriteHalf { half: 0, gives_pair: false })
    .with_effects(),
    fixed("set-cdr!", 2, "Alters the cdr of a pair.", |machine, operands| {
        Ok(machine.alter(operands[0], 1, operands[1]).map(|_| Value::VOID)?)
    })
    .inlined(Inline::WriteHalf { half: 1, gives_pair: false })
    .with_effects(),
    fixed("erase", 1, "Frees a pair, under `--gc manual`. Under a collector it does nothing.", |machine, operands| {
        Ok(machine.erase(operands[0]).map(|()| Value::VOID)?)
    })
    .yielding()
    .at_level(Level::Base),
];

impl Machine<'_> {
    /// Changes half number `index` of `pair`, and gives the pair.
    pub(super) fn alter(&mut self, pair: Value, index: usize, value: Value) -> Result<Value> {
        if !pair.is_pair() {
            return Err(self.wrong_type("a pair", pair));
        }
        self.heap().half(pair, index);
        self.check_for_dangling().and_then(|()| self.before_effect())?;
        self.lasting.shared_pairs.forget(&self.store.data.heap, pair);
        self.forget_landmarks();
        self.heap_mut().write(pair, index, value);
        self.watch_alteration(pair, Some(index)).map(|()| pair)
    }
}
