//! Data to core forms. All of the language's sugar, and every syntax error but the reader's, is here.

mod assignment;
mod backquote;
mod binding;
mod body;
mod bound_names;
mod calls;
mod claims;
mod conditionals;
mod definitions;
mod derived;
mod doublets;
mod exits;
mod extents;
mod features;
mod handlers;
mod keywords;
mod loops;
mod macros;
mod own_names;
mod persistence;
mod places;
mod procedures;
mod values;

pub(crate) use definitions::{Staged, TopLevel};
pub(crate) use extents::FORMS_THAT_REENTER;
pub(crate) use features::FeatureUse;
pub(crate) use keywords::{is_form_of, is_standard_form, keyword_names, needs_machine};
pub(crate) use macros::{Known, Listing, MACRO_DEFINERS, Macro, WantedUse};
pub(crate) use own_names::OwnNames;
pub(crate) use persistence::FORMS_THAT_PERSIST;

use std::cell::RefCell;

use bound_names::BoundNames;
use rustc_hash::FxHashSet;

use crate::data::{Data, Datum, Symbol, Value};
use crate::dialect::Faults;
use crate::error::{Error, ErrorKind, Feature, Result};
use crate::forms::{Expr, Form, MAX_NESTING, Name, Role, TemplateName, Turns, deeper};
use crate::library::Catalogue;
use crate::source::Span;

/// Who wrote the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Author {
    Source,
    /// The program, while it ran. Such code may be circular, or share its parts without bound.
    RunTime,
    /// A primitive that is written in Lisp. Its own names are hidden, and its free names mean other primitives.
    BuiltIn,
}

/// The decisions of an interpreter's that are needed before there are core forms.
pub(crate) trait MacroPolicy {
    fn has(&self, feature: Feature) -> bool;

    fn insert(&self, name: TemplateName) -> TemplateName;

    fn turns(&self, in_dialect: Turns) -> Turns;
}

/// Why the code is being expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pass {
    /// With the rest of its program, before any of that runs.
    Checking,
    /// Because it has been reached.
    Reached,
}

/// The most list elements that one piece of code made at run time may have.
const MAX_RUN_TIME_ELEMENTS: usize = 1 << 21;

/// A pair that an expansion has looked into, with the halves that it found there.
pub(crate) type PairRead = (Value, (Value, Value));

pub(crate) struct Expander<'a> {
    data: &'a mut Data,
    catalogue: &'a Catalogue,
    own_names: &'a mut OwnNames,
    policy: &'a dyn MacroPolicy,
    macro_uses: macros::Uses,
    derivations: derived::Derivations,
    /// Where the expansion is going to be listed.
    pub sightings: Option<RefCell<macros::Sightings>>,
    author: Author,
    pub pass: Pass,
    bound: BoundNames,
    nesting: usize,
    elements_seen: usize,
    /// For code made at run time.
    pairs_read: RefCell<Vec<PairRead>>,
    uses: Vec<FeatureUse>,
    used: FxHashSet<(Feature, bool)>,
    /// The first fault in the forms of the current [attempt](Self::attempt).
    fault: Option<Error>,
}

/// A list in a program: its head, and what follows.
struct Compound {
    head: Datum,
    rest: Vec<Datum>,
    whole: Datum,
    span: Span,
}

impl<'a> Expander<'a> {
    pub fn new(
        data: &'a mut Data,
        catalogue: &'a Catalogue,
        own_names: &'a mut OwnNames,
        policy: &'a dyn MacroPolicy,
        author: Author,
    ) -> Expander<'a> {
        let (bound, uses, used, pairs_read) = Default::default();
        Expander {
            data,
            catalogue,
            own_names,
            policy,
            macro_uses: macros::Uses::default(),
            derivations: derived::Derivations::default(),
            sightings: None,
            author,
            pass: Pass::Reached,
            bound,
            nesting: 0,
            elements_seen: 0,
            pairs_read,
            uses,
            used,
            fault: None,
        }
    }

    /// For as long as none of these pairs is altered, code made at run time expands as it has done.
    pub fn take_pairs_read(&mut self) -> Vec<PairRead> {
        self.pairs_read.take()
    }

    /// Whether the code is made while the program runs, so that all of it must be freed in time.
    fn makes_fleeting_code(&self) -> bool {
        self.author == Author::RunTime || self.macro_uses.are_staged()
    }

    /// Every look into a pair of the code starts here.
    fn halves(&self, value: Value) -> Option<(Value, Value)> {
        let halves = self.data.heap.halves(value)?;
        if self.author == Author::RunTime {
            self.pairs_read.borrow_mut().push((value, halves));
        }
        Some(halves)
    }

    /// Gives the first fault that `expand` meets, though it goes on past each in case a definition follows.
    fn attempt<T>(&mut self, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.fault.take();
        let expanded = expand(self);
        std::mem::replace(&mut self.fault, outer).map_or(expanded, Err)
    }

    fn expr(&mut self, datum: Datum) -> Result<Expr> {
        match datum.value.as_symbol() {
            Some(symbol) => Ok(self.variable(symbol, datum)),
            None if datum.value.is_pair() => match self.nested(datum.span, |this| this.compound(datum)) {
                Err(error) if self.waits_until_reached(&error) => {
                    Ok(Expr::new(Form::Fail(error.inside(datum.span)), datum.span))
                }
                Err(error) if error.kind() != ErrorKind::Limit => {
                    self.fault.get_or_insert(error.inside(datum.span));
                    Ok(Expr::constant(Value::NIL, datum.span))
                }
                expanded => expanded,
            },
            None => Ok(self.quotation(datum)),
        }
    }

    /// A real Lisp runs a program that has a fault in some procedure which is never called.
    fn waits_until_reached(&self, fault: &Error) -> bool {
        match (self.data.dialect.checked_ahead, fault.kind()) {
            _ if self.author == Author::BuiltIn => false,
            (Faults::None, ErrorKind::Syntax) => true,
            (faults, kind) => faults != Faults::All && kind == ErrorKind::Unsupported,
        }
    }

    fn exprs(&mut self, data: &[Datum]) -> Result<Vec<Expr>> {
        data.iter().map(|&datum| self.expr(datum)).collect()
    }

    fn nested<T>(&mut self, span: Span, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting >= MAX_NESTING {
            let message = format!("code is nested more than {MAX_NESTING} levels deep");
            return Err(self.endless(message).at(span));
        }
        self.nesting += 1;
        let expanded = deeper(|| expand(self));
        self.nesting -= 1;
        expanded
    }

    fn variable(&mut self, symbol: Symbol, datum: Datum) -> Expr {
        if self.own_names.is_deck && self.data.symbols.spelling(symbol) == "f" && !self.is_own(symbol) {
            return Expr::constant(Value::NIL, datum.span);
        }
        let is_keyword = self.data.symbols.spelling(symbol).starts_with(':') && !self.is_own(symbol);
        if symbol == Symbol::NIL || is_keyword || self.data.is_constant_true(datum) {
            return Expr::constant(datum.value, datum.span);
        }
        let spelling = self.data.symbols.spelling(symbol);
        let is_of_control = !self.data.symbols.is_private(symbol)
            && self.catalogue.standard(spelling).is_some_and(|primitive| primitive.yields);
        if let Some(feature) = self
            .catalogue
            .feature(self.data.dialect, spelling)
            .filter(|_| is_of_control && !self.is_own(symbol) && !self.own_names.has_claimed(spelling))
        {
            self.note(feature, datum.span);
        }
        self.reference(symbol, Role::Variable, datum.span)
    }

    fn reference(&mut self, symbol: Symbol, role: Role, span: Span) -> Expr {
        match self.is_of_library(symbol) {
            true if symbol == Symbol::T => Expr::constant(Value::TRUE, span),
            true if !self.bound.binds(symbol.into()) => {
                let name = self.data.symbols.spelling(symbol).to_owned();
                Expr::new(Form::BuiltIn(self.data.symbols.intern(&name)), span)
            }
            _ => Expr::reference(self.used_name(symbol, role, span)),
        }
    }

    fn compound(&mut self, written: Datum) -> Result<Expr> {
        let Some(datum) = self.expanded(written)? else { return Ok(Expr::constant(Value::NIL, written.span)) };
        if datum.value != written.value {
            return self.expr(datum);
        }
        let form = self.split(datum)?;
        match self.keyword(form.head) {
            Some(keyword) => keyword.expand(self, &form),
            None => self.call(&form),
        }
    }

    /// A call of the primitive `name`, whatever the program means by that name.
    fn built_in(&mut self, name: &str, operands: Vec<Expr>, span: Span) -> Expr {
        let operator = Expr::new(Form::BuiltIn(self.data.symbols.intern(name)), span);
        Expr::new(Form::Call { operator, operands, written: Value::NIL }, span)
    }

    /// A variable for an expansion's own use. Only that expansion refers to it, so nested ones may share a spelling.
    fn temporary(&mut self, spelling: &str) -> Name {
        Name { hidden: true, ..Name::new(self.data.symbols.intern(spelling), Role::Variable, Span::NOWHERE) }
    }

    /// The elements of a list, and the atom that ends it.
    fn elements(&mut self, list: Datum) -> Result<(Vec<Datum>, Datum)> {
        let mut elements = Vec::new();
        let mut rest = list.value;
        while let Some((_, next)) = self.halves(rest) {
            elements.push(self.data.element(rest, list.span));
            rest = next;
            self.elements_seen += 1;
            if self.author == Author::RunTime && self.elements_seen > MAX_RUN_TIME_ELEMENTS {
                return Err(too_much_code().at(list.span));
            }
            if self.macro_uses.are_in_form() {
                self.spend(1)?;
            } else {
                self.macro_uses.earned += macros::ALLOWANCE_FOR_AN_ELEMENT;
            }
        }
        Ok((elements, Datum { value: rest, span: list.span }))
    }

    /// The elements of what must be a proper list. `what` names it in the message.
    fn list(&mut self, list: Datum, what: &str) -> Result<Vec<Datum>> {
        match self.elements(list)? {
            (elements, end) if end.value.is_nil() => Ok(elements),
            (elements, _) if elements.is_empty() => Err(Error::syntax(format!("{what} must be a list"), list.span)),
            _ => Err(Error::syntax(format!("{what} cannot have a dot in it"), list.span)),
        }
    }

    /// Takes apart a list that cannot be empty.
    fn split(&mut self, whole: Datum) -> Result<Compound> {
        let mut rest = self.list(whole, "a form")?;
        if rest.is_empty() {
            return Err(Error::syntax("an empty list cannot stand here", whole.span));
        }
        Ok(Compound { head: rest.remove(0), rest, whole, span: whole.span })
    }
}

fn too_much_code() -> Error {
    Error::new(ErrorKind::Limit, format!("this code is circular, or has over {MAX_RUN_TIME_ELEMENTS} elements"))
}

impl Compound {
    /// The error for a form that does not have the `shape` that it should.
    fn malformed(&self, shape: &str) -> Error {
        Error::syntax(format!("this form should look like `{shape}`"), self.span)
    }
}
