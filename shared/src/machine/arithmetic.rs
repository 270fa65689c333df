//! Integers of any size, ratios and floats.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;
use num_integer::Integer;
use num_traits::{Float, One, Signed, ToPrimitive};

use super::{Bytes, Machine};
use crate::data::{Digits, Rational, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::library::Operation;

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Integer(Rc<IBig>),
    Ratio(Rc<Rational>),
    Float(f64),
}

/// One integer may take this fraction of the memory limit. Squaring one that filled it would take hours.
const SHARE_OF_MEMORY: usize = 512;

impl Number {
    pub fn to_float(&self) -> f64 {
        match self {
            Number::Integer(integer) => IBig::to_f64(integer).value(),
            Number::Ratio(ratio) => quotient_as_float(ratio.numer(), ratio.denom()),
            Number::Float(float) => *float,
        }
    }

    /// Its numerator and denominator, unless it is infinite or no number.
    pub fn fraction(&self) -> Option<(IBig, IBig)> {
        match self {
            Number::Integer(integer) => Some((IBig::clone(integer), IBig::one())),
            Number::Ratio(ratio) => Some((ratio.numer().clone(), ratio.denom().clone())),
            Number::Float(float) => float.is_finite().then(|| {
                let (mantissa, exponent, sign) = float.integer_decode();
                let whole = IBig::from(mantissa) * sign;
                (whole << exponent.max(0) as usize, IBig::ONE << -exponent.min(0) as usize)
            }),
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Number::Float(_))
    }

    fn is_zero(&self) -> bool {
        match self {
            Number::Integer(integer) => integer.is_zero(),
            Number::Ratio(_) => false,
            Number::Float(float) => *float == 0.0,
        }
    }
}

/// The quotient is taken to more bits than a float has, and the last says whether anything was left.
fn quotient_as_float(above: &IBig, below: &IBig) -> f64 {
    let shift = 66 + below.bits() as i64 - above.bits() as i64;
    let (quotient, remainder) = (above.abs() << shift.max(0) as usize).div_rem(&(below << -shift.min(0) as usize));
    let magnitude = (quotient.to_u128().unwrap_or_default() | u128::from(!remainder.is_zero())) as f64;
    let scale = (-shift).clamp(-2000, 2000) as i32;
    magnitude * 2_f64.powi(scale / 2) * 2_f64.powi(scale - scale / 2) * if above.is_negative() { -1.0 } else { 1.0 }
}

fn arithmetic_error(message: &str) -> Error {
    Error::new(ErrorKind::Arithmetic, message)
}

pub(crate) fn division_by_zero() -> Error {
    arithmetic_error("division by zero").about(Trouble::DivisionByZero, &[])
}

impl Machine<'_> {
    pub fn number(&self, value: Value) -> Result<Number> {
        let heap = self.heap();
        let integer = || value.as_small().map(|small| Rc::new(small.into())).or_else(|| heap.as_big(value).cloned());
        let number = heap.as_float(value).map(Number::Float).or_else(|| integer().map(Number::Integer));
        let number = number.or_else(|| heap.as_ratio(value).cloned().map(Number::Ratio));
        number.ok_or_else(|| self.wrong_type("a number", value))
    }

    pub fn integer(&self, value: Value) -> Result<Rc<IBig>> {
        match self.number(value) {
            Ok(Number::Integer(integer)) => Ok(integer),
            _ => Err(self.wrong_type("an integer", value)),
        }
    }

    /// The nearest float to any number.
    pub fn real(&self, value: Value) -> Result<f64> {
        value.as_small().map_or_else(|| Ok(self.number(value)?.to_float()), |small| Ok(small as f64))
    }

    pub fn fraction(&self, value: Value) -> Result<(IBig, IBig)> {
        self.number(value)?.fraction().ok_or_else(|| self.wrong_type("a finite number", value))
    }

    pub fn float(&mut self, float: f64) -> Result<Value> {
        match float {
            _ if float.is_finite() || self.store.data.dialect.has_infinities => Ok(self.heap_mut().float(float)),
            _ if float.is_nan() => Err(arithmetic_error("the result is not a real number")),
            _ => Err(arithmetic_error("the result is too large for a float")),
        }
    }

    /// The exact quotient.
    pub fn ratio(&mut self, above: IBig, below: IBig) -> Result<Value> {
        if below.is_zero() {
            return Err(division_by_zero());
        }
        let divisor = self.common_divisor(above.clone(), below.clone())? * below.signum();
        Ok(self.heap_mut().ratio(Rational::new_raw(above / &divisor, below / &divisor)))
    }

    /// Euclid's way, so that each of its many divisions is counted and can be interrupted.
    pub fn common_divisor(&mut self, mut divisor: IBig, mut other: IBig) -> Result<IBig> {
        while !other.is_zero() {
            if let Some((small, smaller)) = divisor.to_i64().zip(other.to_i64()) {
                return Ok(small.unsigned_abs().gcd(&smaller.unsigned_abs()).into());
            }
            self.afford(other.bits(), true)?;
            divisor %= &other;
            std::mem::swap(&mut divisor, &mut other);
        }
        Ok(divisor.abs())
    }

    /// Checks that an integer of `bits` may be made, and counts the work of making it.
    pub fn afford(&mut self, bits: u64, is_linear: bool) -> Result<()> {
        let most = (self.options.max_memory / SHARE_OF_MEMORY).max(64 << 10);
        if bits / 8 > most as u64 {
            let limit = Bytes(self.options.max_memory);
            let message =
                format!("an integer may take at most {} out of {limit} of memory (--max-memory)", Bytes(most));
            return Err(Error::memory(message));
        }
        let words = (bits / 64) as usize;
        self.work(if is_linear { words } else { words.saturating_mul(words.isqrt()) } / 16)
    }

    pub fn calculate(&mut self, operation: Operation, left: Value, right: Value) -> Result<Value> {
        if let Some(result) = left.as_small().zip(right.as_small()).and_then(|(a, b)| on_small(operation, a, b)) {
            return Ok(result);
        }
        if let Some((a, b)) = self.as_floats(left, right).filter(|&(_, b)| b != 0.0) {
            return self.on_floats(operation, a, b);
        }
        if let Some(result) = self.on_big_and_small(operation, left, right) {
            self.afford(result.bits(), true)?;
            return Ok(self.heap_mut().integer(result));
        }
        if let (Some(a), Some(b), Operation::Multiply) = (left.as_small(), right.as_small(), operation) {
            return Ok(self.heap_mut().integer((i128::from(a) * i128::from(b)).into()));
        }
        let (left, right) = (self.number(left)?, self.number(right)?);
        let divides = !matches!(operation, Operation::Add | Operation::Subtract | Operation::Multiply);
        if divides && right.is_zero() && !self.may_give_infinity(operation, &left, &right) {
            return Err(division_by_zero());
        }
        match (&left, &right) {
            (Number::Integer(a), Number::Integer(b)) if operation != Operation::DivideExactly => {
                let is_linear =
                    matches!(operation, Operation::Add | Operation::Subtract) || a.bits().min(b.bits()) < 512;
                let bits = if operation == Operation::Multiply { a.bits() + b.bits() } else { a.bits().max(b.bits()) };
                self.afford(bits, is_linear)?;
                Ok(self.heap_mut().integer(on_big(operation, a, b)))
            }
            _ => match (!left.is_float() && !right.is_float()).then(|| left.fraction().zip(right.fraction())).flatten()
            {
                Some((left, right)) => self.on_fractions(operation, left, right),
                None => self.on_floats(operation, left.to_float(), right.to_float()),
            },
        }
    }

    fn on_floats(&mut self, operation: Operation, a: f64, b: f64) -> Result<Value> {
        self.float(match operation {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide | Operation::DivideExactly => a / b,
            Operation::Quotient => (a / b).trunc(),
            Operation::Remainder | Operation::Modulo => match a % b {
                0.0 if !self.store.data.dialect.has_signed_zero_remainder => 0.0,
                left if operation == Operation::Modulo && left != 0.0 && (a < 0.0) != (b < 0.0) => left + b,
                left => left,
            },
        })
    }

    /// This spares making the small one big.
    fn on_big_and_small(&self, operation: Operation, left: Value, right: Value) -> Option<IBig> {
        let commutes = matches!(operation, Operation::Add | Operation::Multiply);
        let (big, small) = if commutes && left.as_small().is_some() { (right, left) } else { (left, right) };
        let (big, small): (&IBig, _) = (self.heap().as_big(big)?, small.as_small().filter(|&small| small != 0)?);
        match operation {
            Operation::Add => Some(big + small),
            Operation::Subtract => Some(big - small),
            Operation::Multiply => Some(big * small),
            Operation::Divide | Operation::Quotient => Some(big / small),
            Operation::Remainder => Some((big % small).into()),
            Operation::DivideExactly | Operation::Modulo => None,
        }
    }

    /// For a division by zero. Where division is exact, an exact zero is never taken for a float.
    fn may_give_infinity(&self, operation: Operation, left: &Number, right: &Number) -> bool {
        self.store.data.dialect.has_infinities
            && match operation {
                Operation::DivideExactly => right.is_float(),
                Operation::Divide => left.is_float() || right.is_float(),
                _ => false,
            }
    }

    fn on_fractions(&mut self, operation: Operation, (a, b): (IBig, IBig), (c, d): (IBig, IBig)) -> Result<Value> {
        self.afford(a.bits().max(b.bits()) + c.bits().max(d.bits()), false)?;
        // As in Knuth (4.5.1), common factors are sought among the terms, which are shorter than their products.
        let (above, below) = match operation {
            Operation::Quotient => return Ok(self.heap_mut().integer(a * d / (b * c))),
            Operation::Remainder | Operation::Modulo => {
                return self.ratio(on_big(operation, &(a * &d), &(c * &b)), b * d);
            }
            Operation::Add | Operation::Subtract => {
                let shared = self.common_divisor(b.clone(), d.clone())?;
                let (b, scaled) = (b / &shared, &d / &shared);
                let total = on_big(operation, &(a * scaled), &(c * &b));
                let left = self.common_divisor(total.clone(), shared)?;
                (total / &left, b * (d / left))
            }
            Operation::Multiply | Operation::Divide | Operation::DivideExactly => {
                let (c, d) = if operation == Operation::Multiply { (c, d) } else { (d * c.signum(), c.abs()) };
                let (first, second) =
                    (self.common_divisor(a.clone(), d.clone())?, self.common_divisor(c.clone(), b.clone())?);
                ((a / &first) * (c / &second), (b / second) * (d / first))
            }
        };
        Ok(self.heap_mut().ratio(Rational::new_raw(above, below)))
    }

    /// Both as floats, if one is a float and the other loses nothing by it.
    fn as_floats(&self, left: Value, right: Value) -> Option<(f64, f64)> {
        let exact = |value: Value| value.as_small().filter(|small| small.abs() < 1 << 53).map(|small| small as f64);
        match (self.heap().as_float(left), self.heap().as_float(right)) {
            (None, None) => None,
            (a, b) => a.or_else(|| exact(left)).zip(b.or_else(|| exact(right))),
        }
    }

    /// Compares exactly, even a float with an integer that no float can hold. Not-a-number has no order.
    pub fn compare(&self, left: Value, right: Value) -> Result<Option<Ordering>> {
        if let Some((a, b)) = left.as_small().zip(right.as_small()) {
            return Ok(Some(a.cmp(&b)));
        }
        if let Some((a, b)) = self.as_floats(left, right) {
            return Ok(a.partial_cmp(&b));
        }
        let terms = |value: Value| {
            let of_ratio =
                || self.heap().as_ratio(value).and_then(|ratio| ratio.numer().to_i64().zip(ratio.denom().to_i64()));
            value
                .as_small()
                .map(|small| (small, 1))
                .or_else(of_ratio)
                .map(|(above, below)| (i128::from(above), i128::from(below)))
        };
        if let Some(((a, b), (c, d))) = terms(left).zip(terms(right)) {
            return Ok(Some((a * d).cmp(&(c * b))));
        }
        Ok(match (self.number(left)?, self.number(right)?) {
            (Number::Integer(a), Number::Integer(b)) => Some(a.cmp(&b)),
            (left, right) => match (left.fraction(), right.fraction()) {
                (Some((a, b)), Some((c, d))) => Some((a * d).cmp(&(c * b))),
                (None, _) => left.to_float().partial_cmp(&0.0),
                (_, None) => 0.0.partial_cmp(&right.to_float()),
            },
        })
    }

    /// With `is_exact`, an integer to a negative power is a ratio.
    pub fn power(&mut self, base: Value, exponent: Value, is_exact: bool) -> Result<Value> {
        let small = || Value::small(base.as_small()?.checked_pow(exponent.as_small()?.try_into().ok()?)?);
        if let Some(power) = small() {
            return Ok(power);
        }
        let (number, exponent) = (self.number(base)?, self.number(exponent)?);
        match (&number, &exponent) {
            (Number::Float(_), _) | (_, Number::Float(_) | Number::Ratio(_)) => {}
            (Number::Integer(_), Number::Integer(exponent)) if exponent.is_negative() && !is_exact => {}
            (_, Number::Integer(exponent)) => {
                let (above, below) = self.fraction(base)?;
                let mut both = [self.integer_power(&above, exponent)?, self.integer_power(&below, exponent)?];
                both.rotate_left(usize::from(exponent.is_negative()));
                let [above, below] = both;
                return match below.signum() {
                    sign if sign.is_zero() => Err(division_by_zero()),
                    sign => Ok(self.heap_mut().ratio(Rational::new_raw(above * &sign, below * sign))),
                };
            }
        }
        if number.is_zero() && exponent.to_float() < 0.0 && !self.store.data.dialect.has_infinities {
            return Err(division_by_zero());
        }
        self.float(number.to_float().powf(exponent.to_float()))
    }

    /// To the magnitude of the `exponent`.
    fn integer_power(&mut self, base: &IBig, exponent: &IBig) -> Result<IBig> {
        // Only the parity of the exponent matters for 0, 1 and -1.
        let reduced = if exponent.is_zero() { 0 } else { 2 - u32::from(exponent.is_odd()) };
        let exponent = if base.bits() <= 1 { reduced } else { exponent.abs().to_u32().unwrap_or(u32::MAX) };
        let bits_each = Some(base.to_f64().value())
            .filter(|base| base.is_finite())
            .map_or(base.bits() as f64, |base| base.abs().log2());
        self.afford((bits_each * f64::from(exponent)) as u64, false)?;
        Ok(base.pow(exponent as usize))
    }
}

fn on_small(operation: Operation, a: i64, b: i64) -> Option<Value> {
    Value::small(match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a.checked_mul(b)?,
        Operation::Divide | Operation::Quotient => a.checked_div(b)?,
        Operation::DivideExactly => (a.checked_rem(b)? == 0).then(|| a / b)?,
        Operation::Remainder => a.checked_rem(b)?,
        Operation::Modulo => (b != 0).then(|| a.mod_floor(&b))?,
    })
}

fn on_big(operation: Operation, a: &IBig, b: &IBig) -> IBig {
    match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a * b,
        Operation::Divide | Operation::DivideExactly | Operation::Quotient => a / b,
        Operation::Remainder => a % b,
        Operation::Modulo => a.mod_floor(b),
    }
}
