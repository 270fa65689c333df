//! Recursion equations: procedures have names, but are not values.
//!
//! An operator is looked up in a table of procedures, and a variable only among the parameters of the procedure that
//! is running. So a procedure cannot be passed to another, and no question about free variables can arise yet.
//!
//! ```lisp
//! (define (double n) (* n 2))
//! (define (twice f x) (f (f x)))
//! (double 5)         ;=> 10
//! (twice double 5)   ;=> error unbound
//! ```

use funarg_shared::{About, Code, Feature, Home, Interpreter, Lambda, Level, Name, Namespace, Place, Role, Scope};

/// The root of the family.
pub struct Equations;

impl Interpreter for Equations {
    fn about(&self) -> About {
        About {
            name: "equations",
            rule: "Procedures have a table of their own, and are not values.",
            source: "Steele and Sussman 1978, figures 1-3",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        None
    }

    fn has(&self, feature: Feature) -> bool {
        feature.level() == Level::Base
    }

    fn namespace(&self, role: Role) -> Namespace {
        if role == Role::Procedure { Namespace::PROCEDURES } else { Namespace::VARIABLES }
    }

    /// That table is the point, so no dialect can do away with it.
    fn insists_on_namespaces(&self) -> bool {
        true
    }

    /// A parameter belongs to its own call.
    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::Slot
    }

    /// No program can put a variable at the top level, so beyond the parameters there are only procedures.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.enclosing(name).unwrap_or_else(|| scope.top_level(name))
    }

    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        scope.bare_procedure(lambda)
    }
}
