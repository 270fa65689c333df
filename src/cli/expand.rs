use std::io::{self, Write};

use clap::Args;
use funarg_shared::{Dialect, Notation};
use funarg_workbench::dialects::own_interpreter;
use funarg_workbench::expansion::{self, ExpansionJson, LEGEND};
use funarg_workbench::family::{Family, Member};
use funarg_workbench::run::Job;
use funarg_workbench::view::{Refusal, diagnostic};

use super::Status;
use super::arguments::{DEFAULT_STEPS, Format, Limits, ProgramArguments};
use crate::system::failure::{Failure, Result};
use crate::system::terminal;

/// Print a program with its macros expanded, or pseudocode as it has been understood
#[derive(Args)]
#[command(after_help = "Examples:\n  funarg expand swap\n  funarg expand --once -i unhygienic my-macros.lisp")]
pub struct Expand {
    /// The interpreter, which runs the macros. `funarg list` shows them [default: the dialect's own]
    #[arg(short, long, value_name = "NAME")]
    interpreter: Option<String>,

    #[command(flatten)]
    program: ProgramArguments,

    /// Expand only the outermost uses, by one step, and keep the definitions of the macros
    #[arg(long)]
    once: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    limits: Limits,
}

impl Expand {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let asked = self.interpreter.as_ref().map(|name| family.native(name)).transpose()?;
        let job = self.program.job(&[], self.limits.options(Some(DEFAULT_STEPS)))?;
        let member = asked.unwrap_or_else(|| own_interpreter(&job.sources));
        if job.sources.files().iter().any(|file| file.notation() == Notation::Deck) {
            return Err(Failure::from(Refusal::Usage("a card deck has no macros to expand".to_owned())));
        }
        if job.sources.dialect() == Dialect::PSEUDOCODE {
            return self.lay_out(&job, &member);
        } else if !job.sources.dialect().is_lisp() {
            return Err(Failure::usage(format!("`{}` has no macros to expand", job.sources.dialect().name())));
        }
        let expanded = expansion::expand(&job, &member, self.once);
        let status = Status::success_if(expanded.as_ref().is_ok_and(|all| all.iter().all(|one| one.forms.is_ok())));
        let complain = |error| {
            terminal::complain(&diagnostic::render(
                error,
                &job.sources,
                family.alternatives(member.name(), error).as_deref(),
            ))
        };
        match &expanded {
            _ if self.format == Format::Json => {
                terminal::print_json(ExpansionJson::new(&member, &expanded, &job.sources))?
            }
            Err(rejection) => complain(rejection),
            Ok(expansions) => {
                let mut out = io::stdout().lock();
                write!(out, "{}", if expansions.last().is_some_and(|last| last.has_renamed) { LEGEND } else { "" })?;
                for expansion in expansions {
                    match &expansion.forms {
                        Ok(forms) => write!(out, "{}", expansion::text(forms))?,
                        Err(error) => complain(error),
                    }
                }
            }
        }
        Ok(status)
    }

    fn lay_out(&self, job: &Job, member: &Member) -> Result<Status> {
        let understood = expansion::understood(job, member);
        match understood.as_ref().map(|(text, _)| text.as_str()) {
            text if self.format == Format::Json => {
                terminal::print_json(ExpansionJson::of_pseudocode(member, text, &job.sources))?
            }
            Ok(text) => terminal::emit(text)?,
            Err(error) => terminal::complain(&diagnostic::render(error, &job.sources, None)),
        }
        understood.iter().for_each(|(_, doubts)| terminal::remark(doubts));
        Ok(Status::success_if(understood.is_ok()))
    }
}
