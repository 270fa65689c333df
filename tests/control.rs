//! Jumps as users watch them, what they cost, and who cannot run them.

mod common;

use common::{answers, folder_with, funarg, in_folder};
use serde_json::Value;

/// Each jump, and each binding that it crosses.
fn jumps(flags: &[&str], program: &str) -> Vec<String> {
    let trace = funarg(&[&["trace", "--format", "json"], flags, &["-e", program]].concat()).stdout;
    let events = trace.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let is_of_jump =
        |event: &Value| ["escape", "re-enter", "undo", "redo", "raise"].iter().any(|word| event["event"] == *word);
    let words = |event: Value| {
        ["event", "name", "destination", "value"]
            .iter()
            .filter_map(|key| event[key].as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    events.filter(is_of_jump).map(words).collect()
}

#[test]
fn a_trace_shows_each_jump_and_the_bindings_that_it_crosses() {
    let program = "(define (f x) (let/cc c (setq k c)) (throw 'a x)) (catch 'a (let ((y 1)) (f 2))) (k 0)";
    let leaving = ["escape the catch for a 2", "undo x 2", "undo y 1"];
    let expected = [&leaving[..], &["re-enter a continuation 0", "redo y 1", "redo x 2"], &leaving].concat();
    for flags in [&["-i", "dynamic"][..], &["-i", "dynamic", "--search", "deep"], &["-i", "lisp15"]] {
        assert_eq!(jumps(flags, program), expected, "{flags:?}");
    }
    let others = "(define p (make-parameter 0)) (block b (parameterize ((p 1)) (return-from b 2)))
                  (tagbody (go end) end) (guard (e (t 0)) (raise 'up)) (let/cc k (k 3))";
    assert_eq!(
        jumps(&["-i", "setq"], others),
        [
            "escape the block b 2",
            "undo parameter 1",
            "escape the tag end",
            "raise up",
            "escape the guard",
            "escape a continuation 3"
        ]
    );
}

#[test]
fn explain_says_what_a_jump_has_done() {
    let cause = |pair: &str, source: &[&str]| {
        funarg(&[&["explain", "-i", pair, "--format", "json"], source].concat()).json()["cause"].take()
    };
    let text = |cause: Value| cause["sides"][0]["text"].as_str().unwrap().to_owned();
    assert!(
        text(cause("dynamic,flat", &["throw-undoes"]))
            .ends_with("the escape on line 5 has undone the binding on line 4")
    );
    let again =
        "(define x 0) (define k nil) (define (peek) x)\n(let ((x 1)) (if (let/cc c (setq k c) nil) (peek) 0))\n(k t)";
    assert!(text(cause("dynamic,setq", &["-e", again])).ends_with("the re-entry on line 3 has restored it"));
    let put_off = cause("setq,lazy", &["escape-put-off"]);
    assert_eq!(
        (&put_off["kind"], &put_off["isolated"], &put_off["column"]),
        (&"evaluation".into(), &true.into(), &29.into())
    );
    assert_eq!(cause("setq,dynamic", &["which-exit"])["name"], "out");
}

#[test]
fn loops_through_control_take_no_space() {
    let rebinding = "(define (peek) n) (define (f n) (let/cc k k) (if (= (peek) 0) 0 (f (- n 1)))) (f 200000)";
    for (interpreter, search, program) in [
        ("dynamic", "shallow", rebinding),
        ("dynamic", "deep", rebinding),
        ("setq", "shallow", "(define (f n) (if (= n 0) 0 (call/cc (lambda (k) (f (- n 1)))))) (f 200000)"),
        ("setq", "shallow", "(define (f n k) (if (= n 0) 0 (f (- n 1) (call/cc (lambda (k) k))))) (f 200000 0)"),
        ("setq", "shallow", "(define (f n) (if (= n 0) 0 (call-with-values (lambda () (- n 1)) f))) (f 200000)"),
        ("setq", "shallow", "(define (f n) (if (= n 0) (delay 0) (delay-force (f (- n 1))))) (force (f 200000))"),
        (
            "setq",
            "shallow",
            "(dotimes (i 100000 0) (let ((p (make-parameter i))) (parameterize ((p 1)) (ignore-errors (car i)))))",
        ),
        (
            "setq",
            "shallow",
            "(define-syntax-rule (m a) (let ((x a)) x)) (defmacro n (a) a) (dotimes (i 20000 0) (eval `(m (n ,i))))",
        ),
    ] {
        assert_eq!(answers(interpreter, &["--max-memory", "4M", "--search", search], program), ["0"], "{program}");
    }
}

/// What is allocated stands in for time, which a test cannot measure.
#[test]
fn a_turn_of_a_generator_costs_the_same_at_any_depth() {
    let cells = |depth: u32| {
        let program =
            include_str!("../benches/programs/generator.lisp").replace("below 10000", &format!("below {depth}"));
        let run = funarg(&[
            "run",
            "--stats",
            "--gc",
            "none",
            "--format",
            "json",
            "-e",
            &program.replace("next 2000000", "next 5000"),
        ]);
        run.json()["stats"]["cells_live"].as_u64().unwrap()
    };
    assert!(cells(10_000) - cells(1) < 20 * 10_000);
}

#[test]
fn a_definition_in_lisp_names_what_it_cannot_run() {
    let folder = folder_with(&[("mine.lisp", "(inherits 'setq)")]);
    for (program, name) in [
        ("(catch 'a 1)", "`catch`"),
        ("(dolist (x '(1)) (return x))", "`block`"),
        ("(mapcar force nil)", "`force`"),
        ("(eval '(values 1))", "`values`"),
        ("(defmacro m () 1) (m (let))", "`defmacro`"),
        ("(define-syntax-rule (m) y) (let ((y 1)) (m))", "macros used where their free names are rebound"),
    ] {
        let complaint = in_folder(folder.path(), &["run", "-i", "./mine.lisp", "-e", program]).stderr;
        assert!(
            complaint.starts_with(&format!("error[unsupported]: a definition in Lisp cannot run {name}")),
            "{complaint}"
        );
    }
}
