//! The tokens of a text, for tools that work on programs as they are written.

use std::ops::Range;

use super::Reader;
use super::token::{Lexer, Token, enclosed};
use crate::data::{Collector, Data, Heap, Symbol};
use crate::source::Notation;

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
    /// Its plain spelling: in lower case, with round brackets and straight quotes.
    pub spelling: String,
}

/// The tokens of `text`, as far as it can be read.
pub fn pieces(text: &str, notation: Notation) -> impl Iterator<Item = Piece> {
    let mut lexer = Lexer::new(text, 0, notation);
    std::iter::from_fn(move || lexer.next().ok().flatten()).map(|(token, bytes)| {
        let (kind, spelling) = match token {
            Token::Open(_) => (PieceKind::Open, "(".to_owned()),
            Token::Close(_) => (PieceKind::Close, ")".to_owned()),
            Token::Prefix(symbol) => (PieceKind::Mark, mark(symbol).to_owned()),
            Token::SkipDatum => (PieceKind::Skip, "#;".to_owned()),
            Token::Dot => (PieceKind::Atom, ".".to_owned()),
            Token::Word(word) => (PieceKind::Atom, word.into_owned()),
            Token::Text(text) => (PieceKind::Atom, enclosed(&text, '"')),
            Token::Barred(spelling) => (PieceKind::Atom, enclosed(&spelling, '|')),
        };
        Piece { kind, bytes, spelling }
    })
}

fn mark(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::QUOTE => "'",
        Symbol::QUASIQUOTE => "`",
        Symbol::UNQUOTE => ",",
        Symbol::UNQUOTE_SPLICING => ",@",
        _ => "#'",
    }
}

/// Whether `text` stops in the middle of a datum, so that an editor should wait for more.
pub fn is_unfinished(text: &str) -> bool {
    let mut data = Data::new(Heap::new(Collector::None, false), Notation::Forms.dialect());
    let mut reader = Reader::new(text, 0, &mut data);
    std::iter::from_fn(|| reader.next().transpose()).find_map(Result::err).is_some_and(|error| error.is_unfinished())
}
