//! Special variables: the discipline of Common Lisp.
//!
//! Names are lexical unless they are declared special, and then they are dynamic. `defvar` and `defparameter` declare
//! a name for all later forms, and `(declare (special x))` for one body. Procedures have a namespace of their own.
//!
//! ```lisp
//! (defvar *depth* 0)
//! (defun report () *depth*)
//! (let ((*depth* 3)) (report))   ;=> 3
//! (defun wrap (list) (list list))
//! (wrap 5)                       ;=> (5)
//! ```

use funarg_shared::{About, Home, Interpreter, Name, Namespace, Place, Role, Scope};

use crate::{Dynamic, Equations, Setq};

/// Lexical scope, but for the names that are declared dynamic.
pub struct Special;

impl Interpreter for Special {
    fn about(&self) -> About {
        About {
            name: "special",
            rule: "Declared names are dynamic; procedures have a namespace.",
            source: "Steele, Common Lisp the Language, 1984",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// Procedures have a table of their own again, but now `#'f` can fetch one from it.
    fn namespace(&self, role: Role) -> Namespace {
        Equations.namespace(role)
    }

    /// Unlike under `fluid`, nothing in the way that a name is written shows whose rule it follows.
    fn bind(&self, name: Name, scope: &mut Scope<'_>) -> Home {
        let is_special = name.is_declared_special() || scope.is_proclaimed_special(name);
        if is_special { Dynamic.bind(name, scope) } else { Setq.bind(name, scope) }
    }

    /// A `defvar` cannot change the kind of a binding that is already around it. A declaration can look past one.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        if name.is_declared_special() { Dynamic.find(name, scope) } else { Setq.find(name, scope) }
    }
}
