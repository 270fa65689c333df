//! What `funarg compare` does.

use funarg_workbench::compare::{self, Comparison, Grid};
use funarg_workbench::dialects;
use funarg_workbench::family::{Family, Member};
use funarg_workbench::run::{Job, Run};
use funarg_workbench::view::text::unstyled;
use funarg_workbench::view::{Refusal, diagnostic};
use serde_json::{Value, json};

use crate::marks;
use crate::program::Program;

pub fn compare(program: &Program, job: &Job) -> Result<Value, Refusal> {
    let (family, sources) = (Family::with(&[]), &job.sources);
    let members = program.members(job, &family)?;
    let run_all = |job: &Job, members: &[Member]| Vec::from_iter(members.iter().map(|member| job.run(member)));
    let runs: Vec<Run> = run_all(job, &members);
    let comparison = Comparison::in_dialect(&runs, sources);

    let mut notes = job.notes(&runs);
    if program.interpreters.is_empty() && sources.dialect().is_lisp() {
        notes.extend(compare::dissents(job, &members, &runs, run_all));
    }
    let lookalike = program.has_no_dialect(job).then(|| dialects::lookalike_note(sources)).flatten();
    let lookalike = lookalike.map(|note| note.trim_start_matches("note: ").replace("add `--dialect ", "choose `"));
    let rejection = comparison.rejected.last().filter(|_| comparison.accepted.is_empty());
    let marks = match rejection {
        Some((_, error)) => Vec::from_iter(marks::of(error, &[], sources)),
        None => {
            let errors = runs.iter().flat_map(|run| {
                run.results.iter().filter_map(|result| Some((run.interpreter.as_str(), result.error()?)))
            });
            marks::of_all(errors, sources)
        }
    };
    let report = rejection.map(|(name, error)| {
        unstyled(&diagnostic::render(error, sources, family.alternatives(name, error).as_deref()))
    });
    Ok(json!({
        "dialect": sources.dialect().name(),
        "interpreters": Vec::from_iter(members.iter().map(Member::name)),
        "accepted": comparison.accepted,
        "outline": compare::outline(&comparison, Grid::of(&runs).as_ref(), sources),
        "report": report,
        "notes": Vec::from_iter(lookalike.into_iter().chain(notes)),
        "marks": marks,
    }))
}
