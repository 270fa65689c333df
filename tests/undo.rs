//! Taking forms back at the prompt.

mod common;

use common::{Done, command, finish, folder_with, in_folder, piped};

fn typed(flags: &[&str], lines: &[&str]) -> Done {
    piped(lines.join("\n") + "\n", &[&["repl"], flags].concat())
}

fn last_line(flags: &[&str], lines: &[&str]) -> String {
    typed(flags, lines).stdout.lines().last().unwrap().to_owned()
}

#[test]
fn all_is_as_if_the_form_had_never_been_entered() {
    let forms = [
        "(define l (list 1 2 3))",
        "(define-syntax-rule (twice e) (begin e e))",
        "(rplaca (cdr l) (gensym))",
        "(progn (push 'before-the-error l) (car 'no-pair))",
        "(twice (push (gensym) l))",
        "(define (list . all) (cons 'own all))",
    ];
    let question = "(list l (gensym))";
    for flags in [&["-i", "setq"], &["-i", "lazy"], &["-i", "dynamic,setq"]] {
        for number in 2..=forms.len() {
            let mut others = forms.to_vec();
            others.remove(number - 1);
            let undone = last_line(flags, &[&forms[..], &[&format!(":undo {number}"), question]].concat());
            assert_eq!(undone, last_line(flags, &[&others[..], &[question]].concat()), "{number} with {flags:?}");
        }
    }
}

#[test]
fn it_is_quiet_and_names_just_the_results_that_have_changed() {
    let done = typed(&[], &["(define x 1) (setq x 5)", "(print 'unmoved)", "(* x 2)", "(print x)", ":undo 2"]);
    let report = done.stdout.split("; took back 2: (setq x 5)\n").nth(1).unwrap();
    let expected = "; 4 changed: (* x 2)\n;   was  10\n;   now  2\n\
                    ; 5 changed: (print x)\n;   was  prints \"5\\n\", then 5\n;   now  prints \"1\\n\", then 1\n";
    assert_eq!(report, expected);
    assert_eq!(last_line(&[], &["1", "2", "3", ":undo 1"]), "; 2 later forms run again, with no change");
}

#[test]
fn forms_keep_their_numbers_and_can_be_entered_again() {
    let lines =
        ["(define n 0)", "(incf n) (setq n\n (* n 10))", "(car", "'(é))", ":undo", ":undo 2", ":redo 2", ":redo 3"];
    let done = typed(&[], &[&lines[..], &[":history"]].concat());
    let listing = "\n1\n10\n  1  (define n 0)\n  3  (setq n (* n 10))\n  5  (incf n)\n  6  (setq n (* n 10))\n";
    assert!(done.stdout.ends_with(listing), "{}", done.stdout);
}

#[test]
fn a_wrong_number_changes_nothing() {
    let done =
        typed(&[], &[":undo", "(define x 1)", ":undo 2", ":undo -1", ":redo 0", ":redo", "7", ":undo", ":undo 2", "x"]);
    assert_eq!(done.stderr.lines().count(), 6, "{}", done.stderr);
    assert!(done.stdout.ends_with("\n1\n") && done.stderr.ends_with("form 2 has already been taken back\n"));
}

#[test]
fn what_is_saved_runs_as_a_program_in_its_dialect() {
    let folder = folder_with(&[("first.scm", "(define x 1)\n(set! x 2)\n(define (half) (/ x 2))")]);
    let lines = ":load first.scm\n(set! x 99)\n:undo\n:undo 2\n(half) ; a remark\n:save kept.lisp\n:save first.scm\n";
    let done = finish(command(&["repl"]).current_dir(folder.path()).write_stdin(lines));
    assert!(done.stderr.contains("first.scm is one of the files being read"), "{done:?}");
    let saved = std::fs::read_to_string(folder.path().join("kept.lisp")).unwrap();
    assert_eq!(saved, "; dialect: scheme\n(define x 1)\n(define (half) (/ x 2))\n(half)\n");
    assert_eq!(in_folder(folder.path(), &["run", "kept.lisp"]).stdout, "1/2\n");
}

#[test]
fn running_again_does_not_store_again() {
    let folder = folder_with(&[]);
    let lines = "(define x 1)\n(setq x 2)\n(persist kept 7)\n(persistent kept)\n:undo 2\n:undo 3\n";
    let done = finish(command(&["repl", "--store", "s"]).current_dir(folder.path()).write_stdin(lines));
    assert!(done.stdout.contains("no change\n; took back 3: (persist kept 7)\n; what it has put in the store stays"));
    assert_eq!(in_folder(folder.path(), &["run", "--store", "s", "-e", "(persistent kept)"]).stdout, "7\n");
}
