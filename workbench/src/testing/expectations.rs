//! Holding runs to the `;=>` comments in their program.

use funarg_shared::Sources;

use super::comments::Expectation;
use crate::run::{FormResult, Run, answer};

/// What is wrong with one of `all` the expectations. Only the first `chosen` runs are held to one that names nobody.
pub(crate) fn unmet(
    expectation: &Expectation,
    all: &[Expectation],
    runs: &[Run],
    chosen: usize,
    sources: &Sources,
) -> Vec<String> {
    let Expectation { line, after, interpreters, answer: wanted } = expectation;
    let names = |expectation: &Expectation, run: &Run| {
        expectation.interpreters.iter().any(|name| name.eq_ignore_ascii_case(&run.interpreter))
    };
    let is_held_to_it = |(index, run): &(usize, &Run)| match interpreters.is_empty() {
        true => {
            *index < chosen
                && run.rejected.is_none()
                && !all.iter().any(|other| other.after == *after && names(other, run))
        }
        false => names(expectation, run),
    };
    let is_its_form = |result: &&FormResult| sources.locate(result.span).map(|at| at.bytes.end) == *after;
    let is_inside_form = !sources.dialect().is_lisp()
        && runs[0].rejected.is_none()
        && !runs[0].results.iter().any(|result| is_its_form(&result));
    if (after.is_none() || is_inside_form) && !expectation.is_of_rejection() {
        return vec![format!("line {line}: an expectation must follow a whole top-level form")];
    }
    if let Some(error) = runs[0]
        .rejected
        .as_ref()
        .filter(|_| runs.iter().all(|run| run.rejected.is_some()) && !expectation.is_of_rejection())
    {
        return vec![format!("line {line}: expected {wanted}, but no interpreter accepts the program: {error}")];
    }
    let mut wrong: Vec<(String, Vec<&str>)> = Vec::new();
    for (_, run) in runs.iter().enumerate().filter(is_held_to_it) {
        let result = run.results.iter().find(is_its_form);
        let result = result.or(run.results.last().filter(|_| after.is_none()));
        let got = result
            .filter(|result| !result.output.is_empty())
            .map_or_else(|| answer::written(result), |result| crate::compare::describe(result, &[]));
        match wrong.iter_mut().find(|(other, _)| *other == got) {
            _ if answer::describes(wanted, result, sources.dialect()) => {}
            Some((_, who)) => who.push(&run.interpreter),
            None => wrong.push((got, vec![&run.interpreter])),
        }
    }
    wrong
        .into_iter()
        .map(|(got, who)| format!("line {line}: expected {wanted}, but got {got} under {}", who.join(" ")))
        .collect()
}
