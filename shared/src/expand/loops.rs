//! Loops.

use super::body::DeclaredBody;
use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Loop, LoopVariable, Name, Turns};
use crate::source::Span;

pub(super) fn do_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| stepping(this, form, Turns::BindAfresh))
}

pub(super) fn do_with_one_variable(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| stepping(this, form, Turns::ShareVariable))
}

fn stepping(expander: &mut Expander<'_>, form: &Compound, in_dialect: Turns) -> Result<Expr> {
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
        let turns = Loop { variables, until, result, body: this.turn(&[], &body)? };
        Ok(match this.policy.turns(in_dialect) {
            Turns::BindAfresh => Expr::new(Form::Do(Box::new(turns)), form.span),
            Turns::ShareVariable => sharing_variables(this, turns, form.span),
        })
    })
}

/// The same loop with its variables bound once around it, and assigned together at the end of each turn.
fn sharing_variables(expander: &mut Expander<'_>, Loop { variables, until, result, body }: Loop, span: Span) -> Expr {
    let (mut bindings, mut nexts, mut assignments) = (Vec::new(), Vec::new(), Vec::new());
    for LoopVariable { name, first, next } in variables {
        bindings.push((name, first));
        if !matches!(*next.form, Form::Reference(stays) if stays.span == name.span && stays.symbol == name.symbol) {
            let held = expander.temporary(&format!("next {}", nexts.len()));
            assignments.push(assignment(name, Expr::reference(held), next.span));
            nexts.push((held, next));
        }
    }
    let step = (!nexts.is_empty())
        .then(|| Expr::new(Form::Let { bindings: nexts, body: Expr::sequence(assignments, span) }, span));
    let turns = repeating(until, result, Expr::sequence([body].into_iter().chain(step).collect(), span), span);
    if bindings.is_empty() { turns } else { Expr::new(Form::Let { bindings, body: turns }, span) }
}

fn assignment(name: Name, value: Expr, span: Span) -> Expr {
    Expr::new(Form::Assign { name, value, creates: true }, span)
}

fn repeating(until: Expr, result: Expr, body: Expr, span: Span) -> Expr {
    Expr::new(Form::Do(Box::new(Loop { variables: Vec::new(), until, result, body })), span)
}

/// `(%until test result form...)`, in a derived form. It is no block.
pub(super) fn until(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, result, forms @ ..] = &form.rest[..] else { return Err(form.malformed("(%until test result form...)")) };
    let (test, body) = (expander.expr(*test)?, expander.plain_body(forms, form.span)?);
    Ok(repeating(test, expander.expr(*result)?, body, form.span))
}

pub(super) fn while_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [test, forms @ ..] = &form.rest[..] else { return Err(form.malformed("(while test form...)")) };
    let test = expander.expr(*test)?;
    let until = expander.built_in("not", vec![test], form.span);
    let body = expander.plain_body(forms, form.span)?;
    Ok(repeating(until, expander.falsity(form.span), body, form.span))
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
    Ok(Iteration { name, range, result, body: expander.turn(&[name], &body)? })
}

pub(super) fn dotimes(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| counting(this, form, Turns::BindAfresh))
}

pub(super) fn dotimes_with_one_variable(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| counting(this, form, Turns::ShareVariable))
}

fn counting(expander: &mut Expander<'_>, form: &Compound, in_dialect: Turns) -> Result<Expr> {
    let Iteration { name, range, result, body } = iteration(expander, form, "(dotimes (name count) form...)")?;
    let is_shared = expander.policy.turns(in_dialect) == Turns::ShareVariable;
    let (count, limit, span) =
        (if is_shared { name } else { expander.temporary("count") }, expander.temporary("limit"), range.span);
    let next = expander.built_in("1+", vec![Expr::reference(count)], span);
    let variables = vec![LoopVariable { name: count, first: Expr::constant(Value::ZERO, span), next }];
    let until = expander.built_in(">=", vec![Expr::reference(count), Expr::reference(limit)], span);
    if is_shared {
        return Ok(Expr::bind(
            limit,
            range,
            sharing_variables(expander, Loop { variables, until, result, body }, form.span),
            form.span,
        ));
    }
    let (result, body) = (
        with_last_value(name, Expr::reference(count), result),
        Expr::bind(name, Expr::reference(count), body, form.span),
    );
    Ok(Expr::bind(
        limit,
        range,
        Expr::new(Form::Do(Box::new(Loop { variables, until, result, body })), form.span),
        form.span,
    ))
}

pub(super) fn dolist(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.in_loop_block(form.span, |this| walking(this, form))
}

fn walking(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let Iteration { name, range, result, body } = iteration(expander, form, "(dolist (name list) form...)")?;
    let (rest, span) = (expander.temporary("rest"), range.span);
    let is_shared = expander.policy.turns(Turns::BindAfresh) == Turns::ShareVariable;
    let list = expander.temporary("list");
    let mut of_rest = |primitive: &str| expander.built_in(primitive, vec![Expr::reference(rest)], span);
    let (next, until, element) = (of_rest("cdr"), of_rest("null"), of_rest("car"));
    let looping = |first: Expr, body: Expr| {
        let (variables, result) =
            (vec![LoopVariable { name: rest, first, next }], with_last_value(name, nil(span), result));
        Expr::new(Form::Do(Box::new(Loop { variables, until, result, body })), form.span)
    };
    if !is_shared {
        return Ok(looping(range, Expr::bind(name, element, body, form.span)));
    }
    let turns = looping(Expr::reference(list), Expr::sequence(vec![assignment(name, element, span), body], form.span));
    Ok(Expr::bind(list, range, Expr::bind(name, nil(span), turns, form.span), form.span))
}

/// The result of an iteration sees the variable one last time, if it could look.
fn with_last_value(name: Name, value: Expr, result: Expr) -> Expr {
    let span = result.span;
    if matches!(*result.form, Form::Constant(_)) { result } else { Expr::bind(name, value, result, span) }
}

impl Expander<'_> {
    /// The body of a loop, in the scope of `names`.
    fn turn(&mut self, names: &[Name], body: &DeclaredBody<'_>) -> Result<Expr> {
        let forms = self.with_tags(body.forms, body.span)?;
        self.body(names, &DeclaredBody { specials: body.specials.clone(), forms: &forms, span: body.span })
    }

    /// The forms of a loop, inside a `tagbody` if there is a tag among them.
    pub(super) fn with_tags(&mut self, forms: &[Datum], span: Span) -> Result<Vec<Datum>> {
        let is_tag = |form: &Datum| {
            form.value.as_small().is_some() || (form.value.as_symbol().is_some() && !form.value.is_nil())
        };
        match self.data.dialect.loops_have_tags && forms.iter().any(is_tag) {
            true => Ok(vec![self.made("(tagbody $0)", &[forms], span)?]),
            false => Ok(forms.to_vec()),
        }
    }
}
