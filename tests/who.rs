//! Questions about programs that are read and not run.

mod common;

use std::io::Write;

use common::{folder_with, funarg, in_folder, piped};
use serde_json::json;

const TALLY: &str = "\
(require 'other) (defvar other-offset)
(defvar tally-base 10)
(defun tally-add (n) (setq total (+ total n tally-base other-offset)))
(defun tally-each (items) (dolist (item items) (tally-add item)))
(defun tally (items)
  (let ((total 0) (tally-base 2) (other-offset 1) (case-fold-search nil))
    (unheard-of #s(hash-table) ?\\C-a [1 2])
    (mapc #'tally-each items)
    total))
(defun tally-later (total) (add-hook 'some-hook (lambda () (print total case-fold-search))))
";

/// Each as `KIND NAME LINE<BINDING-LINE CALLS`.
fn captures(dialect: &str, program: &str) -> Vec<String> {
    let answer = piped(program, &["who", "--dialect", dialect, "--format", "json", "-"]).json();
    let described = answer["captures"].as_array().unwrap().iter().map(|one| {
        let calls = Vec::from_iter(one["calls"].as_array().unwrap().iter().map(|call| call.as_str().unwrap()));
        let [kind, name] = ["kind", "name"].map(|key| one[key].as_str().unwrap());
        format!("{kind} {name} {}<{} {}", one["line"], one["binding_line"], calls.join(">"))
    });
    described.collect()
}

#[test]
fn each_question_lists_its_places() {
    let places = |verb: &str, name: &str| {
        let answer = piped(TALLY, &["who", "--dialect", "elisp", "--format", "json", "-", verb, name]).json();
        json!(Vec::from_iter(answer["found"].as_array().unwrap().iter().map(|at| [
            &at["procedure"],
            &at["line"],
            &at["column"]
        ])))
    };
    assert_eq!(places("sets", "total"), json!([["tally-add", 3, 28]]));
    assert_eq!(places("uses", "total"), json!([["tally-add", 3, 37], ["tally", 9, 5], ["tally-later", 10, 67]]));
    assert_eq!(places("binds", "total"), json!([["tally", 6, 10], ["tally-later", 10, 21]]));
    assert_eq!(places("calls", "tally-each"), json!([["tally", 8, 13]]));
    assert_eq!(places("calls", "total"), json!([]));
}

#[test]
fn what_is_quoted_or_in_a_string_is_no_use() {
    let program = "(define (f) (list 'x \"x\" `(x ,x) (case 1 ((x) 2)))) ; x";
    let answer = funarg(&["who", "--format", "json", "-e", program, "uses", "x"]).json();
    assert_eq!(answer["found"], json!([{"procedure": "f", "name": "x", "line": 1, "column": 31, "file": "-e"}]));
}

#[test]
fn a_capture_has_its_chain_and_a_special_name_has_none() {
    let expected = ["captured total 3<6 tally>mapc>tally-each>tally-add", "outlived total 10<10 tally-later>lambda"];
    assert_eq!(captures("elisp", TALLY), expected);
    assert_eq!(captures("elisp", &format!("(defvar total)\n{TALLY}")), [""; 0]);
    let declared = "(declaim (special x)) (defun f () (list x *print-base*)) (defun g (x *print-base*) (f))";
    assert_eq!(captures("common-lisp", declared), [""; 0]);
}

#[test]
fn a_variable_that_only_an_unseen_call_could_supply_gets_a_note() {
    let program = "(defun walk (depth) (run-hooks 'walk-hook)) (defun show () (list depth unheard-of))";
    let answer = funarg(&["who", "--dialect", "elisp", "--format", "json", "-e", program]).json();
    assert_eq!(answer["captures"], json!([]));
    assert!(answer["notes"][0].as_str().unwrap().ends_with("may call: `depth`"), "{answer}");
}

#[test]
fn a_binding_captures_only_while_it_is_the_latest() {
    let program = "(define (inner) x)
        (define (middle x) (inner))
        (define (outer x) (middle 1))
        (define (before) (inner) (let ((x (inner))) x) (inner))";
    assert_eq!(captures("memo", program), ["captured x 1<2 middle>inner"]);
}

#[test]
fn a_closure_that_is_only_passed_down_does_not_outlive() {
    let down = "(define (twice f v) (f (f v))) (define (g n) (twice (lambda (m) (+ m n)) 0))";
    assert_eq!(captures("scheme", down), [""; 0]);
    assert_eq!(captures("scheme", &down.replace(" v", " n")), ["captured n 1<1 twice>lambda"]);
    for up in ["(same (lambda () n))", "(list (delay n))", "(set! kept (lambda () n))", "(raise (lambda () n))"] {
        let program = format!("(define (same v) v) (define (g n) {up})");
        assert_eq!(captures("scheme", &program), ["outlived n 1<1 g>lambda"], "{up}");
    }
}

#[test]
fn a_procedure_is_followed_through_a_jump() {
    for (jump, is_followed) in [
        ("(catch 'out (throw 'out (lambda () x)))", true),
        ("(block out (return-from out (lambda () x)))", true),
        ("(block nil (return (lambda () x)))", true),
        ("(catch 'other (throw 'out (lambda () x)))", false),
    ] {
        let found = captures("memo", &format!("(define x 1) (let ((f {jump})) (let ((x 2)) (f)))"));
        assert_eq!(found, Vec::from_iter(is_followed.then_some("captured x 1<1 top level>lambda")), "{jump}");
    }
}

#[test]
fn a_name_may_start_with_any_letter() {
    assert_eq!(captures("scheme", "(define (f) λ=) (define (g λ=) (f))"), ["captured λ= 1<1 g>f"]);
}

#[test]
fn a_variable_does_not_capture_a_call_where_procedures_have_their_own_names() {
    let program = "(defun f () (list 1)) (defun g (list) (f))";
    assert_eq!(captures("elisp", program), [""; 0]);
    assert_eq!(captures("memo", program), ["captured list 1<1 g>f"]);
}

#[test]
fn a_template_is_expanded_and_any_other_macro_is_named() {
    let program = "(defmacro counting (&rest body) `(let ((count 0)) ,@body))
        (defun bump () (setq count (1+ count)))
        (defun f () (counting (bump)))";
    assert_eq!(captures("elisp", program), ["captured count 2<1 f>bump"]);
    let computed = funarg(&["who", "funarg-in-a-macro"]).stdout;
    assert!(computed.contains("`items` in a lambda of tag-all") && computed.contains("expanded: `tag-all`"));
}

#[test]
fn several_files_are_one_program_and_may_be_gzipped() {
    let folder = folder_with(&[("a.el", "(defun show () depth)")]);
    let file = std::fs::File::create(folder.path().join("b.el.gz")).unwrap();
    flate2::write::GzEncoder::new(file, Default::default()).write_all(b"\n(defun walk (depth) (show))").unwrap();
    assert_eq!(in_folder(folder.path(), &["who", "--check", "a.el"]).status, 0);
    let both = in_folder(folder.path(), &["who", "--check", "--format", "json", "a.el", "b.el.gz"]);
    let capture = &both.json()["captures"][0];
    assert_eq!((both.status, &capture["binding_file"], &capture["binding_line"]), (1, &json!("b.el"), &json!(2)));
    assert!(capture["cure"].as_str().unwrap().contains("(defvar depth)"));
}

#[test]
fn nothing_is_run() {
    let done = funarg(&["who", "-e", "(defmacro m () (print 'ran) (loop)) (m) (print 'ran)"]);
    assert!(done.status == 0 && !done.stdout.contains("ran\n"), "{done:?}");
}

#[test]
fn a_name_in_the_graph_stays_text() {
    let program = r#"(define (|a"] x\\|) (b)) (define (b) 1)"#;
    let graph = funarg(&["who", "--dialect", "scheme", "--format", "dot", "-e", program]).stdout;
    assert!(graph.contains(r#"  "|a\"] x\\\\|" -> "b";"#), "{graph}");
}

#[test]
fn a_long_chain_is_abridged_and_what_is_no_lisp_is_refused() {
    let chain = String::from_iter((0..5000).map(|n| format!("(define (f{n}) (f{}))\n", n + 1)));
    let found = captures("memo", &format!("(define (f5000) x)\n(define (start x) (f0))\n{chain}"));
    assert!(found.len() == 1 && found[0].len() < 800, "{found:?}");
    assert!(
        found[0].starts_with("captured x 1<2 start>f0>") && found[0].contains(">...>") && found[0].ends_with(">f5000")
    );
    let unclosed = funarg(&["who", "-e", "(define (f) (g"]);
    assert!(unclosed.status == 1 && unclosed.stderr.contains("-e:1:"), "{unclosed:?}");
    assert_eq!(funarg(&["who", "-e", &"(".repeat(100_000)]).status, 1);
    assert_eq!(funarg(&["who", "scale", "uses"]).status, 2);
}
