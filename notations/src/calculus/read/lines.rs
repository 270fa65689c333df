//! A file of terms and abbreviations.

use funarg_shared::{Source, Span};

use super::scan::{Kind, Layout, into_letters};
use super::terms::{Parsed, Suspect, TermReader};
use super::tokens::{Tokens, Unread};
use crate::calculus::term::{Name, Term};

/// A term as it is written, in which numerals, constants and abbreviations are still names.
pub struct Item {
    /// The name that is to stand for it. Otherwise it is to be reduced.
    pub abbreviation: Option<Name>,
    /// Where it is, with that name.
    pub span: Span,
    pub(crate) term: Term,
    pub(crate) suspects: Vec<Suspect>,
}

/// What decides how a file is read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    pub has_constants: bool,
    /// Each letter is a name, except in the words that this knows.
    pub letters: Option<&'a dyn Fn(&str) -> bool>,
    /// The file is none of the user's, so no message may point into it.
    pub is_built_in: bool,
}

pub(crate) fn items(source: &Source, reading: Reading<'_>) -> Result<Vec<Item>, Unread> {
    let mut tokens = Tokens::new(source, Layout::Lines)?;
    tokens.keeps_places = !reading.is_built_in;
    if let Some(is_known) = reading.letters {
        tokens.all = into_letters(std::mem::take(&mut tokens.all), source.text(), is_known);
    }
    let (mut items, mut indent) = (Vec::new(), 0);
    while tokens.kind() != Kind::End {
        indent = tokens.ahead(0).start_of_line.map_or(indent, |line| line.indent);
        items.push(item(&mut tokens, reading.has_constants, indent)?);
        if !tokens.take_if(Kind::Semicolon) && tokens.kind() != Kind::End && tokens.ahead(0).start_of_line.is_none() {
            return Err(tokens.misplaced());
        }
    }
    Ok(items)
}

fn item(tokens: &mut Tokens<'_>, has_constants: bool, indent: usize) -> Result<Item, Unread> {
    let (start, named) = (tokens.bytes().start, tokens.is_at_definition().then(|| Name::new(tokens.text())));
    tokens.position += if named.is_some() { 2 } else { 0 };
    let mut reader = TermReader::new(tokens, has_constants, indent);
    let (abbreviation, term) = match reader.read(named.is_none())? {
        Parsed::Abbreviation(binder, term) => (Some(binder.name), term),
        Parsed::Term(term) => (named, term),
    };
    Ok(Item { abbreviation, term, suspects: reader.suspects, span: tokens.since(start) })
}
