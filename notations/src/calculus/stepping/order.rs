//! The orders of reduction. Each is a list of where to look for a redex, and the first that is found is contracted.
//!
//! The hybrids are from Sestoft's *Demonstrating Lambda Calculus Reduction* (2002).

use Look::{Body, Consumed, Here, Needed, Operand, Operator};
use Order::{Applicative, Head, HeadSpine, HybridApplicative, HybridNormal, Name, Need, Normal, Value};

use crate::calculus::term::{Shape, Term, Turn};

/// A rule for choosing the next redex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// Leftmost outermost. It finds a normal form whenever there is one.
    #[default]
    Normal,
    /// Leftmost innermost.
    Applicative,
    /// As `Normal`, but never under a λ or in an operand.
    Name,
    /// As `Applicative`, but never under a λ.
    Value,
    /// As `Normal`, but never in an operand.
    Head,
    /// As `Head`, but an operator's body comes before its call. It is only a part of the next.
    HeadSpine,
    /// As `Normal`, with operators by `HeadSpine`.
    HybridNormal,
    /// As `Applicative`, with operators by `Value`.
    HybridApplicative,
    /// As `Normal`, but all the copies of an operand take each step together.
    Need,
}

/// One place in which to look, and by which order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Look {
    /// Is the term itself a redex?
    Here,
    Body,
    Operator(Order),
    Operand(Order),
    /// The operand, if it is all that is missing from a redex.
    Consumed(Order),
    /// The operand, if the operator is a constant that needs its value.
    Needed(Order),
}

impl Order {
    fn in_application(self) -> &'static [Look] {
        match self {
            Normal | Need => &[Here, Operator(Normal), Operand(Normal)],
            Applicative => &[Operator(Applicative), Operand(Applicative), Here],
            Name | Head => &[Here, Operator(Name), Needed(Name)],
            Value => &[Operator(Value), Operand(Value), Here],
            HeadSpine => &[Operator(HeadSpine), Needed(HeadSpine), Here],
            HybridNormal => {
                &[Operator(HeadSpine), Needed(HeadSpine), Here, Operator(HybridNormal), Operand(HybridNormal)]
            }
            HybridApplicative => &[
                Operator(Value),
                Consumed(HybridApplicative),
                Here,
                Operator(HybridApplicative),
                Operand(HybridApplicative),
            ],
        }
    }

    /// An abstraction is itself a redex only for η.
    fn in_abstraction(self) -> &'static [Look] {
        match self {
            Name | Value => &[Here],
            _ => &[Here, Body],
        }
    }

    pub(crate) fn looks(self, term: &Term) -> &'static [Look] {
        match term.shape() {
            Shape::Application(..) => self.in_application(),
            Shape::Abstraction(..) => self.in_abstraction(),
            Shape::Variable(_) | Shape::Constant(_) => &[],
        }
    }

    /// Those that people can ask for.
    pub const ALL: [Order; 8] = [Normal, Applicative, Name, Value, Head, HybridNormal, HybridApplicative, Need];

    /// What they ask for it by.
    pub fn name(self) -> &'static str {
        match self {
            Normal => "normal",
            Applicative => "applicative",
            Name => "name",
            Value => "value",
            Head => "head",
            HeadSpine => "head-spine",
            HybridNormal => "hybrid-normal",
            HybridApplicative => "hybrid-applicative",
            Need => "need",
        }
    }

    /// What a term is in when this order finds no redex in it.
    pub fn goal(self) -> &'static str {
        match self {
            Name => "weak head normal form",
            Value => "weak normal form",
            Head | HeadSpine => "head normal form",
            _ => "normal form",
        }
    }
}

impl Look {
    /// The part of `term` to which this leads under `order`, if it leads to any, and the order that applies there.
    pub fn inside(self, term: &Term, order: Order) -> Option<(Turn, &Term, Order)> {
        let operator = || term.part(Turn::Operator);
        let (turn, order) = match self {
            Body => (Turn::Body, order),
            Operator(order) => (Turn::Operator, order),
            Operand(order) => (Turn::Operand, order),
            Consumed(order) if operator()?.awaits_operand() => (Turn::Operand, order),
            Needed(order) if operator()?.needs_operand() => (Turn::Operand, order),
            Here | Consumed(_) | Needed(_) => return None,
        };
        Some((turn, term.part(turn)?, order))
    }
}
