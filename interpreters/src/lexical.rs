//! Lexical scope: a procedure closes over the place where it was made.
//!
//! A name now means the nearest binding in the text around it, whoever calls and whenever. That solves the funarg
//! problem. A procedure can outlive the call that made it, and no caller's choice of names can disturb it:
//!
//! ```lisp
//! (define (adder n) (lambda (x) (+ x n)))
//! ((adder 1) 10)                   ;=> 11
//! (let ((n 500)) ((adder 1) 10))   ;=> 11
//! ```

use funarg_shared::{About, Code, DataOperator, Feature, Home, Interpreter, Lambda, Level, Name, Place, Scope};

use crate::Dynamic;

/// Closures.
pub struct Lexical;

impl Interpreter for Lexical {
    fn about(&self) -> About {
        About {
            name: "lexical",
            rule: "A procedure closes over the place where it was made.",
            source: "Steele and Sussman 1978, figures 7 and 10",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Dynamic)
    }

    /// A binding is private to the text inside the form that makes it.
    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::Slot
    }

    /// A reference looks outward through that text, and last at the top level.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.enclosing(name).unwrap_or_else(|| scope.top_level(name))
    }

    /// A procedure takes the bindings around it wherever it goes.
    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        scope.closure(lambda)
    }

    /// A list has no bindings to take, so it is no longer a procedure.
    fn can_call(&self, _: DataOperator) -> bool {
        false
    }

    /// Local recursion and assignment raise questions of their own, which the next two interpreters take up.
    fn has(&self, feature: Feature) -> bool {
        feature.level() <= Level::Procedures
    }
}
