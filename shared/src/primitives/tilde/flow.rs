//! The directives that choose, repeat and rearrange.

use super::template::{Directive, Segment, malformed};
use super::{Filler, Flow, Operands, Settings};
use crate::error::{Error, Result};
use crate::primitives::strings::capitalised;

impl Filler<'_, '_> {
    pub(super) fn steer(
        &mut self,
        directive: &Directive,
        settings: &Settings,
        operands: &mut Operands<'_>,
    ) -> Result<Flow> {
        match directive.letter {
            '*' => {
                let position = match (directive.at, directive.colon, settings.count(0)) {
                    (true, _, position) => position.or(Some(0)),
                    (_, true, distance) => operands.next.checked_sub(distance.unwrap_or(1)),
                    (_, _, distance) => operands.next.checked_add(distance.unwrap_or(1)),
                };
                operands.next = position
                    .filter(|&next| next <= operands.all.len())
                    .ok_or_else(|| malformed("goes outside its operands"))?;
            }
            '^' if directive.colon || settings.0.len() > 2 => return Err(Error::lacking("such `~^` in a format")),
            '^' => {
                let left = settings.number(0).unwrap_or(operands.remaining() as i64);
                return Ok(if left == settings.number(1).unwrap_or(0) { Flow::Ended } else { Flow::Onward });
            }
            '?' if directive.at => self.obey_format(operands.take()?, operands)?,
            '?' => {
                let (format, all) = (operands.take()?, self.machine.elements(operands.take()?)?);
                self.obey_format(format, &mut Operands { all: &all, next: 0 })?;
            }
            '(' => return self.change_case(directive, operands),
            '[' => return self.choose(directive, settings, operands),
            '<' => self.justify(directive, settings, operands)?,
            _ if directive.at => self.iterate(directive, settings, operands)?,
            _ => {
                let all = self.machine.elements(operands.take()?)?;
                self.iterate(directive, settings, &mut Operands { all: &all, next: 0 })?;
            }
        }
        Ok(Flow::Onward)
    }

    /// What `parts` would write.
    fn aside(&mut self, parts: &[Segment], operands: &mut Operands<'_>) -> Result<(String, Flow)> {
        let start = self.text.len();
        self.obey_all(parts, operands).map(|flow| (self.text.split_off(start), flow))
    }

    fn change_case(&mut self, directive: &Directive, operands: &mut Operands<'_>) -> Result<Flow> {
        let (text, flow) = self.aside(&directive.clauses[0], operands)?;
        let first_word = text.find(char::is_alphanumeric).map_or(0, |start| text.ceil_char_boundary(start + 1));
        self.text += &match (directive.colon, directive.at) {
            (false, false) => text.to_lowercase(),
            (true, false) => capitalised(&text),
            (false, true) => capitalised(&text[..first_word]) + &text[first_word..].to_lowercase(),
            (true, true) => text.to_uppercase(),
        };
        Ok(flow)
    }

    fn choose(&mut self, directive: &Directive, settings: &Settings, operands: &mut Operands<'_>) -> Result<Flow> {
        let chosen = if directive.colon || directive.at {
            let is_true = self.machine.is_true(operands.take()?);
            operands.next -= usize::from(is_true && directive.at);
            directive.clauses.get(usize::from(is_true != directive.at)).filter(|_| is_true || directive.colon)
        } else {
            let index = match settings.number(0) {
                Some(index) => index,
                None => operands
                    .take()
                    .and_then(|index| index.as_small().ok_or_else(|| self.machine.wrong_type("an integer", index)))?,
            };
            let default = directive.clauses.last().filter(|_| directive.separator_has_colon);
            usize::try_from(index).ok().and_then(|index| directive.clauses.get(index)).or(default)
        };
        chosen.map_or(Ok(Flow::Onward), |parts| self.obey_all(parts, operands))
    }

    fn iterate(&mut self, directive: &Directive, settings: &Settings, operands: &mut Operands<'_>) -> Result<()> {
        let body = &directive.clauses[0];
        if matches!(&body[..], [Segment::Text(text)] if text.is_empty()) {
            return Err(Error::lacking("`~{~}` with nothing inside it"));
        }
        for turn in 0..settings.count(0).unwrap_or(usize::MAX) {
            if operands.remaining() == 0 && !(turn == 0 && directive.end_has_colon) {
                break;
            } else if directive.colon {
                let all = self.machine.elements(operands.take()?)?;
                self.obey_all(body, &mut Operands { all: &all, next: 0 })?;
            } else if self.obey_all(body, operands)? == Flow::Ended {
                break;
            }
        }
        Ok(())
    }

    fn justify(&mut self, directive: &Directive, settings: &Settings, operands: &mut Operands<'_>) -> Result<()> {
        if directive.end_has_colon
            || directive.separator_has_colon
            || settings.0.len() > 1 && (1..3).any(|index| settings.number(index).is_some())
        {
            return Err(Error::lacking("pretty printing or filling of lines in a format"));
        }
        let mut pieces =
            Vec::from_iter((directive.colon || (directive.clauses.len() == 1 && !directive.at)).then(String::new));
        for clause in &directive.clauses {
            pieces.push(self.aside(clause, operands)?.0);
        }
        pieces.extend(directive.at.then(String::new));
        let mut spare =
            settings.count(0).unwrap_or(0).saturating_sub(pieces.iter().map(|piece| piece.chars().count()).sum());
        for (piece, gaps) in pieces.iter().zip((0..pieces.len()).rev()) {
            let padding = spare.checked_div(gaps).unwrap_or(0);
            self.text += piece;
            self.repeat(settings.character(3, ' '), padding);
            spare -= padding;
        }
        Ok(())
    }
}
