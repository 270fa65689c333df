//! Backus's FP, which has no variables, in his notation or in that of Berkeley FP. `docs/fp.md` is its manual.
//!
//! Each definition and each application becomes one top-level core form.

// Each module imports only those above it.
mod tree;
mod scan;
mod parse;
mod lower;

use std::ops::Range;

use funarg_shared::tools::{Builder, BuiltForm};
use funarg_shared::{Error, Source, Sources};
use lower::Lowering;
use parse::Parser;

use crate::scanning::comments_apart;

/// The core forms of the `files`. The error is why they are rejected.
pub fn build(builder: &mut Builder<'_>, files: &[Source]) -> Result<Vec<BuiltForm>, Error> {
    let mut forms = Vec::new();
    for file in files {
        let mut lowering = Lowering { builder };
        forms.extend(Parser::new(file)?.items()?.iter().map(|(item, span)| lowering.item(item, *span)));
    }
    Ok(forms)
}

/// Whether `text` stops too soon, so that more of it could make it a program.
pub fn is_unfinished(text: &str) -> bool {
    let sources = Sources::of("", text);
    let Ok(mut parser) = Parser::new(&sources.files()[0]) else { return false };
    // A function alone is more likely a question than half of an application.
    parser.items().is_err_and(|error| parser.is_at_end() && !error.to_string().starts_with("`:`"))
}

/// The bytes of each token of `text`, and of each comment.
pub fn tokens_and_comments(text: &str) -> [Vec<Range<usize>>; 2] {
    comments_apart(scan::scan(text).into_iter().map(|token| (token.bytes, token.kind == scan::Kind::Comment)))
}
