//! Code made while the program runs. Each piece is translated once, for as long as it stays the same.

use rustc_hash::FxHashMap;

use super::Machine;
use crate::data::{Symbol, Value};
use crate::error::Result;
use crate::expand::{MAX_RUN_TIME_ELEMENTS, too_much_code};
use crate::translate::{Request, Scope};

/// Each request with the pairs that its code then consisted of, and the procedure that was made.
pub(super) type Fulfilled = FxHashMap<Request, (Vec<Value>, Value)>;

impl Machine<'_> {
    /// The procedure that does what is requested.
    pub fn request(&mut self, request: Request) -> Result<Value> {
        let shape = match request {
            Request::Evaluate(code) | Request::CallList(code) => self.shape(code)?,
            _ => Vec::new(),
        };
        if self.lasting.requests_revision != self.language.revision() {
            self.lasting.requests.clear();
            self.lasting.requests_revision = self.language.revision();
        }
        if let Some((_, procedure)) = self.lasting.requests.get(&request).filter(|(known, _)| *known == shape) {
            return Ok(*procedure);
        }
        // Translating is work too, and far more of it than a call.
        self.work(4 * shape.len())?;
        let procedure = Scope::new(self.store, self.language).fulfil(request)?;
        self.lasting.requests.insert(request, (shape, procedure));
        self.make_room_for_new_code();
        self.reserve(0)?;
        Ok(procedure)
    }

    /// New code may use more registers than any before it.
    pub fn make_room_for_new_code(&mut self) {
        self.make_room(self.frame + self.site().live as usize);
    }

    /// Every part of `code`, in order. Quoted data counts as one part, since only its identity goes into the code.
    fn shape(&mut self, code: Value) -> Result<Vec<Value>> {
        let (mut parts, mut pending) = (Vec::new(), vec![code]);
        while let Some(part) = pending.pop() {
            parts.push(part);
            match self.heap().halves(part) {
                Some((head, rest)) if head == Value::symbol(Symbol::QUOTE) && rest.is_pair() => {
                    parts.extend([self.heap().car(rest), self.heap().cdr(rest)]);
                }
                Some((head, rest)) => pending.extend([rest, head]),
                None => {}
            }
            if parts.len() > 2 * MAX_RUN_TIME_ELEMENTS {
                return Err(too_much_code());
            }
        }
        self.work(parts.len() / 64)?;
        Ok(parts)
    }
}
