//! Binding copies: a parameter or a `let` name gets pairs of its own.
//!
//! No program without side effects can tell. With `rplaca`, one pair under two names turns out to be two pairs:
//!
//! ```lisp
//! (let ((pair (cons 'a 'b)))
//!   (let ((one pair) (other pair))
//!     (rplaca one 'z)
//!     (car other)))   ;=> a
//! ```

use funarg_shared::mechanisms::COPY_PAIRS;
use funarg_shared::{About, Code, Interpreter};

use crate::Setq;

/// Structures are passed as values, as records are in Pascal.
pub struct Copying;

impl Interpreter for Copying {
    fn about(&self) -> About {
        About {
            name: "copying",
            rule: "Binding a name copies all the pairs of its value.",
            source: "Steele and Sussman 1978, on the meaning of sameness",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn receive(&self, passed: Code) -> Code {
        passed.through(&COPY_PAIRS)
    }
}
