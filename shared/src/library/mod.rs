//! Primitives as translation sees them: names, arities and classes. Their code needs the machine, and so comes later.

mod arity;
pub(crate) mod internal;
mod primitive;
mod shelf;
mod catalogue;

pub(crate) use arity::Arity;
pub use internal::{Mechanism, mechanisms};
pub use primitive::Primitive;
pub(crate) use primitive::{Body, Class, Inline, Operation, Reach, Shortcut};

pub(crate) use catalogue::{Catalogue, Lending, Offers, is_internal, plain_name};
pub(crate) use shelf::shelved;
