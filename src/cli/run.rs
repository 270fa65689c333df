use std::sync::atomic::Ordering;

use clap::Args;
use funarg_shared::{Answer, Dialect, ErrorKind, Options, Sources};
use funarg_workbench::dialects::own_interpreter;
use funarg_workbench::family::{Combination, Family, Member};
use funarg_workbench::run::{Gist, Job, RunJson, record, statistics};
use funarg_workbench::view::diagnostic;

use super::arguments::{DEFAULT_STEPS, Format, ProgramArguments, Settings, StoreArgument};
use super::{Status, reduce};
use crate::system::console::LiveConsole;
use crate::system::failure::{Failure, Result};
use crate::system::interrupt;
use crate::system::program::read_definition;
use crate::system::terminal;

/// Run a program under one interpreter
///
/// Prints the program's output, and the value of each top-level form that is no definition.
#[derive(Args)]
#[command(after_help = "Examples:\n  funarg run -i dynamic scale\n  funarg run -e '(+ 1 2)'")]
pub struct Run {
    /// The interpreter. `funarg list` shows them [default: the dialect's own, which for memo is fluid, and for
    /// pseudocode static+value]
    #[arg(short, long, value_name = "NAME")]
    interpreter: Option<String>,

    #[command(flatten)]
    program: ProgramArguments,

    /// Print only the program's own output
    #[arg(short, long)]
    quiet: bool,

    /// Report what the run cost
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

impl Run {
    pub fn execute(self, family: &Family) -> Result<Status> {
        if self.interpreter.as_ref().is_some_and(|name| name.contains(',') && !std::path::Path::new(name).exists()) {
            return Err(Failure::usage("`run` takes one interpreter; `funarg compare` takes several"));
        }
        let asked = self.interpreter.as_ref().map(|name| family.member(name, &read_definition)).transpose()?;
        let (sources, input) = (self.program.sources(asked.as_slice(), None)?, self.program.input()?);
        if sources.dialect() == Dialect::LAMBDA && asked.is_none() && self.format == Format::Text {
            return reduce::as_it_stands(&sources, &self.settings.options(Some(DEFAULT_STEPS)));
        }
        let member = self.settings.applied_to(vec![asked.unwrap_or_else(|| own_interpreter(&sources))])?.remove(0);
        let mut options = self.settings.options(None);
        (options.count, options.interrupt) = (self.stats, Some(interrupt::watch()));
        self.store.open(&mut options)?.inspect(|store| store.allow_writing(true));
        let combination = Combination::named(member.name()).filter(|_| sources.dialect() == Dialect::PSEUDOCODE);
        let notes = || {
            combination
                .map(|rules| Job::without_input(sources.clone(), &options).notes_under(rules))
                .unwrap_or_default()
        };
        match self.format {
            Format::Text => self
                .live(&member, &sources, &options, LiveConsole::new(input).quiet(self.quiet), family)
                .inspect(|_| terminal::remark(&notes())),
            Format::Json => recorded(&member, &sources, &options, input, family, notes),
        }
    }

    fn live(
        &self,
        member: &Member,
        sources: &Sources,
        options: &Options,
        mut console: LiveConsole,
        family: &Family,
    ) -> Result<Status> {
        let mut session = match member.start(sources, options) {
            Ok(session) => session,
            Err(error) => {
                terminal::complain(&diagnostic::render(
                    &error,
                    sources,
                    family.alternatives(member.name(), &error).as_deref(),
                ));
                return Ok(Status::Negative);
            }
        };
        let mut status = Status::Success;
        while let Some(outcome) = session.run_next(&mut console) {
            if let Answer::Error(error) = &outcome.answer {
                console.step_aside()?;
                terminal::complain(&diagnostic::render(error, sources, None));
                status = Status::Negative;
                if error.kind() == ErrorKind::Interrupted {
                    return Ok(status_when_stopped(options));
                }
            } else {
                console.echo(&outcome)?;
            }
            console.flush()?;
        }
        console.step_aside()?;
        if let Some(counts) = session.statistics() {
            terminal::complain(&statistics::table(&[(member.name(), counts)], terminal::width()));
        }
        Ok(status)
    }
}

fn recorded(
    member: &Member,
    sources: &Sources,
    options: &Options,
    mut input: Option<String>,
    family: &Family,
    notes: impl Fn() -> Vec<String>,
) -> Result<Status> {
    let from_stdin = input.is_none();
    let run =
        record(member, sources, options, &mut || if from_stdin { terminal::read_lines() } else { Ok(input.take()) });
    terminal::print_json(RunJson::new(&run, sources, family).with_notes(notes()))?;
    if run.results.last().is_some_and(|last| last.gist() == Gist::Error(ErrorKind::Interrupted)) {
        return Ok(status_when_stopped(options));
    }
    Ok(Status::success_if(!run.has_errors()))
}

/// A run is stopped by Ctrl-C, or by input that cannot be read.
fn status_when_stopped(options: &Options) -> Status {
    let by_key = options.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
    if by_key { Status::Interrupted } else { Status::Negative }
}
