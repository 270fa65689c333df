//! The lambda calculus, after section 5 of Finkel's chapter. `docs/calculus.md` is its manual.
//!
//! Start with `stepping`, which is the definition. No function here recurses on a term, so any depth is safe.

// Each module imports only those above it.
mod limits;
mod term;
mod stepping;
mod quick;
mod parting;
mod read;
mod numerals;
mod vocabulary;
mod doubts;
mod print;
mod types;
mod check;

pub use check::{Checker, Failing, Flaw};
pub use limits::Halt;
pub use parting::{Parting, parting};
pub use print::{Printed, Spelling};
pub use quick::{Reduced, reduce};
pub use read::{Chain, Claims, Definition, Item, Link, Relation, Unread, tokens_and_comments};
pub use stepping::{Clash, Manner, Method, Order, Reduction, Rule, Step};
pub use term::{Name, Path, Term, Turn};
pub use types::type_of;
pub use vocabulary::{Conventions, Vocabulary};
