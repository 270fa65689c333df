//! One table for everything: binding a name assigns it, and nothing is ever restored.
//!
//! This is early BASIC, and the first interpreter of anyone who extends an environment by changing it. A recursive
//! call tramples on its caller's variables:
//!
//! ```lisp
//! (define (sum-to n) (if (= n 0) 0 (+ (sum-to (- n 1)) n)))
//! (sum-to 3)   ;=> 0
//! n            ;=> 0
//! ```

use funarg_shared::{About, Home, Interpreter, Name, Scope};

use crate::Setq;

/// Every variable is global.
pub struct Flat;

impl Interpreter for Flat {
    fn about(&self) -> About {
        About {
            name: "flat",
            rule: "Binding a name assigns it, and nothing is restored.",
            source: "Kemeny and Kurtz, BASIC, 1964",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::TopLevel
    }
}
