//! The tokens of a text, for tools that work on programs as they are written.

use std::ops::Range;

use super::Reader;
use super::escapes::enclosed;
use super::token::{Bracketed, Lexer, Token};
use crate::data::{Collector, Data, Heap, Symbol};
use crate::dialect::{Brackets, Dialect, Escapes, Quoting};
use crate::error::Error;
use crate::source::{Notation, Source};

/// What part a [`Piece`] plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PieceKind {
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A mark such as `'`, which belongs to the datum after it.
    Mark,
    /// `#;`, which makes a comment of the datum after it.
    Skip,
    /// A symbol, a number, a string or a dot.
    Atom,
}

/// One token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// What part it plays.
    pub kind: PieceKind,
    /// Where it is in the text.
    pub bytes: Range<usize>,
    /// Its plain spelling: with round brackets and straight quotes, and in lower case where case makes no difference.
    pub spelling: String,
}

/// The tokens of `text`, as far as it can be read.
pub fn pieces(text: &str, notation: Notation) -> impl Iterator<Item = Piece> {
    pieces_from(Lexer::new(text, 0, notation), text).map_while(Result::ok)
}

/// The tokens of a file that may have characters and escapes which funarg lacks. An error is the last.
pub fn lenient_pieces(source: &Source) -> impl Iterator<Item = Result<Piece, Error>> {
    let mut lexer = Lexer::new(source.text(), source.span(0..0).start, source.notation());
    lexer.is_lenient = true;
    pieces_from(lexer, source.text())
}

fn pieces_from<'a>(mut lexer: Lexer<'a>, text: &'a str) -> impl Iterator<Item = Result<Piece, Error>> {
    let reading = lexer.reading;
    std::iter::from_fn(move || lexer.next().transpose()).map(move |token| {
        let (token, bytes) = token?;
        let written = || text[bytes.clone()].to_owned();
        let (kind, spelling) = match token {
            Token::Open(_, Bracketed::List) => (PieceKind::Open, "(".to_owned()),
            Token::Open(..) => (PieceKind::Open, written()),
            Token::Close(']') if reading.brackets == Brackets::Vectors => (PieceKind::Close, written()),
            Token::OnlyIf(_) => (PieceKind::Mark, written()),
            Token::Character(_) | Token::Code(_) => (PieceKind::Atom, written()),
            Token::Barred(_) if reading.quoting != Quoting::Bars => (PieceKind::Atom, written()),
            Token::Close(_) => (PieceKind::Close, ")".to_owned()),
            Token::Prefix(symbol) => (PieceKind::Mark, mark_for(symbol).unwrap_or_default().to_owned()),
            Token::SkipDatum => (PieceKind::Skip, "#;".to_owned()),
            Token::Dot => (PieceKind::Atom, ".".to_owned()),
            Token::Word(word) => (PieceKind::Atom, word.into_owned()),
            Token::Text(text) => (PieceKind::Atom, enclosed(&text, '"', reading.escapes)),
            Token::Barred(spelling) => (PieceKind::Atom, enclosed(&spelling, '|', Escapes::Quoting)),
        };
        Ok(Piece { kind, bytes, spelling })
    })
}

/// The mark that stands for `symbol`.
pub(crate) fn mark_for(symbol: Symbol) -> Option<&'static str> {
    match symbol {
        Symbol::QUOTE => Some("'"),
        Symbol::QUASIQUOTE => Some("`"),
        Symbol::UNQUOTE => Some(","),
        Symbol::UNQUOTE_SPLICING => Some(",@"),
        Symbol::FUNCTION => Some("#'"),
        _ => None,
    }
}

/// Whether `text` stops in the middle of a datum, so that an editor should wait for more.
pub fn is_unfinished(text: &str) -> bool {
    is_unfinished_in(text, Dialect::MEMO)
}

/// The same, for text in `dialect`.
pub fn is_unfinished_in(text: &str, dialect: Dialect) -> bool {
    let mut data = Data::new(Heap::new(Collector::None, false), dialect);
    let mut reader = Reader::new(text, 0, &mut data);
    std::iter::from_fn(|| reader.next().transpose()).find_map(Result::err).is_some_and(|error| error.is_unfinished())
}
