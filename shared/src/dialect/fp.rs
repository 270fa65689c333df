//! Backus's FP. `funarg-notations` reads it, and its primitives are in `lisp/fp.lisp`.

use super::{Decisions, Names, Printing, memo, pseudocode};

pub(super) static FP: Decisions = Decisions {
    name: "fp",
    prefix: "fp",
    printing: Printing { list: ["<", ">", "<>"], truths: ["T", "F"], ..memo::PRINTING },
    is_pure: true,
    lets_no_value_travel: false,
    shares: Names::new(""),
    lacks: Names::new(""),
    ..pseudocode::PSEUDOCODE
};
