//! Floats, with the fewest digits that read back.

use crate::dialect::{Decisions, Exponents};

/// The digits of the magnitude, and the power of ten of the first.
pub(crate) fn decimal_digits(float: f64) -> (String, i32) {
    let scientific = format!("{:e}", float.abs());
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    (digits.replace('.', ""), exponent.parse().unwrap_or_default())
}

pub(crate) fn float_text(float: f64, dialect: &Decisions) -> String {
    let sign = if float.is_sign_negative() { "-" } else { "" };
    if let Some(words) = dialect.reading.extreme_floats.filter(|_| !float.is_finite()) {
        let word = words[usize::from(float.is_nan())];
        return match word.starts_with(char::is_numeric) {
            true => format!("{sign}{word}"),
            false => format!("{}{word}", if float < 0.0 { '-' } else { '+' }),
        };
    }
    let ((digits, exponent), exponents) = (decimal_digits(float), dialect.printing.exponents);
    let is_plain = match exponents {
        Exponents::Bare => return format!("{float:?}"),
        Exponents::FromTenMillion => (-3..7).contains(&exponent),
        Exponents::WhereShorter => (-3..7.max(digits.len() as i32 + 3)).contains(&exponent),
        Exponents::Signed => (-4..15.max(digits.len() as i32)).contains(&exponent),
    };
    match (digits.split_at(1), exponents) {
        _ if is_plain => format!("{float}{}", if float.fract() == 0.0 { ".0" } else { "" }),
        ((first, ""), Exponents::Signed) => format!("{sign}{first}e{exponent:+03}"),
        ((first, rest), Exponents::Signed) => format!("{sign}{first}.{rest}e{exponent:+03}"),
        ((first, rest), _) => format!("{sign}{first}.{rest:0<1}e{exponent}"),
    }
}
