//! The names of `car`, `cdr` and their compositions, which are both primitives and places for `setf`.

pub(crate) const SELECTORS: &str = "car cdr first second third rest caar cadr cdar cddr \
    caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr";

/// The letters between `c` and `r`, if `name` is a selector.
pub(crate) fn selector_path(name: &str) -> Option<&'static str> {
    match name {
        "first" => Some("a"),
        "second" => Some("ad"),
        "third" => Some("add"),
        "rest" => Some("d"),
        _ => SELECTORS
            .split_ascii_whitespace()
            .find(|selector| *selector == name)
            .map(|selector| &selector[1..selector.len() - 1]),
    }
}
