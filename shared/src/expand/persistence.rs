//! `persist` and `persistent`.

use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::Result;
use crate::forms::Expr;

pub(crate) const FORMS_THAT_PERSIST: [&str; 2] = ["persist", "persistent"];

pub(super) fn persist(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name, value] = form.rest[..] else { return Err(form.malformed("(persist name value)")) };
    let operands = vec![name_of_value(expander, name)?, expander.expr(value)?];
    Ok(expander.built_in("%persist", operands, form.span))
}

pub(super) fn persistent(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name] = form.rest[..] else { return Err(form.malformed("(persistent name)")) };
    let operands = vec![name_of_value(expander, name)?];
    Ok(expander.built_in("%persistent", operands, form.span))
}

/// As in a definition, a bare name stands for itself. A local variable, or any other expression, is evaluated.
fn name_of_value(expander: &mut Expander<'_>, name: Datum) -> Result<Expr> {
    match name.value.as_symbol().filter(|&symbol| !expander.bound.binds(expander.resolve(symbol))) {
        Some(symbol) => Ok(Expr::constant(Value::symbol(expander.data.symbols.original(symbol)), name.span)),
        None => expander.expr(name),
    }
}
