//! One occurrence of a name in a program.

use crate::data::Symbol;
use crate::source::Span;

/// How a name is written. Each interpreter decides which roles share a namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// As an ordinary variable or parameter.
    Variable,
    /// As an operator, after `function`, or as the name in a definition of a procedure.
    Procedure,
    /// As `(dynamic x)`.
    Dynamic,
    /// As the name in `csetq`.
    Constant,
}

/// A name where it is bound, referred to or assigned.
#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub(crate) symbol: Symbol,
    pub(crate) role: Role,
    pub(crate) span: Span,
    pub(crate) declared_special: bool,
    /// Belongs to an expansion or a built-in. Such a name is always lexical, and no interpreter is asked about it.
    pub(crate) hidden: bool,
}

impl Name {
    pub(crate) fn new(symbol: Symbol, role: Role, span: Span) -> Name {
        Name { symbol, role, span, declared_special: false, hidden: false }
    }

    /// How the name is written here.
    pub fn role(self) -> Role {
        self.role
    }

    /// The same name, as if it were written in another role.
    pub fn in_role(self, role: Role) -> Name {
        Name { role, ..self }
    }

    /// Whether a `(declare (special ...))` covers this occurrence.
    pub fn is_declared_special(self) -> bool {
        self.declared_special
    }
}
