use std::path::PathBuf;

use clap::Args;
use funarg_workbench::family::Family;
use funarg_workbench::view::text::{counted, harmless, shell_word};

use super::visibility::VisibilityArgument;
use crate::classroom::submission::Answers;
use crate::classroom::{binary, commands, export, hand_out, shelf};
use crate::cli::Status;
use crate::cli::arguments::Format;
use crate::system::failure::{Failure, Result, reason};
use crate::system::{files, terminal};

/// Begin a lab of your own, from a small one with each kind of exercise in Lisp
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

/// Confirm that a lab's solutions earn full marks, and its starters none, and list the mutants that survive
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
        let verdict = lab.verify(Answers::of);
        match self.format {
            Format::Json => terminal::print_json(&verdict)?,
            Format::Text => terminal::show(&verdict.render(terminal::width()))?,
        }
        Ok(Status::success_if(verdict.is_sound))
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

    /// The funarg to pack, which must be built for Linux on x86-64 [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,

    /// The version of the C library in the base image that you will choose
    #[arg(long, value_name = "VERSION", default_value = binary::USUAL_GLIBC, value_parser = glibc)]
    glibc: String,

    #[command(flatten)]
    visibility: VisibilityArgument,
}

fn glibc(written: &str) -> Result<String, &'static str> {
    binary::version(written).map(|_| written.to_owned()).ok_or("it must be like 2.39")
}

impl Export {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let lab = shelf::find(&self.lab, family)?;
        commands::check(&lab, false)?;
        let (path, flag) = (self.binary.map_or_else(std::env::current_exe, Ok)?, self.visibility.as_flag());
        let binary = std::fs::read(&path).map_err(|error| Failure::unreadable(&path, reason(&error)))?;
        let other_release = (!binary::is_this_release(&binary)).then(|| "is another release of funarg".to_owned());
        let too_old = other_release.clone().filter(|_| lab.format > 1 || flag.is_some());
        if let Some(objection) = binary::objection(&binary, &self.glibc).or(too_old) {
            return Err(Failure::usage(format!("{} {objection}.\n{}", path.display(), binary::HOW_TO_BUILD)));
        }
        let output = self.output.unwrap_or_else(|| format!("{}-autograder.zip", lab.name).into());
        files::check_apart(&output, [path.as_path()])?;
        files::write(&output, export::gradescope(&lab, &binary, flag.as_deref())?)?;
        let doubt = other_release.map(|other| format!("{} {other}, and may mark otherwise", path.display()));
        terminal::remark(&Vec::from_iter(
            doubt.into_iter().chain(commands::check(&lab, true).err().map(|fault| fault.to_string())),
        ));
        terminal::show(&format!(
            "Wrote {}. Set the assignment's points to {}.\n",
            harmless(&output.to_string_lossy()),
            lab.points()
        ))?;
        Ok(Status::Success)
    }
}
