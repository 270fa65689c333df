//! The one door for tools that do more than run a program, such as funarg's workbench.
//!
//! | To | Start at |
//! |---|---|
//! | see a program as it is written | [`pieces`] |
//! | see what its macros make | [`ExpandingSession`] |
//! | watch a run | [`WatchedSession`], which reports each [`Event`] |
//! | run an interpreter that is written in Lisp | [`HostedSession`], on a [`Definition`] |
//! | complete and describe names | [`glossary`], [`defined_names`] |

pub use crate::events::{
    Activation, Binder, Binding, BindingState, Diagram, Digest, DrawnBinding, DrawnFrame, DrawnObject, Event,
    EventKind, Expression, FrameKind, FrameLink, Glimpse, PairHistory, Reaction, Write,
};
pub use crate::hosting::{Definition, HostedSession};
use crate::primitives::STANDARD;
pub use crate::reader::{Piece, PieceKind, is_unfinished, is_unfinished_in, pieces};
use crate::session::Session;
pub use crate::session::{ExpandingSession, Expansion, WatchedSession};
use crate::translate::{Habits, Interpreter, Language, Observer};

/// The special forms and primitives that programs have under `interpreter`, in order. A primitive has its summary.
pub fn glossary(interpreter: &'static dyn Interpreter) -> Vec<(&'static str, Option<&'static str>)> {
    let language = Language::new(interpreter, &STANDARD.catalogue, false, Observer::Nobody);
    let summary = |name: &str| language.primitive(name).map(|primitive| primitive.summary);
    language.built_in_names().into_iter().map(|name| (name, summary(name))).collect()
}

/// The names that have a value at the top level of `session`.
pub fn defined_names(session: &Session) -> impl Iterator<Item = &str> {
    session.store.cells.defined().map(|name| session.store.data.symbols.spelling(name.symbol))
}

/// The habits that a run goes by: those that `interpreter` declares, and any that it has left out.
pub fn habits_of(interpreter: &dyn Interpreter) -> Habits {
    Habits::of(interpreter)
}
