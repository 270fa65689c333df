//! The ways of writing a number.

use dashu_int::IBig;

use crate::data::{Heap, Rational, Value};
use crate::dialect::Reading;

/// Reading is not counted in steps, and a numeral as long as a whole file would take minutes.
const MOST_DIGITS: usize = 1_000_000;
/// The same goes for reducing a ratio.
const MOST_DIGITS_IN_A_RATIO: usize = 20_000;

#[derive(Debug, PartialEq)]
pub(crate) enum Numeral {
    Integer(IBig),
    /// Not yet reduced.
    Ratio(IBig, IBig),
    Float(f64),
    /// A number of a sort that funarg lacks.
    Lacking(&'static str),
}

impl Numeral {
    /// `word` as a number, if it is one. A mark such as `#x` overrides the `radix`.
    pub fn of(word: &str, radix: u32, reading: &Reading) -> Option<Numeral> {
        if !word.starts_with(|c: char| c.is_digit(radix) || matches!(c, '+' | '-' | '.' | '#')) {
            return None;
        }
        let Some(marked) = word.strip_prefix('#') else {
            return real(word, radix, reading)
                .or_else(|| is_complex(word, reading).then_some(Numeral::Lacking("complex numbers")));
        };
        let (mark, rest) = marked.split_at_checked(1 + marked.find(|c: char| !c.is_ascii_digit())?)?;
        let in_radix = |radix: u32| real(rest, radix, reading);
        match mark.to_ascii_lowercase().as_str() {
            "x" => in_radix(16),
            "d" => in_radix(10),
            "o" => in_radix(8),
            "b" => in_radix(2),
            "e" => {
                in_radix(radix).map(|number| if matches!(number, Numeral::Float(_)) { exactly(rest) } else { number })
            }
            "i" => rest
                .parse()
                .ok()
                .map(Numeral::Float)
                .or_else(|| Some(Numeral::Lacking("`#i` before a ratio")).filter(|_| rest.contains('/'))),
            other => in_radix(other.strip_suffix('r')?.parse().ok().filter(|radix| (2..=36).contains(radix))?),
        }
    }

    /// The error is words for what is lacking.
    pub fn stored(self, heap: &mut Heap) -> Result<Value, &'static str> {
        match self {
            Numeral::Integer(integer) => Ok(heap.integer(integer)),
            Numeral::Ratio(above, below) => Ok(heap.ratio(Rational::new(above, below))),
            Numeral::Float(float) => Ok(heap.float(float)),
            Numeral::Lacking(what) => Err(what),
        }
    }
}

fn real(word: &str, radix: u32, reading: &Reading) -> Option<Numeral> {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let is_negative = word.starts_with('-');
    let is_digits = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    let signed = |digits: &str| if is_negative { -natural(digits, radix) } else { natural(digits, radix) };
    let whole = unsigned.strip_suffix('.').filter(|_| !reading.point_makes_float).unwrap_or(unsigned);
    if is_digits(whole) {
        let is_too_long = whole.len() > MOST_DIGITS;
        return Some(if is_too_long {
            Numeral::Lacking("numerals of over a million digits")
        } else {
            Numeral::Integer(signed(whole))
        });
    }
    if let Some((above, below)) = unsigned.split_once('/') {
        return (reading.has_ratios && is_digits(above) && is_digits(below)).then(|| match word.len() {
            MOST_DIGITS_IN_A_RATIO.. => Numeral::Lacking("numerals for ratios of so many digits"),
            _ if natural(below, radix).is_zero() => Numeral::Lacking("ratios over zero"),
            _ => Numeral::Ratio(signed(above), natural(below, radix)),
        });
    }
    let extreme = reading.extreme_floats.filter(|_| word != unsigned || word.starts_with(char::is_numeric));
    if let Some(position) = extreme.and_then(|words| words.iter().position(|&extreme| extreme == unsigned)) {
        let magnitude = [f64::INFINITY, f64::NAN][position];
        return Some(Numeral::Float(if is_negative { -magnitude } else { magnitude }));
    }
    // Rust's own syntax for floats is right, but for `inf` and `nan`.
    let is_decimal = radix == 10 && unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let float: f64 = is_decimal.then(|| word.replacen(|c| reading.exponent_marks.contains(c), "e", 1))?.parse().ok()?;
    let is_allowed = float.is_finite() || reading.extreme_floats.is_some();
    Some(if is_allowed { Numeral::Float(float) } else { Numeral::Lacking("floats as large as this") })
}

/// `1+2i`, where a number can be written so.
fn is_complex(word: &str, reading: &Reading) -> bool {
    let Some(parts) = word.strip_suffix('i').filter(|_| reading.point_makes_float) else { return false };
    let is_real = |part: &str| real(part, 10, reading).is_some();
    parts
        .rfind(['+', '-'])
        .map(|sign| parts.split_at(sign))
        .is_some_and(|(first, second)| (first.is_empty() || is_real(first)) && (second.len() == 1 || is_real(second)))
}

/// A decimal fraction, as the ratio that it spells.
fn exactly(decimal: &str) -> Numeral {
    let (digits, exponent) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let is_short = decimal.len() < MOST_DIGITS_IN_A_RATIO;
    match (exponent.parse::<i16>(), is_short.then(|| digits.replace('.', "").parse::<IBig>())) {
        (Ok(exponent), Some(Ok(digits))) => {
            let (up, down) = (exponent.max(0) as usize, usize::from(exponent.min(0).unsigned_abs()) + places);
            Numeral::Ratio(digits * IBig::from(10).pow(up), IBig::from(10).pow(down))
        }
        _ => Numeral::Lacking("exact number for this"),
    }
}

fn natural(digits: &str, radix: u32) -> IBig {
    IBig::from_str_radix(digits, radix).unwrap_or_default()
}
