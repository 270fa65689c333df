//! The constants of Finkel's section 5, which make a programming language of the calculus.

use std::fmt;
use std::rc::Rc;

use dashu_int::IBig;

use crate::calculus::limits::{Halt, Meter};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Integer(Rc<IBig>),
    Truth(bool),
    If,
    Operator(Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equal,
    Add,
    Subtract,
    Multiply,
}

const SPELLINGS: [(&str, Constant); 7] = [
    ("true", Constant::Truth(true)),
    ("false", Constant::Truth(false)),
    ("if", Constant::If),
    ("=", Constant::Operator(Operator::Equal)),
    ("+", Constant::Operator(Operator::Add)),
    ("-", Constant::Operator(Operator::Subtract)),
    ("*", Constant::Operator(Operator::Multiply)),
];

impl Constant {
    pub fn spelled(spelling: &str) -> Option<Constant> {
        let listed = SPELLINGS.into_iter().find(|(own, _)| *own == spelling).map(|(_, constant)| constant);
        listed.or_else(|| {
            is_numeral(spelling).then(|| spelling.parse().ok())?.map(|value| Constant::Integer(Rc::new(value)))
        })
    }

    /// About how many characters it takes.
    pub fn length(&self) -> u64 {
        if let Constant::Integer(value) = self {
            20 * value.as_sign_words().1.len().saturating_sub(1) as u64 + 4
        } else {
            4
        }
    }
}

/// Whether `word` is digits, perhaps after a minus.
pub(crate) fn is_numeral(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

impl Operator {
    pub fn apply(self, left: &IBig, right: &IBig, meter: &mut Meter<'_>) -> Result<Constant, Halt> {
        let [left_words, right_words] = [left, right].map(|value| value.as_sign_words().1.len() as u64);
        meter.spend(
            left_words + right_words + if self == Operator::Multiply { left_words * right_words / 8 } else { 0 },
        )?;
        Ok(Constant::Integer(Rc::new(match self {
            Operator::Equal => return Ok(Constant::Truth(left == right)),
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
        })))
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Constant::Integer(value) => value.fmt(formatter),
            _ => SPELLINGS.iter().filter(|(_, constant)| constant == self).try_for_each(|(own, _)| own.fmt(formatter)),
        }
    }
}
