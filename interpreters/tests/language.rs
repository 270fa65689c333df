//! The language as `docs/language.md` describes it. Each file names its interpreters on its first line.

mod common;

use funarg_interpreters::{Equations, Fluid, Labels, Lexical, Lisp15, McCarthy, Setq, named};
use funarg_shared::{Error, ErrorKind, Interpreter, Notation, Session, Sources};

#[test]
fn every_expectation_holds() {
    for path in common::files_in("language") {
        let text = std::fs::read_to_string(&path).unwrap();
        for name in text.lines().next().unwrap().strip_prefix("; under: ").unwrap().split(' ') {
            assert!(common::check_expectations(named(name).unwrap(), &path.display().to_string(), &text) > 0);
        }
    }
}

/// The error, with the text that it points at.
fn rejection(interpreter: &'static dyn Interpreter, text: &str, notation: Notation) -> (Error, String) {
    let mut sources = Sources::default();
    sources.add("test", text, notation);
    let Err(error) = Session::program(interpreter, &sources, &common::options()) else { panic!("{text} is accepted") };
    let marked = sources.locate(error.span().unwrap()).unwrap().text().to_owned();
    (error, marked)
}

#[test]
fn a_syntax_error_points_at_the_fault() {
    for (text, fault) in [
        ("(a [b) c]", ")"),
        ("(a \"never", "\""),
        ("#| a #| b |#", "#|"),
        ("'|open", "|"),
        ("(a . )", "."),
        ("(. a)", "."),
        ("(a . b . c)", "."),
        ("(quote a ')", "'"),
        ("> (+ 1 2)", ">"),
        ("(if a b c d)", "d"),
        ("(if a)", "(if a)"),
        ("(lambda (x y x) x)", "x"),
        ("(lambda (x 1) x)", "1"),
        ("(lambda (nil) 1)", "nil"),
        ("(lambda (a &rest) 1)", "&rest"),
        ("(let ((a 1) (a 2)) a)", "a"),
        ("(let (a 1) a)", "1"),
        ("(let ((a 1 2)) a)", "(a 1 2)"),
        ("(cond a)", "a"),
        ("(setq a)", "(setq a)"),
        ("(setf (foo a) 1)", "(foo a)"),
        ("(f a . b)", "(f a . b)"),
        ("(if a (define b 1))", "(define b 1)"),
        (",a", ","),
        ("`,@a", ",@a"),
        ("(define x)", "(define x)"),
    ] {
        let (error, marked) = rejection(&Fluid, text, Notation::Forms);
        assert_eq!((error.kind(), marked.as_str()), (ErrorKind::Syntax, fault), "{text}: {error}");
    }
}

#[test]
fn what_is_lacking_is_named() {
    let cases: [(&'static dyn Interpreter, &str, &str); 11] = [
        (&Equations, "(define x 1)", "`equations` has no top-level variables"),
        (&Equations, "((car fs) 1)", "`equations` has no computed operators"),
        (&Lexical, "(let ((x 1)) (setq x 2))", "`lexical` has no assignment"),
        (&Lexical, "(rplaca '(1) 2)", "`lexical` has no `rplaca`"),
        (&Lexical, "(let again () (again))", "`lexical` has no named let"),
        (&Setq, "(dynamic x)", "`setq` has no `(dynamic x)`"),
        (&Labels, "(dolist (x l) (return x))", "`labels` has no `return`"),
        (&McCarthy, "(car '(a 1))", "`mccarthy` has no numbers"),
        (&Equations, "(defmacro m (x) x)", "`equations` has no `defmacro`"),
        (&Lexical, "(call/cc (lambda (k) 1))", "`lexical` has no `call/cc`"),
        (&Fluid, "'#1=(a . #1#)", "funarg has no labels for cycles in source text"),
    ];
    for (interpreter, text, message) in cases {
        let (error, _) = rejection(interpreter, text, Notation::Forms);
        assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::Unsupported, message));
    }
}

#[test]
fn a_malformed_deck_names_the_card() {
    for (deck, card) in [
        ("* ID\n TEST\nCAR ((A B))\nCDR\nSTOP)))\n FIN", 4),
        ("* ID\n TEST\nCAR ((A B)\nCDR ((A))\nSTOP)))\n FIN", 3),
        (" TEST\nCAR ((A)))\nSTOP", 2),
        (" SET\n\nDEFINE ((\n(ONE (LAMBDA () 1))\nTWO ))", 5),
        ("CONS A B", 1),
    ] {
        let (error, _) = rejection(&Lisp15, deck, Notation::Deck);
        assert!(error.to_string().starts_with(&format!("card {card}: ")), "{deck}: {error}");
    }
}

fn deck_answers(deck: &str) -> Vec<String> {
    let mut sources = Sources::default();
    sources.add("deck", deck, Notation::Deck);
    common::run(&Lisp15, &sources).unwrap().into_iter().filter_map(|did| did.ending).collect()
}

#[test]
fn a_test_packet_forgets_its_definitions_and_a_set_packet_keeps_them() {
    let deck = "M948-1207 ANY TEXT (AT ALL\n SET\nDEFINE (((ONE (LAMBDA () 1))))\nSTOP)))\n\
                 TEST\nDEFINE (((ONE (LAMBDA () 11)) (TWO (LAMBDA () 2))))\nONE ()\nSTOP))) )))\n\
                 TEST AGAIN\nONE NIL\nTWO ()\nSTOP\n FIN\nTHIS (IS NEVER READ";
    assert_eq!(deck_answers(deck), ["(one)", "(one two)", "11", "1", "error unbound"]);
}

#[test]
fn fin_ends_a_deck_wherever_it_stands() {
    for before in ["", "#| a comment |# ", "#! a comment\n", "; a comment\n"] {
        assert_eq!(deck_answers(&format!("CAR ((A))\n{before}FIN\nCAR ((B))")), ["a"], "{before}");
    }
}

#[test]
fn cards_have_their_own_notation() {
    let numbered = format!("{:72}WANG0010", "CAR ((A.B))");
    let deck = format!(
        "{numbered}\nLIST (F *T* 1.5 (A.(B.NIL)))\n(LAMBDA () (LIST F *T*)) ()\nMEMBER (B (A B C))\nSET (X 1)\nCOND ((F 1) (T 2))"
    );
    assert_eq!(deck_answers(&deck), ["a", "(f t 1.5 (a b))", "(nil t)", "t", "1", "2"]);
}
