//! Values that outlive the run.

mod common;

use std::path::Path;
use std::process::Stdio;

use common::{Done, answers, endings, folder_with, in_folder, project};

fn run(folder: &Path, flags: &[&str], program: &str) -> Done {
    in_folder(folder, &[&["run", "--store", "s", "-e", program], flags].concat())
}

fn results(folder: &Path, flags: &[&str], program: &str) -> Vec<String> {
    endings(&run(folder, &[flags, &["--format", "json"]].concat(), program).json())
}

/// What `later` gives in a new run, after `first` has run. No setting of the machine may change that.
fn across_runs(flags: &[&str], first: &str, later: &str) -> Vec<String> {
    let settings: [&[&str]; 4] = [&[], &["--gc-stress"], &["--gc", "refcount", "--gc-stress"], &["--stats"]];
    let all = settings.map(|setting| {
        let (folder, flags) = (folder_with(&[]), [flags, setting].concat());
        let done = run(folder.path(), &flags, first);
        assert_eq!(done.status, 0, "{flags:?}: {}", done.stderr);
        results(folder.path(), &flags, later)
    });
    assert!(all.iter().all(|one| *one == all[0]), "{flags:?}: {all:#?}");
    all[0].clone()
}

#[test]
fn data_come_back_with_their_sharing_and_cycles() {
    let atoms = r#"(1 -2.5 1e300 123456789012345678901234567890 1/3 "a \"b\"\n\\ é" |Odd one| #\x || #(1 "v") nil t)"#;
    let first = format!(
        "(persist atoms '{atoms}) (define p (list 1 2)) (persist 'twice (list p p (list 1 2)))
         (rplacd (cdr p) p) (persist \"a ring\" p) (let ((g (gensym))) (persist made (list g g)))"
    );
    let later = format!(
        "(equal (persistent atoms) '{atoms}) (let ((l (persistent twice))) (list (eq (car l) (cadr l)) (eq (car l) (caddr l))))
         (persistent \"a ring\") (let ((l (persistent 'made))) (list (eq (car l) (cadr l)) (eq (car l) 'g1)))"
    );
    assert_eq!(across_runs(&[], &first, &later), ["t", "(t nil)", "#1=(1 2 . #1#)", "(t nil)"]);
}

#[test]
fn stored_code_sees_a_dynamic_binding_of_a_name_that_was_made_special_after_it() {
    for rest in [
        "(defvar x 0) (defun bind () (let ((x 3)) (peek)))",
        "(defun bind () (let ((x 3)) (declare (special x)) (peek)))",
        "(defun bind () (defvar x) (let ((x 3)) (peek)))",
    ] {
        let (folder, special) = (folder_with(&[]), ["-i", "special"]);
        run(folder.path(), &special, &format!("(defun peek () x) {rest} (persist first #'bind)"));
        run(folder.path(), &special, "(persist second (persistent first))");
        for name in ["first", "second"] {
            assert_eq!(results(folder.path(), &special, &format!("(funcall (persistent {name}))")), ["3"], "{rest}");
        }
    }
}

#[test]
fn a_closure_keeps_its_variables_and_the_definitions_that_it_uses() {
    let first = "(define step 10) (define (odd-one? n) (if (= n 0) nil (even-one? (- n 1))))
                 (define (even-one? n) (if (= n 0) t (odd-one? (- n 1))))
                 (define (length x) 'own)
                 (persist account (let ((total 1)) (list (lambda () (setq total (+ total step))) (lambda () total))))
                 (persist test (lambda (n &optional (m 2) &rest more) (list (even-one? n) m more (length more))))
                 (persist unfinished (lambda () not-yet))";
    let later = "(define step 1000) (define (even-one? n) 'replaced) (define not-yet 1) (define (+ a b) 'no-sum)
                 (define account (persistent account))
                 (progn ((car account)) ((car account)) ((cadr account)))
                 ((cadr (persistent account)))
                 ((persistent test) 4) ((persistent unfinished)) step";
    for interpreter in ["setq", "fluid", "mixed", "reference", "copying", "hashcons", "value-result", "shared-loop"] {
        let expected = ["21", "1", "(t 2 nil own)", "error unbound", "1000"];
        assert_eq!(across_runs(&["-i", interpreter], first, later), expected, "{interpreter}");
    }
}

#[test]
fn under_every_member_a_fetched_procedure_does_what_the_first_one_did() {
    let definitions = "(define (total l) (if (null l) 0 (+ (car l) (total (cdr l)))))
                       (define (make n) (lambda (l) (cons n (total (mapcar (lambda (x) (* x x)) l)))))";
    let members =
        common::family().into_iter().filter(|name| !["equations", "mccarthy", "result", "text"].contains(&&**name));
    for member in members.chain(["static+reference", "dynamic+value-result"].map(str::to_owned)) {
        let direct = answers(&member, &[], &format!("{definitions} (funcall (make 5) '(1 2))"));
        let first = format!("{definitions} (persist f (make 5))");
        assert_eq!(across_runs(&["-i", &member], &first, "(funcall (persistent f) '(1 2))"), direct, "{member}");
    }
}

#[test]
fn every_kind_of_form_survives() {
    let first = "(define-syntax swap! (syntax-rules () ((_ a b) (let ((old a)) (set! a b) (set! b old)))))
      (defmacro twice (form) (let ((v (gensym))) `(let ((,v ,form)) (list ,v ,v))))
      (define p (make-parameter 1))
      (persist all (let ((old 1) (other 2)) (lambda ()
        (define (inner) (and old (or nil 'or)))
        (swap! old other)
        (list old (inner) (twice (incf other)) (do ((i 0 (+ i 1)) (l nil (cons i l))) ((= i 2) l))
              (let next ((n 2)) (if (= n 0) 'named (next (- n 1)))) (catch 'x (unwind-protect (throw 'x 1) (setq old 7))) old
              (dolist (x '(1 2 3)) (if (= x 2) (return x))) (ignore-errors (car 1)) (multiple-value-list (values 1 2))
              (parameterize ((p 2)) (p)) (p) (case 2 ((1) 'one) (else 'more)) `(a ,@(list 1)) (funcall #'car '(f))
              (let ((n 0)) (tagbody again (incf n) (if (< n 3) (go again))) n) (let (((dynamic d) 4)) (dynamic d))))))";
    let expected = "(2 or (2 2) (1 0) named 1 7 2 nil (1 2) 2 1 more (a 1) f 3 4)";
    assert_eq!(across_runs(&[], first, "((persistent all))"), [expected]);
}

#[test]
fn a_dynamic_name_looks_first_to_the_run_that_calls() {
    let first = "(define (fact n) (if (= n 0) base (* n (fact (- n 1))))) (define base 1) (persist f fact)";
    let later = "((persistent f) 3) (let ((base 2)) ((persistent f) 3)) (boundp 'base)";
    assert_eq!(across_runs(&["-i", "dynamic"], first, later), ["6", "12", "nil"]);
    let first = "(defvar *unit* 1) (persist f (let ((own 5)) (lambda () (list *unit* own))))";
    let later = "(defvar own 0) (funcall (persistent f)) (defvar *unit* 2) (let ((*unit* 3)) (funcall (persistent f)))";
    assert_eq!(across_runs(&["--dialect", "common-lisp"], first, later), ["(1 5)", "(3 5)"]);
}

#[test]
fn records_tables_and_promises_of_scheme_come_back() {
    let record = "(define-record-type point (make-point x y) point? (x point-x) (y point-y))";
    let first = format!(
        "{record} (define t (make-equal-hash-table)) (hash-table-set! t '(a \"key\") (make-point 1 2)) (hash-table-set! t 'b #f)
         (persist t t) (define (from n) (cons-stream n (begin (display n) (from (+ n 1))))) (persist s (from 0))"
    );
    let later = format!(
        "{record} (point-x (hash-table-ref/default (persistent t) '(a \"key\") 0)) (hash-table-ref/default (persistent t) 'b 0)
         (stream-ref (persistent s) 2)"
    );
    let scheme = ["--dialect", "scheme"];
    assert_eq!(across_runs(&scheme, &first, &later).into_iter().rev().take(3).collect::<Vec<_>>(), ["2", "#f", "1"]);
    let folder = folder_with(&[]);
    run(folder.path(), &scheme, &first);
    let printed =
        [2, 4].map(|n| run(folder.path(), &["-q", scheme[0], scheme[1]], &format!("(stream-ref (persistent s) {n})")));
    assert_eq!(printed.map(|done| done.stdout), ["01", "23"]);
}

#[test]
fn a_suspension_is_forced_when_it_is_needed_and_then_never_again() {
    for interpreter in ["lazy", "lazy-cons", "speculative"] {
        let folder = folder_with(&[]);
        let printed = |program: &str| run(folder.path(), &["-q", "-i", interpreter], program).stdout.replace('\n', " ");
        let first = "(define (from n) (cons (print n) (from (+ n 1)))) (define s (from 0)) (persist s s) (cadr s)";
        assert_eq!(printed(first), "1 ", "{interpreter}");
        assert_eq!(printed("(nth 3 (persistent s)) (nth 1 (persistent s)) (nth 3 (persistent s))"), "3 ");
        assert_eq!(printed("(let ((s (persistent s))) (list (car s) (nth 2 s) (nth 3 s)))"), "0 2 ");
        assert_eq!(printed("(print (+ (car (persistent s)) (nth 2 (persistent s)) (nth 3 (persistent s))))"), "5 ");
    }
}

#[test]
fn a_forced_value_is_plain_data_and_keeps_its_cycle() {
    let folder = folder_with(&[]);
    let lazily = |program: &str| run(folder.path(), &["-i", "lazy"], program).stdout;
    assert_eq!(
        lazily("(persist n (print (+ 1 2))) (define ones (cons 1 (car (list ones)))) (persist ones ones)"),
        "n\nones\n"
    );
    assert_eq!(results(folder.path(), &[], "(persistent n)"), ["error type"]);
    assert_eq!(lazily("(define n (persistent n)) 'fetched n (cadr (persistent ones))"), "fetched\n3\n3\n1\n");
    assert_eq!(results(folder.path(), &[], "(persistent n) (persistent ones)"), ["3", "#1=(1 . #1#)"]);
}

#[test]
fn a_stored_value_never_changes() {
    let program = "(define p (list 1 (list (+ 1 1)))) (persist p p) (rplaca p 'first) (rplaca (persistent p) 'second)
                   (progn (rplaca (cadr (persistent p)) 'third) nil) (persistent p) (persist p 0) (persistent p)";
    for interpreter in ["setq", "lazy"] {
        assert_eq!(answers(interpreter, &[], program)[4..], ["(1 (2))", "error user", "(1 (2))"]);
        let folder = folder_with(&[]);
        run(folder.path(), &["-i", interpreter], program);
        assert_eq!(
            results(folder.path(), &["-i", interpreter], "(persist p 0) (persistent p)"),
            ["error user", "(1 (2))"]
        );
    }
}

#[test]
fn a_name_is_written_bare_or_computed() {
    let program = "(define x 1) (persist x x) (persistent 'x) (dolist (name '(a b)) (persist name (list name)))
                   (persistent b) (persistent name) (let ((n 1)) (persist n n)) (eval '(persistent \"a\"))";
    assert_eq!(answers("setq", &[], program), ["x", "1", "nil", "(b)", "error unbound", "error type", "(a)"]);
    assert_eq!(answers("setq", &[], "(define (f) (persist 1)) (define (persist n) (- n)) (f)"), ["-1"]);
}

#[test]
fn what_belongs_to_another_discipline_or_to_one_run_is_refused() {
    let folder = folder_with(&[]);
    run(folder.path(), &["-i", "lexical"], "(persist f (list (lambda () 1))) (persist data '(1 2))");
    let refused = run(folder.path(), &["-i", "dynamic"], "(persistent data) (persistent f)");
    assert_eq!((refused.status, refused.stdout.as_str()), (1, "(1 2)\n"));
    assert!(refused.stderr.contains("stored under `lexical`, and so cannot be used under `dynamic`"), "{refused:?}");
    assert!(run(folder.path(), &["--dialect", "scheme"], "(persistent data)").stderr.contains("in `memo`"));
    let done = run(folder.path(), &[], "(call/cc (lambda (k) (persist k2 (list k)))) (persist k2 0)");
    assert!(done.stderr.contains("reaches a continuation") && done.stdout == "k2\n", "{done:?}");
}

#[test]
fn a_damaged_or_newer_store_is_refused_and_left_alone() {
    let folder = folder_with(&[]);
    run(folder.path(), &[], "(persist a '(1 2))");
    let (path, good) = (folder.path().join("s"), std::fs::read_to_string(folder.path().join("s")).unwrap());
    let bad = [
        (good.replace("store 1", "store 2"), "version 2"),
        (good.replace("pair 2", "pair 3"), "damaged"),
        (good[..good.len() / 2].to_owned(), "damaged"),
        (good.clone() + "more\n", "damaged"),
        ("(my program)".to_owned(), "no store"),
    ];
    for (text, reason) in bad {
        std::fs::write(&path, &text).unwrap();
        let done = run(folder.path(), &[], "(print 'ran) (persist b 1)");
        assert!(done.status == 2 && done.stdout.is_empty() && done.stderr.contains(reason), "{done:?}");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    }
    std::fs::write(&path, format!("\u{feff}{}", good.replace('\n', "\r\n"))).unwrap();
    assert_eq!(results(folder.path(), &[], "(persistent a)"), ["(1 2)"]);
}

fn start_storing(folder: &Path, prefix: &str, count: usize) -> std::process::Child {
    let program = format!("(dotimes (i {count}) (persist (format nil \"{prefix}~a\" i) i) (print i) (read))");
    let mut command = std::process::Command::new(common::FUNARG);
    command.args(["run", "-q", "--store", "s", "-e", &program]).current_dir(folder);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), "go\n".repeat(count.min(40)).as_bytes()).unwrap();
    child
}

fn sum_of(folder: &Path, prefix: &str, count: usize) -> Vec<String> {
    let sum =
        format!("(do ((i 0 (+ i 1)) (sum 0 (+ sum (persistent (format nil \"{prefix}~a\" i))))) ((= i {count}) sum))");
    results(folder, &[], &sum)
}

#[test]
fn runs_at_the_same_time_lose_none_of_one_anothers_values() {
    let folder = folder_with(&[]);
    for child in ["a", "b", "c", "d"].map(|prefix| start_storing(folder.path(), prefix, 20)) {
        assert!(child.wait_with_output().unwrap().status.success());
    }
    assert_eq!(["a", "b", "c", "d"].map(|prefix| sum_of(folder.path(), prefix, 20)), [["190"]; 4]);
}

#[test]
fn a_run_that_is_killed_loses_nothing_that_it_has_stored() {
    let folder = folder_with(&[]);
    let mut child = start_storing(folder.path(), "k", 1000);
    // Its output is flushed when it first waits for input.
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0; "0\n1\n2\n".len()]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(sum_of(folder.path(), "k", 3), ["3"]);
    assert_eq!(results(folder.path(), &[], "(persist after 1)"), ["after"]);
}

#[test]
fn only_run_and_a_lone_interpreter_at_the_prompt_write_a_file() {
    let folder = folder_with(&[("p.lisp", "(persist a 1)\n(persistent a)\n")]);
    let commands: [&[&str]; 4] =
        [&["run", "p.lisp"], &["compare", "--check", "--store", "s", "p.lisp"], &["test", "--update"], &["test"]];
    commands.iter().for_each(|command| assert_eq!(in_folder(folder.path(), command).status, 0));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
    let typed = "(define (f) 'typed)\n(persist g f)\n:use setq\n((persistent g))\n";
    let done = common::finish(common::command(&["repl", "--store", "s"]).current_dir(folder.path()).write_stdin(typed));
    assert!(done.stdout.ends_with("typed\n") && done.stderr.is_empty(), "{done:?}");
    assert_eq!(results(folder.path(), &[], "((persistent g))"), ["typed"]);
}

#[test]
fn the_first_version_of_the_format_still_opens() {
    let stored = std::fs::read_to_string(project("tests/stored/store-1/values.store")).unwrap();
    let folder = folder_with(&[("s", &stored)]);
    let expected = "(2 or (2 2) (1 0) named 1 7 2 nil (1 2) 2 1 more (a 1) f 3 4)";
    assert_eq!(results(folder.path(), &[], "((persistent all)) (persistent ring)"), [expected, "#1=(1 2 . #1#)"]);
    assert_eq!(results(folder.path(), &["-i", "lazy"], "(nth 24 (persistent primes))"), ["97"]);
}
