//! Code that a running program asks for, as by `eval`.
//!
//! Reading a symbol's value goes through translation like any other reference, so every interpreter answers it by its
//! own rule without a line of code for the purpose.

use super::Origin;
use super::scope::Scope;
use crate::code::{Code, Manner, Node, Procedure};
use crate::data::{Datum, Symbol, Value};
use crate::error::Result;
use crate::expand::{Author, PairRead};
use crate::forms::{Expr, Name, Role};
use crate::library::{Arity, internal};
use crate::source::Span;

/// Each becomes a procedure, which the machine then calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Request {
    /// No operands; gives the value of the form.
    Evaluate(Value),
    /// Takes any operands, and calls this list that starts with `lambda` or `label`.
    CallList(Value),
    /// Takes any operands, and calls the procedure of this name.
    CallNamed(Symbol),
    /// No operands; gives the value of the name.
    Read(Symbol, Role),
    /// No operands; says whether the name has a value.
    IsBound(Symbol, Role),
    /// Takes the value to assign.
    Write(Symbol, Role),
    /// Takes a value to bind the name to, and a procedure to call meanwhile.
    Bind(Symbol),
}

impl Request {
    /// The code or the symbol that it is about.
    pub fn subject(self) -> Value {
        match self {
            Request::Evaluate(code) | Request::CallList(code) => code,
            Request::CallNamed(name)
            | Request::Bind(name)
            | Request::Read(name, _)
            | Request::IsBound(name, _)
            | Request::Write(name, _) => Value::symbol(name),
        }
    }
}

impl Scope<'_> {
    /// The procedure, and the pairs that it was translated from.
    pub(crate) fn fulfil(&mut self, request: Request) -> Result<(Value, Vec<PairRead>)> {
        let mut pairs_read = Vec::new();
        Ok((self.closed(|scope| scope.requested(request, &mut pairs_read))?, pairs_read))
    }

    fn requested(&mut self, request: Request, pairs_read: &mut Vec<PairRead>) -> Result<Procedure> {
        let name = |symbol: Symbol, role: Role| Name::new(symbol, role, Span::NOWHERE);
        self.is_made_at_run_time = true;
        Ok(match request {
            Request::Evaluate(form) => {
                let expr = self.expand_at_run_time(form, Origin::Evaluated, pairs_read)?;
                self.at_top_level(Arity::exactly(0), |scope, _| scope.translate(&expr))
            }
            Request::CallList(list) => {
                let expr = self.expand_at_run_time(list, Origin::Called, pairs_read)?.opened();
                let mut code = self.translate(&expr);
                match std::mem::replace(&mut *code.node, Node::Constant(Value::NIL)) {
                    Node::Procedure(procedure) => *procedure,
                    other => self.forwarding(Code::new(other, code.span)),
                }
            }
            Request::CallNamed(symbol) => {
                let procedure = self.translate(&Expr::reference(name(symbol, Role::Procedure)));
                let procedure = self.ask_to_run_at_top_level(procedure);
                self.forwarding(procedure)
            }
            Request::Read(symbol, role) => {
                self.at_top_level(Arity::exactly(0), |scope, _| scope.translate(&Expr::reference(name(symbol, role))))
            }
            Request::IsBound(symbol, role) => self.at_top_level(Arity::exactly(0), |scope, _| {
                Code::native(internal::NOT, vec![scope.place_of(name(symbol, role)).has_no_value()])
            }),
            Request::Bind(symbol) => self.plain_procedure(Arity::exactly(2), |scope, mut operands| {
                let (operator, value) = (operands.remove(1), operands.remove(0));
                let steps = scope.bind_dynamically(name(symbol, Role::Variable), value);
                let call = Node::Call { operator, operands, manner: Manner::Plain };
                Code::block(steps, Code::new(call, Span::NOWHERE))
            }),
            Request::Write(symbol, role) => self.at_top_level(Arity::exactly(1), |scope, mut operands| {
                scope.assign(name(symbol, role), operands.remove(0), true)
            }),
        })
    }

    pub(super) fn at_top_level(&mut self, arity: Arity, body: impl FnOnce(&mut Self, Vec<Code>) -> Code) -> Procedure {
        self.plain_procedure(arity, |scope, operands| {
            let code = body(scope, operands);
            scope.ask_to_run_at_top_level(code)
        })
    }

    fn forwarding(&mut self, procedure: Code) -> Procedure {
        self.plain_procedure(Arity::at_least(0), |scope, mut operands| {
            let procedure = scope.needed(procedure);
            scope.call_built_in("%apply-value", vec![procedure, operands.remove(0)])
        })
    }

    fn expand_at_run_time(&mut self, form: Value, origin: Origin, pairs_read: &mut Vec<PairRead>) -> Result<Expr> {
        // A list does not know its own span, but the element at its head does.
        let span = if form.is_pair() { self.store.data.element(form, Span::NOWHERE).span } else { Span::NOWHERE };
        let mut expander = self.language.expander(&mut self.store.data, Author::RunTime);
        let expanded = expander.top_level(Datum { value: form, span })?;
        *pairs_read = expander.take_pairs_read();
        let uses = expander.into_uses();
        match expanded {
            Some(form) => origin.check(uses, self.language).map(|()| form.expr),
            None => Ok(origin.in_stages(Datum { value: form, span }, &mut self.store.data)),
        }
    }
}
