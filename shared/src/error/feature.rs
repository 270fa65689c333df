//! The things that a program can use and an interpreter can lack.

use std::fmt;

/// The language comes in levels, each of which adds to those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Conditionals, quotation and top-level procedures.
    Base,
    /// Procedures as values, `let` and top-level variables.
    Procedures,
    /// Local recursion and loops.
    Labels,
    /// Assignment, sequencing and the altering of pairs.
    Effects,
    /// Forms that an interpreter has only if it asks for them by name.
    Extension,
    /// Forms of other Lisps that no interpreter can have. They are known only so that a message can name them.
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Keyword,
    Primitive,
    /// Something with no name of its own in a program, such as numbers.
    Notion,
}

/// A form, a primitive or a kind of data that a program uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Feature {
    pub(crate) name: &'static str,
    pub(crate) level: Level,
    pub(crate) sort: Sort,
}

impl Feature {
    pub(crate) const NUMBERS: Feature = Feature::notion("numbers", Level::Base);
    pub(crate) const STRINGS: Feature = Feature::notion("strings", Level::Base);
    pub(crate) const COMPUTED_OPERATORS: Feature = Feature::notion("computed operators", Level::Procedures);
    pub(crate) const TOP_LEVEL_VARIABLES: Feature = Feature::notion("top-level variables", Level::Procedures);
    pub(crate) const INNER_DEFINITIONS: Feature = Feature::notion("inner definitions", Level::Labels);
    pub(crate) const NAMED_LET: Feature = Feature::notion("named let", Level::Labels);
    pub(crate) const NESTED_TOP_LEVEL_DEFINITIONS: Feature =
        Feature::notion("top-level definitions inside other forms", Level::Effects);

    pub(crate) const HIDDEN_FREE_NAMES: Feature =
        Feature::notion("macros used where their free names are rebound", Level::Procedures);

    const fn notion(name: &'static str, level: Level) -> Feature {
        Feature { name, level, sort: Sort::Notion }
    }

    pub(crate) const fn keyword(name: &'static str, level: Level) -> Feature {
        Feature { name, level, sort: Sort::Keyword }
    }

    /// The keyword or the primitive's name, or else a few words such as `numbers`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The level at which it joins the language.
    pub fn level(self) -> Level {
        self.level
    }
}

/// The words that complete "this interpreter has no ...".
impl fmt::Display for Feature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.sort, self.name) {
            (Sort::Notion, words) => formatter.write_str(words),
            (_, "setq" | "set!" | "setf" | "incf" | "decf" | "push" | "pop") => formatter.write_str("assignment"),
            (_, "quasiquote") => formatter.write_str("backquote"),
            (_, "dynamic") => formatter.write_str("`(dynamic x)`"),
            (_, name) => write!(formatter, "`{name}`"),
        }
    }
}
