//! The one machine. It has its own stack, so no program's depth is Rust's.
//!
//! [`step`] says what every instruction does. [`fast`] runs the common cases of the common ones, and stops at the first
//! that it cannot finish. Between the two comes the [`safepoint`].

mod arithmetic;
mod console;
mod natives;
mod options;

pub(crate) use arithmetic::{Number, division_by_zero};
pub use console::{Console, Previewed};

use console::Input;

use crate::data::{Heap, SharedPairs, Value};
use crate::error::{Error, ErrorKind, Trouble};
use crate::events::Watcher;
use crate::expand::Listing;
use crate::instructions::{CellId, Register, Site, stub};
use crate::library::is_internal;
use crate::persistence::Persistence;
use crate::printer;
use crate::store::Store;
use crate::translate::{Guest, Language};

pub(crate) use glance::glance;
pub(crate) use natives::{Entry, Library, Native};
pub(crate) use options::Bytes;
pub use options::{Options, Statistics};

mod advice;
mod call;
mod chain;
mod control;
mod erasures;
mod fast;
mod fitting;
mod glance;
mod lists;
mod requests;
mod running;
mod safepoint;
mod shortcut;
mod skimming;
mod speculation;
mod step;
mod suspension;
mod tidying;
mod unchecked;
mod unwind;
mod watching;
mod watching_guest;
mod watching_guest_variables;
mod watching_places;

pub(crate) use control::{Ending, Exit, Journey};
pub(crate) use suspension::{NEEDS_ITSELF, Task};

/// Why an instruction or a primitive gave no value just now.
#[derive(Debug)]
pub(crate) enum Stop {
    Error(Error),
    /// A primitive needs the value of this suspension.
    Force(Value),
    /// A primitive needs the result of this procedure, which takes one operand or none.
    Await(Value, Option<Value>),
    /// A primitive's result is that of this call.
    Call {
        procedure: Value,
        operands: Vec<Value>,
    },
    /// Its result is that of calling this procedure on its continuation.
    CallWithContinuation(Value),
    /// Its result is this procedure's, which takes no operands and runs with the cell bound to the value.
    CallBinding {
        cell: CellId,
        value: Value,
        procedure: Value,
    },
    /// It gives these packed values, or if this is a journey, goes on with that.
    GoOn(Value),
    /// It gives nothing, but takes the load to a landing, to a continuation, or with `nil` out of the form.
    Jump {
        destination: Value,
        load: Value,
    },
    /// The top-level form is over, with this value.
    Finish(Value),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Error(error)
    }
}

/// What the machine keeps from one top-level form to the next.
#[derive(Default)]
pub(crate) struct Lasting {
    /// The program that is being run, if what the machine runs is an interpreter.
    pub guest: Option<Guest>,
    /// The expansions of the forms, if someone wants to read them.
    pub listing: Option<Listing>,
    pub input: Input,
    /// How many times the program has printed.
    pub outputs: u64,
    /// How many characters the console's present line has.
    pub column: usize,
    /// The program has asked to end.
    pub has_exited: bool,
    /// Some type of record is printed by a procedure of the program's.
    pub has_printers: bool,
    /// The source of `random`, once that is used.
    pub chance: Option<fastrand::Rng>,
    pub shared_pairs: SharedPairs,
    pub erasures: erasures::Erasures,
    pub persistence: Persistence,
    pub statistics: Statistics,
    pub requests: requests::Fulfilled,
    /// Code or symbols have been made since the last [`tidying`].
    pub has_made_code: bool,
    /// The memory in use at which those are next looked through.
    tidy_at: usize,
    /// The memory in use at which the next collection comes, whatever the heap has planned.
    pub ceiling: usize,
    /// The program has had the chain's own pairs in its hands, so altering a pair may alter the chain.
    pub chain_is_data: bool,
    advice_given: usize,
    /// The code of each native primitive, by its number.
    natives: Vec<Native>,
}

impl Lasting {
    /// What it holds, with what the macros of `language` and of the guest do.
    pub fn held_with(&self, language: &Language) -> Vec<Value> {
        let languages = self.guest.iter().map(|guest| &guest.language).chain([language]);
        let replaced = language.replaced.values().flatten().map(|(_, cell)| cell.as_value());
        languages
            .flat_map(|language| language.own_names.held())
            .chain(replaced)
            .chain(self.persistence.held())
            .chain(self.listing.as_ref().and_then(Listing::held))
            .collect()
    }
}

/// The machine, while it runs one top-level form.
pub(crate) struct Machine<'a> {
    pub store: &'a mut Store,
    library: &'static Library,
    pub language: &'a mut Language,
    pub lasting: &'a mut Lasting,
    pub options: &'a Options,
    pub console: &'a mut dyn Console,
    pub ending: Ending,
    watcher: Watcher<'a>,
    stack: Vec<Value>,
    /// Where the lowest frame on the stack starts.
    floor: usize,
    /// The frames below that, which a continuation has moved to the heap, or `nil`.
    below: Value,
    /// Where the running routine's window of registers starts.
    frame: usize,
    /// The address of the instruction to run. It moves on only when that instruction has succeeded.
    next: usize,
    meter: safepoint::Meter,
    /// Primitives that are waiting for a suspension, innermost last.
    tasks: Vec<Box<dyn Task>>,
    /// The result of a suspension that does not remember it, on its way to the primitive that asked.
    answer: Option<Value>,
    landmarks: chain::Landmarks,
    /// Reused wherever an instruction gathers a few values.
    scratch: Vec<Value>,
    /// How many calls are pending. It is right only while the fast loop is not in use.
    depth: u64,
    crossings: Vec<control::Crossing>,
    speculation: speculation::Speculation,
}

impl<'a> Machine<'a> {
    pub fn new(
        store: &'a mut Store,
        library: &'static Library,
        language: &'a mut Language,
        lasting: &'a mut Lasting,
        options: &'a Options,
        console: &'a mut dyn Console,
        watcher: Watcher<'a>,
    ) -> Machine<'a> {
        let (stack, meter, tasks, landmarks, scratch) = Default::default();
        let (frame, next, answer, depth) = (0, stub::HALT, None, 0);
        Machine {
            store,
            library,
            language,
            lasting,
            options,
            console,
            ending: Ending::default(),
            floor: 0,
            below: Value::NIL,
            crossings: Vec::new(),
            speculation: speculation::Speculation::default(),
            watcher,
            stack,
            frame,
            next,
            meter,
            tasks,
            answer,
            landmarks,
            scratch,
            depth,
        }
    }

    pub fn heap(&self) -> &Heap {
        &self.store.data.heap
    }

    pub fn heap_mut(&mut self) -> &mut Heap {
        &mut self.store.data.heap
    }

    pub fn truth(&self, holds: bool) -> Value {
        self.store.data.truth(holds)
    }

    pub fn falsity(&self) -> Value {
        self.store.data.falsity
    }

    pub fn is_true(&self, value: Value) -> bool {
        value != self.falsity()
    }

    fn get(&self, register: Register) -> Value {
        self.stack[self.frame + register as usize]
    }

    fn set(&mut self, register: Register, value: Value) {
        self.stack[self.frame + register as usize] = value;
    }

    fn site(&self) -> Site {
        self.store.program.sites[self.next]
    }

    /// The start of `value`, for a message.
    pub fn show(&self, value: Value) -> String {
        printer::excerpt(self.store, value)
    }

    /// The error for a primitive that needs a `kind` of value, such as "a number", and got this.
    pub fn wrong_type(&self, kind: &'static str, got: Value) -> Error {
        let message = match self.running_primitive() {
            Some(name) => format!("{name} needs {kind}, got {}", self.show(got)),
            None => format!("expected {kind}, got {}", self.show(got)),
        };
        Error::new(ErrorKind::Type, message).about(Trouble::WrongType(kind), &[got])
    }

    /// The primitive at work, by the name that the program called it. The inner workings of built-ins have none.
    fn running_primitive(&self) -> Option<&str> {
        let name = self.store.data.symbols.spelling(self.store.built_ins.running.or(self.site().name)?);
        (!is_internal(name)).then_some(name)
    }
}
