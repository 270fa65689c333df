//! The members outside the ladder that a program plainly concerns.

use funarg_interpreters::{SharedLoop, Special, Unhygienic};
use funarg_shared::{Interpreter, Sources};

use super::describe;
use crate::dialects::own_interpreter;
use crate::family::Member;
use crate::run::{Job, Run};
use crate::view::text::line_of;
use crate::written::LOOPS;
use crate::written::spelling::meaningful;

const CLOSURES: &[&str] = &["lambda", "flet", "labels", "define", "delay", "cons-stream"];

/// A member is concerned if the program has a word from each of its lists.
const CONCERNS: [(&dyn Interpreter, &[&[&str]]); 3] = [
    (&Special, &[&["defvar", "defparameter", "special"]]),
    (&Unhygienic, &[&["syntax-rules", "define-syntax-rule"]]),
    (&SharedLoop, &[LOOPS, CLOSURES]),
];

/// A line for each member that the program concerns, that is not among the `members`, and that would give another answer.
pub fn dissents(job: &Job, members: &[Member], runs: &[Run], run_all: fn(&Job, &[Member]) -> Vec<Run>) -> Vec<String> {
    let (outsiders, own) = (concerned(&job.sources, members), own_interpreter(&job.sources));
    let theirs = outsiders.iter().zip(run_all(job, &outsiders));
    theirs.filter_map(|(outsider, run)| dissent(outsider, &run, own.name(), runs, &job.sources)).collect()
}

fn concerned(sources: &Sources, members: &[Member]) -> Vec<Member> {
    let pieces = sources.files().iter().flat_map(|file| meaningful(file.text(), file.notation()));
    let words: std::collections::HashSet<String> = pieces.map(|piece| piece.spelling).collect();
    let concerned =
        CONCERNS.iter().filter(|(_, lists)| lists.iter().all(|list| list.iter().any(|&word| words.contains(word))));
    let concerned = concerned.map(|&(interpreter, _)| Member::native(interpreter));
    concerned.filter(|outsider| members.iter().all(|member| member.name() != outsider.name())).collect()
}

/// A line on the first form for which `outsider` gives neither what the `own` interpreter does nor what its parent does.
fn dissent(outsider: &Member, run: &Run, own: &str, others: &[Run], sources: &Sources) -> Option<String> {
    let parent = outsider.interpreter.parent()?.about().name;
    let rivals =
        others.iter().filter(|other| other.rejected.is_none() && [own, parent].contains(&other.interpreter.as_str()));
    let (index, result) = run.results.iter().enumerate().find(|&(index, result)| {
        let mut theirs = rivals.clone().filter_map(|rival| rival.results.get(index)).peekable();
        theirs.peek().is_some() && theirs.all(|theirs| !theirs.agrees_with(result))
    })?;
    let theirs: Vec<_> = rivals.filter_map(|rival| rival.results.get(index)).collect();
    Some(format!(
        "note: `{name}` is outside the ladder, and would differ on {}: {}. To add it: -i ladder,{name}",
        line_of(sources, result.span),
        describe(result, &theirs),
        name = outsider.name(),
    ))
}
