//! What a word stands for.

use num_bigint::BigInt;

use super::token::{ends_word, folded};

/// Reading is not counted in steps, and a numeral as long as a whole file would take minutes.
const MOST_DIGITS: usize = 1_000_000;

#[derive(Debug, PartialEq)]
pub(super) enum Atom<'a> {
    Integer(BigInt),
    Float(f64),
    Symbol(&'a str),
    /// `#t`, which differs from `t` where a program binds that name.
    True,
    /// A notation of other Lisps that would otherwise pass for a symbol.
    Lacking(&'static str),
}

pub(super) fn classify(word: &str) -> Atom<'_> {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let whole = unsigned.strip_suffix('.').unwrap_or(unsigned);
    if is_digits(whole) && whole.len() > MOST_DIGITS {
        return Atom::Lacking("numerals of over a million digits");
    }
    if is_digits(whole) {
        let magnitude = decimal(whole);
        return Atom::Integer(if word.starts_with('-') { -magnitude } else { magnitude });
    }
    // Rust's own syntax for floats is right, but for `inf` and `nan`.
    if unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && let Ok(float) = word.parse::<f64>()
    {
        return if float.is_finite() { Atom::Float(float) } else { Atom::Lacking("floats as large as this") };
    }
    if unsigned.split_once('/').is_some_and(|(above, below)| is_digits(above) && is_digits(below)) {
        return Atom::Lacking("ratios");
    }
    match word {
        "#t" | "#true" => Atom::True,
        "#f" | "#false" => Atom::Symbol("nil"),
        "λ" => Atom::Symbol("lambda"),
        _ => word.strip_prefix('#').and_then(lacking_notation).map_or(Atom::Symbol(word), Atom::Lacking),
    }
}

fn lacking_notation(after_hash: &str) -> Option<&'static str> {
    let after_digits = after_hash.trim_start_matches(|c: char| c.is_ascii_digit());
    let in_radix = |mark: char, radix: u32| {
        after_hash.strip_prefix(mark).is_some_and(|rest| !rest.is_empty() && rest.chars().all(|c| c.is_digit(radix)))
    };
    if after_digits.len() < after_hash.len() && after_digits.starts_with(['=', '#']) {
        Some("labels for cycles in source text")
    } else if in_radix('x', 16) || in_radix('o', 8) || in_radix('b', 2) {
        Some("numbers in other bases")
    } else if after_hash.starts_with(['+', '-']) {
        Some("read-time conditionals")
    } else if after_hash.starts_with('<') {
        Some("way to read a printed object")
    } else {
        None
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Works by halves, since digit by digit would take quadratic time.
fn decimal(digits: &str) -> BigInt {
    if digits.len() <= 2000 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    decimal(high) * BigInt::from(10).pow(low.len() as u32) + decimal(low)
}

/// Whether a symbol of this spelling needs no bars.
pub(crate) fn reads_back(spelling: &str) -> bool {
    !matches!(spelling, "" | "." | "#" | "#lang")
        && !spelling.contains(|c: char| c == '|' || c == super::pasted::ESCAPE || ends_word(c))
        && !["#\\", "#!"].iter().any(|start| spelling.starts_with(start))
        && folded(spelling) == spelling
        && classify(spelling) == Atom::Symbol(spelling)
}
