//! Roots, logarithms, angles, bits, numerals and chance.

use dashu_base::{SquareRoot, SquareRootRem};
use dashu_int::{IBig, UBig};
use num_traits::Signed;

use super::entry::{fixed, native, variadic};
use super::numbers::ONE;
use crate::data::{Digits, Value};
use crate::error::{Error, Result};
use crate::library::{Arity, Shortcut};
use crate::machine::{Entry, Machine, Number, Stop};
use crate::reader::Numeral;

/// A function of floats. In Scheme it gives the `exact` result for that one exact operand.
macro_rules! on_floats {
    ($names:literal, $summary:literal, $function:expr $(, exact: $at:expr => $result:expr)?) => {
        fixed($names, 1, $summary, |machine, terms| {
            $(if terms[0] == $at && machine.store.data.dialect.has_false {
                return Ok($result);
            })?
            let operand = machine.real(terms[0])?;
            Ok(machine.real_result(operand, $function(operand))?)
        })
    };
}

const ZERO: Value = Value::ZERO;

pub(super) static ALL: &[Entry] = &[
    on_floats!("scheme:exp cl:exp el:exp", "`e` to a power.", f64::exp),
    on_floats!("scheme:sin cl:sin el:sin", "The sine.", f64::sin, exact: ZERO => ZERO),
    on_floats!("scheme:cos cl:cos el:cos", "The cosine.", f64::cos, exact: ZERO => ONE),
    on_floats!("scheme:tan cl:tan el:tan", "The tangent.", f64::tan, exact: ZERO => ZERO),
    on_floats!("scheme:asin cl:asin el:asin", "The angle with this sine.", f64::asin, exact: ZERO => ZERO),
    on_floats!("scheme:acos cl:acos el:acos", "The angle with this cosine.", f64::acos, exact: ONE => ZERO),
    on_floats!("scheme:sinh cl:sinh", "The hyperbolic sine.", f64::sinh, exact: ZERO => ZERO),
    on_floats!("scheme:cosh cl:cosh", "The hyperbolic cosine.", f64::cosh, exact: ZERO => ONE),
    on_floats!("scheme:tanh cl:tanh", "The hyperbolic tangent.", f64::tanh, exact: ZERO => ZERO),
    on_floats!("scheme:log10 el:log10", "The logarithm to the base 10.", f64::log10),
    on_floats!("cl:sqrt", "The square root, as a float.", f64::sqrt).hastened(Shortcut::Root),
    native(
        "scheme:atan cl:atan el:atan",
        Arity::between(1, 2),
        "The angle with this tangent, or of a point `y x`.",
        |machine, terms| match *terms {
            [ZERO] if machine.store.data.dialect.has_false => Ok(ZERO),
            [y, x] => Ok(machine.float(machine.real(y)?.atan2(machine.real(x)?))?),
            _ => Ok(machine.float(machine.real(terms[0])?.atan())?),
        },
    ),
    native(
        "scheme:log cl:log el:log",
        Arity::between(1, 2),
        "The logarithm, which is natural unless a base is given.",
        logarithm,
    ),
    fixed("scheme:sqrt", 1, "The square root, exact if it can be.", exact_root).hastened(Shortcut::Root),
    fixed("cl:isqrt el:cl-isqrt", 1, "The integer at or below the square root.", |machine, terms| {
        Ok(root_and_rest(machine, terms[0])?[0])
    }),
    fixed("%root-and-rest", 1, "A pair of that, and what is left.", |machine, terms| {
        let [root, rest] = root_and_rest(machine, terms[0])?;
        Ok(machine.heap_mut().cons(root, rest))
    }),
    fixed(
        "scheme:expt cl:expt",
        2,
        "A power, exact if the base is and the exponent is an integer.",
        |machine, terms| {
            let exponent = machine.real(terms[1])?;
            match machine.real(terms[0])? {
                _ if terms[1] == ZERO && machine.store.data.dialect.has_false => Ok(ONE),
                base if base < 0.0 && exponent.fract() != 0.0 => Err(Error::lacking("complex numbers").into()),
                base if let (Some(_), Some(exponent)) = (machine.heap().as_float(terms[0]), terms[1].as_small()) => {
                    Ok(machine.float(by_squaring(base, exponent, machine.store.data.dialect.has_false))?)
                }
                _ => Ok(machine.power(terms[0], terms[1], true)?),
            }
        },
    ),
    variadic("scheme:bitwise-and scheme:logand cl:logand el:logand", 0, "The bits that all have.", |machine, terms| {
        machine.on_bits(terms, -1, |a, b| a & b)
    }),
    variadic(
        "scheme:bitwise-ior scheme:bitwise-or scheme:logior cl:logior el:logior",
        0,
        "The bits that any has.",
        |machine, terms| machine.on_bits(terms, 0, |a, b| a | b),
    ),
    variadic(
        "scheme:bitwise-xor scheme:logxor cl:logxor el:logxor",
        0,
        "The bits that an odd number have.",
        |machine, terms| machine.on_bits(terms, 0, |a, b| a ^ b),
    ),
    fixed(
        "scheme:arithmetic-shift scheme:ash cl:ash el:ash el:lsh",
        2,
        "An integer times a power of 2, rounded down.",
        |machine, terms| {
            let (bits, distance) = (
                machine.integer(terms[0])?,
                terms[1].as_small().ok_or_else(|| machine.wrong_type("an integer", terms[1]))?,
            );
            machine.afford(bits.bits() + distance.max(0).unsigned_abs(), true)?;
            let places = usize::try_from(distance.unsigned_abs()).unwrap_or(usize::MAX);
            Ok(machine.heap_mut().integer(if distance < 0 { &*bits >> places } else { &*bits << places }))
        },
    ),
    fixed(
        "scheme:integer-length cl:integer-length",
        1,
        "How many bits an integer needs, besides its sign.",
        |machine, terms| Ok(Value::tally(unsigned(&*machine.integer(terms[0])?).bits())),
    ),
    fixed(
        "scheme:logcount scheme:bit-count cl:logcount el:logcount",
        1,
        "How many of those differ from its sign.",
        |machine, terms| Ok(Value::count(unsigned(&*machine.integer(terms[0])?).as_ubig().map_or(0, UBig::count_ones))),
    ),
    native("scheme:number->string", Arity::between(1, 2), "A number as printed, in a radix.", |machine, terms| {
        if let [only] = terms
            && let Some(small) = only.as_small()
        {
            return Ok(machine.string(small.to_string())?);
        }
        let (radix, number) = (machine.radix(terms.get(1))?, machine.number(terms[0])?);
        let decimal = machine.printed(terms[0], true)?;
        let text = match number {
            _ if radix == 10 => decimal,
            Number::Integer(integer) => integer.in_radix(radix as u8).to_string(),
            Number::Ratio(ratio) => {
                format!("{}/{}", ratio.numer().in_radix(radix as u8), ratio.denom().in_radix(radix as u8))
            }
            Number::Float(_) => return Err(Error::lacking("floats in another radix").into()),
        };
        Ok(machine.string(text)?)
    }),
    native(
        "scheme:string->number",
        Arity::between(1, 2),
        "The number that a string spells, or false.",
        |machine, operands| {
            let (text, radix) = (machine.text(operands[0])?, machine.radix(operands.get(1))?);
            machine.work(text.content.len())?;
            match Numeral::of(&text.content, radix, &machine.store.data.dialect.reading) {
                None | Some(Numeral::Lacking("ratios over zero")) => Ok(machine.falsity()),
                Some(numeral) => Ok(numeral.stored(machine.heap_mut()).map_err(Error::lacking)?),
            }
        },
    ),
    native(
        "scheme:random cl:random el:random el:cl-random",
        Arity::between(0, 2),
        "A number from 0 to below a limit. Each run gets the same ones.",
        random,
    ),
];

impl Machine<'_> {
    /// Where the real Lisp would give a complex number, not-a-number would be a wrong answer.
    fn real_result(&mut self, operand: f64, result: f64) -> Result<Value> {
        if result.is_nan() && operand.is_finite() && self.store.data.dialect.reading.has_ratios {
            return Err(Error::lacking("complex numbers"));
        }
        self.float(result)
    }

    fn on_bits(&mut self, terms: &[Value], unit: i8, combine: fn(IBig, &IBig) -> IBig) -> Result<Value, Stop> {
        let bits = terms
            .iter()
            .try_fold(IBig::from(unit), |bits, &term| self.integer(term).map(|term| combine(bits, &term)))?;
        self.afford(bits.bits(), true)?;
        Ok(self.heap_mut().integer(bits))
    }

    fn radix(&self, given: Option<&Value>) -> Result<u32> {
        given.map_or(Ok(10), |&radix| match radix.as_small() {
            Some(radix @ 2..=36) => Ok(radix as u32),
            _ => Err(self.wrong_type("a radix from 2 to 36", radix)),
        })
    }
}

fn unsigned(bits: &IBig) -> IBig {
    if bits.is_negative() { !bits } else { bits.clone() }
}

/// Guile multiplies, and so rounds more often than `pow` does.
fn by_squaring(mut base: f64, exponent: i64, multiplies: bool) -> f64 {
    if !multiplies {
        return base.powf(exponent as f64);
    }
    let (mut product, mut left) = (1.0, exponent.unsigned_abs());
    base = if exponent < 0 { 1.0 / base } else { base };
    while left > 0 {
        product *= if left % 2 == 1 { base } else { 1.0 };
        (base, left) = (base * base, left / 2);
    }
    product
}

fn logarithm(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let operand = machine.real(terms[0])?;
    let natural = match machine.heap().as_big(terms[0]).filter(|_| operand == f64::INFINITY) {
        Some(big) => {
            Number::Integer((&**big >> (big.bits() - 64) as usize).into()).to_float().ln()
                + (big.bits() - 64) as f64 * 2_f64.ln()
        }
        None => operand.ln(),
    };
    let result = match terms.get(1).map(|&base| machine.real(base)).transpose()? {
        Some(10.0) if operand.is_finite() => operand.log10(),
        Some(2.0) if operand.is_finite() => operand.log2(),
        base => base.map_or(natural, |base| natural / base.ln()),
    };
    Ok(machine.real_result(operand, result)?)
}

fn exact_root(machine: &mut Machine<'_>, terms: &[Value]) -> Result<Value, Stop> {
    let number = machine.number(terms[0])?;
    let (operand, mut root) = (number.to_float(), number.to_float().sqrt());
    if let Some((above, below)) = number.fraction().filter(|(above, _)| !number.is_float() && !above.is_negative()) {
        machine.afford(2 * above.bits().max(below.bits()), false)?;
        let (upper, lower) = (IBig::from(above.sqrt()), IBig::from(below.sqrt()));
        if &upper * &upper == above && &lower * &lower == below {
            return Ok(machine.ratio(upper, lower)?);
        }
        root = if operand.is_finite() { root } else { Number::Integer((upper / lower).into()).to_float() };
    }
    Ok(machine.real_result(operand, root)?)
}

fn random(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let limit = operands.first().copied().filter(|&limit| limit != Value::TRUE).unwrap_or(Value::tally(1 << 59));
    let number = machine.number(limit)?;
    machine.before_effect()?;
    let chance = machine.lasting.chance.get_or_insert_with(|| fastrand::Rng::with_seed(1978));
    match number {
        Number::Integer(limit) if limit.is_positive() => {
            let bytes = (0..limit.bits() / 32 + 3).flat_map(|_| chance.u32(..).to_le_bytes());
            let drawn = IBig::from(UBig::from_le_bytes(&bytes.collect::<Vec<u8>>())) % &*limit;
            Ok(machine.heap_mut().integer(drawn))
        }
        Number::Float(limit) if limit > 0.0 => {
            let drawn = chance.f64() * limit;
            Ok(machine.float(drawn)?)
        }
        _ => Err(machine.wrong_type("a number above 0", limit).into()),
    }
}

fn root_and_rest(machine: &mut Machine<'_>, square: Value) -> Result<[Value; 2]> {
    let whole = machine.integer(square)?;
    let natural = whole.as_ubig().ok_or_else(|| machine.wrong_type("an integer from 0", square))?;
    machine.afford(whole.bits() * 2, false)?;
    Ok(<[UBig; 2]>::from(natural.sqrt_rem()).map(|part| machine.heap_mut().integer(part.into())))
}
