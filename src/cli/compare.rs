use clap::{Args, ValueEnum};
use funarg_shared::Dialect;
use funarg_workbench::calculus;
use funarg_workbench::compare::{self, Comparison, Grid, markdown};
use funarg_workbench::dialects::{ladder_for, suited_to};
use funarg_workbench::family::Family;
use funarg_workbench::run::{RunJson, runs_json, statistics};
use funarg_workbench::snapshot::Snapshot;
use funarg_workbench::view::diagnostic;
use funarg_workbench::view::json::Versioned;
use funarg_workbench::view::text::shell_word;
use serde::Serialize;

use super::Status;
use super::arguments::{DEFAULT_STEPS, ProgramArguments, Selection, Settings, StoreArgument};
use crate::system::failure::Result;
use crate::system::{parallel, terminal};

/// Run a program under several interpreters, and show where they part
///
/// Uses the seven of the ladder, after the dialect's own interpreter, unless told otherwise. For pseudocode it shows a
/// grid of every scope with every way of passing.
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
    store: StoreArgument,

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
    dialect: &'static str,
    runs: Vec<Versioned<RunJson<'a>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

impl Compare {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let asked = self.selection.members(family)?;
        let mut job =
            self.program.job(asked.as_deref().unwrap_or_default(), self.settings.options(Some(DEFAULT_STEPS)))?;
        let is_ladder = asked.is_none() && job.sources.dialect().is_lisp();
        let is_calculus = job.sources.dialect() == Dialect::LAMBDA
            && asked.as_ref().is_none_or(|asked| asked.len() >= family.interpreters().len());
        let members = asked.map_or_else(|| ladder_for(&job.sources), |asked| suited_to(&job.sources, asked, family));
        let members = self.settings.applied_to(members)?;
        self.settings.limits.fit_to(&mut job);
        job.options.count = self.stats;
        self.store.open(&mut job.options)?;
        let runs = if is_calculus {
            calculus::all_runs(&job.sources, &job.options)?
        } else {
            parallel::run_all(&job, &members)
        };
        let (comparison, sources) = (Comparison::in_dialect(&runs, &job.sources), &job.sources);
        let (grid, notes) =
            (Grid::of(&runs), if matches!(self.format, Format::Snapshot) { Vec::new() } else { job.notes(&runs) });

        match (self.format, comparison.rejected.last().filter(|_| comparison.accepted.is_empty())) {
            (Format::Json, _) => terminal::print_json(CompareJson {
                agree: comparison.agrees(),
                dialect: sources.dialect().name(),
                runs: runs_json(&runs, sources, family),
                notes,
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
                let table = grid
                    .map_or_else(|| markdown::comparison(&comparison, sources), |grid| markdown::grid(&grid, sources));
                terminal::emit(&(table + &markdown::notes(&notes) + &markdown::costs(&runs)))?
            }
            (Format::Text, None) => {
                let explain = |pair: [&str; 2]| {
                    if is_calculus {
                        return Some(format!(
                            "funarg reduce --order {} {}",
                            pair.join(","),
                            self.program.retyped().replace("--dialect lambda ", "")
                        ));
                    }
                    pair.iter().all(|name| family.native(name).is_ok()).then(|| {
                        format!("funarg explain -i {} {}", shell_word(&pair.join(",")), self.program.retyped())
                    })
                };
                let costs: Vec<_> =
                    runs.iter().filter_map(|run| Some((run.interpreter.as_str(), run.statistics?))).collect();
                let mut remarks = Vec::from_iter(notes.iter().map(|note| format!("note: {note}")));
                if is_ladder {
                    remarks.extend(compare::dissents(&job, &members, &runs, parallel::run_all));
                }
                let width = terminal::width();
                let view = match grid {
                    Some(grid) => grid.render(sources, width, &remarks, explain),
                    None => compare::render(&comparison, sources, width, &remarks, explain),
                };
                terminal::show(&(view + &statistics::table(&costs, width)))?;
            }
        }
        Ok(Status::success_if(if self.check { comparison.agrees() } else { !comparison.accepted.is_empty() }))
    }
}
