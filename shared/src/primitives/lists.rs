//! Primitives that go down a list.

use super::entry::{fixed, in_lisp, variadic};
use super::walk::Walk;
use crate::data::Value;
use crate::library::Shortcut;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    fixed("length", 1, "How many elements a list has, or characters a string.", length).hastened(Shortcut::Length),
    fixed("scheme:length", 1, "How many elements a list has.", length_of_list).hastened(Shortcut::Length),
    variadic("append", 0, "The elements of all the lists. The last list is shared, not copied.", append)
        .hastened(Shortcut::Append)
        .or_lazily(
            "(lambda lists
           (let join ((lists lists))
             (if (or (null lists) (null (cdr lists)))
                     (if (null lists) nil (car lists))
                 (let copy ((items (car lists)))
                   (cond ((consp items) (cons (car items) (copy (cdr items))))
                         ((null items) (join (cdr lists)))
                         (t (%not-a-list items)))))))",
        ),
    fixed("reverse", 1, "The elements in the opposite order.", |machine, operands| {
        machine.walk(operands[0], Value::NIL, reverse)
    })
    .hastened(Shortcut::Reverse),
    fixed("nth", 2, "`(nth n list)`: the element at `n`, from 0, or `nil`.", |machine, operands| {
        nth(machine, operands[1], operands[0])
    })
    .hastened(Shortcut::Nth),
    fixed("list-ref", 2, "`(list-ref list n)`: the same.", |machine, operands| nth(machine, operands[0], operands[1]))
        .hastened(Shortcut::ListRef),
    fixed("last", 1, "The last pair of a list.", |machine, operands| machine.walk(operands[0], Value::NIL, last))
        .hastened(Shortcut::Last),
    fixed("member", 2, "The list from its first `equal` element on.", |machine, operands| {
        machine.walk(operands[1], operands[0], member::<true>)
    })
    .hastened(Shortcut::Member),
    fixed("memq", 2, "The list from its first `eq` element on.", |machine, operands| {
        machine.walk(operands[1], operands[0], member::<false>)
    })
    .hastened(Shortcut::Memq),
    fixed("assoc", 2, "The first element with an `equal` car.", |machine, operands| {
        machine.walk(operands[1], operands[0], assoc::<true>)
    })
    .hastened(Shortcut::Assoc),
    fixed("assq", 2, "The first element with an `eq` car.", |machine, operands| {
        machine.walk(operands[1], operands[0], assoc::<false>)
    })
    .hastened(Shortcut::Assq),
    fixed("list?", 1, "Whether it is a list that ends in `nil`.", |machine, operands| {
        machine.walk(operands[0], Value::NIL, is_proper)
    }),
    in_lisp(
        "nconc scheme:append!",
        "Joins lists by altering the last pair of each.",
        "(lambda lists
           (let join ((lists lists))
             (cond ((null lists) nil)
                   ((null (cdr lists)) (car lists))
                   ((null (car lists)) (join (cdr lists)))
                   (t (let ((front (car lists))) (rplacd (last front) (join (cdr lists))) front)))))",
    )
    .with_effects(),
];

fn length(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    if let Some(text) = machine.heap().as_text(operands[0]).cloned() {
        machine.work(text.len() / 64)?;
        return Ok(Value::count(text.chars().count()));
    }
    length_of_list(machine, operands)
}

fn length_of_list(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    machine.walk(operands[0], Value::NIL, |walk, machine| {
        while walk.pair(machine)?.is_some() {
            walk.advance(machine)?;
        }
        Ok(Value::count(walk.count))
    })
}

fn append(machine: &mut Machine<'_>, lists: &[Value]) -> Result<Value, Stop> {
    let Some((&last, earlier)) = lists.split_last() else { return Ok(Value::NIL) };
    let mut joined = last;
    for &list in earlier.iter().rev() {
        let elements = machine.elements(list)?;
        joined = machine.heap_mut().prepend(&elements, joined);
    }
    Ok(joined)
}

fn reverse(walk: &mut Walk, machine: &mut Machine<'_>) -> Result<Value, Stop> {
    while let Some(pair) = walk.pair(machine)? {
        let element = machine.heap().car(pair);
        walk.other = machine.heap_mut().cons(element, walk.other);
        walk.advance(machine)?;
    }
    Ok(walk.other)
}

fn nth(machine: &mut Machine<'_>, list: Value, index: Value) -> Result<Value, Stop> {
    if index.as_small().is_none_or(|index| index < 0) {
        return Err(machine.wrong_type("an index from 0", index).into());
    }
    machine.walk(list, index, |walk, machine| {
        while walk.pair(machine)?.is_some() {
            let Some(further) = walk.other.as_tally().checked_sub(1) else { return walk.element(machine) };
            walk.other = Value::tally(walk.step(machine)?.map_or(further, |cycle| further % cycle as u64));
        }
        Ok(Value::NIL)
    })
}

fn last(walk: &mut Walk, machine: &mut Machine<'_>) -> Result<Value, Stop> {
    while let Some(pair) = if walk.count == 0 { walk.pair(machine)? } else { walk.pair_or_end(machine)? } {
        walk.other = pair;
        walk.advance(machine)?;
    }
    Ok(walk.other)
}

fn is_sought<const BY_EQUAL: bool>(walk: &mut Walk, value: Value, machine: &mut Machine<'_>) -> Result<bool, Stop> {
    if BY_EQUAL { walk.matches(value, machine) } else { Ok(machine.heap().same(walk.other, value)) }
}

fn member<const BY_EQUAL: bool>(walk: &mut Walk, machine: &mut Machine<'_>) -> Result<Value, Stop> {
    while let Some(pair) = walk.pair(machine)? {
        let element = walk.element(machine)?;
        if is_sought::<BY_EQUAL>(walk, element, machine)? {
            return Ok(pair);
        }
        walk.advance(machine)?;
    }
    Ok(machine.falsity())
}

fn assoc<const BY_EQUAL: bool>(walk: &mut Walk, machine: &mut Machine<'_>) -> Result<Value, Stop> {
    while walk.pair(machine)?.is_some() {
        let entry = walk.element(machine)?;
        if entry.is_pair() {
            let key = walk.key(machine)?;
            if is_sought::<BY_EQUAL>(walk, key, machine)? {
                return Ok(entry);
            }
        } else if !entry.is_nil() {
            return Err(machine.wrong_type("a pair for each element", entry).into());
        }
        walk.advance(machine)?;
    }
    Ok(machine.falsity())
}

fn is_proper(walk: &mut Walk, machine: &mut Machine<'_>) -> Result<Value, Stop> {
    while walk.pair_or_end(machine)?.is_some() {
        if walk.step(machine)?.is_some() {
            return Ok(machine.falsity());
        }
    }
    Ok(machine.truth(walk.rest.is_nil()))
}
