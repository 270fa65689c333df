//! The REPL, on a real terminal.

#![cfg(unix)]

mod common;

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, arguments: &[&str]) -> Terminal {
        let mut command = Command::new(common::FUNARG);
        command.args(arguments).env("HOME", home).env("XDG_DATA_HOME", home).env("TERM", "xterm").env("NO_COLOR", "1");
        Terminal(spawn_command(command, Some(60_000)).unwrap())
    }

    fn sees(&mut self, text: &str) -> &mut Terminal {
        self.0.exp_string(text).unwrap();
        self
    }

    fn types(&mut self, keys: &str) -> &mut Terminal {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits until the editor is listening, which it shows by turning on bracketed paste.
    fn enters(&mut self, keys: &str) -> &mut Terminal {
        self.sees("\x1b[?2004h").types(keys)
    }

    fn leaves(&mut self) {
        self.enters("\x04").0.exp_eof().unwrap();
    }
}

#[test]
fn entries_span_lines_names_complete_and_history_lasts() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.enters("(define (triangular n)\r(/ (* n (+ n 1)) 2))\r").sees("; triangular is defined");
    terminal.enters("(trian\t 100)\r").sees("5050");
    terminal.enters("\x1b[200~(define a 11)\n(* a\n a)\x1b[201~\r").sees("121");
    terminal.enters("(* 111 111)\r").sees("12321").leaves();
    Terminal::open(home.path(), &["repl"]).enters("\x1b[A\r").sees("12321").leaves();
}

#[test]
fn ctrl_c_stops_a_form_undoes_its_bindings_and_keeps_the_definitions() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl", "-i", "dynamic"]);
    terminal.enters("(define x 1000) (define (spin x) (spin x))\r");
    terminal.enters("(progn (print (* 12 12)) (spin 5))\r").sees("144").types("\x03").sees("stopped by Ctrl-C");
    terminal.enters("(unfinished\r\x03").enters("(+ x 234)\r").sees("1234").leaves();
}

#[test]
fn commands_load_switch_and_reset() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl"]);
    terminal.enters(":help\r").sees("forget every definition");
    terminal.enters(":load adder\r").sees("; adder is defined");
    terminal.enters(":use lexical,dynamic\r");
    terminal.enters("(let ((n 300)) ((adder 20) 1))\r").sees("lexical   21").sees("dynamic   301");
    terminal.enters(":use nobody\r").sees("there is no interpreter");
    terminal.enters(":reset\r").enters("adder\r").sees("unbound error").leaves();
}

#[test]
fn piped_entries_work_too() {
    let done = common::piped("(define (f x)\n (* x 2))\n(f 21)\n)\n(f 1)\n", &["repl"]);
    assert_eq!((done.status, done.stdout.as_str()), (0, "; f is defined\n42\n2\n"));
    assert!(done.stderr.contains("closes nothing"));
}

#[test]
fn help_says_what_a_primitive_does() {
    let done = common::piped(":help RPLACA\n:use lexical\n:help rplaca\n", &["repl"]);
    assert!(done.stdout.contains("Alters the car") && done.stderr.contains("no primitive `rplaca`"), "{done:?}");
}

#[test]
fn a_definition_is_read_again_when_it_is_chosen_again() {
    let home = common::folder_with(&[("mine.lisp", "(inherits 'lexical)")]);
    let path = home.path().join("mine.lisp");
    let mut terminal = Terminal::open(home.path(), &["repl", "-i", path.to_str().unwrap()]);
    terminal.enters("(* 6 7)\r").sees("42");
    std::fs::write(&path, "(inherits 'lexical) (define (run form) 'changed)").unwrap();
    terminal.enters(&format!(":use {}\r", path.display())).enters("1\r").sees("changed").leaves();
}

#[test]
fn an_unfinished_entry_gets_a_prompt_of_its_own() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl"]);
    terminal.enters("(* 111\r").sees("...> ").types("3)\r").sees("333").leaves();
}

#[test]
fn explain_takes_the_latest_disagreement_and_passes_over_what_was_rejected() {
    let entries = "(define (peek) a) (define (spy) b)\n(let ((a 1)) (peek))\n(if)\n(setq c 1)\n(let ((b 2)) (spy))\n3\n:explain\n";
    let done = common::piped(entries, &["repl", "-i", "lexical,dynamic"]);
    assert!(done.stdout.contains("`b` on entry 1:1") && !done.stdout.contains("`a` on"), "{done:?}");
    assert!(common::piped("1\n:explain\n", &["repl"]).stderr.contains("needs two interpreters"));
    assert!(common::piped(":explain (+ 1 2)\n", &["repl", "-i", "setq,lazy"]).stdout.contains("nothing to explain"));
}

#[test]
fn a_traced_form_sees_what_came_before_and_takes_effect_once() {
    let entries = "(define n 1) (define (bump) (setq n (+ n 1)))\n(bump)\n:trace (list\n(bump))\n:calls (bump)\n:env\n";
    let lines = common::piped(entries, &["repl"]).stdout;
    assert_eq!(lines.matches("assign n").count(), 1, "{lines}");
    assert!(lines.contains("assign n = 3") && lines.contains("(bump) => 4"), "{lines}");
    assert!(lines.ends_with("bump  #<procedure bump>\nn     4\n"), "{lines}");
}

#[test]
fn an_error_comes_with_the_calls_that_led_to_it() {
    let entries = "(define (inner x) (list (car x)))\n(define (outer x) (list (inner x)))\n(outer 1)\n";
    assert!(common::piped(entries, &["repl"]).stderr.contains("outer, at entry 2:1"));
    let together = common::piped(entries, &["repl", "-i", "lexical,dynamic"]).stdout;
    assert!(together.contains("failed in inner (entry 1:1), called from outer (entry 2:1)"), "{together}");
}

#[test]
fn a_form_that_had_to_be_stopped_can_be_explained() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl", "-i", "lazy"]);
    terminal.enters("(define (spin) (spin)) (define (first-of a b) a)\r").enters(":use setq\r");
    terminal
        .enters("(progn (print (* 12 12)) (first-of 1 (spin)))\r")
        .sees("144")
        .types("\x03")
        .sees("stopped by Ctrl-C");
    terminal.enters(":use setq,lazy\r").enters(":explain\r").sees("is evaluated by only one").leaves();
}

#[test]
fn the_loop_of_the_calculus_keeps_abbreviations_through_an_error_and_ctrl_c() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["reduce", "--prelude", "--max-steps", "1000000000000"]);
    terminal.enters("square = \\n.\rtimes n n\r").enters("a )\r").sees("closes nothing");
    terminal.enters("square 2; 9 9 9 not true\r").sees("= 4").types("\x03").sees("interrupted");
    terminal.enters(":order applicative\r").enters("square 3\r").sees("= 9").leaves();
}

#[test]
fn fp_is_taken_a_form_at_a_time() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl", "--dialect", "fp"]);
    terminal.enters("{sum\r!+}\r").sees("sum is defined").enters("sum @ iota : 100\r").sees("5050").leaves();
}

#[test]
fn undo_gives_a_form_its_input_again_and_passes_over_one_that_was_stopped() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["repl"]);
    terminal.enters("(define scale 2) (setq scale 3) (define (spin) (spin))\r");
    terminal.enters("(define n (progn (print (* 11 11)) (read)))\r").sees("121").types("1000\r");
    terminal.enters("(progn (print (* 12 12)) (spin))\r").sees("144").types("\x03").sees("stopped by Ctrl-C");
    terminal.enters(":undo 2\r").sees("5 was stopped by Ctrl-C");
    terminal.enters("(* scale n 21)\r").sees("42000").leaves();
}
