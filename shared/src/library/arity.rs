//! How many operands a procedure takes.

use crate::error::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arity {
    pub required: usize,
    pub optional: usize,
    pub rest: bool,
}

impl Arity {
    pub const fn exactly(count: usize) -> Arity {
        Arity::between(count, count)
    }

    pub const fn between(least: usize, most: usize) -> Arity {
        Arity { required: least, optional: most - least, rest: false }
    }

    pub const fn at_least(count: usize) -> Arity {
        Arity { required: count, optional: 0, rest: true }
    }

    pub fn parameters(self) -> usize {
        self.required + self.optional + usize::from(self.rest)
    }

    pub fn accepts(self, count: usize) -> bool {
        count >= self.required && (self.rest || count <= self.required + self.optional)
    }
}

impl std::fmt::Display for Arity {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Arity { rest: true, .. } => write!(formatter, "at least {}", counted(self.required, "operand")),
            Arity { optional: 0, .. } => write!(formatter, "{}", counted(self.required, "operand")),
            _ => write!(formatter, "{} to {}", self.required, counted(self.required + self.optional, "operand")),
        }
    }
}
