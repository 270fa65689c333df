//! Running a program while something watches its events.

use std::io;

use funarg_shared::events::Event;
use funarg_shared::{Answer, Console, Error, ErrorKind, Outcome};

use crate::family::Member;
use crate::run::Job;

pub trait Watcher {
    /// `form` counts the top-level forms from 0. Says whether the run should go on.
    fn see(&mut self, form: usize, event: &Event<'_>) -> bool;

    /// Follows the events of each form. Says whether the next should run.
    fn finish(&mut self, _form: usize, _outcome: &Outcome) -> bool {
        true
    }
}

impl<F: FnMut(usize, &Event<'_>) -> bool> Watcher for F {
    fn see(&mut self, form: usize, event: &Event<'_>) -> bool {
        self(form, event)
    }
}

struct Relay<'a, W> {
    watcher: &'a mut W,
    form: usize,
    input: Option<&'a str>,
}

impl<W: Watcher> Console for Relay<'_, W> {
    /// The output is among the events.
    fn print(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(self.input.take().map(str::to_owned))
    }

    fn watch(&mut self, event: &Event<'_>) -> bool {
        self.watcher.see(self.form, event)
    }
}

impl Job {
    /// Runs the forms up to and including number `last_form`. The error is why the program is rejected.
    pub fn watch(&self, member: &Member, last_form: usize, watcher: &mut impl Watcher) -> Result<(), Error> {
        let mut options = self.options.clone();
        options.watch = true;
        let mut session = member.start(&self.sources, &options)?;
        let mut relay = Relay { watcher, form: 0, input: Some(&self.input) };
        while let Some(outcome) = session.run_next(&mut relay) {
            let was_stopped = matches!(&outcome.answer, Answer::Error(error) if error.kind() == ErrorKind::Interrupted);
            if was_stopped || !relay.watcher.finish(relay.form, &outcome) || relay.form == last_form {
                break;
            }
            relay.form += 1;
        }
        Ok(())
    }
}
