//! Capture by copy: a new procedure takes its own lasting copy of each variable in sight.
//!
//! This is `[=]` in C++, and any interpreter that copies an environment to make a closure. Procedures no longer share
//! their variables. A name that has no value yet stays shared, or nothing could be recursive.
//!
//! ```lisp
//! (let ((x 'old))
//!   (let ((look (lambda () x)))
//!     (setq x 'new)
//!     (look)))   ;=> old
//! ```

use funarg_shared::{About, Code, Interpreter, Lambda, Scope};

use crate::Setq;

/// Closures that keep values rather than variables.
pub struct CaptureCopy;

impl Interpreter for CaptureCopy {
    fn about(&self) -> About {
        About {
            name: "capture-copy",
            rule: "A new procedure copies the variables in sight.",
            source: "C++11, lambdas with [=]",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// A copy of a variable that the procedure never mentions could make no difference.
    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        scope.with_copies_for(lambda, |scope| Setq.procedure(lambda, scope))
    }
}
