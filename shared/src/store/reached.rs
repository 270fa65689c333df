//! Finding all that can still be reached: objects, and through them routines, cells and the symbols of `gensym`.
//!
//! A closure reaches its routine, and a routine all that its instructions name. A symbol reaches the cells that it is the
//! name of, since `eval` could find them by it.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Store;
use crate::data::{ObjectKind, Symbol, Tag, Value};
use crate::instructions::{CellId, Mention, ReturnLink};

pub(crate) struct Reached {
    /// By the number of an object's first cell in the heap.
    objects: FixedBitSet,
    routines: FixedBitSet,
    cells: FixedBitSet,
    /// Each symbol of `gensym`'s that has not been reached, with its cells. All other symbols last for ever.
    doubtful: FxHashMap<Symbol, Vec<CellId>>,
    pending: Vec<Mention>,
}

impl Reached {
    /// What the top level and the lasting code reach.
    pub fn from_roots_of(store: &Store) -> Reached {
        let doubtful = store.data.symbols.generated().map(|symbol| (symbol, Vec::new())).collect();
        let (objects, routines, cells, pending) = Default::default();
        let mut reached = Reached { objects, routines, cells, doubtful, pending };
        for (symbol, cell) in store.cells.named() {
            match reached.doubtful.get_mut(&symbol) {
                Some(cells) => cells.push(cell),
                None => reached.pending.push(Mention::Value(cell.as_value())),
            }
        }
        reached.add(store.cells.in_machines_use().chain(store.program.kept()), store);
        reached.add_code_at(crate::instructions::stub::HALT, store);
        reached
    }

    pub fn add(&mut self, values: impl Iterator<Item = Value>, store: &Store) {
        for value in values {
            self.follow(Mention::Value(value), store);
        }
    }

    pub fn add_code_at(&mut self, address: usize, store: &Store) {
        self.follow(Mention::Code(address), store);
    }

    pub fn has(&self, value: Value) -> bool {
        match value.as_symbol() {
            Some(symbol) => !self.doubtful.contains_key(&symbol),
            None => !value.is_in_heap() || self.objects.contains(value.address() / 2),
        }
    }

    fn follow(&mut self, first: Mention, store: &Store) {
        self.pending.push(first);
        while let Some(mention) = self.pending.pop() {
            match mention {
                Mention::Value(value) => self.visit(value, store),
                Mention::Code(address) if claim(&mut self.routines, store.program.sites[address].routine as usize) => {
                    self.pending.extend(store.program.mentions_of_routine_at(address));
                }
                Mention::Code(_) => {}
            }
        }
    }

    fn visit(&mut self, value: Value, store: &Store) {
        let heap = &store.data.heap;
        if let Some(cells) = value.as_symbol().and_then(|symbol| self.doubtful.remove(&symbol)) {
            let alias = value.as_symbol().and_then(|symbol| store.data.symbols.alias(symbol));
            let original = alias.map(|alias| Value::symbol(alias.original));
            self.pending.extend(cells.into_iter().map(CellId::as_value).chain(original).map(Mention::Value));
        } else if let Some(cell) = CellId::from_value(value).filter(|cell| claim(&mut self.cells, cell.index())) {
            self.pending.extend(store.cells.held_by(cell).map(Mention::Value));
        } else if value.is_in_heap() && claim(&mut self.objects, value.address() / 2) {
            // The last field is followed last, so that little is pending along a list.
            self.pending.extend(heap.words[heap.fields(value)].iter().rev().copied().map(Mention::Value));
            if value.is(Tag::Closure) || value.is(Tag::Suspension) {
                self.pending.push(Mention::Code(heap.header(value).entry()));
            } else if heap.is_object(value, ObjectKind::Frame) {
                self.pending.push(Mention::Code(ReturnLink::from_word(heap.word(value, 1)).resume_at - 1));
            }
        }
    }
}

/// Says whether `index` is new to `set`.
fn claim(set: &mut FixedBitSet, index: usize) -> bool {
    if index >= set.len() {
        set.grow(2 * index + 1);
    }
    !set.put(index)
}

impl Store {
    /// Frees the routines, cells and symbols that were not `reached`. Objects are left to the heap's own collector.
    pub fn keep_only(&mut self, reached: &Reached) {
        self.program.retain(|routine| reached.routines.contains(routine));
        self.cells.retain(|cell| reached.cells.contains(cell.index()));
        self.data.symbols.retain_generated(|symbol| reached.has(Value::symbol(symbol)));
    }
}
