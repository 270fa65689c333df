//! Programs use the names of macros, of control and of borrowed forms as their own. So a program that gives one any
//! meaning, anywhere, has *claimed* it: a free use is then that of an ordinary name, which a dynamic caller may bind.

use super::keywords;
use super::{Expander, Pass};
use crate::data::{Symbol, Value};

/// Quoted data that a macro has made may be circular.
const MOST_PARAMETERS: usize = 256;

impl Expander<'_> {
    pub(super) fn claim(&mut self, symbol: Symbol) {
        let spelling = self.data.symbols.spelling(symbol);
        let may_claim = self.pass == Pass::Checking && self.data.symbols.alias(symbol).is_none();
        let is_of_control = || {
            self.data.dialect.shares.is_empty()
                && self.catalogue.standard(spelling).is_some_and(|primitive| primitive.yields)
        };
        if may_claim
            && !self.data.symbols.is_private(symbol)
            && (keywords::yields(self.data.dialect, spelling) || is_of_control())
        {
            self.own_names.claim(spelling);
        }
    }

    /// For a call such as `(fset 'guard ...)`.
    pub(super) fn claim_by_call(&mut self, call: Value) {
        let heap = &self.data.heap;
        let is_definer = matches!(self.data.spelling(heap.car(call)), Some("set" | "fset" | "put" | "cset"));
        let quotation = self
            .second(call)
            .filter(|&first| is_definer && first.is_pair() && heap.car(first) == Value::symbol(Symbol::QUOTE));
        self.claim_symbol(quotation.and_then(|quotation| self.second(quotation)));
    }

    /// For a quoted list, which may be a procedure, a definition for `eval`, or an entry for `deflist`.
    pub(super) fn claim_by_data(&mut self, list: Value) {
        let Some(((head, _), second)) = self.data.heap.halves(list).zip(self.second(list)) else { return };
        let heading = self.data.heap.halves(second).map(|(first, _)| first);
        match self.data.spelling(head) {
            Some("define" | "def") => self.claim_symbol(heading.or(Some(second))),
            Some("lambda") => {
                let parameters =
                    std::iter::successors(self.data.heap.halves(second), |&(_, rest)| self.data.heap.halves(rest));
                let parameters: Vec<Value> = parameters.take(MOST_PARAMETERS).map(|(parameter, _)| parameter).collect();
                parameters.into_iter().for_each(|parameter| self.claim_symbol(Some(parameter)));
            }
            Some("defun" | "setq" | "label") => self.claim_symbol(Some(second)),
            Some(name)
                if heading == Some(Value::symbol(Symbol::LAMBDA)) && keywords::yields(self.data.dialect, name) =>
            {
                self.claim_symbol(Some(head))
            }
            _ => self.claim_by_call(list),
        }
    }

    fn claim_symbol(&mut self, value: Option<Value>) {
        value.and_then(Value::as_symbol).into_iter().for_each(|symbol| self.claim(symbol));
    }

    fn second(&self, list: Value) -> Option<Value> {
        Some(self.data.heap.halves(self.data.heap.halves(list)?.1)?.0)
    }
}
