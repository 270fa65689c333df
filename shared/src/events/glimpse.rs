//! Looking at a value without forcing it, in bounded time.

use std::hash::BuildHasher;

use dashu_int::IBig;
use rustc_hash::FxBuildHasher;

use crate::data::{Condition, Digits, ObjectKind, Portable, Table, Tag, Value};
use crate::printer::{self, Printable};
use crate::source::Span;
use crate::store::{Store, mix};

/// How many parts of a structure are looked at.
const MOST_PARTS: usize = 48;

/// A value, which can be looked at without forcing it and in bounded time.
#[derive(Clone, Copy)]
pub struct Glimpse<'a> {
    pub(crate) value: Value,
    pub(crate) store: &'a Store,
}

/// What a value is at its top, in terms that can be compared with those of another run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// Something that has no parts, by a hash of it.
    Atom(u64),
    /// A procedure, or something else that is known by its making.
    Procedure {
        /// A hash of its text.
        code: u64,
        /// A hash of the way to its making, or 0 if that was not watched.
        making: u64,
    },
    /// A pair, a container or a string, which has [parts](Glimpse::parts) and may be altered.
    Object {
        /// It tells this one from all others in its run.
        serial: u64,
        /// A hash of all that it has besides its parts: its kind, its size, or its characters.
        header: u64,
        /// The serial of what it is a copy of, if binding has made it.
        original: Option<u64>,
        /// Where it is written, if it is quoted in the program or is a copy of something that is.
        written: Span,
    },
    /// A suspension with no result, by its serial.
    Suspended(u64),
}

impl<'a> Glimpse<'a> {
    /// Its start, as printed. What is still suspended shows as that.
    pub fn text(self) -> String {
        printer::excerpt(self.store, self.value)
    }

    /// What to call it, if it is something that can be altered.
    pub fn noun(self) -> &'static str {
        let heap = &self.store.data.heap;
        let value = heap.settled(self.value);
        match value.is(Tag::Object).then(|| heap.header(value).kind()) {
            _ if heap.characters_of(value).is_some() => "string",
            Some(ObjectKind::Vector | ObjectKind::Bytes) => "vector",
            Some(ObjectKind::Array) => "array",
            Some(ObjectKind::Structure) => "record",
            Some(ObjectKind::Table) => "hash table",
            _ => "pair",
        }
    }

    /// The expression that it stands for, if it is a suspension with no result yet.
    pub fn suspended_at(self) -> Option<Span> {
        let heap = &self.store.data.heap;
        let suspension = Some(heap.settled(self.value)).filter(|value| value.is(Tag::Suspension))?;
        self.store.program.routine_at(heap.header(suspension).entry()).span.known()
    }

    /// Calls `visit` on its first parts, in printing order.
    pub(super) fn first_parts(self, mut visit: impl FnMut(Value)) {
        let heap = &self.store.data.heap;
        // What is left of the contents of each object that has been entered.
        let (mut pending, mut waiting) = ([std::slice::from_ref(&self.value); MOST_PARTS + 1], 1);
        for _ in 0..MOST_PARTS {
            let Some((&part, rest)) = pending[waiting - 1].split_first() else { return };
            let part = heap.settled(part);
            visit(part);
            pending[waiting - 1] = rest;
            waiting -= usize::from(rest.is_empty());
            pending[waiting] = heap.contents(part);
            waiting += usize::from(!pending[waiting].is_empty());
            if waiting == 0 {
                return;
            }
        }
    }

    /// Whether a test takes it for false.
    pub fn is_false(self) -> bool {
        self.store.data.heap.settled(self.value) == self.store.data.falsity
    }

    /// The same value for another run, if it is plain enough for that.
    pub fn portable(self) -> Option<Portable> {
        Portable::of(self.value, &self.store.data)
    }

    /// What it is at its top.
    pub fn surface(self) -> Surface {
        let (data, serials) = (&self.store.data, &self.store.tracker.serials);
        let value = data.heap.settled(self.value);
        let header = match (data.heap.parts(value), data.heap.as_text(value)) {
            _ if value.is(Tag::Suspension) => return Surface::Suspended(serials.of(value).number),
            _ if value.is_pair() => 0,
            (Some(parts), _) => mix(data.heap.header(value).kind() as u64, parts.len() as u64),
            (_, Some(_)) if data.dialect.tells_lookalikes_apart => self.hash_of_atom(value),
            _ => return self.procedure(value).unwrap_or_else(|| Surface::Atom(self.hash_of_atom(value))),
        };
        let serial = serials.of(value);
        let (original, written) = serial.original.unzip();
        Surface::Object { serial: serial.number, header, original, written: written.unwrap_or(data.written_at(value)) }
    }

    /// The halves of a pair, or what a container holds. A hash table holds a vector of keys and one of values.
    pub fn parts(self) -> impl Iterator<Item = Glimpse<'a>> {
        let (store, heap) = (self.store, &self.store.data.heap);
        let value = heap.settled(self.value);
        let keys = heap.is_object(value, ObjectKind::Table).then(|| Table::read(heap, value).keys);
        keys.into_iter().chain(heap.contents(value).iter().copied()).map(move |value| Glimpse { value, store })
    }

    /// One of those, of anything but a hash table.
    pub fn part(self, index: usize) -> Option<Glimpse<'a>> {
        let heap = &self.store.data.heap;
        heap.contents(heap.settled(self.value)).get(index).map(|&value| Glimpse { value, ..self })
    }

    fn procedure(self, mut value: Value) -> Option<Surface> {
        let (store, heap) = (self.store, &self.store.data.heap);
        while let Some(inner) = store.wrapped_procedure(value) {
            value = inner;
        }
        let header = (value.is(Tag::Closure) || value.is(Tag::Object)).then(|| heap.header(value))?;
        let last_word = || heap.word(value, header.words() - 1).bits();
        let (code, making) = match header.kind() {
            ObjectKind::Closure => {
                let span = store.program.routine_at(header.entry()).span;
                (span.start.into(), store.watched_fields(value).map_or(0, |fields| fields.context))
            }
            ObjectKind::Record => {
                store.tracker.serials.of(value).making.map(|(span, context)| (span.start.into(), context))?
            }
            ObjectKind::Continuation | ObjectKind::Parameter | ObjectKind::Promise => (1, last_word()),
            _ => return None,
        };
        Some(Surface::Procedure { code, making })
    }

    /// A symbol or a primitive is known by its spelling, since numbers differ by run.
    fn hash_of_atom(self, mut atom: Value) -> u64 {
        let (store, heap) = (self.store, &self.store.data.heap);
        while let Some(inner) = store.wrapped_procedure(atom) {
            atom = inner;
        }
        let of_text = |text: &str| FxBuildHasher.hash_one((text.len(), &text.as_bytes()[..text.len().min(1000)]));
        let of_big =
            |big: &IBig| FxBuildHasher.hash_one((big.sign(), big.bits(), &big.words()[..big.words().len().min(16)]));
        match (atom.tag(), store.data.spelling(atom)) {
            (Tag::Integer, _) => atom.bits(),
            (Tag::Immediate, _) if atom.as_primitive().is_none() && atom.as_cell().is_none() => mix(10, atom.bits()),
            _ if let Some(parts) = heap.parts(atom) => mix(11, parts.len() as u64),
            _ if let Some(row) = heap.as_row_of_variables(atom) => {
                row.values(heap).take(1000).fold(12, |hash, element| mix(hash, self.hash_of_atom(element)))
            }
            _ if let Some(ratio) = heap.as_ratio(atom) => mix(of_big(ratio.numer()), of_big(ratio.denom())),
            (_, Some(spelling)) => mix(2, of_text(spelling)),
            _ if let Some(Surface::Procedure { code, making }) = self.procedure(atom) => mix(code, making),
            _ if heap.is_object(atom, ObjectKind::Condition) => {
                mix(8, self.hash_of_atom(Condition::read(heap, atom).report))
            }
            _ if heap.is_object(atom, ObjectKind::Values) => {
                let first_parts = heap.words[heap.fields(atom)].iter().take(MOST_PARTS);
                first_parts.fold(9, |hash, &value| mix(hash, self.hash_of_first_parts(value)))
            }
            _ if store.is_procedure(atom) => {
                mix(3, store.procedure_name(atom).map_or(0, |name| of_text(store.data.symbols.spelling(name))))
            }
            _ if let Some(float) = heap.as_float(atom) => mix(4, float.to_bits()),
            _ => match (heap.as_text(atom), heap.as_big(atom)) {
                (Some(text), _) => mix(5, of_text(text)),
                (_, Some(big)) => of_big(big),
                _ => 6,
            },
        }
    }

    fn hash_of_first_parts(self, value: Value) -> u64 {
        let mut hash = 0;
        Glimpse { value, ..self }.first_parts(|part| hash = mix(hash, self.hash_of_atom(part)));
        hash
    }
}
