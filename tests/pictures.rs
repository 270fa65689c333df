//! Still pictures of a step, and the tree of calls.

mod common;

use common::funarg;
use quick_xml::events::Event;

/// The words in a picture, in order. It must be well formed.
fn words(arguments: &[&str]) -> Vec<String> {
    let done = funarg(&[arguments, &["--format", "svg"]].concat());
    assert_eq!(done.status, 0, "{done:?}");
    let (mut reader, mut words) = (quick_xml::Reader::from_str(&done.stdout), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(element) if element.name().as_ref() == "text" => {
                let raw = reader.read_text(element.name()).unwrap();
                words.push(quick_xml::escape::unescape(&raw).unwrap().trim().to_owned());
            }
            Event::Eof => return words,
            _ => {}
        }
    }
}

fn count(words: &[String], wanted: &str) -> usize {
    words.iter().filter(|word| *word == wanted).count()
}

#[test]
fn the_parting_is_drawn_for_both_sides() {
    let words = words(&["explain", "-i", "lexical,dynamic", "scale"]);
    for (wanted, times) in [
        ("look up l: 2, in frame 1 (scale)", 1),
        ("look up l: (1 2 3), in frame 2 (mapcar)", 1),
        ("f = λ (x) (* x l)", 2),
        ("line 7, keeps frame 1", 1),
        ("(* 1 •)", 2),
    ] {
        assert_eq!(count(&words, wanted), times, "{wanted} in {words:?}");
    }
}

#[test]
fn each_structure_is_drawn_once_however_it_is_reached() {
    let program = "(define tail (list 'shared)) (define a (cons 'first tail)) (define b (vector tail a))
        (define twin (list 'shared)) (define ring (list 'round)) (rplacd ring ring) 0";
    let words = words(&["trace", "-e", program]);
    assert_eq!(["shared", "first", "round"].map(|part| count(&words, part)), [2, 1, 1]);
}

#[test]
fn a_step_is_chosen_by_its_number() {
    let program = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (+ 1 (fact 2))";
    let steps = Vec::from_iter((1..=20).map(|step| words(&["trace", "-e", program, "--step", &step.to_string()])));
    let deepest = steps.iter().find(|words| words[1].ends_with("bind n = 0")).unwrap();
    assert_eq!(Vec::from_iter(deepest.iter().filter(|word| word.contains('•'))), ["(* 1 •)", "(* 2 •)", "(+ 1 •)"]);
    for step in ["0", "1000"] {
        let done = funarg(&["trace", "-e", program, "--format", "tikz", "--step", step]);
        assert!(done.status == 2 && done.stderr.contains("the steps go from 1 to"), "{done:?}");
    }
    assert_eq!(funarg(&["explain", "scale", "--step", "3"]).status, 2);
}

#[test]
fn a_programs_text_stays_text() {
    let program = r#"(define x "</text>&\\input{a}%$^^M") x"#;
    assert_eq!(count(&words(&["trace", "-e", program]), r#"x = "</text>&\\input{a}%$^^M""#), 1);
    let tikz = funarg(&["trace", "-e", program, "--format", "tikz"]).stdout;
    let nodes = String::from_iter(tikz.lines().filter(|line| line.starts_with("\\node")));
    assert!(nodes.contains("{\\char92}input{\\char123}a") && !nodes.contains(['%', '$', '^', '&']), "{tikz}");
}

fn tree(arguments: &[&str]) -> Vec<String> {
    funarg(&[&["trace", "--calls"], arguments].concat()).stdout.lines().map(|line| line.trim().to_owned()).collect()
}

#[test]
fn calls_are_a_tree_with_their_sites() {
    let program = "(define (double x) (* 2 x))\n(define (both l) (list (mapcar double l) (last-of l)))\n\
        (define (last-of l) (if (cdr l) (last-of (cdr l)) (car l)))\n(both '(1 2))";
    let expected = [
        "4:1    (both (1 2))",
        "2:24   | (double 1) => 2",
        "2:24   | (double 2) => 4",
        "2:42   | (last-of (1 2))",
        "3:33   | tail call (last-of (2)) => 2",
        "(both (1 2)) => ((2 4) 2)",
        "-e:4  (both '(1 2)) => ((2 4) 2)",
    ];
    assert_eq!(tree(&["-e", program]), expected);
    assert_eq!(tree(&["-e", program, "--depth", "1"])[0], "4:1    (both (1 2)) => ((2 4) 2)  (4 calls not shown)");
    assert_eq!(
        tree(&["-e", program, "--procedure", "double"])[..2],
        ["2:24   (double 1) => 2", "2:24   (double 2) => 4"]
    );
    let first: serde_json::Value = serde_json::from_str(&tree(&["-e", program, "--format", "json"])[3]).unwrap();
    assert_eq!((&first["name"], &first["arguments"][0], &first["line"]), (&"both".into(), &"(1 2)".into(), &4.into()));
}

#[test]
fn a_call_that_is_left_does_not_seem_to_return() {
    let lines = tree(&["-e", "(define (f) (throw 'out 1)) (define (g) 2) (list (catch 'out (list (f))) (g))"]);
    assert_eq!(lines[..3], ["1:68   (f)", "1:13   | escape to the catch for out, with 1", "1:74   (g) => 2"]);
}

#[test]
fn depth_hides_what_is_deeper() {
    let done = funarg(&["trace", "--depth", "1", "-e", "(define (g y) y) (define (f x) (list (g x))) (f 1)"]);
    assert!(done.stdout.contains("bind x = 1") && !done.stdout.contains("bind y"), "{done:?}");
}
