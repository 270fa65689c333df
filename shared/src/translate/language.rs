//! What translation remembers from one top-level form to the next.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::passing::Passings;
use super::survey::Survey;
use super::{Habits, Interpreter};
use crate::data::{Data, Symbol};
use crate::dialect::Decisions;
use crate::error::Feature;
use crate::expand::{Author, Expander, MacroPolicy, OwnNames};
use crate::forms::{Namespace, Role, TemplateName, Turns};
use crate::instructions::{CellId, Plan};
use crate::library::{Catalogue, Reach};

/// Who looks at the workings of a run, and not only at its answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Observer {
    Nobody,
    Counter,
    Watcher,
}

/// The namespace of each role: the interpreter's, but for that of procedures where the dialect decides.
#[derive(Clone, Copy)]
pub(crate) struct Namespaces {
    interpreter: &'static dyn Interpreter,
    procedures: Namespace,
}

impl Namespaces {
    fn new(interpreter: &'static dyn Interpreter, dialect: &Decisions) -> Namespaces {
        let procedures = match dialect.procedures_live_apart.filter(|_| !interpreter.insists_on_namespaces()) {
            Some(true) => Namespace::PROCEDURES,
            Some(false) => interpreter.namespace(Role::Variable),
            None => interpreter.namespace(Role::Procedure),
        };
        Namespaces { interpreter, procedures }
    }

    pub fn of(self, role: Role) -> Namespace {
        if role == Role::Procedure { self.procedures } else { self.interpreter.namespace(role) }
    }

    /// Whether names in `role` are apart from variables only because the dialect says so.
    pub fn are_parted_by_dialect(self, role: Role) -> bool {
        self.of(role) != self.interpreter.namespace(role) && self.of(role) != self.of(Role::Variable)
    }
}

pub(crate) struct Language {
    pub interpreter: &'static dyn Interpreter,
    pub dialect: &'static Decisions,
    pub namespaces: Namespaces,
    pub catalogue: &'static Catalogue,
    pub habits: Habits,
    pub passings: Passings,
    pub survey: Survey,
    pub own_names: OwnNames,
    pub proclaimed_special: FxHashSet<Symbol>,
    /// Goes up whenever a name comes to be translated differently.
    pub revision: u64,
    /// Take no shortcut that would hide a binding or a lookup from someone who is counting them.
    pub literal: bool,
    pub watched: bool,
    pub plan: Arc<Plan>,
    /// The top-level cells that later definitions have replaced, each with the number of that definition.
    pub replaced: FxHashMap<(Namespace, Symbol), Vec<(u32, CellId)>>,
    /// Whether a `lambda` keeps the bindings around it, once that has been asked.
    pub closes: Option<bool>,
    /// The program may store a value, or fetch one.
    pub keeps_recipes: bool,
    /// The program is an interpreter's definition.
    pub hosts_guest: bool,
    /// The program is run by a definition.
    pub is_guest: bool,
    /// The names that this definition mentions. It may have a primitive of its own by any of them.
    pub known_to_host: Rc<FxHashSet<Symbol>>,
}

impl MacroPolicy for &'static dyn Interpreter {
    fn has(&self, feature: Feature) -> bool {
        Interpreter::has(*self, feature)
    }

    fn insert(&self, name: TemplateName) -> TemplateName {
        Interpreter::insert(*self, name)
    }

    fn turns(&self, in_dialect: Turns) -> Turns {
        Interpreter::turns(*self, in_dialect)
    }
}

impl Language {
    pub fn expander<'a>(&'a mut self, data: &'a mut Data, author: Author) -> Expander<'a> {
        Expander::new(data, self.catalogue, &mut self.own_names, &self.interpreter, author)
    }

    /// While this stays the same, so does the translation of any form.
    pub fn revision(&self) -> u64 {
        self.revision + self.own_names.revision()
    }

    pub fn new(
        interpreter: &'static dyn Interpreter,
        dialect: &'static Decisions,
        catalogue: &'static Catalogue,
        open_ended: bool,
        observer: Observer,
    ) -> Language {
        let habits = Habits::of(interpreter);
        let mut survey = Survey::default();
        survey.reach = if open_ended { Reach::Everything } else { Reach::Text };
        let passings = Passings::starting_with(interpreter.passing(None));
        survey.passes_variables = habits.passes_variables || passings.are_in_use();
        Language {
            interpreter,
            dialect,
            namespaces: Namespaces::new(interpreter, dialect),
            catalogue,
            habits,
            passings,
            survey,
            own_names: OwnNames::default(),
            proclaimed_special: FxHashSet::default(),
            revision: 0,
            literal: observer != Observer::Nobody,
            watched: observer == Observer::Watcher,
            plan: Arc::default(),
            closes: None,
            replaced: FxHashMap::default(),
            keeps_recipes: open_ended,
            hosts_guest: false,
            is_guest: false,
            known_to_host: Rc::default(),
        }
    }
}
