//! Starting the machine, and keeping it going.

use super::{Machine, Stop};
use crate::data::Value;
use crate::error::Result;
use crate::instructions::{CellId, ReturnLink, stub};
use crate::store::mix;

impl Machine<'_> {
    /// Starts a top-level form, unless there is only the reason why it has no `procedure`.
    pub fn start_form(&mut self, procedure: Result<Value>) -> Result<Value> {
        (self.store.tracker.forms, self.store.tracker.reentries) = (self.store.tracker.forms + 1, 0);
        self.store.tracker.rations.is_dozing = false;
        if let Some(marks) = &mut self.store.tracker.guest {
            (marks.here, marks.begun) = Default::default();
            self.store.cells.set(CellId::FRAME, Value::NIL);
        }
        self.store.cells.set(CellId::CONTEXT, Value::tally(mix(0, self.store.tracker.forms)));
        self.start(procedure?, Vec::new())
    }

    /// Calls `procedure`. However that ends, no binding that it made stays in force.
    pub fn start(&mut self, procedure: Value, operands: Vec<Value>) -> Result<Value> {
        (self.frame, self.next, self.depth) = (0, stub::HALT, 0);
        (self.floor, self.below) = (0, Value::NIL);
        self.stack.clear();
        self.heap_mut().open_ledger(true);
        self.make_room(0);
        self.stack[0] = ReturnLink { resume_at: stub::HALT, distance: 0 }.word();
        // Starting the form is no step of the program's.
        self.meter.fuel += 1;
        match self.transfer(0, Stop::Call { procedure, operands }) {
            Ok(()) => self.run(),
            Err(stop) => self.finish(stop),
        }
    }

    fn run(&mut self) -> Result<Value> {
        let may_skim = !self.options.count && !self.store.data.heap.keeps_books();
        let may_hurry = may_skim && !self.options.watch;
        let stop = loop {
            if let Err(error) = self.safepoint() {
                break Stop::Error(error);
            }
            // The fast loop would settle a stored suspension without a word.
            let is_free = self.lasting.persistence.suspensions_awaited == 0;
            if may_hurry && is_free {
                self.run_fast();
                while self.transfer_quickly() {
                    self.run_fast();
                }
            } else if may_skim && is_free && !self.is_watching() {
                self.run_fast();
            }
            if let Err(stop) = self.step()
                && let Err(stop) = self.intercept(stop)
            {
                break stop;
            }
        };
        self.finish(stop)
    }

    fn finish(&mut self, stop: Stop) -> Result<Value> {
        let result = match stop {
            Stop::Finish(value) => Ok(value),
            Stop::Error(error) => Err(self.conclude(error)),
            _ => unreachable!("every call of a primitive hands the others to `transfer`"),
        };
        self.unwind();
        self.heap_mut().open_ledger(false);
        self.lasting.statistics.steps += self.meter.report();
        result
    }
}
