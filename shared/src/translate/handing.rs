//! A call and its callee, where operands go by a [`Passing`](super::Passing).
//!
//! The mode belongs to the parameter, and the callee is known only at run time. So a call asks it how it takes each operand.

use super::passing::Argument;
use super::{Scope, Use};
use crate::code::{Code, Node, Procedure, Slot, Step};
use crate::data::Value;
use crate::forms::{Expr, Form, Lambda, Mode, Name};
use crate::instructions::Access;
use crate::library::{Arity, internal};

/// The parameter that an operand is for.
#[derive(Clone, Copy)]
pub(super) struct Receiver {
    /// Holds the procedure that is being called.
    pub callee: Slot,
    pub position: usize,
    /// Holds the first operand, which is the true callee if that procedure turns out to be `funcall`.
    pub first: Option<Slot>,
}

impl Receiver {
    /// Calls a primitive that is told of this parameter, and of one `more` thing.
    fn ask(self, primitive: &'static str, more: Code) -> Code {
        Code::native(primitive, vec![Code::slot(self.callee), Code::count(self.position), more])
    }
}

/// Whether it has a call or a procedure in it. If so, to translate it several times would multiply the code.
fn has_depths(operand: &Expr) -> bool {
    let mut pending = vec![operand];
    while let Some(expr) = pending.pop() {
        match &*expr.form {
            Form::Call { operator, .. } if !matches!(*operator.form, Form::BuiltIn(_)) => return true,
            Form::Lambda(_) => return true,
            _ => pending.extend(expr.parts()),
        }
    }
    false
}

impl Scope<'_> {
    /// The code for an operand. A procedure that is given by its own name is passed as it is.
    pub(super) fn hand_over(&mut self, operand: &Expr, receiver: Receiver) -> Code {
        let name = match *operand.form {
            Form::Reference(name) if !name.hidden && self.language.survey.may_be_title(name.symbol) => name,
            Form::Lambda(_) => return self.translate(operand),
            _ => return self.by_mode(operand, receiver),
        };
        let mut steps = Vec::new();
        let binding = self.binding_of(name, &mut steps);
        let mut as_it_is = self.translate(operand);
        if self.language.passings.is_for_blocks {
            let call = Form::Call { operator: Expr::reference(name), operands: Vec::new(), written: Value::NIL };
            let wants_call = receiver.ask(internal::WANTS_CALL, Code::slot(binding));
            as_it_is = Code::choice(wants_call, self.by_mode(&Expr::new(call, name.span), receiver), as_it_is);
        }
        let is_own_name = Code::native(internal::IS_OWN_NAME, vec![Code::slot(binding), Code::symbol(name)]);
        Code::block(steps, Code::choice(is_own_name, as_it_is, self.by_mode(operand, receiver)))
    }

    fn by_mode(&mut self, expr: &Expr, receiver: Receiver) -> Code {
        let passings = &self.language.passings;
        let is_sure = passings.is_for_blocks && !passings.some_are_written;
        let (all, mut steps) = (passings.all.clone(), Vec::new());
        let evaluator = (!all.is_empty() && has_depths(expr)).then(|| self.evaluator_of(expr, &mut steps));
        let operand = Argument { expr, evaluator };
        if self.is_made_eager(expr) {
            return Code::block(steps, operand.value(self));
        }
        let mut handed = all.into_iter().map(|passing| self.ask(|_, scope| passing.hand_over(operand, scope)));
        if let Some(only) = is_sure.then(|| handed.next()).flatten() {
            return Code::block(steps, only);
        }
        let has_mode = |number: usize| {
            let mode = receiver.ask(internal::MODE_OF, receiver.first.map_or_else(Code::nil, Code::slot));
            Code::native(internal::EQ, vec![mode, Code::count(number)])
        };
        let clauses = handed.enumerate().map(|(number, handed)| (has_mode(number), Some(handed))).collect();
        Code::block(steps, Code::new(Node::Cond { clauses, otherwise: operand.value(self) }, expr.span))
    }

    fn evaluator_of(&mut self, operand: &Expr, steps: &mut Vec<Step>) -> Slot {
        let (captures, mut inner) = (self.language.passings.let_locals_capture(), Vec::new());
        let procedure = self.plain_procedure(Arity::exactly(1), |scope, mut locals| {
            let locals = locals.pop().filter(|_| captures).map(|locals| scope.hold(locals, &mut inner));
            let found = scope.rationed_operand(operand, |scope| scope.captured_by(locals.map(Code::slot), operand));
            Code::block(inner, found)
        });
        let procedure = Procedure { is_operand: true, ..procedure };
        self.hold(Code::new(Node::Procedure(Box::new(procedure)), operand.span), steps)
    }

    /// `code`, reported as the evaluation of `operand`, and fit to give to a rule.
    pub(super) fn as_operand(&mut self, operand: &Expr, code: Code) -> Code {
        let watched = self.watch_operand(operand, Use::Operand, code);
        self.lend(watched)
    }

    /// `value`, which comes from `expr`, with no element in common with any variable.
    pub(super) fn own_copy(&mut self, value: Code, expr: &Expr) -> Code {
        let may_be_shared = self.language.passings.is_for_blocks && !matches!(*expr.form, Form::Constant(_));
        if may_be_shared { Code::native(internal::OWN_COPY, vec![value]) } else { value }
    }

    /// Those of the parameters that `lambda` names. There are none if it takes only values.
    pub(super) fn modes_of(&self, lambda: &Lambda) -> Vec<Mode> {
        let (parameters, passing) = (&lambda.parameters, self.language.passings.usual);
        if lambda.hidden || passing.is_none() || !parameters.modes.is_empty() {
            return parameters.modes.clone();
        }
        vec![Mode { passing, wants_number: false }; parameters.required.len() + parameters.optional.len()]
    }

    /// Binds a parameter to what has been handed over, and adds to what is done `on_return`.
    pub(super) fn bind_handed(
        &mut self,
        (name, passed): (Name, Slot),
        number: usize,
        steps: &mut Vec<Step>,
        on_return: &mut Vec<Code>,
    ) {
        let passing = self.language.passings.all[number];
        let received = Code::native(internal::RECEIVE, vec![Code::slot(passed), self.locals_variable()]);
        let slot = self.hold(received, steps);
        self.bind(name, slot, steps);

        let (binding, mut finding) = (self.binding_of(name, steps), Vec::new());
        let target = Code::native(internal::COPY_BACK_TO, vec![Code::slot(passed)]);
        let place = self.hold(Code::new(Node::Force(target), name.span), &mut finding);
        let found = super::stand_ins::Found { name, binding, place };
        let store = self.write_found(found, Code::content_of(binding), Access::CopyBack);
        let is_place = Code::native(internal::IS_PLACE, vec![Code::slot(place)]);
        passing.on_return(self.lend(Code::block(finding, Code::choice(is_place, store, Code::nil()))), on_return);
    }

    /// `body`, and then what is done on return.
    pub(super) fn returning(&mut self, body: Code, on_return: Vec<Code>) -> Code {
        if on_return.is_empty() {
            return body;
        }
        let mut steps = Vec::new();
        let result = self.hold(Code::new(Node::AllValues(body), crate::source::Span::NOWHERE), &mut steps);
        steps.extend(on_return.into_iter().map(|code| Step::Run(self.take_back(code))));
        let result = self.call_built_in("%go-on", vec![Code::slot(result)]);
        Code::block(steps, result)
    }
}
