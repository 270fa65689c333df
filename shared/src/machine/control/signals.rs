//! Handing an error to the program's handlers, and ending the form with one that nothing catches.

use crate::data::{Condition, ObjectKind, Value};
use crate::error::{Error, ErrorKind, Trouble};
use crate::events::EventKind;
use crate::instructions::CellId;
use crate::library::internal::SIGNAL;
use crate::machine::{Machine, Stop};

/// About what an error takes, besides its message.
const BYTES_IN_AN_ERROR: usize = 256;

impl Machine<'_> {
    /// Goes on from an instruction that has failed, if the program has said how.
    #[cold]
    pub(in crate::machine) fn intercept(&mut self, mut stop: Stop) -> Result<(), Stop> {
        // The message of an error may have shown an erased pair.
        self.heap().note_dangling(None);
        let has_marks = !self.store.cells.value(CellId::LANDINGS).is_nil();
        loop {
            let handled = match stop {
                Stop::Error(error) if error.trouble().is_none() => return Err(error.into()),
                Stop::Error(error) if !self.store.cells.value(CellId::HANDLERS).is_nil() => self.signal(error),
                Stop::Error(error) if has_marks => {
                    let load = self.last_words(error);
                    return self.jump(Value::NIL, load);
                }
                Stop::Finish(value) if has_marks => return self.jump(Value::NIL, value),
                _ => return Err(stop),
            };
            let Err(next) = handled else { return Ok(()) };
            stop = next;
        }
    }

    /// The handlers run on top of the failed instruction, to which nothing ever returns.
    fn signal(&mut self, error: Error) -> Result<(), Stop> {
        let report = match (error.trouble(), error.culprits()) {
            // Whether the message names the operator depends on shortcuts, which a program must not be able to see.
            (Some(Trouble::NotAProcedure), &[operator]) => format!("{} is not a procedure", self.show(operator)),
            _ => error.to_string(),
        };
        let culprits = self.heap_mut().list(error.culprits());
        let error = error.at(self.written_span());
        let error = self.heap_mut().opaque(error, BYTES_IN_AN_ERROR + report.len());
        let condition = Condition { error, report: self.heap_mut().text(&report), culprits }.store(self.heap_mut());
        let call = self.raise(condition, false)?;
        let frame = self.open_frame(self.site().live);
        self.transfer(frame, call)
    }

    /// The call that offers `raised` to the handlers.
    pub fn raise(&mut self, raised: Value, is_continuable: bool) -> Result<Stop, Error> {
        self.watch_effect(EventKind::Raise, raised, "")?;
        Ok(Stop::Call { procedure: self.built_in(SIGNAL)?, operands: vec![raised, self.truth(is_continuable)] })
    }

    /// The error that `raised` is or stands for.
    pub fn error_in(&self, raised: Value) -> Error {
        let error =
            self.heap().is_object(raised, ObjectKind::Condition).then(|| Condition::read(self.heap(), raised).error);
        let error = error.and_then(|error| self.heap().as_opaque::<Error>(error)).cloned();
        error.unwrap_or_else(|| {
            Error::new(ErrorKind::User, format!("{} was raised, and nothing caught it", self.show(raised)))
        })
    }

    /// Explains an error while its calls are still there, and gives it as the load of a jump out of the form.
    pub fn last_words(&mut self, error: Error) -> Value {
        let error = self.conclude(error);
        self.heap_mut().opaque(error, BYTES_IN_AN_ERROR)
    }
}
