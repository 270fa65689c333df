//! Primitives as values. Each is made when a program first mentions it, so an unused one costs nothing.

use super::Language;
use super::place::{Place, Route};
use super::scope::Scope;
use crate::code::{Code, Node, Part, Procedure};
use crate::data::{Data, ObjectKind, Symbol, Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Author, Expander, OwnNames};
use crate::forms::{Expr, Form, Name, Namespace, Role, selector_path};
use crate::generate::generate;
use crate::library::{Arity, Body, Primitive, plain_name};
use crate::reader::Reader;
use crate::source::Span;
use crate::store::BuiltIn;

impl Scope<'_> {
    /// What a top-level cell starts with: the primitive or the constant of that name, if programs have one.
    pub(super) fn first_value(&mut self, name: Symbol, namespace: Namespace) -> Option<Value> {
        let (namespaces, data) = (self.language.namespaces, &mut self.store.data);
        let (spelling, is_claimed) = (data.symbols.spelling(name), self.language.survey.is_given_meaning(name));
        let is_variable = namespace == namespaces.of(Role::Variable);
        match (spelling, self.language.catalogue.offers.own(data.dialect, spelling)) {
            _ if name == Symbol::T && is_variable => Some(Value::TRUE),
            _ if !data.symbols.is_interned(name) => None,
            _ if !data.dialect.is_read_as_data => self.offered_built_in(name),
            ("t", _) if is_variable && !is_claimed => Some(Value::TRUE),
            ("nil", _) if is_variable && !is_claimed => Some(Value::NIL),
            (_, Some((_, &Primitive { body: Body::Variable(source), .. }))) => {
                is_variable.then(|| Reader::of_library(source, data).next().ok().flatten())?.map(|datum| datum.value)
            }
            _ if is_claimed && self.language.borrows_from_memo(spelling) => None,
            _ => (namespace == namespaces.of(Role::Procedure)).then(|| self.offered_built_in(name))?,
        }
    }

    /// The primitive that a program gets by `name`, if this interpreter has one.
    pub(crate) fn offered_built_in(&mut self, name: Symbol) -> Option<Value> {
        let symbols = &mut self.store.data.symbols;
        let is_offered = symbols.is_interned(name) && self.language.offers(symbols.spelling(name));
        let full_name = is_offered.then(|| self.language.full_name(symbols.spelling(name)).to_owned())?;
        let full_name = symbols.intern(&full_name);
        self.built_in(full_name).ok()
    }

    /// `place`, or while that has no value, the procedure that another dialect lends under its name.
    pub(super) fn or_borrowed(&mut self, place: Place) -> Place {
        let (name, symbols) = (place.name, &mut self.store.data.symbols);
        let may_borrow = name.role == Role::Procedure
            && !name.hidden
            && symbols.is_interned(name.symbol)
            && (self.own_top_level.is_some() || !self.language.survey.is_given_meaning(name.symbol));
        let full_name = may_borrow.then(|| self.language.borrowed(symbols.spelling(name.symbol))).flatten();
        let Some(Ok(value)) =
            full_name.map(|full_name| symbols.intern(full_name)).map(|full_name| self.built_in(full_name))
        else {
            return place;
        };
        let cell = self.cell(name);
        place.or(self.place(name, Route::Fixed { value, cell }))
    }

    /// Code for a primitive that an expansion or another primitive uses, whether or not programs are offered it.
    pub(super) fn built_in_code(&mut self, name: Symbol) -> Code {
        self.built_in(name).map_or_else(|error| Code::new(Node::Fail(error), Span::NOWHERE), Code::constant)
    }

    pub(crate) fn built_in(&mut self, full_name: Symbol) -> Result<Value> {
        let spelling = self.store.data.symbols.spelling(full_name).to_owned();
        let unusable = |why: &str| Error::new(ErrorKind::Unbound, format!("the primitive `{spelling}` {why}"));
        match self.store.built_ins.named(full_name) {
            Some(Value::UNASSIGNED) => return Err(unusable("is defined in terms of itself")),
            Some(value) => return Ok(value),
            None => {}
        }
        let primitive = self.language.primitive(&spelling).ok_or_else(|| unusable("does not exist"))?;
        let name = self.store.data.symbols.intern(plain_name(&spelling));
        let built_in = BuiltIn { primitive, name };
        self.store.built_ins.begin(full_name);
        let value = match (self.language.habits.lisp_source(primitive), &primitive.body) {
            (Some(source), _) => self.closed(|scope| scope.lisp_primitive(name, primitive, source))?,
            (None, Body::Selector) => self.closed(|scope| Ok(scope.selector(name)))?,
            (None, _) => self.store.built_ins.number(built_in),
        };
        if value.is(Tag::Closure) {
            self.store.data.heap.set_kind(value, ObjectKind::BuiltIn);
        }
        self.store.program.keep(value);
        self.store.built_ins.finish(full_name, built_in, value);
        Ok(value)
    }

    /// Makes a procedure, apart from whatever is being translated here.
    pub(super) fn closed(&mut self, translate: impl FnOnce(&mut Scope<'_>) -> Result<Procedure>) -> Result<Value> {
        let mut scope = Scope::new(self.store, self.language);
        let procedure = translate(&mut scope)?;
        generate(&scope.finish(procedure)?, self.store)
    }

    fn lisp_primitive(&mut self, title: Symbol, primitive: &Primitive, source: &str) -> Result<Procedure> {
        let expr = read_primitive(primitive, source, &mut self.store.data, self.language)?;
        let Form::Lambda(lambda) = &*expr.form else { return Err(not_a_lambda()) };
        self.is_strict = primitive.is_strict && !self.language.dialect.is_pure;
        match self.closure(lambda).into_node() {
            Node::Procedure(procedure) => Ok(Procedure { title: Some(title), ..*procedure }),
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

/// The core form of a primitive that is written in Lisp. There its first full name means itself.
pub(super) fn read_primitive(
    primitive: &Primitive,
    source: &str,
    data: &mut Data,
    language: &Language,
) -> Result<Expr> {
    let datum = Reader::of_library(source, data).next()?.ok_or_else(not_a_lambda)?;
    let name = data.symbols.intern(primitive.first_name());
    let own_name = Name { hidden: true, ..Name::new(name, Role::Procedure, Span::NOWHERE) };
    Expander::new(data, language.catalogue, &mut OwnNames::default(), &language.interpreter, Author::BuiltIn)
        .built_in_lambda(datum, own_name, primitive.is_strict && language.habits.suspends)
}

fn not_a_lambda() -> Error {
    Error::new(ErrorKind::Syntax, "a primitive in Lisp must be one `lambda` form")
}
