//! The Rust behind the native primitives, which the session supplies.

use rustc_hash::FxHashMap;

use super::{Machine, Stop};
use crate::data::Value;
use crate::library::{Catalogue, Primitive};

/// It gets as many operands as its arity allows. Unless it is a constructor, none of them is a suspension.
pub(crate) type Native = fn(&mut Machine<'_>, &[Value]) -> Result<Value, Stop>;

/// A primitive, with its code if that is in Rust.
pub(crate) struct Entry {
    pub primitive: Primitive,
    pub native: Option<Native>,
}

pub(crate) struct Library {
    pub catalogue: Catalogue,
    natives: FxHashMap<&'static str, Native>,
}

impl Library {
    pub fn of(entries: impl Iterator<Item = &'static Entry> + Clone) -> Library {
        Library {
            catalogue: Catalogue::of(entries.clone().map(|entry| &entry.primitive)),
            natives: entries.filter_map(|entry| Some((entry.primitive.names, entry.native?))).collect(),
        }
    }
}

impl Machine<'_> {
    /// The code of the primitive that the store has given this number.
    #[inline]
    pub(super) fn native(&mut self, number: u32) -> Native {
        let Machine { lasting, store, library, .. } = self;
        while lasting.natives.len() <= number as usize {
            let names = store.built_ins.numbered(lasting.natives.len() as u32).primitive.names;
            lasting.natives.push(library.natives[names]);
        }
        lasting.natives[number as usize]
    }
}
