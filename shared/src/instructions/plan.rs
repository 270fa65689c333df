//! What a watcher may ask of a run before it starts.

use crate::data::Portable;
use crate::source::Span;

/// How closely a run is watched, and what is changed in it.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// If there is one, the run is *skimmed*: a procedure or a loop is watched only for this many calls or turns, and
    /// for a few more whenever the program comes to something new. The rest goes at nearly full speed, unreported.
    pub ration: Option<u32>,
    /// After so many steps, a skimmed run gives out fresh rations. The earliest comes first.
    pub wake_at: Vec<u64>,
    /// One decision that is to be taken otherwise than the interpreter would.
    pub change: Option<Change>,
}

impl Plan {
    /// The ration of a branch, and what is given on top of any other.
    pub(crate) fn small_ration(&self) -> u32 {
        self.ration.unwrap_or_default().div_ceil(16)
    }
}

/// A change to one decision, made in order to see whether a result hangs on it.
#[derive(Clone, Debug)]
pub enum Change {
    /// The reference that is written there gives this value: at one moment, or else every time.
    Reference {
        /// Where it is written.
        span: Span,
        /// The moment of its lookup.
        moment: Option<u64>,
        /// What it gives.
        value: Portable,
    },
    /// The operand that is written there is evaluated at once, and only once.
    Eager(Span),
    /// The name that is bound there gets just what is passed, and no copy.
    Uncopied(Span),
    /// The call of `cons` or `list` that is written there makes new pairs.
    Fresh(Span),
}
