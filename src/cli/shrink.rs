use clap::Args;
use funarg_shared::{Dialect, Notation};
use funarg_workbench::family::{Family, Member};
use funarg_workbench::search::shrink;
use funarg_workbench::view::diagnostic;
use funarg_workbench::written::tree;

use super::Status;
use super::arguments::{DEFAULT_STEPS, Format, Limits, ProgramArguments};
use super::witness::Finding;
use crate::system::failure::{Failure, Result};
use crate::system::program::read_definition;
use crate::system::terminal;

/// Cut a program down, while two interpreters still disagree on it in the same way
#[derive(Args)]
#[command(after_help = "Example:\n  funarg shrink -i lexical,dynamic scale")]
pub struct Shrink {
    /// The two interpreters, with a comma between
    #[arg(short = 'i', long = "interpreter", value_name = "A,B", value_delimiter = ',', required = true)]
    names: Vec<String>,

    #[command(flatten)]
    program: ProgramArguments,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    limits: Limits,
}

impl Shrink {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members: [Member; 2] = family
            .members(&self.names, &read_definition)?
            .try_into()
            .map_err(|_| Failure::usage("`shrink` needs two different interpreters, as in `-i lexical,dynamic`"))?;
        let job = self.program.job(&members, self.limits.options(Some(DEFAULT_STEPS)))?;
        let dialect = job.sources.dialect();
        if dialect == Dialect::PSEUDOCODE {
            return Err(Failure::usage(
                "`shrink` takes only Lisp; `funarg witness --dialect pseudocode` makes a short exercise",
            ));
        } else if !dialect.is_lisp() {
            return Err(Failure::usage("`shrink` takes only Lisp"));
        }
        let rejections = members.each_ref().map(|member| member.start(&job.sources, &job.options).err());
        if let [Some(error), Some(_)] = &rejections {
            terminal::complain(&diagnostic::render(
                error,
                &job.sources,
                family.alternatives(members[0].name(), error).as_deref(),
            ));
            return Finding { forms: None, dialect, tried: None, otherwise: "Neither accepts the program." }.report(
                &members,
                job.options,
                self.format,
                family,
            );
        }
        if !job.input.is_empty() || job.sources.files().iter().any(|file| file.notation() == Notation::Deck) {
            return Err(Failure::usage("`shrink` takes neither a card deck nor `--input`"));
        }
        if job.sources.files().iter().any(|file| file.loaded_by().is_some()) {
            return Err(Failure::usage("`shrink` follows no `load`; take that out, and name its file first"));
        }
        let text = job.sources.files().iter().map(|file| file.text()).collect::<Vec<&str>>().join("\n");
        let forms = tree::parse_in(&text, Notation::of(dialect))
            .ok_or_else(|| Failure::usage(format!("`shrink` takes programs nested at most {} deep", tree::DEEPEST)))?;

        let progress = terminal::progress(0, "shrinking");
        let shrunk = shrink::own_program(members.each_ref(), forms, dialect, &job.options, &|| progress.tick());
        progress.finish_and_clear();
        let otherwise = "The two do not disagree on this program, so there is nothing to shrink.";
        Finding { forms: shrunk, dialect, tried: None, otherwise }.report(&members, job.options, self.format, family)
    }
}
