//! Running a program while something watches its events.

use std::io;

use funarg_shared::tools::{Event, Plan, WatchedSession, planned};
use funarg_shared::{Answer, Console, Dialect, Error, ErrorKind, Outcome};

use super::Job;
use crate::family::{Member, pseudocode};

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

/// Gives a program its input. What it prints is among the events.
struct InputOnly<'a>(Option<&'a str>);

impl Console for InputOnly<'_> {
    fn print(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(self.0.take().map(str::to_owned))
    }
}

impl Job {
    /// The same job, but a watched run of it follows the `plan`.
    pub(crate) fn planned(&self, plan: &Plan) -> Job {
        Job { options: planned(&self.options, plan.clone()), ..self.clone() }
    }

    /// Runs the forms up to and including number `last_form`. The error is why the program is rejected.
    pub fn watch(&self, member: &Member, last_form: usize, watcher: &mut dyn Watcher) -> Result<(), Error> {
        let mut session = match self.sources.dialect() == Dialect::PSEUDOCODE {
            true => pseudocode::start(member, &self.sources, &self.options, WatchedSession::built)?,
            false => WatchedSession::program(member.interpreter, &self.sources, &self.options)?,
        };
        let console = &mut InputOnly(Some(&self.input));
        for form in 0..=last_form {
            let Some(outcome) = session.run_next(console, &mut |event| watcher.see(form, event)) else { break };
            let was_stopped = matches!(&outcome.answer, Answer::Error(error) if error.kind() == ErrorKind::Interrupted);
            if was_stopped || !watcher.finish(form, &outcome) {
                break;
            }
        }
        Ok(())
    }
}
