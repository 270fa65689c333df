//! What translation says of each watched point in a program.

use crate::data::Symbol;
use crate::forms::{Home, Role};
use crate::source::Span;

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
        /// For a parameter that is handed its operand, how.
        passing: Option<&'static str>,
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
    /// Is handed a name's own variable, and the place or the value that it has led to.
    Through(Access),
    /// Its beginning gives a number. Its end is handed that and the value, and gives the value.
    Evaluate(Expression),
    /// Starts a stretch of a skimmed run that is watched, and gives its context.
    Wake,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Lookup { dynamic: bool },
    Assign,
    CopyBack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Only,
    Begin,
    BeginInTail,
    End,
}

/// What made a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// A call of a procedure.
    Call,
    /// A `let`, or one of its relatives.
    Let,
    /// Of `letrec`, `labels` or inner definitions.
    Definitions,
    /// A block that declares something.
    Block,
    /// One turn of a loop.
    Turn,
    /// The copies that a procedure takes when it is made.
    Copies,
}

/// Where a frame's link leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameLink {
    /// To the frame in whose text it is written.
    Enclosing,
    /// To the frame from which it was called.
    Caller,
    /// Straight to the top level.
    TopLevel,
}

/// An expression whose evaluation is reported at its beginning and at its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expression {
    /// A call that may run a procedure of the program's.
    Call,
    /// A call of a primitive that gives a value by itself.
    PrimitiveCall,
    /// A call of a built-in that is not written, as `incf` calls `+`.
    HiddenCall,
    /// An operand of a procedure, or the value in a `let`.
    Operand,
    /// An operand of `cons` or `list`.
    Field,
    /// The test of a choice or of a loop.
    Test,
    /// Any other part whose value is used: an operator, an operand of a primitive, what is assigned.
    Part,
    /// A form whose value is dropped.
    Statement,
}

impl Expression {
    /// Whether some interpreter might suspend it.
    pub fn is_passed(self) -> bool {
        matches!(self, Expression::Operand | Expression::Field)
    }

    /// Tells apart the moments of a call and of the operand or the statement that it is.
    pub(crate) fn salt(self) -> u64 {
        match self {
            Expression::Call | Expression::PrimitiveCall | Expression::HiddenCall => 32,
            Expression::Operand | Expression::Field | Expression::Part => 64,
            Expression::Statement => 96,
            Expression::Test => 128,
        }
    }
}
