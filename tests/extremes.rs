//! Input that has crashed or hung other small Lisps. Each run here has 4 GiB of address space.
#![cfg(target_os = "linux")]

mod common;

use common::{Done, FUNARG, endings, finish, folder_with, in_folder};

const DEEP: usize = 500_000;
const NEST: &str = "(define (nest n x) (if (= n 0) x (nest (- n 1) (list x))))";
const DOUBLE: &str = "(define (double n x) (if (= n 0) x (double (- n 1) (cons x x))))";

/// Runs `script` in a shell, where `$0` is funarg.
fn shell(script: &str, input: impl Into<Vec<u8>>) -> Done {
    let script = format!("ulimit -v 4194304; {script}");
    finish(assert_cmd::Command::new("bash").args(["-c", &script, FUNARG]).write_stdin(input))
}

#[track_caller]
fn check(flags: &str, program: &str, expected: &[&str]) {
    let run = shell(&format!("\"$0\" run --format json --max-memory 256M {flags} -"), program).json();
    let rejection = run["rejected"]["kind"].as_str().map(|kind| vec![format!("rejected {kind}")]);
    let got = rejection.unwrap_or_else(|| endings(&run));
    assert!(got == expected, "{flags} {program:.200}\ngives {:.300}", got.join(", "));
}

#[test]
fn deep_data_is_printed_compared_copied_collected_and_dropped() {
    let printed = format!("{}1{}", "(".repeat(DEEP), ")".repeat(DEEP));
    let program = format!(
        "{NEST} (define a (nest {DEEP} 1)) a (equal a '{printed}) (setq a 0) (atom (nest {DEEP} 1)) (+ 1 '{printed})"
    );
    for flags in ["-i setq", "-i lazy", "-i hashcons", "-i lisp15", "-i setq --gc refcount"] {
        check(flags, &program, &[&printed, "t", "0", "nil", "error type"]);
    }
    check("-i copying", &format!("((lambda (x) x) '{printed})"), &[&printed]);
    check("", &format!("(atom {}a) (eval '{printed})", "'".repeat(DEEP)), &["nil", "error limit"]);
}

#[test]
fn no_list_primitive_hangs_on_a_ring() {
    let ring = "(define r (let ((r (list '(1) '(2)))) (rplacd (cdr r) r) r))";
    let calls = "length r,reverse r,last r,append r r,member 3 r,memq 3 r,assoc 3 r,assq 3 r,apply list r,nconc r r,\
                 mapcar car r,map car r,filter car r,for-each car r";
    for call in calls.split(',') {
        check("-i setq", &format!("{ring} ({call})"), &["error type"]);
    }
    for call in ["maplist r 'car", "pairlis r r nil", "subst 0 3 r", "sublis r 3", "deflist r 'p"] {
        let run = shell("\"$0\" run -i lisp15 --max-memory 64M -", format!("{ring} ({call})"));
        assert!(run.status == 1 && run.stderr.starts_with("error["), "{call}: {run:?}");
    }
    let others = "r (list? r) (equal r (cddr r)) (nth 1000000000001 r) (eval r)";
    check("-i setq", &format!("{ring} {others}"), &["#1=((1) (2) . #1#)", "nil", "t", "(2)", "error limit"]);
    check("-i copying", "(define r (list 1)) (atom (rplacd r r)) ((lambda (x) (eq x (cdr x))) r)", &["nil", "t"]);
}

#[test]
fn shared_structure_with_an_exponential_print_reaches_a_limit() {
    let uses = ["D", "(print D)", "(format nil \"~a\" D)", "(eval D)", "(equal D D)", "(+ 1 D)"];
    let program = format!("{DOUBLE} {}", uses.join(" ").replace('D', "(double 200 'list)"));
    check("", &program, &["error limit", "error limit", "error limit", "error syntax", "t", "error type"]);
    let code = "(define (code n) (if (= n 0) 1 (let ((part (code (- n 1)))) (list '+ part part)))) (eval (code 200))";
    check("", code, &["error limit"]);
}

#[test]
fn code_nests_to_the_limit_and_is_rejected_past_it() {
    let nested =
        |opening: &str, closing: &str, levels: usize| format!("{}1{}", opening.repeat(levels), closing.repeat(levels));
    for flags in ["-i setq", "-i dynamic", "-i lazy", "-i lisp15"] {
        check(flags, &nested("(+ 1 ", ")", 10_000), &["10001"]);
        check(flags, &nested("(let ((x 1)) ", ")", 10_000), &["1"]);
        check(flags, &nested("((lambda (x) ", ") 2)", 5000), &["1"]);
        check(flags, &nested("(+ 1 ", ")", 10_001), &["rejected limit"]);
    }
    check("", &nested("`", "", DEEP), &["rejected limit"]);
}

#[test]
fn a_call_may_have_a_hundred_thousand_operands() {
    let operands = "1 ".repeat(100_000);
    for flags in ["-i setq", "-i lazy", "-i reference"] {
        check(
            flags,
            &format!("(+ {operands}) ((lambda all (length all)) {operands}) (car {operands})"),
            &["100000", "100000", "error arity"],
        );
    }
}

#[test]
fn code_that_would_grow_with_the_square_of_its_length_reaches_a_limit() {
    let names: Vec<String> = (0..20_000).map(|index| format!("a{index}")).collect();
    let body = format!("{}(list {}){}", "(lambda () ".repeat(2000), names.join(" "), ")".repeat(2000));
    check("-i setq", &format!("(lambda ({}) {body})", names.join(" ")), &["error limit"]);
    // Here the limit is reached only in a procedure that is never called.
    check("-i capture-copy", &format!("(lambda ({}) {body})", names.join(" ")), &["#<procedure>"]);
}

#[test]
fn arithmetic_crosses_the_edge_of_small_integers() {
    for bits in [31, 32, 59, 60, 61, 62, 63] {
        let edge = 1_i128 << bits;
        let (most, least) = (edge - 1, -edge);
        let program = format!(
            "(1+ {most}) (- {least} 1) (- {least}) (abs {least}) (/ {least} -1) (* {most} {most}) (mod {least} -1) (eq (1- {edge}) {most})"
        );
        let expected = [edge, least - 1, edge, edge, edge, most * most, 0].map(|number| number.to_string());
        check("", &program, &[&Vec::from_iter(expected.iter().map(String::as_str))[..], &["t"]].concat());
    }
}

#[test]
fn numbers_and_strings_cannot_escape_the_limits() {
    let program = "(expt 7 (expt 10 12)) (expt 2 (expt 10 30)) (expt -1 (expt 10 30)) (expt 10.0 1000)
                   (let grow ((n 3)) (grow (* n n))) (let grow ((s \"a\")) (grow (concat s s)))";
    check("", program, &["error limit", "error limit", "1", "error arithmetic", "error limit", "error limit"]);
    check("--max-steps 100000", "(define n (expt 7 100000)) (dotimes (i 15) (number->string n))", &["error limit"]);
    check("", &"1".repeat(2_000_000), &["rejected unsupported"]);
}

#[test]
fn an_error_a_million_calls_down_is_short_and_undoes_every_binding() {
    let program =
        "(define n 'top) (define (f n) (if (= n 0) (car n) (1+ (g (1- n))))) (define (g n) (1+ (f n))) (f 500000) n";
    for interpreter in ["dynamic", "lisp15", "mixed"] {
        let done = shell(&format!("\"$0\" run -i {interpreter} -"), program);
        assert!(done.stdout == "top\n" && done.stderr.lines().count() < 40, "{done:?}");
    }
}

#[test]
fn what_is_no_program_is_named_for_what_it_is() {
    for (text, said) in [
        ("(print \"never", "string is never closed"),
        ("#| never", "comment is never closed"),
        ("> (+ 1 2)\n3", "prompt"),
        ("* (+ 1 2)\n3", "prompt"),
        ("scheme@(guile-user)> (+ 1 2)", "prompt"),
        ("1 ]=> (+ 1 2)", "prompt"),
        ("```scheme\n(+ 1 2)\n```\n", "Markdown"),
        ("{\\rtf1\\ansi (+ 1 2)}", "plain text"),
        ("(\x1b[1mdefine\x1b[0m x 1)", "colour code"),
        ("\x7fELF\x02\x01\0\0\0\0\0", "binary file"),
        ("(defclass c ())", "no `defclass`"),
        ("(define-struct point (x y))", "no `define-struct`"),
        ("'#1=(a . #1#)", "no labels for cycles"),
    ] {
        let done = shell("\"$0\" run -", text);
        assert!(
            done.status > 0 && done.stdout.is_empty() && done.stderr.contains(said) && !done.stderr.contains('\x1b'),
            "{text}: {done:?}"
        );
    }
    assert!(shell("\"$0\" run /", "").stderr.contains("a folder"));
}

#[test]
fn text_as_people_save_it_reads_like_clean_text() {
    let folder = folder_with(&[]);
    let clean = "(list 'café −1 “a”)";
    let utf16: Vec<u8> = format!("\u{feff}{clean}\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let with_a_stray_byte = [b"; \xa9\n", clean.as_bytes()].concat();
    for saved in [
        utf16,
        with_a_stray_byte,
        b"(LIST\t\x91CAF\xc9\xa0\x961 \x93a\x94)\r".to_vec(),
        "（list ‘café\u{200b} -1 \"a\"）".into(),
    ] {
        std::fs::write(folder.path().join("mon programme é.lisp"), saved).unwrap();
        assert_eq!(in_folder(folder.path(), &["run", "mon programme é.lisp"]).stdout, "(café -1 \"a\")\n");
    }
}

#[test]
fn empty_input_is_an_empty_program() {
    for (command, status) in
        [("run", 0), ("compare", 0), ("explain", 0), ("trace", 0), ("shrink -i setq,lazy", 1), ("run --evalquote", 0)]
    {
        let done = shell(&format!("\"$0\" {command} -"), "");
        assert!(done.status == status && done.stderr.is_empty(), "{command}: {done:?}");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly_and_a_full_disk_is_reported() {
    for command in ["run", "trace", "trace --format json"] {
        let done = shell(&format!("set -o pipefail; \"$0\" {command} - | head -1"), "(define (f) (print 1) (f)) (f)");
        assert!(done.status == 0 && done.stderr.is_empty() && done.stdout.lines().count() == 1, "{command}: {done:?}");
    }
    let commands = "run -i lexical scale,run --format json scale,compare scale,explain scale,trace scale,list,show lazy,examples,\
                    witness lexical dynamic,test,lab list,completions bash,man,--help,explain scale --html /dev/full";
    for command in commands.split(',') {
        let done = shell(
            &format!("cd \"$(mktemp -d)\"; \"$0\" {command} > /dev/full; status=$?; rmdir \"$PWD\"; exit $status"),
            "",
        );
        assert!(done.status == 2 && done.stderr.contains("no space left"), "{command}: {done:?}");
    }
}
