//! Where a name lives: among which others, and in what kind of place.

/// A set of names with a top level of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Namespace(pub(crate) &'static str);

impl Namespace {
    /// The namespace of variables, and of everything else where there is only one.
    pub const VARIABLES: Namespace = Namespace("variable");
    /// The namespace of procedures, where they have their own.
    pub const PROCEDURES: Namespace = Namespace("procedure");

    /// Another namespace. Messages call one of its names a `noun`.
    pub const fn of(noun: &'static str) -> Namespace {
        Namespace(noun)
    }
}

/// Where a new binding is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Home {
    /// In a slot of its own, which only the code written inside the binding form can reach.
    Slot,
    /// Like a slot, but if what is passed is a variable, the name stands for that variable.
    Alias,
    /// In the name's top-level cell, whose old content comes back when the binding form ends. This is shallow binding.
    ValueCell,
    /// In the name's top-level cell, for good.
    TopLevel,
    /// At the front of the chain, an association list that is searched at run time. This is deep binding.
    Chain,
}

/// How the turns of a loop get their variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turns {
    /// Each turn binds a new one.
    BindAfresh,
    /// One is bound around the whole loop, and each turn assigns it.
    ShareVariable,
}
