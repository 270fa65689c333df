//! Two levels: a procedure sees its own parameters and `let`s, and then the top level.
//!
//! This is Python before 2.1, and any interpreter whose calls extend the global environment instead of the closure's.
//! What lies between the two levels is invisible:
//!
//! ```lisp
//! (define n 'top-level)
//! (define (constantly n) (lambda () n))
//! ((constantly 'kept))   ;=> top-level
//! ```

use funarg_shared::{About, Code, Interpreter, Lambda, Scope};

use crate::Setq;

/// Local or global, and nothing in between.
pub struct TwoLevel;

impl Interpreter for TwoLevel {
    fn about(&self) -> About {
        About {
            name: "two-level",
            rule: "A procedure sees its own variables, then the top level.",
            source: "Python before 2.1; see PEP 227",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        scope.bare_procedure(lambda)
    }
}
