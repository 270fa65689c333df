//! Going down a list that may be circular, and whose pairs may not have been computed yet.

use super::equality::Comparison;
use crate::data::{TableTest, Value};
use crate::error::Result;
use crate::machine::{Machine, Stop, Task};

type Walker = fn(&mut Walk, &mut Machine<'_>) -> Result<Value, Stop>;

/// A primitive's place in a list, with all else that it must remember if it stops for a suspension.
///
/// Its body is then run again from the top. That does no harm, because only [`Walk::advance`] moves on.
#[derive(Clone)]
pub(super) struct Walk {
    body: Walker,
    /// What is left of the list.
    pub rest: Value,
    /// The current element and its own car, once they have been fetched.
    fetched: [Value; 2],
    /// How many pairs have been passed.
    pub count: usize,
    /// What is being looked for, or what has been built so far.
    pub other: Value,
    pub items: Vec<Value>,
    comparison: Option<Comparison>,
    /// For Brent's way of finding a cycle: a pair that has been passed, and how many have been since.
    marker: Value,
    since_marker: usize,
    lap_limit: usize,
}

impl Machine<'_> {
    pub(super) fn walk(&mut self, list: Value, other: Value, body: Walker) -> Result<Value, Stop> {
        self.perform(Walk::new(list, other, body))
    }

    /// Starts with some `items` already gathered.
    pub(super) fn walk_with(&mut self, list: Value, items: &[Value], body: Walker) -> Result<Value, Stop> {
        self.perform(Walk { items: items.to_vec(), ..Walk::new(list, Value::NIL, body) })
    }
}

impl Walk {
    fn new(rest: Value, other: Value, body: Walker) -> Walk {
        let fetched = [Value::UNASSIGNED; 2];
        Walk {
            body,
            rest,
            fetched,
            count: 0,
            other,
            items: Vec::new(),
            comparison: None,
            marker: Value::NIL,
            since_marker: 0,
            lap_limit: 1,
        }
    }

    /// The current pair, or `None` at whatever atom ends the list.
    #[inline(always)]
    pub fn pair_or_end(&mut self, machine: &mut Machine<'_>) -> Result<Option<Value>, Stop> {
        Ok(machine.force(&mut self.rest)?.is_pair().then_some(self.rest))
    }

    /// The current pair, or `None` at the end of a proper list.
    #[inline(always)]
    pub fn pair(&mut self, machine: &mut Machine<'_>) -> Result<Option<Value>, Stop> {
        match self.pair_or_end(machine)? {
            None if !self.rest.is_nil() && self.count == 0 => Err(machine.wrong_type("a list", self.rest).into()),
            None if !self.rest.is_nil() => Err(machine.wrong_type("a list that ends in nil", self.rest).into()),
            pair => Ok(pair),
        }
    }

    /// The current element.
    #[inline(always)]
    pub fn element(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        self.fetch(0, self.rest, machine)
    }

    /// The car of the current element, which must be a pair.
    #[inline(always)]
    pub fn key(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        self.fetch(1, self.fetched[0], machine)
    }

    fn fetch(&mut self, level: usize, pair: Value, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        if self.fetched[level] == Value::UNASSIGNED {
            self.fetched[level] = machine.heap().car(pair);
        }
        machine.force(&mut self.fetched[level])
    }

    /// Whether `value` is `equal` to [`Walk::other`].
    pub fn matches(&mut self, value: Value, machine: &mut Machine<'_>) -> Result<bool, Stop> {
        if machine.heap().parts(value).is_none() {
            return Ok(machine.equal_atoms(self.other, value));
        }
        if let Some(is_equal) = machine.equal_at_a_glance(self.other, value).filter(|_| self.comparison.is_none()) {
            return Ok(is_equal);
        }
        let is_equal = self
            .comparison
            .get_or_insert_with(|| Comparison::new(self.other, value, TableTest::Equal))
            .decide(machine)?;
        self.comparison = None;
        Ok(is_equal)
    }

    /// Moves past the current pair. If that comes back to one seen before, gives the length of the cycle.
    #[inline(always)]
    pub fn step(&mut self, machine: &mut Machine<'_>) -> Result<Option<usize>> {
        if self.since_marker >= self.lap_limit {
            (self.marker, self.since_marker, self.lap_limit) = (self.rest, 0, self.lap_limit * 2);
        }
        self.rest = machine.heap().settled(machine.heap().cdr(self.rest));
        self.fetched = [Value::UNASSIGNED; 2];
        self.count += 1;
        self.since_marker += 1;
        machine.work(1)?;
        Ok((self.rest == self.marker && self.rest.is_pair()).then_some(self.since_marker))
    }

    /// Moves past the current pair of a list that must end.
    #[inline(always)]
    pub fn advance(&mut self, machine: &mut Machine<'_>) -> Result<()> {
        match self.step(machine)? {
            Some(_) => Err(machine.circular(self.rest)),
            None => Ok(()),
        }
    }
}

impl Task for Walk {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        // Holding the marker would keep the walked part of a lazy list alive. A cycle has nothing to force on its
        // second lap, so it is found all the same.
        (self.marker, self.since_marker, self.lap_limit) = (Value::NIL, 0, 1);
        (self.body)(self, machine)
    }

    fn copy(&self) -> Box<dyn Task> {
        Box::new(self.clone())
    }

    fn held(&self, held: &mut Vec<Value>) {
        held.extend([self.rest, self.other].iter().chain(&self.fetched).chain(&self.items));
        self.comparison.iter().for_each(|comparison| comparison.held(held));
    }
}
