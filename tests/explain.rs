//! `explain` and `trace`.

mod common;

use common::{funarg, piped};
use serde_json::Value;

fn cause(pair: &str, program: &str) -> Value {
    piped(program, &["explain", "-i", pair, "--max-steps", "100000", "--format", "json", "-"]).json()["cause"].take()
}

/// The kind, the name, the line, and the line of each side's binding.
fn gist(pair: &str, program: &str) -> String {
    let cause = cause(pair, program);
    assert_eq!(cause["isolated"], true, "{cause}");
    let parts = [
        &cause["kind"],
        &cause["name"],
        &cause["line"],
        &cause["sides"][0]["binding_line"],
        &cause["sides"][1]["binding_line"],
    ];
    parts.map(|part| part.to_string().replace('"', "")).join(" ")
}

const PEEK: &str = "(define x 1)\n(define (peek) x)\n";

#[test]
fn the_funarg_problem_is_told_on_the_source() {
    insta::assert_snapshot!(funarg(&["explain", "scale"]).stdout);
}

#[test]
fn each_kind_of_cause_is_put_into_words() {
    let views = [
        ("setq,reference", "swap"),
        ("setq,lazy", "late-reading"),
        ("lazy,name", "evaluated-once"),
        ("setq,copying", "bound-twice"),
        ("lexical,setq", "counter"),
    ];
    insta::assert_snapshot!(views.map(|(pair, example)| funarg(&["explain", "-i", pair, example]).stdout).join("\n\n"));
}

#[test]
fn a_lookup_names_each_sides_binding_in_the_order_asked_for() {
    let program = format!("{PEEK}(let ((x 2))\n (peek))");
    assert_eq!(
        [gist("lexical,dynamic", &program), gist("dynamic,lazy", &program), gist("lazy,dynamic", &program)],
        ["lookup x 2 1 3", "lookup x 2 3 1", "lookup x 2 1 3"]
    );
    assert_eq!(gist("lexical,dynamic", "(define (peek) y)\n(let ((y 2)) (peek))"), "lookup y 1 null 2");
    assert_eq!(gist("lexical,dynamic", "(define (f) (car '(1)))\n(let ((car cdr)) (f))"), "lookup car 1 null 2");
    assert_eq!(gist("labels,frozen", "(define (f) 1)\n(define (g) (f))\n(define (f) 2)\n(g)"), "lookup f 2 3 1");
}

#[test]
fn a_difference_that_does_not_matter_is_not_the_cause() {
    let real = "(define y 1)\n(define (look) y)\n";
    for decoy in [
        "(list (let ((x 1)) (peek)) (let ((y 2)) (look)))",
        "(list (let ((x 2)) (> (peek) 0)) (let ((y 2)) (look)))",
        "(let ((x 2) (y 2)) (peek) (look))",
        "(let ((x 2) (y 2)) (let ((unused (peek))) (look)))",
        "(define unused (let ((x 2)) (peek))) (let ((y 2)) (look))",
    ] {
        assert_eq!(gist("lexical,dynamic", &format!("{PEEK}{real}{decoy}")), "lookup y 4 3 5", "{decoy}");
    }
}

#[test]
fn under_lazy_a_mere_change_of_order_is_not_the_cause() {
    let program =
        format!("{PEEK}(define (flip a b) (- b a))\n(list (flip (+ 1 2) (+ 3 4)) (let ((x (+ 1 1))) (peek)))");
    assert_eq!(gist("lazy,dynamic", &program), "lookup x 2 1 4");
}

#[test]
fn the_cause_may_lie_in_an_earlier_form() {
    assert_eq!(
        gist("lexical,dynamic", &format!("{PEEK}(define kept (let ((x 2)) (peek)))\n'same\n(+ kept 1)")),
        "lookup x 2 1 3"
    );
    assert_eq!(
        gist("setq,dynamic", "(define x 1)\n(define (poke) (setq x 5))\n(let ((x 2)) (poke))\nx"),
        "assignment x 2 1 3"
    );
    assert_eq!(
        gist(
            "setq,dynamic",
            &format!("{PEEK}(define flag nil)\n(let ((x 2)) (when (= (peek) 2) (setq flag t)) 0)\nflag")
        ),
        "lookup x 2 1 4"
    );
}

#[test]
fn an_operand_is_evaluated_never_later_or_again() {
    let texts = |pair: &str, program: &str| {
        let cause = cause(pair, program);
        assert_eq!([&cause["kind"], &cause["line"]], [&Value::from("evaluation"), &Value::from(2)], "{cause}");
        cause["sides"][1]["text"].as_str().unwrap().to_owned()
    };
    assert!(texts("setq,lazy", "(define (f a) 0)\n(f (car 1))").contains("never"));
    assert!(texts("setq,lazy", "(define (f a) 0) (define (spin) (spin))\n(f (spin))").contains("never"));
    assert!(texts("setq,lazy", "(define n 0) (define (f a) 0)\n(f (setq n 1))\nn").contains("never"));
    assert!(texts("setq,lazy", "(define (f a) (print 0) (+ a 0))\n(f (print 1))").contains("only when `a` is needed"));
    assert!(texts("setq,lazy", "(define l (list 1))\n(let ((a (car l)))\n(rplaca l 2) a)").contains("only when"));
    assert!(texts("lazy,name", "(define (f a) (eq a a))\n(f (list 1))").contains("again"));
}

#[test]
fn sharing_is_told_from_the_copy_and_then_the_alteration() {
    let places = |pair: &str, program: &str| {
        let cause = cause(pair, program);
        ["kind", "name", "line", "alteration_line"].map(|key| cause[key].to_string().replace('"', "")).join(" ")
    };
    assert_eq!(
        places("setq,hashcons", "(let ((a (list 1))\n(b (list 1)))\n(rplaca a 2)\n(car b))"),
        "sharing null 2 3"
    );
    assert_eq!(places("setq,copying", "(define z (list 1))\n(let ((p z))\n(rplaca p 2) 0)\nz"), "sharing p 2 3");
    assert_eq!(places("setq,copying", "(define z (list 1))\n(let ((p z))\n(eq p z))"), "sharing p 2 null");
}

/// Each case starts with `;;; A,B KINDS NAME LINES [DIALECT]`, as the head of the file says.
#[test]
fn each_written_case_has_its_labelled_cause() {
    for case in include_str!("causes.txt").split("\n;;; ").skip(1) {
        let (heading, program) = case.split_once('\n').unwrap();
        let words: Vec<&str> = heading.split(' ').collect();
        let dialect = words.get(4).unwrap_or(&"memo");
        let cause = piped(program, &["explain", "-i", words[0], "--dialect", dialect, "--format", "json", "-"]).json()
            ["cause"]
            .take();
        for (key, allowed) in ["kind", "name", "line"].into_iter().zip(&words[1..]) {
            let found = cause[key].to_string().replace('"', "");
            assert!(
                cause["isolated"] == true && allowed.split('|').any(|one| one == "-" || one == found),
                "{case}{cause}"
            );
        }
    }
}

#[test]
fn the_activation_is_named_where_there_are_several() {
    let walk = "(define (walk n) (if (= n 0) 0 (+ (if (= n 3) (let ((x 2)) (peek)) (* 0 (peek))) (walk (- n 1)))))";
    let cause_in = |last: &str| cause("setq,dynamic", &format!("{PEEK}{walk}\n{last}"));
    assert_eq!(cause_in("(walk 5)")["activation"], serde_json::json!({"procedure": "peek", "call": 3}));
    assert!(cause_in("(walk 5)")["summary"].as_str().unwrap().ends_with("That is in the third call of `peek`."));
    assert_eq!(cause_in("(let ((x 2)) (peek))")["activation"], Value::Null);
    let looping = cause(
        "setq,lazy",
        "(define n 0) (define (drop v) 0) (do ((i 0 (+ i 1))) ((= i 4) n) (if (= i 1) (drop (incf n))))",
    );
    assert!(looping["summary"].as_str().unwrap().ends_with("the second turn of the loop on line 1."), "{looping}");
}

#[test]
fn a_cause_is_checked_by_changing_only_that() {
    let checked = |last: &str| {
        cause("lexical,dynamic", &format!("{PEEK}(define y 1) (define (look) y)\n{last}"))["confirmation"].take()
    };
    assert_eq!(checked("(let ((x 2)) (peek))"), "Checked: if only `x` on line 2 gives 1, dynamic agrees with lexical.");
    assert!(checked("(let ((x 2) (y 5)) (+ (peek) (look)))").as_str().unwrap().contains("changes, though not to"));
}

#[test]
fn a_cause_is_found_wherever_it_lies_in_a_long_run() {
    let sum = |term: &str| format!("(define (sum n total) (if (= n 0) total (sum (- n 1) (+ total {term}))))");
    let decoy = "(define y 1) (define (look) y) (define unused (let ((y 2)) (look)))";
    for (definition, last) in [
        (sum("1"), "(sum 60000 0) (let ((x 2)) (peek))"),
        (sum("1"), "(sum 60000 (let ((x 2)) (peek)))"),
        (sum("(peek)"), "(list (sum 40000 0) (let ((x 2)) (peek)))"),
        (sum("(peek)"), "(let ((x 2)) (sum 40000 0))"),
        (sum("(if (= n 9000) (let ((x 2)) (peek)) (peek))"), "(sum 40000 0)"),
        (sum("(let ((x (+ 1 (quotient 9000 n)))) (peek))"), "(sum 40000 0)"),
        (String::new(), "(let ((x 2) (total 0)) (dotimes (i 60000) (incf total i)) (+ total (peek)))"),
    ] {
        let cause = cause("setq,dynamic", &format!("{PEEK}{decoy}\n{definition}\n{last}"));
        assert!(
            cause["name"] == "x" && cause["line"] == 2 && cause["confirmation"].is_string(),
            "{definition} {last}: {cause}"
        );
    }
}

#[test]
fn something_lacking_is_unsupported() {
    assert_eq!(gist("lexical,setq", "1\n(setq x 1)"), "unsupported setq 2 null null");
    assert_eq!(gist("dynamic,lazy", "1\n('(lambda () 1))"), "unsupported null 2 null null");
}

#[test]
fn renaming_is_advised_only_where_it_works() {
    assert_eq!(
        cause("lexical,dynamic", &format!("{PEEK}(let ((x 2)) (peek))"))["advice"],
        "Renaming the `x` that is bound on line 3 makes the two agree."
    );
    assert_eq!(
        cause("lexical,dynamic", "(define (adder n) (lambda (x) (+ x n)))\n(let ((n 5)) ((adder 1) 2))")["advice"],
        Value::Null
    );
}

#[test]
fn a_cause_that_cannot_be_isolated_says_so() {
    let program = "(define (walk l n) (if (= n 0) 'done (walk l (- n 1)))) (walk '(1 2 3 4 5 6 7 8 9) 50000)";
    assert_eq!(cause("setq,copying", program)["isolated"], false);
    assert!(
        funarg(&["explain", "-i", "setq,copying", "--max-steps", "100000", "-e", program])
            .stdout
            .contains("No one cause could be isolated")
    );
}

#[test]
fn in_the_corpus_each_disagreement_has_a_cause_and_no_agreement_has() {
    let (mut disagreements, mut isolated) = (0, 0);
    for example in common::programs() {
        let runs =
            funarg(&["compare", "--all", "--max-steps", "20000", "--format", "json", &example]).json()["runs"].take();
        let accepted: Vec<&Value> = runs.as_array().unwrap().iter().filter(|run| run["rejected"].is_null()).collect();
        let behaviour = |run: &Value| {
            (
                common::endings(run),
                run["results"].as_array().unwrap().iter().map(|result| result["output"].clone()).collect::<Vec<_>>(),
            )
        };
        for pair in accepted.windows(2) {
            let names =
                format!("{},{}", pair[0]["interpreter"].as_str().unwrap(), pair[1]["interpreter"].as_str().unwrap());
            let report =
                funarg(&["explain", "-i", &names, "--max-steps", "20000", "--format", "json", &example]).json();
            let agree = behaviour(pair[0]) == behaviour(pair[1]);
            assert_eq!(
                (&report["agree"], report["cause"].is_null()),
                (&Value::from(agree), agree),
                "{example} under {names}"
            );
            disagreements += usize::from(!agree);
            isolated += usize::from(report["cause"]["isolated"] == true);
        }
    }
    println!("{isolated} of {disagreements} causes are isolated");
    assert!(isolated * 100 >= disagreements * 95);
}

#[test]
fn a_trace_shows_calls_bindings_lookups_assignments_and_forcings() {
    insta::assert_snapshot!(funarg(&["trace", "-i", "lazy", "late-reading"]).stdout);
}

fn events(arguments: &[&str]) -> Vec<Value> {
    funarg(&[&["trace", "--format", "json"], arguments].concat())
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_trace_can_keep_to_a_variable_or_a_procedure() {
    let of_l = events(&["-i", "dynamic", "--variable", "L", "scale"]);
    assert!(of_l.iter().all(|event| event["name"] == "l" || event["event"] == "result"));
    assert!(
        of_l.iter()
            .any(|event| event["event"] == "lookup" && event["line"] == 7 && event["binding"]["title"] == "mapcar")
    );
    let calls = events(&["--procedure", "mapcar", "scale"]).into_iter().filter(|event| event["event"] == "call");
    assert_eq!(calls.map(|call| call["name"].clone()).collect::<Vec<_>>(), ["mapcar"; 8]);
}

#[test]
fn tracing_changes_no_run() {
    for example in common::programs() {
        for interpreter in ["dynamic", "fluid", "lazy", "name", "mixed", "capture-copy", "maryland"] {
            let arguments = ["-i", interpreter, "--max-steps", "1500", &example];
            let plain = funarg(&[&["run", "--format", "json"], &arguments[..]].concat()).json();
            let traced = events(&arguments);
            let results: Vec<&Value> = traced.iter().filter(|event| event["event"] == "result").collect();
            assert_eq!(
                common::endings(&serde_json::json!({"results": results})),
                common::endings(&plain),
                "{example} under {interpreter}"
            );
            let output =
                |events: &[Value]| events.iter().filter_map(|event| event["output"].as_str()).collect::<String>();
            assert_eq!(output(&traced), output(plain["results"].as_array().unwrap()));
        }
    }
}

#[test]
fn a_page_needs_no_other_file_and_never_replaces_its_program() {
    let folder = common::folder_with(&[("p.lisp", "(print \"</script>\")")]);
    assert_eq!(common::in_folder(folder.path(), &["trace", "--html", "p.html", "p.lisp"]).status, 0);
    let page = std::fs::read_to_string(folder.path().join("p.html")).unwrap();
    assert_eq!((page.matches("</script>").count(), page.contains(" src="), page.contains(" href=")), (2, false, false));
    assert_eq!(common::in_folder(folder.path(), &["trace", "--html", "./p.lisp", "p.lisp"]).status, 2);
}

#[test]
fn a_side_that_never_ends_is_explained_too() {
    let program = "(list (call/cc (lambda (k) (list 1 (k 2)))) 3)";
    let found =
        funarg(&["explain", "-i", "setq,lazy", "--max-steps", "200000", "--format", "json", "-e", program]).json();
    assert_eq!((&found["cause"]["kind"], &found["cause"]["column"]), (&"evaluation".into(), &36.into()));
}

#[test]
fn a_cause_is_found_after_much_that_is_repeated_by_eval_or_by_a_continuation() {
    for repeated in [
        "(dotimes (i 150000) (eval '(+ 1 2)))",
        "(list (call/cc (lambda (r) (setq k r)))) (setq c (+ c 1)) (if (< c 50000) (k 1))",
    ] {
        let program = format!(
            "(define k nil) (define c 0) (define w 1) (define (peek) w) (define (run w) {repeated} (peek)) (run 2)"
        );
        let found = funarg(&["explain", "-i", "setq,dynamic", "--format", "json", "-e", &program]).json();
        assert_eq!(found["cause"]["name"], "w", "{repeated}");
    }
}

#[test]
fn of_several_copies_that_add_up_the_first_is_the_cause() {
    let program =
        "(define (bump c) (rplaca c (+ (car c) 1))) (define n (list 0)) (progn (bump n) (bump n) (bump n) (car n))";
    let found = funarg(&["explain", "-i", "setq,copying", "--format", "json", "-e", program]).json();
    assert_eq!(found["cause"]["activation"], serde_json::json!({"procedure": "bump", "call": 1}));
}

#[test]
fn the_side_that_shares_a_tail_is_known_by_what_it_does_and_not_by_its_name() {
    let folder = common::folder_with(&[("mine.lisp", "(inherits 'hashcons)")]);
    let program = "(define a (list 'x 'tail)) (define b (list 'y 'tail)) (progn (rplaca (cdr a) 0) b)";
    for (pair, sharer) in [("setq,./mine.lisp", 1), ("./mine.lisp,setq", 0), ("setq,hashcons", 1), ("hashcons,setq", 0)]
    {
        let found =
            common::in_folder(folder.path(), &["explain", "-i", pair, "--format", "json", "-e", program]).json();
        assert!(found["cause"]["sides"][sharer]["text"].as_str().unwrap().starts_with("uses a pair"), "{pair}");
    }
}
