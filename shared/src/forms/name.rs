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
    /// How many binding forms are around it.
    pub(crate) level: u32,
    /// It can mean only bindings made below this level. A template's free name sees those around its macro.
    pub(crate) sight: u32,
    /// How many top-level definitions come before it, or before its macro.
    pub(crate) as_of: u32,
}

/// A name that a template of `syntax-rules` is about to put into the program.
#[derive(Clone, Copy, Debug, Default)]
pub struct TemplateName {
    pub(crate) is_renamed: bool,
}

impl TemplateName {
    /// A new name in its place. If the expansion binds that, no other name means the binding. If not, it means what the
    /// name would where the macro is defined.
    pub fn renamed(self) -> TemplateName {
        TemplateName { is_renamed: true }
    }
}

impl Name {
    pub(crate) const FULL_SIGHT: u32 = u32::MAX;

    pub(crate) fn new(symbol: Symbol, role: Role, span: Span) -> Name {
        Name {
            symbol,
            role,
            span,
            declared_special: false,
            hidden: false,
            level: 0,
            sight: Name::FULL_SIGHT,
            as_of: u32::MAX,
        }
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
