//! Loops, whose variables stay in their registers from turn to turn.

use super::{Generator, Want};
use crate::code::{Code, Label, Slot};
use crate::instructions::Op;

/// Past this many, it takes too long to find out which of a loop's variables can be replaced at once.
const MOST_IN_PLACE: usize = 16;

impl Generator<'_> {
    pub(super) fn loop_(
        &mut self,
        label: Label,
        variables: &[(Slot, Code)],
        takes_step: bool,
        body: &Code,
        want: Want,
    ) {
        let (first, top) = (self.out.top, self.out.new_target());
        variables.iter().for_each(|(_, value)| _ = self.push(value));
        if takes_step {
            self.out.emit(Op::Repeat { offset: top.0 });
        }
        self.out.land(top);
        self.out.labels.insert(label, (top, self.out.nested_bindings));
        self.out.loops.insert(label, first);
        variables.iter().zip(first..).for_each(|(&(slot, _), register)| self.seat_in(slot, register));
        self.above_variables(body, want);
    }

    pub(super) fn again(&mut self, label: Label, values: &[Code]) {
        let mut waiting = Vec::new();
        for ((index, value), to) in
            values.iter().enumerate().zip(self.out.loops.get(&label).copied().unwrap_or_default()..)
        {
            let is_needed =
                values.len() > MOST_IN_PLACE || values[index + 1..].iter().any(|later| self.may_use(later, to));
            match is_needed && !self.reads_only(value, to) {
                true => waiting.push((to, self.push(value))),
                false => self.overwrite(to, value),
            }
        }
        waiting.into_iter().for_each(|(to, from)| self.out.copy(to, from));
        self.go(label);
    }
}
