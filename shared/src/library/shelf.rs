//! The files of the library that are written in Lisp. Nothing in them is read until a program names it.
//!
//! An entry is a heading, `;; full-name... -- Summary.`, and then its source. `;;!` heads one that has side effects.

use crate::error::Level;

pub(crate) struct Shelved {
    pub names: &'static str,
    pub summary: &'static str,
    pub has_effects: bool,
    pub source: &'static str,
}

pub(crate) fn shelved(file: &'static str) -> impl Iterator<Item = Shelved> {
    file.split("\n;;").skip(1).filter_map(|entry| {
        let (heading, source) = entry.split_once('\n')?;
        let (names, summary) = heading.split_once(" -- ")?;
        Some(Shelved {
            names: names.trim_start_matches(['!', ' ']),
            summary,
            has_effects: names.starts_with('!'),
            source,
        })
    })
}

impl Shelved {
    pub fn level(&self, least: Level) -> Level {
        if self.has_effects { Level::Effects } else { least }
    }
}
