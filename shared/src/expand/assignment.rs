//! Assignment, to variables and to the other places that `setf` knows.

use super::places::Assignable;
use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::dialect::Faults;
use crate::error::Result;
use crate::forms::{Expr, Form, Role};

pub(super) fn dynamic(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(Expr::new(Form::Reference(expander.variable_name(form.whole)?), form.span))
}

pub(super) fn setq(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    in_pairs(form, "(setq name value...)", |name, value| {
        let name = expander.variable_name(name)?;
        Ok(Expr::new(Form::Assign { name, value: expander.expr(value)?, creates: true }, form.span))
    })
}

pub(super) fn csetq(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name, value] = form.rest[..] else { return Err(form.malformed("(csetq name value)")) };
    let name = expander.plain_name(name, Role::Constant)?;
    let name = expander.used_name(name.symbol, name.role, name.span);
    Ok(Expr::new(Form::Assign { name, value: expander.expr(value)?, creates: true }, form.span))
}

pub(super) fn set(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name, value] = form.rest[..] else { return Err(form.malformed("(set! name value)")) };
    let name = expander.variable_name(name)?;
    let assign = Expr::new(Form::Assign { name, value: expander.expr(value)?, creates: false }, form.span);
    Ok(Expr::sequence(vec![assign, Expr::constant(Value::VOID, form.span)], form.span))
}

pub(super) fn setf(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    in_pairs(form, "(setf place value...)", |place, value| {
        if expander.head_spelling(place) == Some("values") && expander.data.dialect.checked_ahead != Faults::All {
            let places = expander.split(place)?.rest;
            let each = expander.made("(%setf-values ($0) $1)", &[&places, &[value]], form.span)?;
            return expander.expr(each);
        }
        expander.with_target(place, |this, target| {
            let value = this.expr(value)?;
            Ok(this.write(target, value, form.span))
        })
    })
}

fn in_pairs(form: &Compound, shape: &str, mut assign: impl FnMut(Datum, Datum) -> Result<Expr>) -> Result<Expr> {
    let (pairs, []) = form.rest.as_chunks::<2>() else { return Err(form.malformed(shape)) };
    let steps = pairs.iter().map(|&[place, value]| assign(place, value)).collect::<Result<_>>()?;
    Ok(Expr::sequence(steps, form.span))
}

pub(super) fn incf(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    change_by(expander, form, "+", "(incf place amount)")
}

pub(super) fn decf(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    change_by(expander, form, "-", "(decf place amount)")
}

fn change_by(expander: &mut Expander<'_>, form: &Compound, operation: &str, shape: &str) -> Result<Expr> {
    let ([place] | [place, _]) = form.rest[..] else { return Err(form.malformed(shape)) };
    expander.with_target(place, |this, target| {
        let amount = form.rest.get(1).map_or(Ok(Expr::constant(Value::count(1), form.span)), |&by| this.expr(by))?;
        let operands = vec![this.read(target, place.span), amount];
        let changed = this.built_in(operation, operands, form.span);
        Ok(this.write(target, changed, form.span))
    })
}

pub(super) fn push(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [item, place] = form.rest[..] else { return Err(form.malformed("(push item place)")) };
    let (item, span) = (expander.expr(item)?, form.span);
    let Some(place) = expander.expanded(place)? else { return Ok(item) };
    if expander.is_variable(place) {
        let name = expander.variable_name(place)?;
        let longer = expander.built_in("cons", vec![item, Expr::reference(name)], span);
        return Ok(expander.write(&Assignable::Variable(name), longer, span));
    }
    // The old value goes into a variable first: a lazy `cons` would otherwise read the place after it had changed.
    let (new, old) = (expander.temporary("item"), expander.temporary("old"));
    let pushed = expander.with_target(place, |this, target| {
        let longer = this.built_in("cons", vec![Expr::reference(new), Expr::reference(old)], span);
        Ok(Expr::bind(old, this.read(target, place.span), this.write(target, longer, span), span))
    })?;
    Ok(Expr::bind(new, item, pushed, span))
}

pub(super) fn pop(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [place] = form.rest[..] else { return Err(form.malformed("(pop place)")) };
    let (old, span) = (expander.temporary("old"), form.span);
    expander.with_target(place, |this, target| {
        let rest = this.built_in("cdr", vec![Expr::reference(old)], span);
        let steps = vec![this.write(target, rest, span), this.built_in("car", vec![Expr::reference(old)], span)];
        Ok(Expr::bind(old, this.read(target, place.span), Expr::sequence(steps, span), span))
    })
}
