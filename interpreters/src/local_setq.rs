//! Local assignment: `setq` writes to the innermost frame, and makes the variable there if need be.
//!
//! This is any interpreter that uses one operation both to define and to assign. An outer variable can be read, but
//! never changed:
//!
//! ```lisp
//! (define (make-counter) (let ((n 0)) (lambda () (setq n (+ n 1)))))
//! (define count (make-counter))
//! (list (count) (count))   ;=> (1 1)
//! ```

use funarg_shared::{About, Frame, Interpreter, Name, Place, Scope};

use crate::Setq;

/// Assignment that never reaches outward.
pub struct LocalSetq;

impl Interpreter for LocalSetq {
    fn about(&self) -> About {
        About { name: "local-setq", rule: "Assignment writes to the innermost frame.", source: "The <- of S and R" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// A frame has room for each name that is assigned in it.
    fn implicit_names(&self, frame: Frame<'_>) -> Vec<Name> {
        frame.other_names_assigned()
    }

    /// So the nearest binding is always in the innermost frame.
    fn assign(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.implicit_bindings(name).into_iter().next().unwrap_or_else(|| Setq.find(name, scope))
    }

    /// Until the assignment has been made, a reference looks past that room.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        let written = Setq.find(name, scope);
        scope.implicit_bindings(name).into_iter().rfold(written, |outer, inner| inner.or(outer))
    }
}
