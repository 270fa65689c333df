//! Promises. One that stands for another comes to share its state, so a chain of them is forced in constant space.

use super::entry::{fixed, in_lisp};
use crate::data::{ObjectKind, Value};
use crate::library::Inline;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    in_lisp(
        "force",
        "The value of a promise, which is computed the first time. Any other value stays as it is.",
        "(lambda (promise)
           (let ((promise (%itself promise)))
             (do () ((not (%work-of promise)) (%value-of promise))
               (%fulfil promise ((%work-of promise))))))",
    )
    .yielding(),
    fixed("make-promise", 1, "A promise that already has this value, unless it is one.", |machine, operands| {
        Ok(if machine.state_of(operands[0]).is_some() { operands[0] } else { machine.promise(DONE, operands[0]) })
    })
    .yielding(),
    fixed("promise?", 1, "Whether it is a promise.", |machine, operands| {
        Ok(machine.truth(machine.state_of(operands[0]).is_some()))
    })
    .yielding(),
    fixed("%delay", 1, "A promise of what a procedure gives.", |machine, operands| {
        Ok(machine.promise(DELAYED, operands[0]))
    }),
    fixed("%delay-force", 1, "A promise that stands for the one that a procedure gives.", |machine, operands| {
        Ok(machine.promise(FORWARDING, operands[0]))
    }),
    fixed("%itself", 1, "Its operand, which is evaluated once even by name.", |_, operands| Ok(operands[0]))
        .inlined(Inline::Itself),
    fixed("%work-of", 1, "The procedure of a promise that has no value yet, or false.", |machine, operands| {
        let state = machine.state_of(operands[0]).and_then(|state| machine.heap().halves(state));
        Ok(state.filter(|&(stage, _)| stage != DONE).map_or(machine.falsity(), |(_, work)| work))
    }),
    fixed("%value-of", 1, "The value of one that has.", |machine, operands| {
        Ok(machine.state_of(operands[0]).map_or(operands[0], |state| machine.heap().cdr(state)))
    }),
    fixed("%fulfil", 2, "Hands a promise what its procedure gave, unless that has given it a value meanwhile.", fulfil)
        .untimely(true),
];

const DONE: Value = crate::store::FULFILLED;
const DELAYED: Value = Value::count(1);
const FORWARDING: Value = Value::count(2);

fn fulfil(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (Some(state), result) = (machine.state_of(operands[0]), operands[1]) else { return Ok(Value::NIL) };
    let (stage, content) = match (machine.heap().car(state), machine.state_of(result)) {
        (DONE, _) => return Ok(Value::NIL),
        (FORWARDING, Some(other)) => {
            machine.heap_mut().write(result, 1, state);
            (machine.heap().car(other), machine.heap().cdr(other))
        }
        _ => (DONE, result),
    };
    machine.heap_mut().write(state, 0, stage);
    machine.heap_mut().write(state, 1, content);
    if stage == DONE {
        machine.lasting.persistence.note_result(state, content, machine.store, machine.language);
    }
    Ok(Value::NIL)
}

impl Machine<'_> {
    fn promise(&mut self, stage: Value, content: Value) -> Value {
        let state = self.heap_mut().cons(stage, content);
        let words = [state, self.birthmark()];
        self.heap_mut().object(ObjectKind::Promise, &words)
    }

    fn state_of(&self, promise: Value) -> Option<Value> {
        self.heap().is_object(promise, ObjectKind::Promise).then(|| self.heap().word(promise, 1))
    }
}
