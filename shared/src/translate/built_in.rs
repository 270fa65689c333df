//! Primitives as values. Each is made when a program first mentions it, so an unused one costs nothing.

use super::Language;
use super::scope::Scope;
use crate::code::{Code, Node, Part, Procedure};
use crate::data::{Data, ObjectKind, Symbol, Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Author, Expander, OwnNames};
use crate::forms::{Expr, Form, Name, Role, selector_path};
use crate::generate::generate;
use crate::library::{Arity, Body};
use crate::reader::Reader;
use crate::source::Span;
use crate::store::BuiltIn;

impl Scope<'_> {
    /// The primitive that a program gets by `name`, if this interpreter has one.
    pub(crate) fn offered_built_in(&mut self, name: Symbol) -> Option<Value> {
        let spelling = self.store.data.symbols.spelling(name);
        let is_offered = self.store.data.symbols.find(spelling) == Some(name) && self.language.offers(spelling);
        is_offered.then(|| self.built_in(name).ok()).flatten()
    }

    /// Code for a primitive that an expansion or another primitive uses, whether or not programs are offered it.
    pub(super) fn built_in_code(&mut self, name: Symbol) -> Code {
        self.built_in(name).map_or_else(|error| Code::new(Node::Fail(error), Span::NOWHERE), Code::constant)
    }

    pub(crate) fn built_in(&mut self, name: Symbol) -> Result<Value> {
        let spelling = self.store.data.symbols.spelling(name);
        let unusable = |why: &str| Error::new(ErrorKind::Unbound, format!("the primitive `{spelling}` {why}"));
        match self.store.built_ins.named(name) {
            Some(Value::UNASSIGNED) => return Err(unusable("is defined in terms of itself")),
            Some(value) => return Ok(value),
            None => {}
        }
        let primitive = self.language.primitive(spelling).ok_or_else(|| unusable("does not exist"))?;
        let built_in = BuiltIn { primitive, name };
        self.store.built_ins.begin(name);
        let value = match (self.language.habits.lisp_source(primitive), &primitive.body) {
            (Some(source), _) => self.closed(|scope| scope.lisp_primitive(name, source))?,
            (None, Body::Selector) => self.closed(|scope| Ok(scope.selector(name)))?,
            (None, _) => self.store.built_ins.number(built_in),
        };
        if value.is(Tag::Closure) {
            self.store.data.heap.set_kind(value, ObjectKind::BuiltIn);
        }
        self.store.program.keep(value);
        self.store.built_ins.finish(built_in, value);
        Ok(value)
    }

    /// Makes a procedure, apart from whatever is being translated here.
    pub(super) fn closed(&mut self, translate: impl FnOnce(&mut Scope<'_>) -> Result<Procedure>) -> Result<Value> {
        let mut scope = Scope::new(self.store, self.language);
        let procedure = translate(&mut scope)?;
        generate(&scope.finish(procedure)?, self.store)
    }

    fn lisp_primitive(&mut self, name: Symbol, source: &str) -> Result<Procedure> {
        let expr = read_primitive(name, source, &mut self.store.data, self.language)?;
        let Form::Lambda(lambda) = &*expr.form else { return Err(not_a_lambda()) };
        match self.closure(lambda).into_node() {
            Node::Procedure(procedure) => Ok(*procedure),
            _ => Err(not_a_lambda()),
        }
    }

    fn selector(&mut self, name: Symbol) -> Procedure {
        let procedure = self.plain_procedure(Arity::exactly(1), |scope, mut operands| {
            let pair = scope.needed(operands.remove(0));
            scope.select_path(name, pair)
        });
        Procedure { title: Some(name), ..procedure }
    }

    /// What the primitive `name`, such as `cadr`, selects from `pair`.
    pub(super) fn select_path(&mut self, name: Symbol, pair: Code) -> Code {
        let path = selector_path(self.store.data.symbols.spelling(name)).unwrap_or_default();
        path.bytes().rev().fold(pair, |pair, letter| {
            let part = if letter == b'a' { Part::Car } else { Part::Cdr };
            let mut selected = self.ask_about(pair, |interpreter, pair| interpreter.select(part, pair));
            let select = match &mut *selected.node {
                Node::Force(inner) => &mut *inner.node,
                other => other,
            };
            if let Node::Select { name: called, .. } = select {
                *called = Some(name);
            }
            selected
        })
    }
}

/// The core form of a primitive that is written in Lisp.
pub(super) fn read_primitive(name: Symbol, source: &str, data: &mut Data, language: &Language) -> Result<Expr> {
    let datum = Reader::of_library(source, data).next()?.ok_or_else(not_a_lambda)?;
    let own_name = Name { hidden: true, ..Name::new(name, Role::Procedure, Span::NOWHERE) };
    Expander::new(data, language.catalogue, &mut OwnNames::default(), &language.interpreter, Author::BuiltIn)
        .built_in_lambda(datum, own_name)
}

fn not_a_lambda() -> Error {
    Error::new(ErrorKind::Syntax, "a primitive in Lisp must be one `lambda` form")
}
