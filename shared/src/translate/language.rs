//! What translation remembers from one top-level form to the next.

use rustc_hash::FxHashSet;

use super::Interpreter;
use super::call::{Operand, Use};
use super::place::{Place, Route};
use super::survey::Survey;
use crate::code::{Code, Node, Slot};
use crate::data::Symbol;
use crate::expand::OwnNames;
use crate::forms::{Name, Role};
use crate::library::{Body, Catalogue, Inline, Primitive, Reach};
use crate::source::Span;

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
    /// The program is an interpreter's definition.
    pub hosts_guest: bool,
}

/// How an interpreter passes operands, as found by handing it some. Shortcuts that assume plain values ask here first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Habits {
    /// Something may be evaluated later than where it is written.
    pub suspends: bool,
    pub suspends_fields: bool,
    /// A suspension may give a new value each time.
    pub repeats: bool,
    pub passes_variables: bool,
}

impl Habits {
    pub fn lisp_source(self, primitive: &Primitive) -> Option<&'static str> {
        match primitive.body {
            Body::Lisp(source) => Some(source),
            _ => primitive.obvious.filter(|_| self.suspends_fields),
        }
    }

    /// How `primitive` uses its operands.
    pub fn use_by(self, primitive: &Primitive) -> Use {
        match self.lisp_source(primitive) {
            _ if primitive.is_constructor() => Use::Field,
            Some(_) => Use::Operand,
            None => Use::Needed,
        }
    }

    /// Whether `primitive` never ends in a call of some other procedure.
    pub fn gives_value_itself(self, primitive: &Primitive) -> bool {
        matches!(primitive.body, Body::Native | Body::Selector)
            && primitive.inline != Some(Inline::Funcall)
            && self.lisp_source(primitive).is_none()
    }

    pub fn of(interpreter: &dyn Interpreter) -> Habits {
        let passed = |to: Use, as_variable: bool| {
            let place = Place::new(Name::new(Symbol::T, Role::Variable, Span::NOWHERE), Route::Slot(Slot(0)));
            let operand = Operand { value: Code::slot(Slot(0)), variable: as_variable.then_some(place) };
            interpreter.pass(operand, to).into_node()
        };
        let expressions = [Use::Operand, Use::LetValue, Use::Field].map(|to| passed(to, false));
        Habits {
            suspends: expressions.iter().any(|node| matches!(node, Node::Suspend { .. })),
            suspends_fields: matches!(expressions[2], Node::Suspend { .. }),
            repeats: expressions.iter().any(|node| matches!(node, Node::Suspend { remembered: false, .. })),
            passes_variables: [Use::Operand, Use::LetValue].into_iter().any(|to| gives_variable(&passed(to, true))),
        }
    }
}

fn gives_variable(node: &Node) -> bool {
    match node {
        Node::Block { result, .. } => gives_variable(&result.node),
        _ => matches!(node, Node::Locate(_)),
    }
}

impl Language {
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
            hosts_guest: false,
        }
    }
}
