//! Ratios, exact and inexact numbers, and the ways of rounding.

use std::cmp::Ordering;

use dashu_int::IBig;
use num_integer::Integer;
use num_traits::Signed;

use super::entry::{control, fixed, native, predicate, variadic};
use super::numbers::{ONE, extreme, fold};
use crate::data::{Digits, Heap, Value};
use crate::error::Result;
use crate::library::{Arity, Inline, Operation, Shortcut};
use crate::machine::{Entry, Machine, Stop, division_by_zero};

const FLOOR: u8 = 0;
const CEILING: u8 = 1;
const TRUNCATE: u8 = 2;
const ROUND: u8 = 3;
const WITH_DIVISOR: Arity = Arity::between(1, 2);

pub(super) static ALL: &[Entry] = &[
    variadic("scheme:/ cl:/", 1, "The first divided by the others, exactly.", |machine, terms| {
        fold(machine, Operation::DivideExactly, ONE, terms)
    })
    .inlined(Inline::Divide(Operation::DivideExactly)),
    variadic("el:/", 1, "The first divided by the others. If all are integers, it is truncated.", |machine, terms| {
        let (mut terms, has_float) =
            (terms.to_vec(), terms.iter().any(|&term| machine.heap().as_float(term).is_some()));
        terms[0] = if has_float { inexact(machine, &terms)? } else { terms[0] };
        fold(machine, Operation::Divide, ONE, &terms)
    })
    .inlined(Inline::Divide(Operation::Divide)),
    fixed("scheme:quotient scheme:truncate-quotient", 2, "The quotient, toward zero.", |machine, terms| {
        fold(machine, Operation::Quotient, ONE, terms)
    })
    .inlined(Inline::Divide(Operation::Quotient)),
    variadic("scheme:min", 1, "The least, as a float if any is one.", |machine, terms| {
        contagious(machine, terms, Ordering::Less)
    })
    .hastened(Shortcut::Min),
    variadic("scheme:max", 1, "The greatest, likewise.", |machine, terms| {
        contagious(machine, terms, Ordering::Greater)
    })
    .hastened(Shortcut::Max),
    fixed("scheme:inexact scheme:exact->inexact el:float", 1, "The nearest float.", inexact)
        .hastened(Shortcut::Inexact),
    native("cl:float", Arity::between(1, 2), "The same. There is only one size of float.", inexact)
        .hastened(Shortcut::Inexact),
    fixed("scheme:exact scheme:inexact->exact cl:rational", 1, "The exact number that it equals.", |machine, terms| {
        let (above, below) = machine.fraction(terms[0])?;
        Ok(machine.ratio(above, below)?)
    }),
    fixed("scheme:numerator cl:numerator", 1, "That of a ratio in lowest terms.", |machine, terms| {
        term_of(machine, terms[0], 0)
    }),
    fixed("scheme:denominator cl:denominator", 1, "Likewise.", |machine, terms| term_of(machine, terms[0], 1)),
    predicate!("scheme:exact-integer? cl:integerp el:integerp", "Whether it is an exact integer.", is_integer)
        .hastened(Shortcut::IsInteger),
    predicate!("scheme:integer?", "Whether it is an integer, or a float that equals one.", |heap: &Heap, value| {
        is_integer(heap, value) || heap.as_float(value).is_some_and(|float| float.fract() == 0.0)
    })
    .hastened(Shortcut::IsInteger),
    predicate!("cl:floatp el:floatp scheme:flonum?", "Whether it is a float.", |heap: &Heap, value| heap
        .as_float(value)
        .is_some()),
    predicate!("scheme:exact-rational? cl:rationalp", "Whether it is an integer or a ratio.", |heap: &Heap, value| {
        is_integer(heap, value) || heap.as_ratio(value).is_some()
    }),
    predicate!("scheme:rational?", "Whether it is a finite number.", |heap: &Heap, value| {
        heap.is_number(value) && heap.as_float(value).is_none_or(f64::is_finite)
    }),
    predicate!("scheme:nan? el:isnan", "Whether it is the float that is no number.", |heap: &Heap, value| heap
        .as_float(value)
        .is_some_and(f64::is_nan)),
    predicate!("el:fixnump scheme:fixnum?", "Whether it is an integer that fits in a word.", |_, value: Value| value
        .as_small()
        .is_some()),
    fixed("scheme:floor el:ffloor", 1, "The whole number at or below it. A float stays a float.", whole::<FLOOR>),
    fixed("scheme:ceiling el:fceiling", 1, "The same, at or above.", whole::<CEILING>),
    fixed("scheme:truncate el:ftruncate", 1, "The same, toward zero.", whole::<TRUNCATE>),
    fixed("scheme:round el:fround", 1, "The same, nearest and else even.", whole::<ROUND>),
    native("el:floor", WITH_DIVISOR, "The integer at or below a number, or a quotient.", integer::<FLOOR>),
    native("el:ceiling", WITH_DIVISOR, "The same, at or above.", integer::<CEILING>),
    native("el:truncate", WITH_DIVISOR, "The same, toward zero.", integer::<TRUNCATE>),
    native("el:round", WITH_DIVISOR, "The same, nearest and else even.", integer::<ROUND>),
    control(
        "cl:floor",
        WITH_DIVISOR,
        "The integer at or below a quotient, and the remainder.",
        with_remainder::<FLOOR>,
    ),
    control("cl:ceiling", WITH_DIVISOR, "The same, at or above.", with_remainder::<CEILING>),
    control("cl:truncate", WITH_DIVISOR, "The same, toward zero.", with_remainder::<TRUNCATE>),
    control("cl:round", WITH_DIVISOR, "The same, nearest and else even.", with_remainder::<ROUND>),
];

fn is_integer(heap: &Heap, value: Value) -> bool {
    value.as_small().is_some() || heap.as_big(value).is_some()
}

fn inexact(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    Ok(machine.float(machine.real(terms[0])?)?)
}

fn contagious(machine: &mut Machine<'_>, terms: &[Value], wanted: Ordering) -> Result<Value, Stop> {
    let best = extreme(machine, terms, wanted)?;
    if terms.iter().any(|&term| machine.heap().as_float(term).is_some()) { inexact(machine, &[best]) } else { Ok(best) }
}

fn term_of(machine: &mut Machine<'_>, number: Value, which: usize) -> Result<Value, Stop> {
    let (above, below) = machine.fraction(number)?;
    let is_float = machine.heap().as_float(number).is_some();
    let divisor = if is_float { machine.common_divisor(above.clone(), below.clone())? } else { IBig::from(1) };
    let term = machine.heap_mut().integer([&above, &below][which] / divisor);
    if is_float { inexact(machine, &[term]) } else { Ok(term) }
}

fn rounded(float: f64, way: u8) -> f64 {
    [f64::floor, f64::ceil, f64::trunc, f64::round_ties_even][usize::from(way)](float)
}

fn rounded_quotient<T: Integer + Signed + Clone>(above: T, below: T, way: u8) -> T {
    let (floor, remainder) = above.div_mod_floor(&below);
    let goes_up = match way {
        _ if remainder.is_zero() => false,
        FLOOR => false,
        CEILING => true,
        TRUNCATE => floor.is_negative(),
        _ => (remainder.clone() + remainder).abs().cmp(&below.abs()).then(floor.is_odd().cmp(&false)).is_gt(),
    };
    if goes_up { floor + T::one() } else { floor }
}

fn whole<const WAY: u8>(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    match machine.heap().as_float(terms[0]) {
        Some(float) => Ok(machine.float(rounded(float, WAY))?),
        None => integer::<WAY>(machine, terms),
    }
}

fn integer<const WAY: u8>(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let (mut dividend, mut divisor) =
        (terms[0], terms.get(1).copied().filter(|divisor| !divisor.is_nil()).unwrap_or(ONE));
    let small = dividend.as_small().zip(divisor.as_small().filter(|&by| by != 0));
    if let Some(quotient) = small.and_then(|(above, below)| Value::small(rounded_quotient(above, below, WAY))) {
        return Ok(quotient);
    }
    if [dividend, divisor].iter().any(|&term| machine.heap().as_float(term).is_some()) {
        (dividend, divisor) = (machine.calculate(Operation::Divide, dividend, divisor)?, ONE);
        let small = machine.heap().as_float(dividend).filter(|float| float.abs() < 1e15);
        if let Some(quotient) = small.and_then(|float| Value::small(rounded(float, WAY) as i64)) {
            return Ok(quotient);
        }
    }
    let ((a, b), (c, d)) = (machine.fraction(dividend)?, machine.fraction(divisor)?);
    if c.is_zero() {
        return Err(division_by_zero().into());
    }
    machine.afford(a.bits() + d.bits(), false)?;
    Ok(machine.heap_mut().integer(rounded_quotient(a * d, b * c, WAY)))
}

fn with_remainder<const WAY: u8>(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let quotient = integer::<WAY>(machine, terms)?;
    let taken = machine.calculate(Operation::Multiply, quotient, terms.get(1).copied().unwrap_or(ONE))?;
    let remainder = machine.calculate(Operation::Subtract, terms[0], taken)?;
    Err(Stop::GoOn(machine.pack(&[quotient, remainder])?))
}
