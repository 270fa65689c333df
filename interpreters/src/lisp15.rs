//! LISP 1.5: dynamic scope on an association list, and the FUNARG device for escaping it.
//!
//! `lambda` remembers nothing. `(function f)` pairs `f` with the association list of that moment, and `f` then runs on
//! that list wherever it is called. So the programmer chooses, each time:
//!
//! ```lisp
//! (define (call-with-y f y) (f))
//! (let ((y 'maker)) (call-with-y '(lambda () y) 'caller))             ;=> caller
//! (let ((y 'maker)) (call-with-y (function (lambda () y)) 'caller))   ;=> maker
//! ```

mod library;

use funarg_shared::mechanisms::KEEP_CHAIN;
use funarg_shared::{
    About, Call, Code, DataOperator, Feature, Home, Interpreter, Name, Namespace, Place, Primitive, Role, Scope,
};

use crate::Dynamic;

/// The system of the 1962 manual.
pub struct Lisp15;

impl Interpreter for Lisp15 {
    fn about(&self) -> About {
        About {
            name: "lisp15",
            rule: "(function f) keeps the association list of its time.",
            source: "McCarthy and others, the LISP 1.5 manual, 1962",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Dynamic)
    }

    fn has(&self, feature: Feature) -> bool {
        matches!(feature.name(), "prog" | "go" | "return" | "csetq") || Dynamic.has(feature)
    }

    fn primitives(&self) -> &'static [Primitive] {
        library::PRIMITIVES
    }

    fn can_call(&self, _: DataOperator) -> bool {
        true
    }

    /// A symbol's procedure and its constant are properties of the symbol, apart from any variable of that name.
    fn namespace(&self, role: Role) -> Namespace {
        match role {
            Role::Procedure => Namespace::PROCEDURES,
            Role::Constant => Namespace::of("constant"),
            _ => Namespace::VARIABLES,
        }
    }

    fn insists_on_namespaces(&self) -> bool {
        true
    }

    fn bind(&self, _: Name, _: &mut Scope<'_>) -> Home {
        Home::Chain
    }

    fn bind_dynamically(&self, _: Name) -> Home {
        Home::Chain
    }

    /// Properties are looked at before the association list.
    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        let procedure = scope.top_level(name.in_role(Role::Procedure));
        let constant = scope.top_level(name.in_role(Role::Constant));
        let variable = scope.on_chain(name.in_role(Role::Variable));
        match name.role() {
            Role::Procedure => procedure.or(constant).or(variable),
            Role::Constant => constant,
            // Where there is nothing at all, it is the variable that should be reported missing.
            _ => constant.or(variable.clone()).or(procedure).or(variable),
        }
    }

    fn assign(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        if name.role() == Role::Variable { scope.on_chain(name) } else { scope.top_level(name) }
    }

    fn function(&self, procedure: Code) -> Code {
        procedure.through(&KEEP_CHAIN)
    }

    fn call(&self, call: Call, scope: &mut Scope<'_>) -> Code {
        call.unless_fexpr(scope, |call, scope| Dynamic.call(call, scope))
    }
}
