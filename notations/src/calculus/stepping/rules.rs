//! The rules: what each kind of redex becomes.

use super::substitution::{Clash, Manner, Replacements, substitute};
use crate::calculus::limits::{Halt, Meter};
use crate::calculus::term::{Redex, Term};

/// A rule of reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `(λx. M) N` becomes `{N / x} M`. Only these steps are counted.
    Beta,
    /// A constant acts on its operands.
    Delta,
    /// `λx. M x` becomes M, if x is not free in M.
    Eta,
}

impl Redex<'_> {
    pub(crate) fn contract(
        &self,
        manner: Manner,
        clashes: &mut Vec<Clash>,
        meter: &mut Meter<'_>,
    ) -> Result<Term, Halt> {
        match *self {
            Redex::Beta { parameter, body, operand } => {
                meter.count_steps(1)?;
                substitute(body, Replacements::one(parameter, operand.clone()), manner, clashes, meter)
            }
            Redex::Choice(branch) => Ok(branch.clone()),
            Redex::Arithmetic(operator, left, right) => operator.apply(left, right, meter).map(Term::constant),
            Redex::Eta(function) => Ok(function.clone()),
        }
    }

    pub(crate) fn rule(&self) -> Rule {
        match self {
            Redex::Beta { .. } => Rule::Beta,
            Redex::Choice(_) | Redex::Arithmetic(..) => Rule::Delta,
            Redex::Eta(_) => Rule::Eta,
        }
    }

    /// A β redex after the α-conversions that its substitution has to make, and before anything else.
    pub(crate) fn renamed(&self, meter: &mut Meter<'_>) -> Result<Option<Term>, Halt> {
        let Redex::Beta { parameter, body, operand } = *self else { return Ok(None) };
        let only_renaming = Replacements::one(parameter, Term::stand_in(parameter, operand));
        let body = substitute(body, only_renaming, Manner::Renaming, &mut Vec::new(), meter)?;
        Ok(Some(Term::application(Term::abstraction(parameter.clone(), body), operand.clone())))
    }
}
