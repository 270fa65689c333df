//! The lambda calculus, after section 5 of Finkel's chapter. `docs/calculus.md` is its manual.
//!
//! Start with `stepping`, which is the definition. No function here recurses on a term, so any depth is safe.

// Each module imports only those above it.
mod limits;
mod term;

pub use limits::Halt;
pub use term::{Name, Path, Term, Turn};
