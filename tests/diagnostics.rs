//! How errors look.

mod common;

fn complaint(interpreter: &str, program: &str) -> String {
    common::piped(program, &["run", "-i", interpreter, "-"]).stderr
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    insta::assert_snapshot!(complaint(
        "lexical",
        "(define (area width height)\n  (* widht height))\n(area 2 3)\n(lenght '(1))"
    ));
}

#[test]
fn a_long_chain_of_calls_is_shortened() {
    let program = "(define (ping n) (if (= n 0) (dive 50) (+ 1 (pong n))))\n(define (pong n) (+ 1 (ping (- n 1))))\n\
                   (define (dive n) (if (= n 0) (car n) (+ 1 (dive (- n 1)))))\n(list (ping 1000))";
    insta::assert_snapshot!(complaint("lexical", program));
}

#[test]
fn an_unclosed_list_shows_where_it_opened_and_where_it_should_have_closed() {
    insta::assert_snapshot!(complaint("fluid", "(define (f x)\n  (+ x 1)\n\n(f 2)\n"));
}

#[test]
fn a_missing_form_names_the_interpreter_that_adds_it() {
    insta::assert_snapshot!(complaint("lexical", "(let ((n 0)) (setq n 1))"));
}

#[test]
fn a_wrong_count_shows_the_procedure_too() {
    insta::assert_snapshot!(complaint("lexical", "(define (f a &optional b) a)\n(mapcar f '(1) '(2) '(3))\n(f)"));
}

#[test]
fn a_name_that_is_out_of_sight_says_so() {
    insta::assert_snapshot!(complaint("equations", "(define (f) secret)\n(define (g secret) (f))\n(g 1)\n(g car)"));
}

#[test]
fn carets_line_up_under_tabs_and_wide_characters() {
    insta::assert_snapshot!(complaint("fluid", "\t(list '漢字\t(car 5))"));
}
