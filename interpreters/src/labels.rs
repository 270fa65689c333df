//! LABELS: local procedures that can call themselves and one another.
//!
//! Under lexical scope a procedure made in a `let` cannot see the name that the `let` gives it. `labels` makes the
//! frame first, and the closures inside it. Inner definitions, named `let` and the loops are all made that way.
//!
//! ```lisp
//! (let ((down (lambda (n) (if (= n 0) 'done (down (- n 1))))))
//!   (down 3))   ;=> error unbound
//! (labels ((down (n) (if (= n 0) 'done (down (- n 1)))))
//!   (down 3))   ;=> done
//! ```

use funarg_shared::{About, Feature, Interpreter, Level};

use crate::Lexical;

/// Lexical scope with local recursion.
pub struct Labels;

impl Interpreter for Labels {
    fn about(&self) -> About {
        About {
            name: "labels",
            rule: "Local procedures can be recursive.",
            source: "Steele and Sussman 1978, figure N5",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Lexical)
    }

    /// The rule of scope stays as it is. These forms only bind their names before they compute the values.
    fn has(&self, feature: Feature) -> bool {
        feature.level() <= Level::Labels
    }
}
