//! The built-in procedures.

mod control;
mod copying;
mod entry;
mod equality;
mod exactness;
mod formatting;
mod handlers;
mod input;
mod internal;
mod jumps;
mod lines;
mod lists;
mod macros;
mod mapping;
mod mathematics;
mod numbers;
mod operands;
mod operators;
mod pairs;
mod parameters;
mod passing;
mod percent;
mod persistence;
mod ports;
mod predicates;
mod preview;
mod promises;
mod realise;
mod records;
mod rows;
mod shelves;
mod signal_lists;
mod staging;
mod strings;
mod tables;
mod text;
mod tilde;
mod vectors;
mod walk;

use std::sync::LazyLock;

pub(crate) use entry::{fixed, in_lisp, internal};

use crate::machine::{Entry, Library};

static GROUPS: &[&[Entry]] = &[
    pairs::ALL,
    lists::ALL,
    predicates::ALL,
    numbers::ALL,
    mapping::ALL,
    control::ALL,
    text::ALL,
    exactness::ALL,
    mathematics::ALL,
    strings::ALL,
    vectors::ALL,
    records::ALL,
    tables::ALL,
    ports::ALL,
    input::ALL,
    tilde::ALL,
    percent::ALL,
    macros::ALL,
    jumps::ALL,
    handlers::ALL,
    signal_lists::ALL,
    parameters::ALL,
    promises::ALL,
    persistence::ALL,
    passing::AT_A_CALL,
    passing::IN_THE_CALLEE,
    passing::FOR_CAPTURING,
    rows::ALL,
    operators::ALL,
    lines::ALL,
    internal::FOR_TRANSLATION,
    internal::FOR_LIBRARIES,
];

pub(crate) static STANDARD: LazyLock<Library> = LazyLock::new(|| Library::of(entries()));

pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    GROUPS.iter().copied().flatten().chain(&*shelves::IN_LISP)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_primitives_share_a_name() {
        let mut seen = std::collections::HashSet::new();
        let names = entries().flat_map(|entry| entry.primitive.each_name());
        assert_eq!(names.filter(|name| !seen.insert(*name)).collect::<Vec<_>>(), [""; 0]);
    }
}
