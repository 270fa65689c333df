//! The fast loop's shortcuts add no meaning: a counted run, which takes none, gives the same answers in the same steps.

use funarg_interpreters::{Fluid, Lazy};
use funarg_shared::{Answer, Interpreter, Options, Session, Sources};

const OF_ONE: &str = "length reverse last numberp symbolp listp evenp oddp abs min max append";
const OF_TWO: &str = "append nth list-ref member memq assoc assq equal min max modulo";
const OPERANDS: [&str; 18] = [
    "0",
    "2",
    "-7",
    "-1152921504606846976",
    "1152921504606846976",
    "2.0",
    "\"a\"",
    "'a",
    "nil",
    "'(2 a)",
    "'(0 2 . a)",
    "'((a . 1) (2 a) (-7))",
    "'(nil (2.0) (\"a\") ((2 a)))",
    "'(\"a\" 2.0 1152921504606846976 ((a . 1) (2 a) (-7)))",
    "(list (+ 1 1) (cons 'a (+ 1 1)))",
    "(cons 0 (cdr '(1 2)))",
    "ring",
    "car",
];

fn answers(interpreter: &'static dyn Interpreter, program: &str, max_steps: u64, count: bool) -> Vec<String> {
    let mut options = Options::default();
    (options.max_steps, options.count) = (Some(max_steps), count);
    let mut session = Session::program(interpreter, &Sources::of("test", program), &options).unwrap();
    let outcomes = std::iter::from_fn(|| session.run_next(&mut String::new()));
    let describe = |answer| match answer {
        Answer::Value(text) | Answer::Defined(text) => text,
        Answer::Error(error) => error.kind().to_string(),
    };
    outcomes.map(|outcome| describe(outcome.answer)).collect()
}

#[test]
fn every_shortcut_agrees_with_its_primitive() {
    let mut forms = vec!["(define ring (let ((p (list 2))) (rplacd p p)))".to_owned()];
    for first in OPERANDS {
        forms.extend(OF_ONE.split(' ').map(|name| format!("(if t (values ({name} {first})))")));
        for second in OPERANDS {
            forms.extend(OF_TWO.split(' ').map(|name| format!("(values ({name} {first} {second}))")));
        }
    }
    // In tail position a primitive is called in the ordinary way.
    forms.insert(0, "(define (values x) x)".to_owned());
    for interpreter in [&Fluid as &'static dyn Interpreter, &Lazy] {
        for max_steps in [2, 3, 4, 6, 1000] {
            let [fast, counted] = [false, true].map(|count| answers(interpreter, &forms.join("\n"), max_steps, count));
            for ((form, fast), counted) in forms.iter().zip(fast).zip(counted) {
                assert_eq!(fast, counted, "{form} in {max_steps} steps");
            }
        }
    }
}

#[test]
fn every_member_declares_all_its_habits() {
    for &member in funarg_interpreters::FAMILY {
        assert_eq!(member.habits(), funarg_shared::tools::habits_of(member), "{}", member.about().name);
    }
}
