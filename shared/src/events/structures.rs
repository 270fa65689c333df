//! The pairs and containers that a diagram's bindings lead to, each with its identity.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::data::{ObjectKind, Value};
use crate::printer::{self, Printable};
use crate::store::Store;

const MOST_STRUCTURES: usize = 30;
const MOST_PARTS: usize = 8;

/// A pair, a vector or a record.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DrawnStructure {
    /// It tells this one from all others in its run.
    pub serial: u64,
    /// Otherwise it is a container.
    pub is_pair: bool,
    /// Its first parts.
    pub parts: Vec<DrawnPart>,
    /// Whether any are left out.
    pub has_more: bool,
}

/// What one box of a [`DrawnStructure`] holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DrawnPart {
    /// The empty list.
    Empty,
    /// A procedure, with its name if it has one.
    Procedure(Option<String>),
    /// The structure with this serial, which may have been left out.
    Pointer(u64),
    /// Anything else, as it is printed.
    Text(String),
}

/// Gathers structures breadth first, so that one long list cannot crowd out the rest.
#[derive(Default)]
pub(super) struct Gatherer {
    wanted: VecDeque<Value>,
    seen: FxHashSet<Value>,
}

impl Gatherer {
    /// Asks for `value` and gives its serial, if it is a structure.
    pub fn want(&mut self, value: Value, store: &Store) -> Option<u64> {
        let (heap, value) = (&store.data.heap, store.data.heap.settled(value));
        let is_indexed = [ObjectKind::Table, ObjectKind::Array].into_iter().any(|kind| heap.is_object(value, kind));
        if heap.contents(value).is_empty() || is_indexed {
            return None;
        }
        if self.seen.insert(value) {
            self.wanted.push_back(value);
        }
        Some(store.tracker.serials.of(value).number)
    }

    pub fn finish(mut self, store: &Store) -> Vec<DrawnStructure> {
        let mut drawn = Vec::new();
        while let Some(value) = self.wanted.pop_front_if(|_| drawn.len() < MOST_STRUCTURES) {
            let contents = store.data.heap.contents(value);
            drawn.push(DrawnStructure {
                serial: store.tracker.serials.of(value).number,
                is_pair: value.is_pair(),
                parts: contents.iter().take(MOST_PARTS).map(|&part| self.part(part, store)).collect(),
                has_more: contents.len() > MOST_PARTS,
            });
        }
        drawn
    }

    fn part(&mut self, value: Value, store: &Store) -> DrawnPart {
        match (self.want(value, store), store.data.heap.settled(value)) {
            (Some(serial), _) => DrawnPart::Pointer(serial),
            (_, Value::NIL) => DrawnPart::Empty,
            (_, value) if store.is_procedure(value) => DrawnPart::Procedure(
                store.procedure_name(value).map(|name| printer::excerpt(store, Value::symbol(name))),
            ),
            (_, value) => DrawnPart::Text(printer::excerpt(store, value)),
        }
    }
}
