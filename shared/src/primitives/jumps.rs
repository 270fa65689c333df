//! Primitives that leave, come back, or give several values.

use super::entry::{control, fixed, in_lisp, internal};
use crate::data::{ObjectKind, Value};
use crate::error::{Error, ErrorKind};
use crate::library::{Arity, Class};
use crate::machine::{Entry, Exit, Journey, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    control(
        "call/cc call-with-current-continuation",
        Arity::exactly(1),
        "Calls a procedure on the continuation of this call.",
        |machine, operands| Err(Stop::CallWithContinuation(machine.designated(operands[0])?)),
    )
    .reentering()
    .yielding(),
    control("throw", Arity::exactly(2), "Makes the latest `catch` for a tag give a value.", |machine, operands| {
        Err(Stop::Jump { destination: machine.catcher_of(operands[0], operands[1])?, load: operands[1] })
    })
    .yielding(),
    in_lisp(
        "dynamic-wind",
        "Calls the second procedure, with the first at every entry and the third at every exit.",
        "(lambda (before work after)
           (let ((before (%procedure before)) (work (%procedure work)) (after (%procedure after)))
             (before)
             (let ((outcome (%winding (work))))
               (if (%entering? outcome) (before) (after))
               (%go-on outcome))))",
    )
    .yielding(),
    control(
        "values",
        Arity::at_least(0),
        "Gives all its operands. Most places take only the first.",
        |machine, values| Err(Stop::GoOn(machine.pack(values)?)),
    )
    .yielding(),
    in_lisp(
        "call-with-values",
        "Calls the second procedure on the values of the first.",
        "(lambda (producer consumer) (%apply consumer (multiple-value-list (funcall producer))))",
    )
    .of(Class::Calling)
    .yielding(),
    fixed("%new-exit", 2, "A tag for one entry into a form with this keyword and name.", |machine, operands| {
        Ok(Exit { keyword: operands[0], name: operands[1] }.store(machine.heap_mut()))
    }),
    control("%go-on", Arity::exactly(1), "Gives packed values, or takes a journey up again.", |_, operands| {
        Err(Stop::GoOn(operands[0]))
    }),
    internal("%entering?", 1, "Whether it is a journey that has stopped on its way in.", |machine, operands| {
        let is_journey = machine.heap().is_object(operands[0], ObjectKind::Journey);
        Ok(machine.truth(is_journey && !Journey::read(machine.heap(), operands[0]).is_entering.is_nil()))
    }),
    fixed("%unpack", 1, "Packed values, as a list.", |machine, operands| {
        let values = machine.unpack(operands[0]);
        Ok(machine.heap_mut().list(&values))
    }),
    in_lisp(
        "%drop",
        "A list without so many of its elements.",
        "(lambda (count items) (if (= count 0) items (%drop (1- count) (cdr items))))",
    ),
    fixed("%unpack-some", 3, "The same, if there are that many, or with `t` at least that many.", unpack_some),
];

fn unpack_some(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (values, least, more) = (machine.unpack(operands[0]), operands[1].address(), !operands[2].is_nil());
    if values.len() < least || (values.len() > least && !more) {
        let wanted = crate::error::counted(least, "value");
        let message = format!("these names take {}{wanted}, got {}", if more { "at least " } else { "" }, values.len());
        return Err(Error::new(ErrorKind::Arity, message).into());
    }
    Ok(machine.heap_mut().list(&values))
}
