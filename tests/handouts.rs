//! What the handouts of the built-in labs tell students, tried as a student would try it.
#![cfg(unix)]

mod common;

use std::fs::{self, read_to_string, write};
use std::path::Path;

use common::{FUNARG, endings, finish, folder_with, funarg, in_folder, project};

const LABS: [&str; 8] = [
    "1-equations",
    "2-funarg",
    "3-closures",
    "4-state",
    "5-dynamic-variables",
    "6-laziness",
    "7-parameters",
    "8-calculus",
];

fn started(lab: &str) -> tempfile::TempDir {
    let folder = folder_with(&[]);
    assert_eq!(in_folder(folder.path(), &["lab", "start", &lab[2..], ".", "--student", "model"]).status, 0);
    folder
}

fn score(folder: &Path, file: &str, answer: &str) -> f64 {
    write(folder.join(file), answer).unwrap();
    let mark = &in_folder(folder, &["lab", "check", file, "--format", "json"]).json()["submissions"][0]["exercises"][0];
    mark["score"].as_f64().unwrap() / mark["max_score"].as_f64().unwrap()
}

/// For each of the interpreters, what each form gives.
fn compared(interpreters: &str, program: &[&str]) -> Vec<Vec<String>> {
    let report =
        funarg(&[&["compare", "--format", "json", "--max-steps", "100000", "-i", interpreters], program].concat())
            .json();
    report["runs"].as_array().unwrap().iter().map(endings).collect()
}

fn given(interpreters: &str, lab: usize, file: &str) -> Vec<Vec<String>> {
    compared(interpreters, &[project(&format!("labs/{}/given/{file}", LABS[lab - 1])).to_str().unwrap()])
}

#[test]
fn each_command_in_a_handout_runs() {
    for lab in LABS {
        let folder = started(lab);
        for solution in fs::read_dir(project(&format!("labs/{lab}/solutions"))).unwrap().flatten() {
            fs::copy(solution.path(), folder.path().join(solution.file_name())).unwrap();
        }
        let handout = read_to_string(folder.path().join("handout.md")).unwrap();
        let commands = Vec::from_iter(handout.lines().filter_map(|line| line.strip_prefix("funarg ")));
        assert!(commands.len() > 1, "{lab}");
        for command in commands {
            let script = format!("\"$0\" {command}");
            let done = finish(assert_cmd::Command::new("sh").args(["-c", &script, FUNARG]).current_dir(folder.path()));
            let is_meant_to_fail = command.contains("(car 5)");
            assert!(
                done.status == i32::from(is_meant_to_fail) && !done.stdout.contains("rejects"),
                "{command}: {done:?}"
            );
        }
    }
}

#[test]
fn what_is_said_of_the_given_programs_is_so() {
    // For each form, the one interpreter that differs from the other two.
    let odd_ones = |runs: Vec<Vec<String>>| {
        let is_alone =
            |run: usize, form: usize| runs.iter().filter(|other| other[form] == runs[run][form]).count() == 1;
        Vec::from_iter((0..runs[0].len()).map(|form| (0..3).find(|&run| is_alone(run, form))))
    };
    assert_eq!(odd_ones(given("labels,dynamic,frozen", 3, "knots.lisp")), [Some(1), None, Some(1), Some(2)]);
    assert_eq!(odd_ones(given("setq,capture-copy,local-setq", 4, "counters.lisp")).pop(), Some(Some(0)));
    let downward = given("lexical,dynamic", 2, "downward.lisp");
    assert_eq!(Vec::from_iter((0..4).map(|form| downward[0][form] == downward[1][form])), [true, false, false, false]);
    assert!(given("labels,dynamic", 3, "pairs.lisp").iter().all(|run| !run[3].starts_with("error")));
    let how_often = given("setq,lazy", 6, "how-often.lisp");
    assert_eq!([&how_often[0][3], &how_often[1][3]], ["10", "20"]);
    assert_eq!(given("equations", 1, "tables.lisp")[0].len(), 5);
}

#[test]
fn the_rules_are_as_they_are_stated() {
    for (interpreter, program, answer) in [
        ("equations", "(define (inner) n) (define (outer n) (inner)) (outer 5)", "error unbound"),
        ("dynamic", "(define (g f) (f)) (g 2)", "error type"),
        ("dynamic", "('(lambda (x) x) 1)", "1"),
        ("frozen", "(define (f n) (if (= n 0) 0 (f 0))) (f 1)", "error unbound"),
        ("labels", "(let ((x 1)) (letrec ((x (list x))) x))", "error unbound"),
        ("two-level", "(define x 1) (let ((x 2)) ((lambda () x)))", "1"),
        ("setq", "(list (setq x 1) (rplaca (list 1) 2) (rplacd (list 1) 2))", "(1 (2) (1 . 2))"),
        ("local-setq", "(let ((x 1)) (let ((y 2)) (setq x 3)) x)", "1"),
        ("hashcons", "(let ((p (list 1))) (rplaca p 1) (eq p (list 1)))", "nil"),
        ("fluid", "(setq (dynamic x) 1) (let (((dynamic x) 2)) (car 1)) (dynamic x)", "1"),
        ("fluid", "(define x 1) (dynamic x)", "error unbound"),
        ("setq", "(defvar x 1) (define (peek) x) (let ((x 2)) (peek))", "1"),
        ("lazy", "(progn (append '(1) (car 1)) (mapcar car '(1)) (filter car '()) 0)", "0"),
        ("lazy-cons", "(let ((x (car 1))) 0)", "error type"),
    ] {
        assert_eq!(compared(interpreter, &["-e", program])[0].last().unwrap(), answer, "{interpreter}: {program}");
    }
    let folder = folder_with(&[("core.lisp", "(accepts 'labels) (define (run form) form)")]);
    let core =
        in_folder(folder.path(), &["run", "-i", "./core.lisp", "-e", "(letrec ((f (lambda (x) x))) (f 1))"]).stdout;
    assert!(
        core.starts_with("(letrec (f) (progn (initialise f (lambda") && core.contains("(call f (quote 1))"),
        "{core}"
    );
}

#[test]
fn each_target_has_the_rule_that_its_handout_adds() {
    for (lab, exercise, program, answer) in [
        (1, "free-variables", "(define (inner) (list m n)) (define (outer n) (inner)) (outer 5)", "(0 5)"),
        (
            2,
            "closures",
            "(define (keep x) (lambda () (list x y))) (let ((f (keep 1))) (let ((x 2) (y 3)) (f)))",
            "(1 3)",
        ),
        (3, "letrec", "(let ((x 1)) (letrec ((x (list x))) x))", "(1)"),
        (4, "assignment", "(let ((x 1) (y 2)) (setq x (setq y x)) (list x y))", "(2 1)"),
        (5, "second-environment", "(define x 1) (let ((x 2)) (setq (dynamic x) (+ 4 (dynamic x)))) x", "5"),
        (6, "by-need", "(define n 0) (let ((x (setq n 1)) (p (list (setq n 2)))) n)", "1"),
    ] {
        let probed = in_folder(
            started(LABS[lab - 1]).path(),
            &["lab", "probe", "--format", "json", "--exercise", exercise, "-e", program],
        );
        assert_eq!(probed.json()["results"].as_array().unwrap().last().unwrap()["answer"], answer);
    }
}

#[test]
fn nothing_that_show_prints_is_a_right_answer() {
    let sources = Vec::from_iter(common::family().iter().map(|member| funarg(&["show", member, "--source"]).stdout));
    for (lab, file) in
        LABS.iter().zip(["free-variables", "closures", "letrec", "assignment", "second-environment", "by-need"])
    {
        let class = folder_with(&[]);
        for (number, source) in sources.iter().enumerate() {
            fs::create_dir(class.path().join(format!("s{number}"))).unwrap();
            write(class.path().join(format!("s{number}/{file}.lisp")), source).unwrap();
        }
        let report = in_folder(class.path(), &["lab", "grade", &lab[2..], ".", "--format", "json"]).json();
        let marks = Vec::from_iter(
            report["submissions"]
                .as_array()
                .unwrap()
                .iter()
                .map(|one| one["exercises"].as_array().unwrap().last().unwrap()),
        );
        assert_eq!(marks.len(), sources.len());
        assert!(
            marks.iter().all(|mark| mark["score"].as_f64() <= mark["max_score"].as_f64().map(|most| most * 0.7)),
            "{report}"
        );
    }
    assert!(!funarg(&["show", "dynamic+reference"]).stdout.contains("impl "));
    assert!(funarg(&["show", "dynamic+reference", "--rust"]).stdout.contains("impl "));
}

#[test]
fn no_repair_passes_without_its_idea() {
    let original =
        |lab: usize, file: &str| read_to_string(project(&format!("labs/{}/given/{file}", LABS[lab - 1]))).unwrap();
    let finite = |length: u32| {
        let from = format!("(define (from n) (iota {length} n))");
        let sieve =
            "(define (sieve items) (and items (cons (car items) (sieve (without-multiples (car items) (cdr items))))))";
        let without = "(define (without-multiples k items) (filter (lambda (n) (> (remainder n k) 0)) items))";
        format!("{}{from}{sieve}{without}", original(6, "streams.lisp"))
    };
    let in_globals = "(define (multiplier n) (setq kept-n n) (lambda (x) (* x kept-n)))
                      (define (constantly v) (setq kept-v v) (lambda () kept-v))";
    let by_hand = read_to_string(project("labs/5-dynamic-variables/solutions/by-hand.lisp")).unwrap();
    let by_fluid_let = original(5, "base.lisp") + "(define (with-base new work) (fluid-let ((base new)) (work)))";
    for (lab, file, answer) in [
        (6, "streams.lisp", finite(100)),
        (6, "streams.lisp", finite(700)),
        (6, "streams.lisp", finite(5000)),
        (2, "building.lisp", in_globals.to_owned()),
        (5, "base.lisp", by_hand),
        (5, "by-hand.lisp", by_fluid_let),
        (3, "self-application.lisp", "(define (parity n) (if (even? n) 'even 'odd))".to_owned()),
    ] {
        assert!(score(started(LABS[lab - 1]).path(), file, &answer) == 0.0, "{answer}");
    }
}
