//! The directives that write an operand.

use num_traits::{Signed, ToPrimitive};

use super::numerals::{grouped, in_words, ordinal, roman, with_exponent, with_places};
use super::template::{Directive, malformed};
use super::{Filler, Operands, Settings};
use crate::data::{Digits, Value};
use crate::error::{Error, Result};

impl Filler<'_, '_> {
    pub(super) fn write_operand(
        &mut self,
        directive: &Directive,
        settings: &Settings,
        operands: &mut Operands<'_>,
    ) -> Result<()> {
        let Directive { letter, colon, at, .. } = *directive;
        if !"aswdboxrcpfe$".contains(letter) {
            return Err(Error::lacking(&format!("format directive `~{letter}`")));
        }
        operands.next = operands.next.saturating_sub(usize::from(letter == 'p' && colon));
        let operand = operands.take()?;
        match letter {
            'a' | 's' | 'w' => {
                let text = if colon && operand.is_nil() {
                    "()".to_owned()
                } else {
                    self.machine.printed(operand, letter == 'a')?
                };
                let (least, step) = (settings.count(2).unwrap_or(0), settings.count(1).unwrap_or(1).max(1));
                let padding = least
                    + settings
                        .count(0)
                        .unwrap_or(0)
                        .saturating_sub(text.chars().count() + least)
                        .next_multiple_of(step);
                self.repeat(settings.character(3, ' '), if at { padding } else { 0 });
                self.text += &text;
                self.repeat(settings.character(3, ' '), if at { 0 } else { padding });
            }
            'c' => {
                let is_named = colon
                    && self
                        .machine
                        .character(operand)
                        .map(|character| character.is_whitespace() || character.is_control())?;
                let text = self.machine.printed(operand, !(at || is_named))?;
                self.text += if is_named {
                    text.strip_prefix("#\\").filter(|name| *name != " ").unwrap_or("Space")
                } else {
                    &text
                };
            }
            'p' => self.text += [["s", ""], ["ies", "y"]][usize::from(at)][usize::from(operand == Value::count(1))],
            'r' => match settings.count(0) {
                Some(radix @ 2..=36) => {
                    self.integer(operand, radix as u32, directive, &Settings(settings.0[1..].to_vec()))?
                }
                Some(_) => return Err(malformed("has a radix that is not from 2 to 36")),
                None => self.spell_out(operand, directive)?,
            },
            'f' | 'e' | '$' if self.machine.real(operand).is_ok_and(f64::is_finite) => {
                self.float(self.machine.real(operand)?, directive, settings)?
            }
            _ => self.integer(
                operand,
                [('b', 2), ('o', 8), ('x', 16)].iter().find(|(own, _)| *own == letter).map_or(10, |&(_, radix)| radix),
                directive,
                settings,
            )?,
        }
        Ok(())
    }

    fn right_aligned(&mut self, text: &str, width: Option<usize>, padding: char) {
        self.repeat(padding, width.unwrap_or(0).saturating_sub(text.chars().count()));
        self.text += text;
    }

    /// Anything else is written as by `~a`, with no padding, but a ratio still takes the radix.
    fn integer(&mut self, operand: Value, radix: u32, directive: &Directive, settings: &Settings) -> Result<()> {
        let case = self.machine.store.data.dialect.reading.case;
        let Ok(integer) = self.machine.integer(operand) else {
            let ratio = self.machine.heap().as_ratio(operand);
            let terms =
                ratio.map(|ratio| [ratio.numer(), ratio.denom()].map(|term| term.in_radix(radix as u8).to_string()));
            self.text += &match terms {
                Some(terms) => case.converted(&terms.join("/")).into_owned(),
                None => self.machine.printed(operand, true)?,
            };
            return Ok(());
        };
        let mut digits = case.converted(&integer.numeral(radix)).into_owned();
        if directive.colon {
            digits = grouped(&digits, settings.character(2, ','), settings.count(3).unwrap_or(3).max(1));
        }
        let text = format!("{}{digits}", sign(integer.is_negative(), directive));
        self.right_aligned(&text, settings.count(0), settings.character(1, ' '));
        Ok(())
    }

    fn spell_out(&mut self, operand: Value, directive: &Directive) -> Result<()> {
        let number =
            self.machine.integer(operand)?.to_i128().ok_or_else(|| Error::lacking("words for so large a number"))?;
        self.text += &match (directive.at, directive.colon) {
            (false, false) => in_words(number),
            (false, true) => ordinal(number),
            (true, is_old_style) if (1..if is_old_style { 5000 } else { 4000 }).contains(&number) => {
                roman(number, is_old_style)
            }
            (true, _) => return Err(self.machine.wrong_type("a number that has a Roman numeral", operand)),
        };
        Ok(())
    }

    fn float(&mut self, float: f64, directive: &Directive, settings: &Settings) -> Result<()> {
        let (sign, width) = (sign(float.is_sign_negative(), directive), settings.count(0));
        match directive.letter {
            '$' => {
                let digits = with_places(float, width.or(Some(2)));
                let zeros = "0".repeat(settings.count(1).unwrap_or(1).saturating_sub(digits.find('.').unwrap_or(0)));
                let (before_padding, after) = if directive.colon { (sign, "") } else { ("", sign) };
                let width = settings.count(2).map(|width| width.saturating_sub(before_padding.len()));
                self.text += before_padding;
                self.right_aligned(&format!("{after}{zeros}{digits}"), width, settings.character(3, ' '));
            }
            'e' if settings.number(3).is_some_and(|scale| scale != 1)
                || (width.is_some() && settings.count(1).is_none()) =>
            {
                return Err(Error::lacking("such `~e` in a format"));
            }
            'e' => {
                let text = format!("{sign}{}", with_exponent(float, settings.count(1), settings.count(2).unwrap_or(1)));
                let text = if self.machine.store.data.dialect.has_false { text.to_uppercase() } else { text };
                self.right_aligned(&text, width, settings.character(5, ' '));
            }
            _ => {
                let float = float * 10_f64.powi(settings.number(2).unwrap_or(0).clamp(-400, 400) as i32);
                let text = Self::fitted(float, width.map(|width| width.saturating_sub(sign.len())), settings.count(1));
                match (width, settings.character(3, '\0')) {
                    (Some(width), mark @ '\x01'..) if sign.len() + text.len() > width => self.repeat(mark, width),
                    _ => self.right_aligned(&format!("{sign}{text}"), width, settings.character(4, ' ')),
                }
            }
        }
        Ok(())
    }

    /// Without a number of `places`, there are as many as fit in the `width`.
    fn fitted(float: f64, width: Option<usize>, places: Option<usize>) -> String {
        let (mut text, Some(width)) = (with_places(float, places), width) else { return with_places(float, places) };
        if places.is_none() && text.len() > width {
            let whole_digits = if text.starts_with("0.") { 0 } else { text.find('.').unwrap_or(0) };
            // No rounding could make it fit in one column.
            text = with_places(float, (width > 1).then(|| width.saturating_sub(whole_digits + 1)));
            text = text.trim_end_matches('0').to_owned();
            text.extend((text.ends_with('.') && (text.len() < width || text == "0.")).then_some('0'));
        }
        if text.len() > width && text.starts_with("0.") { text.split_off(1) } else { text }
    }
}

fn sign(is_negative: bool, directive: &Directive) -> &'static str {
    match (is_negative, directive.at) {
        (true, _) => "-",
        (false, true) => "+",
        (false, false) => "",
    }
}
