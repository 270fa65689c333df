//! Tests of type and of sameness.

use super::entry::fixed;
use super::equality::Comparison;

use crate::data::TableTest;
use crate::library::{Inline, Shortcut};
use crate::machine::Entry;
use crate::printer::Printable;

pub(super) static ALL: &[Entry] = &[
    fixed("not", 1, "Whether it is false.", |machine, operands| Ok(machine.truth(!machine.is_true(operands[0]))))
        .inlined(Inline::Not),
    fixed("null null?", 1, "Whether it is `nil`.", |machine, operands| Ok(machine.truth(operands[0].is_nil())))
        .inlined(Inline::Null),
    fixed("eq eql eq? eqv?", 2, "Whether they are one object, or the same number.", |machine, operands| {
        Ok(machine.truth(machine.heap().same(operands[0], operands[1])))
    })
    .inlined(Inline::Same),
    fixed("equal equal?", 2, "Whether they have the same shape and the same atoms.", |machine, operands| match machine
        .equal_at_a_glance(operands[0], operands[1])
    {
        Some(is_equal) => Ok(machine.truth(is_equal)),
        None => machine.perform(Comparison::new(operands[0], operands[1], TableTest::Equal)),
    })
    .hastened(Shortcut::Equal),
    fixed(
        "cl:equal",
        2,
        "Whether they have the same shape of pairs, and the same atoms and strings.",
        |machine, operands| machine.perform(Comparison::new(operands[0], operands[1], TableTest::Lists)),
    )
    .hastened(Shortcut::Equal),
    fixed(
        "cl:equalp el:cl-equalp",
        2,
        "The same inside arrays and records too, whatever the case of letters or the type of numbers.",
        |machine, operands| machine.perform(Comparison::new(operands[0], operands[1], TableTest::Loose)),
    ),
    fixed("atom", 1, "Whether it is no pair.", |machine, operands| Ok(machine.truth(!operands[0].is_pair())))
        .inlined(Inline::Atom),
    fixed("consp pair?", 1, "Whether it is a pair.", |machine, operands| Ok(machine.truth(operands[0].is_pair())))
        .inlined(Inline::Pair),
    fixed("listp", 1, "Whether it is a pair or `nil`.", |machine, operands| {
        Ok(machine.truth(operands[0].is_pair() || operands[0].is_nil()))
    })
    .hastened(Shortcut::IsList),
    fixed("symbolp", 1, "Whether it is a symbol, as `nil` is.", |machine, operands| {
        Ok(machine.truth(operands[0].as_symbol().is_some()))
    })
    .hastened(Shortcut::IsSymbol),
    fixed("symbol?", 1, "Whether it is a symbol other than `nil`.", |machine, operands| {
        Ok(machine.truth(machine.store.data.is_symbol(operands[0]) && !operands[0].is_nil()))
    })
    .hastened(Shortcut::IsName),
    fixed(
        "numberp number? scheme:real? scheme:complex? cl:realp el:number-or-marker-p",
        1,
        "Whether it is a number.",
        |machine, operands| Ok(machine.truth(machine.heap().is_number(operands[0]))),
    )
    .hastened(Shortcut::IsNumber),
    fixed("stringp string? cl:stringp cl:simple-string-p", 1, "Whether it is a string.", |machine, operands| {
        Ok(machine.truth(machine.heap().characters_of(operands[0]).is_some()))
    })
    .hastened(Shortcut::IsString),
    fixed("functionp procedure?", 1, "Whether it is a procedure.", |machine, operands| {
        Ok(machine.truth(machine.store.is_procedure(operands[0])))
    }),
];
