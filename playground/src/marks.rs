//! Errors, as an editor marks them in its text.

use funarg_shared::{Error, Sources};
use serde::Serialize;

use crate::program::EDITED;

/// Of more than this many, the rest would be no help.
const MOST_MARKS: usize = 100;

#[derive(Serialize)]
pub struct Mark {
    /// In UTF-16, as JavaScript counts.
    from: usize,
    to: usize,
    message: String,
    in_definition: bool,
}

/// `None` if it has no place. It is said to be an error only `under` those interpreters, if any are given.
pub fn of(error: &Error, under: &[&str], sources: &Sources) -> Option<Mark> {
    let at = error.sources(sources).locate(error.span()?)?;
    let from = at.source.text()[..at.bytes.start].encode_utf16().count();
    let preface = if under.is_empty() { String::new() } else { format!("Under {}: ", under.join(", ")) };
    let help = error.help().map_or(String::new(), |help| format!("\n{help}"));
    Some(Mark {
        from,
        to: from + at.text().lines().next().unwrap_or_default().encode_utf16().count(),
        message: format!("{preface}{error}{help}"),
        in_definition: at.source.name() == EDITED,
    })
}

/// One for each different error, with the interpreters that had it.
pub fn of_all<'a>(errors: impl Iterator<Item = (&'a str, &'a Error)>, sources: &Sources) -> Vec<Mark> {
    let mut different: Vec<(&Error, Vec<&str>)> = Vec::new();
    for (interpreter, error) in errors {
        let is_same = |known: &Error| known.span() == error.span() && known.to_string() == error.to_string();
        match different.iter().position(|(known, _)| is_same(known)) {
            Some(known) if !different[known].1.contains(&interpreter) => different[known].1.push(interpreter),
            None if different.len() < MOST_MARKS => different.push((error, vec![interpreter])),
            _ => {}
        }
    }
    different.iter().filter_map(|(error, under)| of(error, under, sources)).collect()
}
