//! The table of special forms.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{
    Author, Compound, Expander, assignment, backquote, binding, body, conditionals, definitions, derived, exits,
    extents, handlers, loops, macros, persistence, procedures, values,
};
use crate::data::{Datum, Symbol};
use crate::dialect::{Decisions, Dialect};
use crate::error::Level::{self, Absent, Base, Effects, Extension, Labels, Procedures};
use crate::error::{Error, ErrorKind, Feature, Result, Sort};
use crate::forms::{Expr, Form};
use crate::library::{Lending, Offers, is_internal, plain_name, shelved};

type Expand = fn(&mut Expander<'_>, &Compound) -> Result<Expr>;

const KEYWORDS: &[(&[&str], Level, Expand)] = &[
    (&["quote", "%quote"], Base, backquote::quote),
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
    (&["%until"], Absent, loops::until),
    (&["%lambda"], Absent, procedures::hidden_lambda),
    (&["%defined"], Absent, definitions::defined),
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
    (&["persist"], Base, persistence::persist),
    (&["persistent"], Base, persistence::persistent),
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

const OF_OTHER_LISPS: &[&str] = &["define-struct", "defclass", "defmethod", "match"];

/// The dialects' own forms, by their full names. Those that are only other forms in disguise are [`derived`].
const OF_DIALECTS: &[(&[&str], Level, Expand)] = &[
    (&["el:if"], Base, conditionals::if_with_several),
    (&["scheme:λ"], Procedures, procedures::lambda),
    (&["scheme:letrec"], Labels, binding::letrec_at_once),
    (&["el:lexical-let"], Procedures, binding::lexical_let),
    (&["el:cl-flet"], Procedures, binding::lexical_flet),
    (&["el:cl-labels"], Labels, binding::lexical_labels),
    (&["cl:do", "el:cl-do", "el:do"], Labels, loops::do_with_one_variable),
    (&["cl:dotimes"], Labels, loops::dotimes_with_one_variable),
    (
        &["cl:destructuring-bind", "el:cl-destructuring-bind", "el:destructuring-bind"],
        Procedures,
        macros::destructuring_bind,
    ),
];

#[derive(Clone, Copy)]
pub(super) enum Treatment {
    Core(Expand),
    Rewritten(derived::Rewrite),
    /// The text of a `syntax-rules`.
    Rules(&'static str),
    /// Several dialects could lend it, and they disagree.
    Disputed,
}

#[derive(Clone, Copy)]
pub(super) struct Keyword {
    pub feature: Feature,
    pub treatment: Treatment,
    /// A program has it only if it gives the name no meaning anywhere.
    yields: bool,
    /// Tells the same form of two dialects from two forms.
    row: usize,
}

struct Keywords {
    standard: FxHashMap<&'static str, Keyword>,
    offers: Offers<Keyword>,
}

static ALL: LazyLock<Keywords> = LazyLock::new(|| {
    let core = [(KEYWORDS, false), (OF_CONTROL, true), (OF_MACROS, true), (OF_DIALECTS, false)].into_iter().flat_map(
        |(table, yields)| {
            table.iter().map(move |&(names, level, expand)| (names.to_vec(), level, Treatment::Core(expand), yields))
        },
    );
    let rewritten = derived::REWRITTEN
        .iter()
        .map(|&(names, level, rewrite)| (names.to_vec(), level, Treatment::Rewritten(rewrite), false));
    let by_rules = derived::RULES.into_iter().flat_map(shelved).map(|entry| {
        (entry.names.split(' ').collect(), entry.level(Procedures), Treatment::Rules(entry.source), false)
    });
    let named =
        core.chain(rewritten).chain(by_rules).enumerate().flat_map(|(row, (names, level, treatment, yields))| {
            names.into_iter().map(move |name| {
                (name, Keyword { feature: Feature::keyword(plain_name(name), level), treatment, yields, row })
            })
        });
    let (standard, offered): (Vec<_>, Vec<_>) = named.partition(|(name, _)| plain_name(name) == *name);
    Keywords { standard: standard.into_iter().collect(), offers: Offers::of(offered.into_iter()) }
});

/// What a program in `dialect` means by `spelling`, unless it has a meaning of its own.
fn find(dialect: &'static Decisions, spelling: &str) -> Option<Keyword> {
    let standard = || {
        let keyword = *ALL.standard.get(spelling).filter(|_| !is_internal(spelling))?;
        let yields = if dialect.shares.is_empty() { keyword.yields } else { dialect.borrows(spelling) };
        Some(Keyword { yields, ..keyword })
    };
    let borrowed = || match ALL.offers.lending(spelling, |one, other| one.row == other.row) {
        Lending::Nothing => None,
        _ if dialect.lacks(spelling) => None,
        Lending::Agreed(keyword) => Some(Keyword { yields: true, ..keyword }),
        Lending::Disputed(lenders) => {
            Some(Keyword { yields: true, treatment: Treatment::Disputed, ..ALL.offers.own(lenders[0].0, spelling)? })
        }
    };
    ALL.offers.own(dialect, spelling).or_else(standard).or_else(borrowed)
}

/// Every keyword that some interpreter could have in `dialect`, but for those that other dialects lend.
pub(crate) fn keyword_names(dialect: &'static Decisions) -> impl Iterator<Item = Feature> {
    let names = ALL.standard.keys().copied().chain(ALL.offers.names_in(dialect));
    names
        .filter_map(move |name| find(dialect, name))
        .map(|keyword| keyword.feature)
        .filter(|feature| feature.level != Absent)
}

/// Whether `dialect` has a form of its own called `name`.
pub(crate) fn is_form_of(dialect: &'static Decisions, name: &str) -> bool {
    ALL.offers.own(dialect, name).is_some()
}

/// Whether memo has a form called `name`.
pub(crate) fn is_standard_form(name: &str) -> bool {
    ALL.standard.get(name).is_some_and(|keyword| keyword.feature.level != Absent)
}

/// The dialects that have a form called `name`, which memo lacks.
pub(crate) fn dialects_with_form(name: &str) -> impl Iterator<Item = Dialect> {
    Dialect::lisps().filter(move |dialect| !ALL.standard.contains_key(name) && is_form_of(dialect.0, name))
}

pub(super) fn is_keyword(dialect: &'static Decisions, spelling: &str) -> bool {
    find(dialect, spelling).is_some()
}

/// Whether it is a keyword whatever a program does with that name.
pub(super) fn is_reserved(dialect: &Decisions, spelling: &str) -> bool {
    dialect.reserves_words && matches!(spelling, "quote" | "lambda" | "cond" | "define")
}

/// Whether it is a keyword whose name a program can claim.
pub(super) fn yields(dialect: &'static Decisions, spelling: &str) -> bool {
    find(dialect, spelling).is_some_and(|keyword| keyword.yields) || matches!(spelling, "go" | "return")
}

/// Whether it is a form that only the machine can run, and no definition in Lisp.
pub(crate) fn needs_machine(feature: Feature) -> bool {
    feature == Feature::HIDDEN_FREE_NAMES
        || matches!(feature.name, "defmacro" | "define-macro" | "macrolet")
        || OF_CONTROL.iter().any(|(names, ..)| names.contains(&feature.name))
        || (feature.sort == Sort::Keyword && dialects_with_form(feature.name).next().is_some())
}

impl Keyword {
    /// Takes note that the program has used it.
    pub(super) fn note(self, expander: &mut Expander<'_>, form: &Compound) {
        let Some(head) = form.head.value.as_symbol().filter(|&head| !expander.data.symbols.is_private(head)) else {
            return;
        };
        // These are common names for a program's own procedures, which a dynamic caller may be the one to bind.
        let may_be_call = self.feature.level == Absent || matches!(self.feature.name, "go" | "return" | "stack");
        expander.note_unless_bound(self.feature, form.span, may_be_call.then(|| expander.resolve(head).symbol));
    }

    /// For one that is not derived.
    pub(super) fn expand(self, expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
        self.note(expander, form);
        match self.treatment {
            Treatment::Core(expand) => expand(expander, form),
            _ => Err(Error::disputed(
                self.feature.name,
                &dialects_with_form(self.feature.name).collect::<Vec<Dialect>>(),
            )
            .at(form.span)),
        }
    }
}

impl Expander<'_> {
    /// The keyword that `head` is, unless the program has its own meaning for that name.
    pub(super) fn keyword(&self, head: Datum) -> Option<Keyword> {
        let (symbol, dialect) = (head.value.as_symbol()?, self.data.dialect);
        let spelling = self.data.symbols.spelling(symbol);
        if self.is_of_library(symbol) {
            let keyword = ALL.standard.get(spelling).copied().or_else(|| ALL.offers.by_full_name(spelling));
            return keyword.filter(|_| !self.bound.binds(symbol.into()));
        }
        let keyword = find(dialect, spelling)?;
        let is_withheld = (keyword.yields && self.own_names.has_claimed(spelling))
            || self.catalogue.offers.own(dialect, spelling).is_some()
            || (self.data.symbols.alias(symbol).is_none() && !self.data.symbols.is_interned(symbol) && keyword.yields);
        (is_reserved(dialect, spelling) || !(is_withheld || self.is_own_operator(symbol))).then_some(keyword)
    }

    /// Whether the library has written `symbol`, and not the program.
    pub(super) fn is_of_library(&self, symbol: Symbol) -> bool {
        self.author == Author::BuiltIn || self.data.symbols.is_private(symbol)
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
