//! Church's numerals: n is `λf x. f (… (f x))`, with n of `f`.

use super::limits::{Halt, Meter};
use super::term::{NODE_BYTES, Name, Shape, Term};

pub(super) fn numeral(count: u64, meter: &Meter<'_>) -> Result<Term, Halt> {
    meter.room_beside(count.saturating_mul(NODE_BYTES))?;
    let (f, x) = (Name::new("f"), Name::new("x"));
    let function = Term::variable(f.clone());
    let body = (0..count).fold(Term::variable(x.clone()), |inner, _| Term::application(function.clone(), inner));
    Ok(Term::abstraction(f, Term::abstraction(x, body)))
}

/// The number that `term` is, whatever its names.
pub(super) fn number_of(term: &Term) -> Option<u64> {
    let Shape::Abstraction(f, inner) = term.shape() else { return None };
    let Shape::Abstraction(x, body) = inner.shape() else { return None };
    let is_variable = |term: &Term, name: &Name| matches!(term.shape(), Shape::Variable(own) if own == name);
    let (mut rest, mut count) = (body, 0);
    while let Shape::Application(operator, operand) = rest.shape()
        && f != x
        && is_variable(operator, f)
    {
        (rest, count) = (operand, count + 1);
    }
    is_variable(rest, x).then_some(count)
}
