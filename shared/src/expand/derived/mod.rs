//! Forms of the dialects that are other forms in disguise. Each is rewritten, and then expanded as if it had been
//! written so.
//!
//! Every name that a rewriting puts in is *private*. Where it is bound it is hidden, and where it is free it means the
//! library's form or primitive. So no program and no discipline can disturb it, and no message speaks of it.

mod libraries;
mod looping;
mod patterns;
mod records;
mod structures;
mod updates;

use std::rc::Rc;

use rustc_hash::FxHashMap;
pub(super) use structures::Layout;

use super::keywords::Treatment;
use super::macros::Rules;
use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::Level::{self, Base, Effects, Procedures};
use crate::error::{Error, Result};
use crate::reader::Reader;
use crate::source::Span;

pub(super) type Rewrite = fn(&mut Expander<'_>, &Compound) -> Result<Datum>;

pub(super) const REWRITTEN: &[(&[&str], Level, Rewrite)] = &[
    (&["scheme:import", "scheme:use-modules"], Base, libraries::import),
    (&["scheme:require", "cl:require", "el:require"], Base, libraries::require),
    (&["scheme:define-module"], Base, libraries::define_module),
    (&["cl:defpackage"], Base, libraries::defpackage),
    (&["scheme:load", "cl:load", "el:load", "el:load-file"], Base, libraries::load),
    (&["scheme:cond-expand"], Base, libraries::cond_expand),
    (&["scheme:define-record-type"], Procedures, records::define_record_type),
    (&["cl:defstruct", "el:cl-defstruct", "el:defstruct"], Effects, structures::defstruct),
    (&["cl:loop"], Effects, looping::loop_),
    (&["el:cl-loop", "el:loop"], Effects, looping::cl_loop),
    (&["cl:do*", "el:cl-do*", "el:do*"], Effects, looping::do_in_turn),
    (&["cl:psetf", "cl:psetq", "el:cl-psetf", "el:cl-psetq"], Effects, updates::psetf),
    (&["cl:rotatef", "el:cl-rotatef", "el:rotatef"], Effects, updates::rotatef),
    (&["cl:shiftf", "el:cl-shiftf"], Effects, updates::shiftf),
    (&["el:pcase"], Effects, patterns::pcase),
    (&["%sure-pcase"], Effects, patterns::sure_pcase),
    (&["%update"], Effects, updates::update),
    (&["scheme:case-lambda"], Procedures, updates::case_lambda),
    (&["scheme:define-values"], Effects, updates::define_values),
    (&["scheme:cut"], Procedures, updates::cut),
];

/// The forms that are written as `syntax-rules`. There `(%quote x)` quotes a pattern's variable, and `'x` the symbol.
pub(super) const RULES: [&str; 3] = [
    include_str!("../../../lisp/scheme/forms.lisp"),
    include_str!("../../../lisp/common-lisp/forms.lisp"),
    include_str!("../../../lisp/elisp/forms.lisp"),
];

#[derive(Default)]
pub(super) struct Derivations {
    rules: FxHashMap<&'static str, Rc<Rules>>,
    names_made: usize,
    /// Nothing keeps such data from being collected.
    pub has_made_data: bool,
}

impl Expander<'_> {
    /// What `datum` stands for, if it is a derived form.
    pub(super) fn derived(&mut self, datum: Datum) -> Result<Option<Datum>> {
        let head = self.halves(datum.value).map(|_| self.data.element(datum.value, datum.span));
        let Some(keyword) = head.and_then(|head| self.keyword(head)) else { return Ok(None) };
        if matches!(keyword.feature.name, "let-syntax" | "letrec-syntax") && self.data.dialect.splices_sequences {
            return self.spliced_definitions(datum);
        }
        if !matches!(keyword.treatment, Treatment::Rewritten(_) | Treatment::Rules(_)) {
            return Ok(None);
        }
        let form = self.split(datum)?;
        keyword.note(self, &form);
        self.derivations.has_made_data = true;
        self.spend(1)?;
        Ok(Some(match keyword.treatment {
            Treatment::Rewritten(rewrite) => rewrite(self, &form)?,
            Treatment::Rules(source) => {
                let (rules, name) = (self.library_rules(source)?, form.head.value.as_symbol().unwrap_or(Symbol::NIL));
                self.apply_rules(&rules, name, datum, datum.span.expansion)?
            }
            _ => datum,
        }))
    }

    /// A `let-syntax` that ends in a definition is no body, so its definitions belong to the one around it.
    fn spliced_definitions(&mut self, datum: Datum) -> Result<Option<Datum>> {
        let form = self.split(datum)?;
        let [macros, written @ ..] = &form.rest[..] else { return Ok(None) };
        if written.last().is_none_or(|&last| self.head_keyword(last) != Some("define")) {
            return Ok(None);
        }
        let (around, mut forms) = ([form.head, *macros], Vec::new());
        for &inner in written {
            let parts = if self.head_keyword(inner) == Some("define") { self.split(inner)?.rest } else { Vec::new() };
            forms.push(match parts.split_first().map(|(&first, rest)| (first, self.heading(first), rest)) {
                Some((_, Some((name, parameters)), body)) => {
                    self.made("(define $1 ($0 (lambda $2 $3)))", &[&around, &[name], &[parameters], body], inner.span)?
                }
                Some((name, None, value)) => {
                    self.made("(define $1 ($0 $2))", &[&around, &[name], value], inner.span)?
                }
                None => self.made("($0 $1)", &[&around, &[inner]], inner.span)?,
            });
        }
        self.made("(begin $0)", &[&forms], form.span).map(Some)
    }

    fn library_rules(&mut self, source: &'static str) -> Result<Rc<Rules>> {
        if let Some(rules) = self.derivations.rules.get(source) {
            return Ok(Rc::clone(rules));
        }
        let written = self.made(source, &[], Span::NOWHERE)?;
        let mut rules = self.syntax_rules(written)?;
        rules.are_private = true;
        Ok(Rc::clone(self.derivations.rules.entry(source).or_insert(Rc::new(rules))))
    }

    /// The code of `template`, with the data of `fillings[0]` in place of `$0` and so on. It is said to be at `span`.
    pub(super) fn made(&mut self, template: &str, fillings: &[&[Datum]], span: Span) -> Result<Datum> {
        let read = Reader::of_library(template, self.data).next()?;
        let read = read.ok_or_else(|| Error::syntax("a template of the library's is empty", span))?;
        self.derivations.has_made_data = true;
        Ok(self.filled(Datum { span, ..read }, fillings, false).pop().unwrap_or(read))
    }

    /// The templates are the library's own, so they nest only a little.
    fn filled(&mut self, template: Datum, fillings: &[&[Datum]], is_quoted: bool) -> Vec<Datum> {
        let Datum { value: mut rest, span } = template;
        if let Some(spelling) = self.data.spelling(rest).filter(|_| ![Value::NIL, Value::TRUE].contains(&rest)) {
            let hole = spelling.strip_prefix('$').and_then(|number| fillings.get(number.parse::<usize>().ok()?));
            return match (hole, rest.as_symbol()) {
                (Some(filling), _) => filling.to_vec(),
                (_, Some(symbol)) if !is_quoted && !spelling.starts_with([':', '&']) => {
                    vec![Datum { value: Value::symbol(self.data.symbols.private(symbol)), span }]
                }
                _ => vec![template],
            };
        }
        let (mut items, mut is_inside_quote) = (Vec::new(), is_quoted);
        if !rest.is_pair() {
            return vec![template];
        }
        while let Some((value, next)) = self.data.heap.halves(rest) {
            items.extend(self.filled(Datum { value, span }, fillings, is_inside_quote));
            is_inside_quote |= value == Value::symbol(Symbol::QUOTE) && rest == template.value;
            rest = next;
        }
        let tail = self.filled(Datum { value: rest, span }, fillings, is_inside_quote).pop();
        vec![Datum { value: self.data.expansion_list(&items, tail), span }]
    }

    pub(super) fn private(&mut self, spelling: &str) -> Value {
        let symbol = self.data.symbols.intern(spelling);
        Value::symbol(self.data.symbols.private(symbol))
    }

    /// A private name that no other rewriting of this code has.
    fn fresh(&mut self, span: Span) -> Datum {
        self.derivations.names_made += 1;
        Datum { value: self.private(&format!("held {}", self.derivations.names_made)), span }
    }

    fn word(&self, datum: Datum) -> &str {
        self.data.spelling(datum.value).unwrap_or_default()
    }
}

/// The filling for a template that is just this number.
fn number(index: usize, span: Span) -> [Datum; 1] {
    [Datum { value: Value::count(index), span }]
}
