//! What is known of a primitive, all in one place.

use crate::data::Value;
use crate::error::Level;
use crate::instructions::Arity;
use crate::machine::{Machine, Shortcut, Stop};
use crate::translate::{Habits, Use};

/// It gets as many operands as its arity allows. Unless it is a constructor, none of them is a suspension.
pub(crate) type Native = fn(&mut Machine<'_>, &[Value]) -> Result<Value, Stop>;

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
    class: Class,
    /// A definition in Lisp, used in place of the native one where `cons` is lazy.
    obvious: Option<&'static str>,
}

#[derive(Debug)]
pub(crate) enum Body {
    /// Gives a value, which is never a suspension.
    Native(Native),
    /// Ends in a tail call.
    Control(Native),
    /// `car`, `cdr` or a composition of them, according to its name.
    Selector,
    Lisp(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Plain,
    /// Stores its operands without looking at them.
    Constructor,
    /// Part of translated code, which hands it anything at all.
    Internal,
    Printing,
    /// Prints if its first operand is `t`.
    Formatting,
    /// Makes code from data, or assigns to a name given as data.
    Reflective,
}

/// A primitive that the generator knows how to do without a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    Cons,
    List,
    Null,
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
    Divide,
    Remainder,
    Increment(i8),
    Funcall,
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
        Primitive::new(names, Arity::at_least(0), summary, Body::Lisp(source)).of(Class::Reflective)
    }

    pub(super) const fn new(names: &'static str, arity: Arity, summary: &'static str, body: Body) -> Primitive {
        Primitive {
            names,
            arity,
            summary,
            body,
            level: Level::Base,
            inline: None,
            shortcut: None,
            class: Class::Plain,
            obvious: None,
        }
    }

    pub(super) const fn of(self, class: Class) -> Primitive {
        Primitive { class, ..self }
    }

    pub(super) const fn inlined(self, inline: Inline) -> Primitive {
        Primitive { inline: Some(inline), ..self }
    }

    pub(super) const fn hastened(self, shortcut: Shortcut) -> Primitive {
        Primitive { shortcut: Some(shortcut), ..self }
    }

    pub(super) const fn with_effects(self) -> Primitive {
        Primitive { level: Level::Effects, ..self }
    }

    pub(super) const fn or_lazily(self, source: &'static str) -> Primitive {
        Primitive { obvious: Some(source), ..self }
    }

    pub(crate) fn each_name(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split_ascii_whitespace()
    }

    pub(crate) fn first_name(&self) -> &'static str {
        self.each_name().next().unwrap_or_default()
    }

    pub(crate) fn lisp_source(&self, habits: Habits) -> Option<&'static str> {
        match self.body {
            Body::Lisp(source) => Some(source),
            _ => self.obvious.filter(|_| habits.suspends_fields),
        }
    }

    pub(crate) fn operand_use(&self, habits: Habits) -> Use {
        match self.class {
            Class::Constructor => Use::Field,
            _ if self.lisp_source(habits).is_some() => Use::Operand,
            _ => Use::Needed,
        }
    }

    /// Whether it never ends in a call of some other procedure.
    pub(crate) fn gives_value_itself(&self, habits: Habits) -> bool {
        matches!(self.body, Body::Native(_) | Body::Selector)
            && self.inline != Some(Inline::Funcall)
            && self.lisp_source(habits).is_none()
    }

    pub(crate) fn forces_operands(&self) -> bool {
        !matches!(self.class, Class::Constructor | Class::Internal)
    }

    pub(crate) fn is_constructor(&self) -> bool {
        self.class == Class::Constructor
    }

    pub(crate) fn is_reflective(&self) -> bool {
        self.class == Class::Reflective
    }

    pub(crate) fn prints(&self, first_operand_is_true: bool) -> bool {
        self.class == Class::Printing || (self.class == Class::Formatting && first_operand_is_true)
    }
}

/// A native primitive with exactly `count` operands.
pub(crate) const fn fixed(names: &'static str, count: usize, summary: &'static str, native: Native) -> Primitive {
    Primitive::new(names, Arity::exactly(count), summary, Body::Native(native))
}

/// A native primitive with `least` operands or more.
pub(super) const fn variadic(names: &'static str, least: usize, summary: &'static str, native: Native) -> Primitive {
    Primitive::new(names, Arity::at_least(least), summary, Body::Native(native))
}
