//! Where printing goes and where reading comes from: the console, or a string.

use super::entry::{control, fixed, in_lisp, native, predicate};
use crate::data::{Heap, ObjectKind, Value, record};
use crate::error::{Error, ErrorKind, Result};
use crate::events::EventKind;
use crate::forms::Role;
use crate::instructions::CellId;
use crate::library::Arity;
use crate::machine::{Entry, Machine, Stop};

record! {
    pub(super) struct Port as Port {
        /// A string that no program holds, or `nil` for the console.
        text,
        /// For input, how many of its bytes have been read. For output, `nil`.
        position,
    }
}

pub(super) static ALL: &[Entry] = &[
    fixed(
        "scheme:open-output-string cl:make-string-output-stream",
        0,
        "A port that gathers what is written to it.",
        |machine, _| Ok(Port { text: machine.heap_mut().text(""), position: Value::NIL }.store(machine.heap_mut())),
    ),
    fixed("scheme:get-output-string", 1, "What it has gathered.", gathered).untimely(true),
    fixed("cl:get-output-stream-string", 1, "The same, and it starts again.", |machine, operands| {
        let (text, empty) = (gathered(machine, operands)?, machine.heap_mut().text(""));
        machine.heap_mut().write(operands[0], 1, empty);
        Ok(text)
    })
    .untimely(true),
    fixed(
        "scheme:open-input-string cl:make-string-input-stream",
        1,
        "A port that reads a string.",
        |machine, operands| {
            let text = machine.string(machine.text(operands[0])?.content.as_str())?;
            Ok(Port { text, position: Value::ZERO }.store(machine.heap_mut()))
        },
    ),
    fixed("scheme:current-output-port", 0, "The port to which printing goes.", |machine, _| {
        Ok(machine.current_port(CellId::OUTPUT, Value::NIL))
    })
    .untimely(true),
    fixed("scheme:current-input-port", 0, "The port from which reading comes.", |machine, _| {
        Ok(machine.current_port(CellId::INPUT, Value::ZERO))
    })
    .untimely(true),
    fixed("scheme:current-error-port", 0, "The console, which has only one output.", |machine, _| {
        Ok(Port { text: Value::NIL, position: Value::NIL }.store(machine.heap_mut()))
    }),
    predicate!("scheme:port? scheme:textual-port? cl:streamp", "Whether it is a port.", |heap, value| as_port(
        heap, value
    )
    .is_some()),
    predicate!("scheme:input-port?", "Whether it is one for reading.", |heap, value| as_port(heap, value)
        .is_some_and(|port| !port.position.is_nil())),
    predicate!("scheme:output-port?", "Whether it is one for writing.", |heap, value| as_port(heap, value)
        .is_some_and(|port| port.position.is_nil())),
    control(
        "%with-port",
        Arity::exactly(2),
        "Calls a procedure while a port is the current one of its kind.",
        |machine, operands| {
            let port = as_port(machine.heap(), operands[0]).ok_or_else(|| machine.wrong_type("a port", operands[0]))?;
            let cell = if port.position.is_nil() { CellId::OUTPUT } else { CellId::INPUT };
            Err(Stop::CallBinding { cell, value: operands[0], procedure: operands[1] })
        },
    ),
    in_lisp(
        "scheme:with-output-to-string",
        "What a procedure prints.",
        "(lambda (work) (let ((port (open-output-string))) (%with-port port (lambda () (%itself (work)))) (get-output-string port)))",
    ),
    native(
        "scheme:flush-output-port scheme:flush-output scheme:force-output scheme:close-port scheme:close-input-port scheme:close-output-port \
         cl:finish-output cl:force-output cl:close",
        Arity::between(0, 1),
        "Does nothing, since no port holds anything back.",
        |machine, _| Ok(machine.store.data.no_result()),
    ),
    fixed("%microseconds", 0, "How long the program has been running.", |machine, _| {
        Ok(Value::tally(machine.console.elapsed().as_micros() as u64))
    })
    .untimely(true),
    native(
        "scheme:exit scheme:quit scheme:emergency-exit el:kill-emacs",
        Arity::between(0, 1),
        "Ends the program.",
        |machine, operands| {
            machine.lasting.has_exited = true;
            match operands {
                [] | [Value::ZERO | Value::TRUE | Value::NIL] => Err(Stop::Finish(Value::VOID)),
                _ => Err(Error::new(
                    ErrorKind::User,
                    format!("the program ended with the status {}", machine.show(operands[0])),
                )
                .into()),
            }
        },
    )
    .untimely(true),
];

pub(super) fn as_port(heap: &Heap, value: Value) -> Option<Port> {
    heap.is_object(value, ObjectKind::Port).then(|| Port::read(heap, value))
}

fn gathered(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let text = as_port(machine.heap(), operands[0]).and_then(|port| machine.heap().as_text(port.text).cloned());
    Ok(machine.string(text.ok_or_else(|| machine.wrong_type("a string port", operands[0]))?.as_str())?)
}

pub(super) fn unwritable(error: &std::io::Error) -> Error {
    Error::new(ErrorKind::Interrupted, format!("cannot write the output: {error}"))
}

/// Where some text is to go: the string of a port, or else the console.
#[derive(Clone, Copy)]
pub(super) struct Sink(Option<Value>);

impl Machine<'_> {
    fn current_port(&mut self, cell: CellId, position: Value) -> Value {
        match self.store.cells.value(cell) {
            Value::NIL => Port { text: Value::NIL, position }.store(self.heap_mut()),
            port => port,
        }
    }

    /// For the port that a primitive was `given`, if it was. `nil` is the current one, and `t` the console.
    pub(super) fn sink(&mut self, given: Option<&Value>) -> Result<Sink> {
        let port = match given.copied().filter(|given| !given.is_nil()) {
            Some(port) => port,
            None => self.output_variable()?.unwrap_or(self.store.cells.value(CellId::OUTPUT)),
        };
        match as_port(self.heap(), port) {
            Some(Port { text, position: Value::NIL }) => Ok(Sink(Some(text).filter(|text| !text.is_nil()))),
            None if port == Value::TRUE || port.is_nil() => Ok(Sink(None)),
            _ => Err(self.wrong_type("a port for output", port)),
        }
    }

    fn output_variable(&mut self) -> Result<Option<Value>> {
        let Some(name) = self.language.dialect.output_variable.and_then(|name| self.store.data.symbols.find(name))
        else {
            return Ok(None);
        };
        let cell = self.store.cells.find(self.language.namespaces.of(Role::Variable), name).map(CellId::as_value);
        Ok(self.search_chain(name)?.or(cell).map(|variable| self.heap().settled(self.content(variable))))
    }

    /// How many characters its present line has.
    pub(super) fn column(&self, Sink(string): Sink) -> usize {
        string.and_then(|string| self.heap().as_text(string)).map_or(self.lasting.column, |text| column_after(0, text))
    }

    pub(super) fn output(&mut self, Sink(string): Sink, text: &str) -> Result<()> {
        self.check_for_dangling().and_then(|()| self.before_effect())?;
        if let Some(string) = string {
            self.reserve(text.len())?;
            self.heap_mut().edit_text(string, |old| old.replace(old.length..old.length, text));
            return Ok(());
        }
        self.reserve(text.len())?;
        self.watch_effect(EventKind::Output, Value::UNASSIGNED, text)?;
        self.lasting.outputs += 1;
        self.lasting.column = column_after(self.lasting.column, text);
        self.console.print(text).map_err(|error| unwritable(&error))
    }
}

/// Columns past this one are not told apart, so that a long line is not counted again and again.
const LAST_COLUMN: usize = 10_000;

pub(super) fn column_after(column: usize, text: &str) -> usize {
    let mut backward = text.chars().rev().take(LAST_COLUMN);
    backward
        .clone()
        .position(|character| character == '\n')
        .unwrap_or_else(|| (column + backward.by_ref().count()).min(LAST_COLUMN))
}
