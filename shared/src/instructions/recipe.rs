//! What a routine was made from, so that its closures and suspensions can outlive the run.
//!
//! Instructions cannot be stored: they belong to one session, and take shortcuts that are safe only in one program.

use std::rc::Rc;
use std::sync::Arc;

use crate::data::{Symbol, Value};
use crate::forms::{Form, Name};

#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub form: Arc<Form>,
    pub mould: Mould,
    /// One for each captured value. It is `None` if that is something of the translation's own.
    pub captures: Vec<Option<Captured>>,
    pub circumstances: Rc<Circumstances>,
}

/// What is made of the form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mould {
    Closure,
    BareProcedure,
    /// The form is evaluated.
    Operand,
    /// The one thing that is captured is a procedure which does that.
    Forwarder,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Captured {
    Binding {
        name: Name,
        is_implicit: bool,
        /// The variable itself is captured, and not a copy of its value.
        is_shared: bool,
    },
    Chain,
}

/// What the routines of one translation have in common.
#[derive(Debug)]
pub(crate) struct Circumstances {
    /// A vector of the objects and symbols that their forms name.
    pub held: Value,
    /// The names that had been proclaimed special.
    pub specials: Vec<Symbol>,
    pub is_strict: bool,
    pub is_made_at_run_time: bool,
}
