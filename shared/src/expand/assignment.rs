//! Assignment, to variables and to the other places that `setf` knows.

use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Name, Role, selector_path};
use crate::source::Span;

/// Something that can be read and written.
#[derive(Clone, Copy)]
enum Assignable {
    Variable(Name),
    /// Part of the object in the variable `owner`, with the primitives that read and write it.
    Part {
        owner: Name,
        reader: &'static str,
        writer: &'static str,
    },
}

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
        return Ok(expander.write(Assignable::Variable(name), longer, span));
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

impl Expander<'_> {
    fn is_variable(&self, place: Datum) -> bool {
        !place.value.is_pair() || self.head_spelling(place) == Some("dynamic")
    }

    /// Evaluates the inside of `place` once, around what `change` does with it.
    fn with_target(
        &mut self,
        place: Datum,
        change: impl FnOnce(&mut Self, Assignable) -> Result<Expr>,
    ) -> Result<Expr> {
        let Some(place) = self.expanded(place)? else { return Ok(Expr::constant(Value::NIL, place.span)) };
        if self.is_variable(place) {
            let name = self.variable_name(place)?;
            return change(self, Assignable::Variable(name));
        }
        let unknown =
            || Error::syntax("a place is a variable, or a call of `car`, `cdr` or `symbol-value`", place.span);
        let form = self.split(place)?;
        let (Some(accessor), &[inside]) = (self.data.spelling(form.head.value), &form.rest[..]) else {
            return Err(unknown());
        };
        let (reader, writer, approach) = match selector_path(accessor).map(|path| path.split_at(1)) {
            Some(("a", approach)) => ("car", "rplaca", approach),
            Some((_, approach)) => ("cdr", "rplacd", approach),
            None if accessor == "symbol-value" => ("symbol-value", "set", ""),
            None => return Err(unknown()),
        };
        let mut object = self.nested(place.span, |this| this.expr(inside))?;
        if !approach.is_empty() {
            object = self.built_in(&format!("c{approach}r"), vec![object], place.span);
        }
        let owner = self.temporary("owner");
        Ok(Expr::bind(owner, object, change(self, Assignable::Part { owner, reader, writer })?, place.span))
    }

    fn read(&mut self, target: Assignable, span: Span) -> Expr {
        match target {
            Assignable::Variable(name) => Expr::reference(name),
            Assignable::Part { owner, reader, .. } => self.built_in(reader, vec![Expr::reference(owner)], span),
        }
    }

    /// Writes `value`, and gives it.
    fn write(&mut self, target: Assignable, value: Expr, span: Span) -> Expr {
        match target {
            Assignable::Variable(name) => Expr::new(Form::Assign { name, value, creates: true }, span),
            Assignable::Part { owner, writer, .. } => {
                let new = self.temporary("new");
                let store = self.built_in(writer, vec![Expr::reference(owner), Expr::reference(new)], span);
                Expr::bind(new, value, Expr::sequence(vec![store, Expr::reference(new)], span), span)
            }
        }
    }
}
