//! Speculative evaluation: each suspension is started at once, in case its value is going to be needed.
//!
//! A fault, an effect or a spent budget puts it aside, and it is then an ordinary suspension. So without assignment
//! this gives what `lazy` gives. But work that is done early reads its variables early:
//!
//! ```lisp
//! (define (first-of a b) a)
//! (first-of 1 (/ 1 0))                ;=> 1
//! (first-of 1 (print 'unused))        ;=> 1
//! (define price 10)
//! (define (pay-after-rise amount) (setq price 99) amount)
//! (pay-after-rise (* 2 price))        ;=> 20
//! ```

use funarg_shared::{About, Code, Habits, Interpreter, Operand, Use};

use crate::Lazy;

/// In calls and loop turns. It is shared with the suspensions that are made on the way.
const BUDGET: u32 = 50;

/// Lazy evaluation that does not wait to be asked.
pub struct Speculative;

impl Interpreter for Speculative {
    fn about(&self) -> About {
        About {
            name: "speculative",
            rule: "A suspension is started at once, on a small budget.",
            source: "Finkel 1996, chapter 4, section 1.11",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Lazy)
    }

    fn pass(&self, operand: Operand, to: Use) -> Code {
        Lazy.pass(operand, to).started_at_once(BUDGET)
    }

    fn habits(&self) -> Habits {
        Lazy.habits().speculating()
    }
}
