//! Forms that bind something for as long as their body runs, or that put the body off.

use super::binding::LetEntry;
use super::exits::all_values;
use super::{Compound, Expander};
use crate::data::Datum;
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Lambda, Landing, Name, Parameters};
use crate::source::Span;

/// What is set, and its value.
type Setting = (Datum, Datum);

/// These take a continuation, though no such primitive is written.
pub(crate) const FORMS_THAT_REENTER: [&str; 3] = ["let/cc", "letcc", "guard"];

pub(super) fn let_cc(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name, forms @ ..] = &form.rest[..] else { return Err(form.malformed("(let/cc name form...)")) };
    let (body, continuation) = (expander.declarations(forms, form.span)?, expander.temporary("continuation"));
    let name = expander.binder(*name, &body.specials)?;
    let body = expander.behind_barrier(|this| this.body(&[name], &body))?;
    let receiver = hidden_lambda(vec![continuation], Expr::bind(name, Expr::reference(continuation), body, form.span));
    Ok(expander.built_in("call/cc", vec![receiver], form.span))
}

pub(super) fn parameterize(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(parameterize ((parameter value)...) form...)")?;
    let (mut held, span) = (Vec::new(), form.span);
    for (index, (parameter, value)) in entries.into_iter().enumerate() {
        let names = [format!("parameter {index}"), format!("value {index}")].map(|name| expander.temporary(&name));
        let operands = vec![expander.expr(parameter)?];
        held.push((names[0], expander.built_in("%itself", operands, parameter.span)));
        let operands = vec![Expr::reference(names[0]), expander.expr(value)?];
        let converted = vec![expander.built_in("%converted", operands, parameter.span)];
        held.push((names[1], expander.built_in("%itself", converted, span)));
    }
    let mut body = expander.body_in_extent(forms, span)?;
    for both in held.rchunks(2) {
        let operands = vec![Expr::reference(both[0].0), Expr::reference(both[1].0), hidden_lambda(Vec::new(), body)];
        body = expander.built_in("%with-parameter", operands, span);
    }
    Ok(held.into_iter().rfold(body, |body, (name, value)| Expr::bind(name, value, body, span)))
}

pub(super) fn progv(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [symbols, values, forms @ ..] = &form.rest[..] else {
        return Err(form.malformed("(progv symbols values form...)"));
    };
    let mut operands = Vec::new();
    for &list in [symbols, values] {
        let list = vec![expander.expr(list)?];
        operands.push(expander.built_in("%itself", list, form.span));
    }
    operands.push(hidden_lambda(Vec::new(), expander.body_in_extent(forms, form.span)?));
    Ok(expander.built_in("%progv", operands, form.span))
}

/// Each variable changes places with a hidden one, at every entry and at every exit.
pub(super) fn fluid_let(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(fluid-let ((name value)...) form...)")?;
    let (mut bindings, mut pairs, span) = (Vec::new(), Vec::new(), form.span);
    for (index, (name, value)) in entries.into_iter().enumerate() {
        let other = expander.temporary(&format!("other {index}"));
        pairs.push((expander.variable_name(name)?, other));
        bindings.push((other, expander.expr(value)?));
    }
    let held = expander.temporary("held");
    let exchanges = || {
        let assign = |name: Name, from: Name| {
            Expr::new(Form::Assign { name, value: Expr::reference(from), creates: true }, name.span)
        };
        let exchanges = pairs.iter().map(|&(name, other)| {
            Expr::bind(
                held,
                Expr::reference(name),
                Expr::sequence(vec![assign(name, other), assign(other, held)], span),
                span,
            )
        });
        Expr::sequence(exchanges.collect(), span)
    };
    let body = expander.behind_barrier(|this| this.plain_body(forms, span))?;
    let steps = vec![exchanges(), expander.with_cleanup(Landing::Wind, body, exchanges(), span)];
    Ok(Expr::new(Form::Let { bindings, body: Expr::sequence(steps, span) }, span))
}

pub(super) fn delay(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [later] = form.rest[..] else { return Err(form.malformed("(delay form)")) };
    expander.promise("%delay", later, form.span)
}

pub(super) fn delay_force(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [later] = form.rest[..] else { return Err(form.malformed("(delay-force form)")) };
    expander.promise("%delay-force", later, form.span)
}

pub(super) fn cons_stream(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [first, rest] = form.rest[..] else { return Err(form.malformed("(cons-stream first rest)")) };
    let operands = vec![expander.expr(first)?, expander.promise("%delay", rest, form.span)?];
    Ok(expander.built_in("cons", operands, form.span))
}

/// A procedure that no program can notice. It is called only where it is made, so every discipline agrees on it.
fn hidden_lambda(required: Vec<Name>, body: Expr) -> Expr {
    let (parameters, span) = (Parameters { required, ..Parameters::default() }, body.span);
    Lambda { title: None, own_name: None, parameters, body, open: false, hidden: true, span }.into_expr()
}

impl Expander<'_> {
    /// A promise keeps what a `lambda` would, as in SICP.
    fn promise(&mut self, maker: &str, later: Datum, span: Span) -> Result<Expr> {
        let work = self.procedure_of(&[], None, &[later], span)?.into_expr();
        Ok(self.built_in(maker, vec![work], span))
    }

    /// A body whose value is computed there and then, even by a lazy interpreter.
    fn body_in_extent(&mut self, forms: &[Datum], span: Span) -> Result<Expr> {
        let body = self.behind_barrier(|this| this.plain_body(forms, span))?;
        Ok(self.built_in("%go-on", vec![all_values(body)], span))
    }

    /// The entries of `(keyword ((what value)...) form...)`, and its forms.
    pub(super) fn settings<'f>(&mut self, form: &'f Compound, shape: &str) -> Result<(Vec<Setting>, &'f [Datum])> {
        let [entries, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
        let entries = self.bindings(*entries)?.into_iter().map(|LetEntry { name, value }| {
            value.map(|value| (name, value)).ok_or_else(|| Error::syntax("a value must follow this", name.span))
        });
        Ok((entries.collect::<Result<_>>()?, forms))
    }
}
