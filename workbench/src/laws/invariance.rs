//! An optimisation never changes an answer: a program does the same in every way of running it.

use funarg_shared::tools::{Plan, WatchedSession};
use funarg_shared::{Collector, Notation, Options, Sources};

use super::tempting::Tempter;
use super::{is_beyond_definitions, programs, scale};
use crate::family::{Family, Member};
use crate::run::{FormResult, Job, Recorder, Run, Runner};
use crate::search::Disagreement;

/// Runs a job, whose program has a form on each line.
type Way = fn(&Job, &Member) -> Run;

const WAYS: [(&str, Way); 8] = [
    ("counted, with no fast loop", |job, member| changed(job, |options| options.count = true).run(member)),
    ("collecting at every allocation", |job, member| changed(job, |options| options.stress = true).run(member)),
    ("with reference counts", |job, member| {
        changed(job, |options| (options.collector, options.stress) = (Collector::Refcount, true)).run(member)
    }),
    ("watched", watched),
    ("skimmed", |job, member| {
        watched(&job.planned(&Plan { ration: Some(1), wake_at: vec![9, 30], change: None }), member)
    }),
    ("loaded at a prompt, with no survey", |job, member| at_a_prompt(job, member, [text_of(job)])),
    ("typed a form at a time", |job, member| at_a_prompt(job, member, text_of(job).lines())),
    ("never evaluating one list twice", |job, member| {
        let text = text_of(job).replace("(define (again v) v)", "(define (again v) (append v nil))");
        Job { sources: Sources::of("program", &text), ..job.clone() }.run(member)
    }),
];

fn text_of(job: &Job) -> &str {
    job.sources.files()[0].text()
}

fn changed(job: &Job, change: fn(&mut Options)) -> Job {
    let mut job = job.clone();
    change(&mut job.options);
    job
}

fn run_of(member: &Member, results: Vec<FormResult>) -> Run {
    Run { interpreter: member.name().to_owned(), rejected: None, results, statistics: None }
}

fn at_a_prompt<'a>(job: &Job, member: &Member, entries: impl IntoIterator<Item = &'a str>) -> Run {
    let (mut session, mut sources) =
        (member.start_interactive(job.sources.dialect(), &job.options).unwrap(), Sources::default());
    let (mut input, mut results) = (Some(job.input.clone()), Vec::new());
    let mut read = || Ok(input.take());
    let mut recorder = Recorder::new(&mut read);
    for entry in entries {
        // A file is checked whole, so there a form may lean on a definition that has not been typed yet.
        if session.load(sources.add("entry", entry, Notation::of(job.sources.dialect()))).is_err() {
            break;
        }
        results.extend(std::iter::from_fn(|| recorder.run_next(&mut *session)));
    }
    run_of(member, results)
}

fn watched(job: &Job, member: &Member) -> Run {
    let mut session = WatchedSession::program(member.interpreter, &job.sources, &job.options).unwrap();
    let (mut input, mut results) = (Some(job.input.clone()), Vec::new());
    let mut read = || Ok(input.take());
    let mut recorder = Recorder::new(&mut read);
    while let Some(outcome) = session.run_next(&mut recorder, &mut |_| true) {
        results.push(recorder.result_of(outcome));
    }
    run_of(member, results)
}

fn small_job(text: &str, input: String) -> Job {
    Job { sources: Sources::of("program", text), input, options: Runner::small_options() }
}

/// The first form on which `other` parts from the `usual` run, with both results.
fn parting(job: &Job, usual: &Run, other: Run) -> Option<String> {
    let runs = [usual.clone(), other];
    Disagreement::between(&runs)?;
    let results = runs[0].results.iter().zip(&runs[1].results);
    let (line, (ours, theirs)) = (1..).zip(results).find(|(_, (ours, theirs))| !ours.agrees_with(theirs))?;
    let [ours, theirs] = [ours, theirs].map(|result| format!("{:?} {:?}", result.output, result.gist()));
    Some(format!("line {line} gives {theirs}, not {ours}, in\n{}\nwith the input {}", text_of(job), job.input))
}

fn assert_none(mut faults: Vec<String>) {
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults, such as:\n{}", faults.len(), faults[..faults.len().min(15)].join("\n\n"));
}

fn tempting_jobs(member: &Member, left_out: &[&str], count: u64) -> impl Iterator<Item = Job> + use<> {
    let tempter = Tempter::new(member, left_out);
    (0..count * scale())
        .map(move |seed| tempter.program(seed))
        .map(|(forms, input)| small_job(&forms.join("\n"), input))
}

#[test]
fn no_way_of_running_changes_an_answer() {
    let mut faults = Vec::new();
    for member in Family::with(&[]).all() {
        let ordinary = programs(&[&member], |_| true, 40).map(|text| small_job(&text, String::new()));
        let mut accepted = 0;
        for job in tempting_jobs(&member, &[], 400).chain(ordinary) {
            let usual = job.run(&member);
            accepted += u64::from(usual.rejected.is_none());
            for (way, run) in WAYS.iter().filter(|_| usual.rejected.is_none()) {
                let fault = parting(&job, &usual, run(&job, &member));
                faults.extend(fault.map(|fault| format!("under {}, {way}, {fault}", member.name())));
            }
        }
        assert!(accepted > 200 * scale(), "{} accepts only {accepted}", member.name());
    }
    assert_none(faults);
}

#[test]
fn a_caught_error_has_one_message_in_every_way_of_running() {
    let job = small_job("(define f 7)\n(guard (e ('t e)) (f))", String::new());
    for member in Family::with(&[]).all() {
        let usual = job.run(&member);
        for (way, run) in WAYS.iter().filter(|_| usual.rejected.is_none()) {
            assert_eq!(parting(&job, &usual, run(&job, &member)), None, "under {}, {way}", member.name());
        }
    }
}

/// The manual says that a definition can differ in how many of a loop's turns it leaves on the association list.
fn may_count_earlier_turns(text: &str) -> bool {
    text.contains("(length (alist))") && text.contains("(do")
}

#[test]
fn each_definition_agrees_with_the_machine_on_tempting_programs() {
    let (mut faults, mut compared) = (Vec::new(), 0);
    for native in Family::with(&[]).all() {
        let text = crate::family::definition::whole(native.name()).unwrap();
        let in_lisp = Member::defined("definition", &text).unwrap();
        let mut runner = Runner::small(&in_lisp);
        // The runner has no input to give, and the manual says that no definition has FEXPRs.
        let jobs = tempting_jobs(&native, &["read", "fexpr"], 300);
        for job in jobs.filter(|job| !may_count_earlier_turns(text_of(job))) {
            let hosted = Some(runner.run(text_of(&job))).filter(|run| !is_beyond_definitions(run));
            compared += u64::from(hosted.is_some());
            let fault = hosted.and_then(|hosted| parting(&job, &job.run(&native), hosted));
            faults.extend(fault.map(|fault| format!("under the definition of {}, {fault}", native.name())));
        }
    }
    assert!(compared > 1500 * scale(), "only {compared} could be compared");
    assert_none(faults);
}
