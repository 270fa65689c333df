use clap::{Args, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::{CommandLine, Status};
use crate::system::failure::Result;
use crate::system::terminal;

/// Print the script with which a shell completes funarg's commands and flags
#[derive(Args)]
#[command(after_help = "Example:\n  funarg completions bash > ~/.local/share/bash-completion/completions/funarg")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn execute(self) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut CommandLine::command(), "funarg", &mut script);
        terminal::emit(&String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Example:\n  funarg man > funarg.1 && man ./funarg.1")]
pub struct ManualPage {}

impl ManualPage {
    pub fn execute(self) -> Result<Status> {
        let (mut command, mut page) = (CommandLine::command().disable_help_subcommand(true), Vec::new());
        command.build();
        let whole = Man::new(command.clone());
        whole.render_title(&mut page)?;
        whole.render_name_section(&mut page)?;
        whole.render_synopsis_section(&mut page)?;
        whole.render_description_section(&mut page)?;
        let mut page = String::from_utf8_lossy(&page).into_owned();
        for subcommand in command.get_subcommands() {
            page += &sections(subcommand)?;
        }
        terminal::emit(&page)?;
        Ok(Status::Success)
    }
}

/// One page is easier to install than a page for each command, so each becomes a section.
fn sections(command: &clap::Command) -> Result<String> {
    if command.has_subcommands() {
        return command.get_subcommands().map(sections).collect();
    }
    let (man, mut roff) = (Man::new(command.clone()), Vec::new());
    man.render_synopsis_section(&mut roff)?;
    man.render_description_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    roff.extend(examples(command).bytes());
    let title = command.get_bin_name().unwrap_or(command.get_name()).to_uppercase();
    Ok(format!(".SH \"{title}\"\n{}", String::from_utf8_lossy(&roff).replace("\n.SH ", "\n.SS ")))
}

/// The examples of `--help`, each left on a line of its own.
fn examples(command: &clap::Command) -> String {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let mut page = Roff::new();
    page.control("SH", ["EXAMPLES"]).control("nf", []);
    for example in help.lines().filter_map(|line| line.strip_prefix("  ")) {
        page.text([roman(example)]);
    }
    page.control("fi", []).to_roff()
}
