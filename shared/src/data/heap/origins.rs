//! In a watched run, where each pair, container or string was made and where it was last altered.

use super::{Heap, SideTable};
use crate::data::Value;
use crate::source::Span;

#[derive(Debug, Default)]
pub(super) struct Origins {
    table: SideTable<PairHistory>,
    current: Span,
}

impl Origins {
    #[cold]
    pub fn note_made(&mut self, pair: Value) {
        self.table.replace(pair, PairHistory { made: self.current, altered: Span::NOWHERE });
    }
}

impl Heap {
    pub fn keep_origins(&mut self) {
        self.origins = Some(Box::default());
    }

    #[inline]
    pub(super) fn note_made(&mut self, object: Value) -> Value {
        if let Some(origins) = &mut self.origins {
            origins.note_made(object);
        }
        object
    }

    /// Pairs made from now on are said to be made at `span`.
    pub fn attribute_pairs_to(&mut self, span: Span) {
        self.origins.iter_mut().for_each(|origins| origins.current = span);
    }

    pub fn note_altered(&mut self, pair: Value, span: Span) {
        let made = self.origin(pair).made;
        self.origins
            .iter_mut()
            .for_each(|origins| _ = origins.table.replace(pair, PairHistory { made, altered: span }));
    }

    pub fn origin(&self, pair: Value) -> PairHistory {
        self.origins.as_ref().map(|origins| origins.table.get(pair)).unwrap_or_default()
    }
}

/// The history of a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairHistory {
    /// The call or the binding that made it. One that is quoted in the program has none.
    pub made: Span,
    /// Where it was last altered, if it has been.
    pub altered: Span,
}
