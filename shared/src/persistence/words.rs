//! The words of the stored format, for both directions. They may be added to, but never changed.

use super::graph::Field;
use crate::data::{ObjectKind, Value};
use crate::error::ErrorKind;
use crate::forms::{Extent, Landing, Role};
use crate::instructions::Mould;

pub(super) struct Words<T: 'static>(&'static [(&'static str, T)]);

impl<T: Copy + PartialEq> Words<T> {
    pub fn word(&self, meaning: T) -> Option<&'static str> {
        self.0.iter().find(|(_, own)| *own == meaning).map(|(word, _)| *word)
    }

    /// For a meaning that is sure to be here.
    pub fn field(&self, meaning: T) -> Field {
        Field::word(self.word(meaning).unwrap_or(self.0[0].0))
    }

    pub fn meaning(&self, word: &str) -> Option<T> {
        self.0.iter().find(|(own, _)| *own == word).map(|(_, meaning)| *meaning)
    }

    pub fn meanings(&self) -> impl Iterator<Item = T> {
        self.0.iter().map(|(_, meaning)| *meaning)
    }
}

/// For a part that a form has not got.
pub(super) const NONE: &str = "-";

pub(super) const FLAGS: Words<bool> = Words(&[("no", false), ("yes", true)]);

pub(super) const MARKERS: Words<Value> = Words(&[
    ("nil", Value::NIL),
    ("true", Value::TRUE),
    ("false", Value::FALSE),
    ("void", Value::VOID),
    ("unassigned", Value::UNASSIGNED),
    ("eof", Value::END_OF_FILE),
    ("absent", Value::ABSENT),
]);

/// The objects that are stored as their words.
pub(super) const OBJECTS: Words<ObjectKind> = Words(&[
    ("box", ObjectKind::Box),
    ("vector", ObjectKind::Vector),
    ("bytes", ObjectKind::Bytes),
    ("array", ObjectKind::Array),
    ("record", ObjectKind::Structure),
    ("record-type", ObjectKind::StructureType),
    ("funarg", ObjectKind::Funarg),
    ("fexpr", ObjectKind::Fexpr),
    ("promise", ObjectKind::Promise),
    ("parameter", ObjectKind::Parameter),
    ("place", ObjectKind::Located),
]);

/// Those that have code.
pub(super) const WITH_CODE: Words<ObjectKind> = Words(&[
    ("procedure", ObjectKind::Closure),
    ("suspension", ObjectKind::Suspension),
    ("thunk", ObjectKind::Repeated),
]);

pub(super) const MOULDS: Words<Mould> =
    Words(&[("operand", Mould::Operand), ("closure", Mould::Closure), ("bare", Mould::BareProcedure)]);

pub(super) const ROLES: Words<Role> = Words(&[
    ("variable", Role::Variable),
    ("procedure", Role::Procedure),
    ("dynamic", Role::Dynamic),
    ("constant", Role::Constant),
]);

pub(super) const EXTENTS: Words<Extent> = Words(&[
    ("handlers", Extent::Handlers),
    ("catch", Extent::Landing(Landing::Catch)),
    ("cleanup", Extent::Landing(Landing::Cleanup)),
    ("wind", Extent::Landing(Landing::Wind)),
]);

/// Those that a form can have before it is reached.
pub(super) const FAULTS: Words<ErrorKind> =
    Words(&[("syntax", ErrorKind::Syntax), ("unsupported", ErrorKind::Unsupported), ("limit", ErrorKind::Limit)]);
