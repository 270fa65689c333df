use std::path::PathBuf;

use clap::Args;
use funarg_interpreters::Fluid;
use funarg_workbench::family::{Family, Member};

use super::Status;
use super::arguments::{Selection, Settings};
use crate::repl;
use crate::system::failure::Result;

/// Try forms one at a time, under one interpreter or several
///
/// Uses `fluid`, unless told otherwise. Type `:help` for its commands.
#[derive(Args)]
#[command(after_help = "Example:\n  funarg repl -i lexical,dynamic")]
pub struct Repl {
    #[command(flatten)]
    selection: Selection,

    /// Files or examples to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    settings: Settings,
}

impl Repl {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members = self.selection.members(family)?.unwrap_or_else(|| vec![Member::native(&Fluid)]);
        repl::converse(family, self.settings.applied_to(members)?, self.settings.options(None), &self.files)?;
        Ok(Status::Success)
    }
}
