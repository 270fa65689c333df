//! Where two runs part, in the words and the places that a view needs.

use funarg_shared::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CauseKind {
    Lookup,
    Assignment,
    Evaluation,
    Sharing,
    Unsupported,
}

/// What one interpreter does at the point where the two part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Side {
    pub text: String,
    pub value: Option<String>,
    /// Where the name is written in the binding concerned.
    pub binding: Option<Span>,
    /// The number of the event.
    pub event: Option<u64>,
}

/// Where two runs part, and what each does there.
#[derive(Clone, Debug)]
pub struct Cause {
    pub(crate) kind: CauseKind,
    pub(crate) name: Option<String>,
    pub(crate) span: Span,
    pub(crate) summary: String,
    pub(crate) sides: [Side; 2],
    /// If not, the rest is only what is known.
    pub(crate) is_isolated: bool,
    /// Which call it is in, if its procedure has several: the name of that, and which counting from 1.
    pub(crate) activation: Option<(String, usize)>,
    /// The alteration that shows a difference in sharing.
    pub(crate) alteration: Option<Span>,
    /// What came of running again with only this changed, if the result changed too.
    pub(crate) confirmation: Option<String>,
    pub(crate) advice: Option<String>,
    /// Bindings that could be renamed: where the name is written, and the form in which it is bound.
    pub(super) renamable: Vec<(Span, Span)>,
}

impl Cause {
    /// If not, it says only what is known.
    pub fn is_isolated(&self) -> bool {
        self.is_isolated
    }

    pub(super) fn new(kind: CauseKind, name: Option<String>, span: Span, summary: String, sides: [Side; 2]) -> Cause {
        Cause {
            kind,
            name,
            span,
            summary,
            sides,
            is_isolated: true,
            activation: None,
            alteration: None,
            confirmation: None,
            advice: None,
            renamable: Vec::new(),
        }
    }
}
