//! Damaged programs, decks, definitions, snapshots and sheets: none may make anything panic.
//! `FUNARG_PROGRAMS` scales these too.

use std::ops::Range;

use fastrand::Rng;
use funarg_shared::tools::{glossary, pieces};
use funarg_shared::{Error, Notation, Options, Sources};

use super::{lisp_examples, scale};
use crate::compare::{self, Comparison};
use crate::explain;
use crate::family::{Family, Member, definition};
use crate::identify::Outsider;
use crate::lab::Lab;
use crate::lab::folder::Folder;
use crate::lab::roster::Roster;
use crate::lab::submission::{OutsideCommand, Sender, Submission};
use crate::run::{Job, Run};
use crate::snapshot::{self, Snapshot};
use crate::view::diagnostic;

const ODDITIES: &str = "( ) ( ) [ } ' ` , ,@ . #' #; #| |# | \" \\ ; # #t nil t () 0 -1 1e308 1152921504606846975 \
    &rest &optional else λ ’ \u{200b} \r \n \t é 漢 \u{1b} STOP FIN TEST";

/// `text` after a few changes, most of which keep its brackets balanced.
pub(super) fn damaged(text: &str, words: &[String], random: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..5) {
        let tokens: Vec<_> = pieces(&text, Notation::Forms).map(|piece| piece.bytes).collect();
        let atoms = || tokens.iter().filter(|&bytes| !"()'".contains(&text[bytes.clone()])).collect::<Vec<_>>();
        let somewhere = text.floor_char_boundary(random.usize(..=text.len()));
        let (atom, other) =
            (random.choice(atoms()).cloned().unwrap_or(0..0), random.choice(atoms()).cloned().unwrap_or(0..0));
        let word = &words[random.usize(..words.len())];
        let (place, new) = match random.u8(..12) {
            0 => (somewhere..text.floor_char_boundary(somewhere + random.usize(..40)), String::new()),
            1 => (somewhere..somewhere, random.choice(Vec::from_iter(ODDITIES.split(' '))).unwrap().to_owned()),
            2 => (atom, String::new()),
            3..=5 => (atom, word.clone()),
            6..=8 => (atom, text[other].to_owned()),
            9 => (atom.clone(), format!("({word} {} {})", &text[atom], &text[other])),
            _ => (atom.clone(), format!("({word} {})", &text[atom])),
        };
        text.replace_range(place, &new);
    }
    text
}

/// The same for a notation that is no Lisp, with its `tokens`. `words` has a blank between each two.
pub(super) fn damaged_among(
    text: &str,
    tokens: fn(&str) -> [Vec<Range<usize>>; 2],
    words: &str,
    random: &mut Rng,
) -> String {
    let (mut text, words) = (text.to_owned(), Vec::from_iter(words.split(' ')));
    for _ in 0..random.usize(1..4) {
        let [tokens, _] = tokens(&text);
        let mut any = |is_wanted: fn(char) -> bool| {
            let wanted = Vec::from_iter(tokens.iter().filter(|bytes| text[bytes.start..].starts_with(is_wanted)));
            random.choice(wanted).cloned().unwrap_or(0..0)
        };
        let (token, name, other) = (any(|_| true), any(char::is_alphanumeric), any(char::is_alphanumeric));
        let word = words[random.usize(..words.len())];
        let line = format!("\n{}\n", random.choice(Vec::from_iter(text.lines())).unwrap_or_default());
        let (place, new) = match random.u8(..9) {
            0 => (token, String::new()),
            1 => (token, word.to_owned()),
            2 => (token.start..token.start, format!("{word} ")),
            3..=5 => (name, text[other].to_owned()),
            _ => (text[token.end..].find('\n').map_or(0..0, |end| token.end + end..token.end + end + 1), line),
        };
        text.replace_range(place, &new);
    }
    text
}

/// The error has a place, and is shown there.
pub(super) fn assert_located(error: &Error, sources: &Sources) {
    assert!(error.span().and_then(|span| sources.locate(span)).is_some(), "{error}");
    assert!(diagnostic::render(error, sources, None).contains(&format!("{}:", sources.files()[0].name())), "{error}");
}

/// Each error of the `runs` is located, and their snapshot reads back.
pub(super) fn assert_sound(runs: &[Run], sources: &Sources) {
    let errors =
        runs.iter().flat_map(|run| run.results.iter().filter_map(|result| result.error()).chain(&run.rejected));
    errors.for_each(|error| assert_located(error, sources));
    let snapshot = Snapshot::of(runs, sources);
    assert_eq!(snapshot::parse(&snapshot.to_string()).unwrap().changes_to(&snapshot), []);
}

pub(super) fn every_name(family: &[Member]) -> Vec<String> {
    let mut names: Vec<String> =
        family.iter().flat_map(|member| glossary(member.interpreter)).map(|(name, _)| name.to_owned()).collect();
    names.sort();
    names.dedup();
    names
}

pub(super) fn small_job(name: &str, text: &str) -> Job {
    let (mut sources, mut options) = (Sources::default(), Options::default());
    sources.add(name, text, crate::written::notation_of(name));
    (options.max_steps, options.max_memory) = (Some(1500), 16 << 20);
    Job { sources, input: "1 (a b) \"c".to_owned(), options }
}

/// Prints the case if a panic passes by.
pub(super) struct Case<'a>(pub &'a str);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the case:\n{}", self.0);
        }
    }
}

#[test]
fn a_damaged_program_runs_or_gets_a_located_error_under_every_member() {
    let (family, examples) = (Family::with(&[]).all(), lisp_examples());
    let (words, deck) = (every_name(&family), funarg_corpus::find("tautology").unwrap());
    let mut accepted = 0;
    for seed in 0..300 * scale() {
        let mut random = Rng::with_seed(seed);
        let example = if seed % 6 == 0 { deck } else { examples[random.usize(..examples.len())] };
        let text = damaged(example.text, &words, &mut random);
        let (_case, mut job) = (Case(&text), small_job(example.file_name, &text));
        job.options.stress = seed % 7 == 0;
        let runs: Vec<Run> = family.iter().map(|member| job.run(member)).collect();
        assert_sound(&runs, &job.sources);
        let comparison = Comparison::of(&runs);
        accepted += u64::from(!comparison.accepted.is_empty());
        compare::render(&comparison, &job.sources, 50, &[], |_| None);
        let pair = [(); 2].map(|()| random.usize(..family.len()));
        if pair.iter().any(|&index| runs[index].rejected.is_none()) {
            explain::explain(&job, pair.map(|index| &family[index]), pair.map(|index| &runs[index]), explain::in_turn);
        }
    }
    assert!(accepted > 100 * scale(), "too few get past the reader to try the machine");
}

#[test]
fn a_damaged_definition_is_refused_or_runs() {
    let (words, examples, mut usable) = (every_name(&Family::ladder()), lisp_examples(), 0);
    for seed in 0..150 * scale() {
        let mut random = Rng::with_seed(seed);
        let whole =
            definition::whole(random.choice(["dynamic", "fluid", "name", "lisp15", "special", "text"]).unwrap())
                .unwrap();
        let text = damaged(&whole, &words, &mut random);
        let (_case, example) = (Case(&text), examples[random.usize(..examples.len())]);
        let Ok(member) = Member::defined("mine.lisp", &text) else { continue };
        let job = small_job(example.file_name, example.text);
        let (native, run) = (Member::native(member.interpreter), job.run(&member));
        explain::explain(&job, [&native, &member], [&job.run(&native), &run], explain::in_turn);
        run.results
            .iter()
            .filter_map(|result| result.error())
            .for_each(|error| drop(diagnostic::render(error, &job.sources, None)));
        usable += 1;
    }
    assert!(usable > 30 * scale());
}

#[test]
fn a_damaged_snapshot_is_refused_or_can_be_compared_and_written() {
    let whole = include_str!("../../../tests/stored/snapshots-1/every-kind.lisp.snap");
    let words = ["all:", "end", "\n> x\n", "prints \"\"", "escaped", "\"", ":", "lazy", "\n", "rejected as x:"]
        .map(str::to_owned);
    let (original, mut refused) = (snapshot::parse(whole).unwrap(), 0);
    for seed in 0..3000 * scale() {
        let text = damaged(whole, &words, &mut Rng::with_seed(seed));
        let _case = Case(&text);
        match snapshot::parse(&text) {
            Ok(snapshot) => {
                drop((snapshot.changes_to(&original), original.changes_to(&snapshot), snapshot.to_string()))
            }
            Err(_) => refused += 1,
        }
    }
    assert!((1000 * scale()..3000 * scale()).contains(&refused));
}

/// Gives the same text for every file.
struct Sheet(String);

impl Submission for Sheet {
    fn text(&self, _: &str) -> Result<String, String> {
        Ok(self.0.clone())
    }

    fn interpreter(&self, _: &OutsideCommand) -> Result<Box<dyn Outsider>, String> {
        Err("it has no files".to_owned())
    }
}

#[test]
fn a_damaged_sheet_is_marked_and_a_damaged_roster_is_read_or_refused() {
    let description =
        "format = 1\nname = 'a'\ntitle = 'A'\n[[exercise]]\nname = 'guess'\nkind = 'predict'\nprogram = 'given/p'
        interpreters = ['setq', 'lazy']\n[[exercise]]\nname = 'who'\nkind = 'mystery'\ninterpreters = ['setq', 'lazy']";
    let files =
        [("lab.toml", description), ("given/p", "(princ 1) n")].map(|(name, text)| (name.to_owned(), text.into()));
    let lab = Lab::read(Folder { name: "a".to_owned(), files: files.into() }, &Family::with(&[])).unwrap();
    let whole = "name,id\n1 setq, lazy: prints \"1\" 1 # once\n2 setq: error: unbound n\ninterpreter: lazy\n";
    let words =
        ["prints", "“", "”", "=", ":", "and", "then", "error", "—", "(x)", "İ", "\n", "?", "Q"].map(str::to_owned);
    let mut with_marks = 0;
    for seed in 0..2000 * scale() {
        let sheet = Sheet(damaged(whole, &words, &mut Rng::with_seed(seed)));
        let _case = Case(&sheet.0);
        let grade = lab.grade(Sender::default(), &sheet, &lab.exercises, Some("s1"));
        assert!(grade.exercises.iter().flat_map(|mark| &mark.feedback).all(|remark| !remark.contains("funarg itself")));
        with_marks += u64::from(grade.score > 0.0);
        Roster::read(&sheet.0).iter().for_each(|roster| roster.account_for(&lab, &mut vec![]));
    }
    assert!(with_marks > 1000 * scale());
}
