//! The procedures and variables that are written in the files of `lisp/`.
//!
//! That code serves every dialect. So it writes `#f` for false and `nil` for the empty list, and never takes one for the
//! other. It assigns no variable that it hands to a call, since under a lazy interpreter that would be read too late.

use std::sync::LazyLock;

use crate::error::Level;
use crate::library::{Arity, Body, Primitive, shelved};
use crate::machine::Entry;

const FILES: &[&str] = &[];

pub(super) static IN_LISP: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entries = FILES.iter().flat_map(|file| shelved(file)).map(|entry| {
        let body =
            if entry.source.starts_with("(lambda") { Body::Lisp(entry.source) } else { Body::Variable(entry.source) };
        let primitive = Primitive::new(entry.names, Arity::at_least(0), entry.summary, body);
        Entry { primitive: Primitive { level: entry.level(Level::Base), ..primitive }, native: None }
    });
    entries.collect()
});
