//! Calls, and the passing of their operands.

use super::handing::Receiver;
use super::place::{Place, Route};
use super::scope::Scope;
use crate::code::{Code, Manner, Node, Stamp, Step};
use crate::data::Value;
use crate::forms::{Expr, Form};
use crate::instructions::{Expression, Mould};
use crate::library::{Body, Class, Inline, Reach, internal};
use crate::source::Span;
use crate::store::BuiltIn;

/// What the value of an expression is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Use {
    /// As an operand of a procedure that is no primitive.
    Operand,
    /// As the value of a name in a `let` or a `do`.
    LetValue,
    /// As an operand of `cons` or `list`.
    Field,
    /// To be looked at now: as a test, an operator, or an operand of any other primitive.
    Needed,
}

/// An expression that is about to be passed.
#[derive(Debug)]
pub struct Operand {
    pub(super) value: Code,
    pub(super) variable: Option<Place>,
}

impl Operand {
    /// The code that evaluates it.
    pub fn value(self) -> Code {
        self.value
    }

    /// Its place, if the expression is just a variable.
    pub fn as_variable(&self) -> Option<Place> {
        self.variable.clone()
    }
}

/// A call whose operator and operands have been translated.
#[derive(Debug)]
pub struct Call {
    /// What is evaluated ahead of its turn.
    before: Vec<Step>,
    operator: Code,
    /// The primitive that the operator will probably turn out to be.
    likely: Option<Value>,
    operands: Vec<Code>,
    written: Value,
    span: Span,
    stamp: Stamp,
}

impl Call {
    /// How many operands it has.
    pub fn operand_count(&self) -> usize {
        self.operands.len()
    }

    /// Has the operand at `index` evaluated next, ahead of all those for which this has not been asked.
    pub fn evaluate_next(&mut self, index: usize, scope: &mut Scope<'_>) {
        if !scope.recognises(&self.stamp) {
            return;
        }
        self.hold_operator(scope);
        if let Some(operand) = self.operands.get_mut(index) {
            *operand = Code::slot(scope.hold(std::mem::replace(operand, Code::nil()), &mut self.before));
        }
    }

    /// Evaluates the operator, then the operands from left to right, and makes the call.
    pub(crate) fn left_to_right(self, scope: &mut Scope<'_>) -> Code {
        if !scope.recognises(&self.stamp) {
            return Code::nil();
        }
        let call = match self.likely {
            Some(primitive) => scope.apply_likely(primitive, self.operator, self.operands),
            None => scope.apply(self.operator, self.operands),
        }
        .at(self.span);
        scope.lend(Code::block(self.before, call))
    }

    /// If the operator turns out to be a fexpr, hands it the operands as they are written. Otherwise does what
    /// `usual` does with the call.
    pub fn unless_fexpr(mut self, scope: &mut Scope<'_>, usual: impl FnOnce(Call, &mut Scope<'_>) -> Code) -> Code {
        if !scope.recognises(&self.stamp)
            || scope.language.survey.reach != Reach::Everything
            || self.operator.as_constant().is_some()
            || self.written.is_nil()
        {
            return usual(self, scope);
        }
        self.hold_operator(scope);
        let Some(operator) = self.held_operator() else { return usual(self, scope) };
        let before = std::mem::take(&mut self.before);
        let is_fexpr = Code::native(internal::IS_FEXPR, vec![operator()]);
        let quoted = scope.call_built_in("apply", vec![operator(), Code::constant(self.written)]).at(self.span);
        let usual = scope.ask(|_, scope| usual(self, scope));
        scope.lend(Code::block(before, Code::choice(is_fexpr, quoted, usual)))
    }

    fn hold_operator(&mut self, scope: &mut Scope<'_>) {
        if self.before.is_empty() && self.operator.as_constant().is_none() {
            let slot = scope.hold(std::mem::replace(&mut self.operator, Code::nil()), &mut self.before);
            self.operator = Code::slot(slot);
        }
    }

    fn held_operator(&self) -> Option<impl Fn() -> Code + use<>> {
        match self.before.first() {
            Some(&Step::Let(slot, _)) => Some(move || Code::slot(slot)),
            _ => None,
        }
    }
}

impl Scope<'_> {
    fn operand(&mut self, expr: &Expr) -> Operand {
        let Form::Reference(name) = *expr.form else { return self.translate(expr).into() };
        if self.may_stand_in(name) {
            return self.translate(expr).into();
        }
        let place = self.place_of(name);
        match place.route {
            Route::Fixed { .. } => place.content().into(),
            // A built-in's variables are never the ones passed, and never change, so they travel as they stand.
            _ if name.hidden && self.language.habits.passes_variables => place.content().into(),
            _ => Operand { value: self.read(&place), variable: Some(place) },
        }
    }

    pub(super) fn read(&mut self, place: &Place) -> Code {
        if place.name.hidden {
            return place.content();
        }
        let code = self.ask(|interpreter, _| interpreter.read(place));
        self.changed_reference(place.name, code)
    }

    pub(super) fn test(&mut self, expr: &Expr) -> Code {
        let code = self.pass_unwatched(expr, Use::Needed);
        self.watch_part(Expression::Test, expr, code)
    }

    /// For a value that is used just as it is, suspended or not.
    pub(super) fn part(&mut self, expr: &Expr) -> Code {
        let code = self.translate(expr);
        self.watch_part(Expression::Part, expr, code)
    }

    pub(super) fn pass(&mut self, expr: &Expr, to: Use) -> Code {
        let code = self.pass_unwatched(expr, to);
        if to == Use::Needed { self.watch_part(Expression::Part, expr, code) } else { code }
    }

    /// What may be suspended is reported all the same, and from inside, since it is evaluated only when it is forced.
    fn pass_unwatched(&mut self, expr: &Expr, to: Use) -> Code {
        if self.is_skimmed()
            && self.language.habits.repeats
            && to != Use::Needed
            && !matches!(*expr.form, Form::Reference(_))
            && !self.is_made_eager(expr)
        {
            let value = self.rationed_operand(expr, |scope| {
                let value = scope.translate(expr);
                scope.watch_operand(expr, to, value)
            });
            return self.ask_to_pass(self.made_from(expr, Mould::Operand, value), None, to);
        }
        let Operand { value, variable } = self.operand(expr);
        let never_changes = variable.as_ref().is_some_and(|place| {
            matches!(place.route, Route::Slot(_)) && !self.language.survey.may_be_assigned(place.name.symbol)
        });
        let value = self.watch_operand(expr, to, value);
        if self.is_made_eager(expr) {
            return self.needed(value);
        }
        let passed = self.ask_to_pass(self.made_from(expr, Mould::Operand, value), variable, to);
        // The generator drops such a suspension by itself, but not if it has a note in it.
        let is_remembered = matches!(*passed.node, Node::Suspend { remembered: true, .. } | Node::Speculate { .. });
        if !(self.language.watched && never_changes && is_remembered) {
            return passed;
        }
        match passed.not_started().0.into_node() {
            Node::Suspend { body, .. } => body,
            other => Code::new(other, expr.span),
        }
    }

    pub(super) fn needed(&mut self, code: Code) -> Code {
        self.ask_to_pass(code, None, Use::Needed)
    }

    pub(super) fn call(&mut self, operator: &Expr, operands: &[Expr], written: Value, span: Span) -> Code {
        let mut steps = Vec::new();
        let (callee, is_own_procedure) = self.operator(operator, &mut steps);
        let known = callee.as_constant().and_then(|value| self.store.built_ins.describe(value));
        let is_primitive = known.is_some_and(|known| self.language.habits.gives_value_itself(known.primitive));
        let likely = self.likely_primitive(operator).filter(|_| callee.as_constant().is_none());
        let call = Call {
            before: Vec::new(),
            operator: callee,
            likely,
            operands: Vec::new(),
            written,
            span,
            stamp: self.stamp.clone(),
        };
        let call = self.call_of(call, is_own_procedure, operands);
        self.watch_call(operator, is_primitive, span, Code::block(steps, call))
    }

    /// `call` has no operands yet.
    fn call_of(&mut self, mut call: Call, is_own_procedure: bool, operands: &[Expr]) -> Code {
        if operands.iter().any(|operand| matches!(*operand.form, Form::Spread(_))) {
            return self.spreading_call(call.operator, operands);
        }
        let known = call.operator.as_constant().and_then(|value| self.store.built_ins.describe(value));
        if let Some(constructor) = self.fresh_constructor(known, call.span, operands.len()) {
            return Code::native(constructor, operands.iter().map(|operand| self.pass(operand, Use::Field)).collect());
        }
        let is_funcall = known.is_some_and(|known| known.primitive.inline == Some(Inline::Funcall));
        // A call that nobody wrote is a built-in's, which has only values to pass.
        let is_written = call.span.known().is_some() || (self.is_made_at_run_time && !call.written.is_nil());
        if self.language.passings.are_in_use() && is_written && (known.is_none() || is_funcall) {
            return self.handing_call(call, is_funcall, operands);
        }
        let to = known.map_or(Use::Operand, |built_in| self.language.habits.use_by(built_in.primitive));
        let doubts = if known.is_some() || is_own_procedure { Vec::new() } else { self.uses_that_would_show(operands) };
        if !doubts.is_empty() {
            call.hold_operator(self);
        }
        call.operands = match call.held_operator() {
            Some(operator) => {
                operands.iter().map(|operand| self.pass_to_unknown(operand, &operator, &doubts)).collect()
            }
            None if self.is_strict && known.is_some() && to != Use::Needed => {
                operands.iter().map(|operand| self.translate(operand)).collect()
            }
            None => operands.iter().map(|operand| self.pass(operand, to)).collect(),
        };
        self.ask_to_call(call)
    }

    /// The callee of `funcall` is its first operand.
    fn handing_call(&mut self, mut call: Call, is_funcall: bool, operands: &[Expr]) -> Code {
        let (callee, operands) = match operands.split_first().filter(|_| is_funcall) {
            Some((first, others)) => {
                let procedure = self.pass(first, Use::Needed);
                let callee = self.hold(procedure, &mut call.before);
                call.operands.push(Code::slot(callee));
                (callee, others)
            }
            None => {
                let callee = self.hold(std::mem::replace(&mut call.operator, Code::nil()), &mut call.before);
                call.operator = Code::slot(callee);
                (callee, operands)
            }
        };
        let (may_be_funcall, mut first) = (!is_funcall && !self.language.passings.is_for_blocks, None);
        for (position, operand) in operands.iter().enumerate() {
            let mut handed = self.hand_over(operand, Receiver { callee, position, first });
            if may_be_funcall && position == 0 && operands.len() > 1 {
                handed = Code::slot(*first.insert(self.hold(handed, &mut call.before)));
            }
            call.operands.push(handed);
        }
        self.ask_to_call(Call { likely: None, ..call })
    }

    /// Also says whether the operator is sure to be no primitive.
    fn operator(&mut self, expr: &Expr, before: &mut Vec<Step>) -> (Code, bool) {
        if let Form::Reference(name) = *expr.form
            && self.language.survey.names_only_procedures(name.symbol)
        {
            let place = self.place_of(name);
            match place.route {
                Route::Fixed { value, .. } => {
                    before.extend(place.report());
                    return (Code::constant(value), false);
                }
                // It can hold no suspension, so there is nothing to force.
                Route::Cell { steady: true, cell } => {
                    return (place.content(), self.store.built_ins.describe(self.store.cells.value(cell)).is_none());
                }
                _ => {}
            }
        }
        (self.pass(expr, Use::Needed), matches!(*expr.form, Form::Lambda(_)))
    }

    fn spreading_call(&mut self, operator: Code, operands: &[Expr]) -> Code {
        let lists = operands.iter().map(|operand| match &*operand.form {
            Form::Spread(list) => self.pass(list, Use::Needed),
            _ => Code::native(internal::LIST, vec![self.pass(operand, Use::Field)]),
        });
        let lists = lists.collect();
        let all = self.call_built_in("append", lists);
        self.call_built_in("apply", vec![operator, all])
    }

    pub(super) fn call_built_in(&mut self, name: &str, operands: Vec<Code>) -> Code {
        let symbol = self.store.data.symbols.intern(name);
        let operator = self.built_in_code(symbol);
        self.apply(operator, operands)
    }

    /// A call, or what it comes to if the operator is known to be a primitive.
    pub(super) fn apply(&mut self, mut operator: Code, mut operands: Vec<Code>) -> Code {
        if self.is_loop(&mut operator, operands.len()) {
            return self.as_loop(operator, operands);
        }
        let known = operator.as_constant().and_then(|value| self.store.built_ins.describe(value));
        let manner = match known.filter(|known| known.primitive.arity.accepts(operands.len())) {
            None => Manner::Plain,
            Some(BuiltIn { primitive, name }) => match primitive.body {
                Body::Selector => return self.select_path(name, operands.remove(0)),
                Body::Native if let Some(Inline::Suspend { remembered }) = primitive.inline => {
                    return operands.remove(0).suspend(remembered);
                }
                Body::Native if primitive.inline == Some(Inline::Funcall) => {
                    let operator = operands.remove(0);
                    return Code::new(Node::Call { operator, operands, manner: Manner::Designated }, Span::NOWHERE);
                }
                Body::Native if operator.as_constant().is_some_and(|value| value.as_primitive().is_some()) => {
                    return Code::new(
                        Node::Primitive { primitive: primitive.first_name(), name: Some(name), operands },
                        Span::NOWHERE,
                    );
                }
                Body::Control | Body::Variable(_) => Manner::Plain,
                Body::Lisp(_) if primitive.class == Class::Calling => Manner::Plain,
                Body::Native | Body::Lisp(_) => Manner::Visible,
            },
        };
        Code::new(Node::Call { operator, operands, manner }, Span::NOWHERE)
    }
}

impl From<Code> for Operand {
    fn from(value: Code) -> Operand {
        Operand { value, variable: None }
    }
}
