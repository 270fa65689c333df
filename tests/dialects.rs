//! Scheme, Common Lisp and Emacs Lisp: their answers, how one is chosen, and each command in them.

mod common;

use common::{answers, endings, folder_with, funarg, in_folder, piped, project};

const SCHEME: [&str; 2] = ["--dialect", "scheme"];
const ADDERS: &str =
    "(defun adder (n) (lambda (x) (+ x n)))\n(defun on (n f) (funcall f 1))\n(list 'Sum (on 100 (adder 2)))\n";

#[test]
fn each_form_gives_what_the_real_lisp_does() {
    let done = in_folder(&project("tests/dialects"), &["test"]);
    assert_eq!(done.status, 0, "{}", done.stdout);
}

#[test]
fn no_collector_and_no_shortcut_changes_those_answers() {
    for entry in std::fs::read_dir(project("tests/dialects")).unwrap() {
        let path = entry.unwrap().path().to_str().unwrap().to_owned();
        let run = |flags: &[&str]| endings(&funarg(&[&["run", "--format", "json", &path], flags].concat()).json());
        for flags in [&["--gc-stress"][..], &["--gc", "refcount", "--gc-stress"], &["--stats"]] {
            assert!(path.ends_with(".md") || run(flags) == run(&[]), "{path} with {flags:?}");
        }
    }
}

#[test]
fn the_library_works_under_every_way_of_binding_and_passing() {
    for file in ["numbers.scm", "numbers.cl", "lists.cl", "sequences.cl", "lists.el", "strings.el", "containers.scm"] {
        let members = "setq,dynamic,special,lazy,lazy-cons,reference,frozen,mixed,flat,lisp15,maryland";
        let done = in_folder(&project("tests/dialects"), &["test", "-i", members, file]);
        assert_eq!(done.status, 0, "{}", done.stdout);
    }
    let program = "(sort (list 3 1 2) #'<) (seq-group-by #'oddp '(1 2 3))";
    assert_eq!(answers("name", &["--dialect", "common-lisp"], program), ["(1 2 3)", "((NIL 2) (T 1 3))"]);
}

#[test]
fn the_first_ground_decides_the_dialect_and_so_the_interpreter() {
    for (name, text, flags, dialect, interpreter) in [
        ("a.lisp", "1", &[][..], "memo", "fluid"),
        ("a.scm", "1", &[], "scheme", "fluid"),
        ("a.rkt", "1", &[], "scheme", "fluid"),
        ("a.cl", "1", &[], "common-lisp", "special"),
        ("a.el", "1", &[], "elisp", "dynamic"),
        ("a.el", ";; -*- lexical-binding: t -*-\n1", &[], "elisp", "special"),
        ("a.lisp", ";; -*- lexical-binding: t -*-\n1", &[], "elisp", "special"),
        ("a.txt", "#lang sicp\n1", &[], "scheme", "fluid"),
        ("a.lisp", "#lang racket\n1", &[], "memo", "fluid"),
        ("a.scm", "(defun f () 1)", &[], "memo", "fluid"),
        ("a.scm", "; dialect: elisp\n1", &[], "elisp", "dynamic"),
        ("a.el", "; dialect: elisp\n1", &SCHEME, "scheme", "fluid"),
    ] {
        let run = in_folder(folder_with(&[(name, text)]).path(), &[&["run", "--format", "json", name], flags].concat())
            .json();
        assert_eq!([&run["dialect"], &run["interpreter"]], [dialect, interpreter], "{name}: {text}");
    }
    let done = piped("; dialect: schem\n1", &["run", "-"]);
    assert!(done.status == 2 && done.stderr.contains("did you mean `scheme`"), "{done:?}");
}

#[test]
fn a_program_that_only_looks_like_another_dialect_gets_a_note() {
    let note = |program: &str| piped(program, &["run", "-"]).stderr;
    assert!(
        note("(define (half n)\n  (/ n 2))\n(display (half 7))")
            .contains("`/` on line 2 means something else in `scheme`")
    );
    assert!(note("(defun f (l) (remove-if #'oddp l))").contains("--dialect common-lisp"));
    assert_eq!(note("(define (f l) (cond ((atom l) (/ 7 2)) (t 1)))"), "");
    assert_eq!(note("(define (f last) (define (square x) x) (square (last 1)))"), "");
}

#[test]
fn a_name_is_borrowed_unless_the_program_has_it_or_the_lenders_disagree() {
    assert_eq!(answers("fluid", &SCHEME, "(remove-if odd? '(1 2)) (atom 1)"), ["(2)", "#t"]);
    assert_eq!(
        answers("dynamic", &[], "(define (peek) (count 1)) (define (f count) (peek)) (peek)"),
        ["error unbound"]
    );
    let done = piped("(find 1 '(1))", &["run", "-"]);
    assert!(["`find`", "scheme", "common-lisp"].iter().all(|word| done.stderr.contains(word)), "{done:?}");
}

#[test]
fn what_funarg_lacks_is_refused_by_name() {
    for (dialect, program, named) in [
        ("scheme", "(import (ice-9 regex))", "library (ice-9 regex)"),
        ("scheme", "(define-module (mine) #:use-module (srfi srfi-1) #:use-module (oop goops))", "library (oop goops)"),
        ("scheme", "(sqrt -4)", "complex numbers"),
        ("scheme", "(catch #t (lambda () (open-input-file \"a\")) list)", "`open-input-file`"),
        ("common-lisp", "(defmethod area ((shape square)) 1)", "`defmethod`"),
        ("common-lisp", "(let ((*print-base* 2)) (print 5))", "`*print-base*`"),
        ("common-lisp", "(ignore-errors (with-open-file (in \"a\") 1))", "`with-open-file`"),
        ("elisp", "(eval '(lambda () 1) t)", "lexical `eval`"),
        ("elisp", "(with-temp-buffer (insert \"a\"))", "`with-temp-buffer`"),
        ("elisp", "(split-string \"a1b\" \"[0-9]\")", "regular expressions"),
    ] {
        let done = piped(program, &["run", "--dialect", dialect, "-"]);
        assert!(
            done.status == 1 && done.stderr.contains("error[unsupported]") && done.stderr.contains(named),
            "{done:?}"
        );
    }
}

#[test]
fn pasted_results_get_one_message_or_are_skipped() {
    for pasted in ["⇒ 3", "=> 3", "==> 3"] {
        let done = piped(format!("(+ 1 2)\n    {pasted}\n(+ 2 1) {pasted}\n"), &["run", "--dialect", "elisp", "-"]);
        assert!(done.stderr.matches("error[").count() == 1 && done.stderr.contains("looks like a result"), "{done:?}");
    }
    assert_eq!(answers("fluid", &SCHEME, "(+ 1 2)\n;Value: 3\n(cond (1 => -))"), ["3", "-1"]);
}

#[test]
fn a_file_beside_the_program_is_loaded_and_no_other() {
    let folder = folder_with(&[
        ("week/main.scm", "(load \"parts/half\")\n(half 7)"),
        ("week/parts/half.scm", "(define (half n) (/ n 2))"),
        ("week/out.scm", "(load \"../secret.scm\")"),
        ("week/ring.scm", "(load \"ring.scm\")"),
        ("secret.scm", "'secret"),
    ]);
    assert_eq!(endings(&in_folder(folder.path(), &["run", "--format", "json", "week/main.scm"]).json()), ["7/2"]);
    for refused in ["week/out.scm", "week/ring.scm"] {
        assert!(in_folder(folder.path(), &["run", refused]).stderr.contains("no `load` of this file"));
    }
}

#[test]
fn compare_puts_the_own_interpreter_first_and_names_an_outsider_that_differs() {
    let special = "(defvar *x* 1) (defun peek () *x*) (let ((*x* 2)) (peek))";
    let report = piped(special, &["compare", "--dialect", "common-lisp", "--format", "json", "-"]).json();
    assert_eq!(
        (report["runs"][0]["interpreter"].as_str(), endings(&report["runs"][0])),
        (Some("special"), vec!["2".to_owned()])
    );
    let view = |program: &str| piped(program, &["compare", "-"]).stdout;
    assert!(view(special).contains("`special` is outside the ladder"));
    assert!(view("(do ((i 0 (+ i 1)) (f nil (lambda () i))) (f (f)))").contains("`shared-loop` is outside"));
    assert!(view("(define-syntax-rule (m e) (let ((x 2)) e)) (let ((x 1)) (m x))").contains("`unhygienic` is outside"));
    assert!(!view("(defvar *x* 1) *x*").contains("outside"));
}

#[test]
fn each_command_quotes_values_as_the_dialect_prints_them() {
    for (command, said) in [
        (&["explain"][..], "(SUM 101)"),
        (&["trace", "-i", "dynamic"], "(SUM 101)"),
        (&["shrink", "-i", "special,dynamic"], "; dialect: common-lisp"),
    ] {
        let done = piped(ADDERS, &[command, &["--dialect", "common-lisp", "-"]].concat());
        assert!(done.status == 0 && done.stdout.contains(said), "{done:?}");
    }
    assert!(piped("(car (vector #f #\\a))", &["run", "--dialect", "scheme", "-"]).stderr.contains("got #(#f #\\a)"));
    assert_eq!(
        piped("(/ 7 2)\n:dialect scheme\n(/ 7 2)\n", &["repl"])
            .stdout
            .lines()
            .filter(|line| !line.starts_with(';'))
            .collect::<Vec<_>>(),
        ["3", "7/2"]
    );
}

const CONTAINERS: [(&str, &str, &str, &str); 4] = [
    ("vector", "(vector 1)", "(vector-set! it 0 2)", "(vector-ref it 0)"),
    ("string", "(string #\\1)", "(string-set! it 0 #\\2)", "(string->number it)"),
    ("record", "(box 1)", "(fill! it 2)", "(content it)"),
    ("hash table", "(make-hash-table)", "(hash-set! it 0 2)", "(hash-ref it 0 1)"),
];
const BOX: &str = "(define-record-type kind (box x) box? (x content fill!))";

#[test]
fn containers_are_copied_and_explained_as_pairs_are() {
    for (noun, make, alter, read) in CONTAINERS {
        let program = format!("{BOX}\n(define (poke it) {alter} 0)\n(let ((it {make})) (poke it) {read})");
        assert_eq!([answers("setq", &SCHEME, &program), answers("copying", &SCHEME, &program)], [["2"], ["1"]]);
        let explain = |format| {
            piped(&*program, &["explain", "-i", "setq,copying", "--dialect", "scheme", "--format", format, "-"])
        };
        assert_eq!(explain("json").json()["cause"]["kind"], "sharing", "{noun}");
        assert!(explain("text").stdout.contains(&format!("one {noun}")), "{:?}", explain("text"));
    }
}

#[test]
fn a_cycle_through_a_container_is_printed_compared_and_copied() {
    let program = format!(
        "{BOX} (define (ring) (let ((row (vector 1 2))) (vector-set! row 1 (list row)) row)) (define (same x) x)
         (same (ring)) (equal? (ring) (ring)) (let ((it (box 1))) (fill! it it) it)"
    );
    for interpreter in ["setq", "copying", "lazy"] {
        assert_eq!(
            answers(interpreter, &SCHEME, &program),
            ["#1=#(1 (#1#))", "#t", "#1=#<kind x: #1#>"],
            "{interpreter}"
        );
    }
}

#[test]
fn containers_are_collected_and_held_to_the_limits() {
    for collector in ["mark-sweep", "refcount"] {
        let flags = [&SCHEME[..], &["--gc", collector, "--max-memory", "8M"]].concat();
        for (noun, make, ..) in CONTAINERS {
            let churn =
                format!("{BOX} (do ((i 0 (+ i 1))) ((= i 300000) i) {make}) (do ((all '() (cons {make} all))) (#f))");
            assert_eq!(answers("setq", &flags, &churn), ["300000", "error limit"], "{noun} under {collector}");
        }
        let huge =
            "(make-vector 100000000000) (make-string 100000000000) (let grow ((s \"a\")) (grow (string-append s s)))
                    (do ((table (make-hash-table)) (i 0 (+ i 1))) (#f) (hash-set! table i i))";
        assert_eq!(answers("setq", &flags, huge), ["error limit"; 4]);
    }
}

#[test]
fn a_record_that_prints_itself_without_end_meets_a_limit() {
    let program = "(defstruct (ring (:print-function (lambda (ring stream depth) (print ring stream))))) (make-ring) 1";
    assert_eq!(answers("special", &["--dialect", "common-lisp"], program), ["error limit", "1"]);
}

#[test]
fn a_diagram_shows_the_closures_inside_a_container() {
    let program = "(define (kept n) (vector (lambda () n)))\n(define row (kept 1))\n(let ((n 2)) ((vector-ref row 0)))";
    let folder = folder_with(&[("a.scm", program)]);
    assert_eq!(in_folder(folder.path(), &["explain", "--html", "page.html", "a.scm"]).status, 0);
    assert!(std::fs::read_to_string(folder.path().join("page.html")).unwrap().contains("#(#"));
}

#[test]
fn a_stored_dialect_outranks_the_suffix() {
    let folder =
        folder_with(&[("old.scm", "(if '() 1 2)"), ("expected.scm", "(/ 7 2) ;=> 3"), ("new.scm", "(/ 7 2) ;=> 7/2")]);
    assert_eq!(in_folder(folder.path(), &["test", "--update", "--dialect", "memo", "old.scm"]).status, 0);
    let snapshot = || std::fs::read_to_string(folder.path().join("old.scm.snap")).unwrap();
    let before = snapshot();
    assert!(before.starts_with("funarg snapshot 1") && before.contains("value 2"), "{before}");
    assert_eq!((in_folder(folder.path(), &["test", "--update"]).status, snapshot()), (0, before));
}

/// Never rewrite these files: they stand for what users have stored.
#[test]
fn snapshots_and_labs_of_the_second_format_still_hold() {
    assert!(in_folder(&project("tests/stored/snapshots-2"), &["test"]).stdout.contains("2 passed, 0 failed"));
    let report =
        in_folder(&project("tests/stored/lab-2"), &["lab", "grade", ".", "solutions", "--format", "json"]).json();
    assert_eq!(report["submissions"][0]["score"], 20.0, "{report}");
}

#[test]
fn a_root_is_exact_however_long_the_number() {
    let program = "(define (holds? n) (call-with-values (lambda () (exact-integer-sqrt n)) (lambda (root rest) (and (= n (+ (* root root) rest)) (<= 0 rest (* 2 root))))))
                   (every (lambda (bits) (and (holds? (expt 2 bits)) (holds? (- (expt 2 bits) 1)) (holds? (expt 3 bits)))) (iota 700))";
    assert_eq!(endings(&funarg(&["run", "--dialect", "scheme", "--format", "json", "-e", program]).json()), ["#t"]);
}
