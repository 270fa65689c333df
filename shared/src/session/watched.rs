//! A session that reports its events.

use super::{Outcome, Session};
use crate::error::Result;
use crate::events::Event;
use crate::machine::{Console, Options};
use crate::source::Sources;
use crate::translate::Interpreter;

/// A whole program whose run is reported as [`Event`]s. It is many times slower than a [`Session`], and uses more memory.
pub struct WatchedSession(pub(super) Session);

impl WatchedSession {
    /// Like [`Session::program`].
    pub fn program(interpreter: &'static dyn Interpreter, sources: &Sources, options: &Options) -> Result<Self> {
        Session::program(interpreter, sources, &Options { watch: true, ..options.clone() }).map(WatchedSession)
    }

    /// Like [`Session::run_next`]. The `watcher` says of each event whether the form is to go on.
    pub fn run_next(
        &mut self,
        console: &mut dyn Console,
        watcher: &mut dyn FnMut(&Event<'_>) -> bool,
    ) -> Option<Outcome> {
        self.0.run_unplaced(console, watcher).map(Outcome::placed)
    }
}
