//! Dynamic scope: a name means its latest binding that is still in force.
//!
//! Procedures become values, in the one namespace. Like its parent's, a procedure here remembers nothing of where it
//! was made. Its free variables are found among the bindings of whoever calls it, and that is the funarg problem:
//!
//! ```lisp
//! (define (adder n) (lambda (x) (+ x n)))
//! ((adder 1) 10)                   ;=> error unbound
//! (let ((n 500)) ((adder 1) 10))   ;=> 510
//! ```

use funarg_shared::{About, DataOperator, Feature, Home, Interpreter, Level, Name, Namespace, Place, Role, Scope};

use crate::Equations;

/// Dynamic scope, with each name's current binding in its value cell.
pub struct Dynamic;

impl Interpreter for Dynamic {
    fn about(&self) -> About {
        About {
            name: "dynamic",
            rule: "A free variable means the latest binding still in force.",
            source: "Steele and Sussman 1978, figures 4-6",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Equations)
    }

    /// Every level, so that any lexical program has a dynamic reading.
    fn has(&self, feature: Feature) -> bool {
        feature.level() <= Level::Effects
    }

    /// A procedure is no more than its text, so the text will do as a procedure.
    fn can_call(&self, data: DataOperator) -> bool {
        data == DataOperator::LambdaList
    }

    fn namespace(&self, _: Role) -> Namespace {
        Namespace::VARIABLES
    }

    /// Scope is the point from here on, so a dialect may still give procedures a table.
    fn insists_on_namespaces(&self) -> bool {
        false
    }

    /// A binding displaces the name's value for everyone, until it ends.
    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::ValueCell
    }

    /// So it does not matter where the reference is written.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.top_level(name)
    }
}
