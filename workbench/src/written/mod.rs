//! Programs as they are written, for the tools that compare, generate and rewrite their text.

pub(crate) mod spelling;
pub mod tree;

use std::path::Path;

use funarg_shared::Notation;

/// How a file of this name is to be read.
pub fn notation_of(file_name: &str) -> Notation {
    let extension = Path::new(file_name).extension().unwrap_or_default();
    if ["deck", "job"].iter().any(|deck| extension.eq_ignore_ascii_case(deck)) {
        Notation::Deck
    } else {
        Notation::Forms
    }
}
