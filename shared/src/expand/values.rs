//! Forms that take all the values of an expression.

use super::body::DeclaredBody;
use super::exits::all_values;
use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::Result;
use crate::forms::{Expr, Form};
use crate::source::Span;

/// What is done about too few values or too many.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mismatch {
    Fail,
    /// As in Common Lisp: missing ones are `nil`, and extra ones are dropped.
    Forgive,
}

pub(super) fn multiple_value_list(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [producer] = form.rest[..] else { return Err(form.malformed("(multiple-value-list form)")) };
    let packed = all_values(expander.expr(producer)?);
    Ok(expander.built_in("%unpack", vec![packed], form.span))
}

pub(super) fn multiple_value_bind(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    one_producer(expander, form, "(multiple-value-bind (name...) form form...)", Mismatch::Forgive)
}

pub(super) fn receive(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    one_producer(expander, form, "(receive (name...) form form...)", Mismatch::Fail)
}

fn one_producer(expander: &mut Expander<'_>, form: &Compound, shape: &str, mismatch: Mismatch) -> Result<Expr> {
    let [names, producer, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
    let body = expander.declarations(forms, form.span)?;
    expander.bind_values(&[(*names, *producer)], &[], &body, mismatch, form.span)
}

pub(super) fn let_values(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(let-values (((name...) form)...) form...)")?;
    let body = expander.declarations(forms, form.span)?;
    expander.bind_values(&entries, &[], &body, Mismatch::Fail, form.span)
}

pub(super) fn let_star_values(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(let*-values (((name...) form)...) form...)")?;
    let (body, (first, later)) = (expander.declarations(forms, form.span)?, entries.split_at(entries.len().min(1)));
    expander.bind_values(first, later, &body, Mismatch::Fail, form.span)
}

impl Expander<'_> {
    /// Binds the names of all the `entries` in one frame, and then those of each `later` one in a frame of its own.
    fn bind_values(
        &mut self,
        entries: &[(Datum, Datum)],
        later: &[(Datum, Datum)],
        body: &DeclaredBody<'_>,
        mismatch: Mismatch,
        span: Span,
    ) -> Result<Expr> {
        let (mut lists, mut bindings) = (Vec::new(), Vec::new());
        for (index, &(names, producer)) in entries.iter().enumerate() {
            let (list, (required, rest)) = (self.temporary(&format!("values {index}")), self.elements(names)?);
            let mut operands = vec![all_values(self.expr(producer)?)];
            let unpacked = if mismatch == Mismatch::Fail {
                let shape = [Value::count(required.len()), Value::truth(!rest.value.is_nil())];
                operands.extend(shape.map(|part| Expr::constant(part, span)));
                self.built_in("%unpack-some", operands, names.span)
            } else {
                self.built_in("%unpack", operands, names.span)
            };
            lists.push((list, unpacked));
            let selected =
                required.iter().map(|&name| (name, "nth")).chain((!rest.value.is_nil()).then_some((rest, "%drop")));
            for (position, (name, selector)) in selected.enumerate() {
                let operands = vec![Expr::constant(Value::count(position), span), Expr::reference(list)];
                bindings.push((self.binder(name, &body.specials)?, self.built_in(selector, operands, name.span)));
            }
        }
        let names: Vec<_> = bindings.iter().map(|(name, _)| *name).collect();
        self.check_distinct(&names)?;
        let inner = match later.split_first() {
            Some((next, later)) => self.with_names(&names, |this| {
                this.nested(span, |this| this.bind_values(&[*next], later, body, mismatch, span))
            })?,
            None => self.body(&names, body)?,
        };
        let frame = Expr::new(Form::Let { bindings, body: inner }, span);
        Ok(lists.into_iter().rfold(frame, |inner, (list, value)| Expr::bind(list, value, inner, span)))
    }
}
