//! Printing, and making strings of values.

use super::entry::{fixed, native, variadic};
use super::realise::Purpose;
use crate::data::Value;
use crate::error::Result;
use crate::library::internal::RENDER;
use crate::library::{Arity, Class};
use crate::machine::{Entry, Machine, Stop};

const ALONE: Arity = Arity::exactly(1);
const WITH_PORT: Arity = Arity::between(1, 2);
const OPERAND: Option<Value> = None;
const VOID: Option<Value> = Some(Value::VOID);

/// A primitive that prints its first operand, `bare` or not, between two texts.
macro_rules! printing {
    ($names:literal, $arity:expr, $summary:literal, bare: $bare:literal, $before:literal _ $after:literal, gives: $gives:expr) => {
        native($names, $arity, $summary, |machine, operands| {
            let purpose =
                if operands.len() == 1 && $before.is_empty() { Purpose::Output { bare: $bare } } else { Purpose::Text };
            machine.realised(operands, purpose, |machine, operands| {
                let (sink, text) = (machine.sink(operands.get(1))?, machine.printed(operands[0], $bare)?);
                machine.output(sink, &[$before, &text, $after].concat())?;
                Ok($gives.unwrap_or(operands[0]))
            })
        })
        .of(Class::Printing)
    };
}

/// A primitive that ends the line.
macro_rules! line_end {
    ($names:literal, $most:literal, $summary:literal, gives: $gives:expr) => {
        native($names, Arity::between(0, $most), $summary, |machine, port| {
            let sink = machine.sink(port.first())?;
            Ok(machine.output(sink, "\n").map(|()| $gives)?)
        })
        .of(Class::Printing)
    };
}

pub(super) static ALL: &[Entry] = &[
    printing!("print", ALONE, "Prints a value and a line end, and gives the value.", bare: false, "" _ "\n", gives: OPERAND),
    printing!("prin1", ALONE, "Prints a value, and gives it.", bare: false, "" _ "", gives: OPERAND),
    printing!("princ", ALONE, "The same, with no quotes on strings.", bare: true, "" _ "", gives: OPERAND),
    printing!("write", ALONE, "Prints a value.", bare: false, "" _ "", gives: VOID),
    printing!("display", ALONE, "The same, with no quotes on strings.", bare: true, "" _ "", gives: VOID),
    printing!("scheme:write scheme:write-simple", WITH_PORT, "Prints a value as it is read.", bare: false, "" _ "", gives: VOID),
    printing!("scheme:display scheme:write-string scheme:write-char", WITH_PORT, "The same, with no marks on strings and characters.", bare: true, "" _ "", gives: VOID),
    printing!("scheme:write-line scheme:displayln", WITH_PORT, "The same, and ends the line.", bare: true, "" _ "\n", gives: VOID),
    printing!("cl:print", WITH_PORT, "Prints a line end, a value and a blank, and gives the value.", bare: false, "\n" _ " ", gives: OPERAND),
    printing!("el:print", WITH_PORT, "Prints a value between two line ends, and gives it.", bare: false, "\n" _ "\n", gives: OPERAND),
    printing!("cl:prin1 el:prin1", WITH_PORT, "Prints a value as it is read, and gives it.", bare: false, "" _ "", gives: OPERAND),
    printing!("cl:princ cl:write-string cl:write-char el:princ", WITH_PORT, "The same, with no marks on strings and characters.", bare: true, "" _ "", gives: OPERAND),
    printing!("cl:write-line", WITH_PORT, "The same, and ends the line.", bare: true, "" _ "\n", gives: OPERAND),
    line_end!("terpri", 0, "Ends the line, and gives `nil`.", gives: Value::NIL),
    line_end!("newline", 0, "Ends the line.", gives: Value::VOID),
    line_end!("scheme:newline", 1, "Ends the line.", gives: Value::VOID),
    line_end!("cl:terpri", 1, "Ends the line, and gives `nil`.", gives: Value::NIL),
    line_end!("el:terpri", 1, "Ends the line, and gives `t`.", gives: Value::TRUE),
    native(
        "cl:fresh-line scheme:fresh-line",
        Arity::between(0, 1),
        "Ends the line unless it is empty, and says whether it did.",
        |machine, port| {
            let sink = machine.sink(port.first())?;
            let is_begun = machine.column(sink) > 0;
            Ok(machine.output(sink, if is_begun { "\n" } else { "" }).map(|()| machine.truth(is_begun))?)
        },
    )
    .of(Class::Printing),
    variadic(
        "format",
        1,
        "Fills in `~a ~s ~d ~%`. Prints the text after `t`, and otherwise gives it.",
        |machine, operands| machine.realised(operands, Purpose::Text, format),
    )
    .of(Class::Formatting),
    variadic("message", 1, "Fills in `%s %S %d`, prints that as a line, and gives it.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| {
            let text = machine.formatted(operands[0], &operands[1..], &['%'])?;
            machine.print_line(text)
        })
    })
    .of(Class::Printing),
    variadic("concat string-append", 0, "The strings, joined.", concat),
    fixed("number-to-string number->string", 1, "A number as printed.", |machine, operands| {
        machine.number(operands[0])?;
        as_string::<true>(machine, operands)
    }),
    fixed(
        "cl:prin1-to-string el:prin1-to-string scheme:object->string",
        1,
        "A value as it is read.",
        |machine, operands| machine.realised(operands, Purpose::Text, as_string::<false>),
    ),
    fixed("cl:princ-to-string", 1, "The same, with no marks on strings and characters.", |machine, operands| {
        machine.realised(operands, Purpose::Text, as_string::<true>)
    }),
    fixed(RENDER, 1, "A value as printed.", |machine, operands| {
        machine.realised(operands, Purpose::Value, |machine, operands| match operands[0] {
            Value::VOID => Ok(Value::VOID),
            value => Ok(machine.printed(value, false).map(|text| machine.heap_mut().text(text))?),
        })
    }),
];

fn as_string<const BARE: bool>(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let text = machine.printed(operands[0], BARE)?;
    Ok(machine.string(text)?)
}

fn format(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let text = match operands {
        [Value::TRUE | Value::NIL, format, rest @ ..] => machine.formatted(*format, rest, &['~'])?,
        _ => machine.formatted(operands[0], &operands[1..], machine.mark_of(operands[0]).as_slice())?,
    };
    if operands[0] == Value::TRUE {
        let sink = machine.sink(None)?;
        return Ok(machine.output(sink, &text).map(|()| Value::NIL)?);
    }
    Ok(machine.string(text)?)
}

fn concat(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let texts = operands.iter().map(|&part| machine.text(part)).collect::<Result<Vec<_>>>()?;
    let bytes = texts.iter().map(|text| text.content.len()).sum();
    machine.reserve(bytes)?;
    let mut joined = String::with_capacity(bytes);
    joined.extend(texts.iter().map(|text| text.content.as_str()));
    Ok(machine.heap_mut().text_of_length(joined, texts.iter().map(|text| text.length).sum()))
}

impl Machine<'_> {
    /// Prints on the console, and gives the text.
    pub(super) fn print_line(&mut self, text: String) -> Result<Value, Stop> {
        let console = self.sink(Some(&Value::TRUE))?;
        self.output(console, &format!("{text}\n"))?;
        Ok(self.string(text)?)
    }
}
