//! Passing operands to an operator that may turn out to be a primitive.
//!
//! They can mostly travel as they would to any procedure, since the machine reads the variables and forces the
//! suspensions that a primitive gets. That is safe so long as it does the same things in the same order as a call that
//! is known to be the primitive's. Where it might not, the code asks the operator how it uses its operands.

use super::{Scope, Use};
use crate::code::{Code, Manner, Node, Step};
use crate::data::Value;
use crate::forms::{Expr, Form};
use crate::instructions::Mould;
use crate::library::{Arity, internal};
use crate::source::Span;

impl Use {
    /// As the primitive [`internal::USES_AS`] takes it.
    pub(crate) fn as_value(self) -> Value {
        Value::count(self as usize)
    }
}

impl Scope<'_> {
    /// The uses for which passing `operands` in the ordinary way could be told from passing them for that use.
    pub(super) fn uses_that_would_show(&mut self, operands: &[Expr]) -> Vec<Use> {
        let Scope { store, language, .. } = self;
        let habits = language.habits;
        let may_be_constructor = habits.suspends_fields
            && ["cons", "list"].iter().any(|name| language.survey.may_escape(store.data.symbols.intern(name)));
        // One operand may have an effect between the turn of another and the time that the machine attends to that.
        let all_are_simple =
            operands.iter().all(|operand| matches!(*operand.form, Form::Reference(_) | Form::Constant(_)));
        let reads_out_of_turn = habits.passes_variables && (habits.suspends || !all_are_simple);
        let forces_out_of_turn = habits.suspends_fields && !habits.suspends_operands && !all_are_simple;
        let order_matters = operands.len() > 1 && (reads_out_of_turn || forces_out_of_turn);
        // Re-entering a suspension gives its first result, where a primitive's own operand would give the new one.
        let may_return_twice =
            habits.suspends_operands && !habits.repeats && !all_are_simple && language.survey.may_reenter();
        [
            (may_be_constructor || (order_matters && !habits.suspends_fields), Use::Field),
            (order_matters || may_return_twice || habits.speculates, Use::Needed),
        ]
        .into_iter()
        .filter_map(|(shows, to)| shows.then_some(to))
        .collect()
    }

    /// Passes an operand for whichever of the `doubts` the operator has for it, and otherwise in the ordinary way.
    pub(super) fn pass_to_unknown(&mut self, expr: &Expr, operator: &dyn Fn() -> Code, doubts: &[Use]) -> Code {
        let uses_as = |to: Use| Code::native(internal::USES_AS, vec![operator(), Code::constant(to.as_value())]);
        let usual = self.pass(expr, Use::Operand);
        if matches!(*expr.form, Form::Reference(_)) || usual.suspends_only_a_variable() {
            return doubts
                .iter()
                .fold(usual, |otherwise, &to| Code::choice(uses_as(to), self.pass(expr, to), otherwise));
        }
        // Anything larger is translated only once, or nested calls would multiply the code.
        let (usual, budget) = usual.not_started();
        let is_suspended = matches!(*usual.node, Node::Suspend { .. });
        let must_put_off = doubts.contains(&Use::Field) && self.language.habits.suspends_fields && !is_suspended;
        let must_force = doubts.contains(&Use::Needed) && self.language.habits.suspends;
        if matches!(*usual.node, Node::Constant(_) | Node::Procedure(_)) || !(must_put_off || must_force) {
            return usual;
        }
        let mut steps = Vec::new();
        let usual = if must_put_off { self.as_procedure(usual) } else { usual };
        let held = self.hold(usual, &mut steps);
        let value = || match must_put_off {
            true => Code::new(
                Node::Call { operator: Code::slot(held), operands: Vec::new(), manner: Manner::Plain },
                Span::NOWHERE,
            ),
            false => Code::slot(held),
        };
        let doubts = doubts.iter().filter(|&&to| if to == Use::Field { must_put_off } else { must_force });
        let started = budget.map(|budget| Code::new(Node::Speculate { suspension: value(), budget }, expr.span));
        let passed = doubts.fold(started.unwrap_or_else(value), |otherwise, &to| {
            let forget = is_suspended.then(|| Step::Run(Code::native(internal::FORGETFUL, vec![value()])));
            let value = if must_put_off { self.made_from(expr, Mould::Forwarder, value()) } else { value() };
            let passed = Code::block(forget.into_iter().collect(), self.ask_to_pass(value, None, to));
            Code::choice(uses_as(to), passed, otherwise)
        });
        Code::block(steps, passed)
    }

    fn as_procedure(&mut self, code: Code) -> Code {
        let span = code.span;
        Code::new(Node::Procedure(Box::new(self.plain_procedure(Arity::exactly(0), |_, _| code))), span)
    }
}
