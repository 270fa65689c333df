//! Calls, and their operators and operands.

use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::dialect::Faults;
use crate::error::{Feature, Level, Result};
use crate::forms::{Expr, Form, Role};
use crate::library::Lending;
use crate::source::Span;

impl Expander<'_> {
    pub(super) fn call(&mut self, form: &Compound) -> Result<Expr> {
        self.claim_by_call(form.whole.value);
        let operator = self.operator(form)?;
        // What a form that we lack is given need not be code at all. It is refused before its operands are reached.
        let name = self.data.spelling(form.head.value).unwrap_or_default();
        let may_be_form = self.data.dialect.checked_ahead == Faults::OfSyntax && self.data.dialect.lacks(name);
        let operands =
            form.rest.iter().map(|&operand| self.operand(operand, &operator, may_be_form)).collect::<Result<_>>()?;
        Ok(self.finish_call(form, operator, operands))
    }

    pub(super) fn operator(&mut self, form: &Compound) -> Result<Expr> {
        match form.head.value.as_symbol() {
            Some(Symbol::NIL) => Ok(Expr::constant(Value::NIL, form.head.span)),
            Some(symbol) => {
                self.note_primitive(symbol, form.span);
                Ok(self.reference(symbol, Role::Procedure, form.head.span))
            }
            None => self.expr(form.head).inspect(|_| self.note(Feature::COMPUTED_OPERATORS, form.head.span)),
        }
    }

    fn note_primitive(&mut self, operator: Symbol, span: Span) {
        let (spelling, name) = (self.data.symbols.spelling(operator), self.resolve(operator));
        if self.data.symbols.is_private(operator)
            || self.operator_binding(name).is_some()
            || self.own_names.has_claimed(spelling)
        {
            return;
        }
        let dialect = self.data.dialect;
        match (self.catalogue.feature(dialect, spelling), self.catalogue.lending(spelling)) {
            (Some(feature), _) if !dialect.borrows(spelling) => self.note(feature, span),
            (Some(feature), _) => self.note_unless_bound(feature, span, Some(name.symbol)),
            (None, Lending::Agreed((full_name, lent))) if !dialect.declines.contains(&spelling) => {
                self.note_unless_bound(lent.feature(full_name), span, Some(name.symbol))
            }
            (None, _) => {}
        }
    }

    pub(super) fn finish_call(&mut self, form: &Compound, operator: Expr, operands: Vec<Expr>) -> Expr {
        let is_predicate = self.own_names.is_deck
            && matches!(*operator.form, Form::Reference(name) if self.data.symbols.spelling(name.symbol) == "member" && !self.is_own(name.symbol));
        let call =
            Expr::new(Form::Call { operator, operands, written: self.data.heap.cdr(form.whole.value) }, form.span);
        if is_predicate {
            Expr::new(Form::And(vec![call, Expr::constant(Value::TRUE, form.span)]), form.span)
        } else {
            call
        }
    }

    fn operand(&mut self, operand: Datum, operator: &Expr, may_be_form: bool) -> Result<Expr> {
        if self.head_keyword(operand) == Some("stack")
            && let [list] = self.split(operand)?.rest[..]
        {
            self.note(Feature::keyword("stack", Level::Extension), operand.span);
            return Ok(Expr::new(Form::Spread(self.nested(list.span, |this| this.expr(list))?), operand.span));
        }
        if !may_be_form && !matches!(*operator.form, Form::Reference(name) if self.own_names.may_be_fexpr(name.symbol))
        {
            return self.expr(operand);
        }
        // What a fexpr is given need not be code at all.
        let uses = self.uses_so_far();
        let expanded =
            self.attempt(|this| this.expr(operand)).unwrap_or_else(|error| Expr::new(Form::Fail(error), operand.span));
        self.keep_uses(uses);
        Ok(expanded)
    }
}
