//! What an interpreter declares of the way in which it passes operands. Shortcuts that assume plain values ask here.

use super::place::{Place, Route};
use super::{Interpreter, Operand, Use};
use crate::code::{Code, Node, Slot, Stamp};
use crate::data::Symbol;
use crate::forms::{Name, Role};
use crate::library::{Body, Inline, Primitive};
use crate::source::Span;

/// What [`Interpreter::pass`] may hand over besides plain values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Habits {
    /// Something may be evaluated later than where it is written.
    pub(crate) suspends: bool,
    pub(crate) suspends_operands: bool,
    pub(crate) suspends_fields: bool,
    pub(crate) repeats: bool,
    pub(crate) speculates: bool,
    pub(crate) passes_variables: bool,
}

impl Habits {
    /// These habits, and suspending what is put to the given use.
    pub fn suspending(mut self, to: Use) -> Habits {
        self.suspends = true;
        self.suspends_operands |= to == Use::Operand;
        self.suspends_fields |= to == Use::Field;
        self
    }

    /// These habits, and making suspensions that may give a new value each time.
    pub fn repeating(self) -> Habits {
        Habits { suspends: true, repeats: true, ..self }
    }

    /// These habits, and [starting suspensions at once](Code::started_at_once).
    pub fn speculating(self) -> Habits {
        Habits { suspends: true, speculates: true, ..self }
    }

    /// These habits, and passing a [variable itself](Place::variable).
    pub fn passing_variables(self) -> Habits {
        Habits { passes_variables: true, ..self }
    }

    /// Whether something may be evaluated later than where it is written.
    pub fn suspends(self) -> bool {
        self.suspends
    }

    /// The declared habits. An interpreter from another crate may have replaced `pass` and declared nothing, which the
    /// trait allows, so what `pass` plainly does is added to them.
    pub(crate) fn of(interpreter: &dyn Interpreter) -> Habits {
        let samples = [Use::Operand, Use::LetValue, Use::Field].into_iter().flat_map(|to| [(to, false), (to, true)]);
        samples.fold(interpreter.habits(), |habits, (to, is_variable)| {
            let place =
                Place::new(Name::new(Symbol::T, Role::Variable, Span::NOWHERE), Route::Slot(Slot(0)), Stamp::default());
            let operand = Operand { value: place.content(), variable: is_variable.then_some(place) };
            habits.showing(&interpreter.pass(operand, to), to)
        })
    }

    fn showing(self, passed: &Code, to: Use) -> Habits {
        match &*passed.node {
            Node::Block { result, .. } => self.showing(result, to),
            Node::Suspend { remembered: true, .. } => self.suspending(to),
            Node::Suspend { remembered: false, .. } => self.suspending(to).repeating(),
            Node::Speculate { .. } => self.suspending(to).speculating(),
            Node::Locate(_) => self.passing_variables(),
            _ => self,
        }
    }

    pub(crate) fn lisp_source(self, primitive: &Primitive) -> Option<&'static str> {
        match primitive.body {
            Body::Lisp(source) => Some(source),
            _ => primitive.obvious.filter(|_| self.suspends_fields),
        }
    }

    /// How `primitive` uses its operands.
    pub(crate) fn use_by(self, primitive: &Primitive) -> Use {
        match self.lisp_source(primitive) {
            _ if primitive.is_constructor() => Use::Field,
            // Handed a variable, it would read that only after the later operands had been evaluated.
            Some(_) if self.passes_variables && !self.suspends => Use::Needed,
            Some(_) => Use::Operand,
            None => Use::Needed,
        }
    }

    /// Whether `primitive` never ends in a call of some other procedure.
    pub(crate) fn gives_value_itself(self, primitive: &Primitive) -> bool {
        matches!(primitive.body, Body::Native | Body::Selector)
            && primitive.inline != Some(Inline::Funcall)
            && self.lisp_source(primitive).is_none()
    }
}
