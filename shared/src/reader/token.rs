//! Text to tokens. This is where pasted text comes to read like typed text.

use std::borrow::Cow;
use std::ops::Range;

use super::pasted::{ESCAPE, Pasted};
use crate::data::Symbol;
use crate::error::{Error, ErrorKind, Result};
use crate::source::{Notation, Span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Open(char),
    Close(char),
    Dot,
    /// A mark such as `'`, with the symbol that it abbreviates.
    Prefix(Symbol),
    /// `#;`
    SkipDatum,
    Text(String),
    /// A number or a symbol, folded to lower case.
    Word(Cow<'a, str>),
    /// A symbol with bars in it, which is never a number.
    Barred(String),
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub position: usize,
    /// The offset of `text` among the sources, or 0 if it is in none.
    base: u32,
    pub notation: Notation,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, base: u32, notation: Notation) -> Lexer<'a> {
        Lexer { text, position: 0, base, notation }
    }

    pub fn span(&self, bytes: Range<usize>) -> Span {
        match self.base {
            0 => Span::NOWHERE,
            base => Span { start: base + bytes.start as u32, end: base + bytes.end as u32, expansion: 0 },
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn before(&self) -> &'a str {
        &self.text[..self.position]
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        offset == 0 || self.text.as_bytes()[offset - 1] == b'\n'
    }

    pub fn next(&mut self) -> Result<Option<(Token<'a>, Range<usize>)>> {
        self.skip_blanks_and_comments()?;
        let start = self.position;
        if let Some((pasted, length)) = self.starts_line(start).then(|| Pasted::starting_line(self.rest())).flatten() {
            return Err(pasted.error(self.span(start..start + length)));
        }
        let Some(first) = self.take() else { return Ok(None) };
        let token = match plain(first) {
            bracket @ ('(' | '[' | '{') => Token::Open(bracket),
            bracket @ (')' | ']' | '}') => Token::Close(bracket),
            '\'' => Token::Prefix(Symbol::QUOTE),
            '`' => Token::Prefix(Symbol::QUASIQUOTE),
            ',' if self.take_if('@') => Token::Prefix(Symbol::UNQUOTE_SPLICING),
            ',' => Token::Prefix(Symbol::UNQUOTE),
            '"' => Token::Text(self.string(start, first)?),
            '#' if self.take_if('\'') => Token::Prefix(Symbol::FUNCTION),
            '#' if self.take_if(';') => Token::SkipDatum,
            '#' if self.take_if('(') => return Err(self.lacking("vectors", start)),
            '#' if self.take_if('\\') => return Err(self.lacking("characters", start)),
            _ => self.word(start)?,
        };
        Ok(Some((token, start..self.position)))
    }

    /// The error for a notation of other Lisps, which starts at `start`.
    pub fn lacking(&self, what: &str, start: usize) -> Error {
        Error::new(ErrorKind::Unsupported, format!("funarg has no {what}")).at(self.span(start..self.position))
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self) -> Option<char> {
        self.peek().inspect(|taken| self.position += taken.len_utf8())
    }

    fn take_if(&mut self, wanted: char) -> bool {
        self.peek().map(plain) == Some(wanted) && self.take().is_some()
    }

    fn never_closed(&self, what: &str, opening: Range<usize>) -> Error {
        Error::syntax(format!("this {what} is never closed"), self.span(opening)).unfinished()
    }

    fn skip_blanks_and_comments(&mut self) -> Result<()> {
        let is_deck = self.notation == Notation::Deck;
        loop {
            let rest =
                self.rest().trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c) || (is_deck && c == ','));
            self.position = self.text.len() - rest.len();
            if [";", "#!", "#lang ", "#lang\t"].iter().any(|start| rest.starts_with(start)) {
                self.position += rest.find('\n').unwrap_or(rest.len());
            } else if rest.starts_with("#|") {
                self.skip_block_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        let start = self.position;
        let mut depth = 0_usize;
        loop {
            match self.take() {
                Some('#') if self.take_if('|') => depth += 1,
                Some('|') if self.take_if('#') => depth -= 1,
                Some(_) => {}
                None => return Err(self.never_closed("comment", start..start + 2)),
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// Typographic quotes end only a string that one of them began.
    fn string(&mut self, start: usize, opening: char) -> Result<String> {
        let mut text = String::new();
        while let Some(next) = self.take() {
            match next {
                '"' => return Ok(text),
                _ if opening != '"' && plain(next) == '"' => return Ok(text),
                '\\' => match self.take() {
                    Some('n') => text.push('\n'),
                    Some('t') => text.push('\t'),
                    Some('\n') | None => {}
                    Some(escaped) => text.push(escaped),
                },
                _ => text.push(next),
            }
        }
        Err(self.never_closed("string", start..start + opening.len_utf8()))
    }

    fn word(&mut self, start: usize) -> Result<Token<'a>> {
        let rest = &self.text[start..];
        let mut written = &rest[..rest.find(ends_word).unwrap_or(rest.len())];
        // On cards, a dot that is no part of a number needs no blanks around it.
        if self.notation == Notation::Deck && written.parse::<f64>().is_err() {
            written = &written[..written.find('.').map_or(written.len(), |dot| dot.max(1))];
        }
        self.position = start;
        if written.contains('|') {
            return self.barred_symbol();
        }
        if let Some(offset) = written.find(ESCAPE) {
            return Err(Pasted::ColourCode.error(self.span(start + offset..start + offset + 1)));
        }
        self.position += written.len();
        Ok(match folded(written) {
            word if word == "." => Token::Dot,
            word if word == "*t*" && self.notation == Notation::Deck => Token::Word("#t".into()),
            word => Token::Word(word),
        })
    }

    fn barred_symbol(&mut self) -> Result<Token<'a>> {
        let mut spelling = String::new();
        while let Some(next) = self.peek().filter(|&next| !ends_word(next)) {
            let start = self.position;
            self.take();
            if next != '|' {
                spelling.push_str(&folded(&self.text[start..self.position]));
                continue;
            }
            loop {
                match self.take() {
                    Some('|') => break,
                    Some('\\') => spelling.extend(self.take()),
                    Some(kept) => spelling.push(kept),
                    None => return Err(self.never_closed("bar", start..start + 1)),
                }
            }
        }
        Ok(Token::Barred(spelling))
    }
}

/// What a word processor, or an input method, started from when it produced `character`.
fn plain(character: char) -> char {
    match character {
        '\u{2018}' | '\u{2019}' | '\u{201b}' | '\u{2032}' => '\'',
        '\u{201c}' | '\u{201d}' | '\u{201e}' | '\u{2033}' => '"',
        '\u{2010}'..='\u{2014}' | '\u{2212}' => '-',
        '（' => '(',
        '）' => ')',
        other => other,
    }
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn ends_word(character: char) -> bool {
    character.is_whitespace()
        || matches!(plain(character), '(' | ')' | '[' | ']' | '{' | '}' | '\'' | '`' | ',' | '"' | ';')
}

pub(super) fn folded(written: &str) -> Cow<'_, str> {
    if written.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
        return Cow::Borrowed(written);
    }
    let mut word = String::new();
    for character in written.chars().filter(|&c| !is_invisible(c)).map(plain) {
        word.extend(character.to_lowercase());
    }
    Cow::Owned(word)
}

/// `text` between quotes or bars, as the reader takes it.
pub(crate) fn enclosed(text: &str, mark: char) -> String {
    let mut written = String::from(mark);
    for character in text.chars() {
        match character {
            '\n' if mark == '"' => written.push_str("\\n"),
            '\t' if mark == '"' => written.push_str("\\t"),
            _ if character == mark || character == '\\' => written.extend(['\\', character]),
            _ => written.push(character),
        }
    }
    written.push(mark);
    written
}
