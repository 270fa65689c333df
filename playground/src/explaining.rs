//! What `funarg explain --html` does, for any one form.

use funarg_workbench::explain::{self, in_turn};
use funarg_workbench::family::Family;
use funarg_workbench::page;
use funarg_workbench::picture::Film;
use funarg_workbench::trace::Filter;
use funarg_workbench::view::Refusal;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::program::Program;

#[derive(Deserialize)]
pub struct Focus {
    /// If they are the same, that one run is stepped through.
    pair: [String; 2],
    /// From 0. If they agree on that form, it is the first on which they do not.
    form: usize,
}

pub fn explain(program: &Program, Focus { pair, form }: &Focus) -> Result<Value, Refusal> {
    let (family, job) = (Family::with(&[]), program.job()?);
    let members = [&program.member(&pair[0], &family)?, &program.member(&pair[1], &family)?];
    if pair[0] == pair[1] {
        let film = Film::of_one_run(&job, members[0], &Filter::default());
        return Ok(json!({"line": null, "cause": null, "page": page::render(&film, false)}));
    }
    let runs = members.map(|member| job.run(member));
    let runs = runs.each_ref();
    let found = match runs.map(|run| run.results.get(*form)) {
        [Some(one), Some(other)] if !one.agrees_with(other) => {
            Some(explain::explain_form(&job, members, runs, *form, in_turn))
        }
        _ => explain::explain(&job, members, runs, in_turn),
    };
    let names = members.map(|member| member.name());
    let at = found.as_ref().and_then(|found| job.sources.locate(runs[0].results[found.form?].span()));
    Ok(json!({
        "line": at.filter(|_| runs[0].results.len() > 1).map(|at| at.line),
        "cause": found.as_ref().map(|found| explain::json(&found.cause, names, &job.sources)),
        "page": page::render(&Film::of_two_runs(&job, members, runs, found.as_ref(), in_turn), false),
    }))
}
