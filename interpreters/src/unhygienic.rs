//! Macros that copy their templates as they are written, as C's preprocessor does.
//!
//! This is the funarg problem over again, for program text. An operand is moved under bindings that its writer never saw,
//! and a template is moved under bindings that its writer never saw. Either can be captured:
//!
//! ```lisp
//! (define-syntax my-or
//!   (syntax-rules () ((_ a b) (let ((temp a)) (if temp temp b)))))
//! (let ((temp 'mine)) (my-or nil temp))   ;=> nil
//! ```
//!
//! Everywhere else in the family the template's `temp` is renamed, and the answer is `mine`.

use funarg_shared::{About, Interpreter, TemplateName};

use crate::Setq;

/// Lexical scope, with a `syntax-rules` that renames nothing.
pub struct Unhygienic;

impl Interpreter for Unhygienic {
    fn about(&self) -> About {
        About {
            name: "unhygienic",
            rule: "A macro's names are not renamed, so they capture the user's and are captured by them.",
            source: "Kohlbecker, Friedman, Felleisen and Duba 1986",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// So it means whatever that spelling means where the macro is used.
    fn insert(&self, name: TemplateName) -> TemplateName {
        name
    }
}
