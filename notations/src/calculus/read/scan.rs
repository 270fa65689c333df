//! Text to tokens.

use std::ops::Range;

use crate::scanning::is_blank;

/// The two kinds of file. They have the same terms, but each has words and comments of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// Terms and abbreviations, each of which ends with its line.
    Lines,
    /// Elsa's.
    Chains,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a numeral, or one of `+`, `-` and `*`.
    Word,
    Lambda,
    Dot,
    Arrow,
    FatArrow,
    Equals,
    Colon,
    Semicolon,
    Open,
    Close,
    Let,
    In,
    /// `eval` or `conf`.
    Chain,
    /// `=b>` and its like.
    Link,
    Comment,
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
    /// `None` unless it is the first on its line.
    pub start_of_line: Option<LineStart>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LineStart {
    pub indent: usize,
    pub follows_blank_line: bool,
}

const MARKS: [(&str, Kind); 22] = [
    ("->", Kind::Arrow),
    ("→", Kind::Arrow),
    ("=>", Kind::FatArrow),
    ("⇒", Kind::FatArrow),
    (":=", Kind::Equals),
    ("=", Kind::Equals),
    ("≡", Kind::Equals),
    ("\\", Kind::Lambda),
    ("λ", Kind::Lambda),
    ("𝜆", Kind::Lambda),
    ("𝛌", Kind::Lambda),
    (".", Kind::Dot),
    ("·", Kind::Dot),
    (":", Kind::Colon),
    (";", Kind::Semicolon),
    ("(", Kind::Open),
    ("[", Kind::Open),
    (")", Kind::Close),
    ("]", Kind::Close),
    ("+", Kind::Word),
    ("-", Kind::Word),
    ("*", Kind::Word),
];

/// All the tokens, comments among them, and then `End`.
pub(super) fn scan(text: &str, layout: Layout) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    let mut start_of_line = Some(LineStart { indent: 0, follows_blank_line: false });
    loop {
        let blanks = &text[at..text.len() - text[at..].trim_start_matches(is_blank).len()];
        if let Some((above, indent)) = blanks.rsplit_once('\n').or((at == 0).then_some(("", blanks))) {
            let follows_blank_line = above.contains('\n') || start_of_line.is_some_and(|line| line.follows_blank_line);
            start_of_line = Some(LineStart { indent: indent.chars().count(), follows_blank_line });
        }
        at += blanks.len();
        let (kind, length) = first_token(&text[at..], layout);
        let start_of_line = if kind == Kind::Comment { None } else { start_of_line.take() };
        tokens.push(Token { kind, bytes: at..at + length, start_of_line });
        if kind == Kind::End {
            return tokens;
        }
        at += length;
    }
}

fn first_token(text: &str, layout: Layout) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    if text.starts_with("--") || first == '#' {
        return (Kind::Comment, text.find('\n').unwrap_or(text.len()));
    } else if let Some(comment) = text.strip_prefix("{-") {
        return comment.find("-}").map_or((Kind::Stray, 2), |end| (Kind::Comment, end + 4));
    } else if let Some(length) = link_length(text).filter(|_| layout == Layout::Chains) {
        return (Kind::Link, length);
    }
    let word = &text[..word_length(text, layout)];
    let kind = match (word, layout) {
        ("", _) => {
            let mark = MARKS.into_iter().find(|(mark, _)| text.starts_with(mark));
            return mark.map_or((Kind::Stray, first.len_utf8()), |(mark, kind)| (kind, mark.len()));
        }
        ("let", _) => Kind::Let,
        ("in", Layout::Lines) => Kind::In,
        ("lambda", Layout::Lines) => Kind::Lambda,
        ("eval" | "conf", Layout::Chains) => Kind::Chain,
        _ => Kind::Word,
    };
    (kind, word.len())
}

/// Of anything that looks like `=b>` or `<b=`, so that one which is not known can be refused as a whole.
fn link_length(text: &str) -> Option<usize> {
    let close = match text.chars().next()? {
        '=' => '>',
        '<' => '=',
        _ => return None,
    };
    let inside = text[1..].chars().take(5).take_while(|&c| c.is_ascii_alphabetic() || "*~:".contains(c)).count();
    (inside > 0 && text[1 + inside..].starts_with(close)).then_some(inside + 2)
}

fn word_length(text: &str, layout: Layout) -> usize {
    let is_letter = |character: char| character.is_alphabetic() && !"λ𝜆𝛌".contains(character);
    let belongs = |offset: usize, character: char| match character {
        '\'' | '_' => true,
        '′' | '’' | '?' | '!' => offset > 0,
        '#' => offset > 0 && layout == Layout::Chains,
        '-' if offset == 0 => text[1..].starts_with(|next: char| next.is_ascii_digit()),
        '-' => text[offset + 1..].starts_with(is_letter),
        _ => is_letter(character) || character.is_numeric(),
    };
    text.char_indices().find(|&(offset, character)| !belongs(offset, character)).map_or(text.len(), |(end, _)| end)
}

/// Splits each word into its letters, with their primes and digits. It spares the types, and what `is_known` or is defined.
pub(super) fn into_letters(tokens: Vec<Token>, text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<Token> {
    let (mut split, mut defined, mut is_in_type) = (Vec::new(), rustc_hash::FxHashSet::default(), false);
    for (index, token) in tokens.iter().enumerate() {
        let word = &text[token.bytes.clone()];
        is_in_type = token.kind == Kind::Colon || (is_in_type && !matches!(token.kind, Kind::Dot | Kind::FatArrow));
        if tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Equals) {
            defined.insert(word);
        }
        if token.kind != Kind::Word || is_in_type || defined.contains(word) || is_known(word) {
            split.push(token.clone());
            continue;
        }
        let later_letters = word.char_indices().skip(1).filter(|(_, character)| character.is_alphabetic());
        let (mut start, mut start_of_line) = (token.bytes.start, token.start_of_line);
        for end in later_letters.map(|(offset, _)| token.bytes.start + offset).chain([token.bytes.end]) {
            split.push(Token { kind: Kind::Word, bytes: start..end, start_of_line: start_of_line.take() });
            start = end;
        }
    }
    split
}
