//! Dynamic bindings that are asked for at run time: of parameter objects, and of computed names.

use super::entry::{control, fixed, in_lisp};
use crate::data::{ObjectKind, Symbol, Value};
use crate::error::Result;
use crate::instructions::CellId;
use crate::library::{Arity, Class, Reach};
use crate::machine::{Entry, Machine, Stop};
use crate::translate::Request;

pub(super) static ALL: &[Entry] = &[
    in_lisp(
        "make-parameter",
        "A procedure that gives this value, or the latest from `parameterize`. A converter is applied to each.",
        "(lambda (value &optional converter)
           (let ((converter (and converter (%procedure converter))))
             (%new-parameter (if converter (converter value) value) converter)))",
    )
    .yielding(),
    fixed("%new-parameter", 2, "One with this value and converter.", |machine, operands| {
        machine.lasting.has_made_code = true;
        let cell = machine.store.cells.add_parameter(operands[0]);
        let words = [cell.as_value(), operands[1], machine.birthmark()];
        Ok(machine.heap_mut().object(ObjectKind::Parameter, &words))
    }),
    fixed("%converter", 1, "A parameter's converter, or `nil`.", |machine, operands| {
        Ok(machine.parameter(operands[0])?.1)
    }),
    in_lisp(
        "%converted",
        "A value, as the parameter takes it.",
        "(lambda (parameter value) (let ((converter (%converter parameter))) (if converter (converter value) value)))",
    ),
    control(
        "%with-parameter",
        Arity::exactly(3),
        "Calls a procedure with a parameter bound to a value.",
        |machine, operands| {
            Err(Stop::CallBinding {
                cell: machine.parameter(operands[0])?.0,
                value: operands[1],
                procedure: operands[2],
            })
        },
    ),
    in_lisp(
        "%progv",
        "Calls a procedure with the symbols bound to the values. Those left over have none.",
        "(lambda (symbols values work)
           (if (null symbols)
               (work)
               (%with-binding (car symbols) (if (null values) nil (list (car values)))
                 (lambda () (%progv (cdr symbols) (if (null values) nil (cdr values)) work)))))",
    )
    .of(Class::Calling),
    control(
        "%with-binding",
        Arity::exactly(3),
        "The same, for a symbol and a list of at most one value.",
        |machine, operands| {
            let value = machine.heap().halves(operands[1]).map_or(Value::UNASSIGNED, |(value, _)| value);
            match machine.symbol(operands[0])? {
                Symbol::NIL => Err(machine.wrong_type("a symbol that is no constant", Value::NIL).into()),
                symbol => machine.fulfil(Request::Bind(symbol), &[value, operands[2]]),
            }
        },
    )
    .reaching(Reach::Data),
];

impl Machine<'_> {
    /// Its cell and its converter.
    fn parameter(&self, value: Value) -> Result<(CellId, Value)> {
        match self.store.built_ins.describe(value).map(|found| found.primitive.first_name()) {
            Some("scheme:current-output-port") => return Ok((CellId::OUTPUT, self.falsity())),
            Some("scheme:current-input-port") => return Ok((CellId::INPUT, self.falsity())),
            _ => {}
        }
        let cell = self.heap().is_object(value, ObjectKind::Parameter).then(|| self.heap().word(value, 1));
        let cell = cell.and_then(CellId::from_value).ok_or_else(|| self.wrong_type("a parameter", value))?;
        Ok((cell, self.heap().word(value, 2)))
    }
}
