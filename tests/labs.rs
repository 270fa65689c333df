//! Labs as a student and as an author use them. `grading.rs` has a whole class.

mod common;

use std::fs::{read_to_string, write};
use std::path::Path;

use common::{folder_with, funarg, in_folder, project};
use serde_json::{Value, json};

/// The built-in lab `name`, started for `student`.
fn started(name: &str, student: &str) -> tempfile::TempDir {
    let folder = folder_with(&[]);
    assert_eq!(in_folder(folder.path(), &["lab", "start", name, ".", "--student", student]).status, 0);
    folder
}

/// The score and the feedback, after `answer` is put in `file`.
fn checked(folder: &Path, file: &str, answer: &str) -> (f64, String) {
    write(folder.join(file), answer).unwrap();
    let report = in_folder(folder, &["lab", "check", file, "--format", "json"]).json();
    let mark = &report["submissions"][0]["exercises"][0];
    (mark["score"].as_f64().unwrap(), mark["feedback"].to_string())
}

#[track_caller]
fn assert_marked(folder: &Path, file: &str, answer: &str, score: f64, said: &str) {
    let (got, feedback) = checked(folder, file, answer);
    assert!(got == score && feedback.contains(said), "{answer}\nearns {got}: {feedback}");
}

#[test]
fn each_built_in_lab_is_sound_and_its_handout_covers_it() {
    let labs = funarg(&["lab", "list", "--format", "json"]).json();
    assert_eq!(labs["labs"].as_array().unwrap().len(), 8);
    for lab in labs["labs"].as_array().unwrap() {
        let name = lab["name"].as_str().unwrap();
        assert_eq!(funarg(&["lab", "verify", name, "--format", "json"]).json()["faults"], json!([]), "{name}");
        let handout = read_to_string(started(name, "s1").path().join("handout.md")).unwrap();
        for (number, exercise) in (1..).zip(lab["exercises"].as_array().unwrap()) {
            let heading = format!(
                "## {number}. `{}` ({} points)",
                exercise["name"].as_str().unwrap(),
                exercise["points"].as_f64().unwrap()
            );
            assert!(handout.contains(&heading), "{name}: {heading}");
        }
    }
}

#[test]
fn start_gives_no_solution_and_overwrites_nothing() {
    let folder = started("funarg", "s1");
    let path = |name: &str| folder.path().join(name);
    assert!(!path("solutions").exists() && !read_to_string(path("closures.lisp")).unwrap().contains("(kept-by f)"));
    write(path("apart.lisp"), "mine").unwrap();
    std::fs::remove_file(path("upward.txt")).unwrap();
    assert!(in_folder(folder.path(), &["lab", "start", "funarg", "."]).stdout.starts_with("Wrote 1 file"));
    assert_eq!(read_to_string(path("apart.lisp")).unwrap(), "mine");
    assert!(read_to_string(path("student.txt")).unwrap().contains("student: s1"));
    assert_eq!(in_folder(folder.path(), &["lab", "start", "state", "."]).status, 2);
    write(path("student.txt"), "lab: funarg\nstudent: s1").unwrap();
    std::fs::remove_file(path("closures.lisp")).unwrap();
    in_folder(folder.path(), &["lab", "start", "funarg", "."]);
    assert!(read_to_string(path("closures.lisp")).unwrap().contains("behaves as `lexical`"));
    assert!(funarg(&["lab", "start", "lazyness"]).stderr.contains("did you mean `laziness`"));
}

#[test]
fn a_prediction_earns_its_share_and_a_wrong_one_teaches() {
    let folder = started("funarg", "s1");
    let marked = |answer, score, said| assert_marked(folder.path(), "downward.txt", answer, score, said);
    marked("1 lexical, dynamic: 15\n4. DYNAMIC:\t‘((()) ()) ; so I think", 5.62, "5 answers still to give");
    marked(
        "1 lexical: 15 # closure\nlexical 2 = `8`.\nQ3 (lexical): 27 because n is 3\n4: lexical: (a a)",
        7.5,
        "4 answers",
    );
    marked("1 lexical: 15 or 16\n2 lexical: ? # later", 0.0, "7 answers still to give");
    let upward = |answer, score| assert_marked(folder.path(), "upward.txt", answer, score, "");
    upward("1 dynamic: error: unbound variable n\n4 dynamic: f is not defined", 3.75);
    upward("1 dynamic: error: not a procedure\n1 lexical: error: unbound variable n\n4 dynamic: error (type)", 0.0);
    upward("1 dynamic: not an error\n4 dynamic: error: not unbound", 0.0);
    marked("2 lexical: 6", 0.0, "is right under `dynamic`, but not under `lexical`");
    marked("2 lexical: 8\n2 lexical: 9", 0.0, "is not right");
    marked("9 lexical: 8\nfifteen", 0.0, "line 2 answers no question");
    marked("# funarg answers 2\n1 lexical: 15", 0.0, "from a newer funarg");
    assert_marked(started("laziness", "s1").path(), "how-often.txt", "1 name: 2", 0.0, "it prints something first");
}

#[test]
fn telling_apart_earns_by_the_pair_and_never_by_a_limit() {
    let folder = started("funarg", "s1");
    let marked = |answer, score, said| assert_marked(folder.path(), "apart.lisp", answer, score, said);
    marked("(define x 1) (define (f) x) (let ((x 2)) (f))", 10.0, "`lexical` and `two-level` agree");
    marked("(define (f) x) (let ((x 2)) (f))", 5.0, "only where one has an error");
    marked("(define x 1) (define (f) (if (= x 1) 1 (f))) (let ((x 2)) (f))", 0.0, "cut short");
    marked("1", 0.0, "hint: Bind one name");
    marked("(progn (setq x 1))", 0.0, "`lexical` rejects it");
}

#[test]
fn a_repair_must_keep_the_job_of_the_program() {
    let folder = started("funarg", "s1");
    let starter = read_to_string(folder.path().join("renaming.lisp")).unwrap();
    let one_fixed = starter.replace("(common items others)", "(common mine others)").replace("item items", "item mine");
    assert_marked(folder.path(), "renaming.lisp", &one_fixed, 2.5, "should give");
    let constant = "(define (keep a b) 0) (define (sum-over a b c) 0) (define (common a b) 0) (define (table-sum a) 0)";
    assert_marked(folder.path(), "renaming.lisp", constant, 0.0, "should give");
}

#[test]
fn a_leftover_costs_a_right_repair_nothing() {
    let solution = |path: &str| read_to_string(project(&format!("labs/{path}"))).unwrap();
    for (lab, file, leftover, points) in [
        ("6-laziness", "streams.lisp", "(define (spin) (spin)) (spin) (define never (spin))", 20.0),
        ("5-dynamic-variables", "by-hand.lisp", "(with-base 2 (lambda () (car 5)))", 15.0),
        ("1-equations", "first-order.lisp", "'(1 2) (mapcar (lambda (x) x) '(1))", 20.0),
        ("7-parameters", "aliases.pseudo", "int z = 1; while (z > 0) { z = z + 1; } void main() { print(z); }", 20.0),
    ] {
        let answer = solution(&format!("{lab}/solutions/{file}")) + leftover;
        assert_marked(started(&lab[2..], "s1").path(), file, &answer, points, "");
    }
    let needed = solution("5-dynamic-variables/solutions/base.lisp")
        .replace("(setq (dynamic base) 10)", "(progn (setq (dynamic base) 10))");
    assert_marked(started("dynamic-variables", "s1").path(), "base.lisp", &needed, 15.0, "");
}

#[test]
fn a_mystery_depends_on_the_student_and_probing_does_not_name_it() {
    let probe = "(define x 1) (define (f) x) (let ((x 2)) (f)) x (let ((y 3)) ((lambda () y))) nowhere";
    // These two are fixed for good: a later release must deal each student the same mystery.
    for (student, mystery, answers) in
        [("s1", "flat", "2, 2, 3, error unbound"), ("s2", "setq", "1, 1, 3, error unbound")]
    {
        let folder = started("funarg", student);
        let probed = in_folder(folder.path(), &["lab", "probe", "--format", "json", "-e", probe]);
        let results = probed.json()["results"].as_array().unwrap().clone();
        assert_eq!(
            results.iter().map(|result| result["answer"].as_str().unwrap()).collect::<Vec<_>>().join(", "),
            answers
        );
        let rejected = in_folder(folder.path(), &["lab", "probe", "-e", "(dynamic x)"]);
        assert!(
            rejected.stdout.contains("rejects") && !format!("{probed:?}{rejected:?}").contains(&format!("`{mystery}`"))
        );
        assert_marked(folder.path(), "mystery.txt", &format!("Interpreter: `{}`", mystery.to_uppercase()), 10.0, "");
        assert_marked(
            folder.path(),
            "mystery.txt",
            &format!("interpreter: I think it is {mystery} # x\nwhy: so"),
            10.0,
            "",
        );
        assert_marked(folder.path(), "mystery.txt", &format!("interpreter: not {mystery}"), 0.0, "is not one of");
        assert_marked(folder.path(), "mystery.txt", "interpreter: dynamic", 0.0, "probe it with this");
        assert_marked(
            folder.path(),
            "mystery.txt",
            "interpreter: dynamic setq two-level flat mixed lisp15",
            0.0,
            "is not one of",
        );
    }
}

#[test]
fn an_interpreter_earns_by_what_it_has_put_right() {
    let folder = started("funarg", "s1");
    let marked = |answer, said| assert_marked(folder.path(), "closures.lisp", answer, 0.0, said);
    marked("(inherits 'lexical)", "may start only from `dynamic`");
    marked("(inherits 'dynamic) (define (run form) 1)", "should give");
    marked("(inherits 'dynamic) (define (run form) (run form))", "cut short");
    marked("(inherits 'dynamic)\n(define (call-environment f env) (kept f))", "closures.lisp:2");
}

fn faults_after(edit: impl Fn(&Path)) -> common::Done {
    let folder = folder_with(&[]);
    assert_eq!(in_folder(folder.path(), &["lab", "new", "mine"]).status, 0);
    assert_eq!(in_folder(folder.path(), &["lab", "new", "mine"]).status, 2);
    edit(&folder.path().join("mine"));
    in_folder(folder.path(), &["lab", "verify", "mine"])
}

#[test]
fn verify_finds_a_weak_solution_and_a_generous_starter() {
    assert_eq!(faults_after(|_| {}).status, 0);
    let done = faults_after(|lab| {
        std::fs::copy(lab.join("solutions/apart.lisp"), lab.join("starter/apart.lisp")).unwrap();
        write(lab.join("solutions/guess.txt"), "1 lexical: top").unwrap();
        write(lab.join("solutions/mystery.txt"), "").unwrap();
    });
    for said in ["apart: its starter earns 10", "guess.txt earns 2.5 of 10", "the mystery that it must name is"] {
        assert!(done.status == 1 && done.stdout.contains(said), "{done:?}");
    }
}

#[test]
fn an_ungraded_exercise_is_checked_but_costs_nothing() {
    let folder = folder_with(&[]);
    in_folder(folder.path(), &["lab", "new", "mine"]);
    let description = folder.path().join("mine/lab.toml");
    write(&description, read_to_string(&description).unwrap().replacen("points = 10", "points = 0", 1)).unwrap();
    assert!(in_folder(folder.path(), &["lab", "verify", "mine"]).stdout.contains("all 40 points"));
    in_folder(folder.path(), &["lab", "start", "mine", "work"]);
    let check = || in_folder(&folder.path().join("work"), &["lab", "check", "guess"]);
    assert!(check().status == 0 && check().stdout.contains("ungraded, and not yet right"));
    std::fs::copy(folder.path().join("mine/solutions/guess.txt"), folder.path().join("work/guess.txt")).unwrap();
    assert!(check().stdout.contains("ungraded, and right"));
}

#[test]
fn a_faulty_description_is_located() {
    for (old, new, said) in [
        ("format = 2", "format = 3\nnovelty = 1", "from a newer funarg"),
        ("format = 2", "format = 1\nvisibility = 'hidden'", "`visibility` needs `format = 2`"),
        ("points = 10", "visibility = 'later'", "after_due_date"),
        ("\"my-lab\"", "“my-lab”", "on line 4"),
        ("\"predict\"", "\"predicts\"", "exercise on line 7, `kind` must be"),
        ("program = \"given/guess", "progam = \"given/guess", "unknown field `progam`"),
        ("given/guess.lisp", "solutions/guess.txt", "must be under given/"),
        ("given/guess.lisp", "given/../../secret", "there is no file"),
        ("name = \"guess\"", "name = \"../guess\"", "may have only"),
        ("name = \"guess\"", "name = \"student\"", "already in use"),
        ("points = 10", "points = nan", "`points` must be"),
        ("\"reference\"", "\"referense\"", "did you mean `reference`"),
        ("(add $1 $2)", "(add $1)", "fails even under `lexical`"),
    ] {
        let done = faults_after(|lab| {
            write(lab.join("lab.toml"), read_to_string(lab.join("lab.toml")).unwrap().replacen(old, new, 1)).unwrap()
        });
        assert!(done.status == 2 && done.stderr.contains(said), "{new}: {done:?}");
    }
}

/// Never rewrite these files: they stand for what users have stored.
#[test]
fn a_lab_and_answers_of_the_first_format_still_earn_full_marks() {
    let report: Value =
        in_folder(&project("tests/stored/lab-1"), &["lab", "grade", ".", "solutions", "--format", "json"]).json();
    assert_eq!(report["submissions"][0]["score"], 50.0, "{report}");
}

#[test]
fn a_reduction_earns_a_share_for_each_step_of_the_order() {
    let folder = started("calculus", "s1");
    let marked = |steps: &str, score: f64, said: &str| {
        let answer = format!("eval answer :\n(\\x -> g x x) ((\\y z -> y) a b)\n{steps}");
        assert_marked(folder.path(), "innermost.lc", &answer, score, said)
    };
    let (first, second) = ("=b> (\\x -> g x x) ((\\z -> a) b)\n", "=b> (\\x -> g x x) a\n");
    marked(&format!("{first}{second}=b> g a a"), 15.0, "");
    marked(first, 5.0, "1 of the 3");
    marked(&format!("{second}=b> g a a"), 5.0, "line 3: this is two β steps in one");
    marked(&format!("{first}=b> g ((\\z -> a) b) ((\\z -> a) b)"), 5.0, "normal order takes, and not applicative");
    marked("=*> g a a", 0.0, "each line must be one step");
    marked(&format!("{first}=b> (\\x -> g x x) ((\\y z -> y) a b)\n{first}"), 5.0, "goes backward");
    marked("=b> (", 0.0, "innermost.lc:3");
    assert_marked(folder.path(), "innermost.lc", "eval answer : (\\x -> x) a =b> a", 0.0, "no reduction starts from");
    assert_marked(
        folder.path(),
        "arithmetic.lc",
        "let double = \\n -> n\nlet one = \\x -> x\neval answer : double one =d> (\\n -> n) one =b> one",
        0.0,
        "its definitions",
    );
}

#[test]
fn a_reduction_that_cannot_be_set_is_refused() {
    let cases = [
        (2, "term = '(\\x -> x x) (\\x -> x x)'", "`steps` asks for only the first few"),
        (2, "term = 'a b'", "takes no step"),
        (2, "term = '(\\x -> x) a'\norder = 'need'", "not `need`"),
        (2, "term = '(\\x -> x'", "never closed"),
        (1, "term = '(\\x -> x) a'", "format = 2"),
    ];
    for (format, keys, said) in cases {
        let description =
            format!("format = {format}\nname = 'a'\ntitle = 'A'\n[[exercise]]\nname = 'e'\nkind = 'reduce'\n{keys}");
        let done = in_folder(folder_with(&[("lab.toml", &description)]).path(), &["lab", "verify", "."]);
        assert!(done.status != 0 && done.stderr.contains(said), "{done:?}");
    }
}
