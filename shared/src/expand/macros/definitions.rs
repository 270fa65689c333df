//! The forms that give a name to some rules.

use std::rc::Rc;

use super::Macro;
use crate::data::Datum;
use crate::error::{Error, ErrorKind, Feature, Level, Result};
use crate::expand::bound_names::Meaning;
use crate::expand::{Compound, Expander};
use crate::forms::{Expr, Name, Role};
use crate::printer;

pub(in crate::expand) fn let_syntax(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(let-syntax ((name rules)...) form...)")?;
    let macros = expander.named_rules(&entries)?;
    expander.with_more_names(|this, entered| {
        macros.into_iter().for_each(|(name, rules)| this.enter(name, Meaning::Macro(rules), entered));
        this.plain_body(forms, form.span)
    })
}

pub(in crate::expand) fn letrec_syntax(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let (entries, forms) = expander.settings(form, "(letrec-syntax ((name rules)...) form...)")?;
    expander.with_more_names(|this, entered| {
        this.named_rules(&entries)?
            .into_iter()
            .for_each(|(name, rules)| this.enter(name, Meaning::Macro(rules), entered));
        this.plain_body(forms, form.span)
    })
}

pub(in crate::expand) fn stray_rules(_: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Err(Error::syntax("`syntax-rules` can stand only in the definition of a macro", form.span))
}

pub(in crate::expand) fn syntax_error(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let words = form.rest.iter().take(20).map(|part| match expander.data.heap.as_text(part.value) {
        Some(text) => text.to_string(),
        None => printer::excerpt(expander.data, part.value),
    });
    Err(Error::syntax(words.collect::<Vec<String>>().join(" "), form.span))
}

impl Expander<'_> {
    /// The name and the macro, if `datum` is a `define-syntax` or a `define-syntax-rule`.
    pub(in crate::expand) fn syntax_definition(&mut self, datum: Datum) -> Result<Option<(Name, Macro)>> {
        let Some(keyword @ ("define-syntax" | "define-syntax-rule")) = self.head_keyword(datum) else {
            return Ok(None);
        };
        self.note(Feature::keyword(keyword, Level::Procedures), datum.span);
        let form = self.split(datum)?;
        match (keyword, &form.rest[..], form.rest.first().and_then(|&first| self.heading(first))) {
            ("define-syntax", &[name, rules], None) => Ok(Some((self.macro_name(name)?, self.transformer(rules)?))),
            ("define-syntax", _, Some(_)) => Err(only_rules(datum)),
            ("define-syntax", ..) => Err(form.malformed("(define-syntax name (syntax-rules ...))")),
            (_, &([pattern, template] | [pattern, _, template]), Some((name, _))) => {
                let rules = self.rules(None, Vec::new(), &[(pattern, template)])?;
                Ok(Some((self.macro_name(name)?, Macro::Rules(Rc::new(rules)))))
            }
            _ => Err(form.malformed("(define-syntax-rule (name pattern...) template)")),
        }
    }

    /// Unlike a procedure, a macro takes a name of control only from here on, so this claims nothing.
    pub(super) fn macro_name(&mut self, datum: Datum) -> Result<Name> {
        match datum.value.as_symbol().filter(|_| !datum.value.is_nil()) {
            Some(symbol) => Ok(self.name(symbol.into(), Role::Procedure, datum.span)),
            None => Err(Error::syntax("the name of a macro must stand here", datum.span)),
        }
    }

    fn named_rules(&mut self, entries: &[(Datum, Datum)]) -> Result<Vec<(Name, Macro)>> {
        entries.iter().map(|&(name, rules)| Ok((self.macro_name(name)?, self.transformer(rules)?))).collect()
    }

    fn transformer(&mut self, written: Datum) -> Result<Macro> {
        match self.expanded(written)? {
            Some(rules) if self.head_keyword(rules) == Some("syntax-rules") => {
                Ok(Macro::Rules(Rc::new(self.syntax_rules(rules)?)))
            }
            _ => Err(only_rules(written)),
        }
    }
}

fn only_rules(written: Datum) -> Error {
    Error::new(ErrorKind::Unsupported, "funarg has no `syntax-case`, and no transformer but `syntax-rules`")
        .at(written.span)
}
