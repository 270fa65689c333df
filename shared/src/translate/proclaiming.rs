//! Which names are special, by `defvar`, `defparameter` or a proclamation.

use super::Scope;
use crate::code::{Code, Step};
use crate::dialect::Proclamations;
use crate::forms::{Expr, Form, Name, Role};
use crate::library::internal;

impl Scope<'_> {
    /// Whether an earlier `defvar`, `defparameter` or proclamation has called `name` special.
    pub fn is_proclaimed_special(&self, name: Name) -> bool {
        let is_built_in = self.language.dialect.output_variable == Some(self.store.data.symbols.spelling(name.symbol));
        let is_proclaimed =
            self.language.proclaimed_special.contains(&name.symbol) || self.proclaimed_here.contains(&name.symbol);
        let is_exempt = self.is_at_parameter && !self.language.dialect.proclaims_parameters;
        name.role == Role::Variable && !is_exempt && (is_built_in || is_proclaimed)
    }

    pub(super) fn proclaim(&mut self, names: &[Name], then: &Expr) -> Code {
        let (holds_here, holds_later) = match self.language.dialect.inner_proclamations {
            _ if self.enclosures == 0 => (true, true),
            Proclamations::HereAndLater => (true, true),
            Proclamations::HereAndLaterIfValued => (true, matches!(*then.form, Form::Define { .. })),
            Proclamations::Later => (false, true),
        };
        let mut steps = Vec::new();
        for &name in names {
            if holds_here {
                self.proclaimed_here.push(name.symbol);
                self.notebook.iter_mut().for_each(|notebook| notebook.note_special(name.symbol));
            }
            if holds_later {
                steps.push(Step::Run(Code::native(internal::PROCLAIM, vec![Code::symbol(name)])));
            }
        }
        Code::block(steps, self.translate(then))
    }
}
