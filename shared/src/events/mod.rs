//! The stream of events from a watched run, which tracing, explaining and diagrams all read.

mod diagram;
mod glimpse;
mod structures;

pub use diagram::{BindingState, Diagram, DrawnBinding, DrawnFrame, DrawnObject};
pub use glimpse::{Glimpse, Surface};
pub use structures::{DrawnPart, DrawnStructure};

pub use crate::instructions::{Expression, FrameKind, FrameLink};
pub use crate::store::{Binding, Write};

use crate::data::{Symbol, Value};
use crate::forms::{Home, Role};
use crate::instructions::{Note, Subject};
use crate::source::Span;
use crate::store::{FrameRecord, Store, Tracker};

/// What sort of thing an [`Event`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventKind {
    /// An expression is begun. A call in tail position has no end of its own.
    Begin {
        /// What is being evaluated.
        what: Expression,
        /// Whether it is a call in tail position.
        tail: bool,
    },
    /// An expression gives its value.
    End {
        /// What has been evaluated.
        what: Expression,
        /// The number of the event with which it began.
        began: u64,
    },
    /// A frame is made.
    Enter {
        /// What made it.
        frame: FrameKind,
        /// Whether the call takes the place of its caller.
        tail: bool,
    },
    /// A call gives its value.
    Return,
    /// A name is bound to a new variable.
    Bind,
    /// Binds a name to a variable that already has one.
    Alias,
    /// Gives a name of `letrec`, or an inner definition, its first value.
    Initialise,
    /// A top-level name is defined.
    Define,
    /// A variable is read.
    Lookup {
        /// Whether the name is sought among the callers.
        dynamic: bool,
    },
    /// A variable is assigned.
    Assign,
    /// A parameter is copied back to its operand.
    CopyBack,
    /// A function is given its result, by an assignment to its name.
    Give,
    /// An element is read along with all the others, just before the lookup of its array.
    Element,
    /// A pair, a container or a string has been changed.
    Alter {
        /// Which of its [parts](Glimpse::parts), if just one.
        part: Option<u32>,
    },
    /// An operand is suspended. This has the moment at which it would have begun.
    Suspend,
    /// A suspension is forced.
    Force {
        /// Whether this suspension has been forced before.
        again: bool,
    },
    /// A suspension gives its value.
    Forced,
    /// A built-in goes on with work that it has put off.
    Unfold,
    /// Ends either that or a forcing.
    Settled,
    /// A jump leaves for a place that is waiting: a `catch`, a `block`, a tag, a handler's form or a continuation.
    Escape,
    /// A jump goes into a continuation that has been left, or has returned.
    Reenter,
    /// That jump has undone a dynamic binding.
    Undo,
    /// It has put a dynamic binding back in force.
    Redo,
    /// An error or a raised value is offered to the handlers. If a call fails, this has the moment at which it began.
    Raise,
    /// The program prints.
    Output,
    /// A [skimmed](crate::tools::Plan) run goes on unwatched. Until it wakes, it reports only what it prints.
    Doze,
    /// The form gives its value, which is about to be printed.
    Result,
    /// The form fails. If it is a call that fails, this has the moment at which that began.
    Fail,
    /// A suspension that was started at once has been put aside. None of its work has been reported.
    PutAside,
}

/// What made a binding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Binder {
    /// The name that it binds.
    pub name: String,
    /// `None` for the top level.
    pub frame: Option<FrameKind>,
    /// The name of the procedure, for a parameter.
    pub procedure: Option<String>,
    /// The whole form that makes the frame.
    pub extent: Span,
    /// Where the binding is kept.
    pub home: Home,
    /// For a parameter, the way in which it is passed. One of Lisp's has none unless a `Passing` is in use.
    pub passing: Option<&'static str>,
    /// The macro that has put the name there, if one has, and the use that the user wrote.
    pub made_by: Option<(String, Span)>,
}

/// A call or a forcing that is in progress, or a call that gave way to one of those by a tail call.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Activation {
    /// `None` for a forcing.
    pub frame: Option<u64>,
    /// The name of the procedure, if it has one.
    pub procedure: Option<String>,
    /// The `lambda`, or the suspended expression.
    pub span: Span,
}

/// Says whether the run is to go on. If not, the form ends with the error `interrupted`.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(&Event<'_>) -> bool;

/// One thing that a watched run does.
pub struct Event<'a> {
    /// What it is.
    pub kind: EventKind,
    /// Events are numbered from 1, through all the forms of a program.
    pub number: u64,
    /// How many steps have been taken, in all the forms. That does not depend on how much is watched.
    pub steps: u64,
    /// A hash of its place in the source and of the calls that led there. It does not depend on when the event
    /// happened, so runs under two interpreters can be matched up even if one of them is lazy.
    pub moment: u64,
    /// Where it is written.
    pub span: Span,
    /// The binding made, found or assigned. A primitive has none.
    pub binding: Option<Binding>,
    /// The name's own binding, if that only stands for the one concerned, or for an operand.
    pub through: Option<Binding>,
    /// What was printed.
    pub output: &'a str,
    /// Words for where a jump goes, such as "the block out".
    pub destination: &'a str,
    pub(crate) name: Option<(Symbol, Role)>,
    pub(crate) value: Value,
    pub(crate) suspension: Value,
    pub(crate) store: &'a Store,
    pub(crate) tracker: &'a Tracker,
}

impl<'a> Event<'a> {
    /// The variable or the procedure concerned.
    pub fn name(&self) -> Option<&'a str> {
        self.name.map(|(symbol, _)| self.store.data.symbols.spelling(symbol))
    }

    /// If a macro has put the event's text into the program: its name, and the use that the user wrote.
    pub fn expansion(&self) -> Option<(&'a str, Span)> {
        self.store.data.macro_use(self.span.expansion).map(|found| (&*found.name, found.written_at))
    }

    /// How that name is written.
    pub fn role(&self) -> Option<Role> {
        self.name.map(|(_, role)| role)
    }

    /// The value concerned, if there is one.
    pub fn value(&self) -> Option<Glimpse<'a>> {
        (self.value != Value::UNASSIGNED).then_some(Glimpse { value: self.value, store: self.store })
    }

    /// For a forcing, whether the suspension has been started at once, with nothing yet in need of it.
    pub fn is_early(&self) -> bool {
        self.tracker.is_starting_early
    }

    /// The [serial](Surface::Suspended) of the suspension that is forced or settled.
    pub fn suspension(&self) -> Option<u64> {
        self.suspension.is_in_heap().then(|| self.store.tracker.serials.of(self.suspension).number)
    }

    /// The latest call to have been made. While its parameters are being bound, it is theirs.
    pub fn latest_call(&self) -> Span {
        self.tracker.last_call
    }

    /// How many calls and forcings are in progress.
    pub fn depth(&self) -> usize {
        self.tracker.pending.last().map_or(0, |pending| pending.depth)
    }

    /// The number of the current frame.
    pub fn frame(&self) -> u64 {
        FrameRecord::current(self.store).map_or(0, |frame| frame.number(self.store))
    }

    /// The call of the procedure in whose text the event happens.
    pub fn own_call(&self) -> Option<Activation> {
        let call = FrameRecord::current(self.store)?.own_call(self.store)?;
        Some(self.activation(Some(call), call.note(self.store).span))
    }

    /// The latest activations, innermost first.
    pub fn activations(&self, most: usize) -> Vec<Activation> {
        self.tracker
            .pending
            .iter()
            .rev()
            .take(most)
            .map(|pending| self.activation(FrameRecord::of(pending.frame), pending.span))
            .collect()
    }

    fn activation(&self, frame: Option<FrameRecord>, span: Span) -> Activation {
        let title = frame.and_then(|frame| frame.note(self.store).name);
        let procedure = title.map(|(symbol, _)| self.store.data.symbols.spelling(symbol).to_owned());
        Activation { frame: frame.map(|frame| frame.number(self.store)), procedure, span }
    }

    /// What made `binding`.
    pub fn binder(&self, binding: Binding) -> Binder {
        let notes = &self.store.program.notes;
        let spelled = |note: &Note| note.name.map(|(symbol, _)| self.store.data.symbols.spelling(symbol).to_owned());
        let note = &notes[binding.note.0];
        let (home, owner) = match note.subject {
            Subject::Bind { home, frame, .. } => (home, Some(&notes[frame.0])),
            Subject::Copy { frame } => (Home::Slot, Some(&notes[frame.0])),
            _ => (Home::TopLevel, None),
        };
        let frame =
            owner.and_then(|owner| if let Subject::Enter { kind, .. } = owner.subject { Some(kind) } else { None });
        let made_by =
            self.store.data.macro_use(binding.span.expansion).map(|found| (found.name.to_string(), found.written_at));
        let extent = owner.map_or(note.span, |owner| owner.span);
        Binder {
            name: spelled(note).unwrap_or_default()
                + &binding.index.map_or(String::new(), |index| format!("[{index}]")),
            passing: if let Subject::Bind { passing, .. } = note.subject { passing } else { None },
            frame,
            procedure: owner.and_then(spelled),
            extent,
            home,
            made_by,
        }
    }

    /// The frames that matter just now.
    pub fn diagram(&self) -> Diagram {
        diagram::draw(self)
    }
}
