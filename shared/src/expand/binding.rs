//! `let` and its relatives.

use super::body::DeclaredBody;
use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::error::{Error, Feature, Result};
use crate::forms::{Expr, Form, Lambda, Name, Role};
use crate::source::Span;

/// One entry of a `let`, not yet expanded.
pub(super) struct LetEntry {
    pub name: Datum,
    pub value: Option<Datum>,
}

/// One entry of an `flet` or a `labels`, not yet expanded.
struct LocalProcedure {
    name: Name,
    parameters: Datum,
    forms: Vec<Datum>,
    span: Span,
}

pub(super) fn let_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    if form.rest.first().is_some_and(|first| first.value.as_symbol().is_some() && !first.value.is_nil()) {
        return named_let(expander, form);
    }
    let (written, body) = expander.bindings_and_body(form)?;
    let names = expander.binders(&written, &body)?;
    let bindings = names.iter().copied().zip(expander.initial_values(&written)?).collect();
    Ok(Expr::new(Form::Let { bindings, body: expander.body(&names, &body)? }, form.span))
}

fn named_let(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.note(Feature::NAMED_LET, form.span);
    let [name, bindings, forms @ ..] = &form.rest[..] else {
        return Err(form.malformed("(let name ((variable value)...) form...)"));
    };
    let (name, written) = (expander.plain_name(*name, Role::Procedure)?, expander.bindings(*bindings)?);
    let operands = expander.initial_values(&written)?;
    let parameters: Vec<Datum> = written.iter().map(|binding| binding.name).collect();
    let lambda = expander.with_names(&[name], |this| this.procedure_of(&parameters, None, forms, form.span))?;
    let operator = Lambda { own_name: Some(name), ..lambda }.titled(name);
    Ok(Expr::new(Form::Call { operator, operands, written: Value::NIL }, form.span))
}

pub(super) fn let_star(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (written, body) = expander.bindings_and_body(form)?;
    match written[..] {
        [] => Ok(Expr::new(Form::Let { bindings: Vec::new(), body: expander.body(&[], &body)? }, form.span)),
        _ => expander.nested_lets(&written, &body, form.span),
    }
}

pub(super) fn letrec(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (written, body) = expander.bindings_and_body(form)?;
    let names = expander.binders(&written, &body)?;
    let values = expander.with_names(&names, |this| this.initial_values(&written))?;
    expander.recursive_frame(names, values, &body, form.span)
}

/// In Scheme no name has its value for good until all are computed. Only a continuation can tell.
pub(super) fn letrec_at_once(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (written, body) = expander.bindings_and_body(form)?;
    let names = expander.binders(&written, &body)?;
    let values = expander.with_names(&names, |this| this.initial_values(&written))?;
    if values.iter().filter(|value| !matches!(*value.form, Form::Lambda(_) | Form::Constant(_))).count() < 2 {
        return expander.recursive_frame(names, values, &body, form.span);
    }
    let held: Vec<Name> = (0..names.len()).map(|index| expander.temporary(&format!("value {index}"))).collect();
    let initialise = |index: usize| {
        Expr::new(Form::Initialise { name: names[index], value: Expr::reference(held[index]) }, form.span)
    };
    let all = Expr::sequence((0..names.len()).map(initialise).collect(), form.span);
    let computed = values.into_iter().enumerate().rfold(all, |rest, (index, value)| {
        Expr::bind(held[index], value, Expr::sequence(vec![initialise(index), rest], form.span), form.span)
    });
    let body = Expr::sequence(vec![computed, expander.body(&names, &body)?], form.span);
    Ok(Expr::new(Form::Letrec { names, body }, form.span))
}

pub(super) fn lexical_let(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (written, body) = expander.bindings_and_body(form)?;
    let (names, values) = (expander.binders(&written, &body)?, expander.initial_values(&written)?);
    expander.hidden_frame(&names, values, &body, form.span)
}

/// Emacs finds these names as it expands the form, and so they are lexical even where variables are not.
pub(super) fn lexical_flet(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (procedures, names, body) = expander.procedures_and_body(form)?;
    let values = expander.local_lambdas(&procedures)?;
    expander.hidden_frame(&names, values, &body, form.span)
}

pub(super) fn lexical_labels(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (procedures, names, body) = expander.procedures_and_body(form)?;
    let hidden: Vec<Name> = names.iter().map(|&name| expander.hidden_name(name)).collect();
    expander.with_hidden_names(&names, |this| {
        let values = this.local_lambdas(&procedures)?;
        this.recursive_frame(hidden, values, &body, form.span)
    })
}

pub(super) fn flet(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (procedures, names, body) = expander.procedures_and_body(form)?;
    let bindings = names.iter().copied().zip(expander.local_lambdas(&procedures)?).collect();
    Ok(Expr::new(Form::Let { bindings, body: expander.body(&names, &body)? }, form.span))
}

pub(super) fn labels(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (procedures, names, body) = expander.procedures_and_body(form)?;
    let values = expander.with_names(&names, |this| this.local_lambdas(&procedures))?;
    expander.recursive_frame(names, values, &body, form.span)
}

impl Expander<'_> {
    fn bindings_and_body<'f>(&mut self, form: &'f Compound) -> Result<(Vec<LetEntry>, DeclaredBody<'f>)> {
        let [bindings, forms @ ..] = &form.rest[..] else {
            let keyword = self.data.spelling(form.head.value).unwrap_or_default();
            return Err(form.malformed(&format!("({keyword} ((name value)...) form...)")));
        };
        Ok((self.bindings(*bindings)?, self.declarations(forms, form.span)?))
    }

    pub(super) fn bindings(&mut self, list: Datum) -> Result<Vec<LetEntry>> {
        let entries = self.list(list, "the bindings")?.into_iter().map(|entry| {
            if entry.value.as_symbol().is_some() {
                return Ok(LetEntry { name: entry, value: None });
            }
            match self.elements(entry)? {
                (parts, end) if end.value.is_nil() && parts.len() <= 2 => {
                    Ok(LetEntry { name: parts[0], value: parts.get(1).copied() })
                }
                _ => Err(Error::syntax("a binding should look like `(name value)`", entry.span)
                    .with_help("the bindings have parentheses of their own, as in `(let ((x 1)) x)`")),
            }
        });
        entries.collect()
    }

    fn binders(&mut self, written: &[LetEntry], body: &DeclaredBody<'_>) -> Result<Vec<Name>> {
        let names: Vec<Name> =
            written.iter().map(|binding| self.binder(binding.name, &body.specials)).collect::<Result<_>>()?;
        self.check_distinct(&names)?;
        Ok(names)
    }

    fn initial_value(&mut self, binding: &LetEntry) -> Result<Expr> {
        binding.value.map_or(Ok(nil(binding.name.span)), |value| self.expr(value))
    }

    fn initial_values(&mut self, written: &[LetEntry]) -> Result<Vec<Expr>> {
        written.iter().map(|binding| self.initial_value(binding)).collect()
    }

    fn nested_lets(&mut self, written: &[LetEntry], body: &DeclaredBody<'_>, span: Span) -> Result<Expr> {
        let [first, rest @ ..] = written else { return self.body(&[], body) };
        let (name, value) = (self.binder(first.name, &body.specials)?, self.initial_value(first)?);
        let inner = self.with_names(&[name], |this| match rest {
            [] => this.body(&[], body),
            _ => this.nested(first.name.span, |this| this.nested_lets(rest, body, span)),
        })?;
        Ok(Expr::bind(name, value, inner, span))
    }

    fn hidden_frame(&mut self, names: &[Name], values: Vec<Expr>, body: &DeclaredBody<'_>, span: Span) -> Result<Expr> {
        let bindings = names.iter().map(|&name| self.hidden_name(name)).zip(values).collect();
        Ok(Expr::new(Form::Let { bindings, body: self.with_hidden_names(names, |this| this.body(&[], body))? }, span))
    }

    fn recursive_frame(
        &mut self,
        names: Vec<Name>,
        values: Vec<Expr>,
        body: &DeclaredBody<'_>,
        span: Span,
    ) -> Result<Expr> {
        let initialise = |(&name, value): (&Name, Expr)| Expr::new(Form::Initialise { name, value }, name.span);
        let mut steps: Vec<Expr> = names.iter().zip(values).map(initialise).collect();
        steps.push(self.body(&names, body)?);
        Ok(Expr::new(Form::Letrec { names, body: Expr::sequence(steps, span) }, span))
    }

    fn procedures_and_body<'f>(
        &mut self,
        form: &'f Compound,
    ) -> Result<(Vec<LocalProcedure>, Vec<Name>, DeclaredBody<'f>)> {
        let [entries, forms @ ..] = &form.rest[..] else {
            let keyword = self.data.spelling(form.head.value).unwrap_or_default();
            return Err(form.malformed(&format!("({keyword} ((name (parameter...) form...)...) form...)")));
        };
        let entries = self.list(*entries, "the local procedures")?;
        let procedures: Vec<_> = entries.into_iter().map(|entry| self.local_procedure(entry)).collect::<Result<_>>()?;
        let names: Vec<Name> = procedures.iter().map(|procedure| procedure.name).collect();
        self.check_distinct(&names)?;
        Ok((procedures, names, self.declarations(forms, form.span)?))
    }

    /// `((f x) body)` as in the memo, `(f (x) body)` as in Common Lisp, or `(f (lambda (x) body))` as in early Scheme.
    fn local_procedure(&mut self, entry: Datum) -> Result<LocalProcedure> {
        let malformed =
            || Error::syntax("a local procedure should look like `(name (parameter...) form...)`", entry.span);
        let Compound { head, mut rest, span, .. } = self.split(entry).map_err(|_| malformed())?;
        if let Some((name, parameters)) = self.heading(head).filter(|_| self.setter_named(head).is_none()) {
            return Ok(LocalProcedure { name: self.plain_name(name, Role::Procedure)?, parameters, forms: rest, span });
        }
        if let [only] = rest[..]
            && self.head_keyword(only) == Some("lambda")
        {
            rest = self.split(only)?.rest;
        }
        let (&parameters, forms) = rest.split_first().ok_or_else(malformed)?;
        Ok(LocalProcedure { name: self.plain_name(head, Role::Procedure)?, parameters, forms: forms.to_vec(), span })
    }

    /// The name and the parameters of `(name parameter...)`.
    pub(super) fn heading(&self, heading: Datum) -> Option<(Datum, Datum)> {
        let (_, parameters) = self.halves(heading.value)?;
        Some((self.data.element(heading.value, heading.span), Datum { value: parameters, span: heading.span }))
    }

    fn local_lambdas(&mut self, procedures: &[LocalProcedure]) -> Result<Vec<Expr>> {
        let lambdas = procedures.iter().map(|LocalProcedure { name, parameters, forms, span }| {
            self.named_procedure(*name, *parameters, forms, *span)
        });
        lambdas.collect()
    }
}
