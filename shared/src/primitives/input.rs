//! Reading data, lines and characters.

use super::entry::{fixed, native, predicate};
use super::ports::{Port, as_port};
use crate::data::{Data, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::instructions::CellId;
use crate::library::Arity;
use crate::machine::{Entry, Machine, Stop};
use crate::reader::Reader;

const FROM_PORT: Arity = Arity::between(0, 1);

pub(super) static ALL: &[Entry] = &[
    fixed("read", 0, "The next datum of the input. At its end, the top-level form ends.", |machine, _| {
        match machine.take(None, datum)? {
            Value::END_OF_FILE => Err(Stop::Finish(Value::VOID)),
            datum => Ok(datum),
        }
    })
    .untimely(true)
    .making_symbols(),
    native("scheme:read", FROM_PORT, "The next datum of a port, or the object for its end.", |machine, port| {
        Ok(machine.take(port.first(), datum)?)
    })
    .making_symbols(),
    native(
        "scheme:read-line",
        FROM_PORT,
        "The same for a line.",
        |machine, port| Ok(machine.take(port.first(), line)?),
    ),
    native("scheme:read-char", FROM_PORT, "The same for a character.", |machine, port| {
        Ok(machine.take(port.first(), character::<true>)?)
    }),
    native("scheme:peek-char", FROM_PORT, "The same, but it stays to be read.", |machine, port| {
        Ok(machine.take(port.first(), character::<false>)?)
    }),
    fixed("scheme:eof-object", 0, "The object for the end of a port.", |_, _| Ok(Value::END_OF_FILE)),
    predicate!("scheme:eof-object?", "Whether it is that.", |_, value| value == Value::END_OF_FILE),
    fixed("%bytes-read", 1, "How far a port has got.", |machine, port| {
        Ok(as_port(machine.heap(), port[0]).map_or(Value::ZERO, |port| port.position))
    }),
    fixed("%past-the-end", 0, "Fails.", |_, _| {
        Err(Error::new(ErrorKind::Type, "there is nothing more to read").about(Trouble::EndOfInput, &[]).into())
    }),
];

/// Takes something from the start of a text, and says how many bytes that was. `None` asks for more of the text.
type Taker = fn(&str, &mut Data) -> (usize, Result<Option<Value>>);

fn datum(text: &str, data: &mut Data) -> (usize, Result<Option<Value>>) {
    let mut reader = Reader::new(text, 0, data);
    let read = reader.next().map(|datum| datum.map(|datum| datum.value));
    (reader.position(), read)
}

fn line(text: &str, data: &mut Data) -> (usize, Result<Option<Value>>) {
    let line = text.split_inclusive('\n').next();
    (line.map_or(0, str::len), Ok(line.map(|line| data.heap.text(line.strip_suffix('\n').unwrap_or(line)))))
}

fn character<const IS_TAKEN: bool>(text: &str, _: &mut Data) -> (usize, Result<Option<Value>>) {
    let first = text.chars().next();
    (first.filter(|_| IS_TAKEN).map_or(0, char::len_utf8), Ok(first.map(Value::character)))
}

fn in_input(error: Error) -> Error {
    Error::new(error.kind(), format!("in the program's input, {error}"))
}

impl Machine<'_> {
    fn take(&mut self, given: Option<&Value>, taker: Taker) -> Result<Value> {
        self.before_effect()?;
        let port = given.copied().filter(|given| !given.is_nil()).unwrap_or(self.store.cells.value(CellId::INPUT));
        let (text, position) = match as_port(self.heap(), port) {
            None if port.is_nil() || port == Value::TRUE => return self.take_from_console(taker),
            Some(Port { text: Value::NIL, position: Value::ZERO }) => return self.take_from_console(taker),
            Some(Port { text, position }) if !position.is_nil() => (self.text(text)?.content, position.address()),
            _ => return Err(self.wrong_type("a port for input", port)),
        };
        let (length, taken) = taker(&text[position..], &mut self.store.data);
        self.heap_mut().write(port, 2, Value::count(position + length));
        self.work(length / 16)?;
        Ok(taken.map_err(in_input)?.unwrap_or(Value::END_OF_FILE))
    }

    fn take_from_console(&mut self, taker: Taker) -> Result<Value> {
        loop {
            let input = &mut self.lasting.input;
            let unfinished = match taker(&input.text[input.position..], &mut self.store.data) {
                (_, Ok(None)) => None,
                (_, Err(error)) if error.is_unfinished() => Some(error),
                (length, finished) => {
                    input.position += length;
                    return Ok(finished.map_err(in_input)?.unwrap_or(Value::END_OF_FILE));
                }
            };
            input.text.drain(..std::mem::take(&mut input.position));
            let cannot_read =
                |error: std::io::Error| Error::new(ErrorKind::Interrupted, format!("cannot read the input: {error}"));
            let Some(more) = self.console.read().map_err(cannot_read)? else {
                input.text.clear();
                return unfinished.map_or(Ok(Value::END_OF_FILE), |error| Err(in_input(error)));
            };
            input.text += &more;
            let waiting = input.text.len();
            self.reserve(waiting)?;
        }
    }
}
