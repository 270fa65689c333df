//! One program under one interpreter: checked whole, then run a form at a time.

mod building;
mod built;
mod check;
mod expanding;
mod outcome;
mod running;
mod verb;
mod watched;

use std::collections::VecDeque;

pub use building::{Builder, Formal, Term, Waypoint, rejection, shortage};
pub use built::{Build, BuiltForm, built_session, load_built};
pub(crate) use check::{Queued, check};
pub use expanding::{ExpandingSession, Expansion};
pub use outcome::{Answer, Outcome};
pub use verb::Verb;
pub use watched::WatchedSession;

use crate::data::{Data, Heap};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind, Result};
use crate::machine::{Console, Lasting, Library, Options, Statistics};
use crate::primitives::STANDARD;
use crate::source::{Source, Sources};
use crate::store::Store;
use crate::translate::{Interpreter, Language};

/// A top level, with the forms that are waiting to run in it.
///
/// The documentation of the `funarg-interpreters` crate has an example.
pub struct Session {
    pub(crate) store: Store,
    pub(crate) library: &'static Library,
    pub(crate) language: Language,
    pub(crate) lasting: Lasting,
    pub(crate) options: Options,
    pub(crate) queue: VecDeque<Queued>,
    accepts_more: bool,
    is_in_test_packet: bool,
}

impl Session {
    /// Checks a whole program, and has it ready to run. The error is the reason why it is rejected.
    pub fn program(interpreter: &'static dyn Interpreter, sources: &Sources, options: &Options) -> Result<Session> {
        let mut session = Session::new(interpreter, sources.dialect(), &STANDARD, options, false);
        session.queue = check(sources.files(), &mut session.store, &mut session.language)?.into();
        session.remember(sources.files());
        Ok(session)
    }

    /// An empty top level, to which [`Session::load`] adds. It runs more slowly than a whole program does, since any
    /// primitive may yet be redefined.
    pub fn interactive(interpreter: &'static dyn Interpreter, options: &Options) -> Session {
        Session::interactive_in(interpreter, Dialect::MEMO, options)
    }

    /// The same, for forms in `dialect`.
    pub fn interactive_in(interpreter: &'static dyn Interpreter, dialect: Dialect, options: &Options) -> Session {
        Session::new(interpreter, dialect, &STANDARD, options, true)
    }

    pub(crate) fn new(
        interpreter: &'static dyn Interpreter,
        dialect: Dialect,
        library: &'static Library,
        options: &Options,
        accepts_more: bool,
    ) -> Session {
        let mut heap = Heap::new(options.collector, options.stress);
        heap.plan(0, options.max_memory);
        let mut lasting = Lasting::default();
        lasting.ceiling = options.max_memory;
        let language = Language::new(interpreter, dialect.0, &library.catalogue, accepts_more, options.observer());
        let none_yet = language.habits.speculates.then_some(0);
        (lasting.statistics.speculation_used, lasting.statistics.speculation_wasted) = (none_yet, none_yet);
        Session {
            store: Store::new(Data::new(heap, dialect), &library.catalogue),
            library,
            language: Language { plan: options.plan.clone(), ..language },
            lasting,
            options: options.clone(),
            queue: VecDeque::new(),
            accepts_more,
            is_in_test_packet: false,
        }
    }

    /// Checks the forms of `source`, and queues them. If they are rejected, the session stays as it was.
    pub fn load(&mut self, source: &Source) -> Result<()> {
        if !self.accepts_more {
            return Err(Error::new(ErrorKind::Unsupported, "only an interactive session can load more forms"));
        }
        let own_names = self.language.own_names.clone();
        let checked = check(std::slice::from_ref(source), &mut self.store, &mut self.language);
        self.queue.extend(checked.inspect_err(|_| self.language.own_names = own_names)?);
        self.remember(std::slice::from_ref(source));
        Ok(())
    }

    fn remember(&mut self, files: &[Source]) {
        if self.store.data.heap.is_manual() {
            self.lasting.erasures.files.extend_from_slice(files);
        }
    }

    /// Runs the next form, if one is waiting.
    pub fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome> {
        self.run_unplaced(console, &mut |_| true).map(Outcome::placed)
    }

    /// Drops the forms that have not yet run.
    pub fn skip_rest(&mut self) {
        self.queue.clear();
    }

    /// What the forms that have run have cost, if [`Options::count`] was set.
    pub fn statistics(&mut self) -> Option<Statistics> {
        if !self.options.count {
            return None;
        }
        let Store { data, cells, program, .. } = &mut self.store;
        let tally = data.heap.tally;
        let held = self.lasting.held_with(&self.language);
        let roots = cells.roots().chain(program.roots()).chain(self.lasting.requests.roots()).chain(held);
        let pairs_leaked = data.heap.pairs_leaked(roots.clone());
        data.heap.collect(roots);
        data.forget_dead_spans();
        self.lasting.shared_pairs.forget_dead(&data.heap);
        data.heap.tally = tally;
        Some(Statistics {
            pairs_made: tally.pairs,
            closures_made: tally.closures,
            suspensions_made: tally.suspensions,
            collections: tally.collections,
            cells_freed: tally.cells_freed,
            cells_live: data.heap.cells_in_use() as u64,
            pairs_leaked,
            ..self.lasting.statistics
        })
    }
}
