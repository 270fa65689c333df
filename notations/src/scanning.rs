//! What the scanners of FP and of the lambda calculus have in common.

use std::ops::Range;

use funarg_shared::tools::rejection;
use funarg_shared::{Error, ErrorKind, MAX_SOURCE_BYTES, Source};

pub(crate) fn check_size(source: &Source) -> Result<(), Error> {
    if source.text().len() <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let message = format!("a file may hold at most {} MiB", MAX_SOURCE_BYTES >> 20);
    Err(rejection(ErrorKind::Limit, &message, source.span(0..0), None))
}

pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The tokens and then the comments, from the bytes of each and whether it is a comment. The end has no bytes, and is left out.
pub(crate) fn comments_apart(scanned: impl Iterator<Item = (Range<usize>, bool)>) -> [Vec<Range<usize>>; 2] {
    let mut apart = [Vec::new(), Vec::new()];
    for (bytes, is_comment) in scanned.filter(|(bytes, _)| !bytes.is_empty()) {
        apart[usize::from(is_comment)].push(bytes);
    }
    apart
}
