//! The records of `define-record-type` and `defstruct`. Where these take a type, the name of one will do.

use super::entry::{fixed, in_lisp, predicate, variadic};
use super::realise::Purpose;
use crate::data::{Heap, ObjectKind, StructureType, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::library::Shortcut;
use crate::machine::{Entry, Machine};

pub(super) static ALL: &[Entry] = &[
    fixed("%record-type", 2, "A new type, with this name and these fields.", |machine, operands| {
        machine.realised(operands, Purpose::Data, |machine, operands| {
            Ok(StructureType { name: operands[0], fields: operands[1], parent: Value::NIL, printer: Value::NIL }
                .store(machine.heap_mut()))
        })
    }),
    fixed("%set-printer", 2, "Has a procedure give the text of the records of a type.", |machine, operands| {
        machine.lasting.has_printers = true;
        let words = StructureType { printer: operands[1], ..StructureType::read(machine.heap(), operands[0]) }.words();
        (1..).zip(words).for_each(|(index, word)| machine.heap_mut().write(operands[0], index, word));
        Ok(Value::NIL)
    })
    .untimely(true),
    variadic("%make-record", 1, "A record of a type, with these fields.", |machine, operands| {
        match machine.heap().is_object(operands[0], ObjectKind::StructureType) {
            true => Ok(machine.heap_mut().object(ObjectKind::Structure, operands)),
            false => Err(machine.wrong_type("a type of record", operands[0]).into()),
        }
    })
    .hastened(Shortcut::Record),
    fixed("%instance?", 2, "Whether it is a record of a type.", |machine, operands| {
        Ok(machine.truth(is_instance(machine.heap(), operands[0], operands[1])))
    })
    .hastened(Shortcut::IsInstance),
    fixed("%field", 3, "A field of a record of a type, by its number.", |machine, operands| {
        Ok(machine.heap().word(operands[0], machine.field(operands)?))
    })
    .hastened(Shortcut::Field),
    fixed("%set-field", 4, "Alters that field.", |machine, operands| {
        Ok(machine.alter_word(operands[0], machine.field(operands)?, operands[3]).map(|()| Value::VOID)?)
    })
    .hastened(Shortcut::SetField),
    predicate!("scheme:record? el:recordp el:cl-struct-p", "Whether it is a record.", |heap: &Heap, value| heap
        .is_object(value, ObjectKind::Structure)),
    fixed("%type-name", 1, "The name of the type of a record.", |machine, operands| {
        Ok(StructureType::read(machine.heap(), machine.type_of(operands[0])?).name)
    }),
    fixed("cl:copy-structure", 1, "A new record with the same fields.", |machine, operands| {
        machine.type_of(operands[0])?;
        Ok(machine.heap_mut().duplicate(operands[0]))
    }),
    in_lisp(
        "%predicate",
        "The test for a type.",
        "(lambda (type) (let ((type (%itself type))) (lambda (value) (%instance? value type))))",
    ),
    in_lisp(
        "%accessor",
        "The reader of a field.",
        "(lambda (type index) (let ((type (%itself type))) (lambda (record) (%field record type index))))",
    ),
    in_lisp(
        "%modifier",
        "Its writer.",
        "(lambda (type index) (let ((type (%itself type))) (lambda (record new) (%set-field record type index new))))",
    ),
];

fn is_instance(heap: &Heap, value: Value, kind: Value) -> bool {
    heap.is_object(value, ObjectKind::Structure) && {
        let StructureType { name, parent, .. } = StructureType::read(heap, heap.word(value, 1));
        let mut included = std::iter::successors(heap.halves(parent), |&(_, rest)| heap.halves(rest));
        heap.word(value, 1) == kind || name == kind || included.any(|(name, _)| name == kind)
    }
}

impl Machine<'_> {
    fn type_of(&self, record: Value) -> Result<Value> {
        let is_record = self.heap().is_object(record, ObjectKind::Structure);
        is_record.then(|| self.heap().word(record, 1)).ok_or_else(|| self.wrong_type("a record", record))
    }

    /// Which word of a record is the field. A type that has been defined again may have more fields than the record has.
    fn field(&self, operands: &[Value]) -> Result<usize> {
        let (heap, record, kind, index) = (self.heap(), operands[0], operands[1], operands[2].address());
        if is_instance(heap, record, kind) && index < heap.contents(record).len() {
            return Ok(2 + index);
        }
        let name =
            if heap.is_object(kind, ObjectKind::StructureType) { StructureType::read(heap, kind).name } else { kind };
        let message = format!("expected a record of the type {}, got {}", self.show(name), self.show(record));
        Err(Error::new(ErrorKind::Type, message).about(Trouble::WrongType("a record"), &[name, record]))
    }
}
