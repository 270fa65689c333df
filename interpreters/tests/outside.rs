//! What the manual promises to a member that lives in another crate.

use funarg_interpreters::Setq;
use funarg_shared::{About, Answer, Interpreter, Options, Primitive, Session, Sources};

struct Outsider;

static PRIMITIVES: [Primitive; 1] =
    [Primitive::in_lisp("call-on", "Calls a procedure on a list.", "(lambda (f items) (%apply f items))")];

impl Interpreter for Outsider {
    fn about(&self) -> About {
        About { name: "outsider", rule: "", source: "" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn primitives(&self) -> &'static [Primitive] {
        &PRIMITIVES
    }
}

#[test]
fn the_lent_apply_takes_a_symbol_as_the_standard_one_does() {
    let program = Sources::of("program", "(call-on '+ '(1 2))");
    let outcome = Session::program(&Outsider, &program, &Options::default()).unwrap().run_next(&mut String::new());
    assert!(matches!(outcome.unwrap().answer, Answer::Value(value) if value == "3"));
}
