//! A frozen top level: a definition sees only those before it.
//!
//! The top level is made as lexical as everything else, as if each definition opened a `let` around the rest of the
//! program. What a procedure means can then never change. The price is that it cannot call a later one, nor itself,
//! without `labels` or the Y-operator:
//!
//! ```lisp
//! (define (rate) 1)
//! (define (price n) (* n (rate)))
//! (define (rate) 2)
//! (price 10)   ;=> 10
//! ```

use funarg_shared::{About, Interpreter, Name, Place, Scope};

use crate::Labels;

/// Lexical scope all the way up.
pub struct Frozen;

impl Interpreter for Frozen {
    fn about(&self) -> About {
        About {
            name: "frozen",
            rule: "A definition sees only earlier ones.",
            source: "Steele and Sussman 1978, figure 8",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Labels)
    }

    /// All that came before, the new value included, goes on using the old cell.
    fn define(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.new_top_level(name)
    }
}
