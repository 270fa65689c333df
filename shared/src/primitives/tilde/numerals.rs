//! Numbers as the directives write them.

use crate::printer::decimal_digits;

const UNITS: [&str; 20] = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
];
const TENS: [&str; 8] = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
const THOUSANDS: [&str; 13] = [
    "",
    " thousand",
    " million",
    " billion",
    " trillion",
    " quadrillion",
    " quintillion",
    " sextillion",
    " septillion",
    " octillion",
    " nonillion",
    " decillion",
    " undecillion",
];

pub(super) fn in_words(number: i128) -> String {
    let groups =
        THOUSANDS.iter().zip(0..).map(|(name, power)| (number.unsigned_abs() / 1000_u128.pow(power) % 1000, name));
    let mut words: Vec<String> =
        groups.filter(|(group, _)| *group > 0).map(|(group, name)| below_a_thousand(group as usize) + name).collect();
    words.extend(
        [(number < 0, "negative"), (number == 0, "zero")]
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, word)| (*word).to_owned()),
    );
    words.reverse();
    words.join(" ")
}

fn below_a_thousand(number: usize) -> String {
    match (number, number % 100, number % 10) {
        (..20, ..) => UNITS[number].to_owned(),
        (..100, _, 0) => TENS[number / 10 - 2].to_owned(),
        (..100, _, units) => format!("{}-{}", TENS[number / 10 - 2], UNITS[units]),
        (_, 0, _) => format!("{} hundred", UNITS[number / 100]),
        (_, rest, _) => format!("{} hundred {}", UNITS[number / 100], below_a_thousand(rest)),
    }
}

pub(super) fn ordinal(number: i128) -> String {
    let endings = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
    ];
    let words = in_words(number);
    endings.iter().find_map(|(old, new)| Some(format!("{}{new}", words.strip_suffix(old)?))).unwrap_or(words + "th")
}

/// The old style has no pairs such as `IV`.
pub(super) fn roman(mut number: i128, is_old_style: bool) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let marks =
        "M CM D CD C XC L XL X IX V IV I".split(' ').zip(values).filter(|(mark, _)| mark.len() == 1 || !is_old_style);
    let mut numeral = String::new();
    for (mark, value) in marks {
        numeral += &mark.repeat((number / value) as usize);
        number %= value;
    }
    numeral
}

pub(super) fn grouped(digits: &str, separator: char, size: usize) -> String {
    let starts_group = |index: usize| index > 0 && (digits.len() - index).is_multiple_of(size);
    digits
        .chars()
        .enumerate()
        .flat_map(|(index, digit)| starts_group(index).then_some(separator).into_iter().chain([digit]))
        .collect()
}

/// The magnitude, with so many `places` after the point, or with as many as it needs. A half goes up.
pub(super) fn with_places(float: f64, places: Option<usize>) -> String {
    let shortest = format!("{}", float.abs());
    let (whole, fraction) = shortest.split_once('.').unwrap_or((&shortest, ""));
    let places = places.unwrap_or(fraction.len().max(1));
    if fraction.len() <= places {
        return format!("{whole}.{fraction}{}", "0".repeat(places - fraction.len()));
    }
    let is_half = fraction.len() == places + 1 && fraction.ends_with('5');
    format!(
        "{:.places$}{}",
        if is_half { float.abs().next_up() } else { float.abs() },
        if places == 0 { "." } else { "" }
    )
}

/// The magnitude, as `1.5e+3`.
pub(super) fn with_exponent(float: f64, places: Option<usize>, exponent_digits: usize) -> String {
    let (digits, mut exponent) = decimal_digits(float);
    let mut mantissa = with_places(format!("{}.{}0", &digits[..1], &digits[1..]).parse().unwrap_or_default(), places);
    if mantissa.starts_with("10.") {
        (mantissa, exponent) = (mantissa.replacen("10.", "1.", 1), exponent + 1);
    }
    let zeros = "0".repeat(exponent_digits.saturating_sub(exponent.abs().to_string().len()));
    format!("{mantissa}e{}{zeros}{}", if exponent < 0 { '-' } else { '+' }, exponent.abs())
}
