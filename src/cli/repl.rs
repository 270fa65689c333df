use std::path::PathBuf;

use clap::Args;

use funarg_workbench::family::Family;

use super::Status;
use super::arguments::{DialectArgument, Selection, Settings, StoreArgument};
use crate::repl;
use crate::system::failure::Result;

/// Try forms one at a time, under one interpreter or several
///
/// Uses the dialect's own, which for `memo` is `fluid`, unless told otherwise. Type `:help` for its commands.
#[derive(Args)]
#[command(after_help = "Example:\n  funarg repl -i lexical,dynamic")]
pub struct Repl {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    dialect: DialectArgument,

    /// Files or examples to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    store: StoreArgument,

    #[command(flatten)]
    settings: Settings,
}

impl Repl {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members = self.selection.members(family)?.map(|members| self.settings.applied_to(members)).transpose()?;
        if members.is_none() {
            // This fails for a search that only a chosen interpreter can have.
            self.settings.applied_to(Vec::new())?;
        }
        let mut options = self.settings.options(None);
        let (store, dialect) = (self.store.open(&mut options)?, self.dialect.asked.map(repl::conversable).transpose()?);
        repl::converse(family, members, dialect, options, store, &self.files)?;
        Ok(Status::Success)
    }
}
