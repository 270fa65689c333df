//! Primitives as translation sees them: names, arities and classes. Their code needs the machine, and so comes later.

mod arity;
pub(crate) mod internal;
mod primitive;

pub(crate) use arity::Arity;
pub use internal::{Mechanism, mechanisms};
pub use primitive::Primitive;
pub(crate) use primitive::{Body, Class, Inline, Reach, Shortcut};

use rustc_hash::FxHashMap;

use crate::error::{Feature, Sort};

/// The primitives that an interpreter starts from, by each of their names.
#[derive(Debug)]
pub(crate) struct Catalogue(FxHashMap<&'static str, &'static Primitive>);

impl Catalogue {
    pub fn of(primitives: impl Iterator<Item = &'static Primitive>) -> Catalogue {
        Catalogue(primitives.flat_map(|primitive| primitive.each_name().map(move |name| (name, primitive))).collect())
    }

    pub fn find(&self, name: &str) -> Option<&'static Primitive> {
        self.0.get(name).copied()
    }

    /// One that is named in [`internal`], or that has been found here before.
    pub fn known(&self, name: &str) -> &'static Primitive {
        self.0[name]
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied()
    }

    /// What a program uses by calling the primitive `name`.
    pub fn feature(&self, name: &str) -> Option<Feature> {
        let (&name, primitive) = self.0.get_key_value(name).filter(|_| !is_internal(name))?;
        Some(Feature { name, level: primitive.level, sort: Sort::Primitive })
    }
}

/// Whether only other primitives can use this name.
pub(crate) fn is_internal(name: &str) -> bool {
    name.len() > 1 && name.starts_with('%')
}
