//! `define-record-type`. Its type is an object, which is new each time.

use super::number;
use crate::data::Datum;
use crate::error::{Error, Result};
use crate::expand::{Compound, Expander};

pub(super) fn define_record_type(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let shape = "(define-record-type name (constructor field...) predicate (field accessor modifier)...)";
    let [name, constructor, predicate, written @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
    let (name, span) = ([expander.heading(*name).map_or(*name, |(name, _)| name)], form.span);
    let (mut fields, mut definitions) = (Vec::new(), Vec::new());
    for (index, &field) in written.iter().enumerate() {
        let parts = if field.value.is_pair() { expander.list(field, "a field")? } else { vec![field] };
        fields.push(parts[0]);
        for (&procedure, template) in
            parts[1..].iter().zip(["(define $0 (%accessor $1 $2))", "(define $0 (%modifier $1 $2))"])
        {
            definitions.push(expander.made(template, &[&[procedure], &name, &number(index, span)], field.span)?);
        }
    }
    if expander.data.is_symbol(predicate.value) {
        definitions.push(expander.made("(define $0 (%predicate $1))", &[&[*predicate], &name], predicate.span)?);
    }
    if constructor.value != expander.data.falsity {
        let Compound { head, rest: given, .. } = match constructor.value.is_pair() {
            true => expander.split(*constructor)?,
            false => Compound { head: *constructor, rest: fields.clone(), whole: *constructor, span },
        };
        if let Some(stray) = given.iter().find(|given| fields.iter().all(|field| field.value != given.value)) {
            return Err(Error::syntax("the record has no field of this name", stray.span));
        }
        let parameters: Vec<Datum> = given.iter().map(|_| expander.fresh(span)).collect();
        let value_of =
            |field: &Datum| given.iter().position(|given| given.value == field.value).map(|index| parameters[index]);
        let values: Vec<Datum> = fields
            .iter()
            .map(|field| value_of(field).unwrap_or(Datum { value: expander.data.falsity, span }))
            .collect();
        let template = "(define $0 (let ((type $1)) (%lambda $0 ($2) (%make-record type $3))))";
        definitions.push(expander.made(template, &[&[head], &name, &parameters, &values], constructor.span)?);
    }
    expander.made(
        "(begin (define $0 (%record-type '$0 '($1))) $2 (%defined $0))",
        &[&name, &fields, &definitions],
        span,
    )
}
