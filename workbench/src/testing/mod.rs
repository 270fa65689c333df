//! Holding one program to its snapshot, and to the expectations in its comments.

mod view;

pub use view::{Orphans, all, details, suite};

mod comments;
mod expectations;
mod calculus;

use comments::Expectation;
use expectations::unmet;
use funarg_shared::{Dialect, Error, ErrorKind, Options, Sources};
use serde::Serialize;

use crate::dialects::{self, Choice, Ground};
use crate::family::{Family, Member, ReadDefinition, definition};
use crate::run::{Job, Run};
use crate::snapshot::{self, Change, Snapshot, Unreadable};
use crate::view::text::located;
use crate::written::notation_of;

/// How a program's test came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// All is as it was recorded.
    Passed,
    /// It differs from its snapshot, or from an expectation.
    Failed,
    /// It has no snapshot, or none for the interpreters asked for.
    Missing,
    /// It, or its snapshot, could not be read or written.
    Error,
    /// Its snapshot has just been written.
    Written,
}

/// The test of one program.
#[derive(Debug, Serialize)]
pub struct Report {
    /// The program's name.
    pub file: String,
    /// What it was read as, if it could be read.
    pub dialect: Option<&'static str>,
    /// How it came out.
    pub status: Verdict,
    /// How it differs from its snapshot.
    pub changes: Vec<Change>,
    /// Expectations that do not hold.
    pub unmet: Vec<String>,
    /// What went wrong, where that is no change and no expectation.
    pub message: Option<String>,
    /// What the snapshot should now be, if it should be written.
    #[serde(skip)]
    pub fresh: Option<String>,
    /// Whether a higher limit on memory might have changed a result.
    #[serde(skip)]
    pub wanted_more_memory: bool,
    /// How long the test took, for whoever has a clock to fill in.
    #[serde(skip)]
    pub seconds: f64,
}

impl Report {
    /// Whether nothing is wrong.
    pub fn is_good(&self) -> bool {
        matches!(self.status, Verdict::Passed | Verdict::Written)
    }
}

/// A program to be tested, with what lies beside it.
pub struct Case<'a> {
    /// What reports call it.
    pub file: &'a str,
    /// Its text, or why that cannot be had.
    pub text: Result<String, String>,
    /// Its snapshot if it has one, or why that cannot be had.
    pub snapshot: Result<Option<Vec<u8>>, String>,
    /// Finds a definition by its path from the program.
    pub beside: ReadDefinition<'a>,
    /// Finds one by the path with which the command that wrote the snapshot may have named it.
    pub elsewhere: ReadDefinition<'a>,
    /// Gives the text of a file that the program loads.
    pub loaded: &'a dyn Fn(&std::path::Path) -> Option<String>,
}

/// What running a program has given.
struct Tried {
    runs: Vec<Run>,
    /// So many of them are for the snapshot. The rest are only for expectations.
    chosen: usize,
    /// For a file that makes claims of its own, and so needs no snapshot: those that do not hold.
    flaws: Option<Vec<String>>,
    /// A higher limit on memory might have changed a result.
    starved: bool,
}

impl Tried {
    fn of(runs: Vec<Run>, chosen: usize) -> Tried {
        Tried { starved: runs.iter().any(Run::wanted_more_memory), runs, chosen, flaws: None }
    }
}

/// The settings for testing many programs.
pub struct Tester<'a> {
    /// Those that a program or a snapshot may name.
    pub family: &'a Family,
    /// From the command line.
    pub members: Option<Vec<Member>>,
    /// Likewise.
    pub dialect: Option<Dialect>,
    /// They are the whole family, which may have grown since a snapshot was taken.
    pub is_everyone: bool,
    /// Whether stale snapshots are to be written again.
    pub is_updating: bool,
    /// The limits for each run.
    pub options: Options,
    /// Replaces their limit on steps for a program in pseudocode.
    pub steps_in_pseudocode: u64,
}

impl Tester<'_> {
    /// `None` for a file that defines an interpreter, and so is no program to test.
    pub fn check(&self, case: &Case<'_>, max_memory: usize) -> Option<Report> {
        if case.text.as_deref().is_ok_and(definition::is_one) {
            return None;
        }
        let (report, is_open) = self.check_in(None, case, max_memory);
        // Expectations that were written for `memo` say nothing of a dialect, whatever the suffix of their file.
        let as_memo = is_open.then(|| self.check_in(Some(Dialect::MEMO), case, max_memory).0);
        Some(as_memo.filter(|as_memo| as_memo.unmet.is_empty() && as_memo.status != Verdict::Error).unwrap_or(report))
    }

    /// Also says whether the program has only expectations, and only its looks have chosen its dialect.
    fn check_in(&self, presumed: Option<Dialect>, case: &Case<'_>, max_memory: usize) -> (Report, bool) {
        let mut report = Report {
            file: case.file.to_owned(),
            dialect: None,
            status: Verdict::Passed,
            changes: Vec::new(),
            unmet: Vec::new(),
            message: None,
            fresh: None,
            wanted_more_memory: false,
            seconds: 0.0,
        };
        let is_open = self.fill_in(&mut report, presumed, case, max_memory).unwrap_or_else(|message| {
            (report.status, report.message) = (Verdict::Error, Some(message));
            false
        });
        (report, is_open)
    }

    fn fill_in(
        &self,
        report: &mut Report,
        presumed: Option<Dialect>,
        case: &Case<'_>,
        max_memory: usize,
    ) -> Result<bool, String> {
        let mut sources = Sources::default();
        sources.add(case.file, case.text.as_ref()?, notation_of(case.file));
        let (stored, damage) = case.snapshot.as_ref()?.as_deref().map_or(Ok((None, None)), read_snapshot)?;
        let kept =
            stored.as_ref().map(|stored| stored.dialect).or(damage.as_ref().and_then(|_| dialect_in_ruins(case)));
        let Choice { dialect, ground } =
            dialects::choose(&sources, self.dialect, kept.or(presumed)).map_err(|refusal| refusal.to_string())?;
        let mut sources = sources.in_dialect(dialect);
        dialects::follow_loads(&mut sources, case.loaded);
        let mut expectations = comments::expectations(&sources.files()[0]);
        report.dialect = Some(dialect.name());
        let mut job = Job::without_input(sources, &self.options);
        job.options.max_memory = max_memory;
        let Tried { runs, chosen, flaws, starved } = match dialect == Dialect::LAMBDA {
            true => calculus::try_out(&job.sources, &job.options, &mut expectations)?,
            false => self.try_out(&mut job, stored.as_ref(), case, &mut expectations)?,
        };
        let (current, needs_snapshot) =
            (Snapshot::of(&runs[..chosen], &job.sources), expectations.is_empty() && flaws.is_none());
        report.wanted_more_memory = starved;
        let unexpected =
            expectations.iter().flat_map(|expectation| unmet(expectation, &expectations, &runs, chosen, &job.sources));
        report.unmet = flaws.into_iter().flatten().chain(unexpected).collect();
        report.changes = stored.as_ref().map(|stored| stored.changes_to(&current)).unwrap_or_default();

        let recorded = stored.as_ref().map_or(&[][..], |stored| &stored.interpreters);
        let unrecorded: Vec<&str> =
            current.interpreters.iter().filter(|name| !recorded.contains(name)).map(String::as_str).collect();
        let is_covered = unrecorded.is_empty() || (self.is_everyone && unrecorded.len() < chosen);
        (report.status, report.message) = match (&stored, damage) {
            (_, Some(damage)) => (Verdict::Error, Some(damage)),
            _ if !report.changes.is_empty() || !report.unmet.is_empty() => (Verdict::Failed, None),
            (None, _) if needs_snapshot => (Verdict::Missing, Some("it has no snapshot".to_owned())),
            (Some(_), _) if !is_covered => {
                (Verdict::Missing, Some(format!("its snapshot has nothing for {}", unrecorded.join(", "))))
            }
            _ => (Verdict::Passed, None),
        };
        let is_stale = !report.changes.is_empty()
            || !unrecorded.is_empty()
            || recorded.len() != chosen
            || kept != Some(dialect)
            || stored.as_ref().is_some_and(|stored| !stored.has_forms_of(&current));
        let slip = syntax_error(&runs).filter(|_| !expectations.iter().any(Expectation::is_of_rejection));
        match slip.filter(|_| is_stale) {
            Some(error) => {
                let error = located(error, &job.sources);
                report.status = Verdict::Error;
                report.message = Some(format!(
                    "{error}; if it is meant to be rejected, say so with `{}=> rejected`",
                    dialects::comment_mark(dialect)
                ));
            }
            None => report.fresh = (self.is_updating && is_stale).then(|| current.to_string()),
        }
        Ok(ground == Ground::Shown && !expectations.is_empty() && dialect.is_lisp())
    }

    fn try_out(
        &self,
        job: &mut Job,
        stored: Option<&Snapshot>,
        case: &Case<'_>,
        expectations: &mut [Expectation],
    ) -> Result<Tried, String> {
        for name in expectations.iter_mut().flat_map(|expectation| &mut expectation.interpreters) {
            self.family.native(name).into_iter().for_each(|member| member.name().clone_into(name));
        }
        let named = comments::interpreters(&job.sources.files()[0])
            .filter(|_| self.members.is_none() || self.is_updating)
            .map(|names| self.family.members(&names, case.beside));
        let named = named.transpose().map_err(|failure| failure.to_string())?;
        let members = self.members_for(named.clone(), stored.filter(|_| named.is_none()), case);
        let members = if members.is_empty() {
            dialects::ladder_for(&job.sources)
        } else {
            dialects::suited_to(&job.sources, members, self.family)
        };
        if job.sources.dialect() == Dialect::PSEUDOCODE {
            job.options.max_steps = Some(self.steps_in_pseudocode);
        }
        let mut runs: Vec<Run> = members.iter().map(|member| job.run(member)).collect();
        for name in expectations.iter().flat_map(|expectation| &expectation.interpreters) {
            if runs.iter().all(|run| !run.interpreter.eq_ignore_ascii_case(name)) {
                runs.push(job.run(&self.family.member(name, case.beside).map_err(|failure| failure.to_string())?));
            }
        }
        Ok(Tried::of(runs, members.len()))
    }

    /// The command line decides, then the program's own comment, then its snapshot. An update leaves none of them out.
    fn members_for(&self, named: Option<Vec<Member>>, stored: Option<&Snapshot>, case: &Case<'_>) -> Vec<Member> {
        let recorded = stored.filter(|_| self.members.is_none() || self.is_updating).map(|stored| {
            let members = stored.interpreters.iter().filter_map(|name| {
                self.family.member(name, case.beside).or_else(|_| self.family.member(name, case.elsewhere)).ok()
            });
            members.collect::<Vec<Member>>()
        });
        let mut members: Vec<Member> = Vec::new();
        for member in [named, recorded, self.members.clone()].into_iter().flatten().flatten() {
            if members.iter().all(|earlier| earlier.name() != member.name()) {
                members.push(member);
            }
        }
        members
    }
}

/// What keeps the program from being one under any interpreter.
fn syntax_error(runs: &[Run]) -> Option<&Error> {
    let rejections: Vec<&Error> = runs.iter().map(|run| run.rejected.as_ref()).collect::<Option<_>>()?;
    rejections.into_iter().find(|error| error.kind() == ErrorKind::Syntax)
}

/// The snapshot, or else what is wrong with it. One that must not be replaced is an error.
fn read_snapshot(bytes: &[u8]) -> Result<(Option<Snapshot>, Option<String>), String> {
    let not_text = Unreadable::Damaged { line: 1, reason: "it is not text" };
    match funarg_shared::decode(bytes).map_err(|_| not_text).and_then(|text| snapshot::parse(&text)) {
        Ok(snapshot) => Ok((Some(snapshot), None)),
        Err(newer @ Unreadable::Newer(_)) => Err(newer.to_string()),
        Err(damage) => Ok((None, Some(damage.to_string()))),
    }
}

/// The dialect of a snapshot that is damaged, as far as its first lines still tell, so that writing it again keeps that.
fn dialect_in_ruins(case: &Case<'_>) -> Option<Dialect> {
    let text = funarg_shared::decode(case.snapshot.as_ref().ok()?.as_deref()?).ok()?;
    text.lines().map(str::trim).take(4).find_map(|line| match line {
        "funarg snapshot 1" => Some(Dialect::MEMO),
        _ => Dialect::named(line.strip_prefix("dialect:")?.trim()),
    })
}
