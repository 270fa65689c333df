//! Loops.

use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::Value;
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Loop, LoopVariable, Name};

pub(super) fn do_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| stepping(this, form))
}

fn stepping(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let shape = "(do ((name first next)...) (test result...) form...)";
    let [variables, ending, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
    let ending = expander.split(*ending).map_err(|_| form.malformed(shape))?;
    let body = expander.declarations(forms, form.span)?;

    let (mut names, mut firsts, mut nexts) = (Vec::new(), Vec::new(), Vec::new());
    for variable in expander.list(*variables, "the variables of a `do`")? {
        let parts = if variable.value.is_pair() { expander.list(variable, "a variable")? } else { vec![variable] };
        if let Some(extra) = parts.get(3) {
            return Err(Error::syntax("a variable of a `do` should look like `(name first next)`", extra.span));
        }
        names.push(expander.binder(parts[0], &body.specials)?);
        firsts.push(parts.get(1).map_or(Ok(nil(variable.span)), |&first| expander.expr(first))?);
        nexts.push(parts.get(2).copied());
    }
    expander.check_distinct(&names)?;

    expander.with_names(&names, |this| {
        let mut variables = Vec::new();
        for ((&name, first), next) in names.iter().zip(firsts).zip(nexts) {
            let next = next.map_or(Ok(Expr::reference(name)), |next| this.expr(next))?;
            variables.push(LoopVariable { name, first, next });
        }
        let (until, result) = (this.expr(ending.head)?, this.plain_body(&ending.rest, ending.span)?);
        Ok(Expr::new(Form::Do(Box::new(Loop { variables, until, result, body: this.body(&[], &body)? })), form.span))
    })
}

pub(super) fn while_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, forms @ ..] = &form.rest[..] else { return Err(form.malformed("(while test form...)")) };
    let test = expander.expr(*test)?;
    let until = expander.built_in("not", vec![test], form.span);
    let body = expander.plain_body(forms, form.span)?;
    Ok(Expr::new(
        Form::Do(Box::new(Loop { variables: Vec::new(), until, result: expander.falsity(form.span), body })),
        form.span,
    ))
}

/// What `dotimes` and `dolist` have in common: `(keyword (name range result) form...)`.
struct Iteration {
    name: Name,
    range: Expr,
    result: Expr,
    body: Expr,
}

fn iteration(expander: &mut Expander<'_>, form: &Compound, shape: &str) -> Result<Iteration> {
    let [heading, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
    let heading = expander.split(*heading).map_err(|_| form.malformed(shape))?;
    let ([range] | [range, _]) = heading.rest[..] else { return Err(form.malformed(shape)) };
    let body = expander.declarations(forms, form.span)?;
    let (name, range) = (expander.binder(heading.head, &body.specials)?, expander.expr(range)?);
    let result = expander.with_names(&[name], |this| this.plain_body(&heading.rest[1..], heading.span))?;
    Ok(Iteration { name, range, result, body: expander.body(&[name], &body)? })
}

pub(super) fn dotimes(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| counting(this, form))
}

fn counting(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let Iteration { name, range, result, body } = iteration(expander, form, "(dotimes (name count) form...)")?;
    let (count, limit, span) = (expander.temporary("count"), expander.temporary("limit"), range.span);
    let next = expander.built_in("1+", vec![Expr::reference(count)], span);
    let turns = Loop {
        variables: vec![LoopVariable { name: count, first: Expr::constant(Value::ZERO, span), next }],
        until: expander.built_in(">=", vec![Expr::reference(count), Expr::reference(limit)], span),
        result: with_last_value(name, Expr::reference(count), result),
        body: Expr::bind(name, Expr::reference(count), body, form.span),
    };
    Ok(Expr::bind(limit, range, Expr::new(Form::Do(Box::new(turns)), form.span), form.span))
}

pub(super) fn dolist(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| walking(this, form))
}

fn walking(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let Iteration { name, range, result, body } = iteration(expander, form, "(dolist (name list) form...)")?;
    let (rest, span) = (expander.temporary("rest"), range.span);
    let mut of_rest = |primitive: &str| expander.built_in(primitive, vec![Expr::reference(rest)], span);
    let turns = Loop {
        variables: vec![LoopVariable { name: rest, first: range, next: of_rest("cdr") }],
        until: of_rest("null"),
        result: with_last_value(name, nil(span), result),
        body: Expr::bind(name, of_rest("car"), body, form.span),
    };
    Ok(Expr::new(Form::Do(Box::new(turns)), form.span))
}

/// The result of an iteration sees the variable one last time, if it could look.
fn with_last_value(name: Name, value: Expr, result: Expr) -> Expr {
    let span = result.span;
    if matches!(*result.form, Form::Constant(_)) { result } else { Expr::bind(name, value, result, span) }
}
