//! Lists in which nothing is suspended, so that going down one never has to wait.

use super::Machine;
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result, Trouble};

impl Machine<'_> {
    pub fn elements(&mut self, list: Value) -> Result<Vec<Value>> {
        let (mut elements, mut rest, mut marker) = (Vec::with_capacity(16), list, list);
        while let Some((element, next)) = self.heap().halves(rest) {
            elements.push(element);
            rest = self.heap().settled(next);
            self.work(1)?;
            // Brent's way of finding a cycle: the marker moves up at longer and longer intervals.
            if rest == marker {
                return Err(self.circular(rest));
            }
            if elements.len().is_power_of_two() {
                marker = rest;
            }
        }
        if rest.is_nil() { Ok(elements) } else { Err(self.wrong_type("a list", list)) }
    }

    pub fn circular(&self, list: Value) -> Error {
        Error::new(ErrorKind::Type, format!("{}, which is circular", self.wrong_type("a list that ends", list)))
            .about(Trouble::WrongType("a list"), &[list])
    }
}
