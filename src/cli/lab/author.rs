use std::path::PathBuf;

use clap::Args;
use funarg_workbench::family::Family;
use funarg_workbench::lab::report;
use funarg_workbench::view::text::{counted, harmless, shell_word};
use serde_json::json;

use crate::classroom::submission::SubmittedFolder;
use crate::classroom::{export, hand_out, shelf};
use crate::cli::Status;
use crate::cli::arguments::Format;
use crate::system::failure::{Failure, Result, reason};
use crate::system::{files, terminal};

/// Begin a lab of your own, from a small one with each kind of exercise
#[derive(Args)]
#[command(after_help = "Example:\n  funarg lab new week-3")]
pub struct New {
    /// The folder to make
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl New {
    pub fn execute(self) -> Result<Status> {
        let (written, folder) = (hand_out::new_lab(&self.folder)?, self.folder.to_string_lossy());
        let files = counted(written.new.len(), "file");
        terminal::show(&format!(
            "Wrote {files} in {}.\nChange them, and then run: funarg lab verify {}\n",
            harmless(&folder),
            shell_word(&folder)
        ))?;
        Ok(Status::Success)
    }
}

/// Confirm that a lab's solutions earn full marks, and its starters none
#[derive(Args)]
#[command(after_help = "Example:\n  funarg lab verify week-3")]
pub struct Verify {
    /// A lab's folder, or the name of a built-in one
    #[arg(default_value = ".")]
    lab: PathBuf,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Verify {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let lab = shelf::find(&self.lab, family)?;
        let faults = lab.verify(|files, grade| {
            let scratch = tempfile::tempdir()?;
            hand_out::write_new(scratch.path(), files).map(|_| grade(&SubmittedFolder::at(scratch.path(), Some(&lab))))
        })?;
        match self.format {
            Format::Json => {
                terminal::print_json(json!({"lab": lab.name, "sound": faults.is_empty(), "faults": faults}))?
            }
            Format::Text if faults.is_empty() => terminal::show(&format!(
                "`{}` is sound: its solutions earn all {} points, and its starters none.\n",
                lab.name,
                lab.points()
            ))?,
            Format::Text => {
                let shown: String = faults.iter().map(|fault| report::indented(fault, terminal::width())).collect();
                terminal::show(&format!("`{}` has {}:\n{shown}", lab.name, counted(faults.len(), "fault")))?;
            }
        }
        Ok(Status::success_if(faults.is_empty()))
    }
}

/// Pack a lab as an autograder
#[derive(Args)]
#[command(after_help = "Example:\n  funarg lab export --gradescope closures")]
pub struct Export {
    /// A lab's folder, or the name of a built-in one
    #[arg(default_value = ".")]
    lab: PathBuf,

    /// Make the zip that Gradescope takes
    #[arg(long, required = true)]
    gradescope: bool,

    /// The file to write [default: LAB-autograder.zip]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The funarg to pack, which must be built for Linux on x86-64 [default: this one, if it is]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

impl Export {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let lab = shelf::find(&self.lab, family)?;
        let own = std::env::current_exe().ok().filter(|_| cfg!(all(target_os = "linux", target_arch = "x86_64")));
        let needed = || Failure::usage("Gradescope runs Linux on x86-64; name a funarg built for that with --binary");
        let path = self.binary.or(own).ok_or_else(needed)?;
        let binary = std::fs::read(&path).map_err(|error| Failure::unreadable(&path, reason(&error)))?;
        let output = self.output.unwrap_or_else(|| format!("{}-autograder.zip", lab.name).into());
        files::check_apart(&output, [path.as_path()])?;
        files::write(&output, export::gradescope(&lab, &binary)?)?;
        terminal::show(&format!(
            "Wrote {}. Set the assignment's points to {}.\n",
            harmless(&output.to_string_lossy()),
            lab.points()
        ))?;
        Ok(Status::Success)
    }
}
