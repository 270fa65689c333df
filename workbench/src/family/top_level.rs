//! A top level under any member, whether that is native or a definition in Lisp.

use funarg_notations::fp;
use funarg_shared::tools::{HostedSession, defined_names, load_built, top_level};
use funarg_shared::{Console, Dialect, Error, Outcome, Session, Source, Statistics};

/// What a [`Session`] and a [`HostedSession`] have in common.
pub trait TopLevel {
    /// Checks more forms, and queues them.
    fn load(&mut self, source: &Source) -> Result<(), Error>;

    /// Runs the next form, if one is waiting.
    fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome>;

    /// Drops the forms that have not yet run.
    fn skip_rest(&mut self);

    /// What the forms have cost, if that is being counted.
    fn statistics(&mut self) -> Option<Statistics>;

    /// The names that have values, as far as they are known.
    fn defined_names(&self) -> Vec<&str>;

    /// The program's own top-level names, each with the start of its value, if those are known.
    fn top_level(&self) -> Option<Vec<(String, String)>>;
}

impl TopLevel for Session {
    fn load(&mut self, source: &Source) -> Result<(), Error> {
        match source.notation().dialect() == Dialect::FP {
            true => load_built(self, &|builder| fp::build(builder, std::slice::from_ref(source))),
            false => self.load(source),
        }
    }

    fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome> {
        self.run_next(console)
    }

    fn skip_rest(&mut self) {
        self.skip_rest();
    }

    fn statistics(&mut self) -> Option<Statistics> {
        self.statistics()
    }

    fn defined_names(&self) -> Vec<&str> {
        defined_names(self).collect()
    }

    fn top_level(&self) -> Option<Vec<(String, String)>> {
        Some(top_level(self))
    }
}

impl TopLevel for HostedSession {
    fn load(&mut self, source: &Source) -> Result<(), Error> {
        self.load(std::slice::from_ref(source))
    }

    fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome> {
        self.run_next(console)
    }

    fn skip_rest(&mut self) {
        self.skip_rest();
    }

    fn statistics(&mut self) -> Option<Statistics> {
        self.statistics()
    }

    /// A definition keeps its top level in a way of its own.
    fn defined_names(&self) -> Vec<&str> {
        Vec::new()
    }

    fn top_level(&self) -> Option<Vec<(String, String)>> {
        None
    }
}
