//! Text to data, with the span of every element.
//!
//! Programs are read straight into the heap, and the spans go into a table beside it. So code that a program quotes
//! and later evaluates still knows where it was written.

mod atom;
mod deck;
mod outline;
mod pasted;
mod token;

use std::ops::Range;

use atom::Atom;
use token::{Lexer, Token};

use crate::data::{Data, Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::source::{MAX_SOURCE_BYTES, Notation, Source, Span};

pub(crate) use token::enclosed;

pub(crate) use atom::reads_back;
pub(crate) use deck::{Item, Packet, on_card};
pub use outline::{Piece, PieceKind, is_unfinished, pieces};

/// Something that has been opened, and waits for data.
enum Waiting {
    List { bracket: char, first_item: usize, dot: Option<(usize, Span)> },
    Prefix(Symbol),
    Skip,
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
    /// With a `base` of 0, no spans are kept.
    pub fn new(text: &'a str, base: u32, data: &'a mut Data) -> Reader<'a> {
        Reader::in_notation(text, base, Notation::Forms, data)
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
            Token::Open(bracket) => {
                if !self.waiting.is_empty() && self.lexer.starts_line(bytes.start) {
                    self.unindented.get_or_insert(span);
                }
                return self.wait(Waiting::List { bracket, first_item: self.items.len(), dot: None }, span);
            }
            Token::Prefix(symbol) => return self.wait(Waiting::Prefix(symbol), span),
            Token::SkipDatum => return self.wait(Waiting::Skip, span),
            Token::Close(bracket) => return self.close(bracket, span).map(Some),
            Token::Dot => return self.dot(span).map(|()| None),
            Token::Text(text) => self.data.heap.text(&text),
            Token::Barred(spelling) => self.data.symbol(&spelling),
            Token::Word(word) if self.is_prompt(&word, &bytes) => return Err(pasted::Pasted::Prompt.error(span)),
            Token::Word(word) => match atom::classify(&word) {
                Atom::Integer(number) => self.data.heap.integer(number),
                Atom::Float(number) => self.data.heap.float(number),
                Atom::Symbol(spelling) => self.data.symbol(spelling),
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
            Some((Waiting::List { first_item, dot: dot @ None, .. }, _)) if self.items.len() > *first_item => {
                *dot = Some((self.items.len(), span));
                Ok(())
            }
            _ => Err(misplaced_dot(span)),
        }
    }

    fn close(&mut self, closing: char, span: Span) -> Result<Datum> {
        let (bracket, first_item, dot, opening) = match self.waiting.pop() {
            Some((Waiting::List { bracket, first_item, dot }, opening)) => (bracket, first_item, dot, opening),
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
        let value = self.data.list(&self.items[first_item..], tail);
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
