//! The formats of Emacs, whose directives start with `%`.

use std::iter::Peekable;
use std::str::Chars;

use dashu_int::IBig;
use num_traits::Signed;

use super::entry::variadic;
use super::realise::Purpose;
use crate::data::{Digits, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::library::Class;
use crate::machine::{Entry, Machine};

/// No float has more digits than this that are not zero.
const MOST_PLACES: usize = 1100;

pub(super) static ALL: &[Entry] = &[
    variadic("el:format", 1, "Fills in a format.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| {
            Ok(machine.with_percents(operands, false).and_then(|text| machine.string(text))?)
        })
    }),
    variadic("el:format-message", 1, "The same, with curved quotes for those in the format.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| {
            Ok(machine.with_percents(operands, true).and_then(|text| machine.string(text))?)
        })
    }),
    variadic("el:message", 1, "Prints that as a line, and gives it.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| match operands[0] {
            Value::NIL => Ok(Value::NIL),
            _ => machine
                .with_percents(operands, true)
                .map_or_else(|error| Err(error.into()), |text| machine.print_line(text)),
        })
    })
    .of(Class::Printing),
    variadic("el:error", 1, "Fails with such a message.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| {
            Err(machine.signalled(operands, |machine| machine.with_percents(operands, true)))
        })
    }),
];

/// What stands between a `%` and its letter.
struct Specification {
    position: Option<usize>,
    flags: String,
    width: usize,
    precision: Option<usize>,
}

fn number(rest: &mut Peekable<Chars<'_>>) -> Option<usize> {
    let digits = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)?.to_digit(10));
    digits.fold(None, |sum: Option<usize>, digit| {
        Some(sum.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize))
    })
}

impl Specification {
    fn read(rest: &mut Peekable<Chars<'_>>) -> Specification {
        let mut ahead = rest.clone();
        let position = number(&mut ahead).filter(|_| ahead.next() == Some('$')).inspect(|_| *rest = ahead);
        let flags = std::iter::from_fn(|| rest.next_if(|flag| "+ #-0".contains(*flag))).collect();
        let width = number(rest).unwrap_or(0);
        Specification { position, flags, width, precision: rest.next_if_eq(&'.').map(|_| number(rest).unwrap_or(0)) }
    }

    fn text(&self, whole: &str) -> String {
        self.padded("", &String::from_iter(whole.chars().take(self.precision.unwrap_or(usize::MAX))), false)
    }

    fn number(&self, is_negative: bool, radix_mark: &str, digits: &str, may_take_zeros: bool) -> String {
        let asked = ["+", " "].into_iter().find(|flag| self.flags.contains(flag)).unwrap_or("");
        let sign = [if is_negative { "-" } else { asked }, radix_mark].concat();
        self.padded(&sign, digits, may_take_zeros && self.flags.contains('0'))
    }

    fn padded(&self, sign: &str, text: &str, takes_zeros: bool) -> String {
        let padding = self.width.saturating_sub(sign.len() + text.chars().count());
        match (self.flags.contains('-'), takes_zeros) {
            (true, _) => [sign, text, &" ".repeat(padding)].concat(),
            (_, true) => [sign, &"0".repeat(padding), text].concat(),
            _ => [&" ".repeat(padding), sign, text].concat(),
        }
    }
}

fn scientific(float: f64, places: usize) -> (String, i32) {
    let text = format!("{float:.places$e}");
    text.split_once('e')
        .map_or((text.clone(), 0), |(digits, exponent)| (digits.to_owned(), exponent.parse().unwrap_or(0)))
}

/// A magnitude, as C's `%f`, `%e` or `%g` writes it.
fn decimal(float: f64, letter: char, precision: usize) -> String {
    let significant = precision.max(1);
    let (digits, exponent) = scientific(float, if letter == 'g' { significant - 1 } else { precision });
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    match letter {
        _ if !float.is_finite() => float.to_string().to_lowercase(),
        'f' => format!("{float:.precision$}"),
        'e' => format!("{digits}e{exponent:+03}"),
        _ if (-4..significant as i32).contains(&exponent) => {
            trimmed(&format!("{float:.*}", (significant as i32 - 1 - exponent) as usize))
        }
        _ => format!("{}e{exponent:+03}", trimmed(&digits)),
    }
}

impl Machine<'_> {
    /// The format is the first of the `operands`.
    fn with_percents(&mut self, operands: &[Value], curves_quotes: bool) -> Result<String> {
        let format = self.text(operands[0])?.content;
        let (mut text, mut rest, mut position) = (String::new(), format.chars().peekable(), 0);
        while let Some(next) = rest.next() {
            match next {
                '%' if rest.next_if_eq(&'%').is_some() => text.push('%'),
                '%' => {
                    let specification = Specification::read(&mut rest);
                    position = specification.position.unwrap_or(position + 1);
                    let too_few = || Error::new(ErrorKind::User, "Not enough arguments for format string");
                    self.reserve(specification.width.max(specification.precision.unwrap_or(0)))?;
                    text += &self.specified(
                        *operands.get(position).ok_or_else(too_few)?,
                        &specification,
                        rest.next().unwrap_or('%'),
                    )?;
                    if text.len() > self.room() {
                        return Err(self.out_of_memory());
                    }
                }
                '`' if curves_quotes => text.push('‘'),
                '\'' if curves_quotes => text.push('’'),
                _ => text.push(next),
            }
        }
        Ok(text)
    }

    fn specified(&mut self, operand: Value, specification: &Specification, letter: char) -> Result<String> {
        let precision = specification.precision;
        Ok(match letter {
            's' | 'S' => specification.text(&self.printed(operand, letter == 's')?),
            'c' => specification.text(&String::from(self.character(operand)?)),
            'd' | 'i' | 'o' | 'x' | 'X' => {
                let integer: IBig = self.fraction(operand).map(|(above, below)| above / below)?;
                self.afford(integer.bits(), false)?;
                let (radix, mark) = [('o', 8, "0"), ('x', 16, "0x")]
                    .iter()
                    .find(|(own, ..)| own.eq_ignore_ascii_case(&letter))
                    .map_or((10, ""), |&(_, radix, mark)| (radix, mark));
                let digits = if operand == Value::ZERO { String::new() } else { integer.numeral(radix) };
                let digits = "0".repeat(precision.unwrap_or(1).saturating_sub(digits.len())) + &digits;
                let is_marked = specification.flags.contains('#')
                    && if radix == 8 { !digits.starts_with('0') } else { !integer.is_zero() };
                let text = specification.number(
                    integer.is_negative(),
                    if is_marked { mark } else { "" },
                    &digits,
                    precision.is_none(),
                );
                if letter == 'X' { text.to_uppercase() } else { text }
            }
            'f' | 'e' | 'g' if specification.flags.contains('#') => {
                return Err(Error::lacking("`#` in the format of a float"));
            }
            'f' | 'e' | 'g' if precision.is_some_and(|places| places > MOST_PLACES) => {
                return Err(Error::lacking("floats with so many places"));
            }
            'f' | 'e' | 'g' => {
                let float = self.real(operand)?;
                specification.number(
                    float.is_sign_negative(),
                    "",
                    &decimal(float.abs(), letter, precision.unwrap_or(6)),
                    true,
                )
            }
            _ => return Err(Error::new(ErrorKind::User, format!("Invalid format operation %{letter}"))),
        })
    }
}
