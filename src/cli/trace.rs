use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use funarg_workbench::dialects::own_interpreter;
use funarg_workbench::family::Family;
use funarg_workbench::page;
use funarg_workbench::run::RunJson;
use funarg_workbench::trace::{self, Filter};
use funarg_workbench::view::diagnostic;

use super::Status;
use super::arguments::{DEFAULT_STEPS, ProgramArguments, Settings};
use crate::system::failure::Result;
use crate::system::{files, terminal};

/// Show every step of one run: calls, returns, bindings, lookups, assignments and forcings
#[derive(Args)]
#[command(
    after_help = "Examples:\n  funarg trace -i dynamic --variable l scale\n  funarg trace -i lexical --html counter.html adder"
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

    /// Write a page with environment diagrams, in place of the trace
    #[arg(long, value_name = "OUT", conflicts_with = "format")]
    html: Option<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    /// JSON Lines: an object for each event
    #[value(alias = "jsonl")]
    Json,
}

impl Trace {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let asked = self.interpreter.as_ref().map(|name| family.native(name)).transpose()?;
        let job = self.program.job(&[], self.settings.options(Some(DEFAULT_STEPS)))?;
        let member = self.settings.applied_to(vec![asked.unwrap_or_else(|| own_interpreter(&job.sources))])?.remove(0);
        let filter = Filter { procedure: self.procedure, variable: self.variable };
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
        if let Some(path) = &self.html {
            files::check_apart(path, self.program.paths())?;
            files::write(path, page::of_one_run(&job, &member, &filter))?;
            return Ok(Status::Success);
        }

        let out = BufWriter::new(io::stdout().lock());
        let mut trace = trace::Trace {
            sources: &job.sources,
            filter: &filter,
            as_json,
            out,
            failure: None,
            had_error: false,
            events_shown: 0,
        };
        let _ = job.watch(&member, usize::MAX, &mut trace);
        trace.failure.take().map_or_else(|| trace.out.flush(), Err)?;
        if trace.events_shown == 0 && (filter.procedure.is_some() || filter.variable.is_some()) {
            terminal::complain("note: nothing in this run has that name\n");
        }
        Ok(Status::success_if(!trace.had_error))
    }
}
