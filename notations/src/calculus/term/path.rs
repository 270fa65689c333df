//! The way from a term down to one of its parts.

use super::{Shape, Term};

/// From a node to one directly inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// Of an abstraction.
    Body,
    /// The left of an application.
    Operator,
    /// Its right.
    Operand,
}

/// The turns from the outside in.
pub type Path = Vec<Turn>;

impl Term {
    pub(crate) fn part(&self, turn: Turn) -> Option<&Term> {
        match (turn, self.shape()) {
            (Turn::Body, Shape::Abstraction(_, part))
            | (Turn::Operator, Shape::Application(part, _))
            | (Turn::Operand, Shape::Application(_, part)) => Some(part),
            _ => None,
        }
    }

    /// Those directly inside it, from the left.
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Term> {
        [Turn::Body, Turn::Operator, Turn::Operand].into_iter().filter_map(|turn| self.part(turn))
    }

    pub(crate) fn with_part(&self, turn: Turn, part: Term) -> Term {
        match (turn, self.shape()) {
            _ if self.part(turn).is_none_or(|old| old.address() == part.address()) => self.clone(),
            (_, Shape::Abstraction(parameter, _)) => self.reshaped(Shape::Abstraction(parameter.clone(), part)),
            (Turn::Operator, Shape::Application(_, operand)) => {
                self.reshaped(Shape::Application(part, operand.clone()))
            }
            (_, Shape::Application(operator, _)) => self.reshaped(Shape::Application(operator.clone(), part)),
            (_, Shape::Variable(_) | Shape::Constant(_)) => part,
        }
    }

    /// Itself, and then each part that the `path` leads through.
    pub(crate) fn along<'t>(&'t self, path: &[Turn]) -> impl Iterator<Item = &'t Term> {
        let mut turns = path.iter();
        std::iter::successors(Some(self), move |term| term.part(*turns.next()?))
    }

    /// The part to which the `path` leads.
    pub fn at(&self, path: &[Turn]) -> &Term {
        self.along(path).last().unwrap_or(self)
    }

    pub(crate) fn with_part_at(&self, path: &[Turn], part: Term) -> Term {
        let around = Vec::from_iter(self.along(path).zip(path));
        around.into_iter().rev().fold(part, |part, (term, &turn)| term.with_part(turn, part))
    }
}
