//! What translation must know of a primitive.

use super::Arity;
use crate::error::Level;

/// A built-in procedure.
#[derive(Debug)]
pub struct Primitive {
    /// Its names, with spaces between. One that starts with `%` and goes on is for other primitives only.
    pub(crate) names: &'static str,
    pub(crate) arity: Arity,
    pub(crate) summary: &'static str,
    pub(crate) body: Body,
    pub(crate) level: Level,
    pub(crate) inline: Option<Inline>,
    pub(crate) shortcut: Option<Shortcut>,
    pub(crate) class: Class,
    /// For one in Lisp, this is worked out from its source instead.
    pub(crate) reach: Reach,
    /// A definition in Lisp, used in place of the native one where `cons` is lazy.
    pub(crate) obvious: Option<&'static str>,
    /// It can make a call return twice.
    pub(crate) reenters: bool,
    /// It can give the program a symbol that is nowhere in its text.
    pub(crate) makes_symbols: bool,
    /// A program could tell if it were called early, or once too often. One that alters or prints says so as it goes.
    pub(crate) has_effect: bool,
    /// A program has it only if it gives the name no meaning of its own anywhere.
    pub(crate) yields: bool,
    /// It is written in Lisp, but needs each operand at once and only once, as a native one does.
    pub(crate) is_strict: bool,
}

#[derive(Debug)]
pub(crate) enum Body {
    /// Gives a value, which is never a suspension.
    Native,
    /// Ends in a tail call.
    Control,
    /// `car`, `cdr` or a composition of them, according to its name.
    Selector,
    Lisp(&'static str),
    /// No procedure, but a variable whose first value is this datum.
    Variable(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Plain,
    /// Stores its operands without looking at them.
    Constructor,
    /// Part of translated code, which hands it anything at all.
    Internal,
    /// Written in Lisp, but like a native one that ends in a tail call it takes the place of its caller.
    Calling,
    Printing,
    /// Prints if its first operand is `t`.
    Formatting,
}

/// How far beyond its own text a program can act on names. Any program can look up a symbol that it has as data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Only its text binds, assigns and defines.
    #[default]
    Text,
    /// It can do so to any symbol that it has as data.
    Data,
    /// Any name at all can come to it as data, or more of it may follow.
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    /// Truncates, if both are integers.
    Divide,
    DivideExactly,
    /// Truncates always.
    Quotient,
    /// Has the sign of the dividend.
    Remainder,
    /// Has the sign of the divisor.
    Modulo,
}

/// A primitive that the generator knows how to do without a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    Cons,
    List,
    Null,
    Not,
    Atom,
    Pair,
    Same,
    Zero,
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide(Operation),
    Remainder,
    Increment(i8),
    Funcall,
    /// Gives its operand.
    Itself,
    ReadElement,
    /// Takes the vector, the index and the element, and gives void.
    SetElement,
    /// Takes the element first, and gives it.
    StoreElement,
    /// Gives void, or else the pair.
    WriteHalf {
        half: u8,
        gives_pair: bool,
    },
    /// Suspends its operand, which is all that it can do.
    Suspend {
        remembered: bool,
    },
}

impl Primitive {
    /// A primitive whose `source` is one `lambda` form. `names` has spaces between its synonyms.
    ///
    /// The form's own variables are lexical and invisible to programs, whatever the discipline. Its free names mean
    /// primitives, whatever a program has done with those names.
    pub const fn in_lisp(names: &'static str, summary: &'static str, source: &'static str) -> Primitive {
        Primitive::new(names, Arity::at_least(0), summary, Body::Lisp(source))
    }

    pub(crate) const fn new(names: &'static str, arity: Arity, summary: &'static str, body: Body) -> Primitive {
        Primitive {
            names,
            arity,
            summary,
            body,
            level: Level::Base,
            inline: None,
            shortcut: None,
            class: Class::Plain,
            reach: Reach::Text,
            obvious: None,
            reenters: false,
            makes_symbols: false,
            has_effect: false,
            yields: false,
            is_strict: false,
        }
    }

    pub(crate) fn each_name(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.names.split_ascii_whitespace()
    }

    pub(crate) fn first_name(&self) -> &'static str {
        self.each_name().next().unwrap_or_default()
    }

    pub(crate) fn forces_operands(&self) -> bool {
        !matches!(self.class, Class::Constructor | Class::Internal)
    }

    pub(crate) fn is_variable(&self) -> bool {
        matches!(self.body, Body::Variable(_))
    }

    pub(crate) fn is_constructor(&self) -> bool {
        self.class == Class::Constructor
    }

    pub(crate) fn prints(&self, first_operand_is_true: bool) -> bool {
        self.class == Class::Printing || (self.class == Class::Formatting && first_operand_is_true)
    }
}

/// A primitive whose common cases the fast loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcut {
    Length,
    Append,
    Reverse,
    Nth,
    ListRef,
    Last,
    Member,
    Memq,
    Assoc,
    Assq,
    Equal,
    IsNumber,
    IsSymbol,
    IsName,
    IsInteger,
    Inexact,
    Root,
    IsCharacter,
    CharacterCode,
    SameCharacter,
    StringLength,
    StringElement,
    VectorLength,
    IsVector,
    Field,
    IsInstance,
    IsList,
    IsEven,
    IsOdd,
    Abs,
    Min,
    Max,
    Modulo,
    UsesAs,
    Negate,
    Vector,
    Byte,
    SetByte,
    Record,
    SetField,
    IsString,
    Procedure,
    MustEnd,
    Character,
    SameString,
    Apply,
    Forgetful,
}
