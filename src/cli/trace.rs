use std::io::{self, BufWriter};

use clap::Args;
use funarg_workbench::dialects::own_interpreter;
use funarg_workbench::family::Family;
use funarg_workbench::picture::Film;
use funarg_workbench::run::RunJson;
use funarg_workbench::trace::{self, Filter};
use funarg_workbench::view::diagnostic;

use super::Status;
use super::arguments::{DEFAULT_STEPS, ProgramArguments, Settings};
use super::pictures::{Format, Pictures};
use crate::system::failure::{Failure, Result};
use crate::system::program::read_definition;
use crate::system::terminal;

/// Show every step of one run: calls, returns, bindings, lookups, assignments and forcings
#[derive(Args)]
#[command(
    after_help = "Examples:\n  funarg trace -i dynamic --variable l scale\n  funarg trace --calls --depth 3 factorial\n  funarg trace -i lexical --html counter.html adder"
)]
pub struct Trace {
    /// The interpreter. `funarg list` shows them [default: the dialect's own, which for memo is fluid]
    #[arg(short, long, value_name = "NAME")]
    interpreter: Option<String>,

    #[command(flatten)]
    program: ProgramArguments,

    /// Show only the calls of this procedure, and what happens directly in them
    #[arg(long, value_name = "NAME")]
    procedure: Option<String>,

    /// Show only what is done with this variable
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,

    /// Show only calls and returns, as a tree, each call with the line and column where it is written
    #[arg(long, conflicts_with_all = ["variable", "html"])]
    calls: bool,

    /// Show nothing that is more than N calls deep
    #[arg(long, value_name = "N")]
    depth: Option<usize>,

    #[command(flatten)]
    pictures: Pictures,

    /// How to report
    #[arg(long, value_enum, default_value_t, conflicts_with = "html")]
    format: Format,

    #[command(flatten)]
    settings: Settings,
}

impl Trace {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let still = self.format.still();
        if self.calls && still.is_some() {
            return Err(Failure::usage("`--calls` gives text or JSON"));
        }
        self.pictures.check(still, self.program.paths())?;
        let asked = self.interpreter.as_ref().map(|name| family.member(name, &read_definition)).transpose()?;
        let job = self.program.job(asked.as_slice(), self.settings.options(Some(DEFAULT_STEPS)))?;
        let member = self.settings.applied_to(vec![asked.unwrap_or_else(|| own_interpreter(&job.sources))])?.remove(0);
        let filter =
            Filter { procedure: self.procedure, variable: self.variable, calls: self.calls, depth: self.depth };
        let as_json = self.format == Format::Json;
        if let Err(error) = member.start(&job.sources, &job.options) {
            match as_json {
                true => terminal::print_json(RunJson::new(&job.run(&member), &job.sources, family))?,
                false => terminal::complain(&diagnostic::render(
                    &error,
                    &job.sources,
                    family.alternatives(member.name(), &error).as_deref(),
                )),
            }
            return Ok(Status::Negative);
        }
        if self.pictures.html.is_some() || still.is_some() {
            self.pictures.make(still, || Film::of_one_run(&job, &member, &filter))?;
            return Ok(Status::Success);
        }

        let mut trace = trace::Trace::new(&job.sources, &filter, as_json, BufWriter::new(io::stdout().lock()));
        trace.follow(&job, &member)?;
        if trace.events_shown == 0 && (filter.procedure.is_some() || filter.variable.is_some()) {
            terminal::complain("note: nothing in this run has that name\n");
        }
        Ok(Status::success_if(!trace.had_error))
    }
}
