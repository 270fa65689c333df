//! Errors as `condition-case` shows them: a list of a symbol and some data, as in Emacs.

use super::entry::fixed;
use super::realise::Purpose;
use crate::data::{Condition, ObjectKind, Value};
use crate::error::Trouble;
use crate::library::Reach;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    // The list may have the name of any variable, which is then data.
    fixed("%signal-list", 1, "That list, for what was raised.", signal_list).reaching(Reach::Everything),
    fixed("error-message-string", 1, "The message of an error that has been caught.", |machine, operands| {
        machine.realised(operands, Purpose::Text, message)
    })
    .yielding(),
];

/// For what a primitive needed, the test that Emacs names.
const TESTS: [(&str, &str); 6] = [
    ("a pair", "listp"),
    ("a list", "listp"),
    ("a number", "number-or-marker-p"),
    ("an in", "integerp"),
    ("a string", "stringp"),
    ("a symbol", "symbolp"),
];

const HEADINGS: [(&str, &str); 8] = [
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
        [_, words, data @ ..] if name == Some("error") => (machine.printed(*words, true)?, data),
        _ => {
            let heading = HEADINGS.iter().find(|(known, _)| Some(*known) == name);
            (heading.map_or("peculiar error", |(_, heading)| heading).to_owned(), items.get(1..).unwrap_or_default())
        }
    };
    for (index, &datum) in data.iter().enumerate() {
        text += if index == 0 { ": " } else { ", " };
        text += &machine.printed(datum, false)?;
        machine.reserve(text.len())?;
    }
    Ok(machine.heap_mut().text(&text))
}
