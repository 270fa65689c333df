//! SETQ: variables and pairs can change.
//!
//! With assignment it starts to matter whether two things are equal or are one and the same. Closures that see one
//! binding share it, and binding a name never copies a structure. So a procedure can have state that nothing else can
//! reach:
//!
//! ```lisp
//! (define (make-counter) (let ((n 0)) (lambda () (setq n (+ n 1)))))
//! (define a (make-counter))
//! (define b (make-counter))
//! (list (a) (a) (b))   ;=> (1 2 1)
//! ```

use funarg_shared::{About, Feature, Interpreter, Level, Name, Place, Scope};

use crate::Labels;

/// Lexical scope with side effects. This is the discipline of Scheme.
pub struct Setq;

impl Interpreter for Setq {
    fn about(&self) -> About {
        About {
            name: "setq",
            rule: "Variables can be assigned, and closures share them.",
            source: "Steele and Sussman 1978, figures 11 and 12",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Labels)
    }

    fn has(&self, feature: Feature) -> bool {
        feature.level() <= Level::Effects
    }

    /// An assignment changes the very binding that a reference would read.
    fn assign(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.find(name)
    }
}
