//! Call by need: nothing is evaluated until its value is needed, and then only once.
//!
//! An operand is passed as a suspension, which keeps the expression with the bindings around it. The halves of a pair
//! are suspended too, so a list can be endless:
//!
//! ```lisp
//! (define (from n) (cons n (from (+ n 1))))
//! (define (first-of a b) a)
//! (caddr (from 1))       ;=> 3
//! (first-of 1 (/ 1 0))   ;=> 1
//! ```

use funarg_shared::{About, Code, Habits, Interpreter, Operand, Part, Use};

use crate::Setq;

/// Lazy evaluation, with lazy pairs.
pub struct Lazy;

impl Interpreter for Lazy {
    fn about(&self) -> About {
        About {
            name: "lazy",
            rule: "An operand is evaluated when it is needed, at most once.",
            source: "Abelson and Sussman, SICP 4.2",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// Everything that is not named here, such as a return or an assignment, hands a suspension on as it is.
    fn pass(&self, operand: Operand, to: Use) -> Code {
        match (to, operand.as_variable()) {
            (Use::Needed, _) => operand.value().forced(),
            // Read later, the `l` in `(setq l (cons x l))` would be the new pair itself.
            (Use::Field, Some(variable)) => variable.content_or(operand.value().suspended()),
            _ => operand.value().suspended(),
        }
    }

    fn habits(&self) -> Habits {
        Setq.habits().suspending(Use::Operand).suspending(Use::LetValue).suspending(Use::Field)
    }

    fn select(&self, part: Part, pair: Code) -> Code {
        pair.part(part).forced()
    }
}
