//! Running a program in every way that must give the same answers.

#![allow(dead_code)]

use std::path::{Path, PathBuf};

use funarg_shared::{Answer, Collector, Error, Interpreter, Options, Session, Sources};

type Change = fn(&mut Options);

/// What one form did: its last line, what it printed, and how it ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Did {
    pub last_line: usize,
    pub output: String,
    /// A value, `error KIND`, or nothing for a definition.
    pub ending: Option<String>,
}

pub fn options() -> Options {
    let mut options = Options::default();
    options.max_steps = Some(500_000);
    options
}

pub fn drain(mut session: Session, sources: &Sources) -> Vec<Did> {
    let mut forms = Vec::new();
    let mut output = String::new();
    while let Some(outcome) = session.run_next(&mut output) {
        let at = sources.locate(outcome.span).unwrap();
        let ending = match outcome.answer {
            Answer::Value(value) => Some(value),
            Answer::Defined(_) => None,
            Answer::Error(error) => Some(format!("error {}", error.kind())),
        };
        forms.push(Did {
            last_line: at.line + at.text().matches('\n').count(),
            output: std::mem::take(&mut output),
            ending,
        });
    }
    forms
}

pub fn run_with(
    interpreter: &'static dyn Interpreter,
    sources: &Sources,
    options: &Options,
) -> Result<Vec<Did>, Error> {
    Ok(drain(Session::program(interpreter, sources, options)?, sources))
}

/// Runs the program as usual, and checks that no setting of the machine changes what it does.
pub fn run(interpreter: &'static dyn Interpreter, sources: &Sources) -> Result<Vec<Did>, Error> {
    let usual = run_with(interpreter, sources, &options())?;
    let settings: [(&str, Change); 4] = [
        ("no fast loop and no shortcuts", |options| options.count = true),
        ("a collection at every allocation", |options| options.stress = true),
        ("reference counts", |options| (options.collector, options.stress) = (Collector::Refcount, true)),
        ("no collector", |options| options.collector = Collector::None),
    ];
    let context = format!("{} under {}", sources.files()[0].name(), interpreter.about().name);
    // A program that never ends would take minutes under stress.
    let ends = usual.iter().all(|did| did.ending.as_deref() != Some("error limit"));
    for (name, change) in settings.into_iter().take(if ends { 4 } else { 1 }) {
        let mut options = options();
        change(&mut options);
        assert_eq!(run_with(interpreter, sources, &options)?, usual, "{context}, with {name}");
    }
    // There, a lazy interpreter cannot know a primitive for one, so it takes more steps.
    let mut generous = options();
    generous.max_steps = if ends { None } else { generous.max_steps };
    let mut interactive = Session::interactive(interpreter, &generous);
    interactive.load(&sources.files()[0])?;
    assert_eq!(drain(interactive, sources), usual, "{context}, with nothing assumed of the primitives");
    Ok(usual)
}

/// Checks each `;=> ending` in `text` against the form that ends on its line, and gives how many there were.
/// `;=> prints "text" ending` checks the output too. A form with no such comment must not fail.
pub fn check_expectations(interpreter: &'static dyn Interpreter, name: &str, text: &str) -> usize {
    let context = format!("{name} under {}", interpreter.about().name);
    let forms = run(interpreter, &Sources::of(name, text)).unwrap_or_else(|error| panic!("{context}: {error}"));
    let lines: Vec<&str> = text.lines().collect();
    let mut wrong = Vec::new();
    for Did { last_line, output, ending } in forms {
        let printed = if output.is_empty() { String::new() } else { format!("prints {output:?} ") };
        let got = printed + ending.as_deref().unwrap_or("a definition");
        let expected = lines[last_line - 1].split_once(";=> ").map(|(_, expected)| expected);
        if expected.map_or(got.starts_with("error"), |expected| expected != got) {
            wrong.push(format!("line {last_line}: {}\n   got {got}", lines[last_line - 1]));
        }
    }
    assert!(wrong.is_empty(), "{context}:\n{}", wrong.join("\n"));
    text.matches(";=> ").count()
}

pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder)).unwrap();
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}
