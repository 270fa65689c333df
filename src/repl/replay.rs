//! Running the entries again: one by one, or as one program so that they can be watched.

use std::io::{self, BufWriter};

use funarg_shared::{Notation, Options, Sources};
use funarg_workbench::explain::{self, explain, explain_form};
use funarg_workbench::family::{Member, TopLevel};
use funarg_workbench::run::{FormResult, Job, Recorder};
use funarg_workbench::trace::{Filter, Trace};
use funarg_workbench::view::Refusal;
use funarg_workbench::view::text::{NAME, styled};

use super::top_levels::{Entry, TopLevels};
use crate::system::failure::{Failure, Result};
use crate::system::program::DEFAULT_STEPS;
use crate::system::{parallel, terminal};

/// The results of each entry's forms under one interpreter, or `None` for an entry that it rejects.
pub(super) type History = Vec<Option<Vec<FormResult>>>;

/// Which forms are run again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// All but those that were stopped by Ctrl-C, with the input that they had.
    Standing,
    /// The same, without those that reached a limit.
    Completed,
    /// The same with no input, as in a watched run.
    ToBeWatched,
    /// The same, but all of the latest entry is tried again.
    WithLatestRetried,
}

impl TopLevels<'_> {
    /// What a person has had to stop is run again within a limit.
    fn options_for_replay(&self, retries: bool) -> Options {
        let mut options = self.options.clone();
        if retries && self.entries.last().is_some_and(|entry| entry.was_interrupted) {
            options.max_steps.get_or_insert(DEFAULT_STEPS);
        }
        options
    }

    /// Runs the `entries` afresh in a new session, in silence. The error is a fault of a definition's.
    pub(super) fn replay(
        &self,
        member: &Member,
        sources: &Sources,
        entries: &[Entry],
        extent: Extent,
    ) -> Result<(Box<dyn TopLevel>, History), Refusal> {
        let options = self.options_for_replay(extent == Extent::WithLatestRetried);
        let mut session = member.start_interactive(self.dialect, &options).map_err(Refusal::Definition)?;
        let is_to_last = matches!(extent, Extent::Standing | Extent::Completed);
        let history = sources.files().iter().zip(entries).enumerate().map(|(index, (source, entry))| {
            let count = match extent {
                Extent::Standing => entry.forms.len() - usize::from(entry.was_interrupted),
                Extent::WithLatestRetried if index + 1 == entries.len() => entry.forms.len(),
                _ => entry.completed,
            };
            if count == 0 && is_to_last {
                return Some(Vec::new());
            }
            session.load(source).ok()?;
            let results = entry.forms[..count].iter().map_while(|form| {
                let mut input = form.input.iter().filter(|_| is_to_last);
                Recorder::new(&mut || Ok(input.next().cloned())).run_next(&mut *session)
            });
            let results = results.collect();
            session.skip_rest();
            Some(results)
        });
        let history = history.collect();
        Ok((session, history))
    }

    fn history(&self, member: &Member, extent: Extent) -> History {
        self.replay(member, &self.sources, &self.entries, extent).map(|(_, history)| history).unwrap_or_default()
    }

    /// The first so many entries, as far as they ran, without those that one of the `histories` rejects.
    fn program(&self, entries: usize, histories: &[&History]) -> Sources {
        let mut program = Sources::default();
        for (index, source) in self.sources.files().iter().enumerate().take(entries) {
            let results: Option<Vec<&Vec<FormResult>>> =
                histories.iter().map(|history| history.get(index)?.as_ref()).collect();
            if let Some(last) = results.and_then(|results| self.sources.locate(results[0].last()?.span())) {
                let is_whole = source.notation() == Notation::Deck || !std::ptr::eq(last.source, source);
                let end = if is_whole { source.text().len() } else { last.bytes.end };
                program.add(source.name(), &source.text()[..end], source.notation());
            }
        }
        program
    }

    /// Explains the latest entry on which two of the interpreters disagree.
    pub fn explain(&self) -> Result<()> {
        self.lower_interrupt();
        let members = self.members();
        if members.len() < 2 {
            return Err(Failure::usage("`:explain` needs two interpreters; choose them as in `:use lexical,dynamic`"));
        }
        let histories: Vec<History> =
            members.iter().map(|member| self.history(member, Extent::WithLatestRetried)).collect();
        let mut earlier = histories.iter().flat_map(|history| history.iter().zip(&self.entries));
        let is_incomplete = earlier
            .any(|(results, entry)| results.iter().flatten().take(entry.completed).any(FormResult::is_cut_short));
        if is_incomplete || self.is_interrupted() {
            return Err(Failure::usage(
                "the earlier entries were cut short when they were run again, so this cannot be explained",
            ));
        }
        let Some((entry, pair, form)) = (0..self.entries.len()).rev().find_map(|entry| {
            let (pair, form) = parting(&histories, entry, entry + 1 == self.entries.len())?;
            Some((entry, pair, form))
        }) else {
            return Ok(terminal::show(
                "They agree on every form that has run to its end. There is nothing to explain.\n",
            )?);
        };
        let (members, histories) = (pair.map(|side| members[side]), pair.map(|side| &histories[side]));
        let mut program = self.program(entry + usize::from(form.is_some()), &histories);
        if let Some(rejected) = self.sources.files().get(entry).filter(|_| form.is_none()) {
            program.add(rejected.name(), rejected.text(), rejected.notation());
        }
        let job = Job::without_input(program, &self.options_for_replay(true));
        let runs = members.map(|member| job.run(member));
        let found = match form {
            None => explain(&job, members, runs.each_ref(), parallel::together),
            Some(form) => {
                let seen = histories.map(|history| history[entry].as_deref().unwrap_or_default());
                let in_program = (runs[0].results.len() + form).checked_sub(seen[0].len());
                // A later entry may have made a keyword into a name, which in one program would reach back.
                let is_faithful = |&index: &usize| {
                    (0..2).all(|side| {
                        runs[side].results.get(index).is_some_and(|result| result.agrees_with(&seen[side][form]))
                    })
                };
                in_program
                    .filter(is_faithful)
                    .map(|form| explain_form(&job, members, runs.each_ref(), form, parallel::together))
            }
        };
        if self.is_interrupted() {
            return Ok(());
        }
        let found = found
            .ok_or(Failure::usage("as one program the entries give other results, so this cannot be explained"))?;
        Ok(terminal::show(&explain::render(&found, runs.each_ref(), &job.sources, terminal::width()))?)
    }

    /// Shows each step of `text` under each interpreter, and then enters it.
    pub fn trace(&mut self, text: &str, filter: &Filter) -> Result<()> {
        self.lower_interrupt();
        let (members, name) = (self.members(), &self.next_name());
        for member in &members {
            let history = self.history(member, Extent::ToBeWatched);
            let mut job = Job::without_input(self.program(self.entries.len(), &[&history]), &self.options);
            job.sources.add(name, text, Notation::of(self.dialect));
            if members.len() > 1 && member.start(&job.sources, &job.options).is_ok() {
                terminal::show(&format!("{}\n", styled(NAME, member.name())))?;
            }
            let trace = Trace::new(&job.sources, filter, false, BufWriter::new(io::stdout().lock()));
            trace.after(history.iter().flatten().map(Vec::len).sum()).follow(&job, member)?;
            if self.is_interrupted() {
                return Ok(());
            }
        }
        Ok(self.enter(name, text, Notation::Forms)?)
    }
}

/// Two interpreters that part at this entry, and at which of its forms. With no form, just one of them accepts it.
fn parting(histories: &[History], entry: usize, counts_rejection: bool) -> Option<([usize; 2], Option<usize>)> {
    let results = Vec::from_iter(histories.iter().map(|history| history.get(entry).and_then(Option::as_ref)));
    let first = results.iter().position(Option::is_some)?;
    let differing = results[first]?.iter().enumerate().find_map(|(form, ours)| {
        let differs = |theirs: &Vec<FormResult>| theirs.get(form).is_some_and(|theirs| !theirs.agrees_with(ours));
        Some(([first, results.iter().position(|theirs| theirs.is_some_and(differs))?], Some(form)))
    });
    differing.or_else(|| Some(([first, results.iter().position(Option::is_none).filter(|_| counts_rejection)?], None)))
}
