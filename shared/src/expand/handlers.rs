//! Forms that catch errors.
//!
//! A handler runs where the error is. That of a form with clauses only throws to the form, saying which clause is to run.

use super::conditionals::{clauses, nil};
use super::exits::{all_values, landing};
use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::forms::{Clause, Expr, Extent, Form, Landing, Name};
use crate::source::Span;

/// The hidden variables of a form with clauses.
#[derive(Clone, Copy)]
struct Catching {
    keyword: &'static str,
    exit: Name,
    /// The packed values of the protected form, or what its handler has thrown.
    outcome: Name,
    span: Span,
}

/// `(%handling handlers form)`, in a built-in.
pub(super) fn handling(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [handlers, body] = form.rest[..] else { return Err(form.malformed("(%handling handlers form)")) };
    Ok(with_handlers(expander.expr(handlers)?, expander.expr(body)?, form.span))
}

pub(super) fn handler_bind(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(handler-bind ((type handler)...) form...)")?;
    let mut operands = Vec::new();
    for (types, handler) in entries {
        let procedure = vec![expander.expr(handler)?];
        operands.extend([expander.types(types)?, expander.built_in("%procedure", procedure, handler.span)]);
    }
    let handlers = expander.built_in("%add-handlers", operands, form.span);
    Ok(with_handlers(handlers, expander.plain_body(forms, form.span)?, form.span))
}

pub(super) fn ignore_errors(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (catching, body) = (expander.catching("ignore-errors", form.span), expander.plain_body(&form.rest, form.span)?);
    let error = Datum { value: expander.data.symbol("error"), span: form.span };
    let operands = vec![expander.falsity(form.span), expander.of_outcome("%raised", catching)];
    let clause = (expander.types(error)?, expander.built_in("values", operands, form.span));
    Ok(expander.with_clauses(catching, body, vec![clause], None))
}

pub(super) fn handler_case(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [protected, written @ ..] = &form.rest[..] else {
        return Err(form.malformed("(handler-case form (type (name) form...)...)"));
    };
    let (catching, body) = (expander.catching("handler-case", form.span), expander.expr(*protected)?);
    let (mut clauses, mut success) = (Vec::new(), None);
    for &clause in written {
        let malformed = || Error::syntax("a clause should look like `(type (name) form...)`", clause.span);
        let Compound { head, rest, span, .. } = expander.split(clause).map_err(|_| malformed())?;
        let (&names, forms) = rest.split_first().ok_or_else(malformed)?;
        if expander.data.spelling(head.value) == Some(":no-error") {
            let operands =
                vec![expander.procedure(names, forms, span)?.into_expr(), expander.of_outcome("%unpack", catching)];
            success = Some(expander.built_in("%apply", operands, span));
            continue;
        }
        let names =
            expander.list(names, "the name of a clause").ok().filter(|names| names.len() <= 1).ok_or_else(malformed)?;
        let raised = expander.of_outcome("%raised", catching);
        clauses.push((expander.types(head)?, expander.clause_body(names.first().copied(), raised, forms, form.span)?));
    }
    Ok(expander.with_clauses(catching, body, clauses, success))
}

pub(super) fn condition_case(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [name, protected, written @ ..] = &form.rest[..] else {
        return Err(form.malformed("(condition-case name form (type form...)...)"));
    };
    let (catching, body) = (expander.catching("condition-case", form.span), expander.expr(*protected)?);
    let (name, mut clauses, mut success) = (Some(*name).filter(|name| !name.value.is_nil()), Vec::new(), None);
    for &clause in written {
        let malformed = |_| Error::syntax("a clause should look like `(type form...)`", clause.span);
        let Compound { head, rest, span, .. } = expander.split(clause).map_err(malformed)?;
        if expander.data.spelling(head.value) == Some(":success") {
            let value = expander.of_outcome("%go-on", catching);
            success = Some(expander.clause_body(name, value, &rest, form.span)?);
            continue;
        }
        let raised = vec![expander.of_outcome("%raised", catching)];
        let list = expander.built_in("%signal-list", raised, span);
        clauses.push((expander.types(head)?, expander.clause_body(name, list, &rest, form.span)?));
    }
    Ok(expander.with_clauses(catching, body, clauses, success))
}

/// If no clause applies, it goes back to where the value was raised, and raises it again from there.
pub(super) fn guard(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let shape = || form.malformed("(guard (name clause...) form...)");
    let (&heading, forms) = form.rest.split_first().ok_or_else(shape)?;
    let (heading, span) = (expander.split(heading).map_err(|_| shape())?, form.span);
    let (catching, name) = (expander.catching("guard", span), expander.binder(heading.head, &[])?);
    let way_back = vec![expander.of_outcome("%clause-of", catching)];
    let again = expander.built_in("funcall", way_back, span);
    let choice = expander.with_names(&[name], |this| clauses(this, &heading.rest, Some(again), heading.span))?;
    let is_total = matches!(&*choice.form, Form::Cond { clauses, .. }
        if clauses.iter().any(|clause| matches!(*clause.test.form, Form::Constant(Value::TRUE))));
    let handler = match is_total {
        true => expander.catcher(catching, 0),
        false => expander.built_in("%guard", vec![Expr::reference(catching.exit)], span),
    };
    let caught = Expr::bind(name, expander.of_outcome("%raised", catching), choice, span);
    let clause = Clause { test: expander.of_outcome("%clause-of", catching), body: Some(caught) };
    let body = expander.plain_body(forms, span)?;
    Ok(expander.protected(catching, vec![nil(span), handler], body, vec![clause], None))
}

fn with_handlers(handlers: Expr, body: Expr, span: Span) -> Expr {
    Expr::new(Form::Within { extent: Extent::Handlers, setting: handlers, body }, span)
}

impl Expander<'_> {
    fn catching(&mut self, keyword: &'static str, span: Span) -> Catching {
        Catching { keyword, exit: self.temporary("exit"), outcome: self.temporary("outcome"), span }
    }

    fn of_outcome(&mut self, primitive: &str, catching: Catching) -> Expr {
        self.built_in(primitive, vec![Expr::reference(catching.outcome)], catching.span)
    }

    fn catcher(&mut self, catching: Catching, clause: usize) -> Expr {
        let operands = vec![Expr::reference(catching.exit), Expr::constant(Value::count(clause), catching.span)];
        self.built_in("%catcher", operands, catching.span)
    }

    /// `name`, `(or name...)` or `(name...)`, as a list.
    fn types(&mut self, written: Datum) -> Result<Expr> {
        let mut names = if written.value.is_pair() { self.list(written, "the types")? } else { vec![written] };
        names.retain(|name| !matches!(self.data.spelling(name.value), Some("or" | "debug")));
        let mut types = Vec::new();
        for name in &names {
            let Some(spelling) = self.data.spelling(name.value).map(str::to_owned) else {
                return Err(Error::syntax("the name of a type of error must stand here", name.span));
            };
            // Emacs takes any symbol, since `signal` can be given any.
            if !Trouble::is_type(&spelling) && self.catalogue.offers.own(self.data.dialect, "define-error").is_none() {
                return Err(Error::new(ErrorKind::Unsupported, format!("funarg has no errors of type `{spelling}`"))
                    .at(name.span));
            }
            types.push(self.data.symbol(&spelling));
        }
        if types.is_empty() {
            return Err(Error::syntax("at least one type of error must stand here", written.span));
        }
        let types = types.into_iter().map(|name| Expr::constant(name, written.span)).collect();
        Ok(self.built_in("%types", types, written.span))
    }

    fn clause_body(&mut self, name: Option<Datum>, value: Expr, forms: &[Datum], span: Span) -> Result<Expr> {
        let body = self.declarations(forms, span)?;
        let Some(name) = name else { return self.body(&[], &body) };
        let name = self.binder(name, &body.specials)?;
        Ok(Expr::bind(name, value, self.body(&[name], &body)?, span))
    }

    /// Each of the `clauses` is its types and its body.
    fn with_clauses(
        &mut self,
        catching: Catching,
        body: Expr,
        clauses: Vec<(Expr, Expr)>,
        success: Option<Expr>,
    ) -> Expr {
        let (mut handlers, mut choices) = (Vec::new(), Vec::new());
        for (index, (types, body)) in clauses.into_iter().enumerate() {
            handlers.extend([types, self.catcher(catching, index)]);
            let operands =
                vec![self.of_outcome("%clause-of", catching), Expr::constant(Value::count(index), catching.span)];
            choices.push(Clause { test: self.built_in("eq", operands, catching.span), body: Some(body) });
        }
        self.protected(catching, handlers, body, choices, success)
    }

    fn protected(
        &mut self,
        catching: Catching,
        handlers: Vec<Expr>,
        body: Expr,
        clauses: Vec<Clause>,
        success: Option<Expr>,
    ) -> Expr {
        let Catching { keyword, exit, outcome, span } = catching;
        let body = with_handlers(self.built_in("%add-handlers", handlers, span), body, span);
        let otherwise = Some(success.unwrap_or_else(|| self.of_outcome("%go-on", catching)));
        let attempt = all_values(landing(Landing::Catch, Expr::reference(exit), body, span));
        let choice = Expr::bind(outcome, attempt, Expr::new(Form::Cond { clauses, otherwise }, span), span);
        Expr::bind(exit, self.new_exit(keyword, Symbol::NIL, span), choice, span)
    }
}
