//! The interpreters in use, each with a top level of its own, and what has been entered so far.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use funarg_shared::tools::glossary_in;
use funarg_shared::{Answer, Dialect, ErrorKind, Notation, Options, Sources, Span};
use funarg_workbench::compare::{self, Row};
use funarg_workbench::dialects::own_of;
use funarg_workbench::family::{Family, Member, TopLevel};
use funarg_workbench::run::{FormResult, Gist, Recorder};
use funarg_workbench::view::text::{FAINT, STRONG, one_line, source_text, styled};
use funarg_workbench::view::{Refusal, diagnostic};

use super::history::Entered;
use super::replay::Extent;
use crate::system::console::LiveConsole;
use crate::system::store::StoreFile;
use crate::system::terminal;

pub struct TopLevels<'a> {
    family: &'a Family,
    pub(super) options: Options,
    pub(super) sessions: Vec<(Member, Box<dyn TopLevel>)>,
    pub dialect: Dialect,
    /// A person has named it.
    pub dialect_is_chosen: bool,
    /// Nobody has named the interpreters, so the one in use is the dialect's own.
    pub follows_dialect: bool,
    /// A file for each entry.
    pub sources: Sources,
    pub(super) entries: Vec<Entry>,
    /// The text of each form that has been taken back, by its number.
    pub(super) undone: HashMap<usize, (String, Notation)>,
    forms_entered: usize,
    values_stored: usize,
    /// It is written only by what one interpreter alone is given, and never by what is run again.
    pub store: Option<Arc<StoreFile>>,
}

/// How far an entry got.
#[derive(Clone, Default)]
pub(super) struct Entry {
    pub forms: Vec<Entered>,
    /// How many of them a newly chosen interpreter should run in order to catch up. The others were cut short.
    pub completed: usize,
    pub was_interrupted: bool,
}

impl<'a> TopLevels<'a> {
    pub fn new(
        family: &'a Family,
        members: Option<Vec<Member>>,
        dialect: Option<Dialect>,
        options: Options,
    ) -> TopLevels<'a> {
        let mut top_levels = TopLevels {
            family,
            options,
            sessions: Vec::new(),
            dialect: dialect.unwrap_or_default(),
            dialect_is_chosen: dialect.is_some(),
            follows_dialect: members.is_none(),
            sources: Sources::default(),
            entries: Vec::new(),
            undone: HashMap::new(),
            forms_entered: 0,
            values_stored: 0,
            store: None,
        };
        top_levels.choose(members.unwrap_or_else(|| vec![own_of(top_levels.dialect, false)]));
        top_levels
    }

    /// Whether nothing would be lost by that, and nobody overruled.
    pub fn can_change_dialect(&self) -> bool {
        !self.dialect_is_chosen
            && self.sources.files().is_empty()
            && self.sessions.iter().all(|(member, _)| member.definition().is_none())
    }

    /// Forgets all that has been entered, and goes over to `dialect`, whose interpreter is `own`.
    pub fn start_afresh(&mut self, dialect: Dialect, own: Member) {
        self.dialect = dialect;
        self.reset();
        if self.follows_dialect {
            self.choose(vec![own]);
        }
    }

    pub fn interpreters(&self) -> Vec<&str> {
        self.sessions.iter().map(|(member, _)| member.name()).collect()
    }

    pub(super) fn members(&self) -> Vec<&Member> {
        self.sessions.iter().map(|(member, _)| member).collect()
    }

    pub fn next_name(&self) -> String {
        format!("entry {}", self.entries.len() + 1)
    }

    /// What has been defined, with each interpreter's value of it.
    pub fn environment(&self) -> String {
        let sides = self.sessions.iter().map(|(member, session)| (member.name(), session.top_level()));
        compare::environments(&Vec::from_iter(sides), terminal::width())
    }

    pub fn names(&self) -> Vec<String> {
        let built_in = self
            .sessions
            .iter()
            .flat_map(|(member, _)| glossary_in(member.interpreter, self.dialect))
            .map(|(name, _)| name.to_owned());
        let defined = self.sessions.iter().flat_map(|(_, session)| session.defined_names()).map(str::to_owned);
        let mut names: Vec<String> = built_in.chain(defined).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn summary_of(&self, primitive: &str) -> Option<&'static str> {
        let mut entries = self.sessions.iter().flat_map(|(member, _)| glossary_in(member.interpreter, self.dialect));
        entries.find_map(|(name, summary)| summary.filter(|_| name == primitive))
    }

    /// Forgets all that has been entered.
    pub fn reset(&mut self) {
        let members = self.sessions.drain(..).map(|(member, _)| member).collect();
        (self.sources, self.entries, self.undone, self.forms_entered) = Default::default();
        self.choose(members);
    }

    /// Changes the interpreters. A new one silently runs what has been entered. Gives those that rejected some of it.
    pub fn choose(&mut self, members: Vec<Member>) -> Vec<String> {
        self.lower_interrupt();
        let (mut previous, mut behind) = (std::mem::take(&mut self.sessions), Vec::new());
        for member in members {
            // A definition starts afresh, since its file may have been changed.
            let is_same = |other: &Member| other.name() == member.name() && member.definition().is_none();
            if let Some(index) = previous.iter().position(|(other, _)| is_same(other)) {
                self.sessions.push(previous.swap_remove(index));
                continue;
            }
            match self.replay(&member, &self.sources, &self.entries, Extent::Completed) {
                Ok((session, history)) => {
                    let mut entries = history.iter().zip(&self.entries);
                    let is_behind = entries.any(|(results, entry)| results.is_none() && entry.completed > 0);
                    behind.extend(is_behind.then(|| member.name().to_owned()));
                    self.sessions.push((member, session));
                }
                Err(Refusal::Definition(error)) => terminal::complain(&diagnostic::render(&error, &self.sources, None)),
                Err(refusal) => terminal::complain(&format!("{refusal}\n")),
            }
        }
        behind
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.options.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(super) fn lower_interrupt(&self) {
        self.options.interrupt.iter().for_each(|flag| flag.store(false, Ordering::Relaxed));
    }

    /// Runs some more text, which is in the present dialect unless it is a card deck.
    pub fn enter(&mut self, name: &str, text: &str, notation: Notation) -> io::Result<()> {
        self.lower_interrupt();
        self.sources.add(name, text, if notation == Notation::Deck { notation } else { Notation::of(self.dialect) });
        let Some(source) = self.sources.files().last() else { return Ok(()) };
        let loaded: Vec<_> = self.sessions.iter_mut().map(|(_, session)| session.load(source)).collect();
        let names = self.sessions.iter().map(|(member, _)| member.name());
        let rejected: Vec<_> =
            names.zip(&loaded).filter_map(|(name, loaded)| Some((name, loaded.as_ref().err()?))).collect();
        match rejected.last() {
            Some((name, error)) if rejected.len() == loaded.len() => {
                terminal::complain(&diagnostic::render(
                    error,
                    &self.sources,
                    self.family.alternatives(name, error).as_deref(),
                ));
            }
            _ => terminal::show(&compare::not_run(&rejected, &self.sources, terminal::width()))?,
        }
        self.store.iter().for_each(|store| store.allow_writing(self.sessions.len() == 1));
        let entry = if self.sessions.len() == 1 { self.run_alone() } else { self.run_together() };
        self.store.iter().for_each(|store| store.allow_writing(false));
        self.sessions.iter_mut().for_each(|(_, session)| session.skip_rest());
        self.entries.push(entry?);
        Ok(())
    }

    /// Adds the form at `span`, which has just been run, to the `entry`.
    fn number(&mut self, entry: &mut Entry, span: Span, input: Vec<String>) {
        let stored = self.store.as_ref().map_or(0, |store| store.introduced().len());
        let (bytes, has_stored) = (self.sources.locate(span).map_or(0..0, |at| at.bytes), stored > self.values_stored);
        (self.forms_entered, self.values_stored) = (self.forms_entered + 1, stored);
        entry.forms.push(Entered { number: self.forms_entered, bytes, input, has_stored });
    }

    fn run_alone(&mut self) -> io::Result<Entry> {
        let (mut console, mut entry) = (LiveConsole::new(None).keeping_input(), Entry::default());
        while let Some(outcome) = self.sessions[0].1.run_next(&mut console) {
            self.number(&mut entry, outcome.span, console.take_input_read());
            match &outcome.answer {
                Answer::Value(_) => console.echo(&outcome)?,
                Answer::Defined(name) => console.line(&format!("; {name} is defined"))?,
                Answer::Error(_) => {}
            }
            console.end_line()?;
            console.flush()?;
            let error = if let Answer::Error(error) = &outcome.answer { Some(error) } else { None };
            error.iter().for_each(|error| terminal::complain(&diagnostic::render(error, &self.sources, None)));
            match error.map(|error| error.kind()) {
                Some(ErrorKind::Interrupted) => return Ok(Entry { was_interrupted: true, ..entry }),
                Some(ErrorKind::Limit) => {}
                _ => entry.completed = entry.forms.len(),
            }
        }
        Ok(entry)
    }

    fn run_together(&mut self) -> io::Result<Entry> {
        let (width, mut entry) = (terminal::width(), Entry::default());
        let mut no_input = || Ok(None);
        loop {
            let results = self.sessions.iter_mut().filter_map(|(member, session)| {
                Some((member.name().to_owned(), Recorder::new(&mut no_input).run_next(&mut **session)?))
            });
            let results: Vec<(String, FormResult)> = results.collect();
            if results.is_empty() {
                return Ok(entry);
            }
            let row = Row::of(results.iter().map(|(name, result)| (name.as_str(), result)));
            let form = source_text(&self.sources, row.span);
            let is_whole_entry = self.sources.files().last().is_some_and(|entry| entry.text().trim() == form);
            terminal::show(&match row.groups[0].result.gist() {
                Gist::Defined(name) if row.is_routine() => {
                    styled(FAINT, format!("; {} is defined", one_line(name, width))) + "\n"
                }
                _ if is_whole_entry => compare::answers(&row, compare::names_width(&row, width), width),
                _ => {
                    styled(STRONG, one_line(form, width))
                        + "\n"
                        + &compare::answers(&row, compare::names_width(&row, width), width)
                }
            })?;
            terminal::show(&compare::backtraces(&row, &self.sources, width))?;
            self.number(&mut entry, row.span, Vec::new());
            if results.iter().any(|(_, result)| result.gist() == Gist::Error(ErrorKind::Interrupted)) {
                return Ok(Entry { was_interrupted: true, ..entry });
            }
            if !results.iter().any(|(_, result)| result.is_cut_short()) {
                entry.completed = entry.forms.len();
            }
        }
    }
}
