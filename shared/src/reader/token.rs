//! Text to tokens. This is where pasted text comes to read like typed text.

use std::borrow::Cow;
use std::ops::Range;

use super::escapes::{Escaped, character_named, escaped};
use super::pasted::{ESCAPE, Pasted};
use crate::data::Symbol;
use crate::dialect::{Brackets, Case, Escapes, Quoting, Reading};
use crate::error::{Error, Result};
use crate::source::{Notation, Span};

/// Any other word that starts like these starts a comment.
const DIRECTIVES: [&str; 4] = ["#!optional", "#!rest", "#!default", "#!eof"];

/// What is between two brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bracketed {
    List,
    Vector,
    Bytes,
    /// With so many dimensions.
    Array(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Open(char, Bracketed),
    Close(char),
    Dot,
    /// A mark such as `'`, with the symbol that it abbreviates.
    Prefix(Symbol),
    /// `#;`
    SkipDatum,
    /// `#+` for true, and `#-` for false.
    OnlyIf(bool),
    Text(String),
    Character(char),
    /// `?a`, which is an integer.
    Code(char),
    /// A number or a symbol, in the case in which it is spelled.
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
    pub reading: Reading,
    /// It is enough to find where a literal ends, whatever it stands for.
    pub is_lenient: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, base: u32, notation: Notation) -> Lexer<'a> {
        Lexer { text, position: 0, base, notation, reading: notation.dialect().0.reading, is_lenient: false }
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
        if let Some((pasted, length)) =
            (self.starts_line(start) && !self.is_lenient).then(|| Pasted::starting_line(self.rest())).flatten()
        {
            return Err(pasted.error(self.span(start..start + length)));
        }
        let Some(first) = self.take() else { return Ok(None) };
        let token = match plain(first) {
            mark @ ('[' | ']' | '{' | '}') if !ends_word(mark, &self.reading) => self.word(start)?,
            '[' if self.reading.brackets == Brackets::Vectors => Token::Open('[', Bracketed::Vector),
            bracket @ ('(' | '[' | '{') => Token::Open(bracket, Bracketed::List),
            bracket @ (')' | ']' | '}') => Token::Close(bracket),
            '\'' => Token::Prefix(Symbol::QUOTE),
            '`' => Token::Prefix(Symbol::QUASIQUOTE),
            ',' if self.take_if('@') => Token::Prefix(Symbol::UNQUOTE_SPLICING),
            ',' => Token::Prefix(Symbol::UNQUOTE),
            '"' => Token::Text(self.string(start, first)?),
            '#' if self.take_if('\'') => Token::Prefix(Symbol::FUNCTION),
            '#' if self.take_if(';') => Token::SkipDatum,
            '#' if let Some(bracketed) = self.marked_opening() => Token::Open('(', bracketed),
            '#' if self.take_if('\\') => Token::Character(self.character(start)?),
            '#' if self.reading.features.is_some() && self.take_if('+') => Token::OnlyIf(true),
            '#' if self.reading.features.is_some() && self.take_if('-') => Token::OnlyIf(false),
            '?' if self.reading.has_question_marks => Token::Code(self.code(start)?),
            _ => self.word(start)?,
        };
        Ok(Some((token, start..self.position)))
    }

    /// What follows the `#` of a vector or an array, as far as its bracket.
    fn marked_opening(&mut self) -> Option<Bracketed> {
        let mark = &self.rest()[..self.rest().bytes().take(4).position(|byte| byte == b'(')?];
        let bracketed = match mark {
            "" if self.reading.brackets != Brackets::Vectors => Bracketed::Vector,
            "u8" | "vu8" => Bracketed::Bytes,
            _ => Bracketed::Array(mark.strip_suffix(['a', 'A'])?.parse().ok().filter(|&rank| rank > 0)?),
        };
        self.position += mark.len() + 1;
        Some(bracketed)
    }

    /// What follows `#\`.
    fn character(&mut self, start: usize) -> Result<char> {
        let name_start = self.position;
        if self.take().is_some_and(char::is_alphanumeric) {
            self.position += self.rest().find(|c| ends_word(c, &self.reading)).unwrap_or(self.rest().len());
        }
        character_named(&self.text[name_start..self.position])
            .or(self.is_lenient.then_some(char::REPLACEMENT_CHARACTER))
            .ok_or_else(|| Error::syntax("there is no character of this name", self.span(start..self.position)))
    }

    /// What follows `?`.
    fn code(&mut self, start: usize) -> Result<char> {
        match self.take() {
            Some('\\') if self.take_if(' ') => Ok(' '),
            Some('\\') => self.escape(start)?.ok_or_else(|| self.never_closed("character", start..start + 1)),
            other => other.ok_or_else(|| self.never_closed("character", start..start + 1)),
        }
    }

    /// What follows a backslash.
    fn escape(&mut self, start: usize) -> Result<Option<char>> {
        if self.is_lenient && self.reading.escapes == Escapes::Editor && self.skip_modified_key() {
            return Ok(Some(char::REPLACEMENT_CHARACTER));
        }
        let mut rest = self.rest().chars();
        let found = escaped(&mut rest, self.reading.escapes);
        self.position = self.text.len() - rest.as_str().len();
        match found {
            Escaped::Character(character) => Ok(Some(character)),
            Escaped::Nothing => Ok(None),
            Escaped::Unknown if self.is_lenient => Ok(Some(char::REPLACEMENT_CHARACTER)),
            Escaped::Unknown => Err(self.lacking("character that is written like this", start)),
        }
    }

    /// Passes over what follows the backslash in `\C-\M-x` or `\N{NAME}`, if it is such a thing.
    fn skip_modified_key(&mut self) -> bool {
        let modifier =
            |rest: &str| ["C-", "M-", "S-", "H-", "A-", "s-", "^"].into_iter().find(|mark| rest.starts_with(mark));
        let (start, name) = (self.position, self.rest().strip_prefix("N{"));
        self.position +=
            name.and_then(|name| name.bytes().take(100).position(|byte| byte == b'}')).map_or(0, |end| end + 3);
        while let Some(mark) = modifier(self.rest()).filter(|_| name.is_none()) {
            self.position += mark.len();
            // In a string, `\s-` is a blank and a hyphen.
            if mark == "s-" && self.rest().starts_with('"') {
                break;
            }
            let is_escaped = self.take_if('\\');
            if !is_escaped || modifier(self.rest()).is_none() {
                self.take();
                break;
            }
        }
        self.position > start
    }

    /// The error for a notation of other Lisps, which starts at `start`.
    pub fn lacking(&self, what: &str, start: usize) -> Error {
        Error::lacking(what).at(self.span(start..self.position))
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
            if DIRECTIVES.iter().any(|word| rest.starts_with(word)) {
                return Ok(());
            } else if let Some(end) =
                (self.position == 0 && rest.starts_with("#!")).then(|| rest.find("\n!#")).flatten()
            {
                // The heading of a script for Guile.
                self.position += end + 3;
            } else if [";", "#!", "#lang ", "#lang\t"].iter().any(|start| rest.starts_with(start)) {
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
                '\\' => text.extend(self.escape(self.position - 1)?),
                _ => text.push(next),
            }
        }
        Err(self.never_closed("string", start..start + opening.len_utf8()))
    }

    fn word(&mut self, start: usize) -> Result<Token<'a>> {
        let rest = &self.text[start..];
        let mut written = &rest[..rest.find(|c| ends_word(c, &self.reading)).unwrap_or(rest.len())];
        // On cards, a dot that is no part of a number needs no blanks around it.
        if self.notation == Notation::Deck && written.parse::<f64>().is_err() {
            written = &written[..written.find('.').map_or(written.len(), |dot| dot.max(1))];
        }
        self.position = start;
        let quoting = self.reading.quoting;
        if (quoting != Quoting::Backslashes && written.contains('|'))
            || (quoting != Quoting::Bars && written.contains('\\'))
        {
            return self.barred_symbol();
        }
        if let Some(offset) = written.find(ESCAPE).filter(|_| !self.is_lenient) {
            return Err(Pasted::ColourCode.error(self.span(start + offset..start + offset + 1)));
        }
        self.position += written.len();
        Ok(match folded(written, &self.reading) {
            word if word == "." => Token::Dot,
            word if word == "*t*" && self.notation == Notation::Deck => Token::Word("#t".into()),
            word => Token::Word(word),
        })
    }

    fn barred_symbol(&mut self) -> Result<Token<'a>> {
        let (mut spelling, reading) = (String::new(), self.reading);
        while let Some(next) = self.peek().filter(|&next| !ends_word(next, &reading)) {
            let start = self.position;
            self.take();
            match next {
                '\\' if reading.quoting != Quoting::Bars => {
                    spelling += &reading.case.converted(&String::from_iter(self.take()))
                }
                '|' if reading.quoting != Quoting::Backslashes => {
                    spelling += &reading.case.converted(&self.between_bars(start)?)
                }
                _ => spelling += &folded(&self.text[start..self.position], &reading),
            }
        }
        Ok(Token::Barred(spelling))
    }

    fn between_bars(&mut self, start: usize) -> Result<String> {
        let mut kept = String::new();
        loop {
            match self.take() {
                Some('|') => return Ok(kept),
                Some('\\') if self.reading.escapes == Escapes::Report => kept.extend(self.escape(self.position - 1)?),
                Some('\\') => kept.extend(self.take()),
                Some(other) => kept.push(other),
                None => return Err(self.never_closed("bar", start..start + 1)),
            }
        }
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

pub(super) fn ends_word(character: char, reading: &Reading) -> bool {
    match plain(character) {
        '(' | ')' | '"' | ';' => true,
        '[' | ']' => reading.brackets != Brackets::Letters,
        '{' | '}' => reading.brackets == Brackets::Lists,
        '\'' | '`' | ',' => !reading.quotes_join_words,
        other => other.is_whitespace(),
    }
}

pub(super) fn folded<'w>(written: &'w str, reading: &Reading) -> Cow<'w, str> {
    let keeps_case = reading.case == Case::Kept;
    if written.bytes().all(|byte| byte.is_ascii() && (keeps_case || !byte.is_ascii_uppercase())) {
        return Cow::Borrowed(written);
    }
    let letters = written.chars().filter(|&c| !is_invisible(c)).map(plain);
    Cow::Owned(if keeps_case { letters.collect() } else { letters.flat_map(char::to_lowercase).collect() })
}
