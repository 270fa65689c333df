//! The one door for tools that do more than run a program, such as funarg's workbench.
//!
//! | To | Start at |
//! |---|---|
//! | see a program as it is written | [`pieces`] |
//! | see what its macros make | [`ExpandingSession`] |
//! | watch a run | [`WatchedSession`], which reports each [`Event`] |
//! | run an interpreter that is written in Lisp | [`HostedSession`], on a [`Definition`] |
//! | run a program that is not written as Lisp | [`Builder`], for [`built_session`] |
//! | keep persistent values between runs | [`Archive`], for [`archived`] |
//! | complete and describe names | [`glossary`], [`defined_names`], [`top_level`], [`standing`] |

pub use crate::data::Portable;
use crate::data::{Tag, Value};
use crate::dialect::Dialect;
pub use crate::events::{
    Activation, Binder, Binding, BindingState, Diagram, DrawnBinding, DrawnFrame, DrawnObject, DrawnPart,
    DrawnStructure, Event, EventKind, Expression, FrameKind, FrameLink, Glimpse, Surface, Write,
};
use crate::expand::{is_form_of, is_standard_form};
use crate::forms::Namespace;
pub use crate::hosting::{Definition, HostedSession};
pub use crate::instructions::{Change, Plan};
use crate::machine::Options;
pub use crate::persistence::Archive;
use crate::primitives::STANDARD;
use crate::printer::{Printable, excerpt};
pub use crate::reader::{Piece, PieceKind, is_unfinished, is_unfinished_in, lenient_pieces, pieces};
use crate::session::Session;
pub use crate::session::{
    Build, Builder, BuiltForm, ExpandingSession, Expansion, Formal, Term, Verb, WatchedSession, Waypoint,
    built_session, load_built, rejection, shortage,
};
use crate::translate::{Habits, Interpreter, Language, Observer};

/// The same `options`, but a watched run follows the `plan`.
pub fn planned(options: &Options, plan: Plan) -> Options {
    Options { plan: plan.into(), ..options.clone() }
}

/// The same `options`, but persistent values are kept in the `archive`.
pub fn archived(options: &Options, archive: std::sync::Arc<dyn Archive>) -> Options {
    Options { archive: Some(archive), ..options.clone() }
}

/// The special forms and primitives that programs have under `interpreter`, in order. A primitive has its summary.
pub fn glossary(interpreter: &'static dyn Interpreter) -> Vec<(&'static str, Option<&'static str>)> {
    glossary_in(interpreter, Dialect::MEMO)
}

/// The same in `dialect`, without the names that it only borrows.
pub fn glossary_in(
    interpreter: &'static dyn Interpreter,
    dialect: Dialect,
) -> Vec<(&'static str, Option<&'static str>)> {
    let language = Language::new(interpreter, dialect.0, &STANDARD.catalogue, false, Observer::Nobody);
    let summary = |name: &str| {
        language.offers(name).then(|| language.primitive(language.full_name(name)))?.map(|primitive| primitive.summary)
    };
    let is_own =
        |name: &&str| language.full_name(name) != *name || !dialect.0.borrows(name) || is_form_of(dialect.0, name);
    language.built_in_names().into_iter().filter(is_own).map(|name| (name, summary(name))).collect()
}

/// What a name is to a dialect, beside what it is to `memo`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// Both have it, and mean much the same.
    Alike,
    /// Both have it, but it may well give another answer.
    Conflicting,
    /// Only the dialect has it.
    Added,
    /// The dialect at most borrows it.
    Foreign,
}

/// What the operator or the constant `name` is to `dialect`.
pub fn standing(name: &str, dialect: Dialect) -> Standing {
    let is_own = STANDARD.catalogue.offers.own(dialect.0, name).is_some() || is_form_of(dialect.0, name);
    match STANDARD.catalogue.standard(name).is_some() || is_standard_form(name) {
        _ if dialect.0.conflicts.split(' ').any(|conflict| conflict == name) => Standing::Conflicting,
        true if is_own || !dialect.0.borrows(name) => Standing::Alike,
        false if is_own => Standing::Added,
        _ => Standing::Foreign,
    }
}

/// The names that have a value at the top level of `session`.
pub fn defined_names(session: &Session) -> impl Iterator<Item = &str> {
    session.store.cells.defined().map(|name| session.store.data.symbols.spelling(name.symbol))
}

/// The names that the program has given a value at the top level of `session`, each with the start of that value.
pub fn top_level(session: &Session) -> Vec<(String, String)> {
    let store = &session.store;
    let own = store.cells.defined().filter_map(|name| {
        let value = store.cells.value(store.cells.find(name.namespace, name.symbol)?);
        let is_written = value.is(Tag::Closure)
            && store.program.routine_at(store.data.heap.header(value).entry()).span.known().is_some();
        let is_built_in = store.is_procedure(value) && !is_written && store.procedure_name(value) == Some(name.symbol);
        let is_also_variable =
            store.cells.find(Namespace::VARIABLES, name.symbol).is_some_and(|cell| store.cells.has_value(cell));
        let spelling = excerpt(store, Value::symbol(name.symbol));
        let label = match name.namespace {
            Namespace::VARIABLES => spelling,
            Namespace::PROCEDURES if !is_also_variable => spelling,
            Namespace(noun) => format!("{spelling} ({noun})"),
        };
        (!is_built_in).then(|| (label, excerpt(store, value)))
    });
    own.collect()
}

/// The habits that a run goes by: those that `interpreter` declares, and any that it has left out.
pub fn habits_of(interpreter: &dyn Interpreter) -> Habits {
    Habits::of(interpreter)
}

/// Runs one level of a recursive pass over a program, on a new piece of stack if this thread's is nearly used up.
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    crate::forms::deeper(level)
}
