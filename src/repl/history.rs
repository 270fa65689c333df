//! The forms that have been entered, and taking one back, after Interlisp's Programmer's Assistant.
//!
//! A form is taken back by blanking its text, and running all the others again in silence. So nothing that it did is left,
//! however indirect. It keeps its number, so that those on the screen stay true.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use funarg_shared::{Notation, Sources};
use funarg_workbench::compare::describe;
use funarg_workbench::dialects;
use funarg_workbench::run::FormResult;
use funarg_workbench::view::text::{FAINT, counted, one_line, styled};

use super::replay::{Extent, History};
use super::top_levels::{Entry, TopLevels};
use crate::system::failure::{Failure, Result};
use crate::system::{files, terminal};

/// A form that has been run.
#[derive(Clone)]
pub(super) struct Entered {
    pub number: usize,
    /// Where it is in its entry.
    pub bytes: Range<usize>,
    /// What it read, in the pieces in which that came.
    pub input: Vec<String>,
    /// It has added a value to the store.
    pub has_stored: bool,
}

impl TopLevels<'_> {
    /// Each form that stands, with the number of its entry and its place there.
    fn standing(&self) -> impl DoubleEndedIterator<Item = (usize, usize, &Entered)> {
        let entries = self.entries.iter().enumerate();
        entries.flat_map(|(entry, own)| own.forms.iter().enumerate().map(move |(place, form)| (entry, place, form)))
    }

    fn text_of(&self, entry: usize, form: &Entered) -> &str {
        &self.sources.files()[entry].text()[form.bytes.clone()]
    }

    fn shown(&self, entry: usize, form: &Entered) -> String {
        one_line(self.text_of(entry, form), terminal::width().saturating_sub(24))
    }

    pub fn listing(&self) -> String {
        let lines = self.standing().map(|(entry, _, form)| {
            format!("{}  {}\n", styled(FAINT, format!("{:>3}", form.number)), self.shown(entry, form))
        });
        Some(lines.collect::<String>()).filter(|lines| !lines.is_empty()).unwrap_or("; no form stands\n".to_owned())
    }

    /// The form with the number that is `written`, or else the last.
    fn find(&self, written: &str) -> Result<(usize, usize, &Entered)> {
        if written.is_empty() {
            return self.standing().next_back().ok_or(Failure::usage("no form stands"));
        }
        let number = written.parse::<usize>().ok();
        self.standing().find(|(.., form)| Some(form.number) == number).ok_or_else(|| {
            Failure::usage(match number.is_some_and(|number| self.undone.contains_key(&number)) {
                true => format!("form {written} has already been taken back"),
                false => format!("there is no form `{written}`; `:history` shows their numbers"),
            })
        })
    }

    pub fn redo(&mut self, written: &str) -> Result<()> {
        let (text, notation) = match written.parse().ok().and_then(|number: usize| self.undone.get(&number)) {
            Some(undone) => undone.clone(),
            None => self.find(written).map(|(entry, _, form)| {
                (self.text_of(entry, form).to_owned(), self.sources.files()[entry].notation())
            })?,
        };
        Ok(self.enter(&self.next_name(), &text, notation)?)
    }

    pub fn undo(&mut self, written: &str) -> Result<()> {
        self.lower_interrupt();
        let (entry, place, form) = self.find(written)?;
        let (form, shown) = (form.clone(), self.shown(entry, form));
        let undone = (self.text_of(entry, &form).to_owned(), self.sources.files()[entry].notation());
        let mut entries = self.entries.clone();
        entries[entry].take_out(place);
        let sources = without(&self.sources, entry, form.bytes.clone());

        let has_later = self.standing().any(|(.., later)| later.number > form.number);
        let (mut sessions, mut histories) = (Vec::new(), Vec::new());
        for member in self.members() {
            let before = has_later.then(|| self.replay(member, &self.sources, &self.entries, Extent::Standing));
            let mut before = before.transpose()?.map(|(_, history)| history).unwrap_or_default();
            before.get_mut(entry).into_iter().flatten().for_each(|results| {
                (place < results.len()).then(|| results.remove(place));
            });
            let (session, after) = self.replay(member, &sources, &entries, Extent::Standing)?;
            sessions.push((member.clone(), session));
            histories.push([before, after]);
        }
        if self.is_interrupted() {
            return Err(Failure::usage("stopped by Ctrl-C, so nothing has been taken back"));
        }
        (self.sessions, self.sources, self.entries) = (sessions, sources, entries);
        self.undone.insert(form.number, undone);

        let mut report = format!("; took back {}: {shown}\n", form.number);
        report += if form.has_stored { "; what it has put in the store stays there\n" } else { "" };
        report += &self.changes(&histories, form.number);
        let stopped = self.entries.iter().filter(|entry| entry.was_interrupted).filter_map(|entry| entry.forms.last());
        for stopped in stopped {
            let _ = writeln!(report, "; {} was stopped by Ctrl-C, so what it had done is gone too", stopped.number);
        }
        Ok(terminal::show(&report)?)
    }

    /// What is different about the forms after the one with this `number`, given each interpreter's results before and after.
    fn changes(&self, histories: &[[History; 2]], number: usize) -> String {
        let (mut report, mut later, names) = (String::new(), 0, self.interpreters());
        for (entry, place, form) in self.standing().filter(|(.., form)| form.number > number) {
            later += 1;
            for (name, both) in names.iter().zip(histories) {
                let [was, is] = both.each_ref().map(|history| history.get(entry)?.as_ref()?.get(place));
                if !was.zip(is).map_or(was.is_none() && is.is_none(), |(was, is)| was.agrees_with(is)) {
                    let rivals = Vec::from_iter(was.into_iter().chain(is));
                    let brief =
                        |own: Option<&FormResult>| own.map_or("not accepted".to_owned(), |own| describe(own, &rivals));
                    let under = if names.len() > 1 { format!(" under {name}") } else { String::new() };
                    let (shown, was, is) = (self.shown(entry, form), brief(was), brief(is));
                    let _ =
                        writeln!(report, "; {} changed{under}: {shown}\n;   was  {was}\n;   now  {is}", form.number);
                }
            }
        }
        if report.is_empty() && later > 0 {
            return format!("; {} run again, with no change\n", counted(later, "later form"));
        }
        report
    }

    /// Writes the forms that stand, but for any that had to be stopped.
    pub fn save(&self, path: &Path) -> Result<()> {
        if self.sources.files().iter().any(|file| file.notation() == Notation::Deck) {
            return Err(Failure::usage("a card deck has been loaded, and cannot be saved among forms"));
        }
        files::check_apart(path, self.sources.files().iter().map(|file| Path::new(file.name())))?;
        let is_stopped = |entry: &Entry, place: usize| entry.was_interrupted && place + 1 == entry.forms.len();
        let (stopped, forms): (Vec<_>, Vec<_>) =
            self.standing().partition(|&(entry, place, _)| is_stopped(&self.entries[entry], place));
        let mut program = dialects::heading_for(self.dialect, self.members()[0]);
        forms.iter().for_each(|&(entry, _, form)| program.extend([self.text_of(entry, form), "\n"]));
        files::write(path, program)?;
        let left_out =
            stopped.iter().map(|(.., form)| format!("; {} is left out, since it was stopped\n", form.number));
        let wrote = format!("; wrote {} to {}\n", counted(forms.len(), "form"), one_line(&path.to_string_lossy(), 200));
        Ok(terminal::show(&(wrote + &left_out.collect::<String>()))?)
    }
}

impl Entry {
    fn take_out(&mut self, place: usize) {
        self.forms.remove(place);
        self.completed -= usize::from(place < self.completed);
        self.was_interrupted &= place < self.forms.len();
    }
}

/// With blanks for some `bytes` of one `entry`, so that everything else stays where it is.
fn without(sources: &Sources, entry: usize, bytes: Range<usize>) -> Sources {
    let mut kept = Sources::default();
    for (index, file) in sources.files().iter().enumerate() {
        let mut text = file.text().to_owned();
        if index == entry {
            let blanks = text[bytes.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            text.replace_range(bytes.clone(), &blanks.collect::<String>());
        }
        kept.add(file.name(), &text, file.notation());
    }
    kept
}
