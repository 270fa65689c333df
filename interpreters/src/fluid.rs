//! Fluid variables: a second environment, which is dynamic.
//!
//! Some things, such as the radix for printing, should reach a procedure from its callers without being passed through
//! all those in between. `(dynamic x)` names such a variable. It never meets the lexical `x`, so neither kind of
//! binding can capture the other:
//!
//! ```lisp
//! (define (peek) (dynamic x))
//! (let ((x 'lexical) ((dynamic x) 'fluid))
//!   (list x (peek)))   ;=> (lexical fluid)
//! ```

use funarg_shared::{About, Feature, Home, Interpreter, Name, Namespace, Place, Role, Scope};

use crate::{Dynamic, Setq};

/// Lexical and dynamic scope side by side.
pub struct Fluid;

const DYNAMIC_VARIABLES: Namespace = Namespace::of("dynamic variable");

/// How a name is written decides whose rule it follows.
fn rule_for(name: Name) -> &'static dyn Interpreter {
    if name.role() == Role::Dynamic { &Dynamic } else { &Setq }
}

impl Interpreter for Fluid {
    fn about(&self) -> About {
        About {
            name: "fluid",
            rule: "(dynamic x) lives in a second, dynamic environment.",
            source: "Steele and Sussman 1978, figure 15",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn has(&self, feature: Feature) -> bool {
        feature.name() == "dynamic" || Setq.has(feature)
    }

    fn namespace(&self, role: Role) -> Namespace {
        if role == Role::Dynamic { DYNAMIC_VARIABLES } else { Setq.namespace(role) }
    }

    fn bind(&self, name: Name, scope: &mut Scope<'_>) -> Home {
        rule_for(name).bind(name, scope)
    }

    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        rule_for(name).find(name, scope)
    }
}
