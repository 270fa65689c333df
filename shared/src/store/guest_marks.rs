//! What a watched run knows of the core forms that a definition in Lisp is given, and of how far it has got in them.

use rustc_hash::FxHashMap;

use crate::data::{Symbol, Value};
use crate::forms::{Name, Role};
use crate::instructions::{Expression, FrameKind, NoteId};
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CoreKind {
    Call {
        is_written: bool,
    },
    /// It makes a frame.
    Binder(FrameKind),
    /// A procedure that the host has written.
    HostsOwn,
    Definition,
    Initialisation,
    #[default]
    Other,
}

/// The core forms have no positions, so these are kept beside them.
#[derive(Clone, Debug, Default)]
pub(crate) struct CoreMark {
    pub span: Span,
    pub kind: CoreKind,
    /// The temporary that gets its value.
    pub held_as: Option<(Symbol, Role)>,
    /// The procedure that it calls or makes, or the variable that it is.
    pub name: Option<(Symbol, Role)>,
    /// What its value is wanted for, unless that is to be the value of the form around it.
    pub used_as: Option<Expression>,
    /// The variables that it has directly in it, as the definition sees them and as they are written.
    pub variables: Vec<(Value, Name)>,
}

/// Where a definition is in the program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Whereabouts {
    /// The innermost form that has a mark.
    pub form: Value,
    /// Its part that is being passed, or evaluated as an operator.
    pub part: Option<(Value, Expression)>,
    /// The variable that is being looked up.
    pub variable: Option<Name>,
    pub context: Value,
    pub frame: Value,
}

impl Default for Whereabouts {
    fn default() -> Whereabouts {
        Whereabouts { form: Value::NIL, part: None, variable: None, context: Value::ZERO, frame: Value::NIL }
    }
}

/// Something that the definition has begun, with all that its end must report and restore.
#[derive(Clone, Debug, Default)]
pub(crate) struct Begun {
    pub outside: Whereabouts,
    /// Each with the number of its beginning.
    pub brackets: Vec<(NoteId, u64)>,
    /// It is a call or a forcing.
    pub is_pending: bool,
    /// It is the extending of an environment, whose writes are bindings.
    pub is_binding: bool,
    /// The bindings that it has made so, by writing old ones.
    pub rewritten: Vec<Value>,
}

/// A note's place, its sort, and the name that it is about.
type NoteKey = (Span, u8, Option<(Symbol, Role)>);

#[derive(Debug, Default)]
pub(crate) struct GuestMarks {
    pub forms: FxHashMap<Value, CoreMark>,
    pub here: Whereabouts,
    pub begun: Vec<Begun>,
    /// Where each suspension was made, and how often it has been forced.
    pub suspended: Vec<(Whereabouts, u64)>,
    /// Each frame, by its number. The top level has one too.
    pub frames: FxHashMap<u64, Value>,
    /// The notes that have been made so far.
    pub notes: FxHashMap<NoteKey, NoteId>,
}

impl GuestMarks {
    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        self.forms.keys().chain(self.frames.values()).copied()
    }

    /// Gives what was begun with this `token`, and drops all that has been begun since.
    pub fn end(&mut self, token: usize) -> Option<Begun> {
        self.begun.drain(token.min(self.begun.len())..).next()
    }

    pub fn mark(&self) -> Option<&CoreMark> {
        self.forms.get(&self.here.form)
    }

    /// How the `variable` in the present form is written.
    pub fn name_of(&self, variable: Value) -> Option<Name> {
        self.mark()?.variables.iter().find(|(seen, _)| *seen == variable).map(|&(_, name)| name)
    }
}
