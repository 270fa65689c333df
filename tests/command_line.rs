//! What scripts rely on: output, JSON keys and exit statuses.

mod common;

use common::{folder_with, funarg, in_folder, piped};
use serde_json::json;

#[test]
fn run_echoes_values_but_not_definitions_void_or_what_was_just_printed() {
    let program =
        "(define x 1) x (display 'a) (list (princ 'b)) (print 2) (set! x 2) (format t \"c~%\") (format nil \"d\")";
    let done = funarg(&["run", "-e", program]);
    assert_eq!((done.status, done.stdout.as_str()), (0, "1\nab\n(b)\n2\nc\n\"d\"\n"));
    assert_eq!(funarg(&["run", "-q", "-e", program]).stdout, "ab2\nc\n");
    assert_eq!(funarg(&["run", "-e", "(define (print x) x) (print 3)"]).stdout, "3\n");
}

#[test]
fn run_goes_on_after_an_error_and_keeps_the_output() {
    let done = funarg(&["run", "-e", "(progn (print 'before) (car 1)) 'after"]);
    assert_eq!((done.status, done.stdout.as_str()), (1, "before\nafter\n"));
    assert!(done.stderr.contains("car needs a pair, got 1"));
}

#[test]
fn run_gives_the_documented_json() {
    let done = piped("(define (f x) (print x))\n(f 1)\n(f y)", &["run", "-i", "lexical", "--format", "json", "-"]);
    let error =
        json!({"kind": "unbound", "message": "y has no binding here", "line": 3, "column": 4, "file": "<stdin>"});
    let results = json!([
        {"line": 1, "source": "(define (f x) (print x))", "output": "", "defined": "f"},
        {"line": 2, "source": "(f 1)", "output": "1\n", "value": "1"},
        {"line": 3, "source": "(f y)", "output": "", "error": error}]);
    assert_eq!(
        done.json(),
        json!({"schema": 1, "interpreter": "lexical", "dialect": "memo", "rejected": null, "results": results})
    );
    assert_eq!(done.status, 1);
}

#[test]
fn a_rejected_program_runs_nothing_and_names_who_would_accept_it() {
    let report = funarg(&["run", "-i", "lexical", "--format", "json", "-e", "(print 1)\n(setq x 1)"]).json();
    let rejected = &report["rejected"];
    assert_eq!(
        json!([report["results"], rejected["kind"], rejected["line"], rejected["column"]]),
        json!([[], "unsupported", 2, 1])
    );
    assert!(rejected["message"].as_str().unwrap().contains("dynamic, setq, fluid, lazy"));
}

#[test]
fn several_files_are_one_program() {
    let folder = folder_with(&[("a b.lisp", "(define (f) (g))"), ("é.lisp", "(define (g) (car 1))\n(f)")]);
    let done = in_folder(folder.path(), &["run", "a b.lisp", "é.lisp", "-e", "'last"]);
    assert_eq!(done.stdout, "last\n");
    assert!(done.stderr.contains("é.lisp:1:13"), "{done:?}");
}

#[test]
fn a_file_wins_over_an_example_of_the_same_name() {
    assert_eq!(in_folder(folder_with(&[("scale", "'mine")]).path(), &["run", "scale"]).stdout, "mine\n");
    assert_eq!(funarg(&["run", "funarg/scale.lisp"]).stdout, "(2 4 6)\n(1 4 9)\n");
}

#[test]
fn read_takes_standard_input_or_a_file_and_ends_the_form() {
    let echo = "(define (echo) (print (read)) (echo)) (echo) 'next";
    assert_eq!(piped("a (b\nc) 3", &["run", "-e", echo]).stdout, "a\n(b c)\n3\nnext\n");
    let folder = folder_with(&[("input", "7 8")]);
    let report =
        in_folder(folder.path(), &["compare", "--input", "input", "--format", "json", "-e", "(+ (read) (read))"])
            .json();
    assert!(report["runs"].as_array().unwrap().iter().all(|run| run["results"][0]["value"] == "15"));
}

#[test]
fn printing_can_be_cut_and_capitalised() {
    let endless = "(define (from n) (cons n (from (+ n 1)))) (list 'a (from 0))";
    assert_eq!(
        funarg(&["run", "-i", "lazy", "--print-length", "3", "--print-case", "upper", "-e", endless]).stdout,
        "(A (0 1 2 ...))\n"
    );
    assert_eq!(funarg(&["run", "--print-length", "2", "-e", "'(1 2) '(1 2 3)"]).stdout, "(1 2)\n(1 2 ...)\n");
}

#[test]
fn compare_fails_only_under_check_or_when_nobody_accepts() {
    let status = |arguments: &[&str]| funarg(&[&["compare"], arguments].concat()).status;
    assert_eq!(
        [status(&["scale"]), status(&["--check", "scale"]), status(&["--check", "-i", "lexical,lazy", "scale"])],
        [0, 1, 0]
    );
    assert_eq!([status(&["-e", "("]), status(&["-i", "equations", "scale"])], [1, 1]);
}

#[test]
fn compare_goes_by_output_and_kind_of_error() {
    let agree = |names: &str, program: &str| {
        funarg(&["compare", "-i", names, "--format", "json", "-e", program]).json()["agree"].clone()
    };
    assert_eq!(agree("equations,lexical", "(nowhere)"), true);
    assert_eq!(agree("lexical,lazy", "(define (f x) 1) (f (print 2))"), false);
}

#[test]
fn a_limit_is_never_shown_as_an_answer() {
    let view = funarg(&["compare", "--max-steps", "100", "-e", "(define (spin) (spin)) (spin)"]).stdout;
    assert!(view.contains("cut short: no answer within 100 steps (--max-steps)") && !view.contains("agree"), "{view}");
}

#[test]
fn every_view_of_the_whole_family_fits_eighty_columns() {
    let views =
        common::examples().into_iter().map(|example| funarg(&["compare", "--all", "--max-steps", "3000", &example]));
    for view in
        views.chain([funarg(&["list"]), funarg(&["examples"]), funarg(&["compare", "--all", "--stats", "scale"])])
    {
        assert!(
            view.stdout.lines().all(|line| line.chars().count() <= 80) && !view.stdout.contains('\x1b'),
            "{}",
            view.stdout
        );
    }
}

#[test]
fn markdown_is_a_table() {
    let table = funarg(&["compare", "-i", "lexical,dynamic", "--format", "markdown", "adder"]).stdout;
    assert!(
        table.starts_with("| Form | Interpreters | Result |\n|---|---|---|\n| `((adder 1) 10)` | lexical | `11` |\n"),
        "{table}"
    );
}

#[test]
fn a_wrong_call_exits_with_two_and_says_why() {
    let folder = folder_with(&[("binary", "\x7fELF\0\0\0\0\0")]);
    for (arguments, complaint) in [
        (&["run", "-i", "lexcial", "scale"][..], "did you mean `lexical`?"),
        (&["run", "-i", "lexical,lazy", "scale"], "`funarg compare` takes several"),
        (&["run", "scael"], "did you mean `scale`?"),
        (&["run", "."], "it is a folder"),
        (&["run", "binary"], "binary file"),
        (&["run", "--max-memory", "lots", "scale"], "such as 64M"),
        (&["run", "--search", "deep", "scale"], "-i dynamic"),
        (&["examples", "nothing"], "there is no example"),
        (&["compare"], "<FILE>"),
        (&[], "Usage:"),
    ] {
        let done = in_folder(folder.path(), arguments);
        assert!(
            done.status == 2 && done.stdout.is_empty() && done.stderr.contains(complaint),
            "{arguments:?}: {done:?}"
        );
    }
}

#[test]
fn every_command_has_an_example_a_section_of_the_manual_and_completions() {
    let subcommands = |path: &[&str]| {
        let help = funarg(&[path, &["--help"]].concat()).stdout;
        let listed = help.split("\nOptions:").next().unwrap().lines().filter(|line| line.starts_with("  "));
        let names = listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap());
        names
            .filter(|name| !["help", "lab"].contains(name))
            .map(|name| [path, &[name]].concat().join(" "))
            .collect::<Vec<_>>()
    };
    let commands = [subcommands(&[]), subcommands(&["lab"])].concat();
    let (page, script) = (funarg(&["man"]).stdout, funarg(&["completions", "fish"]).stdout);
    assert_eq!(commands.len(), page.matches(".SH \"FUNARG ").count(), "`--help` leaves one out: {commands:?}");
    for command in commands {
        let words: Vec<&str> = command.split(' ').collect();
        let help = funarg(&[&words[..], &["--help"]].concat()).stdout;
        assert!(
            help.split("\nExample").nth(1).is_some_and(|examples| examples.contains(&format!("funarg {command}"))),
            "{command}"
        );
        let section = page.split(&format!(".SH \"FUNARG {}\"", command.to_uppercase())).nth(1).expect(&command);
        let examples = section.split("\n.SH ").next().unwrap().split(".SS EXAMPLES").nth(1).expect(&command);
        assert!(examples.contains(&format!("funarg {command}")), "{command}");
        assert!(script.contains(&format!("-a \"{}\"", words[words.len() - 1])), "{command}");
    }
}
