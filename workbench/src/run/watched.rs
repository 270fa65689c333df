//! Running a program while something watches its events.

use std::io;

use funarg_shared::tools::{Event, HostedSession, Plan, WatchedSession, planned};
use funarg_shared::{Answer, Console, Error, ErrorKind, Outcome};

use super::Job;
use crate::family::{Member, built};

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

enum Watched {
    Native(Box<WatchedSession>),
    Hosted(Box<HostedSession>),
}

impl Job {
    /// The same job, but a watched run of it follows the `plan`.
    pub(crate) fn planned(&self, plan: &Plan) -> Job {
        Job { options: planned(&self.options, plan.clone()), ..self.clone() }
    }

    /// Runs the forms up to and including number `last_form`. The error is why the program is rejected.
    pub fn watch(&self, member: &Member, last_form: usize, watcher: &mut dyn Watcher) -> Result<(), Error> {
        let (sources, options, console) = (&self.sources, &self.options, &mut InputOnly(Some(&self.input)));
        let mut session = match member.definition() {
            _ if !sources.dialect().is_lisp() => {
                Watched::Native(built::start(member, sources, options, WatchedSession::built)?.into())
            }
            None => Watched::Native(WatchedSession::program(member.interpreter, sources, options)?.into()),
            Some(definition) => {
                let mut session = HostedSession::watched(definition, options)?;
                session.load(sources.files())?;
                Watched::Hosted(session.into())
            }
        };
        for form in 0..=last_form {
            let see = &mut |event: &Event<'_>| watcher.see(form, event);
            let outcome = match &mut session {
                Watched::Native(session) => session.run_next(console, see),
                Watched::Hosted(session) => session.watch_next(console, see),
            };
            let Some(outcome) = outcome else { break };
            let was_stopped = matches!(&outcome.answer, Answer::Error(error) if error.kind() == ErrorKind::Interrupted);
            if was_stopped || !watcher.finish(form, &outcome) {
                break;
            }
        }
        Ok(())
    }
}
