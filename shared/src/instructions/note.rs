//! What translation says of each watched point in a program.

use crate::data::Symbol;
use crate::events::{Expression, FrameKind, FrameLink};
use crate::forms::Role;
use crate::source::Span;
use crate::translate::Home;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct NoteId(pub usize);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Note {
    pub subject: Subject,
    pub span: Span,
    pub name: Option<(Symbol, Role)>,
}

/// Unless it says otherwise, a note's instruction is handed a variable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject {
    /// Gives the record of the new frame.
    Enter {
        kind: FrameKind,
        link: FrameLink,
    },
    /// For a value cell, gives the marker that stands for this binding of it.
    Bind {
        home: Home,
        frame: NoteId,
    },
    /// Is handed the original, and the copy.
    Copy {
        frame: NoteId,
    },
    Initialise,
    Define,
    Assign,
    Lookup {
        dynamic: bool,
    },
    /// Its beginning gives a number. Its end is handed that and the value, and gives the value.
    Evaluate(Expression),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Only,
    Begin,
    BeginInTail,
    End,
}
