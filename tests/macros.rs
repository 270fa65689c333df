//! Macros as users meet them: `expand`, errors, limits and explanations.

mod common;

use common::{answers, endings, examples, funarg, piped};
use serde_json::Value;

const SWAP: &str = "(define-syntax-rule (swap! a b)\n  (let ((tmp a)) (set! a b) (set! b tmp)))\n";

fn expansion(flags: &[&str], program: &str) -> String {
    let done = piped(program, &[&["expand", "--dialect", "memo"], flags, &["-"]].concat());
    assert_eq!((done.status, done.stderr.as_str()), (0, ""), "{program}");
    done.stdout.lines().filter(|line| !line.starts_with(';')).collect::<Vec<_>>().join("\n")
}

/// The rejection, or else the error of the last form.
fn error(program: &str) -> Value {
    let mut run = piped(program, &["run", "--format", "json", "-"]).json();
    match run["rejected"].take() {
        Value::Null => run["results"].as_array_mut().unwrap().pop().unwrap()["error"].take(),
        rejection => rejection,
    }
}

#[test]
fn renamed_names_are_told_apart_on_whichever_side_needs_it() {
    let program = format!("{SWAP}(swap! tmp y)");
    assert_eq!(expansion(&[], &program), "(let ((tmp~1 tmp)) (set! tmp y) (set! y tmp~1))");
    assert_eq!(expansion(&["-i", "unhygienic"], &program), "(let ((tmp tmp)) (set! tmp y) (set! y tmp))");
    let hidden = "(define-syntax-rule (m) (if x 'x #f)) (lambda (x if) (list x (m)))";
    assert_eq!(expansion(&[], hidden), "(lambda (x~1 if~2) (list x~1 (if x 'x #f)))");
    assert_eq!(expansion(&["-i", "dynamic"], hidden), "(lambda (x if~1) (list x (if x 'x #f)))");
}

#[test]
fn once_takes_one_step_at_the_outermost_uses() {
    let program = "(defmacro twice (x) `(progn ,x ,x))\n(defmacro often (x) `(twice (twice ,x)))\n(often 1) (list (often '(twice 2)))";
    assert!(expansion(&["--once"], program).ends_with("\n(twice (twice 1))\n(list (twice (twice '(twice 2))))"));
    assert!(expansion(&[], program).starts_with("(begin 1 1 1 1)\n(list (progn (progn '(twice 2) '(twice 2))"));
}

#[test]
fn a_program_is_run_only_as_far_as_its_macros_need() {
    let program = "(setq n (print 4)) (defmacro m () n) (list (m)) (while t)";
    assert_eq!(expansion(&[], program), "(setq n (print 4))\n(list 4)\n(while t)");
    let failed = funarg(&["expand", "--format", "json", "-e", "(defmacro m () (car 1)) (m) 2"]);
    let results = &failed.json()["results"];
    assert_eq!(
        (failed.status, &results[1]["error"]["kind"], &results[2]["expansion"]),
        (1, &"type".into(), &"2".into())
    );
}

#[test]
fn the_printed_expansion_of_each_example_gives_the_same_answers() {
    let mut with_macros = 0;
    for example in examples() {
        let text = funarg(&["examples", &example]).stdout;
        if text.contains("define-syntax") || text.contains("defmacro") {
            with_macros += 1;
            for interpreter in ["setq", "dynamic", "unhygienic"] {
                let last = |program: &str| answers(interpreter, &[], program).pop();
                assert_eq!(last(&expansion(&["-i", interpreter], &text)), last(&text), "{example} under {interpreter}");
            }
        }
    }
    assert!(with_macros >= 5);
}

#[test]
fn an_error_in_an_expansion_points_at_the_users_text_and_names_the_macro() {
    for (program, kind, column) in [
        (format!("{SWAP}(let ((y 1)) (swap! y 2))"), "syntax", 23),
        (format!("{SWAP}(list (swap! y))"), "syntax", 7),
        ("(define-syntax-rule (swap! a) (car a))\n\n(list (swap! 1))".to_owned(), "type", 7),
        ("(defmacro swap! (a) `(car ,a))\n\n(list (swap! 1))".to_owned(), "type", 7),
        ("(defmacro swap! (a) (car a))\n\n(list (swap! 1))".to_owned(), "type", 7),
        ("(defmacro swap! (a) a)\n\n(list (swap!))".to_owned(), "syntax", 7),
        ("(defmacro swap! () '(if))\n\n(list (swap!))".to_owned(), "syntax", 7),
    ] {
        let error = error(&program);
        assert_eq!(
            (&error["kind"], &error["line"], &error["column"]),
            (&kind.into(), &3.into(), &column.into()),
            "{program}"
        );
        assert!(error["message"].as_str().unwrap().contains("`swap!`"), "{error}");
    }
}

#[test]
fn malformed_rules_are_refused_where_they_are_written() {
    for (rule, column) in
        [("((_ a a) 1)", 41), ("((_ a ... b ...) 1)", 47), ("((_ a ...) a)", 46), ("((_ a) (a ...))", 45)]
    {
        let error = error(&format!("(define-syntax m (syntax-rules () {rule}))"));
        assert_eq!((&error["kind"], &error["column"]), (&"syntax".into(), &column.into()), "{rule}: {error}");
    }
    assert_eq!(error("(define-syntax m (lambda (x) x))")["kind"], "unsupported");
}

#[test]
fn endless_and_exploding_expansions_reach_a_limit() {
    let forty = "1 ".repeat(40);
    for program in [
        "(define-syntax-rule (f) (f)) (f)",
        "(define-syntax-rule (f x) (+ 1 (f x))) (f 1)",
        "(define-syntax-rule (f x ...) (f x ... x ...)) (f 1)",
        "(define-syntax-rule (f u) (list (macrolet ((l (u) 1)) 2) (f (u u)))) (f (x))",
        &format!("(define-syntax f (syntax-rules () ((_ () x) 'x) ((_ (a . r) x) (f r (x x))))) (f ({forty}) z)"),
        "(defmacro f () '(f)) (f)",
        "(defmacro f () '(progn (f) (f))) (f)",
        "(defmacro f () (eval '(f))) (f)",
        "(defmacro f () (let ((l (list 'list))) (rplacd l l))) (f)",
    ] {
        let error = error(program);
        assert_eq!(error["kind"], "limit", "{program}");
        assert!(error["message"].as_str().unwrap().contains("`f`"), "{error}");
    }
}

#[test]
fn only_a_form_that_uses_a_defmacro_waits_to_be_checked() {
    let run = |program: &str| funarg(&["run", "--format", "json", "-e", program]).json();
    assert_eq!(run("(print 1) (defmacro m () 1) (list (m)) (if)")["rejected"]["kind"], "syntax");
    assert_eq!(run("(print 1) (define-syntax-rule (m) (if)) (m)")["rejected"]["kind"], "syntax");
    assert_eq!(endings(&run("1 (defmacro m () 1) (list (m) (if)) 2")), ["1", "error syntax", "2"]);
}

#[test]
fn explain_names_the_captured_variable_and_both_bindings() {
    for (example, name, lines) in [
        ("macro-swap", "tmp", [Some(10), Some(5)]),
        ("my-or", "temp", [Some(9), Some(6)]),
        ("free-in-template", "rate", [Some(3), Some(8)]),
        ("rebound-keyword", "if", [None, Some(5)]),
    ] {
        let cause = &funarg(&["explain", "-i", "setq,unhygienic", "--format", "json", example]).json()["cause"];
        assert_eq!(
            (&cause["name"], [0, 1].map(|side| cause["sides"][side]["binding_line"].as_u64())),
            (&name.into(), lines)
        );
    }
}
