//! The top level, and the forms that define names.

use super::conditionals::nil;
use super::{Compound, Expander, Pass};
use crate::data::{Datum, Value};
use crate::error::{Error, ErrorKind, Feature, Level, Result};
use crate::forms::{Expr, Form, Lambda, Name, Role};

/// A form at the top level of a program.
#[derive(Debug)]
pub(crate) struct TopLevel {
    pub expr: Expr,
    pub defines: Option<Name>,
}

/// How far one pass has got with a form whose macros the machine runs.
pub(crate) enum Staged {
    /// More expansions are wanted.
    Waiting,
    /// It is a `progn`. Each of these must run before the next is expanded, since it may define what a macro needs.
    Several(Vec<Datum>),
    Ready(TopLevel),
}

impl Expander<'_> {
    /// `None` if the form uses a macro that the machine must run. It is then checked when it is reached.
    pub fn top_level(&mut self, datum: Datum) -> Result<Option<TopLevel>> {
        self.whole_form(|this| this.top_level_form(datum))
    }

    /// Whether a macro that has not run yet may have defined others by now.
    pub fn may_lack_macros(&self) -> bool {
        self.macro_uses.has_gap_at_top_level
    }

    pub fn stage(&mut self, written: Datum) -> Result<Staged> {
        let staged = self.whole_form(|this| {
            let Some(datum) = this.after_macros(written)? else { return Ok(Staged::Waiting) };
            match this.head_keyword(datum) {
                Some(keyword @ ("progn" | "begin")) if this.data.heap.cdr(datum.value).is_pair() => {
                    this.note(Feature::keyword(keyword, Level::Effects), datum.span);
                    this.top_level_forms(datum).map(Staged::Several)
                }
                _ => this.top_level_form(datum).map(Staged::Ready),
            }
        });
        Ok(staged?.unwrap_or(Staged::Waiting))
    }

    /// Beside a gap, a fault may be only what the missing expansion would have put right.
    pub(super) fn whole_form<T>(&mut self, expand: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.macro_uses.start_form();
        let gaps = self.macro_uses.gaps;
        let expanded = self.attempt(expand);
        // By the time that a later form is reached, they have been kept or never will be.
        if self.pass == Pass::Reached {
            self.own_names.forget_promises();
        }
        // A form that has grown without bound may have faults too, but they are not the point.
        self.spend(0)?;
        match expanded {
            Err(error) if error.kind() == ErrorKind::Limit => Err(error),
            _ if self.macro_uses.gaps > gaps => Ok(None),
            expanded => expanded.map(Some),
        }
    }

    pub(super) fn top_level_form(&mut self, written: Datum) -> Result<TopLevel> {
        let Some(datum) = self.expanded(written)? else {
            self.macro_uses.has_gap_at_top_level = true;
            return Ok(TopLevel { expr: nil(written.span), defines: None });
        };
        if let Some((name, rules)) = self.syntax_definition(datum)? {
            // A definition that is going to be refused must leave nothing behind.
            if self.policy.has(Feature::keyword("define-syntax", Level::Procedures)) {
                self.own_names.define_macro(name.symbol, rules);
            }
            return Ok(TopLevel { expr: Expr::constant(Value::symbol(name.symbol), datum.span), defines: Some(name) });
        }
        match self.head_keyword(datum) {
            Some(keyword @ ("define" | "def" | "defun" | "defvar" | "defparameter")) => {
                let form = self.split(datum)?;
                let (name, expr) = self
                    .nested(datum.span, |this| this.definition(keyword, &form))
                    .map_err(|error| error.inside(datum.span))?;
                Ok(TopLevel { expr, defines: Some(name) })
            }
            Some(keyword @ ("defmacro" | "define-macro")) => {
                self.note(Feature::keyword(keyword, Level::Procedures), datum.span);
                let form = self.split(datum)?;
                let (name, expr) = self.nested(datum.span, |this| this.macro_definition(&form))?;
                Ok(TopLevel { expr, defines: Some(name) })
            }
            // As in Scheme and Common Lisp, the forms inside these are still at the top level.
            Some(keyword @ ("progn" | "begin")) => {
                self.note_sequence(keyword, datum);
                let forms = self.top_level_forms(datum)?;
                let steps = self.nested(datum.span, |this| {
                    forms.iter().map(|&form| this.top_level_form(form)).collect::<Result<Vec<TopLevel>>>()
                })?;
                // A macro that makes several definitions is one itself.
                let defines = steps
                    .last()
                    .and_then(|last| last.defines)
                    .filter(|_| datum.value != written.value || self.data.dialect.splices_sequences);
                Ok(TopLevel {
                    expr: Expr::sequence(steps.into_iter().map(|step| step.expr).collect(), datum.span),
                    defines,
                })
            }
            Some("%defined") => {
                let name = self.split(datum)?.rest.first().and_then(|name| name.value.as_symbol());
                Ok(TopLevel {
                    expr: self.expr(datum)?,
                    defines: name.map(|name| Name::new(name, Role::Variable, datum.span)),
                })
            }
            _ => Ok(TopLevel { expr: self.expr(datum)?, defines: None }),
        }
    }

    /// A derived form may make several definitions, and that is no use of sequencing by the program.
    pub(super) fn note_sequence(&mut self, keyword: &'static str, form: Datum) {
        if !self.data.heap.car(form.value).as_symbol().is_some_and(|head| self.data.symbols.is_private(head)) {
            self.note(Feature::keyword(keyword, Level::Effects), form.span);
        }
    }

    /// Those inside a `progn`. One that a template defines under a name of its own is in sight of all the others.
    pub(super) fn top_level_forms(&mut self, progn: Datum) -> Result<Vec<Datum>> {
        let forms = self.split(progn)?.rest;
        for &form in &forms {
            if matches!(self.head_keyword(form), Some("define" | "def" | "defun"))
                && let Some(&first) = self.split(form)?.rest.first()
                && let Some(symbol) = self.heading(first).map_or(first, |(name, _)| name).value.as_symbol()
                && self.data.symbols.alias(symbol).is_some()
            {
                self.own_names.announce(symbol, self.data);
            }
        }
        Ok(forms)
    }

    /// The `lambda` of a primitive that is written in Lisp, in which `name` means the primitive itself.
    pub fn built_in_lambda(&mut self, datum: Datum, name: Name, forces_operands: bool) -> Result<Expr> {
        let form = self.split(datum)?;
        let mut lambda = self.attempt(|this| this.with_names(&[name], |this| this.lambda_form(&form)))?;
        let parameters: Vec<Name> = lambda.parameters.names().filter(|_| forces_operands).collect();
        for parameter in parameters.into_iter().rev() {
            let value = self.built_in("%itself", vec![Expr::reference(parameter)], form.span);
            lambda.body = Expr::bind(parameter, value, lambda.body, form.span);
        }
        Ok(Lambda { own_name: Some(name), ..lambda }.titled(name))
    }

    fn definition(&mut self, keyword: &'static str, form: &Compound) -> Result<(Name, Expr)> {
        let span = form.span;
        if matches!(keyword, "defvar" | "defparameter") {
            return self.special_variable(keyword, form);
        }
        let (name, value) = if keyword == "defun" {
            self.defun(form)?
        } else {
            let name = self.defined_name(form)?;
            self.announce(name);
            if name.role != Role::Procedure {
                self.note(Feature::TOP_LEVEL_VARIABLES, span);
            }
            (name, self.defined_value(name, form)?)
        };
        self.own(name);
        Ok((name, Expr::new(Form::Define { name, value, if_unbound: false }, span)))
    }

    pub(super) fn announce(&mut self, name: Name) {
        if self.can_be_operator(name.role) {
            self.own_names.announce(name.symbol, self.data);
        }
    }

    pub(super) fn own(&mut self, name: Name) {
        if name.role != Role::Dynamic && self.can_be_operator(name.role) {
            self.own_names.complete(name.symbol, self.data);
        }
    }

    fn special_variable(&mut self, keyword: &'static str, form: &Compound) -> Result<(Name, Expr)> {
        self.note(Feature::keyword(keyword, Level::Procedures), form.span);
        let (name, value) = match form.rest[..] {
            [name] if keyword == "defvar" => (name, None),
            [name, value] | [name, value, _] => (name, Some(value)),
            _ => return Err(form.malformed(&format!("({keyword} name value)"))),
        };
        let name = self.plain_name(name, Role::Variable)?;
        self.announce(name);
        let then = match value {
            Some(value) => Form::Define { name, value: self.expr(value)?, if_unbound: keyword == "defvar" },
            None => Form::Constant(Value::symbol(name.symbol)),
        };
        self.own(name);
        Ok((name, Expr::new(Form::Proclaim { names: vec![name], then: Expr::new(then, form.span) }, form.span)))
    }

    fn defun(&mut self, form: &Compound) -> Result<(Name, Expr)> {
        let shape = "(defun name (parameter...) form...)";
        let [name, parameters, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
        let name = self.plain_name(*name, Role::Procedure)?;
        self.announce(name);
        if self.data.spelling(parameters.value) != Some("fexpr") {
            return Ok((name, self.named_procedure(name, *parameters, forms, form.span)?));
        }
        self.own_names.note_fexpr(name.symbol);
        self.note(Feature::keyword("fexpr", Level::Extension), parameters.span);
        let [parameters, forms @ ..] = forms else { return Err(form.malformed(shape)) };
        let procedure = self.procedure(*parameters, forms, form.span)?.titled(name);
        Ok((name, self.built_in("%fexpr", vec![procedure], form.span)))
    }

    /// The name in `(define name value)` or `(define (name parameter...) form...)`.
    pub(super) fn defined_name(&mut self, form: &Compound) -> Result<Name> {
        match (form.rest.first().and_then(|&first| self.heading(first)), &form.rest[..]) {
            (Some((mut name, _)), _) => {
                while let Some((inner, _)) = self.curried_heading(name) {
                    name = inner;
                }
                self.plain_name(name, Role::Procedure)
            }
            (None, &[name]) if self.data.dialect.has_false => self.plain_name(name, Role::Variable),
            (None, &[name, value]) if self.head_keyword(value) == Some("lambda") => {
                self.plain_name(name, Role::Procedure)
            }
            (None, &[name, _]) => self.plain_name(name, Role::Variable),
            _ => Err(form.malformed("(define name value)").with_help("or `(define (name parameter...) form...)`")),
        }
    }

    /// For `(define ((f a) b) ...)`. Code that a program has made could be circular there.
    fn curried_heading(&mut self, name: Datum) -> Option<(Datum, Datum)> {
        self.heading(name).filter(|_| self.data.dialect.has_false && self.spend(1).is_ok())
    }

    /// The value in a `define` that has passed [`Self::defined_name`].
    pub(super) fn defined_value(&mut self, name: Name, form: &Compound) -> Result<Expr> {
        match self.heading(form.rest[0]) {
            Some((mut inner, mut parameters)) => {
                let mut forms = form.rest[1..].to_vec();
                while let Some(heading) = self.curried_heading(inner) {
                    forms = vec![self.made("(lambda $0 $1)", &[&[parameters], &forms], form.span)?];
                    (inner, parameters) = heading;
                }
                Ok(self.procedure(parameters, &forms, form.span)?.titled(name))
            }
            None if form.rest.len() == 1 => Ok(self.no_result(form.span)),
            None if name.role == Role::Procedure => {
                let lambda = self.split(form.rest[1])?;
                Ok(Lambda::titled(self.lambda_form(&lambda)?, name))
            }
            None => self.expr(form.rest[1]),
        }
    }
}

/// `defun`, `defvar` or `defparameter` inside another form.
pub(super) fn nested(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.note(Feature::NESTED_TOP_LEVEL_DEFINITIONS, form.span);
    let keyword = expander.head_keyword(form.whole).unwrap_or_default();
    Ok(expander.definition(keyword, form)?.1)
}

pub(super) fn stray_define(_: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Err(Error::syntax("a definition can stand only at the top level or directly in a body", form.span))
}

/// `(%defined name)`, with which a derived form says that it is a definition, and so has no value to echo.
pub(super) fn defined(_: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(Expr::constant(form.rest.first().map_or(Value::NIL, |name| name.value), form.span))
}
