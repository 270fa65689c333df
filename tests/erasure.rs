//! Explicit erasure, under `--gc manual` and under the collectors.

mod common;

use common::{answers, funarg, piped};

const MANUAL: &[&str] = &["--gc", "manual"];

fn run(flags: &[&str], program: &str) -> serde_json::Value {
    piped(program, &[&["run", "--format", "json", "-"], flags].concat()).json()
}

#[test]
fn every_way_of_reading_an_erased_pair_names_the_line_of_the_erase() {
    let uses = [
        "(car p)",
        "(cdr p)",
        "(cadr q)",
        "(length q)",
        "(print q)",
        "q",
        "(rplaca p 0)",
        "(set-cdr! p 0)",
        "(equal p '(1 2))",
        "(member 2 q)",
        "(assq 'a (list p))",
        "(apply #'+ q)",
        "(reverse q)",
        "(mapcar #'1+ q)",
        "(list->vector q)",
        "(eval p)",
        "(format nil \"~a\" p)",
        "(erase p)",
    ];
    for interpreter in ["setq", "dynamic", "lazy", "special", "lisp15"] {
        for form in uses {
            let program = format!("(define p (list 1 2))\n(define q (cons 0 p))\n\n(erase p)\n{form}\n(+ 1 1)");
            let results = run(&["--gc", "manual", "-i", interpreter], &program)["results"].take();
            let message = results[3]["error"]["message"].as_str().unwrap_or_default();
            assert!(message.ends_with("erased on line 4"), "{form} under {interpreter}: {}", results[3]);
            assert_eq!((&results[3]["output"], &results[3]["error"]["line"]), (&"".into(), &5.into()), "{form}");
            assert_eq!(results[4]["value"], "2");
        }
    }
}

#[test]
fn to_hold_or_compare_a_dangling_reference_is_no_use_of_it() {
    let program = "(define p (list 1)) (define q (cons p p)) (erase p) (eq (car q) (cdr q)) (consp p) (erase nil)";
    assert_eq!(answers("setq", MANUAL, program), ["#<void>", "t", "t", "error type"]);
}

#[test]
fn erased_pairs_are_used_again_but_never_under_a_reference() {
    let program = "(define p (list 1)) (erase p)
                   (dotimes (i 400000 'tidy) (erase (cons i i))) (car p)
                   (dotimes (i 400000 'careless) (cons i i))";
    let small = ["--max-memory", "2M", "--gc"];
    assert_eq!(
        answers("setq", &[&small[..], &["manual"]].concat(), program)[1..],
        ["tidy", "error type", "error limit"]
    );
    assert_eq!(answers("setq", &[&small[..], &["mark-sweep"]].concat(), program)[1..], ["tidy", "1", "careless"]);
}

#[test]
fn under_a_collector_erase_does_nothing() {
    for collector in ["mark-sweep", "refcount", "none"] {
        let program = "(define p (list 1 2)) (progn (erase p) (erase p) p)";
        assert_eq!(answers("setq", &["--gc", collector], program), ["(1 2)"]);
    }
}

#[test]
fn what_is_neither_erased_nor_reachable_has_leaked() {
    let stats = funarg(&["run", "--gc", "manual", "--stats", "--format", "json", "leak"]).json()["stats"].take();
    assert_eq!(["pairs_made", "cells_freed", "pairs_leaked"].map(|key| stats[key].as_u64()), [125, 100, 25].map(Some));
    let kept = run(&["--gc", "manual", "--stats"], "(define kept (list 1 2 3)) (erase (list 4 5))");
    assert_eq!(kept["stats"]["pairs_leaked"], 1);
    assert!(run(&["--stats"], "(cons 1 2)")["stats"]["pairs_leaked"].is_null());
}

#[test]
fn the_structure_editor_mends_its_procedure_with_or_without_a_collector() {
    for collector in ["manual", "mark-sweep"] {
        let done = funarg(&["run", "--gc", collector, "structure-editor"]);
        let lines = Vec::from_iter(done.stdout.lines());
        assert_eq!(lines[0], "(lambda (tree) (if (atom tree) 1 (+ <list> <list>)))");
        assert_eq!(lines[5..7], ["(tree)", "(cdr tree)"]);
        assert_eq!(lines[9], "(lambda (tree) (if (atom tree) 1 (+ (count (car tree)) (count (cdr tree)))))");
    }
}

#[test]
fn a_program_that_has_its_own_erase_keeps_it() {
    assert_eq!(answers("dynamic", MANUAL, "(define (f) (erase 1)) (define (g erase) (f)) (g 1+)"), ["2"]);
}
