//! Textbook pseudocode, under every scope and way of passing.

mod common;

use std::fs::{read_dir, read_to_string};

use common::{Done, answers, folder_with, funarg, in_folder, piped, project};

fn on(program: &str, arguments: &[&str]) -> Done {
    piped(program, &[arguments, &["--dialect", "pseudocode", "-"]].concat())
}

/// The integers that a program prints, or else the kind of its error.
fn numbers(interpreter: &str, program: &str) -> String {
    let run = on(program, &["run", "-i", interpreter, "--max-steps", "1000000", "--format", "json"]).json();
    let result = &run["results"][0];
    if let Some(kind) = run["rejected"]["kind"].as_str().or(result["error"]["kind"].as_str()) {
        return format!("error: {kind}");
    }
    let words = result["output"].as_str().unwrap().split(|mark: char| !mark.is_ascii_digit() && mark != '-');
    Vec::from_iter(words.filter(|word| word.parse::<i64>().is_ok())).join(" ")
}

/// With its lines joined, since a report is wrapped.
fn flowing(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn every_worked_answer_holds_of_a_program_and_of_its_layout() {
    let mut checked = 0;
    for path in read_dir(project("tests/pseudocode")).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().unwrap() != "answers" {
            continue;
        }
        let program = read_to_string(path.with_extension("pseudo")).unwrap();
        let layout = on(&program, &["expand"]);
        for (names, expected) in read_to_string(&path).unwrap().lines().map(|line| line.split_once(": ").unwrap()) {
            for name in names.split(' ') {
                assert_eq!(numbers(name, &program), expected, "{} under {name}", path.display());
                assert!(layout.status != 0 || numbers(name, &layout.stdout) == expected, "{}", layout.stdout);
                checked += 1;
            }
        }
    }
    assert!(checked > 70, "only {checked} answers were found");
}

#[test]
fn an_array_that_is_named_like_a_type_is_laid_out_so_that_it_reads_back() {
    let layout = on("begin integer array real[1:3]; print(7) end", &["expand"]);
    assert_eq!(numbers("static+value", &layout.stdout), "7", "{}", layout.stdout);
}

#[test]
fn a_lone_word_after_the_colon_is_a_mode_unless_it_could_be_a_type() {
    for (word, expected) in [("var", "2"), ("inout", "2"), ("ref", "2"), ("name", "1"), ("result", "1")] {
        let program = format!(
            "var a: integer; procedure set(x: {word}); begin x := 2 end; begin a := 1; set(a); writeln(a) end."
        );
        for text in [&program, &on(&program, &["expand"]).stdout] {
            assert_eq!(numbers("static+value", text), expected, "{text}");
        }
    }
}

#[test]
fn a_parameter_that_is_named_like_a_type_is_laid_out_so_that_it_reads_back() {
    for parameter in ["small int real", "small whole real"] {
        let layout = on(&format!("void f({parameter}) {{ print(7); }} void main() {{ f(1); }}"), &["expand"]);
        assert_eq!(numbers("static+value", &layout.stdout), "7", "{}", layout.stdout);
    }
}

#[test]
fn a_decrement_is_laid_out_so_that_it_starts_no_comment() {
    for (program, expected) in [
        ("int x = 7; print((x--) mod 4); print(x);", "3 6"),
        ("int x = 7; print((--x) mod 4); print(x);", "2 6"),
        ("int x = 7; if ((x--) in {7, 8}) print(1); print(x);", "1 6"),
        ("int x = 1; int i; for i := (x--) to (--x) + 3 do print(i);", "1 2"),
        ("int x = 7; x--; --x; print(x--, --x);", "5 3"),
    ] {
        let layout = on(program, &["expand"]);
        assert_eq!(numbers("static+value", &layout.stdout), expected, "{}", layout.stdout);
    }
    assert!(on("int x = 7; print(x-- (1));", &["expand"]).stderr.contains("error[syntax]"));
}

#[test]
fn the_examples_give_the_answers_in_their_comments() {
    let done = in_folder(&project("corpus/12-pseudocode"), &["test", "--max-steps", "50000"]);
    assert!(done.stdout.contains("7 passed, 0 failed"), "{done:?}");
}

#[test]
fn each_style_is_read_as_its_author_meant() {
    let cases = [
        ("x ← 7 ÷ 2 – 1\nif x ≥ 2 then write(x × 3) fi", "6"),
        ("1. int n = 2;\n2. void f() {\n3.   n += 3;\n4. }\n5. f(); printf(\"%d\\n\", n);", "5"),
        ("#define TWICE(e) e + e\nint main() { int x = 2; cout << TWICE(x) * 10 << endl; }", "22"),
        ("int x = 1; int &y = x; y = 5; print(x)", "5"),
        ("def f():\n    x = 2\ndef g():\n    global x\n    x = 3\nx = 1\nf()\nprint(x)\ng()\nprint(x)", "1 3"),
        ("for i in range(3):\n    print(i)\nprint(9)", "0 1 2 9"),
        ("var s: integer;\nbegin s := 0; repeat s := s + 4 until s > 9; { done } WriteLn(S:3) end.", "12"),
        ("procedure show-both(a, b)\n  print(a, a-b)\nshow-both(5, 7)", "5 -2"),
        ("int u = 4\nproc show(n: int)\nprint(n)\nmain\nshow(u)\nend", "4"),
        ("int a[3]; a[3] = 1; print(a[3]); a[4] = 1", "error: type"),
        ("void f(int a[]) { a[0] = 9; } int b[] = {1}; f(b); print(b[0])", "1"),
        ("int next() { static int n; return ++n; } print(next(), next(), -7 / 2, -7 % 2)", "1 2 -3 -1"),
    ];
    for (program, expected) in cases {
        assert_eq!(numbers("static+value", program), expected, "{program}");
    }
}

#[test]
fn by_text_an_inner_procedure_has_only_the_locals_that_are_written_before_it() {
    let program = "int x = 1, y = 2;
        void f(int e) { int y = 20; void show() { print(e); } int x = 10; show(); print(e); }
        f(x + y);";
    assert_eq!(numbers("static+text", program), "21 30");
}

#[test]
fn other_encodings_and_line_ends_change_nothing() {
    let program = "x ← 1\nprocedure p(a)\n\ta ← a + 1 // é\n\tprint(x)\np(x)\n";
    let wide = |text: &str| Vec::from_iter([0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes));
    let windows = program.replace('\n', "\r\n");
    let latin = Vec::from_iter(windows.replace('←', ":=").chars().map(|mark| u8::try_from(mark).unwrap()));
    for bytes in [wide(&windows), latin, format!("\u{feff}{windows}").into(), program.replace('\n', "\r").into()] {
        assert_eq!(piped(bytes, &["run", "-i", "static+reference", "--dialect", "pseudocode", "-"]).stdout, "2\n");
    }
}

#[test]
fn what_is_outside_the_grammar_is_refused_at_its_place() {
    let deep = format!("print({}1{})", "(".repeat(5000), ")".repeat(5000));
    let cases = [
        ("int x;\nint *p = &x;", "error[unsupported]", ":2:5"),
        ("int x;\n  goto done;", "error[unsupported]", ":2:3"),
        ("int a[2][2];", "two dimensions", ":1:"),
        ("int x = 1;\nx = x + ;", "error[syntax]", ":2:9"),
        ("int x; /* never closed", "never ends", ":1:8"),
        ("#define A B B\n#define B A A\nprint(A)", "expand without end", ":"),
        (&deep, "nested more than", ":1:"),
    ];
    for (program, said, place) in cases {
        let done = on(program, &["run"]);
        assert!(done.status == 1 && done.stderr.contains(said) && done.stderr.contains(place), "{}", done.stderr);
    }
}

#[test]
fn plain_pseudocode_is_recognised_under_any_name_and_lisp_is_not() {
    let folder = folder_with(&[("question.txt", "int x = 4;\nprint(x * 2);\n")]);
    assert_eq!(in_folder(folder.path(), &["run", "question.txt"]).stdout, "8\n");
    assert_eq!(funarg(&["run", "-e", "x := 4; write(x)"]).stdout, "4\n");
    assert_eq!(funarg(&["run", "--format", "json", "-e", "(define x 1) x"]).json()["dialect"], "memo");
}

#[test]
fn the_grid_folds_what_makes_no_difference() {
    let by_passing = flowing(&funarg(&["compare", "aliasing"]).stdout);
    assert!(by_passing.starts_with("any scope value, need A 2 reference, name, B 22 text value-result C 11"));
    let by_scope = flowing(&funarg(&["compare", "deep-and-shallow"]).stdout);
    assert!(by_scope.starts_with("static dynamic deep-binding any passing A 1 B 3 C 2"), "{by_scope}");

    let table =
        on("void f(int a) { a = 2; } int x = 1; f(x); print(\"<b>|*\", x)", &["compare", "--format", "markdown"]);
    assert!(table.stdout.lines().any(|line| line.starts_with("| value") && line.contains("\\|")), "{table:?}");
}

#[test]
fn a_convention_is_mentioned_only_where_it_has_decided_the_answer() {
    let cases = [
        ("static+value", "procedure p()\n  n = 3\nn = 1\np()\nprint(n)", "makes it global"),
        ("static+value-result", "int i, a[2]; void f(int e) { i = 1; e = 5; } f(a[i]); print(a)", "taken at the call"),
        ("static+value-result", "int x; void f(int a, int b) { a = 1; b = 2; } f(x, x); print(x)", "left to right"),
        ("dynamic+name", "int x = 1; void f(int e) { int x = 2; print(e); } f(x)", "Were it `text`"),
    ];
    for (interpreter, program, said) in cases {
        assert!(flowing(&on(program, &["run", "-i", interpreter]).stderr).contains(said), "{program}");
    }
    let settled = "int x, y; void f(int a, int b) { a = 1; b = 2; } f(x, y); print(x)";
    assert_eq!(on(settled, &["run", "-i", "static+value-result"]).stderr, "");
}

#[test]
fn an_explanation_names_the_alias_the_assignment_and_the_copy_in_the_programs_words() {
    let said = flowing(&funarg(&["explain", "-i", "static+reference,static+value-result", "aliasing"]).stdout);
    for words in ["`n`", "`total`", "line 6", "copy back"] {
        assert!(said.contains(words), "{words}: {said}");
    }
    let trace = funarg(&["trace", "-i", "dynamic+name", "swap-with-index"]).stdout;
    assert!(
        trace.contains("a[i]") && ["lambda", "setq", "%", "nil"].iter().all(|lisp| !trace.contains(lisp)),
        "{trace}"
    );
}

#[test]
fn where_only_the_scope_differs_the_operand_is_blamed_and_not_the_alias() {
    let program = "int x = 1;\nvoid bump(int a) { a++; }\nvoid relay() { bump(x); }\nvoid main() { int x = 5; relay(); print(x); }";
    for passing in ["reference", "value-result", "name"] {
        let pair = format!("static+{passing},dynamic+{passing}");
        let cause = on(program, &["explain", "-i", &pair, "--format", "json"]).json()["cause"].take();
        assert!(cause["kind"] == "lookup" && cause["name"] == "x" && cause["line"] == 3, "{pair}: {cause}");
    }
}

#[test]
fn a_witness_is_an_exercise_whose_key_is_right_and_has_no_two_answers_alike() {
    let names = ["static+value", "static+reference", "static+value-result", "static+name", "dynamic+value"];
    let exercise =
        |seed| funarg(&[&["witness", "--dialect", "pseudocode", "--seed", seed], &names[..]].concat()).stdout;
    let (first, second) = (exercise("1"), exercise("2"));
    assert_ne!(first, second);
    let printed = names.map(|name| numbers(name, &first));
    assert!((1..5).all(|later| !printed[..later].contains(&printed[later])), "{first}");
    assert!(first.lines().count() < 35 && first.matches("//=>").count() == 5, "{first}");
    assert_eq!(in_folder(folder_with(&[("exam.pseudo", &first)]).path(), &["test"]).status, 0);
}

#[test]
fn scope_and_passing_compose_for_lisp_too() {
    let program = "(define x 1) (define (double) (setq x (* x 2))) (define (f y) (double) (setq y (+ y 1)))
                   (let ((x 10)) (f x) x)";
    let under = |name| answers(name, &[], program).pop().unwrap();
    let names = ["static+value", "static+reference", "dynamic+value", "dynamic+reference", "dynamic+value-result"];
    assert_eq!(names.map(under), ["10", "11", "20", "21", "11"]);
}

#[test]
fn funcall_passes_as_a_call_does_under_any_name_and_apply_passes_values() {
    let program = "(define (bump n) (setq n (+ n 1))) (define call funcall) (define x 1)
                   (funcall bump x) (call bump x) (apply bump (list x)) x";
    assert_eq!(answers("value-result", &[], program), ["2", "3", "4", "3"]);
}

#[test]
fn an_impossible_combination_gets_a_reason() {
    for (name, said) in [("static+dynamic", "scope"), ("value+name", "passing"), ("static+refrence", "`reference`")] {
        let done = funarg(&["run", "-i", name, "-e", "1"]);
        assert!(done.status == 2 && done.stderr.contains(said), "{done:?}");
    }
}

#[test]
fn a_snapshot_notices_what_is_printed_and_not_the_layout() {
    let folder = folder_with(&[("a.pseudo", "int x = 1; void f(int a) { a = 2; } f(x); print(x);")]);
    let test = |program: &str| {
        std::fs::write(folder.path().join("a.pseudo"), program).unwrap();
        in_folder(folder.path(), &["test"]).status
    };
    assert_eq!(in_folder(folder.path(), &["test", "--update"]).status, 0);
    assert_eq!(test("int x = 1;\nvoid f(int a) {\n  a = 2; // changed?\n}\nf(x);\nprint(x);\n"), 0);
    assert_eq!(test("int x = 1; void f(int a) { a = 3; } f(x); print(x);"), 1);
}
