//! The types by which a handler chooses among errors, under the names that Common Lisp and Emacs give them.

use super::ErrorKind;

/// Finer than an [`ErrorKind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trouble {
    Other,
    UnboundVariable,
    UndefinedProcedure,
    /// With words for what was needed, such as "a number".
    WrongType(&'static str),
    OutOfRange,
    EndOfInput,
    NotAProcedure,
    WrongCount,
    DivisionByZero,
    Overflow,
    NoCatch,
    /// The block or the `tagbody` that a jump is for has ended.
    NoExit,
    Malformed,
    /// The program called `error`.
    Signalled,
    /// It called `signal`. The culprits are the name, the data, and all the types.
    Named,
}

/// The types that every error has.
const GENERAL: [&str; 4] = ["t", "condition", "serious-condition", "error"];

impl Trouble {
    const ALL: [Trouble; 14] = {
        use Trouble::*;
        [
            UnboundVariable,
            UndefinedProcedure,
            WrongType(""),
            OutOfRange,
            EndOfInput,
            Named,
            NotAProcedure,
            WrongCount,
            DivisionByZero,
            Overflow,
            NoCatch,
            NoExit,
            Malformed,
            Signalled,
        ]
    };

    /// The likeliest for an error of this kind, or `None` if no program may catch one. To catch `unsupported` would turn
    /// a refusal into a wrong answer.
    pub(super) fn of(kind: ErrorKind) -> Option<Trouble> {
        match kind {
            ErrorKind::Syntax => Some(Trouble::Malformed),
            ErrorKind::Unbound => Some(Trouble::UnboundVariable),
            ErrorKind::Arity => Some(Trouble::WrongCount),
            ErrorKind::Arithmetic => Some(Trouble::Overflow),
            ErrorKind::Type | ErrorKind::User => Some(Trouble::Other),
            ErrorKind::Unsupported | ErrorKind::Limit | ErrorKind::Interrupted | ErrorKind::Definition => None,
        }
    }

    /// Its particular types. The first is the one by which Emacs signals it.
    pub fn types(self) -> &'static [&'static str] {
        match self {
            Trouble::Other => &["error"],
            Trouble::UnboundVariable => &["void-variable", "unbound-variable", "cell-error"],
            Trouble::UndefinedProcedure => &["void-function", "undefined-function", "cell-error"],
            Trouble::WrongType(_) => &["wrong-type-argument", "type-error"],
            Trouble::OutOfRange => &["args-out-of-range", "type-error"],
            Trouble::EndOfInput => &["end-of-file", "stream-error"],
            Trouble::Named => &["error"],
            Trouble::NotAProcedure => &["invalid-function", "type-error"],
            Trouble::WrongCount => &["wrong-number-of-arguments", "program-error"],
            Trouble::DivisionByZero => &["arith-error", "division-by-zero", "arithmetic-error"],
            Trouble::Overflow => &["overflow-error", "arith-error", "floating-point-overflow", "arithmetic-error"],
            Trouble::NoCatch | Trouble::NoExit => &["no-catch", "control-error"],
            Trouble::Malformed => &["error", "program-error"],
            Trouble::Signalled => &["error", "simple-error", "simple-condition"],
        }
    }

    pub fn has_type(self, name: &str) -> bool {
        GENERAL.contains(&name) || self.types().contains(&name)
    }

    pub fn is_type(name: &str) -> bool {
        Trouble::ALL.iter().any(|trouble| trouble.has_type(name))
    }
}
