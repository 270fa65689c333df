//! What carries out the ways of [passing](crate::Passing): operands that travel as places or parcels, and the bindings
//! that stand for them.

use super::entry::internal;
use crate::data::{Located, Parcel, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::forms::Mode;
use crate::instructions::{CellId, Routine};
use crate::library::Inline;
use crate::library::internal::{
    ARRIVE, CAPTURING, CHAIN_WITH_LOCALS, COPY_BACK_TO, FETCH, FOLLOW, FOR_EACH_USE, IS_OWN_NAME, IS_PLACE, LOCALS,
    MODE_OF, MUST_EXIST, NOTE_LOCAL, OWN_COPY, RECEIVE, REDIRECT, STORE, WANTS_CALL,
};
use crate::library::mechanisms::{COPY_IN, KEEP_FIRST_VALUE, START_EMPTY};
use crate::machine::{Entry, Machine};
use crate::printer::Printable;

pub(super) static AT_A_CALL: &[Entry] = &[
    internal(MODE_OF, 3, "The number of the way in which a procedure takes an operand.", |machine, operands| {
        let built_in = machine.store.built_ins.describe(operands[0]);
        let mode = match built_in.is_some_and(|built_in| built_in.primitive.inline == Some(Inline::Funcall)) {
            true => machine.mode(operands[2], Value::count(operands[1].address().saturating_sub(1))),
            false => machine.mode(operands[0], operands[1]),
        };
        Ok(mode.and_then(|mode| mode.passing).map_or(Value::NIL, Value::count))
    }),
    internal(IS_OWN_NAME, 2, "Whether a variable holds the procedure of this name.", |machine, operands| {
        let held = machine.content(operands[0]);
        let is_own = machine.store.is_procedure(held) && machine.store.built_ins.describe(held).is_none();
        let title = is_own.then(|| machine.store.procedure_name(held)).flatten();
        Ok(machine.truth(title.is_some_and(|title| Value::symbol(title) == operands[1])))
    }),
    internal(
        WANTS_CALL,
        3,
        "Whether a parameter wants the result of the procedure in a variable.",
        |machine, operands| {
            let wants_number = machine.mode(operands[0], operands[1]).is_some_and(|mode| mode.wants_number);
            Ok(machine.truth(wants_number && machine.takes_no_operands(machine.content(operands[2]))))
        },
    ),
    internal(OWN_COPY, 1, "A value that shares no variable with this one.", |machine, value| {
        Ok(machine.own_copy(value[0])?)
    }),
    internal(COPY_IN.0, 1, "A parcel with an operand's place and its value.", |machine, operand| {
        let value = machine.fetch(operand[0], Value::NIL)?;
        let copy = machine.own_copy(value)?;
        Ok(machine.parcel(Parcel::COPIED, operand[0], copy))
    }),
    internal(START_EMPTY.0, 1, "A parcel with an operand's place and no value.", |machine, operand| {
        let value = machine.store.meant_by(operand[0]);
        let first = if machine.store.is_procedure(value) { value } else { machine.emptied(value)? };
        Ok(machine.parcel(Parcel::COPIED, operand[0], first))
    }),
    internal(FOR_EACH_USE, 2, "A parcel with a suspension, and perhaps a box for locals.", |machine, operands| {
        Ok(machine.parcel(Parcel::FOR_EACH_USE, operands[0], operands[1]))
    }),
    internal(KEEP_FIRST_VALUE.0, 1, "The same parcel, for one use only.", |machine, passed| {
        Ok(match machine.heap().as_parcel(passed[0]).filter(|parcel| parcel.sort == Parcel::FOR_EACH_USE) {
            Some(parcel) => machine.parcel(Parcel::FOR_FIRST_USE, parcel.operand, parcel.extra),
            None => passed[0],
        })
    }),
    internal(REDIRECT, 2, "A copied element that goes back to wherever a later search finds.", |machine, parcels| {
        let heap = machine.heap();
        let is_element = |parcel: &Parcel| heap.as_located(parcel.operand).is_some_and(|place| !place.array.is_nil());
        Ok(match heap.as_parcel(parcels[0]).filter(is_element).zip(heap.as_parcel(parcels[1])) {
            Some((copied, later)) => machine.parcel(Parcel::COPIED, later.operand, copied.extra),
            None => parcels[0],
        })
    }),
];

pub(super) static IN_THE_CALLEE: &[Entry] = &[
    internal(RECEIVE, 2, "What a parameter's binding holds at first.", |machine, operands| {
        Ok(match machine.heap().as_parcel(operands[0]) {
            Some(Parcel { sort: Parcel::COPIED, extra, .. }) => extra,
            Some(parcel) if !parcel.extra.is_nil() => {
                Parcel { earlier_locals: machine.content(operands[1]), ..parcel }.store(machine.heap_mut())
            }
            _ => operands[0],
        })
    }),
    internal(FOLLOW, 2, "The place that a binding stands for, or a suspension to find it.", |machine, operands| {
        let held = machine.content(operands[0]);
        Ok(match machine.heap().as_parcel(held) {
            Some(parcel) if parcel.extra.is_nil() => parcel.operand,
            Some(parcel) => {
                let locals = machine.locals(machine.content(operands[1]), parcel.earlier_locals)?;
                let locals = machine.heap_mut().list(&locals);
                machine.assign(parcel.extra, locals);
                parcel.operand
            }
            None if machine.heap().as_located(held).is_some() => held,
            None => machine.place_of(operands[0]),
        })
    }),
    internal(
        ARRIVE,
        3,
        "What a use of a binding has come to, once its operand has been evaluated.",
        |machine, operands| {
            let (binding, found) = (operands[0], operands[1]);
            if machine.heap().as_parcel(machine.content(binding)).is_none_or(|held| held.sort != Parcel::FOR_FIRST_USE)
            {
                return Ok(found);
            }
            let value = machine.fetch(found, operands[2])?;
            let copy = machine.own_copy(value)?;
            machine.assign(binding, copy);
            Ok(machine.place_of(binding))
        },
    ),
    internal(FETCH, 2, "The value of what has been found for a name.", |machine, operands| {
        Ok(machine.fetch(operands[0], operands[1])?)
    }),
    internal(MUST_EXIST, 1, "Fails if what has been found is a top-level name with no value.", |machine, found| {
        let place = machine.heap().as_located(found[0]);
        match place.and_then(|place| CellId::from_value(place.variable)) {
            Some(_) => Ok(machine.fetch(found[0], Value::NIL)?),
            None => Ok(Value::NIL),
        }
    }),
    internal(STORE, 3, "Puts a value in what has been found for a name.", |machine, operands| {
        let Some(place) = machine.heap().as_located(operands[0]) else {
            let name = machine.show(operands[2]);
            let message = format!("{name} cannot be assigned, since its operand is no variable");
            return Err(Error::new(ErrorKind::Type, message).into());
        };
        machine.put(place, operands[1])?;
        Ok(operands[1])
    }),
    internal(
        COPY_BACK_TO,
        1,
        "Where a parameter is copied back to, or a suspension to find that.",
        |machine, passed| {
            let copied = machine.heap().as_parcel(passed[0]).filter(|parcel| parcel.sort == Parcel::COPIED);
            Ok(copied.map_or(Value::NIL, |parcel| parcel.operand))
        },
    ),
    internal(IS_PLACE, 1, "Whether a variable has been found, and not just a value.", |machine, found| {
        Ok(machine.truth(machine.heap().as_located(found[0]).is_some()))
    }),
];

/// The locals are a list of pairs, each of a name and its binding.
pub(super) static FOR_CAPTURING: &[Entry] = &[
    internal(LOCALS, 2, "Some locals, in front of those that a variable lists.", |machine, operands| {
        let (front, rest) = (machine.locals(operands[0], Value::NIL)?, machine.content(operands[1]));
        Ok(machine.heap_mut().prepend(&front, if rest.is_pair() { rest } else { Value::NIL }))
    }),
    internal(NOTE_LOCAL, 3, "Adds a name and its binding to the locals that a variable lists.", |machine, operands| {
        let (local, rest) = (machine.heap_mut().cons(operands[1], operands[2]), machine.content(operands[0]));
        let locals = machine.heap_mut().cons(local, rest);
        machine.assign(operands[0], locals);
        Ok(Value::NIL)
    }),
    internal(CAPTURING, 3, "The binding of a name among some locals, or else the given one.", |machine, operands| {
        let (locals, heap) = (machine.locals(operands[0], Value::NIL)?, machine.heap());
        Ok(locals.iter().find(|&&local| heap.car(local) == operands[1]).map_or(operands[2], |&local| heap.cdr(local)))
    }),
    internal(CHAIN_WITH_LOCALS, 1, "The chain, behind those of the locals that belong on one.", |machine, locals| {
        let (locals, heap, chain) = (machine.locals(locals[0], Value::NIL)?, machine.heap(), machine.chain());
        let links: Vec<Value> = locals.iter().map(|&local| heap.cdr(local)).filter(|link| link.is_pair()).collect();
        Ok(machine.heap_mut().prepend(&links, chain))
    }),
];

impl Machine<'_> {
    fn routine_of(&self, mut procedure: Value) -> Option<&Routine> {
        while let Some(inner) = self.store.wrapped_procedure(procedure) {
            procedure = inner;
        }
        let is_closure = procedure.is(crate::data::Tag::Closure);
        is_closure.then(|| self.store.program.routine_at(self.heap().header(procedure).entry()))
    }

    pub(super) fn takes_no_operands(&self, procedure: Value) -> bool {
        self.routine_of(procedure).is_some_and(|routine| routine.arity.accepts(0))
    }

    fn mode(&self, procedure: Value, position: Value) -> Option<Mode> {
        let signature = self.routine_of(procedure)?.signature?;
        self.language.passings.signatures.get(signature as usize)?.get(position.address()).copied()
    }

    fn parcel(&mut self, sort: Value, operand: Value, extra: Value) -> Value {
        Parcel { sort, operand, extra, earlier_locals: Value::NIL }.store(self.heap_mut())
    }

    pub(super) fn place_of(&mut self, variable: Value) -> Value {
        Located { variable, array: Value::NIL, index: Value::NIL }.store(self.heap_mut())
    }

    /// `name` is what the program has called it, or `nil`.
    pub(super) fn fetch(&mut self, found: Value, name: Value) -> Result<Value> {
        let Some(Located { variable, .. }) = self.heap().as_located(found) else { return Ok(found) };
        match self.content(variable) {
            Value::UNASSIGNED if name.is_nil() || CellId::from_value(variable).is_some() => {
                Err(self.no_value(variable))
            }
            Value::UNASSIGNED => {
                Err(Error::new(ErrorKind::Unbound, format!("{} is used before it has a value", self.show(name))))
            }
            value => Ok(value),
        }
    }

    /// The elements of the list `locals` that come before its tail `earlier`.
    fn locals(&mut self, mut locals: Value, earlier: Value) -> Result<Vec<Value>> {
        let mut newer = Vec::new();
        while let Some((local, rest)) = self.heap().halves(locals).filter(|_| locals != earlier) {
            newer.push(local);
            locals = rest;
        }
        self.work(newer.len() / 16).map(|()| newer)
    }
}
