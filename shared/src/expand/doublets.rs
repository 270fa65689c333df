//! What EVALQUOTE makes of a doublet.

use super::{Compound, Expander, TopLevel};
use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Role};

impl Expander<'_> {
    pub fn doublet(&mut self, doublet: Datum) -> Result<Option<TopLevel>> {
        self.whole_form(|this| this.function_and_arguments(doublet))
    }

    fn function_and_arguments(&mut self, doublet: Datum) -> Result<TopLevel> {
        let form = self.split(doublet)?;
        let expr = if self.data.spelling(form.head.value) == Some("define") {
            self.define_all(&form)?
        } else if self.keyword(form.head).is_some() {
            // A special form gets its arguments as they are written in any case.
            return self.top_level_form(doublet);
        } else {
            let operator = self.nested(form.span, |this| this.operator(&form))?;
            let operands = form.rest.iter().map(|&argument| self.quoted(argument)).collect();
            self.finish_call(&form, operator, operands)
        };
        Ok(TopLevel { expr, defines: None })
    }

    /// `DEFINE (((name (LAMBDA ...)) ...))` gives the list of the names.
    fn define_all(&mut self, form: &Compound) -> Result<Expr> {
        let [entries] = form.rest[..] else { return Err(form.malformed("DEFINE (((name (LAMBDA ...)) ...))")) };
        let (mut steps, mut names) = (Vec::new(), Vec::new());
        for entry in self.list(entries, "the argument of DEFINE")? {
            let malformed = || Error::syntax("a definition should look like `(name (LAMBDA ...))`", entry.span);
            let [name, function] = self.list(entry, "a definition").map_err(|_| malformed())?[..] else {
                return Err(malformed());
            };
            let name = self.plain_name(name, Role::Procedure)?;
            self.own(name);
            let value = if self.head_keyword(function) == Some("lambda") {
                let lambda = self.split(function)?;
                self.nested(function.span, |this| this.lambda_form(&lambda))?.titled(name)
            } else {
                self.expr(function)?
            };
            steps.push(Expr::new(Form::Define { name, value, if_unbound: false }, entry.span));
            names.push(Expr::constant(Value::symbol(name.symbol), name.span));
        }
        steps.push(self.built_in("list", names, form.span));
        Ok(Expr::sequence(steps, form.span))
    }
}
