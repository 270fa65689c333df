//! Text to data, with the span of every element.
//!
//! Programs are read straight into the heap, and the spans go into a table beside it. So code that a program quotes
//! and later evaluates still knows where it was written.

mod atom;
mod deck;
mod escapes;
mod literals;
mod numeral;
mod outline;
mod pasted;
mod token;

use std::ops::Range;

use atom::Atom;
use token::{Bracketed, Lexer, Token};

use crate::data::{Data, Datum, Symbol, Value};
use crate::dialect::{Case, Dialect, Escapes, Reading};
use crate::error::{Error, ErrorKind, Result};
use crate::source::{MAX_SOURCE_BYTES, Notation, Source, Span};

pub(crate) use escapes::{character_named, enclosed};
pub(crate) use numeral::Numeral;

pub(crate) use atom::reads_back;
pub(crate) use deck::{Item, Packet, on_card};
pub(crate) use outline::mark_for;
pub use outline::{Piece, PieceKind, is_unfinished, is_unfinished_in, lenient_pieces, pieces};

/// Something that has been opened, and waits for data.
enum Waiting {
    List {
        bracket: char,
        bracketed: Bracketed,
        first_item: usize,
        dot: Option<(usize, Span)>,
    },
    Prefix(Symbol),
    Skip,
    /// A feature, which must be as this says if the datum after it is to count.
    Feature(bool),
}

pub(crate) struct Reader<'a> {
    lexer: Lexer<'a>,
    data: &'a mut Data,
    /// This stack stands in for recursion, so data may nest as deep as memory allows.
    waiting: Vec<(Waiting, Span)>,
    items: Vec<Datum>,
    /// The first `(` in column 1 inside the current datum. If a list is never closed, it should have been by there.
    unindented: Option<Span>,
}

/// Reads a whole file. The data must never be collected, or their spans would pass to other pairs.
pub(crate) fn read_source(source: &Source, data: &mut Data) -> Result<Vec<Item>> {
    let whole = source.span(0..source.text().len());
    if source.text().len() > MAX_SOURCE_BYTES || whole.end == u32::MAX {
        let message = format!("{} is larger than the limit of {} MiB", source.name(), MAX_SOURCE_BYTES >> 20);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if source.notation() == Notation::Deck {
        return deck::read(source, data);
    }
    let mut reader = Reader::new(source.text(), whole.start, data);
    std::iter::from_fn(|| reader.next().transpose()).map(|datum| datum.map(Item::Form)).collect()
}

impl<'a> Reader<'a> {
    /// For text in the dialect of the `data`. With a `base` of 0, no spans are kept.
    pub fn new(text: &'a str, base: u32, data: &'a mut Data) -> Reader<'a> {
        Reader::in_notation(text, base, Notation::of(Dialect(data.dialect)), data)
    }

    /// For the library, which is read alike in every dialect.
    pub fn of_library(text: &'a str, data: &'a mut Data) -> Reader<'a> {
        let mut reader = Reader::in_notation(text, 0, Notation::Forms, data);
        reader.lexer.reading = Reading { case: Case::Kept, escapes: Escapes::Report, ..reader.lexer.reading };
        reader
    }

    fn in_notation(text: &'a str, base: u32, notation: Notation, data: &'a mut Data) -> Reader<'a> {
        Reader {
            lexer: Lexer::new(text, base, notation),
            data,
            waiting: Vec::new(),
            items: Vec::new(),
            unindented: None,
        }
    }

    /// How many bytes have been read.
    pub fn position(&self) -> usize {
        self.lexer.position
    }

    pub fn next(&mut self) -> Result<Option<Datum>> {
        self.unindented = None;
        while let Some((token, bytes)) = self.lexer.next()? {
            if let Some(datum) = self.accept(token, bytes)?.and_then(|datum| self.deliver(datum)) {
                return Ok(Some(datum));
            }
        }
        self.end_of_text().map_or(Ok(None), |error| Err(error.unfinished()))
    }

    /// Gives the datum that `token` completes, if any.
    fn accept(&mut self, token: Token<'_>, bytes: Range<usize>) -> Result<Option<Datum>> {
        let span = self.lexer.span(bytes.clone());
        if let (Token::Word(word), Notation::Deck) = (&token, self.lexer.notation) {
            self.check_for_stop(word, span)?;
        }
        let value = match token {
            Token::Open(bracket, bracketed) => {
                if !self.waiting.is_empty() && self.lexer.starts_line(bytes.start) {
                    self.unindented.get_or_insert(span);
                }
                return self.wait(Waiting::List { bracket, bracketed, first_item: self.items.len(), dot: None }, span);
            }
            Token::Prefix(symbol) => return self.wait(Waiting::Prefix(symbol), span),
            Token::SkipDatum => return self.wait(Waiting::Skip, span),
            Token::OnlyIf(holds) => return self.wait(Waiting::Feature(holds), span),
            Token::Close(bracket) => return self.close(bracket, span).map(Some),
            Token::Dot => return self.dot(span).map(|()| None),
            Token::Text(text) => self.data.heap.text(text),
            Token::Character(character) => Value::character(character),
            Token::Code(character) => Value::count(character as usize),
            Token::Barred(spelling) => self.data.symbol(&spelling),
            Token::Word(word) if self.is_result_mark(&word, span) => return Err(pasted::Pasted::Result.error(span)),
            Token::Word(word) if self.is_prompt(&word, &bytes) => return Err(pasted::Pasted::Prompt.error(span)),
            Token::Word(word) => match atom::classify(&word, &self.lexer.reading) {
                Atom::Number(number) => {
                    number.stored(&mut self.data.heap).map_err(|what| self.lexer.lacking(what, bytes.start))?
                }
                Atom::Symbol("nil") if self.lexer.reading.has_nil_and_t => Value::NIL,
                Atom::Symbol("t") if self.lexer.reading.has_nil_and_t => Value::TRUE,
                Atom::Symbol(spelling) => self.data.symbol(spelling),
                Atom::Uninterned(spelling) => Value::symbol(self.data.symbols.uninterned(spelling)),
                Atom::Marker(marker) => marker,
                Atom::False => self.data.falsity,
                Atom::True => return Ok(Some(self.data.constant_true(span))),
                Atom::Lacking(what) => return Err(self.lexer.lacking(what, bytes.start)),
            },
        };
        Ok(Some(Datum { value, span }))
    }

    fn wait(&mut self, waiting: Waiting, span: Span) -> Result<Option<Datum>> {
        self.waiting.push((waiting, span));
        Ok(None)
    }

    fn is_result_mark(&self, word: &str, span: Span) -> bool {
        let is_followed = || self.lexer.rest().lines().next().is_some_and(|line| line.trim().starts_with(|c| c != ';'));
        self.waiting.is_empty() && pasted::RESULT_MARKS.contains(&word) && span.known().is_some() && is_followed()
    }

    fn is_prompt(&self, word: &str, bytes: &Range<usize>) -> bool {
        let after = self.lexer.rest().trim_start_matches([' ', '\t', '\u{a0}']);
        self.waiting.is_empty()
            && (word.ends_with('>') || (word == "*" && after.starts_with('(')))
            && self.lexer.span(bytes.clone()).known().is_some()
            && self.lexer.starts_line(bytes.start)
            && after.starts_with(|c: char| c != ';' && !c.is_whitespace())
    }

    /// Hands a finished datum to whatever waits for it. Gives it back if nothing does.
    fn deliver(&mut self, mut datum: Datum) -> Option<Datum> {
        while let Some((waiting, span)) = self.waiting.pop_if(|(waiting, _)| !matches!(waiting, Waiting::List { .. })) {
            if matches!(waiting, Waiting::Feature(wanted) if self.has_feature(datum.value, 0) != wanted) {
                self.waiting.push((Waiting::Skip, span));
            }
            let Waiting::Prefix(symbol) = waiting else { return None };
            let mark = Datum { value: Value::symbol(symbol), span };
            datum = Datum { value: self.data.list(&[mark, datum], None), span: span.through(datum.span) };
        }
        if self.waiting.is_empty() {
            return Some(datum);
        }
        self.items.push(datum);
        None
    }

    fn dot(&mut self, span: Span) -> Result<()> {
        match self.waiting.last_mut() {
            Some((Waiting::List { first_item, dot: dot @ None, bracketed: Bracketed::List, .. }, _))
                if self.items.len() > *first_item =>
            {
                *dot = Some((self.items.len(), span));
                Ok(())
            }
            _ => Err(misplaced_dot(span)),
        }
    }

    fn close(&mut self, closing: char, span: Span) -> Result<Datum> {
        let (bracket, bracketed, first_item, dot, opening) = match self.waiting.pop() {
            Some((Waiting::List { bracket, bracketed, first_item, dot }, opening)) => {
                (bracket, bracketed, first_item, dot, opening)
            }
            Some((_, mark)) => return Err(nothing_follows(mark)),
            None => return Err(Error::syntax(format!("this `{closing}` closes nothing"), span)),
        };
        if !matches!((bracket, closing), ('(', ')') | ('[', ']') | ('{', '}')) {
            let error = Error::syntax(format!("`{closing}` cannot close `{bracket}`"), span);
            return Err(error.with_related(opening, "opened here"));
        }
        let tail = match dot {
            Some((before, _)) if before + 1 == self.items.len() => self.items.pop(),
            Some((_, dot)) => return Err(misplaced_dot(dot)),
            None => None,
        };
        let value = match bracketed {
            Bracketed::List => self.data.list(&self.items[first_item..], tail),
            _ => self.literal(bracketed, first_item).map_err(|error| error.at(opening.through(span)))?,
        };
        self.items.truncate(first_item);
        Ok(Datum { value, span: opening.through(span) })
    }

    fn end_of_text(&self) -> Option<Error> {
        let mut open = self.waiting.iter().filter_map(|(waiting, span)| match waiting {
            Waiting::List { bracket, .. } => Some((bracket, *span)),
            _ => None,
        });
        let Some((bracket, outermost)) = open.next() else {
            return self.waiting.last().map(|(_, mark)| nothing_follows(*mark));
        };
        let error = Error::syntax(format!("this `{bracket}` is never closed"), outermost);
        Some(match (self.unindented, open.next_back()) {
            (Some(next_form), _) => {
                error.with_related(next_form, "it is still open here, where a new form seems to start")
            }
            (None, Some((_, innermost))) => error.with_related(innermost, "nor is this one"),
            (None, None) => error,
        })
    }
}

fn misplaced_dot(span: Span) -> Error {
    Error::syntax("a dot must stand just before the last item of a list, as in `(a . b)`", span)
}

fn nothing_follows(mark: Span) -> Error {
    Error::syntax("a datum must follow this mark", mark)
}
