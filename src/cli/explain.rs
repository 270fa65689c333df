use clap::Args;
use funarg_workbench::compare::{self, Comparison, Grid};
use funarg_workbench::dialects::{ladder_for, suited_to};
use funarg_workbench::explain::{self, explain};
use funarg_workbench::family::Family;
use funarg_workbench::picture::Film;
use funarg_workbench::run::ResultJson;
use funarg_workbench::view::diagnostic;
use serde_json::json;

use super::Status;
use super::arguments::{DEFAULT_STEPS, ProgramArguments, Selection, Settings};
use super::pictures::{Format, Pictures};
use crate::system::failure::{Failure, Result};
use crate::system::{parallel, terminal};

/// Say why two interpreters disagree on a program
///
/// With no `-i`, or with more than two names, takes the first two that disagree.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  funarg explain -i lexical,dynamic scale\n  funarg explain --html why.html counter\n  funarg explain --format svg scale > scale.svg"
)]
pub struct Explain {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    program: ProgramArguments,

    #[command(flatten)]
    pictures: Pictures,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    settings: Settings,
}

impl Explain {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let asked = self.selection.members(family)?;
        if asked.as_ref().is_some_and(|members| members.len() < 2) {
            return Err(Failure::usage("`explain` needs two different interpreters, as in `-i lexical,dynamic`"));
        }
        let mut job =
            self.program.job(asked.as_deref().unwrap_or_default(), self.settings.options(Some(DEFAULT_STEPS)))?;
        self.settings.limits.fit_to(&mut job);
        let members = asked.map_or_else(|| ladder_for(&job.sources), |asked| suited_to(&job.sources, asked, family));
        let members = self.settings.applied_to(members)?;
        let still = self.format.still();
        self.pictures.check(still, self.program.paths())?;

        let all_runs = parallel::run_all(&job, &members);
        let comparison = Comparison::in_dialect(&all_runs, &job.sources);
        let first_two = Grid::of(&all_runs).and_then(|grid| grid.two_that_part()).or(comparison.first_two_that_part());
        let first_two = first_two.or(comparison.accepted.first_chunk().copied());
        let chosen = match first_two.filter(|_| members.len() > 2) {
            Some(names) => {
                names.map(|name| members.iter().position(|member| member.name() == name).unwrap_or_default())
            }
            None => [0, 1].map(|index| if members.len() > 2 { accepter_and_rejecter(&all_runs)[index] } else { index }),
        };
        let (pair, runs) = (chosen.map(|index| &members[index]), chosen.map(|index| &all_runs[index]));
        let (found, names) = (explain(&job, pair, runs, parallel::together), pair.map(|member| member.name()));

        match (self.format, &found, comparison.rejected.last().filter(|_| comparison.accepted.is_empty())) {
            (Format::Json, _, _) => {
                let cause = found.as_ref().map(|found| explain::json(&found.cause, names, &job.sources));
                let results = found
                    .as_ref()
                    .and_then(|found| found.form)
                    .map(|form| runs.map(|run| ResultJson::new(&run.results[form], &job.sources)));
                terminal::print_json(
                    json!({"agree": found.is_none(), "interpreters": names, "dialect": job.sources.dialect().name(), "cause": cause, "results": results}),
                )?;
            }
            (_, _, Some((name, error))) => terminal::complain(&diagnostic::render(
                error,
                &job.sources,
                family.alternatives(name, error).as_deref(),
            )),
            (Format::Svg | Format::Tikz, Some(found), _) if found.cause.is_isolated() => {}
            (Format::Svg | Format::Tikz, Some(_), _) => {
                terminal::complain("note: no one cause could be isolated, so no step is the parting\n")
            }
            (Format::Svg | Format::Tikz, None, _) => {
                terminal::complain("note: they agree, so no step is the parting\n")
            }
            (_, Some(found), _) => terminal::show(&explain::render(found, runs, &job.sources, terminal::width()))?,
            (_, None, _) => {
                let not_run = compare::not_run(&comparison.rejected, &job.sources, terminal::width());
                terminal::show(&format!("{not_run}{} There is nothing to explain.\n", compare::summary(&comparison)))?;
            }
        }
        terminal::remark(&job.notes(&runs.map(Clone::clone)));
        if !comparison.accepted.is_empty() {
            self.pictures.make(still, || Film::of_two_runs(&job, pair, runs, found.as_ref(), parallel::together))?;
        }
        Ok(Status::success_if(!comparison.accepted.is_empty()))
    }
}

/// Where at most one interpreter accepts the program, there is only a rejection to explain.
fn accepter_and_rejecter(runs: &[funarg_workbench::run::Run]) -> [usize; 2] {
    let accepter = runs.iter().position(|run| run.rejected.is_none()).unwrap_or(0);
    [accepter, if accepter == 0 { 1 } else { accepter - 1 }]
}
