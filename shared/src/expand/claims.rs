//! The names of macros and of control came after programs that use them as their own. So a program that gives one any
//! meaning, anywhere, has *claimed* it: a free use is then that of an ordinary name, which a dynamic caller may bind.

use super::keywords::yields;
use super::{Compound, Expander, Pass};
use crate::data::{Symbol, Value};

/// Forms and primitives that give a meaning to the name that comes first in them.
const DEFINERS: [&str; 9] = ["define", "def", "defun", "setq", "label", "set", "fset", "put", "cset"];

impl Expander<'_> {
    pub(super) fn claim(&mut self, symbol: Symbol) {
        let spelling = self.data.symbols.spelling(symbol);
        let may_claim = self.pass == Pass::Checking && self.data.symbols.alias(symbol).is_none();
        if may_claim && (yields(spelling) || self.catalogue.find(spelling).is_some_and(|primitive| primitive.yields)) {
            self.own_names.claim(spelling);
        }
    }

    /// For a call such as `(fset 'guard ...)`.
    pub(super) fn claim_by_call(&mut self, form: &Compound) {
        if self.is_definer(form.head.value)
            && let Some(first) = form.rest.first().filter(|&&first| self.head_spelling(first) == Some("quote"))
        {
            self.claim_symbol(self.second(first.value));
        }
    }

    /// For a pair of quoted data, which may be a definition for `eval`, or an entry for `deflist`.
    pub(super) fn claim_by_data(&mut self, list: Value) {
        let (head, Some(second)) = (self.data.heap.car(list), self.second(list)) else { return };
        let heading = self.data.heap.halves(second).map(|(first, _)| first);
        if self.is_definer(head) {
            self.claim_symbol(heading.or(Some(second)));
        } else if heading == Some(Value::symbol(Symbol::LAMBDA)) && self.data.spelling(head).is_some_and(yields) {
            self.claim_symbol(Some(head));
        }
    }

    fn claim_symbol(&mut self, value: Option<Value>) {
        value.and_then(Value::as_symbol).into_iter().for_each(|symbol| self.claim(symbol));
    }

    fn is_definer(&self, value: Value) -> bool {
        self.data.spelling(value).is_some_and(|spelling| DEFINERS.contains(&spelling))
    }

    fn second(&self, list: Value) -> Option<Value> {
        Some(self.data.heap.halves(self.data.heap.halves(list)?.1)?.0)
    }
}
