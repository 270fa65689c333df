//! Hash consing: there is only one pair with a given car and cdr.
//!
//! `cons` looks for such a pair before it makes one, so equal structures are `eq`. No program without side effects can
//! be harmed by that. With `rplaca`, two pairs turn out to be one. A pair that has been altered is never given again.
//!
//! ```lisp
//! (let ((one (cons 'a 'b)) (other (cons 'a 'b)))
//!   (rplaca one 'z)
//!   (car other))   ;=> z
//! ```

use funarg_shared::mechanisms::SHARE_PAIRS;
use funarg_shared::{About, Code, Interpreter, Primitive};

use crate::Setq;

/// Equal pairs are the same pair.
pub struct Hashcons;

static CONSTRUCTORS: [Primitive; 2] = [
    Primitive::in_lisp("cons", "The pair with this car and cdr.", "(lambda (car cdr) (%shared-cons car cdr))"),
    Primitive::in_lisp("list", "The list with these elements.", "(lambda items (apply %shared-list items))"),
];

impl Interpreter for Hashcons {
    fn about(&self) -> About {
        About {
            name: "hashcons",
            rule: "cons gives the existing pair with that car and cdr.",
            source: "Goto 1974; Steele and Sussman 1978, on sameness",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn primitives(&self) -> &'static [Primitive] {
        &CONSTRUCTORS
    }

    fn quote(&self, datum: Code) -> Code {
        datum.through(&SHARE_PAIRS)
    }
}
