//! Lazy pairs: `cons` does not evaluate its operands, though every other procedure does.
//!
//! That one change is enough for endless lists:
//!
//! ```lisp
//! (define (from n) (cons n (from (+ n 1))))
//! (define (first-of a b) a)
//! (caddr (from 1))       ;=> 3
//! (first-of 1 (/ 1 0))   ;=> error arithmetic
//! ```

use funarg_shared::{About, Code, Habits, Interpreter, Operand, Part, Use};

use crate::{Lazy, Setq};

/// Call by value, with the pairs of [`Lazy`].
pub struct LazyCons;

impl Interpreter for LazyCons {
    fn about(&self) -> About {
        About {
            name: "lazy-cons",
            rule: "Only cons and list suspend their operands.",
            source: "Friedman and Wise 1976",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    /// `apply` can take an operand out of a pair unforced, so what is needed is still forced.
    fn pass(&self, operand: Operand, to: Use) -> Code {
        if matches!(to, Use::Field | Use::Needed) { Lazy.pass(operand, to) } else { Setq.pass(operand, to) }
    }

    fn habits(&self) -> Habits {
        Setq.habits().suspending(Use::Field)
    }

    fn select(&self, part: Part, pair: Code) -> Code {
        Lazy.select(part, pair)
    }
}
