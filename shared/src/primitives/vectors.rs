//! Vectors, bytevectors and arrays, and what all sequences have in common.

use super::entry::{fixed, native, predicate, variadic};
use super::realise::Purpose;
use crate::data::{Array, Flavour, Heap, ObjectKind, Value};
use crate::error::Result;
use crate::library::{Arity, Inline, Shortcut};
use crate::machine::{Entry, Machine, Stop};

const VECTOR: ObjectKind = ObjectKind::Vector;
const BYTES: ObjectKind = ObjectKind::Bytes;

pub(super) static ALL: &[Entry] = &[
    variadic("scheme:vector cl:vector el:vector", 0, "A vector of the operands.", |machine, items| {
        Ok(machine.vector_of(VECTOR, items)?)
    })
    .hastened(Shortcut::Vector),
    native(
        "scheme:make-vector el:make-vector",
        Arity::between(1, 2),
        "A vector of so many of one element.",
        |machine, operands| {
            Ok(machine.filled(
                VECTOR,
                operands[0],
                operands.get(1).copied().unwrap_or(machine.store.data.no_result()),
            )?)
        },
    ),
    predicate!("scheme:vector? el:vectorp cl:simple-vector-p", "Whether it is a vector.", |heap: &Heap, value| heap
        .is_object(value, VECTOR))
    .hastened(Shortcut::IsVector),
    fixed("scheme:vector-length", 1, "How many elements it has.", |machine, operands| {
        Ok(Value::count(machine.items(operands[0], VECTOR)?.len()))
    })
    .hastened(Shortcut::VectorLength),
    fixed("scheme:vector-ref cl:svref", 2, "The element at an index.", |machine, operands| {
        Ok(machine.item(VECTOR, operands[0], operands[1])?)
    })
    .inlined(Inline::ReadElement),
    fixed("scheme:vector-set!", 3, "Alters that element.", |machine, operands| {
        Ok(machine.alter_item(VECTOR, operands)?)
    })
    .inlined(Inline::SetElement)
    .with_effects(),
    fixed("scheme:list->vector", 1, "A vector of the elements of a list.", |machine, operands| {
        machine.walk_with(operands[0], &[], |walk, machine| {
            while walk.pair(machine)?.is_some() {
                let element = walk.element(machine)?;
                walk.items.push(element);
                walk.advance(machine)?;
            }
            Ok(machine.vector_of(VECTOR, &walk.items)?)
        })
    }),
    variadic("scheme:bytevector", 0, "A bytevector of the operands.", |machine, items| {
        items.iter().try_for_each(|&item| machine.check_item(BYTES, item))?;
        Ok(machine.vector_of(BYTES, items)?)
    }),
    native(
        "scheme:make-bytevector",
        Arity::between(1, 2),
        "A bytevector of so many of one byte.",
        |machine, operands| Ok(machine.filled(BYTES, operands[0], operands.get(1).copied().unwrap_or(Value::ZERO))?),
    ),
    predicate!("scheme:bytevector?", "Whether it is a bytevector.", |heap: &Heap, value| heap.is_object(value, BYTES)),
    fixed("scheme:bytevector-length", 1, "How many bytes it has.", |machine, operands| {
        Ok(Value::count(machine.items(operands[0], BYTES)?.len()))
    }),
    fixed("scheme:bytevector-u8-ref", 2, "The byte at an index.", |machine, operands| {
        Ok(machine.item(BYTES, operands[0], operands[1])?)
    })
    .hastened(Shortcut::Byte),
    fixed("scheme:bytevector-u8-set!", 3, "Alters that byte.", |machine, operands| {
        Ok(machine.alter_item(BYTES, operands)?)
    })
    .hastened(Shortcut::SetByte)
    .with_effects(),
    fixed("%size", 1, "The length of a sequence that is no list.", |machine, operands| {
        match machine.heap().as_string(operands[0]) {
            Some(text) => Ok(Value::count(text.length)),
            None => Ok(Value::count(machine.row(operands[0])?.len())),
        }
    })
    .hastened(Shortcut::VectorLength),
    variadic(
        "%element cl:aref el:aref",
        1,
        "The element of a vector, a string or an array at an index for each dimension.",
        element,
    )
    .inlined(Inline::ReadElement),
    variadic(
        "%setf-aref %setf-svref %setf-char %setf-schar",
        2,
        "Alters such an element to the first operand.",
        alter_element,
    )
    .inlined(Inline::StoreElement)
    .with_effects(),
    native(
        "%listed scheme:vector->list scheme:string->list",
        Arity::between(1, 3),
        "A list of the elements, from a start to an end.",
        listed,
    ),
    fixed(
        "%like",
        2,
        "The elements of a list, as a sequence of the same kind as the other operand.",
        |machine, operands| machine.realised(operands, Purpose::Data, like),
    ),
    fixed("%new-array", 4, "An array, from its dimensions, fill pointer, flavour and elements.", |machine, parts| {
        Ok(machine.heap_mut().object(ObjectKind::Array, parts))
    }),
    predicate!("%array?", "Whether it is an array that is no plain vector or string.", |heap: &Heap, value| heap
        .as_array(value)
        .is_some()),
    fixed("%array-part", 2, "One of those four.", |machine, operands| {
        let array = machine
            .heap()
            .as_array(operands[0])
            .ok_or_else(|| machine.wrong_type("an array with a fill pointer", operands[0]))?;
        Ok(array.words()[operands[1].address()])
    }),
    fixed("%set-array-part", 3, "Alters it. The caller keeps them in agreement.", |machine, operands| {
        machine
            .heap()
            .as_array(operands[0])
            .ok_or_else(|| machine.wrong_type("an array with a fill pointer", operands[0]))?;
        Ok(machine.alter_word(operands[0], 1 + operands[1].address(), operands[2]).map(|()| operands[2])?)
    }),
    fixed("%index", 3, "An index, if it is below a bound of the third operand's.", |machine, operands| {
        Ok(machine.index(operands[0], machine.size(operands[1])?, operands[2]).map(Value::count)?)
    }),
];

impl Machine<'_> {
    pub(super) fn vector_of(&mut self, kind: ObjectKind, items: &[Value]) -> Result<Value> {
        self.reserve(size_of_val(items))?;
        Ok(self.heap_mut().object(kind, items))
    }

    fn filled(&mut self, kind: ObjectKind, length: Value, item: Value) -> Result<Value> {
        let length = self.size(length)?;
        self.check_item(kind, item)?;
        self.reserve(length.saturating_mul(size_of::<Value>()))?;
        Ok(self.heap_mut().filled(kind, length, item))
    }

    fn check_item(&self, kind: ObjectKind, item: Value) -> Result<()> {
        if kind == BYTES && !matches!(item.as_small(), Some(0..=255)) {
            Err(self.wrong_type("an integer from 0 to 255", item))
        } else {
            Ok(())
        }
    }

    pub(super) fn items(&self, vector: Value, kind: ObjectKind) -> Result<&[Value]> {
        let noun = if kind == BYTES { "a bytevector" } else { "a vector" };
        if self.heap().is_object(vector, kind) {
            Ok(self.heap().items(vector))
        } else {
            Err(self.wrong_type(noun, vector))
        }
    }

    fn item(&self, kind: ObjectKind, vector: Value, index: Value) -> Result<Value> {
        let items = self.items(vector, kind)?;
        Ok(items[self.index(index, items.len(), vector)?])
    }

    fn alter_item(&mut self, kind: ObjectKind, operands: &[Value]) -> Result<Value> {
        let index = self.index(operands[1], self.items(operands[0], kind)?.len(), operands[0])?;
        self.check_item(kind, operands[2])?;
        self.alter_word(operands[0], 1 + index, operands[2]).map(|()| Value::VOID)
    }

    pub(super) fn alter_word(&mut self, container: Value, index: usize, value: Value) -> Result<()> {
        self.before_effect()?;
        self.heap_mut().write(container, index, value);
        self.watch_alteration(container, Some(index))
    }

    fn row(&self, sequence: Value) -> Result<&[Value]> {
        let bytes = || self.heap().is_object(sequence, BYTES).then(|| self.heap().items(sequence));
        self.heap().as_row(sequence).or_else(bytes).ok_or_else(|| self.wrong_type("a sequence", sequence))
    }

    /// The object that has the element of `array` at these `indices`, and which of its words that is.
    fn locate(&self, array: Value, indices: &[Value]) -> Result<(Value, usize)> {
        let heap = self.heap();
        let (elements, dimensions) = match heap.as_array(array) {
            Some(Array { elements, dimensions, .. }) => (elements, heap.items(dimensions)),
            None if heap.is_object(array, VECTOR) => (array, &[Value::count(heap.items(array).len())][..]),
            None => return Err(self.wrong_type("an array", array)),
        };
        if dimensions.len() != indices.len() {
            return Err(self.wrong_type("an array with a dimension for each index", array));
        }
        let mut places = indices.iter().zip(dimensions).map(|(&index, bound)| (index, bound.address()));
        let offset = places.try_fold(0, |offset, (index, bound)| {
            self.index(index, bound, array).map(|index| offset * bound + index)
        })?;
        Ok((elements, 1 + offset))
    }
}

fn element(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    match *operands {
        [string, index] if machine.heap().as_text(string).is_some() => Ok(machine.string_element(string, index)?),
        _ => Ok(machine
            .locate(operands[0], &operands[1..])
            .map(|(elements, word)| machine.heap().word(elements, word))?),
    }
}

fn alter_element(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    match *operands {
        [new, string, index] if machine.heap().as_text(string).is_some() => machine.alter_string(string, index, new)?,
        _ => {
            let (elements, word) = machine.locate(operands[1], &operands[2..])?;
            machine.alter_word(elements, word, operands[0])?;
        }
    }
    Ok(operands[0])
}

fn listed(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (whole, bounds) = (operands[0], &operands[1..]);
    let items: Vec<Value> = match machine.heap().as_string(whole) {
        Some(text) => text
            .part(machine.range(bounds, text.length, whole)?)
            .chars()
            .map(|character| machine.element_for(character))
            .collect(),
        None => machine.row(whole).and_then(|row| Ok(row[machine.range(bounds, row.len(), whole)?].to_vec()))?,
    };
    machine.reserve(2 * size_of_val(&items[..]))?;
    Ok(machine.heap_mut().list(&items))
}

fn like(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (items, model) = (machine.elements(operands[0])?, operands[1]);
    if machine.heap().characters_of(model).is_some() {
        let text = items.iter().map(|&item| machine.character(item)).collect::<Result<String>>()?;
        return Ok(machine.string(text)?);
    }
    let elements = machine.vector_of(if machine.heap().is_object(model, BYTES) { BYTES } else { VECTOR }, &items)?;
    let Some(array @ Array { flavour: Flavour::BITS, .. }) = machine.heap().as_array(model) else {
        return Ok(elements);
    };
    let dimensions = machine.vector_of(VECTOR, &[Value::count(items.len())])?;
    Ok(Array { dimensions, fill: Value::NIL, elements, ..array }.store(machine.heap_mut()))
}
