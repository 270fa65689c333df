//! Whether a top-level form prints its own value, which is then not worth showing again.

use super::Language;
use crate::data::Value;
use crate::forms::{Expr, Form, Name, Role};
use crate::library::Primitive;
use crate::store::Store;

/// Whether `form` is itself a call of a primitive that prints, given which primitive each operator means.
pub(crate) fn is_printing_call(form: &Expr, meaning: impl Fn(Name) -> Option<&'static Primitive>) -> bool {
    let Form::Call { operator, operands, .. } = &*form.form else { return false };
    let Form::Reference(name) = *operator.form else { return false };
    let first_is_true = operands.first().is_some_and(|first| match *first.form {
        Form::Constant(value) => value == Value::TRUE,
        Form::Reference(name) => Value::symbol(name.symbol) == Value::TRUE,
        _ => false,
    });
    meaning(name).is_some_and(|primitive| primitive.prints(first_is_true))
}

impl Language {
    /// The same, by what the operator means at the top level just now.
    pub fn is_printing_call(&self, form: &Expr, store: &Store) -> bool {
        is_printing_call(form, |name| {
            let cell = store.cells.find(self.namespaces.of(Role::Procedure), name.symbol)?;
            match store.cells.value(cell) {
                Value::UNASSIGNED => self.primitive(self.borrowed(store.data.symbols.spelling(name.symbol))?),
                value => Some(store.built_ins.describe(value)?.primitive),
            }
        })
    }
}
