//! The objects that hold a program's values as a pair does: vectors, arrays, records and hash tables.

use std::ops::Range;

use super::{Header, Heap, ObjectKind};
use crate::data::{Tag, Value, record};

record! {
    pub(crate) struct StructureType as StructureType {
        name,
        /// A list of symbols.
        fields,
        /// A list of the names of the types that it includes.
        parent,
        /// A procedure that gives the text of such a record, or `nil`.
        printer,
    }
}

record! {
    /// An array of Common Lisp's that is more than a plain vector or string.
    pub(crate) struct Array as Array {
        /// A vector of integers.
        dimensions,
        /// How many elements count, or `nil` if all do.
        fill,
        flavour,
        /// A vector, a row at a time.
        elements,
    }
}

/// What an array is an array of.
pub(crate) struct Flavour;

impl Flavour {
    pub const ANYTHING: Value = Value::count(0);
    pub const CHARACTERS: Value = Value::count(1);
    pub const BITS: Value = Value::count(2);
}

record! {
    /// Its entries are numbered in the order of their making. The number of one that is removed is used again.
    pub(crate) struct Table as Table {
        test,
        count,
        /// How many numbers have been given out.
        used,
        /// The latest number to be freed, or `nil`.
        vacant,
        /// For each bucket its first entry, and for each entry its hash and the next: all in one vector.
        index,
        /// A vector, with no value for an entry that has been removed.
        keys,
        values,
    }
}

/// How a hash table compares its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableTest {
    Eq,
    Eql,
    /// As `equal` of Common Lisp, which does not look inside a vector.
    Lists,
    Equal,
    /// As `equalp`, which looks inside everything and ignores case.
    Loose,
}

impl TableTest {
    pub fn from_value(value: Value) -> TableTest {
        [TableTest::Eq, TableTest::Eql, TableTest::Lists, TableTest::Equal, TableTest::Loose][value.address()]
    }

    /// What this test compares in place of `value` itself, if it looks inside it.
    pub fn parts_of(self, heap: &Heap, value: Value) -> Option<&[Value]> {
        match self {
            TableTest::Eq | TableTest::Eql => None,
            _ if value.is_pair() => Some(heap.contents(value)),
            TableTest::Lists => None,
            _ if heap.is_object(value, ObjectKind::Table) => None,
            _ => heap.as_row(value).or_else(|| heap.parts(value).map(|_| heap.contents(value))),
        }
    }

    pub fn name(self) -> &'static str {
        ["eq", "eql", "equal", "equal", "equalp"][self as usize]
    }
}

impl Heap {
    /// A vector, or else bytes, with `length` times the one element.
    pub fn filled(&mut self, kind: ObjectKind, length: usize, element: Value) -> Value {
        let (address, header) = (self.take_words(1 + length), Header::new(kind, 1 + length));
        self.words[address] = header.word();
        self.words[address + 1..][..length].fill(element);
        self.counted(Value::pointer(Tag::Object, address))
    }

    /// The elements of a vector, or else of bytes.
    pub fn items(&self, vector: Value) -> &[Value] {
        &self.words[self.fields(vector)]
    }

    pub fn as_vector(&self, value: Value) -> Option<&[Value]> {
        self.is_object(value, ObjectKind::Vector).then(|| self.items(value))
    }

    /// The elements that count, of a vector or of an array with one dimension.
    pub fn as_row(&self, value: Value) -> Option<&[Value]> {
        let Some(Array { dimensions, fill, elements, .. }) = self.as_array(value) else { return self.as_vector(value) };
        let row = Some(self.items(elements)).filter(|_| self.items(dimensions).len() == 1)?;
        Some(&row[..if fill.is_nil() { row.len() } else { fill.address() }])
    }

    pub fn as_array(&self, value: Value) -> Option<Array> {
        self.is_object(value, ObjectKind::Array).then(|| Array::read(self, value))
    }

    /// The characters of a string, or of an array that is one.
    pub fn characters_of(&self, value: Value) -> Option<std::borrow::Cow<'_, str>> {
        let of_array = || {
            let row =
                self.as_array(value).filter(|array| array.flavour == Flavour::CHARACTERS).and(self.as_row(value))?;
            Some(row.iter().filter_map(|element| element.as_character()).collect())
        };
        self.as_text(value).map(|text| text.as_str().into()).or_else(of_array)
    }

    /// The keys and values of a hash table, in order.
    pub fn entries(&self, table: Value) -> impl Iterator<Item = (Value, Value)> {
        let Table { keys, values, used, .. } = Table::read(self, table);
        let entries = self.items(keys).iter().copied().zip(self.items(values).iter().copied());
        entries.take(used.address()).filter(|&(key, _)| key != Value::UNASSIGNED)
    }

    /// Which words of `value` are its parts, if it is a pair or a container. An array or a table has one, a vector.
    pub fn parts(&self, value: Value) -> Option<Range<usize>> {
        if !value.is(Tag::Object) {
            // Whoever asks is about to read them.
            return value.is_pair().then(|| self.car(value)).map(|_| 0..2);
        }
        let size = self.size(value);
        match self.header(value).kind() {
            ObjectKind::Vector | ObjectKind::Bytes => Some(1..size),
            ObjectKind::Structure => Some(2..size),
            ObjectKind::Array | ObjectKind::Table => Some(size - 1..size),
            _ => None,
        }
    }

    /// What those words hold. Anything else has nothing.
    pub fn contents(&self, value: Value) -> &[Value] {
        self.parts(value).map_or(&[], |parts| &self.words[value.address()..][parts])
    }

    /// A new pair or container with the same parts.
    pub fn duplicate(&mut self, original: Value) -> Value {
        if let Some((car, cdr)) = self.halves(original) {
            return self.cons(car, cdr);
        }
        let (kind, mut fields) = (self.header(original).kind(), self.items(original).to_vec());
        if kind == ObjectKind::Table {
            let table = Table::read(self, original);
            fields =
                Table { index: self.duplicate(table.index), keys: self.duplicate(table.keys), ..table }.words().into();
        }
        self.object(kind, &fields)
    }
}
