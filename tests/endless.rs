//! Printing a lazy list that has no end, or that is slow to reach it.

mod common;

use common::{answers, funarg};

const FROM: &str = "(define (from n) (cons n (from (+ n 1))))";
const UP_TO: &str = "(define (up-to n end last) (if (> n end) (last) (cons n (up-to (+ n 1) end last))))";

fn numbers(end: usize) -> String {
    (1..=end).map(|n| n.to_string()).collect::<Vec<_>>().join(" ")
}

fn printed(interpreter: &str, flags: &[&str], program: &str) -> String {
    let program = format!("{FROM} {UP_TO} {program}");
    funarg(&[&["run", "-i", interpreter, "-e", &program], flags].concat()).stdout
}

#[test]
fn the_elements_are_shown_as_they_come() {
    for (interpreter, form) in [("lazy", "(from 1)"), ("lazy-cons", "(print (from 1))"), ("name", "(from 1)")] {
        let output = printed(interpreter, &["--max-steps", "2000000"], form);
        assert!(output.starts_with(&format!("({} ", numbers(200))), "{form} under {interpreter}");
        assert!(output.ends_with("...\n") && output.lines().count() == 1);
    }
    assert_eq!(printed("lazy", &["--max-steps", "2000000", "--quiet"], "(from 1)"), "");
}

#[test]
fn a_long_list_that_does_end_is_printed_once() {
    let list = format!("({} . end)", numbers(300_000));
    let program = "(define (long) (up-to 1 300000 (lambda () 'end))) (progn (princ 0) (long)) (print (long))";
    assert!(printed("lazy", &[], program) == format!("0\n{list}\n{list}\n"));
}

#[test]
fn a_preview_is_broken_off_by_other_output() {
    let output = printed("lazy", &[], "(up-to 1 300000 (lambda () (print nil)))");
    let lines: Vec<&str> = output.lines().collect();
    assert!(lines[0].ends_with("...") && lines[1..] == ["nil", &format!("({})", numbers(300_000))]);
}

#[test]
fn where_the_value_is_captured_the_list_ends_in_limit() {
    let program = format!("{FROM} (from 1)");
    let run = funarg(&["run", "-i", "lazy-cons", "--format", "json", "-e", &program]).json();
    assert!(run["results"][1]["error"]["message"].as_str().unwrap().contains("seems to have no end"));
    assert_eq!(answers("lazy", &["--print-length", "3"], &program), ["(1 2 3 ...)"]);
}

#[test]
fn so_does_a_list_that_holds_far_more_than_its_own_pairs() {
    let sieve = "(define (sieve s) (cons (car s) (sieve (filter (lambda (x) (> (mod x (car s)) 0)) (cdr s)))))";
    let program = format!("{FROM} {sieve} (sieve (from 2))");
    let run = funarg(&["run", "-i", "lazy", "--format", "json", "--max-memory", "400M", "-e", &program]).json();
    assert!(run["results"][2]["error"]["message"].as_str().unwrap().contains("seems to have no end"));
}
