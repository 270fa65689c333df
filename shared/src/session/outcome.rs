//! What becomes of a top-level form.

use crate::error::Error;
use crate::source::Span;

/// How a top-level form ended.
#[derive(Clone, Debug)]
pub enum Answer {
    /// With this value, as printed.
    Value(String),
    /// By defining this name.
    Defined(String),
    /// With an error.
    Error(Error),
}

/// What became of one top-level form. What it printed has gone to the [`Console`](crate::Console).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the form is written.
    pub span: Span,
    /// How it ended.
    pub answer: Answer,
    /// Whether its value is not worth showing: it is void, or the form has just printed it.
    pub is_quiet: bool,
}

impl Outcome {
    /// Gives an error that has no position that of the whole form.
    pub(crate) fn placed(mut self) -> Outcome {
        if let Answer::Error(error) = self.answer {
            self.answer = Answer::Error(error.at(self.span));
        }
        self
    }
}
