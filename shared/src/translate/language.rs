//! What translation remembers from one top-level form to the next.

use rustc_hash::{FxHashMap, FxHashSet};

use super::survey::Survey;
use super::{Habits, Interpreter};
use crate::data::{Data, Symbol};
use crate::error::Feature;
use crate::expand::{Author, Expander, MacroPolicy, OwnNames};
use crate::forms::{Namespace, TemplateName};
use crate::instructions::CellId;
use crate::library::{Catalogue, Reach};

/// Who looks at the workings of a run, and not only at its answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Observer {
    Nobody,
    Counter,
    Watcher,
}

pub(crate) struct Language {
    pub interpreter: &'static dyn Interpreter,
    pub catalogue: &'static Catalogue,
    pub habits: Habits,
    pub survey: Survey,
    pub own_names: OwnNames,
    pub proclaimed_special: FxHashSet<Symbol>,
    /// Goes up whenever a name comes to be translated differently.
    pub revision: u64,
    /// Take no shortcut that would hide a binding or a lookup from someone who is counting them.
    pub literal: bool,
    pub watched: bool,
    /// The top-level cells that later definitions have replaced, each with the number of that definition.
    pub replaced: FxHashMap<(Namespace, Symbol), Vec<(u32, CellId)>>,
    /// Whether a `lambda` keeps the bindings around it, once that has been asked.
    pub closes: Option<bool>,
    /// The program is an interpreter's definition.
    pub hosts_guest: bool,
    /// The program is run by a definition.
    pub is_guest: bool,
}

impl MacroPolicy for &'static dyn Interpreter {
    fn has(&self, feature: Feature) -> bool {
        Interpreter::has(*self, feature)
    }

    fn insert(&self, name: TemplateName) -> TemplateName {
        Interpreter::insert(*self, name)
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
        catalogue: &'static Catalogue,
        open_ended: bool,
        observer: Observer,
    ) -> Language {
        let habits = Habits::of(interpreter);
        let mut survey = Survey::default();
        survey.reach = if open_ended { Reach::Everything } else { Reach::Text };
        survey.passes_variables = habits.passes_variables;
        Language {
            interpreter,
            catalogue,
            habits,
            survey,
            own_names: OwnNames::default(),
            proclaimed_special: FxHashSet::default(),
            revision: 0,
            literal: observer != Observer::Nobody,
            watched: observer == Observer::Watcher,
            closes: None,
            replaced: FxHashMap::default(),
            hosts_guest: false,
            is_guest: false,
        }
    }
}
