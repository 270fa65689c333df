//! Closed and open procedures, in one environment.
//!
//! `lambda` closes over the place where it is made. A list that starts with `lambda`, or a `mu`, is open: it runs on
//! the environment of whoever calls it. So a caller's variables are no longer its own business, which is why the memo
//! goes on to keep the two kinds of variable apart.
//!
//! ```lisp
//! (define (call-with-y f y) (f))
//! (let ((y 'maker)) (call-with-y (lambda () y) 'caller))   ;=> maker
//! (let ((y 'maker)) (call-with-y (mu () y) 'caller))       ;=> caller
//! ```

use funarg_shared::{About, Code, DataOperator, Feature, Home, Interpreter, Lambda, Name, Place, Scope};

use crate::Setq;

/// Lexical scope, with open procedures too.
pub struct Mixed;

impl Interpreter for Mixed {
    fn about(&self) -> About {
        About {
            name: "mixed",
            rule: "lambda closes; a quoted lambda, or mu, is open.",
            source: "Steele and Sussman 1978, figure 14",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn has(&self, feature: Feature) -> bool {
        feature.name() == "mu" || Setq.has(feature)
    }

    fn can_call(&self, data: DataOperator) -> bool {
        data == DataOperator::LambdaList
    }

    /// An open procedure may ask for any variable of its caller, so the environment must keep its names at run time.
    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::Chain
    }

    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.on_chain(name)
    }

    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        if lambda.is_open() { scope.bare_procedure(lambda) } else { scope.closure_over_chain(lambda) }
    }

    /// The chain is lexical, so `eval` must not see it.
    fn at_top_level(&self, code: Code, scope: &mut Scope<'_>) -> Code {
        scope.on_empty_chain(code)
    }
}
