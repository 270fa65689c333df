//! What the Lisps disagree on, apart from scope. Each dialect is a file of decisions and lists of names.
//!
//! The rest of the crate reads the decisions, and never asks which dialect has made them.

mod common_lisp;
mod elisp;
mod fp;
mod lambda;
mod memo;
mod names;
mod pseudocode;
mod scheme;
mod spelling;

use std::fmt;

use names::Names;
pub(crate) use spelling::{Brackets, Case, Escapes, Exponents, Printing, Quoting, Reading, RecordLook};

/// A way of reading a program, and the names that it can use. An [`Interpreter`](crate::Interpreter) settles the rest.
#[derive(Clone, Copy)]
pub struct Dialect(pub(crate) &'static Decisions);

#[derive(Debug)]
pub(crate) struct Decisions {
    pub name: &'static str,
    /// In the library, this and a colon come before each name of its own.
    pub prefix: &'static str,
    pub reading: Reading,
    pub printing: Printing,
    /// Its programs are read as data. Otherwise another crate builds their core forms, and they have only their own primitives.
    pub is_read_as_data: bool,
    /// No program can alter a pair, so a primitive may put off reading one.
    pub is_pure: bool,
    /// That a variable has no value can be passed, assigned and printed. It is void.
    pub lets_no_value_travel: bool,
    /// `#f` is the one false value, and the empty list has no car. A form with nothing to give gives void.
    pub has_false: bool,
    /// `None` leaves it to the interpreter whether procedures have a namespace of their own.
    pub procedures_live_apart: Option<bool>,
    /// `apply` and its relatives take a symbol for the procedure that it names.
    pub symbols_name_procedures: bool,
    /// `#'f` is just the symbol, unless `f` is a local procedure.
    pub function_quotes_names: bool,
    /// `quote`, `lambda`, `cond` and `define` mean the same whatever a program binds.
    pub reserves_words: bool,
    /// `t` is no variable.
    pub truth_is_constant: bool,
    /// A loop inside a `prog` is no block, so `return` there leaves the `prog`.
    pub return_leaves_prog: bool,
    /// An atom in the body of a loop is a tag for `go`.
    pub loops_have_tags: bool,
    /// The definitions in a `begin` belong to the body around it.
    pub splices_sequences: bool,
    pub inner_proclamations: Proclamations,
    /// A proclamation holds for parameters too, and not only for the variables of a `let`.
    pub proclaims_parameters: bool,
    pub checked_ahead: Faults,
    /// Otherwise a float that is infinite or no number is an error.
    pub has_infinities: bool,
    /// The remainder of -4.0 by 2 is -0.0, as in C.
    pub has_signed_zero_remainder: bool,
    /// 0.0 and -0.0 are two numbers to `eqv?`, and a string is an object that can be altered, and so copied.
    pub tells_lookalikes_apart: bool,
    /// The variable whose value says where printing goes.
    pub output_variable: Option<&'static str>,
    /// The names of memo's that are its own too, and so are not merely borrowed.
    pub shares: Names,
    /// The spellings that a program may well use in memo, and get another answer than here.
    pub conflicts: &'static str,
    /// Names that the real Lisp has and funarg lacks.
    pub lacks: Names,
    /// The names of other dialects that it does not borrow.
    pub declines: &'static [&'static str],
    /// The variables by which the real Lisp is told how to print. To ignore one would give a wrong answer.
    pub settings: &'static [&'static str],
    /// The libraries that a program may ask for, with commas between.
    pub libraries: &'static str,
}

/// Where a `defvar` inside a binding form makes its name special. Later forms hear of it only if it is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proclamations {
    /// In the rest of that form's body, and in later top-level forms.
    HereAndLater,
    /// Likewise, but one with no value holds only in the body.
    HereAndLaterIfValued,
    /// In later top-level forms alone, since the body is compiled before it runs.
    Later,
}

/// Which faults in the text of a program stop it before it starts. Any other is an error only if it is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Faults {
    All,
    OfSyntax,
    None,
}

impl Dialect {
    /// funarg's own small language, after Steele and Sussman's memo.
    pub const MEMO: Dialect = Dialect(&memo::MEMO);
    /// R7RS Scheme, and Guile where that leaves a choice.
    pub const SCHEME: Dialect = Dialect(&scheme::SCHEME);
    /// ANSI Common Lisp, and SBCL where that leaves a choice.
    pub const COMMON_LISP: Dialect = Dialect(&common_lisp::COMMON_LISP);
    /// The Lisp of Emacs 28.
    pub const ELISP: Dialect = Dialect(&elisp::ELISP);
    /// What textbooks set their exercises in. It is no Lisp, and only `funarg-notations` can read it.
    pub const PSEUDOCODE: Dialect = Dialect(&pseudocode::PSEUDOCODE);
    /// Backus's language without variables, which only `funarg-notations` can read.
    pub const FP: Dialect = Dialect(&fp::FP);
    /// The lambda calculus, which `funarg-notations` reduces as terms. No session can run it.
    pub const LAMBDA: Dialect = Dialect(&lambda::LAMBDA);

    /// Every dialect.
    pub fn all() -> impl Iterator<Item = Dialect> + Clone {
        Dialect::lisps().chain([Dialect::PSEUDOCODE, Dialect::FP, Dialect::LAMBDA])
    }

    /// Those that a [`Session`](crate::Session) can read by itself.
    pub fn lisps() -> impl Iterator<Item = Dialect> + Clone {
        [Dialect::MEMO, Dialect::SCHEME, Dialect::COMMON_LISP, Dialect::ELISP].into_iter()
    }

    /// Whether it is one of those.
    pub fn is_lisp(self) -> bool {
        self.0.is_read_as_data
    }

    /// The dialect called `name`.
    pub fn named(name: &str) -> Option<Dialect> {
        Dialect::all().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    /// The name by which people ask for it.
    pub fn name(self) -> &'static str {
        self.0.name
    }
}

impl Decisions {
    /// Whether a name of memo's is only borrowed here.
    pub fn borrows(&self, name: &str) -> bool {
        !self.shares.is_empty() && !self.shares.contains(name)
    }

    /// Whether the real Lisp has `name`, though funarg does not.
    pub fn lacks(&self, name: &str) -> bool {
        self.lacks.contains(name)
    }
}

impl Default for Dialect {
    fn default() -> Dialect {
        Dialect::MEMO
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Dialect) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Dialect {}

impl fmt::Debug for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
