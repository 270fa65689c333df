//! A shared loop variable: one variable serves all the turns of a loop.
//!
//! So it is with `var` in JavaScript, with `for` in Python, and in Go before 1.22. Each turn assigns the variable, and so
//! the procedures that were made in different turns all see its last value.
//!
//! ```lisp
//! (let ((thunks nil))
//!   (dolist (x '(1 2 3))
//!     (push (lambda () x) thunks))
//!   (mapcar (lambda (thunk) (thunk)) thunks))   ;=> (3 3 3)
//! ```

use funarg_shared::{About, Interpreter, Turns};

use crate::Setq;

/// Loops that assign their variables.
pub struct SharedLoop;

impl Interpreter for SharedLoop {
    fn about(&self) -> About {
        About {
            name: "shared-loop",
            rule: "One variable serves all the turns of a loop.",
            source: "JavaScript's var; Python; Go before 1.22",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// A named `let` is no loop in this sense: it calls a procedure, and each call binds afresh.
    fn turns(&self, _in_dialect: Turns) -> Turns {
        Turns::ShareVariable
    }
}
