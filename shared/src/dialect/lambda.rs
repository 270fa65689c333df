//! The lambda calculus. `funarg-notations` reads and reduces it, so nothing of it comes to the machine.

use super::{Decisions, Names, pseudocode};

pub(super) static LAMBDA: Decisions = Decisions {
    name: "lambda",
    prefix: "lambda",
    shares: Names::new(""),
    lacks: Names::new(""),
    ..pseudocode::PSEUDOCODE
};
