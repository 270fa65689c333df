//! The table of special forms.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{
    Author, Compound, Expander, assignment, backquote, binding, body, conditionals, definitions, exits, extents,
    handlers, loops, macros, procedures, values,
};
use crate::data::Datum;
use crate::error::Level::{self, Absent, Base, Effects, Extension, Labels, Procedures};
use crate::error::{Error, ErrorKind, Feature, Result};
use crate::forms::{Expr, Form};
use crate::library::is_internal;

type Expand = fn(&mut Expander<'_>, &Compound) -> Result<Expr>;

const KEYWORDS: &[(&[&str], Level, Expand)] = &[
    (&["quote"], Base, backquote::quote),
    (&["quasiquote"], Base, backquote::backquote),
    (&["unquote", "unquote-splicing"], Base, backquote::stray_comma),
    (&["cond"], Base, conditionals::cond),
    (&["if"], Base, conditionals::if_),
    (&["and"], Base, conditionals::and),
    (&["or"], Base, conditionals::or),
    (&["when"], Base, conditionals::when),
    (&["unless"], Base, conditionals::unless),
    (&["case"], Base, conditionals::case),
    (&["declare"], Base, body::stray_declaration),
    (&["the"], Base, body::the),
    (&["locally"], Base, body::progn),
    (&["declaim", "proclaim"], Base, body::proclaim),
    (&["define", "def"], Base, definitions::stray_define),
    (&["defun"], Base, definitions::nested),
    (&["defvar", "defparameter"], Procedures, definitions::nested),
    (&["lambda"], Procedures, procedures::lambda),
    (&["function"], Procedures, procedures::function),
    (&["let"], Procedures, binding::let_),
    (&["let*"], Procedures, binding::let_star),
    (&["flet"], Procedures, binding::flet),
    (&["labels"], Labels, binding::labels),
    (&["label"], Labels, procedures::label),
    (&["letrec", "letrec*"], Labels, binding::letrec),
    (&["do"], Labels, loops::do_),
    (&["dotimes"], Labels, loops::dotimes),
    (&["dolist"], Labels, loops::dolist),
    (&["setq"], Effects, assignment::setq),
    (&["set!"], Effects, assignment::set),
    (&["setf"], Effects, assignment::setf),
    (&["incf"], Effects, assignment::incf),
    (&["decf"], Effects, assignment::decf),
    (&["push"], Effects, assignment::push),
    (&["pop"], Effects, assignment::pop),
    (&["progn", "begin"], Effects, body::progn),
    (&["prog1"], Effects, body::prog1),
    (&["while"], Effects, loops::while_),
    (&["dynamic"], Extension, assignment::dynamic),
    (&["mu"], Extension, procedures::mu),
    (&["csetq"], Extension, assignment::csetq),
    (&["prog"], Extension, exits::prog),
    (&["go"], Effects, exits::go),
    (&["return"], Effects, exits::return_),
    (&["%winding"], Absent, exits::winding),
    (&["%handling"], Absent, handlers::handling),
    (&["stack"], Extension, foreign),
    (OF_OTHER_LISPS, Absent, foreign),
];

/// A program has each of these unless it has [claimed](super::claims) the name.
const OF_CONTROL: &[(&[&str], Level, Expand)] = &[
    (&["catch"], Effects, exits::catch),
    (&["throw"], Effects, exits::throw),
    (&["block"], Effects, exits::block),
    (&["return-from"], Effects, exits::return_from),
    (&["tagbody"], Effects, exits::tagbody),
    (&["unwind-protect"], Effects, exits::unwind_protect),
    (&["let/cc", "letcc"], Effects, extents::let_cc),
    (&["parameterize"], Effects, extents::parameterize),
    (&["fluid-let"], Effects, extents::fluid_let),
    (&["progv"], Effects, extents::progv),
    (&["delay"], Effects, extents::delay),
    (&["delay-force"], Effects, extents::delay_force),
    (&["cons-stream"], Effects, extents::cons_stream),
    (&["let-values"], Effects, values::let_values),
    (&["let*-values"], Effects, values::let_star_values),
    (&["receive"], Effects, values::receive),
    (&["multiple-value-bind"], Effects, values::multiple_value_bind),
    (&["multiple-value-list"], Effects, values::multiple_value_list),
    (&["ignore-errors"], Effects, handlers::ignore_errors),
    (&["handler-case"], Effects, handlers::handler_case),
    (&["handler-bind"], Effects, handlers::handler_bind),
    (&["condition-case"], Effects, handlers::condition_case),
    (&["guard"], Effects, handlers::guard),
];

/// And so with these.
const OF_MACROS: &[(&[&str], Level, Expand)] = &[
    (&["define-syntax", "define-syntax-rule"], Procedures, definitions::stray_define),
    (&["let-syntax"], Procedures, macros::let_syntax),
    (&["letrec-syntax"], Procedures, macros::letrec_syntax),
    (&["syntax-rules"], Procedures, macros::stray_rules),
    (&["defmacro", "define-macro"], Procedures, macros::defmacro),
    (&["macrolet"], Procedures, macros::macrolet),
    (&["syntax-error"], Procedures, macros::syntax_error),
];

#[rustfmt::skip]
const OF_OTHER_LISPS: &[&str] = &[
    "destructuring-bind",
    "vector", "make-vector", "vector-ref", "vector-set!", "make-array", "aref", "make-hash-table", "gethash",
    "defstruct", "define-struct", "define-record-type", "defclass", "defmethod", "defconstant", "defconst",
    "loop", "time", "do*", "psetq", "case-lambda", "match", "require", "import", "in-package", "load",
];

#[derive(Clone, Copy)]
pub(super) struct Keyword {
    feature: Feature,
    expansion: Expand,
    yields: bool,
}

static BY_NAME: LazyLock<FxHashMap<&str, Keyword>> = LazyLock::new(|| {
    let rows = [(KEYWORDS, false), (OF_CONTROL, true), (OF_MACROS, true)]
        .into_iter()
        .flat_map(|(table, yields)| table.iter().map(move |row| (row, yields)));
    let entries = rows.flat_map(|(&(names, level, expansion), yields)| {
        names.iter().map(move |&name| (name, Keyword { feature: Feature::keyword(name, level), expansion, yields }))
    });
    entries.collect()
});

/// Every keyword that some interpreter could have.
pub(crate) fn keyword_names() -> impl Iterator<Item = Feature> {
    BY_NAME.values().map(|keyword| keyword.feature).filter(|feature| feature.level != Absent)
}

pub(super) fn is_keyword(spelling: &str) -> bool {
    BY_NAME.contains_key(spelling)
}

/// Whether it is a keyword whatever a program does with that name.
pub(super) fn is_reserved(spelling: &str) -> bool {
    matches!(spelling, "quote" | "lambda" | "cond" | "define")
}

/// Whether it is a keyword whose name a program can claim.
pub(super) fn yields(spelling: &str) -> bool {
    BY_NAME.get(spelling).is_some_and(|keyword| keyword.yields) || matches!(spelling, "go" | "return")
}

/// Whether it is a form that only the machine can run, and no definition in Lisp.
pub(crate) fn needs_machine(feature: Feature) -> bool {
    feature == Feature::HIDDEN_FREE_NAMES
        || matches!(feature.name, "defmacro" | "define-macro" | "macrolet")
        || OF_CONTROL.iter().any(|(names, ..)| names.contains(&feature.name))
}

impl Keyword {
    pub(super) fn expand(self, expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
        // These are common names for a program's own procedures, which a dynamic caller may be the one to bind.
        let may_be_call = self.feature.level == Absent || matches!(self.feature.name, "go" | "return" | "stack");
        expander.note_unless_bound(
            self.feature,
            form.span,
            form.head.value.as_symbol().filter(|_| may_be_call).map(|head| expander.resolve(head).symbol),
        );
        (self.expansion)(expander, form)
    }
}

impl Expander<'_> {
    /// The keyword that `head` is, unless the program has its own meaning for that name.
    pub(super) fn keyword(&self, head: Datum) -> Option<Keyword> {
        let symbol = head.value.as_symbol()?;
        let keyword = *BY_NAME.get(self.data.symbols.spelling(symbol))?;

        let is_withheld = (keyword.yields && self.own_names.has_claimed(keyword.feature.name))
            || (is_internal(keyword.feature.name) && self.author != Author::BuiltIn);
        (is_reserved(keyword.feature.name) || !(is_withheld || self.is_own(symbol))).then_some(keyword)
    }

    /// The keyword with which `datum` starts.
    pub(super) fn head_keyword(&self, datum: Datum) -> Option<&'static str> {
        let head = self.halves(datum.value).map(|_| self.data.element(datum.value, datum.span))?;
        self.keyword(head).map(|keyword| keyword.feature.name)
    }

    /// The symbol with which `datum` starts, in a place where no call could stand.
    pub(super) fn head_spelling(&self, datum: Datum) -> Option<&str> {
        self.data.spelling(self.halves(datum.value)?.0)
    }
}

/// Either the program binds the name somewhere and this is a call, or the program is going to be rejected.
fn foreign(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.attempt(|this| this.call(form)).or_else(|error| match error.kind() {
        ErrorKind::Syntax => Ok(Expr::new(Form::Fail(error), form.span)),
        _ => Err::<Expr, Error>(error),
    })
}
