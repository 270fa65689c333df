//! Text to tokens. Backus's marks and Berkeley's come to the same ones.

use std::ops::Range;

use crate::scanning::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    Text,
    /// In Berkeley's spelling, if it has one.
    Mark(&'static str),
    Comment,
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
}

/// Each mark, and then the other ways of writing it. One that starts as another does comes before that.
const MARKS: [(&str, &str); 32] = [
    ("->", "→ ⟶"),
    ("<=", "≤"),
    (">=", "≥"),
    ("~=", "≠"),
    ("≡", "== :="),
    ("@", "∘ ◦ ° ○"),
    ("&", "α 𝛼"),
    ("?", "⊥"),
    ("φ", "ϕ ∅ Φ"),
    ("<", "⟨"),
    (">", "⟩"),
    ("-", "− –"),
    ("=", ""),
    ("+", ""),
    ("*", ""),
    ("×", ""),
    ("/", ""),
    ("÷", ""),
    ("!", ""),
    ("|", ""),
    ("%", ""),
    (":", ""),
    (";", ""),
    (",", ""),
    ("(", ""),
    (")", ""),
    ("[", ""),
    ("]", ""),
    ("{", ""),
    ("}", ""),
    ("¯", "\u{304} \u{305}"),
    (".", ""),
];

/// All the tokens, comments among them, and then `End`.
pub(super) fn scan(text: &str) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    loop {
        at = text.len() - text[at..].trim_start_matches(is_blank).len();
        let (kind, length) = first_token(&text[at..]);
        tokens.push(Token { kind, bytes: at..at + length });
        if kind == Kind::End {
            return tokens;
        }
        at += length;
    }
}

fn first_token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    let line_length = || text.find('\n').unwrap_or(text.len());
    let mut spellings =
        MARKS.iter().flat_map(|&(mark, others)| others.split_whitespace().chain([mark]).map(move |own| (own, mark)));
    match first {
        '#' => (Kind::Comment, line_length()),
        '"' => text[1..]
            .find(['"', '\n'])
            .filter(|&end| text[1 + end..].starts_with('"'))
            .map_or((Kind::Stray, 1), |end| (Kind::Text, end + 2)),
        _ if let Some(length) = number_length(text) => (Kind::Number, length),
        _ if !first.is_ascii_alphabetic()
            && let Some((spelling, mark)) = spellings.find(|(spelling, _)| text.starts_with(spelling)) =>
        {
            (Kind::Mark(mark), spelling.len())
        }
        _ if first.is_alphabetic() || first == '_' => (Kind::Word, word_length(text)),
        _ => (Kind::Stray, first.len_utf8()),
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').unwrap_or(text.len())
}

/// With any letters that cling to it, as in `2r` and `1e-3`.
fn number_length(text: &str) -> Option<usize> {
    let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
    let mut rest = Some(&unsigned[word_length(unsigned)..])
        .filter(|_| starts_with_digit(unsigned.strip_prefix('.').unwrap_or(unsigned)))?;
    if let Some(fraction) = rest.strip_prefix('.') {
        rest = &fraction[word_length(fraction)..];
    }
    let follows_exponent = text[..text.len() - rest.len()].ends_with(['e', 'E']);
    if let Some(power) = rest.strip_prefix(['-', '+']).filter(|power| follows_exponent && starts_with_digit(power)) {
        rest = &power[word_length(power)..];
    }
    Some(text.len() - rest.len())
}
