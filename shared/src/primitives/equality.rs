//! `equal`, which ends on cyclic data and takes linear time on shared data.
//!
//! Two pairs that are being compared can be assumed equal from then on: if they are not, that comparison will say so.
//! Recording the assumptions is slow, so it is done only now and then, as Adams and Dybvig (2008) propose.

use rustc_hash::FxHashMap;

use crate::data::{Tag, Value};
use crate::machine::{Machine, Stop, Task};

/// After this many new assumptions in a row, ten times as many pairs are compared without any.
const CAREFUL_RUN: i32 = 40;

#[derive(Clone)]
pub(super) struct Comparison {
    pending: Vec<[Value; 2]>,
    /// A union-find forest of the pairs assumed equal.
    parents: FxHashMap<Value, Value>,
    /// Above zero, how many more pairs to compare without care. Below, how many have been compared with it.
    credit: i32,
}

impl Comparison {
    pub fn new(left: Value, right: Value) -> Comparison {
        Comparison { pending: vec![[left, right]], parents: FxHashMap::default(), credit: 10 * CAREFUL_RUN }
    }

    pub fn decide(&mut self, machine: &mut Machine<'_>) -> Result<bool, Stop> {
        while let Some([left, right]) = self.pending.last_mut() {
            let (left, right) = (machine.force(left)?, machine.force(right)?);
            self.pending.pop();
            match machine.heap().halves(left).zip(machine.heap().halves(right)) {
                Some(_) if left == right || self.is_assumed_equal(left, right) => {}
                Some((left, right)) => self.pending.extend([[left.1, right.1], [left.0, right.0]]),
                None if machine.equal_atoms(left, right) => continue,
                None => return Ok(false),
            }
            machine.work(1)?;
        }
        Ok(true)
    }

    fn is_assumed_equal(&mut self, left: Value, right: Value) -> bool {
        self.credit -= 1;
        if self.credit >= 0 {
            return false;
        }
        let (left, right) = (self.root(left), self.root(right));
        if left == right {
            self.credit = 0;
            return true;
        }
        self.parents.insert(left, right);
        if self.credit <= -CAREFUL_RUN {
            self.credit = 10 * CAREFUL_RUN;
        }
        false
    }

    fn root(&mut self, mut pair: Value) -> Value {
        while let Some(&parent) = self.parents.get(&pair) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(pair, grandparent);
            pair = grandparent;
        }
        pair
    }
}

impl Task for Comparison {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        self.decide(machine).map(|is_equal| machine.truth(is_equal))
    }

    fn copy(&self) -> Box<dyn Task> {
        Box::new(self.clone())
    }

    fn held(&self, held: &mut Vec<Value>) {
        held.extend(self.pending.iter().flatten());
        held.extend(self.parents.iter().flat_map(|(&pair, &parent)| [pair, parent]));
    }
}

impl Machine<'_> {
    /// Settles the commonest comparisons, of short flat lists, without setting up a [`Comparison`].
    pub(super) fn equal_at_a_glance(&self, mut left: Value, mut right: Value) -> Option<bool> {
        let is_plain = |value: Value| !value.is_pair() && !value.is(Tag::Suspension);
        let ends = |left: Value, right: Value| {
            (is_plain(left) || is_plain(right)) && !left.is(Tag::Suspension) && !right.is(Tag::Suspension)
        };
        for _ in 0..16 {
            if ends(left, right) {
                return Some(self.equal_atoms(left, right));
            }
            let ((left_car, left_cdr), (right_car, right_cdr)) =
                self.heap().halves(left).zip(self.heap().halves(right))?;
            if !ends(left_car, right_car).then(|| self.equal_atoms(left_car, right_car))? {
                return Some(false);
            }
            (left, right) = (left_cdr, right_cdr);
        }
        None
    }

    pub(super) fn equal_atoms(&self, left: Value, right: Value) -> bool {
        let heap = self.heap();
        heap.same(left, right) || heap.as_text(left).is_some_and(|text| Some(text) == heap.as_text(right))
    }
}
