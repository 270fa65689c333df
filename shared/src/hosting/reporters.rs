//! The primitives by which `watching.lisp` reports what a definition does.

use crate::data::Value;
use crate::instructions::{Change, Expression};
use crate::machine::Entry;
use crate::primitives::internal;

fn token(begun: Option<usize>) -> Value {
    begun.map_or(Value::NIL, Value::count)
}

pub(super) static ALL: &[Entry] = &[
    internal("report-evaluation", 1, "A form is begun.", |machine, form| Ok(token(machine.guest_evaluates(form[0])?))),
    internal("report-part", 2, "An operator or an operand is about to be dealt with.", |machine, operands| {
        let is_operator = machine.store.data.spelling(operands[1]) == Some("operator");
        Ok(token(machine.guest_passes(operands[0], if is_operator { Expression::Part } else { Expression::Operand })))
    }),
    internal("made-eager?", 0, "Whether the plan is to evaluate that operand at once.", |machine, _| {
        Ok(Value::truth(machine.guest_must_be_eager()))
    }),
    internal("left-uncopied?", 0, "Whether it is to copy nothing for the names being bound.", |machine, _| {
        let is_bound_here = |span| {
            machine
                .store
                .tracker
                .guest
                .iter()
                .flat_map(|marks| marks.mark())
                .flat_map(|mark| &mark.variables)
                .any(|(_, name)| name.span == span)
        };
        Ok(Value::truth(matches!(machine.options.plan.change, Some(Change::Uncopied(span)) if is_bound_here(span))))
    }),
    internal("made-fresh?", 0, "Whether it is to make new pairs in the present call.", |machine, _| {
        let here = machine.store.tracker.guest.as_ref().and_then(|marks| marks.mark()).map(|mark| mark.span);
        Ok(Value::truth(matches!(machine.options.plan.change, Some(Change::Fresh(span)) if here == Some(span))))
    }),
    internal("report-entry", 2, "A procedure is entered.", |machine, operands| {
        Ok(token(machine.guest_enters(operands[0], operands[1])?))
    }),
    internal("report-end", 2, "One of those is over, and gives this value.", |machine, operands| {
        Ok(machine.guest_ends(operands[0].address(), operands[1]).map(|()| operands[1])?)
    }),
    internal("report-extension", 1, "An environment is about to be extended.", |machine, env| {
        Ok(token(machine.guest_extends(env[0])?))
    }),
    internal(
        "report-bindings",
        4,
        "It has been, with these bindings, and this is the new one.",
        |machine, operands| {
            Ok(machine
                .guest_binds(operands[0].address(), operands[1], operands[2], operands[3])
                .map(|()| operands[2])?)
        },
    ),
    internal(
        "report-lookup",
        3,
        "A binding is read. Gives a list of what to read instead, or `nil`.",
        |machine, operands| {
            let instead = machine.guest_looks_up(operands[0], !operands[1].is_nil(), !operands[2].is_nil())?;
            Ok(machine.heap_mut().list(instead.as_slice()))
        },
    ),
    internal("report-write", 1, "A binding has been written.", |machine, binding| {
        Ok(machine.guest_writes(binding[0]).map(|()| Value::NIL)?)
    }),
    internal("report-making", 2, "A procedure has been made from this text.", |machine, operands| {
        machine.guest_makes(operands[0], operands[1]);
        Ok(operands[0])
    }),
    internal("report-place", 0, "The number of the present place, for a suspension to keep.", |machine, _| {
        Ok(token(machine.guest_keeps_place()))
    }),
    internal("report-suspension", 1, "It has been made.", |machine, suspension| {
        Ok(machine.guest_suspends(suspension[0]).map(|()| suspension[0])?)
    }),
    internal("report-forcing", 2, "It is forced, at the place that it has kept.", |machine, operands| {
        Ok(Value::count(machine.guest_forces(operands[0], operands[1].address())?))
    }),
    internal("report-settled", 3, "It gives this value.", |machine, operands| {
        Ok(machine.guest_settles(operands[0].address(), operands[1], operands[2]).map(|()| operands[2])?)
    }),
];
