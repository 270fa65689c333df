//! The top level, and the forms that define names.

use rustc_hash::FxHashSet;

use super::{Compound, Expander};
use crate::data::{Data, Datum, Symbol, Value};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Expr, Form, Lambda, Name, Role};

/// A form at the top level of a program.
#[derive(Debug)]
pub(crate) struct TopLevel {
    pub expr: Expr,
    pub defines: Option<Name>,
}

/// The names that a program defines at the top level, which win over keywords and primitives.
#[derive(Clone, Debug, Default)]
pub(crate) struct OwnNames {
    pub(super) anywhere: FxHashSet<Symbol>,
    so_far: FxHashSet<Symbol>,
    fexprs: FxHashSet<Symbol>,
    /// The program has the word `fexpr` in its data, so it may put one on any property list.
    pub(super) makes_fexprs: bool,
    /// The program is a card deck, where `F` is false and `MEMBER` is a predicate.
    pub(super) is_deck: bool,
}

impl OwnNames {
    pub(super) fn has(&self, symbol: Symbol) -> bool {
        self.anywhere.contains(&symbol)
    }

    /// A procedure may well run after a later definition. A top-level form cannot.
    pub(super) fn is_visible(&self, symbol: Symbol, in_procedure: bool) -> bool {
        if in_procedure { self.has(symbol) } else { self.so_far.contains(&symbol) }
    }

    pub(super) fn may_be_fexpr(&self, symbol: Symbol) -> bool {
        self.fexprs.contains(&symbol) || (self.makes_fexprs && !self.has(symbol))
    }

    pub fn has_fexprs(&self) -> bool {
        self.makes_fexprs || !self.fexprs.is_empty()
    }

    /// Finds the definitions in a top-level form of the source, before any form is expanded.
    pub fn look_ahead(&mut self, data: &Data, form: Value) {
        let element = |list: Value, index: usize| {
            let mut pairs = std::iter::successors(data.heap.halves(list), |&(_, rest)| data.heap.halves(rest));
            pairs.nth(index).map(|(element, _)| element)
        };
        let mut pending = vec![(form, true)];
        while let Some((form, at_top)) = pending.pop() {
            let Some((head, rest)) = data.heap.halves(form) else { continue };
            let keyword = data.spelling(head).unwrap_or_default();
            let name = element(form, 1).and_then(|name| element(name, 0).unwrap_or(name).as_symbol());
            match keyword {
                "quote" => {
                    self.makes_fexprs |= element(form, 1).and_then(|datum| data.spelling(datum)) == Some("fexpr");
                    continue;
                }
                "defun" | "defvar" | "defparameter" => self.anywhere.extend(name),
                "define" | "def" if at_top => self.anywhere.extend(name),
                _ => {}
            }
            if keyword == "defun" && element(form, 2).and_then(|word| data.spelling(word)) == Some("fexpr") {
                self.fexprs.extend(name);
            }
            let inner_at_top = at_top && matches!(keyword, "progn" | "begin");
            let parts = std::iter::successors(Some((head, rest)), |&(_, rest)| data.heap.halves(rest));
            pending.extend(parts.map(|(part, _)| (part, inner_at_top)));
        }
    }
}

impl Expander<'_> {
    pub fn top_level(&mut self, datum: Datum) -> Result<TopLevel> {
        match self.head_keyword(datum) {
            Some(keyword @ ("define" | "def" | "defun" | "defvar" | "defparameter")) => {
                let form = self.split(datum)?;
                let (name, expr) = self.nested(datum.span, |this| this.definition(keyword, &form))?;
                Ok(TopLevel { expr, defines: Some(name) })
            }
            // As in Scheme and Common Lisp, the forms inside these are still at the top level.
            Some(keyword @ ("progn" | "begin")) => {
                self.note(Feature::keyword(keyword, Level::Effects), datum.span);
                let forms = self.split(datum)?.rest;
                let steps = self.nested(datum.span, |this| {
                    forms.iter().map(|&form| Ok(this.top_level(form)?.expr)).collect::<Result<Vec<Expr>>>()
                })?;
                Ok(TopLevel { expr: Expr::sequence(steps, datum.span), defines: None })
            }
            _ => Ok(TopLevel { expr: self.expr(datum)?, defines: None }),
        }
    }

    /// The `lambda` of a primitive that is written in Lisp, in which `name` means the primitive itself.
    pub fn built_in_lambda(&mut self, datum: Datum, name: Name) -> Result<Expr> {
        let form = self.split(datum)?;
        let lambda = self.with_names(&[name], |this| this.lambda_form(&form))?;
        Ok(Lambda { own_name: Some(name), ..lambda }.titled(name))
    }

    fn definition(&mut self, keyword: &'static str, form: &Compound) -> Result<(Name, Expr)> {
        let span = form.span;
        if matches!(keyword, "defvar" | "defparameter") {
            return self.special_variable(keyword, form);
        }
        let (name, value) = if keyword == "defun" {
            self.defun(form)?
        } else {
            let name = self.defined_name(form)?;
            if name.role != Role::Procedure {
                self.note(Feature::TOP_LEVEL_VARIABLES, span);
            }
            (name, self.defined_value(name, form)?)
        };
        self.own(name);
        Ok((name, Expr::new(Form::Define { name, value, if_unbound: false }, span)))
    }

    pub(super) fn own(&mut self, name: Name) {
        if name.role != Role::Dynamic {
            self.own_names.anywhere.insert(name.symbol);
            self.own_names.so_far.insert(name.symbol);
        }
    }

    fn special_variable(&mut self, keyword: &'static str, form: &Compound) -> Result<(Name, Expr)> {
        self.note(Feature::keyword(keyword, Level::Procedures), form.span);
        let (name, value) = match form.rest[..] {
            [name] if keyword == "defvar" => (name, None),
            [name, value] | [name, value, _] => (name, Some(value)),
            _ => return Err(form.malformed(&format!("({keyword} name value)"))),
        };
        let name = self.plain_name(name, Role::Variable)?;
        let then = match value {
            Some(value) => Form::Define { name, value: self.expr(value)?, if_unbound: keyword == "defvar" },
            None => Form::Constant(Value::symbol(name.symbol)),
        };
        self.own(name);
        Ok((name, Expr::new(Form::Proclaim { names: vec![name], then: Expr::new(then, form.span) }, form.span)))
    }

    fn defun(&mut self, form: &Compound) -> Result<(Name, Expr)> {
        let shape = "(defun name (parameter...) form...)";
        let [name, parameters, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
        let name = self.plain_name(*name, Role::Procedure)?;
        self.own_names.anywhere.insert(name.symbol);
        if self.data.spelling(parameters.value) != Some("fexpr") {
            return Ok((name, self.procedure(*parameters, forms, form.span)?.titled(name)));
        }
        self.note(Feature::keyword("fexpr", Level::Extension), parameters.span);
        let [parameters, forms @ ..] = forms else { return Err(form.malformed(shape)) };
        let procedure = self.procedure(*parameters, forms, form.span)?.titled(name);
        Ok((name, self.built_in("%fexpr", vec![procedure], form.span)))
    }

    /// The name in `(define name value)` or `(define (name parameter...) form...)`.
    pub(super) fn defined_name(&mut self, form: &Compound) -> Result<Name> {
        match (form.rest.first().and_then(|&first| self.heading(first)), &form.rest[..]) {
            (Some((name, _)), _) => self.plain_name(name, Role::Procedure),
            (None, &[name, value]) if self.head_keyword(value) == Some("lambda") => {
                self.plain_name(name, Role::Procedure)
            }
            (None, &[name, _]) => self.plain_name(name, Role::Variable),
            _ => Err(form.malformed("(define name value)").with_help("or `(define (name parameter...) form...)`")),
        }
    }

    /// The value in a `define` that has passed [`Self::defined_name`].
    pub(super) fn defined_value(&mut self, name: Name, form: &Compound) -> Result<Expr> {
        match self.heading(form.rest[0]) {
            Some((_, parameters)) => Ok(self.procedure(parameters, &form.rest[1..], form.span)?.titled(name)),
            None if name.role == Role::Procedure => {
                let lambda = self.split(form.rest[1])?;
                Ok(Lambda::titled(self.lambda_form(&lambda)?, name))
            }
            None => self.expr(form.rest[1]),
        }
    }
}

/// `defun`, `defvar` or `defparameter` inside another form.
pub(super) fn nested(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.note(Feature::NESTED_TOP_LEVEL_DEFINITIONS, form.span);
    let keyword = expander.head_keyword(form.whole).unwrap_or_default();
    Ok(expander.definition(keyword, form)?.1)
}

pub(super) fn stray_define(_: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Err(Error::syntax("a definition can stand only at the top level or directly in a body", form.span))
}
