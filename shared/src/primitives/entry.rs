//! How an entry of the library is written: names, arity, summary and code, all in one place.

use crate::error::Level;
use crate::library::{Arity, Body, Class, Inline, Primitive, Reach, Shortcut};
use crate::machine::{Entry, Native};

pub(super) const fn native(names: &'static str, arity: Arity, summary: &'static str, code: Native) -> Entry {
    Entry { primitive: Primitive::new(names, arity, summary, Body::Native), native: Some(code) }
}

/// A native primitive with exactly `count` operands.
pub(crate) const fn fixed(names: &'static str, count: usize, summary: &'static str, code: Native) -> Entry {
    native(names, Arity::exactly(count), summary, code)
}

/// A native primitive with `least` operands or more.
pub(super) const fn variadic(names: &'static str, least: usize, summary: &'static str, code: Native) -> Entry {
    native(names, Arity::at_least(least), summary, code)
}

/// A native primitive that ends in a tail call or a jump.
pub(super) const fn control(names: &'static str, arity: Arity, summary: &'static str, code: Native) -> Entry {
    Entry { primitive: Primitive::new(names, arity, summary, Body::Control), native: Some(code) }.untimely(true)
}

/// A native primitive that takes suspensions and variables as they come.
pub(crate) const fn internal(names: &'static str, count: usize, summary: &'static str, code: Native) -> Entry {
    fixed(names, count, summary, code).of(Class::Internal)
}

pub(crate) const fn in_lisp(names: &'static str, summary: &'static str, source: &'static str) -> Entry {
    Entry { primitive: Primitive::in_lisp(names, summary, source), native: None }
}

impl Entry {
    pub(super) const fn of(mut self, class: Class) -> Entry {
        self.primitive.class = class;
        self
    }

    pub(super) const fn reaching(mut self, reach: Reach) -> Entry {
        self.primitive.reach = reach;
        self
    }

    pub(super) const fn inlined(mut self, inline: Inline) -> Entry {
        self.primitive.inline = Some(inline);
        self
    }

    pub(super) const fn hastened(mut self, shortcut: Shortcut) -> Entry {
        self.primitive.shortcut = Some(shortcut);
        self
    }

    pub(super) const fn with_effects(mut self) -> Entry {
        self.primitive.level = Level::Effects;
        self.untimely(true)
    }

    /// Whether it must not be called before its result is needed.
    pub(super) const fn untimely(mut self, has_effect: bool) -> Entry {
        self.primitive.has_effect = has_effect;
        self
    }

    /// Of control, and so at the level of effects. Programs that have such a name as their own keep their meaning.
    pub(super) const fn yielding(mut self) -> Entry {
        self.primitive.yields = true;
        self.with_effects()
    }

    pub(super) const fn at_level(mut self, level: Level) -> Entry {
        self.primitive.level = level;
        self
    }

    pub(super) const fn making_symbols(mut self) -> Entry {
        self.primitive.makes_symbols = true;
        self
    }

    pub(super) const fn reentering(mut self) -> Entry {
        self.primitive.reenters = true;
        self
    }

    pub(super) const fn or_lazily(mut self, source: &'static str) -> Entry {
        self.primitive.obvious = Some(source);
        self
    }
}

/// A native primitive that tests one value, given the heap.
macro_rules! predicate {
    ($names:literal, $summary:literal, $holds:expr) => {
        $crate::primitives::entry::fixed($names, 1, $summary, |machine, operands| {
            Ok(machine.truth($holds(machine.heap(), operands[0])))
        })
    };
}
pub(super) use predicate;
