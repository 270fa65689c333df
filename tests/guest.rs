//! A member that lives in someone else's crate.

#[path = "../examples/right_to_left.rs"]
#[allow(dead_code)]
mod example;

use funarg_shared::{Answer, Options, Session, Sources};

#[test]
fn the_example_member_evaluates_the_operator_first_and_then_from_the_right() {
    let sources = Sources::of("test", "((progn (print 0) -) (print 1) (+ (print 2) (print 3)))");
    let mut output = String::new();
    let outcome =
        Session::program(&example::RightToLeft, &sources, &Options::default()).unwrap().run_next(&mut output).unwrap();
    assert_eq!(output, "0\n3\n2\n1\n");
    assert!(matches!(outcome.answer, Answer::Value(value) if value == "-4"));
}
