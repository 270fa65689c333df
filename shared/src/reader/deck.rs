//! A card deck of 1962: control cards, and between them packets of doublets for EVALQUOTE.
//!
//! A doublet is a function and then a list of its arguments, which are not evaluated.

use std::ops::ControlFlow;

use super::Reader;
use crate::data::{Data, Datum};
use crate::error::{Error, ErrorKind, Result};
use crate::source::{Notation, Source, Span};

/// What the control card before a packet asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packet {
    /// Its definitions are forgotten when it ends.
    Test,
    /// Its definitions stay.
    Set,
}

/// One thing that a file holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Item {
    Form(Datum),
    /// A pair of the function and its arguments.
    Doublet(Datum),
    Start(Packet),
}

/// The columns of a card past this one hold only its serial number.
const LAST_COLUMN: usize = 72;

enum Control {
    Packet(Packet),
    /// An instruction to the operators or the tapes.
    Other,
    Finish,
}

/// A control card is a word and then comments. `SET (X 1)` is a doublet.
fn control(card: &str) -> Option<Control> {
    let (word, comments) = card.trim().split_once(char::is_whitespace).unwrap_or((card.trim(), ""));
    match word.to_ascii_uppercase().as_str() {
        _ if comments.trim_start().starts_with('(') => None,
        "TEST" | "TST" => Some(Control::Packet(Packet::Test)),
        "SET" | "SETSET" | "DEBUG" => Some(Control::Packet(Packet::Set)),
        "TAPE" | "SIZE" | "DUMP" => Some(Control::Other),
        "FIN" => Some(Control::Finish),
        _ => None,
    }
}

pub(super) fn read(source: &Source, data: &mut Data) -> Result<Vec<Item>> {
    let text = without_serial_numbers(source.text());
    let mut reader = Reader::in_notation(&text, source.span(0..0).start, Notation::Deck, data);
    let mut items = Vec::new();
    while let Some(packet) = reader.control_cards(items.is_empty()) {
        items.push(Item::Start(packet));
        if reader.doublets(&mut items).map_err(|error| on_card(error, source))?.is_break() {
            break;
        }
    }
    items.push(Item::Start(Packet::Set));
    Ok(items)
}

/// Blanks them out, so that every offset stays as it is.
fn without_serial_numbers(text: &str) -> String {
    let cards = text.split('\n').map(|card| match card.split_at_checked(LAST_COLUMN) {
        Some((punched, serial)) if is_serial_number(serial) && punched.ends_with([' ', ')']) => {
            format!("{punched}{}", " ".repeat(serial.len()))
        }
        _ => card.to_owned(),
    });
    cards.collect::<Vec<String>>().join("\n")
}

fn is_serial_number(columns: &str) -> bool {
    let columns = columns.trim_end();
    columns.len() == 8
        && columns.ends_with(|c: char| c.is_ascii_digit())
        && columns.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ')
}

/// Says which card `error` is on, if that is in `source` and `source` is a deck.
pub(crate) fn on_card(error: Error, source: &Source) -> Error {
    let (whole, is_deck) = (source.span(0..source.text().len()), source.notation() == Notation::Deck);
    match error.span().filter(|&span| is_deck && whole.contains(span) && error.kind() == ErrorKind::Syntax) {
        Some(span) => {
            let card = 1 + source.text()[..(span.start - whole.start) as usize].matches('\n').count();
            error.prefixed(&format!("card {card}: "))
        }
        None => error,
    }
}

impl Reader<'_> {
    fn card(&self) -> &str {
        self.lexer.rest().split_inclusive('\n').next().unwrap_or_default()
    }

    /// Goes on to the next packet, if there is one. Doublets with no control card before them are a packet too.
    fn control_cards(&mut self, is_first: bool) -> Option<Packet> {
        // The identity card is free text, so it is known only by the control card after it.
        let mut cards = self.lexer.rest().lines().filter(|card| !card.trim().is_empty());
        let mut has_identity_card = is_first
            && cards.next().is_some_and(|first| control(first).is_none())
            && cards
                .next()
                .is_some_and(|second| control(second).is_some_and(|control| !matches!(control, Control::Finish)));
        loop {
            let card = self.card();
            let (length, is_blank) = (card.len(), card.trim().is_empty());
            let is_comment = card.trim_start().starts_with(['*', ';']);
            let found = control(card);
            if length == 0 || matches!(found, Some(Control::Finish)) {
                return None;
            }
            if found.is_none() && !is_blank && !std::mem::take(&mut has_identity_card) && !is_comment {
                return Some(Packet::Set);
            }
            self.lexer.position += length;
            if let Some(Control::Packet(packet)) = found {
                return Some(packet);
            }
        }
    }

    /// Reads up to the end of a `STOP` card, or of the deck.
    fn doublets(&mut self, items: &mut Vec<Item>) -> Result<ControlFlow<()>> {
        loop {
            let Some(function) = self.next()? else { return Ok(ControlFlow::Break(())) };
            match self.data.spelling(function.value) {
                Some("stop") => {
                    self.lexer.position += self.card().len();
                    return Ok(ControlFlow::Continue(()));
                }
                Some("fin") if !self.lexer.rest().trim_start().starts_with('(') => return Ok(ControlFlow::Break(())),
                _ => items.push(Item::Doublet(self.doublet(function)?)),
            }
        }
    }

    fn doublet(&mut self, function: Datum) -> Result<Datum> {
        let arguments = self.next()?.filter(|arguments| arguments.value.is_pair() || arguments.value.is_nil());
        let Some(arguments) = arguments else {
            let error = Error::syntax("a list of arguments must follow this function", function.span);
            return Err(
                error.with_help("a doublet looks like `CAR ((A B))`, and a `STOP` card ends each packet of them")
            );
        };
        Ok(Datum { value: self.data.list(&[function], Some(arguments)), span: function.span.through(arguments.span) })
    }

    /// The parentheses on a `STOP` card were there to end a doublet that lacked some, so that the error was noticed.
    pub(super) fn check_for_stop(&self, word: &str, span: Span) -> Result<()> {
        let is_stop_card = word == "stop" && self.lexer.rest().trim_start_matches(' ').starts_with(")))");
        let first_on_card =
            || self.lexer.before().rsplit('\n').next().is_some_and(|card| card.trim().len() == word.len());
        match self.waiting.first() {
            Some((_, opening)) if is_stop_card && first_on_card() => {
                Err(Error::syntax("this `(` is never closed", *opening).with_related(span, "the packet ends here"))
            }
            _ => Ok(()),
        }
    }
}
