//! Integers of any size, and floats. No float is infinite or not-a-number: that is an error, so all are ordered.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::{Bytes, Machine};
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result, Trouble};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    /// Truncates, if both are integers.
    Divide,
    /// Has the sign of the dividend.
    Remainder,
    /// Has the sign of the divisor.
    Modulo,
}

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Integer(Rc<BigInt>),
    Float(f64),
}

/// One integer may take this fraction of the memory limit. Squaring one that filled it would take hours.
const SHARE_OF_MEMORY: usize = 512;

impl Number {
    pub fn to_float(&self) -> f64 {
        match self {
            Number::Integer(integer) => integer.to_f64().unwrap_or(f64::INFINITY),
            Number::Float(float) => *float,
        }
    }

    fn is_zero(&self) -> bool {
        match self {
            Number::Integer(integer) => integer.is_zero(),
            Number::Float(float) => *float == 0.0,
        }
    }
}

fn arithmetic_error(message: &str) -> Error {
    Error::new(ErrorKind::Arithmetic, message)
}

fn division_by_zero() -> Error {
    arithmetic_error("division by zero").about(Trouble::DivisionByZero, &[])
}

impl Machine<'_> {
    pub fn number(&self, value: Value) -> Result<Number> {
        let heap = self.heap();
        let integer = || value.as_small().map(|small| Rc::new(small.into())).or_else(|| heap.as_big(value).cloned());
        let number = heap.as_float(value).map(Number::Float).or_else(|| integer().map(Number::Integer));
        number.ok_or_else(|| self.wrong_type("a number", value))
    }

    pub fn integer(&self, value: Value) -> Result<Rc<BigInt>> {
        match self.number(value) {
            Ok(Number::Integer(integer)) => Ok(integer),
            _ => Err(self.wrong_type("an integer", value)),
        }
    }

    pub fn float(&mut self, float: f64) -> Result<Value> {
        match float {
            _ if float.is_nan() => Err(arithmetic_error("the result is not a real number")),
            _ if float.is_infinite() => Err(arithmetic_error("the result is too large for a float")),
            _ => Ok(self.heap_mut().float(float)),
        }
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
            return self.float(on_floats(operation, a, b));
        }
        let (left, right) = (self.number(left)?, self.number(right)?);
        if matches!(operation, Operation::Divide | Operation::Remainder | Operation::Modulo) && right.is_zero() {
            return Err(division_by_zero());
        }
        let (Number::Integer(a), Number::Integer(b)) = (&left, &right) else {
            return self.float(on_floats(operation, left.to_float(), right.to_float()));
        };
        let is_linear = matches!(operation, Operation::Add | Operation::Subtract) || a.bits().min(b.bits()) < 512;
        self.afford(
            if operation == Operation::Multiply { a.bits() + b.bits() } else { a.bits().max(b.bits()) },
            is_linear,
        )?;
        Ok(self.heap_mut().integer(on_big(operation, a, b)))
    }

    /// Both as floats, if one is a float and the other loses nothing by it.
    fn as_floats(&self, left: Value, right: Value) -> Option<(f64, f64)> {
        let exact = |value: Value| value.as_small().filter(|small| small.abs() < 1 << 53).map(|small| small as f64);
        match (self.heap().as_float(left), self.heap().as_float(right)) {
            (None, None) => None,
            (a, b) => a.or_else(|| exact(left)).zip(b.or_else(|| exact(right))),
        }
    }

    /// Compares exactly, even a float with an integer that no float can hold.
    pub fn compare(&self, left: Value, right: Value) -> Result<Ordering> {
        if let Some((a, b)) = left.as_small().zip(right.as_small()) {
            return Ok(a.cmp(&b));
        }
        let floats = |a: f64, b: f64| a.partial_cmp(&b).unwrap_or(Ordering::Equal);
        if let Some((a, b)) = self.as_floats(left, right) {
            return Ok(floats(a, b));
        }
        let mixed = |a: &BigInt, b: f64| a.cmp(&BigInt::from_f64(b).unwrap_or_default()).then(floats(0.0, b.fract()));
        Ok(match (self.number(left)?, self.number(right)?) {
            (Number::Integer(a), Number::Integer(b)) => a.cmp(&b),
            (Number::Integer(a), Number::Float(b)) => mixed(&a, b),
            (Number::Float(a), Number::Integer(b)) => mixed(&b, a).reverse(),
            (Number::Float(a), Number::Float(b)) => floats(a, b),
        })
    }

    pub fn power(&mut self, base: Value, exponent: Value) -> Result<Value> {
        let (base, exponent) = (self.number(base)?, self.number(exponent)?);
        match (&base, &exponent) {
            (Number::Integer(base), Number::Integer(exponent)) if !exponent.is_negative() => {
                // Only the parity of the exponent matters for 0, 1 and -1.
                let reduced = if exponent.is_zero() { 0 } else { 2 - u32::from(exponent.is_odd()) };
                let exponent = if base.bits() <= 1 { reduced } else { exponent.to_u32().unwrap_or(u32::MAX) };
                let bits_each =
                    base.to_f64().filter(|base| base.is_finite()).map_or(base.bits() as f64, |base| base.abs().log2());
                self.afford((bits_each * f64::from(exponent)) as u64, false)?;
                Ok(self.heap_mut().integer(base.pow(exponent)))
            }
            _ if base.is_zero() && exponent.to_float() < 0.0 => Err(division_by_zero()),
            _ => self.float(base.to_float().powf(exponent.to_float())),
        }
    }
}

fn on_small(operation: Operation, a: i64, b: i64) -> Option<Value> {
    Value::small(match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a.checked_mul(b)?,
        Operation::Divide => a.checked_div(b)?,
        Operation::Remainder => a.checked_rem(b)?,
        Operation::Modulo => (b != 0).then(|| a.mod_floor(&b))?,
    })
}

fn on_big(operation: Operation, a: &BigInt, b: &BigInt) -> BigInt {
    match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a * b,
        Operation::Divide => a / b,
        Operation::Remainder => a % b,
        Operation::Modulo => a.mod_floor(b),
    }
}

fn on_floats(operation: Operation, a: f64, b: f64) -> f64 {
    match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a * b,
        Operation::Divide => a / b,
        Operation::Modulo if a % b != 0.0 && (a < 0.0) != (b < 0.0) => a % b + b,
        Operation::Remainder | Operation::Modulo => a % b,
    }
}
