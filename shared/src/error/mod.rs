//! What can go wrong with a program, and where.

mod feature;
mod trouble;

pub(crate) use feature::Sort;
pub use feature::{Feature, Level};
pub(crate) use trouble::Trouble;

use std::fmt;
use std::sync::Arc;

use crate::data::{Data, Value};
use crate::dialect::Dialect;
use crate::source::{Sources, Span};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of an [`Error`]. Two errors of one kind count as the same answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is no program.
    Syntax,
    /// The program uses something that the interpreter lacks.
    Unsupported,
    /// A name has no binding, or is used before it has a value.
    Unbound,
    /// A procedure got too few or too many operands.
    Arity,
    /// A value is of the wrong type, or an operator is no procedure.
    Type,
    /// A division by zero, or a float out of range.
    Arithmetic,
    /// The program called `error`.
    User,
    /// The run reached a limit on steps, memory or size.
    Limit,
    /// The run was stopped from outside, or its output was closed.
    Interrupted,
    /// The fault is not the program's, but that of an interpreter written in Lisp.
    Definition,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Unbound => "unbound",
            ErrorKind::Arity => "arity",
            ErrorKind::Type => "type",
            ErrorKind::Arithmetic => "arithmetic",
            ErrorKind::User => "user",
            ErrorKind::Limit => "limit",
            ErrorKind::Interrupted => "interrupted",
            ErrorKind::Definition => "definition",
        })
    }
}

/// One entry in the chain of calls that led to an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PendingCall {
    /// The procedure that was running.
    pub procedure: String,
    /// How far it had got.
    pub span: Span,
    /// How many calls in a row were at that same point.
    pub times: usize,
    /// How many calls between this one and the next are left out.
    pub omitted_after: usize,
}

/// Why a program was rejected, or why one of its forms failed.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    related: Option<(Span, String)>,
    help: Option<String>,
    calls: Vec<PendingCall>,
    features: Vec<Feature>,
    unfinished: bool,
    wants_memory: bool,
    sources: Option<Arc<Sources>>,
    trouble: Option<Trouble>,
    /// Good only until the next collection.
    culprits: Vec<Value>,
    /// Nothing has caught it, and it has been given its position and its calls.
    is_final: bool,
    /// The expansion that it is in, if its span does not say.
    expansion: u32,
}

impl Error {
    /// An error with no position yet.
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            span: None,
            related: None,
            help: None,
            calls: Vec::new(),
            features: Vec::new(),
            unfinished: false,
            wants_memory: false,
            sources: None,
            trouble: Trouble::of(kind),
            culprits: Vec::new(),
            is_final: false,
            expansion: 0,
        }))
    }

    pub(crate) fn memory(message: String) -> Error {
        let mut error = Error::new(ErrorKind::Limit, message);
        error.0.wants_memory = true;
        error
    }

    pub(crate) fn syntax(message: impl Into<String>, span: Span) -> Error {
        Error::new(ErrorKind::Syntax, message).at(span)
    }

    /// `what` completes "funarg has no".
    pub(crate) fn lacking(what: &str) -> Error {
        Error::new(ErrorKind::Unsupported, format!("funarg has no {what}"))
    }

    /// For a name that cannot be borrowed, since those who have it disagree.
    pub(crate) fn disputed(name: &str, lenders: &[Dialect]) -> Error {
        let each =
            |text: &str| lenders.iter().map(|lender| format!("`{text}{}`", lender.name())).collect::<Vec<String>>();
        let message = format!("`{name}` means different things in {}", each("").join(" and "));
        Error::new(ErrorKind::Unsupported, message)
            .with_help(format!("choose with {}", each("--dialect ").join(" or ")))
    }

    /// Gives the error a position, unless it has one.
    pub(crate) fn at(mut self, span: Span) -> Error {
        self.0.span = self.0.span.or(span.known());
        self
    }

    /// Adds advice on putting it right.
    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    pub(crate) fn with_related(mut self, span: Span, label: impl Into<String>) -> Error {
        self.0.related = span.known().map(|span| (span, label.into()));
        self
    }

    pub(crate) fn with_calls(mut self, calls: Vec<PendingCall>) -> Error {
        (self.0.calls, self.0.is_final) = (calls, true);
        self
    }

    /// Says more exactly what went wrong, and with which values.
    pub(crate) fn about(mut self, trouble: Trouble, culprits: &[Value]) -> Error {
        (self.0.trouble, self.0.culprits) = (Some(trouble), culprits.to_vec());
        self
    }

    /// `None` if no program may catch it.
    pub(crate) fn trouble(&self) -> Option<Trouble> {
        self.0.trouble.filter(|_| !self.0.is_final)
    }

    pub(crate) fn culprits(&self) -> &[Value] {
        &self.0.culprits
    }

    pub(crate) fn is_final(&self) -> bool {
        self.0.is_final
    }

    /// Says that it is about some part of `form`, which a macro may have made.
    pub(crate) fn inside(mut self, form: Span) -> Error {
        if self.0.expansion == 0 {
            self.0.expansion = form.expansion;
        }
        self
    }

    /// Says that it came from the procedure of a macro, for the use at `span`.
    pub(crate) fn while_expanding(mut self, span: Span) -> Error {
        self.0.span = Some(Span { expansion: span.expansion, ..self.0.span.unwrap_or(span) });
        self
    }

    /// If it is in an expansion, names the macro, and points at what the user wrote.
    pub(crate) fn blamed(mut self, data: &Data) -> Error {
        let written = |span: Span| {
            data.macro_use(span.expansion).and_then(|found| found.written_at.known()).unwrap_or(span.as_written())
        };
        let (span, details) = (self.0.span.unwrap_or_default(), &mut self.0);
        details.calls.iter_mut().for_each(|call| call.span = written(call.span));
        let Some(found) = data.macro_use(span.expansion).or(data.macro_use(std::mem::take(&mut details.expansion)))
        else {
            return self;
        };
        details.message += &match found.name == found.written_name {
            true => format!(", in the expansion of `{}`", found.name),
            false => format!(", in the expansion of `{}` by way of `{}`", found.written_name, found.name),
        };
        if !written(span).contains(span) && details.related.is_none() {
            details.related = span.as_written().known().map(|span| (span, format!("this part of `{}`", found.name)));
        }
        details.span = written(span).known();
        self
    }

    pub(crate) fn with_features(mut self, features: Vec<Feature>) -> Error {
        self.0.features = features;
        self
    }

    pub(crate) fn in_sources(mut self, sources: Arc<Sources>) -> Error {
        self.0.sources = Some(sources);
        self
    }

    pub(crate) fn without_positions(mut self) -> Error {
        (self.0.span, self.0.related, self.0.calls) = (None, None, Vec::new());
        self
    }

    /// The files that its spans are in: those of the `program`, unless the fault is a definition's.
    pub fn sources<'a>(&'a self, program: &'a Sources) -> &'a Sources {
        self.0.sources.as_deref().unwrap_or(program)
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Error {
        self.0.message.insert_str(0, prefix);
        self
    }

    pub(crate) fn unfinished(mut self) -> Error {
        self.0.unfinished = true;
        self
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it happened.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// A second place that bears on it, with a label.
    pub fn related(&self) -> Option<(Span, &str)> {
        self.0.related.as_ref().map(|(span, label)| (*span, label.as_str()))
    }

    /// Advice on putting it right.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The calls that were waiting for a value, innermost first. A tail call leaves no trace here.
    pub fn calls(&self) -> &[PendingCall] {
        &self.0.calls
    }

    /// For a program rejected as unsupported: all that it uses, starting with the first thing that was lacking.
    pub fn features(&self) -> &[Feature] {
        &self.0.features
    }

    /// Whether a higher limit on memory might have let the form go on.
    pub fn wants_memory(&self) -> bool {
        self.0.wants_memory
    }

    /// Whether the text merely stopped too soon, so that more of it could put things right.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.0.unfinished
    }
}

/// `count` and `noun`, in the plural where English wants it.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
