//! Forms that make a procedure, and their parameter lists.

use super::{Author, Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Lambda, Name, Parameters, Role};
use crate::source::Span;

pub(super) fn lambda(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(expander.lambda_form(form)?.into_expr())
}

/// `(%lambda title parameters form...)`, in a derived form. It closes whatever the discipline.
pub(super) fn hidden_lambda(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let lambda = expander.lambda_form(&Compound { rest: form.rest[1..].to_vec(), ..*form })?;
    Ok(Lambda { hidden: true, title: form.rest[0].value.as_symbol().filter(|&title| title != Symbol::NIL), ..lambda }
        .into_expr())
}

pub(super) fn mu(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(Lambda { open: true, ..expander.lambda_form(form)? }.into_expr())
}

pub(super) fn label(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let shape = "(label name (lambda (parameter...) form...))";
    let [name, procedure] = form.rest[..] else { return Err(form.malformed(shape)) };
    if expander.head_keyword(procedure) != Some("lambda") {
        return Err(form.malformed(shape));
    }
    let (name, procedure) = (expander.plain_name(name, Role::Procedure)?, expander.split(procedure)?);
    let lambda = expander.with_names(&[name], |this| this.lambda_form(&procedure))?;
    Ok(Lambda { own_name: Some(name), span: form.span, ..lambda }.titled(name))
}

pub(super) fn function(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [procedure] = form.rest[..] else { return Err(form.malformed("(function name)")) };
    let procedure = match procedure.value.as_symbol() {
        Some(symbol) if expander.function_quotes(symbol) => expander.quotation(procedure),
        Some(symbol) if symbol != Symbol::NIL => expander.reference(symbol, Role::Procedure, procedure.span),
        None if let Some(setter) = expander.setter_named(procedure) => {
            return function(expander, &Compound { rest: vec![setter], ..*form });
        }
        _ => expander.expr(procedure)?,
    };
    Ok(Expr::new(Form::Function(procedure), form.span))
}

impl Lambda {
    pub(super) fn into_expr(self) -> Expr {
        let span = self.span;
        Expr::new(Form::Lambda(Box::new(self)), span)
    }

    pub(super) fn titled(self, name: Name) -> Expr {
        Lambda { title: Some(name.symbol), ..self }.into_expr()
    }
}

impl Expander<'_> {
    fn function_quotes(&self, symbol: Symbol) -> bool {
        self.data.dialect.function_quotes_names
            && self.author != Author::BuiltIn
            && self.operator_binding(self.resolve(symbol)).is_none()
    }

    /// `(lambda parameters form...)`.
    pub(super) fn lambda_form(&mut self, form: &Compound) -> Result<Lambda> {
        let [parameters, forms @ ..] = &form.rest[..] else {
            return Err(form.malformed("(lambda (parameter...) form...)"));
        };
        self.procedure(*parameters, forms, form.span)
    }

    pub(super) fn procedure(&mut self, parameters: Datum, forms: &[Datum], span: Span) -> Result<Lambda> {
        let (written, end) = self.elements(parameters)?;
        self.procedure_of(&written, Some(end).filter(|end| !end.value.is_nil()), forms, span)
    }

    /// `dotted` is the parameter after a dot.
    pub(super) fn procedure_of(
        &mut self,
        written: &[Datum],
        dotted: Option<Datum>,
        forms: &[Datum],
        span: Span,
    ) -> Result<Lambda> {
        let body = self.declarations(forms, span)?;
        self.bound.barriers += 1;
        self.bound.procedures += 1;
        let (simple, elaborate) = written.split_at(self.count_simple(written));
        let parts = self.parameters(simple, dotted, &body.specials).and_then(|mut parameters| {
            let names: Vec<Name> = parameters.names().collect();
            self.check_distinct(&names)?;
            if elaborate.is_empty() {
                return Ok((parameters, self.body(&names, &body)?));
            }
            let (more, elaborate) =
                (self.temporary("more"), Datum { value: self.data.expansion_list(elaborate, dotted), span });
            parameters.rest = Some(more);
            Ok((
                parameters,
                self.with_names(&names, |this| this.taking_apart(more, Expr::reference(more), elaborate, &body))?,
            ))
        });
        self.bound.procedures -= 1;
        self.bound.barriers -= 1;
        let (parameters, body) = parts?;
        Ok(Lambda {
            title: None,
            own_name: None,
            parameters,
            body,
            open: false,
            hidden: self.author == Author::BuiltIn,
            span,
        })
    }

    /// How many of the parameters a call can bind by itself. If it has keys or the like, that is only the required ones.
    fn count_simple(&self, written: &[Datum]) -> usize {
        let word = |parameter: &Datum| self.data.spelling(parameter.value).unwrap_or_default();
        let tail = |list: Value| self.data.heap.halves(list).map(|(_, rest)| rest);
        let is_elaborate = |parameter: &Datum| {
            matches!(word(parameter), "&key" | "&aux") || tail(parameter.value).and_then(tail).and_then(tail).is_some()
        };
        let first_marker = written.iter().position(|parameter| word(parameter).starts_with('&'));
        first_marker.filter(|&marker| written[marker..].iter().any(is_elaborate)).unwrap_or(written.len())
    }

    fn parameters(&mut self, written: &[Datum], dotted: Option<Datum>, specials: &[Symbol]) -> Result<Parameters> {
        let mut parameters = Parameters::default();
        // What an optional parameter holds if it has neither an operand nor a default.
        let mut lacking = None;
        let mut remaining = written.iter().copied();
        while let Some(parameter) = remaining.next() {
            match self.data.spelling(parameter.value) {
                Some(marker @ ("&optional" | "#!optional")) if lacking.is_none() => {
                    lacking = Some(if marker == "&optional" { self.data.falsity } else { Value::ABSENT });
                }
                Some("&optional") => return Err(Error::syntax("`&optional` can stand only once", parameter.span)),
                Some("&rest" | "&body" | "#!rest") => match (remaining.next(), remaining.next().or(dotted)) {
                    (Some(rest), None) => parameters.rest = Some(self.binder(rest, specials)?),
                    _ => return Err(Error::syntax("exactly one name must follow `&rest`", parameter.span)),
                },
                _ if let Some(lacking) = lacking => {
                    let parameter = self.optional_parameter(parameter, lacking, &parameters, specials)?;
                    parameters.optional.push(parameter);
                }
                _ => parameters.required.push(self.binder(parameter, specials)?),
            }
        }
        if let Some(rest) = dotted {
            parameters.rest = Some(self.binder(rest, specials)?);
        }
        Ok(parameters)
    }

    /// `name` or `(name default)`. The default sees the `earlier` parameters.
    fn optional_parameter(
        &mut self,
        written: Datum,
        lacking: Value,
        earlier: &Parameters,
        specials: &[Symbol],
    ) -> Result<(Name, Expr)> {
        if !written.value.is_pair() || self.head_spelling(written) == Some("dynamic") {
            return Ok((self.binder(written, specials)?, Expr::constant(lacking, written.span)));
        }
        let parts = self.split(written)?;
        let default = match parts.rest[..] {
            [] => Expr::constant(lacking, written.span),
            [default] => self.with_names(&earlier.names().collect::<Vec<Name>>(), |this| this.expr(default))?,
            _ => return Err(parts.malformed("(name default)")),
        };
        Ok((self.binder(parts.head, specials)?, default))
    }
}
