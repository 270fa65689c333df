//! FP. The answers are worked from what each function is defined to do.

mod common;

use common::{answers, funarg, in_folder, piped, project};
use serde_json::json;

const BOTTOM: &str = "error type";

fn under(interpreter: &str, program: &str) -> String {
    answers(interpreter, &["--dialect", "fp", "--max-steps", "100000"], program).join("; ")
}

/// Each line is an application, `=>`, and what it gives, whether sequences are strict or lazy.
#[track_caller]
fn check(table: &str) {
    let (applications, expected): (Vec<_>, Vec<_>) =
        table.trim().lines().map(|line| line.rsplit_once(" => ").unwrap()).unzip();
    for interpreter in ["fluid", "dynamic", "lazy"] {
        let given = answers(interpreter, &["--dialect", "fp"], &applications.join("\n"));
        assert_eq!(given.len(), expected.len());
        for ((application, expected), given) in applications.iter().zip(&expected).zip(given) {
            assert_eq!(given, expected.replace('⊥', BOTTOM), "{application} under {interpreter}");
        }
    }
}

#[test]
fn the_primitives_of_backus() {
    check(
        "
2 : <A, B, C> => B
4 : <A, B, C> => ⊥
1 : A => ⊥
2r : <A, B, C, D> => C
tl : <A> => <>
tl : φ => ⊥
tlr : <A, B, C> => <A B>
id : <1, <2, 3>> => <1 <2 3>>
[atom, null] : φ => <T T>
[atom, null] : <φ> => <F F>
αeq : <<A, A>, <<1, 2>, <1, 2>>, <A, a>> => <T T F>
eq : <A, A, A> => ⊥
[reverse, length, rotl, rotr] : <1, 2, 3> => <<3 2 1> 3 <2 3 1> <3 1 2>>
distl : <A, <1, 2>> => <<A 1> <A 2>>
distr : <<1, 2>, A> => <<1 A> <2 A>>
distl : <A, φ> => <>
[+, -, ×, ÷] : <7, 2> => <9 5 14 3.5>
÷ : <1, 0> => ⊥
+ : <1, A> => ⊥
trans : <<1, 2, 3>, <4, 5, 6>> => <<1 4> <2 5> <3 6>>
trans : <φ, φ> => <>
Trans : <<1, 2>> => <<1> <2>>
trans : <<1, 2>, <3>> => ⊥
[and, or, not ∘ 1] : <T, F> => <F T F>
and : <F, 1> => ⊥
[apndl, apndr] : <<1>, <2>> => <<<1> 2> <1 <2>>>
apndl : <1, 2> => ⊥",
    );
}

#[test]
fn the_additions_of_berkeley() {
    check(
        "
[*, /, mod] : <7 2> => <14 3 1>
[=, ~=, <, >, <=, >=] : <1 2> => <F T T F T F>
[first, last] : <a b c> => <a c>
pick : <2 <a b c>> => b
concat : <<1 2> <> <3>> => <1 2 3>
pair : <1 2 3 4 5> => <<1 2> <3 4> <5>>
split : <1 2 3 4> => <<1 2> <3 4>>
&iota : <0 3> => <<> <1 2 3>>
!* @ iota : 25 => 15511210043330985984000000
id : ? => ⊥",
    );
}

#[test]
fn the_functional_forms_in_both_notations() {
    check(
        "
tl ∘ reverse : <1, 2, 3> => <2 1>
tl @ reverse : <1 2 3> => <2 1>
(null → %EMPTY ; length) : <5> => 1
(atom -> %0 ; null @ tl -> %1 ; %2) : <5 6> => 2
(id -> %0 ; %1) : 5 => ⊥
/- : <10, 4, 1> => 7
!- : <8 4 2 1> => 5
|- : <8 4 2 1> => 3
[/+, /×] : φ => <0 1>
/apndl : φ => ⊥
αlength : <<1>, φ> => <1 0>
αid : 1 => ⊥
(bu - 10) : 3 => 7
(while (> @ [id, %1]) / @ [id, %2]) : 100 => 1
length : tl : <1, 2, 3> => 2",
    );
}

#[test]
fn a_definition_may_call_itself_or_a_later_one_or_hide_a_primitive() {
    let program =
        "Def even ≡ null → %T ; odd ∘ tl\n{odd (null -> %F ; even @ tl)}\neven : <a b c>\n{length %9}\nlength : <>";
    for interpreter in ["equations", "dynamic", "lexical", "lazy"] {
        assert_eq!(under(interpreter, program), "F; 9");
    }
    assert_eq!(under("fluid", "car : <1>\nid : 1"), "error unbound; 1");
    assert_eq!(under("fluid", "Def ! ≡ eq ∘ [id, %0] → %1; × ∘ [id, ! ∘ - ∘ [id, %1]]\n!+ ∘ α! : <3, 4>"), "30");
}

#[test]
fn only_strict_sequences_preserve_bottom() {
    let program = "{from apndl @ [id, from @ + @ [id, %1]]}\nlength : <1 ? 3>\n%1 : ?\n1 @ [id, tl] : 5\n3 @ from : 1";
    assert_eq!(under("lexical", program), [BOTTOM, BOTTOM, BOTTOM, "error limit"].join("; "));
    assert_eq!(under("lazy", program), "3; 1; 5; 3");
    let unneeded = [
        "1 @ apndl : <a ?>",
        "1 @ apndr : <<a ?> ?>",
        "1 @ 1 @ &tl : <<1 a> 2>",
        "!1 : <a ? ?>",
        "|1 : <a ? ? ?>",
        "1 @ 1 @ distl : <a <? ?>>",
        "1 @ 1 @ distr : <<a ?> ?>",
        "1 @ 1 @ trans : <<a ?> <? ?>>",
        "1 @ reverse : <? a>",
        "1 @ rotl : <? a>",
        "1 @ rotr : <? a>",
        "1 @ tlr : <a ? ?>",
        "1 @ concat : <<a> ?>",
        "1 @ 1 @ pair : <a ? ?>",
        "1 @ 1 @ split : <a ?>",
        "last : <? a>",
        "pick : <2 <? a>>",
        "(bu 2 ?) : a",
    ];
    for application in unneeded {
        assert_eq!([under("lexical", application), under("lazy", application)], [BOTTOM, "a"], "{application}");
    }
}

#[test]
fn bottom_names_the_function_that_first_gave_it() {
    let run = piped("{f length @ tl @ 2}\nf : <1 2>", &["run", "--dialect", "fp", "--format", "json", "-"]).json();
    let error = &run["results"][1]["error"];
    assert_eq!(
        (&error["message"], &error["line"], &error["column"]),
        (&json!("⊥: `tl` is undefined on 2"), &json!(1), &json!(13))
    );
}

#[test]
fn bad_input_gets_a_located_message() {
    let deep = format!("{}id{} : 1", "[".repeat(100_000), "]".repeat(100_000));
    let cases = [
        ("id : 1\n{f id", 2, "never closed"),
        ("id : <1 2", 1, "never closed"),
        ("(atom -> id) : 1", 1, "`;`"),
        ("Def f id", 1, "`≡`"),
        ("tl @ : <1>", 1, "a function must stand here"),
        ("\n+ ∘ [id, 1\u{304}] : 1", 2, "overbar"),
        (")load prelude", 1, "no system command"),
        (&deep, 1, "nested more than"),
    ];
    for (program, line, said) in cases {
        let error = &piped(program, &["run", "--dialect", "fp", "--format", "json", "-"]).json()["rejected"];
        assert!(error["line"] == line && error["message"].as_str().unwrap().contains(said), "{said}: {error}");
    }
}

#[test]
fn the_examples_give_the_answers_in_their_comments() {
    let done = in_folder(&project("corpus/14-fp"), &["test"]);
    assert!(done.stdout.contains("3 passed, 0 failed"), "{done:?}");
}

#[test]
fn a_difference_is_explained_and_calls_are_shown_as_applications() {
    let cause = &funarg(&["explain", "-i", "lexical,lazy", "--format", "json", "selection-law"]).json()["cause"];
    assert_eq!((&cause["isolated"], &cause["line"]), (&json!(true), &json!(7)));
    assert!(funarg(&["trace", "--calls", "inner-product"]).stdout.contains("total : <14 3 20> => 37"));
}
