//! Starting the machine, keeping it going, and pausing it.

use std::task::Poll;

use super::safepoint::Meter;
use super::{Ending, Machine, Stop, Task};
use crate::data::Value;
use crate::error::Result;
use crate::instructions::{CellId, ReturnLink, stub};
use crate::store::mix;

/// All that the machine needs in order to go on from between two instructions.
pub(crate) struct Paused {
    stack: Vec<Value>,
    floor: usize,
    below: Value,
    ending: Ending,
    frame: usize,
    next: usize,
    meter: Meter,
    tasks: Vec<Box<dyn Task>>,
    depth: u64,
}

impl Machine<'_> {
    /// Starts a top-level form, unless there is only the reason why it has no `procedure`.
    pub fn start_form(&mut self, procedure: Result<Value>) -> Poll<Result<Value>> {
        (self.store.tracker.forms, self.store.tracker.reentries) = (self.store.tracker.forms + 1, 0);
        self.store.cells.set(CellId::CONTEXT, Value::tally(mix(0, self.store.tracker.forms)));
        self.start(procedure?, Vec::new())
    }

    /// Calls `procedure`. However that ends, no binding that it made stays in force. Only a watcher can make it pend.
    pub fn start(&mut self, procedure: Value, operands: Vec<Value>) -> Poll<Result<Value>> {
        (self.frame, self.next, self.depth) = (0, stub::HALT, 0);
        (self.floor, self.below) = (0, Value::NIL);
        self.stack.clear();
        self.make_room(0);
        self.stack[0] = ReturnLink { resume_at: stub::HALT, distance: 0 }.word();
        // Starting the form is no step of the program's.
        self.meter.fuel += 1;
        match self.transfer(0, Stop::Call { procedure, operands }) {
            Ok(()) => self.run(),
            Err(stop) => Poll::Ready(self.finish(stop)),
        }
    }

    pub fn pause(self) -> Paused {
        let Machine { stack, floor, below, ending, frame, next, meter, tasks, depth, .. } = self;
        Paused { stack, floor, below, ending, frame, next, meter, tasks, depth }
    }

    pub fn go_on_from(&mut self, paused: Paused) -> Poll<Result<Value>> {
        Paused {
            stack: self.stack,
            floor: self.floor,
            below: self.below,
            ending: self.ending,
            frame: self.frame,
            next: self.next,
            meter: self.meter,
            tasks: self.tasks,
            depth: self.depth,
        } = paused;
        self.run()
    }

    fn run(&mut self) -> Poll<Result<Value>> {
        let may_hurry = !self.options.count && !self.options.watch && !self.store.data.heap.watches_writes();
        let stop = loop {
            if let Err(error) = self.safepoint() {
                break Stop::Error(error);
            }
            if may_hurry {
                self.run_fast();
                while self.transfer_quickly() {
                    self.run_fast();
                }
            } else if std::mem::take(&mut self.should_pause) {
                return Poll::Pending;
            } else if self.options.watch {
                let span = self.site().span.known().unwrap_or(self.store.tracker.last_call);
                self.heap_mut().attribute_pairs_to(span);
            }
            if let Err(stop) = self.step()
                && let Err(stop) = self.intercept(stop)
            {
                break stop;
            }
        };
        Poll::Ready(self.finish(stop))
    }

    fn finish(&mut self, stop: Stop) -> Result<Value> {
        let result = match stop {
            Stop::Finish(value) => Ok(value),
            Stop::Error(error) => Err(self.conclude(error)),
            _ => unreachable!("every call of a primitive hands the others to `transfer`"),
        };
        self.unwind();
        self.lasting.statistics.steps += self.meter.report();
        result
    }
}
