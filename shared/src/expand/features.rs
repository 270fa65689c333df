//! What the code uses, which an interpreter may turn out to lack.

use super::Expander;
use crate::data::Symbol;
use crate::error::{Feature, Sort};
use crate::source::Span;

/// The first place where a program uses a feature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FeatureUse {
    pub feature: Feature,
    pub span: Span,
    /// The use does not count if the program binds this name anywhere at all.
    pub unless_bound: Option<Symbol>,
}

impl Expander<'_> {
    /// What the code uses, in the order met.
    pub fn into_uses(mut self) -> Vec<FeatureUse> {
        let is_own = |name: &str| self.data.symbols.find(name).is_some_and(|symbol| self.own_names.has(symbol));
        self.uses.retain(|used| used.feature.sort != Sort::Primitive || !is_own(used.feature.name));
        self.uses
    }

    /// How many features have been used so far.
    pub fn uses_so_far(&self) -> usize {
        self.uses.len()
    }

    /// Forgets all but the first `count` of them.
    pub fn keep_uses(&mut self, count: usize) {
        for used in self.uses.drain(count..) {
            self.used.remove(&(used.feature, used.unless_bound.is_some()));
        }
    }

    pub(super) fn note(&mut self, feature: Feature, span: Span) {
        self.note_unless_bound(feature, span, None);
    }

    pub(super) fn note_unless_bound(&mut self, feature: Feature, span: Span, unless_bound: Option<Symbol>) {
        if self.used.insert((feature, unless_bound.is_some())) {
            self.uses.push(FeatureUse { feature, span, unless_bound });
        }
    }
}
