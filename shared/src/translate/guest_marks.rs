//! Marking the core forms for a definition with where they are written, so that its run can be watched.

use super::guest::Writer;
use crate::data::Value;
use crate::forms::{Expr, Form, Name, Role};
use crate::instructions::{Expression, FrameKind};
use crate::store::{CoreKind, CoreMark};

impl Writer<'_> {
    pub(super) fn mark(&mut self, form: Value, change: impl FnOnce(&mut CoreMark)) -> Value {
        if let Some(marks) = self.marks.as_mut().filter(|_| form.is_pair()) {
            change(marks.entry(form).or_default());
        }
        form
    }

    pub(super) fn used_as(&mut self, what: Expression, expr: &Expr) -> Value {
        let form = self.expr(expr);
        let is_constant = matches!(*expr.form, Form::Constant(_) | Form::Lambda(_));
        self.mark(form, |mark| mark.used_as = Some(what).filter(|_| !is_constant))
    }

    /// Notes that `form` has these `names` directly in it.
    pub(super) fn with_names(&mut self, form: Value, names: impl IntoIterator<Item = (Value, Name)>) -> Value {
        self.mark(form, |mark| mark.variables.extend(names))
    }

    /// A symbol has no identity, so a reference is put in a form of its own where no definition should mind that.
    pub(super) fn reference(&mut self, name: Name) -> Value {
        let variable = self.name(name);
        if self.marks.is_none() {
            return variable;
        }
        let form = self.form("progn", &[variable]);
        self.mark(form, |mark| {
            (mark.used_as, mark.name) = (name.hidden.then_some(Expression::Part), Some((name.symbol, name.role)))
        });
        self.with_names(form, [(variable, name)])
    }

    /// An operator or an operand, which must be seen to be a variable if it is one.
    pub(super) fn bare(&mut self, what: Expression, expr: &Expr, names: &mut Vec<(Value, Name)>) -> Value {
        let Form::Reference(name) = *expr.form else { return self.used_as(what, expr) };
        let variable = self.name(name);
        names.push((variable, name));
        variable
    }

    /// `form` is what `expr` has come to.
    pub(super) fn mark_as(&mut self, expr: &Expr, form: Value) -> Value {
        let (kind, name) = match &*expr.form {
            Form::Call { operator, .. } => match *operator.form {
                Form::Reference(name) => (CoreKind::Call { is_written: true }, Some((name.symbol, name.role))),
                Form::BuiltIn(name) => (CoreKind::Call { is_written: false }, Some((name, Role::Procedure))),
                _ => (CoreKind::Call { is_written: true }, None),
            },
            Form::Let { bindings, .. } if bindings.iter().all(|(name, _)| !name.hidden) => {
                (CoreKind::Binder(FrameKind::Let), None)
            }
            Form::Letrec { .. } => (CoreKind::Binder(FrameKind::Definitions), None),
            Form::Initialise { .. } => (CoreKind::Initialisation, None),
            _ => (CoreKind::Other, None),
        };
        let span = expr.span.known().unwrap_or(self.around);
        self.mark(form, |mark| {
            if mark.span.known().is_none() {
                (mark.span, mark.name) = (span, name.or(mark.name));
                mark.kind = if kind == CoreKind::Other { mark.kind } else { kind };
            }
        })
    }
}
