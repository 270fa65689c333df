use clap::{Args, ValueEnum};
use funarg_workbench::compare::{self, Comparison, markdown};
use funarg_workbench::family::Family;
use funarg_workbench::run::{RunJson, runs_json, statistics};
use funarg_workbench::snapshot::Snapshot;
use funarg_workbench::view::diagnostic;
use funarg_workbench::view::json::Versioned;
use funarg_workbench::view::text::shell_word;
use serde::Serialize;

use super::Status;
use super::arguments::{DEFAULT_STEPS, ProgramArguments, Selection, Settings};
use crate::system::failure::Result;
use crate::system::{parallel, terminal};

/// Run a program under several interpreters, and show where they part
///
/// Uses the seven of the ladder, unless told otherwise.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  funarg compare scale\n  funarg compare -i lexical,lazy -e '(car (cons 1 (/ 1 0)))'"
)]
pub struct Compare {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    program: ProgramArguments,

    /// Exit with status 1 unless they agree
    #[arg(long)]
    check: bool,

    /// Report what each run cost
    #[arg(long)]
    stats: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// A table for a handout
    Markdown,
    /// What `funarg test` would store
    Snapshot,
}

#[derive(Serialize)]
struct CompareJson<'a> {
    agree: bool,
    runs: Vec<Versioned<RunJson<'a>>>,
}

impl Compare {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members = self.settings.applied_to(self.selection.members(family)?.unwrap_or_else(Family::ladder))?;
        let mut job = self.program.job(self.settings.options(Some(DEFAULT_STEPS)))?;
        job.options.count = self.stats;
        let runs = parallel::run_all(&job, &members);
        let (comparison, sources) = (Comparison::of(&runs), &job.sources);

        match (self.format, comparison.rejected.last().filter(|_| comparison.accepted.is_empty())) {
            (Format::Json, _) => terminal::print_json(CompareJson {
                agree: comparison.agrees(),
                runs: runs_json(&runs, sources, family),
            })?,
            (Format::Snapshot, _) => terminal::emit(&Snapshot::of(&runs, sources).to_string())?,
            (_, Some((interpreter, error))) => {
                terminal::complain(&diagnostic::render(
                    error,
                    sources,
                    family.alternatives(interpreter, error).as_deref(),
                ));
                if !error.features().is_empty() {
                    terminal::complain(&compare::not_run(&comparison.rejected, sources, terminal::width()));
                }
            }
            (Format::Markdown, None) => {
                terminal::emit(&(markdown::comparison(&comparison, sources) + &markdown::costs(&runs)))?
            }
            (Format::Text, None) => {
                let explain = |pair: [&str; 2]| {
                    pair.iter().all(|name| family.native(name).is_ok()).then(|| {
                        format!("funarg explain -i {} {}", shell_word(&pair.join(",")), self.program.retyped())
                    })
                };
                let costs: Vec<_> =
                    runs.iter().filter_map(|run| Some((run.interpreter.as_str(), run.statistics?))).collect();
                let width = terminal::width();
                terminal::show(
                    &(compare::render(&comparison, sources, width, explain) + &statistics::table(&costs, width)),
                )?;
            }
        }
        Ok(Status::success_if(if self.check { comparison.agrees() } else { !comparison.accepted.is_empty() }))
    }
}
