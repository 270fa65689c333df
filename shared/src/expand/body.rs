//! Bodies: declarations, documentation, inner definitions, and forms in sequence.

use rustc_hash::FxHashSet;

use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Expr, Form, Name, Role};
use crate::source::Span;

/// A body whose declarations have been read. The form that owns it needs them before it binds anything.
pub(super) struct DeclaredBody<'d> {
    pub specials: Vec<Symbol>,
    pub forms: &'d [Datum],
    span: Span,
}

impl Expander<'_> {
    pub(super) fn declarations<'d>(&mut self, mut forms: &'d [Datum], span: Span) -> Result<DeclaredBody<'d>> {
        let mut specials = Vec::new();
        while let [first, rest @ ..] = forms {
            if self.head_keyword(*first) == Some("declare") {
                self.note(Feature::keyword("declare", Level::Base), first.span);
                let specifiers = self.split(*first)?.rest;
                specials.extend(self.special_names(&specifiers)?.iter().map(|name| name.symbol));
            } else if rest.is_empty() || self.data.heap.as_text(first.value).is_none() {
                break;
            }
            forms = rest;
        }
        Ok(DeclaredBody { specials, forms, span })
    }

    fn special_names(&mut self, specifiers: &[Datum]) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        for &specifier in specifiers {
            if self.head_spelling(specifier) == Some("special") {
                for name in self.split(specifier)?.rest {
                    names.push(self.plain_name(name, Role::Variable)?);
                }
            }
        }
        Ok(names)
    }

    /// A body whose form binds nothing.
    pub(super) fn plain_body(&mut self, forms: &[Datum], span: Span) -> Result<Expr> {
        let body = self.declarations(forms, span)?;
        self.body(&[], &body)
    }

    /// A body, in the scope of `names`.
    pub(super) fn body(&mut self, names: &[Name], body: &DeclaredBody<'_>) -> Result<Expr> {
        self.with_names(names, |this| this.with_specials(&body.specials, |this| this.forms_and_definitions(body)))
    }

    fn forms_and_definitions(&mut self, body: &DeclaredBody<'_>) -> Result<Expr> {
        let is_definition: Vec<bool> =
            body.forms.iter().map(|&form| matches!(self.head_keyword(form), Some("define" | "def"))).collect();
        let mut names = Vec::new();
        for (&form, _) in body.forms.iter().zip(&is_definition).filter(|(_, is_definition)| **is_definition) {
            self.note(Feature::INNER_DEFINITIONS, form.span);
            let form = self.split(form)?;
            names.push(Name { declared_special: false, ..self.defined_name(&form)? });
        }
        if names.is_empty() {
            return Ok(Expr::sequence(self.exprs(body.forms)?, body.span));
        }

        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert((name.symbol, name.role)));
        let mut steps = self.with_names(&names, |this| {
            let steps = body.forms.iter().zip(&is_definition).map(|(&form, &is_definition)| match is_definition {
                true => this.nested(form.span, |this| this.inner_definition(form)),
                false => this.expr(form),
            });
            steps.collect::<Result<Vec<Expr>>>()
        })?;
        if is_definition.last() == Some(&true) {
            steps.push(Expr::constant(Value::VOID, body.span));
        }
        Ok(Expr::new(Form::Letrec { names, body: Expr::sequence(steps, body.span) }, body.span))
    }

    fn inner_definition(&mut self, datum: Datum) -> Result<Expr> {
        let form = self.split(datum)?;
        let name = self.defined_name(&form)?;
        Ok(Expr::new(Form::Initialise { name, value: self.defined_value(name, &form)? }, form.span))
    }
}

pub(super) fn progn(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.plain_body(&form.rest, form.span)
}

pub(super) fn prog1(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [first, rest @ ..] = &form.rest[..] else { return Err(form.malformed("(prog1 first form...)")) };
    let (result, first) = (expander.temporary("result"), expander.expr(*first)?);
    let mut steps = expander.exprs(rest)?;
    steps.push(Expr::reference(result));
    Ok(Expr::bind(result, first, Expr::sequence(steps, form.span), form.span))
}

pub(super) fn the(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [_type, value] = form.rest[..] else { return Err(form.malformed("(the type form)")) };
    expander.expr(value)
}

/// MacLisp wrote its proclamations this way.
pub(super) fn stray_declaration(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    if expander.nesting == 1 {
        proclaim(expander, form)
    } else if expander.special_names(&form.rest)?.is_empty() {
        Ok(nil(form.span))
    } else {
        Err(Error::syntax("a declaration of special names must come first in its body", form.span))
    }
}

pub(super) fn proclaim(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let mut specifiers = Vec::new();
    for &written in &form.rest {
        match expander.head_keyword(written) {
            Some("quote") => specifiers.extend(expander.split(written)?.rest),
            _ => specifiers.push(written),
        }
    }
    Ok(Expr::new(Form::Proclaim { names: expander.special_names(&specifiers)?, then: nil(form.span) }, form.span))
}
