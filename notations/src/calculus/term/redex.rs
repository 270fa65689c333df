//! The shapes to which a rule applies.

use dashu_int::IBig;

use super::{Constant, Name, Operator, Shape, Term};

pub(crate) enum Redex<'t> {
    /// `(λx. M) N`
    Beta { parameter: &'t Name, body: &'t Term, operand: &'t Term },
    /// `if true M N`, with the branch that is taken.
    Choice(&'t Term),
    /// `+ 1 2`
    Arithmetic(Operator, &'t IBig, &'t IBig),
    /// `λx. M x`, with its M.
    Eta(&'t Term),
}

impl<'t> Redex<'t> {
    /// A β or δ redex.
    pub fn of(shape: &'t Shape) -> Option<Redex<'t>> {
        let Shape::Application(operator, operand) = shape else { return None };
        match operator.shape() {
            Shape::Abstraction(parameter, body) => Some(Redex::Beta { parameter, body, operand }),
            Shape::Application(start, first) => {
                match (start.truth_tested(), operator.left_operand(), operand.shape()) {
                    (Some(holds), ..) => Some(Redex::Choice(if holds { first } else { operand })),
                    (_, Some((operation, left)), Shape::Constant(Constant::Integer(right))) => {
                        Some(Redex::Arithmetic(operation, left, right))
                    }
                    _ => None,
                }
            }
            Shape::Variable(_) | Shape::Constant(_) => None,
        }
    }

    pub fn eta_of(shape: &'t Shape) -> Option<Redex<'t>> {
        let Shape::Abstraction(parameter, body) = shape else { return None };
        let Shape::Application(operator, operand) = body.shape() else { return None };
        let is_passed_on = matches!(operand.shape(), Shape::Variable(name) if name == parameter);
        (is_passed_on && !operator.has_free(parameter)).then_some(Redex::Eta(operator))
    }
}

impl Term {
    /// Whether it is a constant, or one with some operands, that cannot go on without the value of the next.
    pub(crate) fn needs_operand(&self) -> bool {
        matches!(self.shape(), Shape::Constant(Constant::If | Constant::Operator(_))) || self.left_operand().is_some()
    }

    /// Whether one more operand could make a redex of it.
    pub(crate) fn awaits_operand(&self) -> bool {
        match self.shape() {
            Shape::Abstraction(..) => true,
            Shape::Application(start, _) => start.truth_tested().is_some() || self.left_operand().is_some(),
            Shape::Variable(_) | Shape::Constant(_) => false,
        }
    }

    fn constant_on_constant(&self) -> Option<(&Constant, &Constant)> {
        let Shape::Application(operator, operand) = self.shape() else { return None };
        match (operator.shape(), operand.shape()) {
            (Shape::Constant(operator), Shape::Constant(operand)) => Some((operator, operand)),
            _ => None,
        }
    }

    /// Of `if true` or `if false`.
    fn truth_tested(&self) -> Option<bool> {
        if let (Constant::If, Constant::Truth(holds)) = self.constant_on_constant()? { Some(*holds) } else { None }
    }

    /// Of `+ 1` and the like.
    fn left_operand(&self) -> Option<(Operator, &IBig)> {
        match self.constant_on_constant()? {
            (Constant::Operator(operation), Constant::Integer(left)) => Some((*operation, left)),
            _ => None,
        }
    }
}
