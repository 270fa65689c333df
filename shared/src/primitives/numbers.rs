//! The primitives on numbers.

use std::cmp::Ordering;

use dashu_int::IBig;
use num_integer::Integer;
use num_traits::FromPrimitive;

use super::entry::{fixed, native, variadic};
use crate::data::Value;
use crate::library::{Arity, Inline, Operation, Shortcut};
use crate::machine::{Entry, Machine, Number, Stop};

pub(super) const ONE: Value = Value::count(1);

pub(super) static ALL: &[Entry] = &[
    variadic("+ plus", 0, "The sum.", |machine, terms| fold(machine, Operation::Add, Value::ZERO, terms))
        .inlined(Inline::Add),
    variadic("- difference", 1, "The first less the others, or one negated.", |machine, terms| {
        fold(machine, Operation::Subtract, Value::ZERO, terms)
    })
    .inlined(Inline::Subtract)
    .hastened(Shortcut::Negate),
    variadic("* times", 0, "The product.", |machine, terms| fold(machine, Operation::Multiply, ONE, terms))
        .inlined(Inline::Multiply),
    variadic("/", 1, "The first divided by the others. Integers are truncated.", |machine, terms| {
        fold(machine, Operation::Divide, ONE, terms)
    })
    .inlined(Inline::Divide(Operation::Divide)),
    fixed("quotient", 2, "The same, for two.", |machine, terms| fold(machine, Operation::Divide, ONE, terms))
        .inlined(Inline::Divide(Operation::Divide)),
    fixed(
        "remainder % cl:rem el:cl-rem scheme:truncate-remainder",
        2,
        "The remainder, with the sign of the dividend.",
        |machine, terms| fold(machine, Operation::Remainder, ONE, terms),
    )
    .inlined(Inline::Remainder),
    fixed(
        "modulo mod el:cl-mod scheme:floor-remainder",
        2,
        "The remainder, with the sign of the divisor.",
        |machine, terms| fold(machine, Operation::Modulo, ONE, terms),
    )
    .hastened(Shortcut::Modulo),
    fixed("1+ add1 scheme:inc", 1, "One more.", |machine, terms| {
        Ok(machine.calculate(Operation::Add, terms[0], ONE)?)
    })
    .inlined(Inline::Increment(1)),
    fixed("1- sub1 scheme:dec scheme:-1+", 1, "One less.", |machine, terms| {
        Ok(machine.calculate(Operation::Subtract, terms[0], ONE)?)
    })
    .inlined(Inline::Increment(-1)),
    variadic("=", 1, "Whether all are equal.", |machine, terms| ordered(machine, terms, Ordering::is_eq))
        .inlined(Inline::Equal),
    variadic("/=", 1, "Whether no two are equal.", distinct).inlined(Inline::Unequal),
    variadic("< lessp", 1, "Whether they increase.", |machine, terms| ordered(machine, terms, Ordering::is_lt))
        .inlined(Inline::Less),
    variadic("> greaterp", 1, "Whether they decrease.", |machine, terms| ordered(machine, terms, Ordering::is_gt))
        .inlined(Inline::Greater),
    variadic("<=", 1, "Whether they never decrease.", |machine, terms| ordered(machine, terms, Ordering::is_le))
        .inlined(Inline::AtMost),
    variadic(">=", 1, "Whether they never increase.", |machine, terms| ordered(machine, terms, Ordering::is_ge))
        .inlined(Inline::AtLeast),
    fixed("zerop zero?", 1, "Whether it is zero.", |machine, terms| {
        ordered(machine, &[terms[0], Value::ZERO], Ordering::is_eq)
    })
    .inlined(Inline::Zero),
    fixed("plusp positive? el:cl-plusp", 1, "Whether it is above zero.", |machine, terms| {
        ordered(machine, &[terms[0], Value::ZERO], Ordering::is_gt)
    }),
    fixed("minusp negative? el:cl-minusp", 1, "Whether it is below zero.", |machine, terms| {
        ordered(machine, &[terms[0], Value::ZERO], Ordering::is_lt)
    }),
    fixed("evenp even? el:cl-evenp", 1, "Whether an integer is even.", |machine, terms| {
        Ok(machine.truth(is_even(machine, terms[0])?))
    })
    .hastened(Shortcut::IsEven),
    fixed("oddp odd? el:cl-oddp", 1, "Whether an integer is odd.", |machine, terms| {
        Ok(machine.truth(!is_even(machine, terms[0])?))
    })
    .hastened(Shortcut::IsOdd),
    fixed("abs", 1, "The magnitude.", |machine, terms| match machine.compare(terms[0], Value::ZERO)? {
        Some(Ordering::Less) => fold(machine, Operation::Subtract, Value::ZERO, terms),
        // Adding zero takes the sign off -0.0.
        Some(Ordering::Equal) => Ok(machine.calculate(Operation::Add, terms[0], Value::ZERO)?),
        _ => Ok(terms[0]),
    })
    .hastened(Shortcut::Abs),
    variadic("min", 1, "The least.", |machine, terms| extreme(machine, terms, Ordering::Less)).hastened(Shortcut::Min),
    variadic("max", 1, "The greatest.", |machine, terms| extreme(machine, terms, Ordering::Greater))
        .hastened(Shortcut::Max),
    variadic("gcd el:cl-gcd", 0, "The greatest common divisor.", gcd),
    fixed(
        "expt",
        2,
        "A power. It is a float unless both are integers and the exponent is not negative.",
        |machine, terms| Ok(machine.power(terms[0], terms[1], false)?),
    ),
    fixed("sqrt", 1, "The square root, as a float.", |machine, terms| {
        Ok(machine.float(machine.number(terms[0])?.to_float().sqrt())?)
    }),
    native("floor", Arity::between(1, 2), "The integer at or below a number, or a quotient.", round::<true>),
    native("truncate", Arity::between(1, 2), "The same, toward zero.", round::<false>),
];

/// Combines the terms from the left. A lone term is combined with the `unit`.
pub(super) fn fold(
    machine: &mut Machine<'_>,
    operation: Operation,
    unit: Value,
    terms: &[Value],
) -> Result<Value, Stop> {
    let (first, rest) = match *terms {
        // The zero that leaves every float's sign alone is the negative one.
        [only] if unit == Value::ZERO && machine.heap().as_float(only).is_some() => (machine.float(-0.0)?, terms),
        [] | [_] => (unit, terms),
        [first, ..] => (first, &terms[1..]),
    };
    Ok(rest.iter().try_fold(first, |total, &term| machine.calculate(operation, total, term))?)
}

fn ordered(machine: &mut Machine<'_>, terms: &[Value], holds: fn(Ordering) -> bool) -> Result<Value, Stop> {
    let mut all_hold = machine.compare(terms[0], terms[0]).map(|_| true)?;
    for neighbours in terms.windows(2) {
        all_hold &= machine.compare(neighbours[0], neighbours[1])?.is_some_and(holds);
    }
    Ok(machine.truth(all_hold))
}

fn distinct(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    ordered(machine, terms, Ordering::is_eq)?;
    let order = |a: Value, b: Value| machine.compare(a, b).ok().flatten();
    let mut sorted: Vec<Value> = terms.iter().copied().filter(|&term| order(term, term).is_some()).collect();
    sorted.sort_by(|&a, &b| order(a, b).unwrap_or(Ordering::Equal));
    if sorted.is_empty() { Ok(Value::TRUE) } else { ordered(machine, &sorted, Ordering::is_lt) }
}

pub(super) fn extreme(machine: &mut Machine<'_>, terms: &[Value], wanted: Ordering) -> Result<Value, Stop> {
    terms
        .iter()
        .try_fold(terms[0], |best, &term| Ok(if machine.compare(term, best)? == Some(wanted) { term } else { best }))
}

fn is_even(machine: &Machine<'_>, term: Value) -> Result<bool, Stop> {
    if let Some(float) =
        machine.heap().as_float(term).filter(|float| float.fract() == 0.0 && machine.store.data.dialect.has_false)
    {
        return Ok(float % 2.0 == 0.0);
    }
    term.as_small().map_or_else(|| Ok(machine.integer(term)?.is_even()), |small| Ok(small % 2 == 0))
}

fn gcd(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let mut divisor = IBig::ZERO;
    for &term in terms {
        divisor = machine.common_divisor(divisor, IBig::clone(&*machine.integer(term)?))?;
    }
    Ok(machine.heap_mut().integer(divisor))
}

fn round<const DOWNWARD: bool>(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let (dividend, divisor) = (terms[0], terms.get(1).copied().unwrap_or(ONE));
    let is_ratio = [dividend, divisor].iter().any(|&term| machine.heap().as_ratio(term).is_some());
    let quotient =
        machine.calculate(if is_ratio { Operation::Quotient } else { Operation::Divide }, dividend, divisor)?;
    if let Number::Float(quotient) = machine.number(quotient)? {
        let whole = if DOWNWARD { quotient.floor() } else { quotient.trunc() };
        return Ok(machine.heap_mut().integer(IBig::from_f64(whole).unwrap_or_default()));
    }
    let remainder = machine.calculate(Operation::Remainder, dividend, divisor)?;
    let went_up = machine.compare(remainder, Value::ZERO)? == machine.compare(Value::ZERO, divisor)?;
    Ok(if DOWNWARD && went_up { machine.calculate(Operation::Subtract, quotient, ONE)? } else { quotient })
}
