//! The procedures and variables that are written in the files of `lisp/`.
//!
//! That code serves every dialect. So it writes `#f` for false and `nil` for the empty list, and never takes one for the
//! other. It assigns no variable that it hands to a call, since under a lazy interpreter that would be read too late.

use std::sync::LazyLock;

use crate::error::Level;
use crate::library::{Arity, Body, Primitive, shelved};
use crate::machine::Entry;

const FILES: &[&str] = &[
    include_str!("../../lisp/support.lisp"),
    include_str!("../../lisp/scheme/lists.lisp"),
    include_str!("../../lisp/scheme/folds.lisp"),
    include_str!("../../lisp/scheme/numbers.lisp"),
    include_str!("../../lisp/scheme/strings.lisp"),
    include_str!("../../lisp/scheme/vectors.lisp"),
    include_str!("../../lisp/scheme/streams.lisp"),
    include_str!("../../lisp/scheme/system.lisp"),
    include_str!("../../lisp/common-lisp/lists.lisp"),
    include_str!("../../lisp/common-lisp/sequences.lisp"),
    include_str!("../../lisp/common-lisp/searching.lisp"),
    include_str!("../../lisp/common-lisp/strings.lisp"),
    include_str!("../../lisp/common-lisp/arrays.lisp"),
    include_str!("../../lisp/common-lisp/symbols.lisp"),
    include_str!("../../lisp/common-lisp/types.lisp"),
    include_str!("../../lisp/common-lisp/streams.lisp"),
    include_str!("../../lisp/elisp/lists.lisp"),
    include_str!("../../lisp/elisp/seq.lisp"),
    include_str!("../../lisp/elisp/strings.lisp"),
    include_str!("../../lisp/elisp/symbols.lisp"),
    include_str!("../../lisp/fp.lisp"),
];

pub(super) static IN_LISP: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entries = FILES.iter().flat_map(|file| shelved(file)).map(|entry| {
        let body =
            if entry.source.starts_with("(lambda") { Body::Lisp(entry.source) } else { Body::Variable(entry.source) };
        let primitive = Primitive::new(entry.names, Arity::at_least(0), entry.summary, body);
        Entry { primitive: Primitive { level: entry.level(Level::Base), is_strict: true, ..primitive }, native: None }
    });
    entries.collect()
});
