//! `funarg reduce`. The answers are worked from the definitions; `workbench/src/laws` has those on generated terms.

mod common;

use std::fs::{read_to_string, write};

use common::{folder_with, funarg, in_folder, piped, project};
use serde_json::{Value, json};

const OMEGA: &str = r"((\x. x x) (\x. x x))";

fn results(text: &str, flags: &[&str]) -> Vec<Value> {
    let report = piped(text, &[&["reduce", "--format", "json", "-"], flags].concat()).json();
    assert_eq!(report["rejected"], Value::Null, "{text}");
    report["results"].as_array().unwrap().clone()
}

/// Each result as `term / steps`, or as the kind of its error.
#[track_caller]
fn check(text: &str, flags: &[&str], expected: &[&str]) {
    let ending = |result: &Value| match result["error"]["kind"].as_str() {
        Some(kind) => kind.to_owned(),
        None => format!("{} / {}", result["term"].as_str().unwrap(), result["steps"]),
    };
    assert_eq!(Vec::from_iter(results(text, flags).iter().map(ending)), expected, "{text}");
}

#[test]
fn each_way_of_writing_an_abstraction_is_the_same() {
    for text in ["λx. λY. x", r"\x Y. x", r"\x Y -> x", "lambda x. lambda Y. x", "fn x => fn Y => x", r"\x\Y.x"] {
        check(text, &[], &[r"\x Y. x / 0"]);
    }
    check(r"f a \x. x b", &[], &[r"f a (\x. x b) / 0"]);
    check("(λxy.yx)ab", &["--letters"], &["b a / 2"]);
}

#[test]
fn a_term_ends_with_its_line_unless_it_must_go_on() {
    check("a -- one\nb # two\n  c\n(d\ne)\n\\x.\nx", &[], &["a / 0", "b c / 0", "d e / 0", r"\x. x / 0"]);
    check("let a = p;\nb = a a\nin b q\nr", &[], &["p p q / 2", "r / 0"]);
    assert_eq!(results("-- a comment\n\nx\r\ny", &[]).iter().map(|result| &result["line"]).collect::<Vec<_>>(), [3, 4]);
}

#[test]
fn an_abbreviation_costs_no_step_and_is_never_captured() {
    check("k = \\x y. x\nlet free = y\nk a b\n\\y. free\n\\k. k", &[], &["a / 2", r"\y'. y / 0", r"\k. k / 0"]);
    check("a = p\nb = a\na = q\nb a", &[], &["p q / 0"]);
}

#[test]
fn a_bound_name_changes_only_where_it_must() {
    for order in ["normal", "applicative", "need"] {
        let flags = ["--order", order];
        check(r"(\x y. x y) y", &flags, &[r"\y'. y y' / 1"]);
        check(r"(\x y. y) y", &flags, &[r"\y. y / 1"]);
        check(r"(\x y. x y y') y", &flags, &[r"\y''. y y'' y' / 1"]);
    }
}

#[test]
fn each_order_stops_where_it_should_and_counts_its_own_steps() {
    let text = r"(\x. \y. x (x ((\u. u) y))) ((\v. v) f)";
    let expected = [
        ("normal", r"\y. f (f y) / 4"),
        ("applicative", r"\y. f (f y) / 3"),
        ("name", r"\y. (\v. v) f ((\v. v) f ((\u. u) y)) / 1"),
        ("value", r"\y. f (f ((\u. u) y)) / 2"),
        ("head", r"\y. f ((\v. v) f ((\u. u) y)) / 2"),
        ("hybrid-normal", r"\y. f (f y) / 4"),
        ("hybrid-applicative", r"\y. f (f y) / 3"),
        ("need", r"\y. f (f y) / 3"),
    ];
    check(text, &["--all"], &expected.map(|(_, ending)| ending));
    assert_eq!(
        results(text, &["--all"]).iter().map(|result| &result["order"]).collect::<Vec<_>>(),
        expected.map(|(order, _)| order)
    );
}

#[test]
fn orders_part_at_the_first_term_in_which_they_choose_differently() {
    let text = format!(r"(\a. a) (\x. z) {OMEGA}");
    let report = funarg(&["reduce", "--order", "normal,value", "--format", "json", "-e", &text]).json();
    let parting = &report["partings"][0];
    assert_eq!((&parting["steps"], &parting["term"]), (&json!(1), &json!(format!(r"(\x. z) {OMEGA}"))));
    assert_eq!(parting["choices"][1], json!({"orders": ["value"], "redex": r"(\x. x x) (\x. x x)", "copies": 1}));
    assert_eq!(report["results"][1]["loop"], 1);
}

#[test]
fn constants_eta_and_numerals_work_as_the_manual_says() {
    check(
        "(\\n. if (= n 0) a (* n (- 2 n))) 5\n* 99999999999 99999999999",
        &["--constants"],
        &["-15 / 1", "9999999999800000000001 / 0"],
    );
    check("\\x. (\\y. f y) x\n\\x. x x", &["--eta"], &["f / 1", r"\x. x x / 0"]);
    check("2 g a", &[], &["g (g a) / 2"]);
    let names = results("times 2 3\niszero 0\nS K K\nminus 2 5", &["--prelude"]);
    assert_eq!(names.iter().map(|result| &result["names"][0]).collect::<Vec<_>>(), ["6", "K", "I", "0"]);
}

#[test]
fn substitution_without_renaming_names_what_it_captures() {
    let result = &results(r"(\x y. x) y z", &["--naive"])[0];
    assert_eq!(
        (&result["term"], &result["naive"]),
        (&json!("y"), &json!({"term": "z", "steps": 2, "captured": ["y"]}))
    );
    assert_eq!(results(r"(\x y. y) y", &["--naive"])[0]["naive"]["captured"], json!([]));
}

#[test]
fn a_type_is_inferred_or_the_application_that_has_none_is_shown() {
    let found =
        results("\\f x. f x\n\\x y z. x z (y z)\n\\f : int -> bool. \\x. f x\n\\n. + n 1", &["--types", "--constants"]);
    assert_eq!(
        found.iter().map(|result| &result["type"]).collect::<Vec<_>>(),
        ["(a -> b) -> a -> b", "(a -> b -> c) -> (a -> b) -> a -> c", "(int -> bool) -> int -> bool", "int -> int"]
    );
    for (text, column) in [(r"\f. f (\x. x x)", 12), (r"\x : int. x y", 11), (r"f (+ true)", 4)] {
        let error = &results(text, &["--types", "--constants"])[0]["error"];
        assert_eq!((&error["kind"], &error["column"]), (&json!("type"), &json!(column)), "{text}");
    }
}

#[test]
fn a_term_with_no_end_is_stopped_and_the_next_is_reduced() {
    let growing = r"(\x. x x x) (\x. x x x)";
    check(&format!("{OMEGA}\n{growing}\na"), &["--max-steps", "1000"], &["limit", "limit", "a / 0"]);
    check(r"(\x. x) ((\x. x) a)", &["--max-steps", "2"], &["a / 2"]);
    check(r"(\x. x) ((\x. x) a)", &["--max-steps", "1"], &["limit"]);
    for result in results(growing, &["--all", "--max-memory", "4M"])
        .iter()
        .chain(&results("9 9 9 f x", &["--all", "--max-memory", "4M"]))
    {
        assert!(
            result["error"]["kind"] == "limit" || ["name", "head"].contains(&result["order"].as_str().unwrap()),
            "{result}"
        );
    }
    assert_eq!(funarg(&["reduce", "-e", OMEGA]).status, 1);
}

#[test]
fn a_normal_form_a_million_deep_is_computed_printed_and_read_back() {
    let deep = results("times 1000 1000", &["--prelude"]).remove(0);
    assert_eq!(deep["names"], json!(["1000000"]));
    assert!(results(deep["term"].as_str().unwrap(), &["--order", "applicative"])[0]["term"] == deep["term"]);
}

#[test]
fn bad_input_gets_a_located_message() {
    let cases = [
        ("a\n(\\x. x", 2, 1, "never closed"),
        ("a b)", 1, 4, "closes nothing"),
        (r"\. x", 1, 2, "parameter"),
        (r"\x.", 1, 3, "a term must follow"),
        ("let a = b; c", 1, 1, "no `in`"),
        ("f $ x", 1, 3, "no part of a term"),
        (r"\2. 2", 1, 2, "cannot be bound"),
    ];
    for (text, line, column, said) in cases {
        let done = piped(text, &["reduce", "--format", "json", "-"]);
        let error = &done.json()["rejected"];
        assert_eq!((done.status, &error["line"], &error["column"]), (1, &json!(line), &json!(column)), "{text}");
        assert!(error["message"].as_str().unwrap().contains(said), "{error}");
    }
    assert!(funarg(&["reduce", "--order", "vaule", "-e", "x"]).stderr.contains("did you mean `value`"));
}

#[test]
fn letters_that_are_run_together_get_a_note() {
    assert!(funarg(&["reduce", "-e", "λxy.x"]).stderr.contains("--letters"));
    assert_eq!(funarg(&["reduce", "-e", r"\unused. x"]).stderr, "");
}

#[test]
fn a_handout_keeps_names_as_text() {
    let handout = |format: &str| funarg(&["reduce", "--format", format, "-e", r"(\x y. x a_b) y"]).stdout;
    assert!(handout("latex").contains(r"\to_\beta & \lambda {y'}.\;y\;\mathit{a\_b} &"), "{}", handout("latex"));
    assert!(handout("markdown").contains("| α | `[(λx y'. x a_b) y]` |"));
}

/// The verdict on one chain, with its message and its help.
fn judged(chain: &str) -> String {
    let text = format!("let id = \\x -> x\nlet omega = {OMEGA}\n{chain}");
    let done = piped(text, &["reduce", "--check", "--max-steps", "2000", "--format", "json", "-"]);
    let result = done.json()["results"].as_array().unwrap().last().unwrap().clone();
    assert_eq!(done.status, i32::from(result["verdict"] != "ok"));
    let parts = [&result["verdict"], &result["error"]["message"], &result["error"]["help"]];
    Vec::from_iter(parts.into_iter().filter_map(Value::as_str)).join(": ")
}

#[test]
fn each_relation_holds_where_it_should() {
    let chains = [
        r"eval a : \x -> x =a> \y -> y =d> \y -> y",
        r"eval a : id a =d> (\x -> x) a =b> a",
        r"eval a : \x -> f x =e> f",
        r"conf a : (\x -> b) (id a) =p> (\x -> b) a =n> b",
        r"conf a : f omega (id a) =*> f omega a",
        r"eval a : (\x -> b) omega =n*> b",
        r"eval a : id id =~> \z -> z",
        r"conf a : id (\x -> id x) =n:w> \x -> id x",
        r"conf a : id (f (id x)) =n:h> f (id x)",
    ];
    assert_eq!(chains.map(judged), ["ok"; 9]);
}

#[test]
fn a_wrong_step_is_told_what_is_wrong_and_what_would_be_right() {
    let cases = [
        (r"eval a : (\x y -> x) y =b> \y -> y", "invalid: the free variable `y` is captured", r"=b> \y' -> y"),
        (r"eval a : (\x y -> x) p q =b> p", "invalid: this is two β steps in one", r"=b> (\y -> p) q"),
        (
            r"conf a : (\x -> b) (id a) =n> (\x -> b) a",
            "invalid: this redex, `id a`, is the one that applicative",
            "=n> b",
        ),
        (r"eval a : (\x y -> x) y =b> \z -> y", "invalid: the result is right, but bound variables are renamed", "=a>"),
        (r"eval a : id p =b> p", "invalid: the result is right, but a definition", r"=d> (\x -> x) p"),
        (r"eval a : \x -> x x =e> x", "invalid: no η step", ""),
        (r"eval a : id p =*> q", "invalid: the two terms have different normal forms", "the normal form is: p"),
        (r"eval a : (\x -> b) omega =p*> b", "invalid: the term does reduce to this, but not by applicative", ""),
        (
            r"conf a : id (\x -> id x) =n:s> \x -> id x",
            "invalid: the step is right, but this term is not in normal",
            "",
        ),
        (r"eval a : id p", "partial", "=b> p"),
        (r"eval a : (\x -> x x x) (\x -> x x x) =~> p", "undecided", "2000 steps"),
        ("eval a : p\neval a : q", "duplicate", ""),
        (r"let id = \y -> y", "duplicate", ""),
        ("let k = free", "unbound", "`free`"),
    ];
    for (chain, start, advice) in cases {
        let verdict = judged(chain);
        assert!(verdict.starts_with(start) && verdict.contains(advice), "{chain}\n{verdict}");
    }
}

#[test]
fn the_examples_give_the_answers_in_their_comments() {
    let done = in_folder(&project("corpus/13-lambda-calculus"), &["test"]);
    assert!(done.stdout.contains("6 passed, 0 failed"), "{done:?}");
}

#[test]
fn a_test_minds_a_term_or_a_verdict_but_not_a_bound_name() {
    let folder = folder_with(&[
        ("a.lam", "-- flags: --order name,normal\n(\\x y. x) z"),
        ("b.lc", "eval b : (\\x -> x) p =b> p"),
    ]);
    let test = |flags: &[&str]| in_folder(folder.path(), &[&["test"], flags].concat());
    assert_eq!((test(&[]).status, test(&["--update"]).status), (1, 0));
    assert!(read_to_string(folder.path().join("a.lam.snap")).unwrap().contains(r"value \a. z"));
    write(folder.path().join("a.lam"), "-- flags: --order name,normal\n(\\x w. x) z").unwrap();
    assert_eq!(test(&[]).status, 0);
    write(folder.path().join("a.lam"), "-- flags: --order name,normal\n(\\x w. w) z").unwrap();
    write(folder.path().join("b.lc"), "eval b : (\\x -> x) p =b> q").unwrap();
    assert!(test(&[]).stdout.contains("0 passed, 2 failed"));
    assert!(test(&["--update"]).stdout.contains("FAILED b.lc"));
}
