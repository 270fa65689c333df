//! Printing, reading and strings.

use super::entry::{fixed, variadic};
use super::realise::Purpose;
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::events::EventKind;
use crate::library::Class;
use crate::library::internal::RENDER;
use crate::machine::{Entry, Machine, Stop};
use crate::reader::Reader;

/// A primitive that prints its one operand, `bare` or not, and then `end`.
macro_rules! printing {
    ($names:literal, $summary:literal, bare: $bare:literal, end: $end:literal, gives: $gives:expr) => {
        fixed($names, 1, $summary, |machine, operands| {
            machine.realised(operands, Purpose::Output { bare: $bare }, |machine, operands| {
                let text = machine.printed(operands[0], $bare)?;
                machine.output(&(text + $end))?;
                Ok($gives.unwrap_or(operands[0]))
            })
        })
        .of(Class::Printing)
    };
}

pub(super) static ALL: &[Entry] = &[
    printing!("print", "Prints a value and a line end, and gives the value.", bare: false, end: "\n", gives: None),
    printing!("prin1", "Prints a value, and gives it.", bare: false, end: "", gives: None),
    printing!("princ", "The same, with no quotes on strings.", bare: true, end: "", gives: None),
    printing!("write", "Prints a value.", bare: false, end: "", gives: Some(Value::VOID)),
    printing!("display", "The same, with no quotes on strings.", bare: true, end: "", gives: Some(Value::VOID)),
    fixed("terpri", 0, "Ends the line, and gives `nil`.", |machine, _| {
        Ok(machine.output("\n").map(|()| Value::NIL)?)
    })
    .of(Class::Printing),
    fixed("newline", 0, "Ends the line.", |machine, _| Ok(machine.output("\n").map(|()| Value::VOID)?))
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
            machine.output(&format!("{text}\n"))?;
            Ok(machine.string(&text)?)
        })
    })
    .of(Class::Printing),
    variadic("concat string-append", 0, "The strings, joined.", concat),
    fixed("number-to-string number->string", 1, "A number as printed.", |machine, operands| {
        machine.number(operands[0])?;
        let text = machine.printed(operands[0], true)?;
        Ok(machine.string(&text)?)
    }),
    fixed(RENDER, 1, "A value as printed.", |machine, operands| {
        machine.realised(operands, Purpose::Value, |machine, operands| {
            let text = machine.printed(operands[0], false)?;
            Ok(machine.heap_mut().text(&text))
        })
    }),
    fixed("read", 0, "The next datum of the input. At its end, the top-level form ends.", read).making_symbols(),
];

fn format(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let text = match operands {
        [Value::TRUE | Value::NIL, format, rest @ ..] => machine.formatted(*format, rest, &['~'])?,
        _ => machine.formatted(operands[0], &operands[1..], machine.mark_of(operands[0]).as_slice())?,
    };
    if operands[0] == Value::TRUE {
        machine.output(&text)?;
        return Ok(Value::NIL);
    }
    Ok(machine.string(&text)?)
}

fn concat(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let texts = operands
        .iter()
        .map(|&part| machine.heap().as_text(part).cloned().ok_or_else(|| machine.wrong_type("a string", part)));
    let texts: Vec<_> = texts.collect::<Result<_>>()?;
    machine.reserve(texts.iter().map(|text| text.len()).sum())?;
    Ok(machine.heap_mut().text(texts.iter().map(|text| text.as_str()).collect::<String>()))
}

fn read(machine: &mut Machine<'_>, _: &[Value]) -> Result<Value, Stop> {
    loop {
        let input = &mut machine.lasting.input;
        let mut reader = Reader::new(&input.text[input.position..], 0, &mut machine.store.data);
        let unfinished = match reader.next() {
            Ok(None) => None,
            Err(error) if error.is_unfinished() => Some(error),
            finished => {
                input.position += reader.position();
                return Ok(finished.map_err(in_input)?.map_or(Value::VOID, |datum| datum.value));
            }
        };
        input.text.drain(..std::mem::take(&mut input.position));
        let cannot_read =
            |error: std::io::Error| Error::new(ErrorKind::Interrupted, format!("cannot read the input: {error}"));
        let Some(more) = machine.console.read().map_err(cannot_read)? else {
            input.text.clear();
            return Err(unfinished.map_or(Stop::Finish(Value::VOID), |error| in_input(error).into()));
        };
        input.text += &more;
        let waiting = input.text.len();
        machine.reserve(waiting)?;
    }
}

fn in_input(error: Error) -> Error {
    Error::new(error.kind(), format!("in the program's input, {error}"))
}

impl Machine<'_> {
    fn output(&mut self, text: &str) -> Result<()> {
        self.reserve(text.len())?;
        self.watch_effect(EventKind::Output, Value::UNASSIGNED, text)?;
        self.lasting.outputs += 1;
        self.console.print(text).map_err(|error| unwritable(&error))
    }

    fn string(&mut self, text: &str) -> Result<Value> {
        self.reserve(text.len())?;
        Ok(self.heap_mut().text(text))
    }
}

pub(super) fn unwritable(error: &std::io::Error) -> Error {
    Error::new(ErrorKind::Interrupted, format!("cannot write the output: {error}"))
}
