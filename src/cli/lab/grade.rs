use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use funarg_workbench::family::Family;
use funarg_workbench::lab::submission::Submission;
use funarg_workbench::lab::{self, Lab, report};
use funarg_workbench::view::json::Versioned;
use funarg_workbench::view::junit;
use funarg_workbench::view::text::unstyled;
use serde_json::json;

use crate::classroom::shelf;
use crate::classroom::submission::SubmittedFolder;
use crate::cli::Status;
use crate::system::failure::{Failure, Result};
use crate::system::{files, parallel, terminal};

/// Grade one submission, or a folder with one for each student
#[derive(Args)]
#[command(allow_missing_positional = true)]
#[command(after_help = "Example:\n  funarg lab grade closures submissions/ --format csv --output grades.csv")]
pub struct Grade {
    /// A built-in lab, or the folder of your own [default: the built-in one that most submissions name]
    lab: Option<PathBuf>,

    /// A submission, or a folder of them
    path: PathBuf,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Write the report here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Take the name of each submission's folder as the student's ID, whatever its student.txt says
    #[arg(long)]
    student_from_folder: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// A table, or for one submission the feedback
    #[default]
    #[value(alias = "table")]
    Text,
    Json,
    Csv,
    Junit,
    /// The results.json of one submission
    Gradescope,
}

impl Grade {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let (lab, graded) = match self.grade(family) {
            Ok(graded) => graded,
            // Without a results file, Gradescope tells the student nothing at all.
            Err(failure) if self.format == Format::Gradescope => {
                self.deliver(&format!(
                    "{:#}\n",
                    report::gradescope(0.0, &format!("Nothing was graded: {failure}"), &[])
                ))?;
                return Err(failure);
            }
            Err(failure) => return Err(failure),
        };
        self.deliver(&match (self.format, &graded[..]) {
            (Format::Text, [only]) => report::feedback(only, terminal::width()),
            (Format::Text, _) => report::table(&graded),
            (Format::Json, _) => {
                json!(Versioned::new(json!({"lab": lab.name, "submissions": graded}))).to_string() + "\n"
            }
            (Format::Csv, _) => report::csv(&graded)?,
            (Format::Junit, _) => junit::render(&Vec::from_iter(graded.iter().map(report::suite)))?,
            (Format::Gradescope, _) => {
                format!("{:#}\n", report::gradescope(graded[0].score, &lab.title, &graded[0].exercises))
            }
        })?;
        Ok(Status::success_if(graded.iter().all(lab::grade::Grade::is_full)))
    }

    fn grade(&self, family: &Family) -> Result<(Lab, Vec<lab::grade::Grade>)> {
        let lab = shelf::find(&self.lab.clone().map_or_else(|| most_named(&self.path), Ok)?, family)?;
        let submissions = match self.format {
            Format::Gradescope => vec![SubmittedFolder::at(&self.path, Some(&lab))],
            _ => SubmittedFolder::all_in(&self.path, Some(&lab))?,
        };
        let progress = terminal::progress(submissions.len() as u64, "submissions");
        let graded = parallel::map(&submissions, parallel::cores().min(submissions.len()), |submission| {
            let grade = lab.grade(submission, &lab.exercises, self.student_from_folder.then_some(submission.name()));
            progress.inc(1);
            grade
        });
        progress.finish_and_clear();
        Ok((lab, graded))
    }

    fn deliver(&self, report: &str) -> Result<()> {
        match &self.output {
            Some(path) if self.format == Format::Text => files::write(path, unstyled(report)),
            Some(path) => files::write(path, report),
            None if self.format == Format::Text => Ok(terminal::show(report)?),
            None => Ok(terminal::emit(report)?),
        }
    }
}

/// Only a built-in lab can be found from the submissions, since a student's own `lab.toml` is not to be trusted.
fn most_named(path: &Path) -> Result<PathBuf> {
    let named: Vec<String> =
        SubmittedFolder::all_in(path, None)?.iter().filter_map(|one| one.declared("lab").ok()).collect();
    let commonest = named.iter().max_by_key(|name| named.iter().filter(|other| other == name).count());
    let built_in = commonest.filter(|name| shelf::built_in_folders().any(|folder| folder.name == **name));
    built_in.map(PathBuf::from).ok_or_else(|| Failure::usage("name the lab first, as in `funarg lab grade LAB PATH`"))
}
