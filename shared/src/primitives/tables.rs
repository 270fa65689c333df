//! Hash tables. They are made of vectors in the heap, so either collector sees all that they hold.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::entry::{fixed, native, predicate};
use super::equality::Comparison;
use super::realise::Purpose;
use super::strings::lower;
use crate::data::{Heap, ObjectKind, Table, TableTest, Value};
use crate::error::Result;
use crate::library::Arity;
use crate::machine::{Entry, Machine, Native, Stop};
use crate::store::mix;

/// How many parts of a key go into its hash.
const PARTS_HASHED: usize = 256;
/// The index has this many words for each entry: a bucket, a hash and a link.
const STRIDE: usize = 3;
const BUCKET: usize = 1;
const HASH: usize = 2;
const LINK: usize = 3;

pub(super) static ALL: &[Entry] = &[
    fixed("%make-table", 1, "An empty table, whose test has this number.", |machine, operands| {
        let table = machine.empty_table(operands[0], 8);
        Ok(machine.heap_mut().object(ObjectKind::Table, &table.words()))
    }),
    predicate!(
        "scheme:hash-table? cl:hash-table-p el:hash-table-p",
        "Whether it is a hash table.",
        |heap: &Heap, value| heap.is_object(value, ObjectKind::Table)
    ),
    fixed(
        "scheme:hash-table-size scheme:hash-table-count scheme:hash-table/count cl:hash-table-count el:hash-table-count",
        1,
        "How many entries it has.",
        |machine, operands| Ok(machine.table(operands[0])?.count),
    ),
    fixed("cl:hash-table-test el:hash-table-test", 1, "The name of its test.", |machine, operands| {
        let name = TableTest::from_value(machine.table(operands[0])?.test).name();
        Ok(machine.store.data.symbol(name))
    })
    .making_symbols(),
    native(
        "scheme:hash-table-ref/default scheme:hash-table/get scheme:hash-ref scheme:hashv-ref scheme:hashq-ref",
        Arity::between(2, 3),
        "The value for a key in a table, or else the third operand.",
        |machine, operands| {
            machine.with_key(operands, |machine, operands| {
                let (table, otherwise) =
                    (machine.table(operands[0])?, operands.get(2).copied().unwrap_or(machine.falsity()));
                Ok(machine
                    .find_entry(table, operands[1])?
                    .1
                    .map_or(otherwise, |entry| machine.heap().items(table.values)[entry]))
            })
        },
    ),
    fixed(
        "scheme:hash-table-set! scheme:hash-table/put!",
        3,
        "Gives a key a value in a table.",
        |machine, operands| machine.with_key(operands, put),
    )
    .with_effects(),
    fixed("%table-remove", 2, "Takes a key out of a table, and says whether it was there.", |machine, operands| {
        machine.with_key(operands, remove)
    })
    .untimely(true),
    fixed("cl:clrhash el:clrhash", 1, "Empties a table, and gives it.", |machine, operands| {
        let empty = machine.empty_table(machine.table(operands[0])?.test, 8);
        Ok(machine.rewrite_table(operands[0], empty).map(|()| operands[0])?)
    })
    .with_effects(),
    fixed(
        "%entries scheme:hash-table->alist",
        1,
        "A pair of each key and its value, oldest first.",
        |machine, operands| {
            machine.reserve(32 * machine.table(operands[0])?.used.address())?;
            let entries: Vec<(Value, Value)> = machine.heap().entries(operands[0]).collect();
            let pairs: Vec<Value> =
                entries.into_iter().map(|(key, value)| machine.heap_mut().cons(key, value)).collect();
            Ok(machine.heap_mut().list(&pairs))
        },
    ),
    fixed("scheme:hash-table-copy el:copy-hash-table", 1, "A new table with the same entries.", |machine, operands| {
        let table = machine.table(operands[0])?;
        machine.reserve(48 * table.used.address())?;
        let heap = machine.heap_mut();
        let (copy, values) = (heap.duplicate(operands[0]), heap.duplicate(table.values));
        heap.write(copy, table.words().len(), values);
        Ok(copy)
    }),
];

fn hash(heap: &Heap, key: Value, test: TableTest) -> u64 {
    let (mut hash, mut pending, is_loose) = (0, vec![key], test == TableTest::Loose);
    for _ in 0..PARTS_HASHED {
        let Some(part) = pending.pop().map(|part| heap.settled(part)) else { break };
        let text = heap.characters_of(part).filter(|_| !matches!(test, TableTest::Eq | TableTest::Eql));
        let own = match (text, part.as_character()) {
            (Some(text), _) if is_loose => text.chars().map(lower).fold(0, |hash, letter| mix(hash, letter.into())),
            (Some(text), _) => FxBuildHasher.hash_one(text),
            (_, Some(character)) if is_loose => lower(character).into(),
            _ if let Some(parts) = test.parts_of(heap, part) => {
                pending.extend(parts.iter().take(PARTS_HASHED).rev());
                1
            }
            _ if let Some(small) = part.as_small().filter(|_| is_loose) => (small as f64).to_bits(),
            _ if let Some(float) = heap.as_float(part) => (float + 0.0).to_bits(),
            // An exact number may be `equalp` to a float, and numbers that are `eql` need not be one object.
            _ if heap.is_number(part) && part.is_in_heap() => {
                heap.as_big(part).filter(|_| !is_loose).map_or(2, |big| FxBuildHasher.hash_one(big))
            }
            _ => part.bits(),
        };
        hash = mix(hash, own);
    }
    hash >> 1
}

impl Machine<'_> {
    fn table(&self, value: Value) -> Result<Table> {
        let is_table = self.heap().is_object(value, ObjectKind::Table);
        is_table.then(|| Table::read(self.heap(), value)).ok_or_else(|| self.wrong_type("a hash table", value))
    }

    /// Calls `then` on the operands, once all of the key is there if the table looks inside keys.
    fn with_key(&mut self, operands: &[Value], then: Native) -> Result<Value, Stop> {
        let is_shallow = matches!(TableTest::from_value(self.table(operands[0])?.test), TableTest::Eq | TableTest::Eql);
        if is_shallow { then(self, operands) } else { self.realised(operands, Purpose::Key, then) }
    }

    fn empty_table(&mut self, test: Value, room: usize) -> Table {
        let mut vector = |length: usize, filler: Value| self.heap_mut().filled(ObjectKind::Vector, length, filler);
        let (index, keys, values) =
            (vector(STRIDE * room, Value::NIL), vector(room, Value::UNASSIGNED), vector(room, Value::NIL));
        Table { test, count: Value::ZERO, used: Value::ZERO, vacant: Value::NIL, index, keys, values }
    }

    /// Gives a table that has only its test these keys and values, which alternate.
    pub(super) fn lay_out_table(&mut self, object: Value, entries: &[Value]) -> Result<(), Stop> {
        let empty = self.empty_table(self.table(object)?.test, 8);
        self.rewrite_table(object, empty)?;
        entries.chunks_exact(2).try_for_each(|entry| put(self, &[object, entry[0], entry[1]]).map(drop))
    }

    fn rewrite_table(&mut self, object: Value, table: Table) -> Result<()> {
        table.words().into_iter().enumerate().for_each(|(word, value)| self.heap_mut().write(object, 1 + word, value));
        self.watch_alteration(object, None)
    }

    /// Which word of the index starts the chain for `hash`.
    fn bucket(&self, table: Table, hash: u64) -> usize {
        STRIDE * (hash % self.heap().items(table.keys).len() as u64) as usize + BUCKET
    }

    /// The hash of `key`, the number of its entry, and the word of the index that leads to that.
    fn find_entry(&mut self, table: Table, key: Value) -> Result<(u64, Option<usize>, usize), Stop> {
        let test = TableTest::from_value(table.test);
        let hash = hash(self.heap(), key, test);
        let mut link = self.bucket(table, hash);
        while let Some(entry) = self.heap().word(table.index, link).as_small().map(|entry| entry as usize) {
            self.work(1)?;
            let other = self.heap().items(table.keys)[entry];
            if self.heap().word(table.index, STRIDE * entry + HASH).as_tally() == hash
                && (key == other || Comparison::new(key, other, test).decide_at_once(self)?)
            {
                return Ok((hash, Some(entry), link));
            }
            link = STRIDE * entry + LINK;
        }
        Ok((hash, None, link))
    }

    fn add_entry(&mut self, table: &mut Table, hash: u64, key: Value, value: Value) {
        let entry = table.vacant.as_small().map_or(table.used.address(), |vacant| vacant as usize);
        let (bucket, heap) = (self.bucket(*table, hash), self.heap_mut());
        match table.vacant {
            Value::NIL => table.used = Value::count(entry + 1),
            _ => table.vacant = heap.word(table.index, STRIDE * entry + LINK),
        }
        heap.write(table.index, STRIDE * entry + LINK, heap.word(table.index, bucket));
        heap.write(table.index, STRIDE * entry + HASH, Value::tally(hash));
        heap.write(table.index, bucket, Value::count(entry));
        heap.write(table.keys, 1 + entry, key);
        heap.write(table.values, 1 + entry, value);
        table.count = Value::count(table.count.address() + 1);
    }
}

fn put(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let mut table = machine.table(operands[0])?;
    let (hash, found, _) = machine.find_entry(table, operands[1])?;
    let room = machine.heap().items(table.keys).len();
    if let Some(entry) = found {
        machine.heap_mut().write(table.values, 1 + entry, operands[2]);
    } else {
        if table.count.address() == room {
            machine.reserve(2 * room * (STRIDE + 2) * size_of::<Value>())?;
            let old = std::mem::replace(&mut table, machine.empty_table(machine.table(operands[0])?.test, 2 * room));
            for entry in 0..room {
                let heap = machine.heap();
                let hash = heap.word(old.index, STRIDE * entry + HASH).as_tally();
                machine.add_entry(&mut table, hash, heap.items(old.keys)[entry], heap.items(old.values)[entry]);
            }
        }
        machine.add_entry(&mut table, hash, operands[1], operands[2]);
    }
    Ok(machine.rewrite_table(operands[0], table).map(|()| Value::VOID)?)
}

fn remove(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let table = machine.table(operands[0])?;
    let (_, Some(entry), link) = machine.find_entry(table, operands[1])? else { return Ok(machine.falsity()) };
    let heap = machine.heap_mut();
    heap.write(table.index, link, heap.word(table.index, STRIDE * entry + LINK));
    heap.write(table.index, STRIDE * entry + LINK, table.vacant);
    heap.write(table.keys, 1 + entry, Value::UNASSIGNED);
    heap.write(table.values, 1 + entry, Value::NIL);
    let smaller = Table { vacant: Value::count(entry), count: Value::count(table.count.address() - 1), ..table };
    Ok(machine.rewrite_table(operands[0], smaller).map(|()| Value::TRUE)?)
}
