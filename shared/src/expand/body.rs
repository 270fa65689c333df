//! Bodies: declarations, documentation, inner definitions, and forms in sequence.

use rustc_hash::FxHashSet;

use super::bound_names::Meaning;
use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Expr, Form, Name, Role};
use crate::source::Span;

/// A body whose declarations have been read. The form that owns it needs them before it binds anything.
pub(super) struct DeclaredBody<'d> {
    pub specials: Vec<Symbol>,
    pub forms: &'d [Datum],
    pub span: Span,
}

/// One form of a body.
#[derive(Clone, Copy)]
enum BodyForm {
    Definition(Datum),
    Expression(Datum),
    /// The definition of a macro, or a use of one that cannot be expanded yet.
    Nothing,
}

impl Expander<'_> {
    pub(super) fn declarations<'d>(&mut self, mut forms: &'d [Datum], span: Span) -> Result<DeclaredBody<'d>> {
        let mut specials = Vec::new();
        while let [first, rest @ ..] = forms {
            if self.head_keyword(*first) == Some("declare") {
                self.note(Feature::keyword("declare", Level::Base), first.span);
                let specifiers = self.split(*first)?.rest;
                specials.extend(self.special_names(&specifiers)?.iter().map(|name| name.symbol));
            } else if rest.is_empty() || self.data.heap.as_text(first.value).is_none() {
                break;
            }
            forms = rest;
        }
        Ok(DeclaredBody { specials, forms, span })
    }

    fn special_names(&mut self, specifiers: &[Datum]) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        for &specifier in specifiers {
            if self.head_spelling(specifier) == Some("special") {
                for name in self.split(specifier)?.rest {
                    names.push(self.plain_name(name, Role::Variable)?);
                }
            }
        }
        Ok(names)
    }

    /// A body whose form binds nothing.
    pub(super) fn plain_body(&mut self, forms: &[Datum], span: Span) -> Result<Expr> {
        let body = self.declarations(forms, span)?;
        self.body(&[], &body)
    }

    /// A body, in the scope of `names`.
    pub(super) fn body(&mut self, names: &[Name], body: &DeclaredBody<'_>) -> Result<Expr> {
        self.with_names(names, |this| this.with_specials(&body.specials, |this| this.forms_and_definitions(body)))
    }

    fn forms_and_definitions(&mut self, body: &DeclaredBody<'_>) -> Result<Expr> {
        self.with_more_names(|this, entered| {
            let mut names = Vec::new();
            let items = this.scan(body.forms, &mut names, entered)?;
            let steps = items.iter().map(|item| match *item {
                BodyForm::Definition(form) => {
                    this.nested(form.span, |this| this.inner_definition(form)).map_err(|error| error.inside(form.span))
                }
                BodyForm::Expression(form) => this.expr(form),
                BodyForm::Nothing => Ok(Expr::constant(Value::VOID, body.span)),
            });
            let mut steps = steps.collect::<Result<Vec<Expr>>>()?;
            match items.last() {
                Some(BodyForm::Definition(_)) => steps.push(Expr::constant(Value::VOID, body.span)),
                None => steps.push(this.no_result(body.span)),
                Some(_) => {}
            }
            let mut seen = FxHashSet::default();
            names.retain(|name| seen.insert((name.symbol, name.role)));
            let steps = Expr::sequence(steps, body.span);
            Ok(if names.is_empty() { steps } else { Expr::new(Form::Letrec { names, body: steps }, body.span) })
        })
    }

    /// Finds the definitions among `forms`, and binds their `names`. Macros may make more, so their uses are expanded.
    fn scan(&mut self, forms: &[Datum], names: &mut Vec<Name>, entered: &mut Vec<Name>) -> Result<Vec<BodyForm>> {
        let (mut items, mut waiting) = (Vec::with_capacity(forms.len()), Vec::new());
        self.queue(forms, false, &mut waiting, names, entered)?;
        while let Some((item, is_made)) = waiting.pop() {
            let BodyForm::Expression(written) = item else {
                items.push(item);
                continue;
            };
            let expanded = match self.expanded(written) {
                // It may never be reached, or a `defun` before it may yet give its operator a meaning.
                Err(error) if self.waits_until_reached(&error) => Some(written),
                expanded => expanded?,
            };
            let Some(form) = expanded else {
                items.push(BodyForm::Nothing);
                continue;
            };
            let is_made = is_made || form.value != written.value;
            if let Some((name, rules)) = self.syntax_definition(form)? {
                self.enter(name, Meaning::Macro(rules), entered);
                items.push(BodyForm::Nothing);
                continue;
            }
            match self.head_keyword(form).filter(|_| is_made || self.data.dialect.splices_sequences) {
                Some("define" | "def") => self.queue(&[form], true, &mut waiting, names, entered)?,
                Some(keyword @ ("begin" | "progn")) if self.data.heap.cdr(form.value).is_pair() => {
                    self.note_sequence(keyword, form);
                    let forms = self.split(form)?.rest;
                    self.queue(&forms, true, &mut waiting, names, entered)?;
                }
                _ => items.push(BodyForm::Expression(form)),
            }
        }
        Ok(items)
    }

    /// Has `forms` scanned next, each with whether a macro made it, and binds the names that they plainly define.
    fn queue(
        &mut self,
        forms: &[Datum],
        is_made: bool,
        waiting: &mut Vec<(BodyForm, bool)>,
        names: &mut Vec<Name>,
        entered: &mut Vec<Name>,
    ) -> Result<()> {
        let (first, first_name) = (waiting.len(), names.len());
        for &form in forms {
            let is_definition = matches!(self.head_keyword(form), Some("define" | "def"));
            waiting
                .push((if is_definition { BodyForm::Definition(form) } else { BodyForm::Expression(form) }, is_made));
            if is_definition {
                self.note(Feature::INNER_DEFINITIONS, form.span);
                let form = self.split(form)?;
                names.push(Name { declared_special: false, level: self.bound.level - 1, ..self.defined_name(&form)? });
            }
        }
        waiting[first..].reverse();
        names[first_name..].iter().for_each(|&name| self.enter(name, Meaning::Variable, entered));
        Ok(())
    }

    fn inner_definition(&mut self, datum: Datum) -> Result<Expr> {
        let form = self.split(datum)?;
        let name = self.defined_name(&form)?;
        Ok(Expr::new(Form::Initialise { name, value: self.defined_value(name, &form)? }, form.span))
    }
}

pub(super) fn progn(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.plain_body(&form.rest, form.span)
}

pub(super) fn prog1(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [first, rest @ ..] = &form.rest[..] else { return Err(form.malformed("(prog1 first form...)")) };
    let (result, first) = (expander.temporary("result"), expander.expr(*first)?);
    let mut steps = expander.exprs(rest)?;
    steps.push(Expr::reference(result));
    Ok(Expr::bind(result, first, Expr::sequence(steps, form.span), form.span))
}

pub(super) fn the(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [_type, value] = form.rest[..] else { return Err(form.malformed("(the type form)")) };
    expander.expr(value)
}

/// MacLisp wrote its proclamations this way.
pub(super) fn stray_declaration(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    if expander.nesting == 1 {
        proclaim(expander, form)
    } else if expander.special_names(&form.rest)?.is_empty() {
        Ok(nil(form.span))
    } else {
        Err(Error::syntax("a declaration of special names must come first in its body", form.span))
    }
}

pub(super) fn proclaim(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let mut specifiers = Vec::new();
    for &written in &form.rest {
        match expander.head_keyword(written) {
            Some("quote") => specifiers.extend(expander.split(written)?.rest),
            _ => specifiers.push(written),
        }
    }
    Ok(Expr::new(Form::Proclaim { names: expander.special_names(&specifiers)?, then: nil(form.span) }, form.span))
}
