//! Forms that choose.

use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::forms::{Clause, Expr, Form};
use crate::source::Span;

pub(super) fn cond(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    clauses(expander, &form.rest, None, form.span)
}

/// The clauses of a `cond` or a `guard`.
pub(super) fn clauses(
    expander: &mut Expander<'_>,
    written: &[Datum],
    otherwise: Option<Expr>,
    span: Span,
) -> Result<Expr> {
    let mut clauses = Vec::new();
    for (index, &clause) in written.iter().enumerate() {
        let parts = clause_parts(expander, clause, "(test form...)")?;
        let test = match expander.is_word(parts.head, "else") {
            true => Expr::constant(Value::TRUE, parts.head.span),
            false => expander.expr(parts.head)?,
        };
        if parts.rest.first().is_some_and(|&first| expander.is_word(first, "=>")) {
            let tested = expander.temporary("tested");
            let call = arrow(expander, &parts, Expr::reference(tested))?;
            let rest = expander.nested(span, |this| self::clauses(this, &written[index + 1..], otherwise, span))?;
            let otherwise = Some(Expr::bind(tested, test, choice(Expr::reference(tested), call, rest, span), span));
            return Ok(Expr::new(Form::Cond { clauses, otherwise }, span));
        }
        let body = (!parts.rest.is_empty()).then(|| expander.plain_body(&parts.rest, clause.span)).transpose()?;
        clauses.push(Clause { test, body });
    }
    Ok(Expr::new(Form::Cond { clauses, otherwise }, span))
}

/// The call in `(test => procedure)`.
fn arrow(expander: &mut Expander<'_>, clause: &Compound, value: Expr) -> Result<Expr> {
    let [_, receiver] = clause.rest[..] else { return Err(clause.malformed("(test => procedure)")) };
    let operator = expander.operator(&Compound { head: receiver, rest: Vec::new(), ..*clause })?;
    Ok(Expr::new(Form::Call { operator, operands: vec![value], written: Value::NIL }, clause.span))
}

fn clause_parts(expander: &mut Expander<'_>, clause: Datum, shape: &str) -> Result<Compound> {
    if !clause.value.is_pair() {
        return Err(Error::syntax(format!("a clause should look like `{shape}`"), clause.span));
    }
    expander.split(clause)
}

pub(super) fn if_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    match form.rest[..] {
        [test, then] => {
            Ok(choice(expander.expr(test)?, expander.expr(then)?, expander.no_result(form.span), form.span))
        }
        [test, then, otherwise] => {
            Ok(choice(expander.expr(test)?, expander.expr(then)?, expander.expr(otherwise)?, form.span))
        }
        [_, _, _, third, ..] => Err(Error::syntax("`if` cannot have a third branch", third.span)
            .with_help("a `cond` clause can hold several forms")),
        _ => Err(form.malformed("(if test then else)")),
    }
}

/// As in Emacs, all that follows the first branch is the second.
pub(super) fn if_with_several(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, then, otherwise @ ..] = &form.rest[..] else { return Err(form.malformed("(if test then else...)")) };
    let (test, then) = (expander.expr(*test)?, expander.expr(*then)?);
    Ok(choice(test, then, Expr::sequence(expander.exprs(otherwise)?, form.span), form.span))
}

pub(super) fn and(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    if form.rest.is_empty() {
        return Ok(Expr::constant(Value::TRUE, form.span));
    }
    Ok(Expr::new(Form::And(expander.exprs(&form.rest)?), form.span))
}

pub(super) fn or(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let mut tests = expander.exprs(&form.rest)?;
    let otherwise = tests.pop().or_else(|| Some(expander.falsity(form.span)));
    let clauses = tests.into_iter().map(|test| Clause { test, body: None }).collect();
    Ok(Expr::new(Form::Cond { clauses, otherwise }, form.span))
}

pub(super) fn when(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, body @ ..] = &form.rest[..] else { return Err(form.malformed("(when test form...)")) };
    Ok(choice(expander.expr(*test)?, expander.plain_body(body, form.span)?, expander.no_result(form.span), form.span))
}

pub(super) fn unless(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, body @ ..] = &form.rest[..] else { return Err(form.malformed("(unless test form...)")) };
    Ok(choice(expander.expr(*test)?, expander.no_result(form.span), expander.plain_body(body, form.span)?, form.span))
}

pub(super) fn case(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [key, written @ ..] = &form.rest[..] else { return Err(form.malformed("(case key ((datum...) form...)...)")) };
    let (key_name, key) = (expander.temporary("key"), expander.expr(*key)?);
    let mut clauses = Vec::new();
    for &clause in written {
        let parts = clause_parts(expander, clause, "((datum...) form...)")?;
        let Compound { head, span, .. } = parts;
        let candidates = match expander.data.spelling(head.value) {
            Some("else" | "otherwise") => None,
            _ if head.value == Value::TRUE => None,
            _ if head.value.is_pair() || head.value.is_nil() => Some(expander.list(head, "the data of a clause")?),
            _ => Some(vec![head]),
        };
        let test = candidates.map_or(Expr::constant(Value::TRUE, head.span), |candidates| {
            let matches = candidates.into_iter().map(|candidate| {
                let operands = vec![Expr::reference(key_name), expander.quotation(candidate)];
                Clause { test: expander.built_in("eq", operands, candidate.span), body: None }
            });
            Expr::new(Form::Cond { clauses: matches.collect(), otherwise: Some(expander.falsity(span)) }, head.span)
        });
        let body = match parts.rest.first() {
            Some(&first) if expander.is_word(first, "=>") => arrow(expander, &parts, Expr::reference(key_name))?,
            _ => expander.plain_body(&parts.rest, span)?,
        };
        clauses.push(Clause { test, body: Some(body) });
    }
    let body = Expr::new(Form::Cond { clauses, otherwise: Some(expander.no_result(form.span)) }, form.span);
    Ok(Expr::bind(key_name, key, body, form.span))
}

pub(super) fn choice(test: Expr, then: Expr, otherwise: Expr, span: Span) -> Expr {
    Expr::new(Form::Cond { clauses: vec![Clause { test, body: Some(then) }], otherwise: Some(otherwise) }, span)
}

pub(super) fn nil(span: Span) -> Expr {
    Expr::constant(Value::NIL, span)
}

impl Expander<'_> {
    pub(super) fn falsity(&self, span: Span) -> Expr {
        Expr::constant(self.data.falsity, span)
    }

    pub(super) fn no_result(&self, span: Span) -> Expr {
        Expr::constant(self.data.no_result(), span)
    }
}
