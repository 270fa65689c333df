//! Calls whose operator is a primitive just now, in a program that might yet change that.
//!
//! Such is any call at a prompt, or beside a `defmacro`. The code evaluates the operator and the operands as usual, and
//! only then looks whether the operator is still that primitive. So it does what the plain call would in either case.

use super::Scope;
use crate::code::{Code, Step};
use crate::data::Value;
use crate::forms::{Expr, Form};
use crate::library::{Body, internal};

impl Scope<'_> {
    /// The primitive that `operator` names at the top level, if that has a quicker way than a call.
    pub(super) fn likely_primitive(&mut self, operator: &Expr) -> Option<Value> {
        let habits = self.language.habits;
        // With suspensions or variables about, it would also matter how the operands had been passed.
        let is_plain = !(self.is_literal() || habits.suspends || habits.passes_variables);
        let Form::Reference(name) = *operator.form else { return None };
        let cell = self.store.cells.find(self.language.namespaces.of(name.role), name.symbol);
        let value =
            self.store.cells.value(cell.filter(|_| is_plain && !name.hidden && self.bindings_of(name).is_empty())?);
        let primitive = self.store.built_ins.describe(value)?.primitive;
        let is_quick =
            primitive.inline.is_some() || primitive.shortcut.is_some() || matches!(primitive.body, Body::Selector);
        is_quick.then_some(value)
    }

    pub(super) fn apply_likely(&mut self, primitive: Value, operator: Code, operands: Vec<Code>) -> Code {
        let mut steps: Vec<Step> = Vec::new();
        let operator = self.hold(operator, &mut steps);
        let held: Vec<_> = operands
            .into_iter()
            .map(|operand| operand.as_constant().ok_or_else(|| self.hold(operand, &mut steps)))
            .collect();
        let operands = || held.iter().map(|&operand| operand.map_or_else(Code::slot, Code::constant)).collect();
        let is_unchanged = Code::native(internal::EQ, vec![Code::slot(operator), Code::constant(primitive)]);
        let quick = self.apply(Code::constant(primitive), operands());
        Code::block(steps, Code::choice(is_unchanged, quick, self.apply(Code::slot(operator), operands())))
    }
}
