//! Errors as `condition-case` shows them: a list of a symbol and some data, as in Emacs.

use super::entry::fixed;
use super::realise::Purpose;
use crate::data::{Condition, ObjectKind, Value};
use crate::error::{Error, ErrorKind, Trouble};
use crate::library::Reach;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    // The list may have the name of any variable, which is then data.
    fixed("%signal-list", 1, "That list, for what was raised.", signal_list).reaching(Reach::Everything),
    fixed(
        "%signal-named",
        4,
        "Fails with a message, for this name and data, as an error of these types.",
        |machine, operands| {
            machine.realised(operands, Purpose::Text, |machine, operands| {
                Err(Error::new(ErrorKind::User, machine.text(operands[0])?.content.as_str())
                    .about(Trouble::Named, &operands[1..])
                    .into())
            })
        },
    ),
    fixed("error-message-string", 1, "The message of an error that has been caught.", |machine, operands| {
        machine.realised(operands, Purpose::Text, message)
    })
    .yielding(),
];

/// For what a primitive needed, the test that Emacs names.
const TESTS: [(&str, &str); 9] = [
    ("a sequence", "sequencep"),
    ("an array", "arrayp"),
    ("a character", "characterp"),
    ("a pair", "listp"),
    ("a list", "listp"),
    ("a number", "number-or-marker-p"),
    ("an in", "integerp"),
    ("a string", "stringp"),
    ("a symbol", "symbolp"),
];

const HEADINGS: [(&str, &str); 10] = [
    ("args-out-of-range", "Args out of range"),
    ("end-of-file", "End of file during parsing"),
    ("void-variable", "Symbol’s value as variable is void"),
    ("void-function", "Symbol’s function definition is void"),
    ("wrong-type-argument", "Wrong type argument"),
    ("invalid-function", "Invalid function"),
    ("wrong-number-of-arguments", "Wrong number of arguments"),
    ("arith-error", "Arithmetic error"),
    ("overflow-error", "Arithmetic overflow error"),
    ("no-catch", "No catch for tag"),
];

fn signal_list(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let trouble = machine.error_in(operands[0]).trouble().unwrap_or(Trouble::Other);
    let data = &mut machine.store.data;
    let (report, culprits) = match data.heap.is_object(operands[0], ObjectKind::Condition) {
        true => (Condition::read(&data.heap, operands[0]).report, Condition::read(&data.heap, operands[0]).culprits),
        false => (operands[0], Value::NIL),
    };
    if let Some((name, rest)) = data.heap.halves(culprits).filter(|_| trouble == Trouble::Named) {
        return Ok(data.heap.cons(name, data.heap.car(rest)));
    }
    let mut front = vec![data.symbol(trouble.types()[0])];
    if let Trouble::WrongType(needed) = trouble {
        front.extend(TESTS.iter().find(|(words, _)| needed.starts_with(words)).map(|(_, test)| data.symbol(test)));
    }
    let rest = if trouble.types()[0] == "error" { data.heap.list(&[report]) } else { culprits };
    Ok(data.heap.prepend(&front, rest))
}

fn message(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    if machine.heap().is_object(operands[0], ObjectKind::Condition) {
        return Ok(Condition::read(machine.heap(), operands[0]).report);
    }
    let items = machine.elements(operands[0])?;
    let name = items.first().and_then(|&name| machine.store.data.spelling(name));
    let (mut text, data) = match &items[..] {
        [_, words, data @ ..] if matches!(name, Some("error" | "user-error")) => (machine.printed(*words, true)?, data),
        _ => {
            let heading = HEADINGS.iter().find(|(known, _)| Some(*known) == name);
            let defined = items
                .first()
                .and_then(|&name| machine.property(name, "error-message"))
                .and_then(|words| machine.heap().as_text(words));
            (
                defined.map_or(heading.map_or("peculiar error", |(_, heading)| heading), |words| words).to_owned(),
                items.get(1..).unwrap_or_default(),
            )
        }
    };
    for (index, &datum) in data.iter().enumerate() {
        text += if index == 0 { ": " } else { ", " };
        text += &machine.printed(datum, false)?;
        machine.reserve(text.len())?;
    }
    Ok(machine.heap_mut().text(&text))
}
