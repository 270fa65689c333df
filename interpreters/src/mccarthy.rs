//! The Lisp of 1960: symbols, pairs, and just enough to write its own `eval`.
//!
//! There are no numbers or strings. The functions are partial: `car` of an atom, even of `nil`, has no value, and nor
//! has a `cond` with no true clause.
//!
//! ```lisp
//! ((label leftmost (lambda (x) (cond ((atom x) x) ('t (leftmost (car x))))))
//!  '((a b) c))   ;=> a
//! (car '())      ;=> error type
//! ```

use funarg_shared::mechanisms::REQUIRE_PAIR;
use funarg_shared::{About, Code, ErrorKind, Feature, Interpreter, Part};

use crate::Dynamic;

/// The elementary functions and forms, under dynamic scope.
pub struct McCarthy;

const ELEMENTARY: [&str; 9] = ["quote", "atom", "eq", "cons", "cond", "lambda", "label", "list", "computed operators"];

fn is_composition_of_car_and_cdr(name: &str) -> bool {
    let path = name.strip_prefix('c').and_then(|rest| rest.strip_suffix('r'));
    path.is_some_and(|path| path.chars().all(|letter| letter == 'a' || letter == 'd'))
}

impl Interpreter for McCarthy {
    fn about(&self) -> About {
        About { name: "mccarthy", rule: "Only symbols, pairs and the elementary forms.", source: "McCarthy 1960" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Dynamic)
    }

    fn has(&self, feature: Feature) -> bool {
        ELEMENTARY.contains(&feature.name()) || is_composition_of_car_and_cdr(feature.name())
    }

    fn select(&self, part: Part, pair: Code) -> Code {
        pair.through(&REQUIRE_PAIR).part(part)
    }

    fn insists_on_namespaces(&self) -> bool {
        true
    }

    fn no_true_clause(&self) -> Code {
        Code::error(ErrorKind::Type, "no clause of this cond has a true test")
    }
}
