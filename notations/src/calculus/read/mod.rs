//! From text to terms. `docs/calculus.md` has the notation.

mod scan;
mod tokens;
mod binders;
mod terms;
mod lines;
mod chains;

use std::ops::Range;

pub use chains::{Chain, Claims, Definition, Link, Relation};
pub use lines::Item;
pub(super) use lines::{Reading, items};
pub(super) use terms::Suspect;
pub use tokens::Unread;

use crate::scanning::comments_apart;

/// The bytes of each token of `text`, and of each comment.
pub fn tokens_and_comments(text: &str) -> [Vec<Range<usize>>; 2] {
    let tokens = scan::scan(text, scan::Layout::Lines).into_iter();
    comments_apart(tokens.map(|token| (token.bytes, token.kind == scan::Kind::Comment)))
}
