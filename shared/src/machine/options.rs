//! How a session runs, and what it counts.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::data::Collector;
use crate::error::Error;
use crate::instructions::Plan;
use crate::persistence::Archive;
use crate::translate::Observer;

/// The limits and settings of a [`Session`](crate::Session).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most calls, loop turns and forced suspensions in one top-level form. Primitives count their work too.
    pub max_steps: Option<u64>,
    /// The most bytes of heap, stack, code and held output.
    pub max_memory: usize,
    /// While this is set, a running form stops with the error `interrupted`.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// The most elements of any list to print.
    pub print_length: Option<usize>,
    /// Print symbols in capitals.
    pub upper_case: bool,
    /// Look for advice to give with an error, such as the name that was probably meant.
    pub advise: bool,
    /// How memory is reclaimed.
    pub collector: Collector,
    /// Collect after every allocation. Once 256 KiB are in use, collect whenever that has grown by a sixteenth.
    pub stress: bool,
    /// Keep [`Statistics`]. The run is slower, and takes no shortcut that would hide a lookup.
    pub count: bool,
    /// Report each event of the run.
    pub(crate) watch: bool,
    pub(crate) plan: Arc<Plan>,
    pub(crate) archive: Option<Arc<dyn Archive>>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            max_steps: None,
            max_memory: 1 << 30,
            interrupt: None,
            print_length: None,
            upper_case: false,
            advise: true,
            collector: Collector::default(),
            stress: false,
            count: false,
            watch: false,
            plan: Arc::default(),
            archive: None,
        }
    }
}

impl Options {
    pub(crate) fn out_of_memory(&self) -> Error {
        Error::memory(format!("this needs more than {} of memory (--max-memory)", Bytes(self.max_memory)))
    }

    pub(crate) fn observer(&self) -> Observer {
        match (self.watch, self.count) {
            (true, _) => Observer::Watcher,
            (false, true) => Observer::Counter,
            (false, false) => Observer::Nobody,
        }
    }
}

/// What a run has cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// As [`Options::max_steps`] counts them.
    pub steps: u64,
    /// The most calls and forcings that were ever pending at once, counting the top-level form.
    pub deepest_stack: u64,
    /// Pairs made by the program. Those of its own text are not among them.
    pub pairs_made: u64,
    /// Procedure objects made.
    pub closures_made: u64,
    /// Suspensions made.
    pub suspensions_made: u64,
    /// Times that the body of a suspension was run.
    pub suspensions_forced: u64,
    /// One for each value cell read, and one for each binding that a plain search of the chain looks at.
    pub bindings_examined: u64,
    /// Times that the collector ran.
    pub collections: u64,
    /// Cells of sixteen bytes that it freed.
    pub cells_freed: u64,
    /// Cells that a collection now would leave, the program's text included.
    pub cells_live: u64,
    /// Under [`Collector::Manual`], the pairs that the program has lost hold of without erasing them.
    pub pairs_leaked: Option<u64>,
    /// Where suspensions are [started at once](crate::Code::started_at_once), the steps of those that were then needed.
    pub speculation_used: Option<u64>,
    /// And the steps of those that were put aside, or have not been needed.
    pub speculation_wasted: Option<u64>,
}

/// A size, written as `--max-memory` would take it.
pub(crate) struct Bytes(pub usize);

impl fmt::Display for Bytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(30, "G"), (20, "M"), (10, "K")];
        match units.into_iter().find(|(shift, _)| self.0 > 0 && self.0.trailing_zeros() >= *shift) {
            Some((shift, unit)) => write!(formatter, "{}{unit}", self.0 >> shift),
            None => write!(formatter, "{} bytes", self.0),
        }
    }
}
