use std::io::{self, BufRead};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::json;

use super::Status;
use super::arguments::{DEFAULT_STEPS, Limits, Selection};
use crate::family::Family;
use crate::system::failure::Result;
use crate::system::{discover, files, parallel, terminal};
use crate::testing::{self, Report, Tester, Verdict};
use crate::view::{json, junit};

/// Hold programs to the snapshots beside them, and to the `;=>` comments in them
#[derive(Args)]
#[command(after_help = "Examples:\n  funarg test --update examples/\n  funarg test --format junit > results.xml")]
pub struct Test {
    /// Programs, and folders to search for them
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    selection: Selection,

    /// Write the snapshots that are missing or differ
    #[arg(long)]
    update: bool,

    /// Ask about each snapshot that is missing or differs
    #[arg(long, conflicts_with = "update")]
    review: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Junit,
}

impl Test {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let (members, options) = (self.selection.members(family)?, self.limits.options(Some(DEFAULT_STEPS)));
        let is_everyone = members.as_ref().is_some_and(|members| members.len() >= family.interpreters().len());
        let mut tester = Tester { family, members, is_everyone, is_updating: self.update || self.review, options };
        tester.options.advise = false;
        let found = discover::search(&self.paths)?;

        let progress = terminal::progress(found.programs.len() as u64, "programs");
        let check = |file: &PathBuf, memory: usize| {
            let report = tester.check(file, memory);
            progress.inc(1);
            report
        };
        let starved = |report: &Option<Report>| report.as_ref().is_some_and(|report| report.wanted_more_memory);
        let mut reports: Vec<Report> =
            parallel::within_memory(&found.programs, tester.options.max_memory, check, starved)
                .into_iter()
                .flatten()
                .collect();
        progress.finish_and_clear();

        for report in reports.iter_mut().filter(|report| report.fresh.is_some()) {
            match if self.review { ask(report)? } else { Some(true) } {
                Some(true) => write(report),
                Some(false) => {}
                None => break,
            }
        }
        let passed = !reports.is_empty() && reports.iter().all(Report::is_good);
        match self.format {
            Format::Text => terminal::show(&testing::all(&reports, &found.orphans))?,
            Format::Junit => terminal::emit(&junit::render(&[testing::suite(&reports)])?)?,
            Format::Json => {
                let orphans: Vec<_> = found.orphans.iter().map(|orphan| orphan.to_string_lossy()).collect();
                json::print(json!({"passed": passed, "programs": reports, "orphans": orphans}))?;
            }
        }
        Ok(Status::success_if(passed))
    }
}

fn write(report: &mut Report) {
    (report.status, report.message) =
        match files::write(&discover::snapshot_of(&report.file), report.fresh.take().unwrap_or_default()) {
            Err(failure) => (Verdict::Error, Some(failure.to_string())),
            Ok(()) if report.unmet.is_empty() => (Verdict::Written, None),
            Ok(()) => (Verdict::Failed, Some("its snapshot is written, but an expectation does not hold".to_owned())),
        };
}

/// Whether to write the snapshot, or `None` to stop asking.
fn ask(report: &Report) -> io::Result<Option<bool>> {
    let shown =
        if report.changes.is_empty() { report.fresh.clone().unwrap_or_default() } else { testing::details(report) };
    terminal::complain(&format!("\n{}\n{shown}", crate::view::text::harmless(&report.file.to_string_lossy())));
    loop {
        terminal::complain("Accept this? [y]es, [n]o, [q]uit: ");
        let reply = io::stdin().lock().lines().next().transpose()?;
        match reply.map(|reply| reply.trim().to_lowercase()).as_deref() {
            Some("y" | "yes" | "a" | "accept") => return Ok(Some(true)),
            Some("n" | "no" | "r" | "reject" | "s" | "skip") => return Ok(Some(false)),
            Some("q" | "quit") | None => return Ok(None),
            Some(_) => {}
        }
    }
}
