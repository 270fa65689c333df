//! Quotation, with and without holes.

use super::{Author, Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Feature, Result};
use crate::forms::{Expr, Form};

pub(super) fn quote(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [datum] = form.rest[..] else { return Err(form.malformed("(quote datum)")) };
    Ok(expander.quoted(Datum { span: form.span, ..datum }))
}

pub(super) fn backquote(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [template] = form.rest[..] else { return Err(form.malformed("`template")) };
    Ok(expander.template(template, 1)?.unwrap_or_else(|| expander.quotation(template)))
}

pub(super) fn stray_comma(_: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Err(Error::syntax("a comma means something only inside a backquote", form.head.span))
}

impl Expander<'_> {
    /// A datum that the program has quoted.
    pub(super) fn quoted(&mut self, datum: Datum) -> Expr {
        if self.author == Author::Source && self.data.spelling(datum.value) == Some("fexpr") {
            self.own_names.note_word_fexpr();
        }
        self.quotation(datum)
    }

    pub(super) fn quotation(&mut self, datum: Datum) -> Expr {
        let mut pending =
            if self.author == Author::Source && !self.macro_uses.are_staged() { vec![datum] } else { Vec::new() };
        self.claim_by_data(datum.value);
        while let Some(Datum { value, span }) = pending.pop() {
            // Parts that a macro has shared would be walked once for each way to them.
            if self.macro_uses.are_in_form()
                && let Err(error) = self.spend(1)
            {
                self.fault = Some(error);
                return Expr::constant(Value::NIL, datum.span);
            }
            if value.is_pair() {
                self.claim_by_data(self.data.heap.car(value));
                pending.extend([Datum { value: self.data.heap.cdr(value), span }, self.data.element(value, span)]);
            } else if self.data.heap.is_number(value) {
                self.note(Feature::NUMBERS, span);
            } else if self.data.heap.as_text(value).is_some() {
                self.note(Feature::STRINGS, span);
            }
        }
        Expr::constant(self.without_aliases(datum.value), datum.span)
    }

    /// The code that fills in `template`, which is inside `depth` backquotes. `None` if it has no holes.
    fn template(&mut self, template: Datum, depth: usize) -> Result<Option<Expr>> {
        if let Some(list) = self.vector_as_list(template) {
            let filled = self.nested(template.span, |this| this.list_template(list, depth))?;
            return Ok(filled.map(|list| self.built_in("list->vector", vec![list], template.span)));
        }
        if !template.value.is_pair() {
            return Ok(None);
        }
        self.nested(template.span, |this| match this.marked(template) {
            Some((Symbol::UNQUOTE, hole)) if depth == 1 => this.expr(hole).map(Some),
            Some((Symbol::UNQUOTE_SPLICING, _)) if depth == 1 => {
                Err(Error::syntax("`,@` must stand among the elements of a list", template.span))
            }
            Some((mark, inner)) => {
                let depth = if mark == Symbol::QUASIQUOTE { depth + 1 } else { depth - 1 };
                let list = Datum { value: this.data.heap.cdr(template.value), span: inner.span };
                let mark = Expr::constant(Value::symbol(mark), template.span);
                Ok(this.list_template(list, depth)?.map(|rest| this.built_in("cons", vec![mark, rest], template.span)))
            }
            None => this.list_template(template, depth),
        })
    }

    /// `(a ,b ,@c . d)` becomes `(append (list 'a b) c 'd)`, so that a long template does not nest.
    fn list_template(&mut self, list: Datum, depth: usize) -> Result<Option<Expr>> {
        let span = list.span;
        let (mut segments, mut run, mut has_holes) = (Vec::new(), Vec::new(), false);
        let mut tail = list;
        for element in self.elements(list)?.0 {
            if tail.value != list.value && self.marked(tail).is_some() {
                break;
            }
            tail.value = self.data.heap.cdr(tail.value);
            if let Some((Symbol::UNQUOTE_SPLICING, spliced)) = self.marked(element).filter(|_| depth == 1) {
                segments.extend((!run.is_empty()).then(|| self.built_in("list", std::mem::take(&mut run), span)));
                segments.push(self.expr(spliced)?);
                has_holes = true;
            } else {
                let filled = self.template(element, depth)?;
                has_holes |= filled.is_some();
                run.push(filled.unwrap_or_else(|| Expr::constant(self.without_aliases(element.value), element.span)));
            }
        }
        let filled_tail = self.template(tail, depth)?;
        if !has_holes && filled_tail.is_none() {
            return Ok(None);
        }
        let only_a_list = segments.is_empty() && tail.value.is_nil();
        segments.extend((!run.is_empty()).then(|| self.built_in("list", run, span)));
        if only_a_list {
            return Ok(segments.pop());
        }
        if !tail.value.is_nil() {
            segments
                .push(filled_tail.unwrap_or_else(|| Expr::new(Form::Constant(self.without_aliases(tail.value)), span)));
        }
        Ok(Some(self.built_in("append", segments, span)))
    }

    /// The elements of `vector`, if it is one.
    pub(super) fn vector_as_list(&mut self, vector: Datum) -> Option<Datum> {
        let elements = self.data.heap.as_vector(vector.value)?.to_vec();
        Some(Datum { value: self.data.heap.list(&elements), ..vector })
    }

    /// The mark and the datum, if `datum` was written with a backquote or a comma before it.
    fn marked(&self, datum: Datum) -> Option<(Symbol, Datum)> {
        let (head, rest) = self.halves(datum.value)?;
        let mark = self.data.symbols.original(head.as_symbol()?);
        let is_mark = matches!(mark, Symbol::QUASIQUOTE | Symbol::UNQUOTE | Symbol::UNQUOTE_SPLICING);
        let is_mark =
            is_mark && (self.data.dialect.reserves_words || !self.bound.binds(self.resolve(head.as_symbol()?)));
        (is_mark && self.halves(rest)?.1.is_nil()).then(|| (mark, self.data.element(rest, datum.span)))
    }
}
