//! What a word stands for.

use super::numeral::Numeral;
use super::token::{ends_word, folded};
use crate::data::Value;
use crate::dialect::{Quoting, Reading};

#[derive(Debug, PartialEq)]
pub(super) enum Atom<'a> {
    Number(Numeral),
    Symbol(&'a str),
    /// `#:name`.
    Uninterned(&'a str),
    /// `#t`, which differs from `t` where a program binds that name.
    True,
    False,
    Marker(Value),
    /// A notation of other Lisps that would otherwise pass for a symbol.
    Lacking(&'static str),
}

pub(super) fn classify<'a>(word: &'a str, reading: &Reading) -> Atom<'a> {
    if let Some(number) = Numeral::of(word, 10, reading) {
        return Atom::Number(number);
    }
    if let Some((package, name)) = word.split_once(':').filter(|_| !reading.packages.is_empty()) {
        match package {
            "#" => return Atom::Uninterned(name),
            _ if reading.packages.contains(&package) => return Atom::Symbol(name.trim_start_matches(':')),
            _ => {}
        }
    }
    match word {
        "#t" | "#true" | "#T" => Atom::True,
        "#f" | "#false" | "#F" => Atom::False,
        "#!default" => Atom::Marker(Value::ABSENT),
        "#!eof" => Atom::Marker(Value::END_OF_FILE),
        "λ" if reading.has_greek_lambda => Atom::Symbol("lambda"),
        _ => word
            .strip_prefix('#')
            .and_then(|rest| lacking_notation(rest, reading))
            .map_or(Atom::Symbol(word), Atom::Lacking),
    }
}

fn lacking_notation(after_hash: &str, reading: &Reading) -> Option<&'static str> {
    let after_digits = after_hash.trim_start_matches(|c: char| c.is_ascii_digit());
    match after_hash.chars().next()? {
        '0'..='9' if after_digits.starts_with(['=', '#']) => Some("labels for cycles in source text"),
        '+' | '-' => Some("read-time conditionals outside Common Lisp"),
        '<' => Some("way to read a printed object"),
        _ if reading.quoting == Quoting::Bars => None,
        '.' => Some("evaluation at read time"),
        'c' => Some("complex numbers"),
        's' => Some("notation for records"),
        'p' => Some("pathnames"),
        '*' | '&' => Some("notation for bit vectors"),
        _ => Some("reader macros"),
    }
}

/// Whether a symbol of this spelling needs no bars.
pub(crate) fn reads_back(spelling: &str, reading: &Reading) -> bool {
    let is_escape = |c: char| c == '|' || c == super::pasted::ESCAPE || (c == '\\' && reading.quoting != Quoting::Bars);
    !matches!(spelling, "" | "." | "#" | "#lang")
        && !spelling.contains(|c: char| is_escape(c) || ends_word(c, reading))
        && !["#\\", "#!"].iter().any(|start| spelling.starts_with(start))
        && folded(spelling, reading) == spelling
        && classify(spelling, reading) == Atom::Symbol(spelling)
}
