//! Interpreters written in Lisp, and the search for programs that tell interpreters apart.

mod common;

use common::{endings, finish, folder_with, funarg, in_folder};

fn source_of(name: &str) -> String {
    funarg(&["show", name, "--source"]).stdout
}

fn changed(name: &str, old: &str, new: &str) -> String {
    let source = source_of(name);
    assert_eq!(source.matches(old).count(), 1, "{old}");
    source.replace(old, new)
}

#[test]
fn show_gives_the_rule_an_example_and_the_definition() {
    let lexical = funarg(&["show", "lexical"]).stdout;
    for part in ["closes over the place", "((adder 1) 10)", "(define (eval form env)", "(define (apply f"] {
        assert!(lexical.contains(part), "{part}");
    }
    assert!(funarg(&["show", "flat", "--diff", "setq"]).stdout.contains("+ (define (in-the-one-table new)"));
    assert_eq!(funarg(&["show", "dynamic+reference", "--source"]).status, 2);

    let changes = funarg(&["show", "setq", "--diff", "labels"]).stdout;
    let signs: String = changes.lines().filter_map(|line| line.chars().next()).collect();
    assert_eq!(signs, "-++", "{changes}");
    assert!(changes.contains("(setq (assign"));
}

#[test]
fn a_saved_definition_is_a_member_like_any_other() {
    let dynamic = "(inherits 'lexical)\n(define (call-environment f env) env)";
    let folder = folder_with(&[("mine.lisp", &source_of("lexical")), ("short.lisp", dynamic)]);
    let here = |arguments: &[&str]| in_folder(folder.path(), arguments);
    assert_eq!(here(&["compare", "--check", "-i", "lexical,./mine.lisp", "scale"]).status, 0);
    assert_eq!(here(&["compare", "--check", "-i", "dynamic,./short.lisp", "scale"]).status, 0);
    assert_eq!(here(&["run", "-i", "mine.lisp", "scale"]).stdout, "(2 4 6)\n(1 4 9)\n");
    assert_eq!(here(&["run", "-i", "./mine.lisp", "-e", "(setq x 1)"]).status, 1);

    let mut repl = common::command(&["repl", "-i", "./mine.lisp"]);
    let entered = finish(repl.current_dir(folder.path()).write_stdin("(define (f x) (lambda () x))\n((f 7))\n"));
    assert!(entered.stdout.ends_with("7\n"), "{entered:?}");
}

#[test]
fn a_fault_of_the_definition_is_told_from_one_of_the_program() {
    let faulty = changed("lexical", "(kept-by f))", "(kept-bye f))");
    let line = faulty.lines().position(|line| line.contains("kept-bye")).unwrap() + 1;
    let folder =
        folder_with(&[("mine.lisp", &faulty), ("open.lisp", "(inherits 'setq)\n(define (run"), ("empty.lisp", "")]);
    let run = |definition| {
        in_folder(folder.path(), &["run", "--format", "json", "-i", definition, "-e", "(car 1) ((lambda () 1))"])
    };
    let results = run("./mine.lisp").json();
    assert_eq!(endings(&results), ["error type", "error definition"]);
    let places = [0, 1]
        .map(|index| &results["results"][index]["error"])
        .map(|error| (error["file"].as_str(), error["line"].as_u64()));
    assert_eq!(places, [(Some("-e"), Some(1)), (Some("./mine.lisp"), Some(line as u64))]);

    for (definition, said) in
        [("./open.lisp", "open.lisp:2"), ("./empty.lisp", "no procedure `run`"), ("./none.lisp", "no such file")]
    {
        let done = run(definition);
        assert!(done.status == 2 && done.stderr.contains(said), "{done:?}");
    }
}

#[test]
fn a_suspension_that_needs_itself_is_the_fault_of_the_program() {
    let folder = folder_with(&[("mine.lisp", &source_of("lazy"))]);
    let program = "(define x 1) (define (f a) a) (list (f (setq x (f x))))";
    let runs =
        in_folder(folder.path(), &["compare", "--format", "json", "-i", "lazy,./mine.lisp", "-e", program]).json();
    assert_eq!([0, 1].map(|index| endings(&runs["runs"][index])), [["error unbound"]; 2]);
}

#[test]
fn witness_finds_each_planted_bug_by_generation_alone_and_explain_its_cause() {
    let bugs = [
        ("(call-environment f env) (kept-by f))", "(call-environment f env) env)"),
        ("(call-environment f env) (kept-by f))", "(call-environment f env) (append env (kept-by f)))"),
        ("(call-environment f env) (kept-by f))", "(call-environment f env) (append (kept-by f) env))"),
        ("(make-procedure text env)", "(make-procedure text '())"),
        ("(make-procedure text env)", "(make-procedure text (mapcar (lambda (b) (cons (car b) (cdr b))) env))"),
        ("(append bindings env))", "(append env bindings))"),
        ("(set-value! (binding name env) value)", "(set-value! (top-level-binding name) value)"),
        ("(or (assq name env)", "(or (assq name (reverse env))"),
        (
            "(mapcar (lambda (entry) (cons (car entry) (pass (cadr entry) 'value env))) entries)",
            "(and entries (let ((first (cons (caar entries) (eval (cadar entries) env))))
                            (cons first (let-bindings (cdr entries) (cons first env)))))",
        ),
    ];
    for (old, new) in bugs {
        let folder = folder_with(&[("mine.lisp", &changed("setq", old, new))]);
        let found =
            in_folder(folder.path(), &["witness", "--no-probes", "--format", "json", "setq", "./mine.lisp"]).json();
        let program = found["program"].as_str().unwrap_or_else(|| panic!("nothing shows {new}"));
        let checked =
            in_folder(folder.path(), &["compare", "--format", "json", "-i", "setq,./mine.lisp", "-e", program]);
        assert_eq!(checked.json()["agree"], false, "{program}");
        assert!(program.len() < 200 && !checked.stdout.contains("\"definition\""), "{new}: {checked:?}");
        let explained =
            in_folder(folder.path(), &["explain", "--format", "json", "-i", "setq,./mine.lisp", "-e", program]);
        let cause = &explained.json()["cause"];
        assert!(
            cause["isolated"] == true && ["lookup", "assignment"].map(Into::into).contains(&cause["kind"]),
            "{new}: {program}{cause}"
        );
    }
}

#[test]
fn explain_says_why_it_cannot_follow_a_definition() {
    let folder = folder_with(&[("odd.lisp", "(define (run form) 0)"), ("usual.lisp", "(inherits 'setq)")]);
    let program = "(define x 1) (define (f) x) (let ((x 2)) (f))";
    for (pair, reason) in
        [("setq,./odd.lisp", "the usual `eval`"), ("dynamic+reference,./usual.lisp", "no definition in Lisp")]
    {
        let cause =
            in_folder(folder.path(), &["explain", "--format", "json", "-i", pair, "-e", program]).json()["cause"]
                .take();
        assert!(cause["isolated"] == false && cause["summary"].as_str().unwrap().contains(reason), "{cause}");
    }
}

#[test]
fn witness_prefers_values_falls_back_on_a_form_and_never_claims_equality() {
    let found = funarg(&["witness", "lexical", "dynamic", "--format", "json"]).json();
    let answers = [0, 1].map(|index| endings(&found["runs"][index]));
    assert!(answers[0] != answers[1] && !answers.concat().concat().contains("error"), "{found}");

    let found = funarg(&["witness", "labels", "setq", "--format", "json"]).json();
    assert_eq!(found["runs"][0]["rejected"]["kind"], "unsupported");

    let nothing = funarg(&["witness", "setq", "setq", "--tries", "150"]);
    assert!(nothing.status == 1 && nothing.stdout.contains("150 programs") && !nothing.stdout.contains("equal"));
}

#[test]
fn witness_takes_its_two_interpreters_as_other_commands_do() {
    let plain = funarg(&["witness", "lexical", "dynamic"]);
    assert!(plain.status == 0 && plain.stdout.contains("; dynamic"));
    assert_eq!(funarg(&["witness", "-i", "lexical,dynamic"]).stdout, plain.stdout);
    assert_eq!(funarg(&["witness", "lexical,dynamic"]).stdout, plain.stdout);
    let folder = folder_with(&[("one, two.lisp", "(inherits 'dynamic)")]);
    assert_eq!(in_folder(folder.path(), &["witness", "lexical", "./one, two.lisp"]).status, 0);
    for wrong in [&["witness", "lexical"][..], &["witness", "-i", "lexical,dynamic", "lazy"]] {
        let done = funarg(wrong);
        assert!(done.status == 2 && done.stderr.contains("needs two interpreters"), "{done:?}");
    }
}

#[test]
fn shrink_keeps_the_kind_of_disagreement_and_drops_the_rest() {
    let program = "(define (unused a) (* a a)) (define n 1) (print 'start)
                   (define (show) n) (define (with n extra) (+ (unused extra) (show))) (list 'answer (with 2 30))";
    let shrunk = funarg(&["shrink", "-i", "lexical,dynamic", "--format", "json", "-e", program]).json();
    assert_eq!(shrunk["program"], "(define n 1)\n(define (show) n)\n(define (with n) (show))\n(with 2)\n");

    let endless = "(define (spin) (spin)) (define unused 1) (+ 2 (car (cons 1 (spin))))";
    let shrunk =
        funarg(&["shrink", "-i", "setq,lazy", "--max-steps", "1000000", "--format", "json", "-e", endless]).json();
    assert_eq!(shrunk["program"], "(define (spin) (spin))\n(car (cons 1 (spin)))\n");
    assert_eq!([0, 1].map(|side| endings(&shrunk["runs"][side])), [["error limit"], ["1"]]);

    let both = funarg(&["shrink", "-i", "setq,lazy", "--max-steps", "1000", "-e", "(define (spin) (spin)) (spin)"]);
    assert!(both.status == 1 && both.stdout.contains("do not disagree"), "{both:?}");
}

#[test]
fn a_witness_shows_the_rule_by_which_the_two_differ() {
    for (pair, sign, answers) in [
        ("setq,lazy", "(ignore (setq", ["(done 1)", "(done 0)"]),
        ("setq,special", "(defvar", ["global", "caller"]),
        ("dynamic,lisp15", "(function", ["caller", "maker"]),
        ("lazy,name", "(list x x)", ["(1 1)", "(1 2)"]),
        ("lisp15,maryland", "(closure", ["error unbound", "(maker caller)"]),
    ] {
        let found = funarg(&["witness", pair, "--format", "json"]).json();
        assert!(found["program"].as_str().unwrap().contains(sign), "{found}");
        assert_eq!([0, 1].map(|side| endings(&found["runs"][side]).pop().unwrap()), answers);
    }
}

#[test]
fn a_definition_and_the_machine_both_give_what_the_rule_says() {
    let pass_on = "(define (h f u v) (f u v))";
    for (name, program, expected) in [
        ("lisp15", "(prog () (+ 1 (return 5)))", "5"),
        ("lisp15", "(prog (x) (setq x (list (go out))) out (return x))", "nil"),
        ("lisp15", "(eval 1 2)", "error type"),
        ("lisp15", "(eval 'x '(junk (x . 1)))", "1"),
        ("name", "(define b 2) (do ((c b)) (t (setq c 9) b))", "2"),
        ("name", "(let ((c 0)) (h (lambda (u &optional (v 1)) (setq v 2)) 1 c) c)", "2"),
        ("name", "(h (lambda (x) x) 1 nowhere)", "error arity"),
        ("name", "(h 3 1 nowhere)", "error type"),
        ("setq", "(define g 'car) (funcall 'g '(1))", "error type"),
        ("setq", "(mapcar t '(1))", "error type"),
        ("setq", "(set nil 1)", "error type"),
        ("lisp15", "(put 7 'colour 'red)", "error type"),
        ("lazy", "(apply cdr (list (/ 1 0) 2))", "error arithmetic"),
        ("equations", "(eval '(nil))", "error type"),
        ("value-result", "(define y 1) (define (zap x) (setq x 2)) (progn (eval '(zap y)) y)", "2"),
        ("lisp15", "(get 'a)", "error arity"),
        ("maryland", "(funcall (function eval))", "error arity"),
        ("lazy-cons", "(mapcar 'f (list (progn (defun f (v) 1) 0)))", "(1)"),
        ("setq", "(define (f) (eval '(define-syntax-rule (m u) (setq u 1)))) (define x (f)) (m (f))", "error syntax"),
        ("value-result", "(let ((t 0)) ((lambda (u) (setq u 7)) t) t)", "7"),
        ("value-result", "(progn ((lambda (u) (setq u 7)) t) t)", "t"),
        ("result", "(let ((t 0)) ((lambda (u) (setq u 7)) t) t)", "7"),
        ("special", "(define x 0) (defun g () (defvar x) (eval 'x)) (list (let ((x 5)) (g)))", "(0)"),
        ("special", "(defun peek () x) (defun g () (defvar x) (let ((x 5)) (peek))) (g)", "5"),
        ("lazy", "(mapcar 'length (list (progn (defun length (v) 7) 0)))", "error type"),
        ("text", "(progn ((lambda (u) (setq u 7)) t) t)", "error type"),
        ("maryland", "(let ((a 1) (b 2)) (alist))", "((b . 2) (a . 1))"),
        ("lisp15", "(let ((v nil)) #'v)", "#<procedure>"),
        ("setq", "(define l (list 1 2)) (eq l (eval (list 'quote l)))", "t"),
        ("lazy", "(define l (list 1 2)) (eq l (eval (list 'quote l)))", "t"),
        ("lisp15", "(define-syntax-rule (m u) (let ((list u)) (list '(1)))) (m 'car)", "1"),
        ("maryland", "(define-syntax-rule (m u) (let ((alist u)) (alist '(1)))) (m 'car)", "1"),
        ("special", "(define-syntax-rule (m u) (let ((list u)) (list 1))) (m 3)", "error unbound"),
        ("result", "(define y 1) (progn ((lambda (u) (set! u 7)) y) y)", "7"),
        ("result", "(set! nowhere 7)", "error unbound"),
        ("name", "(let ((n 0)) (let ((u (setq n 1))) (set! u 7)) n)", "0"),
        ("name", "((lambda (u) (set! u 7)) nowhere)", "error unbound"),
        ("text", "((lambda (u) (set! u 7)) nowhere)", "error unbound"),
        ("lisp15", "(eval 'x '((x . 1) . junk))", "1"),
        ("text", "(progn set (h (lambda (u v) (setq v 0)) 1 t))", "error type"),
        ("text", "((lambda (v) (let ((t 1)) (setq v 0) t)) t)", "0"),
        ("equations", "(eval '(macrolet ((l (u) (car 1))) (l 2)))", "error unsupported"),
        ("text", "(progn set ((lambda (w) w) (h (lambda (u v) (setq v 0)) 1 t)))", "error type"),
        ("text", "(let ((t 1)) ((lambda (v) (setq v 0)) t) t)", "0"),
        ("special", "(defvar y) (let () (define y 7) (eval 'y))", "7"),
        (
            "special",
            "(defun get () x) (defun bind (x) (get)) (defvar x 1) (list (bind 2) (let ((x 3)) (get)))",
            "(1 3)",
        ),
        ("maryland", "(defun quoting fexpr (a b) (list b a)) (list (stack (quoting x (y))))", "((y) x)"),
        (
            "maryland",
            "(let ((a 1) (b 2)) (h (closure (lambda (a b) (list a (alist))) nil) 3 4) (assq 'a (alist)))",
            "(a . 1)",
        ),
    ] {
        let folder = folder_with(&[("in-lisp.lisp", &source_of(name))]);
        for interpreter in [name, folder.path().join("in-lisp.lisp").to_str().unwrap()] {
            let answers = common::answers(interpreter, &[], &format!("{pass_on} {program}"));
            assert_eq!(answers, [expected], "{program} under {interpreter}");
        }
    }
}

#[test]
fn trace_reads_a_file_for_a_definition_as_run_does() {
    let folder = common::folder_with(&[("mine.lisp", "(inherits 'setq)"), ("p.scm", "(define (f x) x) (f 7)")]);
    let done = common::in_folder(folder.path(), &["trace", "--calls", "-i", "./mine.lisp", "p.scm"]);
    assert!(done.status == 0 && done.stdout.contains("(f 7) => 7"), "{done:?}");
}
