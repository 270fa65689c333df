//! Taking one decision otherwise than the interpreter would, where the plan of a run says so.

use super::scope::Scope;
use crate::code::Code;
use crate::data::Value;
use crate::forms::{Expr, Name};
use crate::instructions::Change;
use crate::library::internal;
use crate::source::Span;
use crate::store::BuiltIn;

impl Scope<'_> {
    /// `code`, which reads `name`, or what is to be read in its place.
    pub(super) fn changed_reference(&mut self, name: Name, code: Code) -> Code {
        match &self.language.plan.change {
            Some(Change::Reference { span, moment, value }) if *span == name.span => {
                let (value, mut steps) = (Code::constant(value.put_into(&mut self.store.data)), Vec::new());
                let Some(moment) = moment.map(|moment| Code::constant(Value::tally(moment))) else { return value };
                let found = self.hold(code, &mut steps);
                let is_now = Code::native(internal::IS_LATEST_LOOKUP, vec![moment]);
                Code::block(steps, Code::choice(is_now, value, Code::slot(found)))
            }
            _ => code,
        }
    }

    pub(super) fn is_made_eager(&self, operand: &Expr) -> bool {
        matches!(self.language.plan.change, Some(Change::Eager(span)) if span == operand.span)
    }

    /// The standard constructor, if that is to take the place of the interpreter's in the call at `span`.
    pub(super) fn fresh_constructor(&self, known: Option<BuiltIn>, span: Span, count: usize) -> Option<&'static str> {
        let is_here = matches!(self.language.plan.change, Some(Change::Fresh(changed)) if changed == span);
        let name = self
            .store
            .data
            .symbols
            .spelling(known.filter(|known| is_here && known.primitive.arity.accepts(count))?.name);
        ["cons", internal::LIST].into_iter().find(|&constructor| constructor == name)
    }

    pub(super) fn is_left_uncopied(&self, name: Name) -> bool {
        matches!(self.language.plan.change, Some(Change::Uncopied(span)) if span == name.span)
    }
}
