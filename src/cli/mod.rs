//! The command line: a file for each command, each a thin layer over the workbench.

mod arguments;
mod compare;
mod examples;
mod expand;
mod explain;
mod identify;
mod lab;
mod list;
mod manuals;
mod overview;
mod pictures;
mod reduce;
mod repl;
mod run;
mod show;
mod shrink;
mod test;
mod trace;
mod who;
mod witness;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use funarg_workbench::family::Family;
use funarg_workbench::view::Refusal;
use funarg_workbench::view::text::{BAD, harmless, styled};

use crate::system::failure::{Failure, Result};
use crate::system::{interrupt, terminal};

/// A workbench for scoping disciplines: one Lisp program, many interpreters, side by side.
#[derive(Parser)]
#[command(name = "funarg", version, max_term_width = 100, arg_required_else_help = true)]
#[command(after_help = "Example:\n  funarg compare scale\n\nOn a terminal, `funarg` alone starts the REPL.")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Compare(compare::Compare),
    Repl(repl::Repl),
    Explain(explain::Explain),
    Trace(trace::Trace),
    Expand(expand::Expand),
    Who(who::Who),
    Reduce(reduce::Reduce),
    Witness(witness::Witness),
    Shrink(shrink::Shrink),
    Test(test::Test),
    Identify(identify::Identify),
    Lab(lab::Lab),
    List(list::List),
    Show(show::Show),
    Examples(examples::Examples),
    Completions(manuals::Completions),
    Man(manuals::ManualPage),
}

/// How a command that did its job came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success,
    /// The program was rejected or had an error, or a check failed.
    Negative,
    Interrupted,
}

impl Status {
    fn success_if(holds: bool) -> Status {
        if holds { Status::Success } else { Status::Negative }
    }
}

const WRONG_CALL: u8 = 2;

pub fn main(mut arguments: Vec<OsString>, family: &Family) -> ExitCode {
    if arguments.len() == 1 && io::stdin().is_terminal() && io::stdout().is_terminal() {
        arguments.push("repl".into());
    }
    // Only a line that runs nothing can need the overview, and so only that pays for it.
    let with_overview =
        |first| overview::grouped(CommandLine::command()).try_get_matches_from(&arguments).err().unwrap_or(first);
    let status = match CommandLine::try_parse_from(&arguments).map_err(with_overview) {
        Ok(line) => line.command.execute(family),
        Err(wrong) if wrong.use_stderr() => {
            let _ = wrong.print();
            return ExitCode::from(WRONG_CALL);
        }
        Err(help) => help.print().map(|()| Status::Success).map_err(Failure::from),
    };
    match status {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::Negative) => ExitCode::FAILURE,
        Ok(Status::Interrupted) => ExitCode::from(interrupt::EXIT_STATUS),
        // Whoever was reading, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Failure::Refused(Refusal::Definition(error))) => {
            terminal::complain(&funarg_workbench::view::diagnostic::render(
                &error,
                &funarg_shared::Sources::default(),
                None,
            ));
            ExitCode::from(WRONG_CALL)
        }
        Err(failure) => {
            let message: Vec<String> = failure.to_string().lines().map(|line| harmless(line).into_owned()).collect();
            terminal::complain(&format!("{} {}\n", styled(BAD.bold(), "error:"), message.join("\n")));
            ExitCode::from(WRONG_CALL)
        }
    }
}

impl Command {
    fn execute(self, family: &Family) -> Result<Status> {
        match self {
            Command::Run(run) => run.execute(family),
            Command::Compare(compare) => compare.execute(family),
            Command::Repl(repl) => repl.execute(family),
            Command::Explain(explain) => explain.execute(family),
            Command::Trace(trace) => trace.execute(family),
            Command::Expand(expand) => expand.execute(family),
            Command::Who(who) => who.execute(),
            Command::Reduce(reduce) => reduce.execute(),
            Command::Witness(witness) => witness.execute(family),
            Command::Shrink(shrink) => shrink.execute(family),
            Command::Test(test) => test.execute(family),
            Command::Identify(identify) => identify.execute(family),
            Command::Lab(lab) => lab.execute(family),
            Command::Completions(completions) => completions.execute(),
            Command::Man(page) => page.execute(),
            Command::Show(show) => show.execute(family),
            Command::List(list) => list.execute(family),
            Command::Examples(examples) => examples.execute(),
        }
    }
}
