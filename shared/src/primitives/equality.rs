//! `equal`, which ends on cyclic data and takes linear time on shared data.
//!
//! Two pairs that are being compared can be assumed equal from then on: if they are not, that comparison will say so.
//! Recording the assumptions is slow, so it is done only now and then, as Adams and Dybvig (2008) propose.

use rustc_hash::FxHashMap;

use super::strings::lower;
use crate::data::{Heap, ObjectKind, TableTest, Tag, Value};
use crate::machine::{Machine, Stop, Task, glance};

/// After this many new assumptions in a row, ten times as many pairs are compared without any.
const CAREFUL_RUN: i32 = 40;

#[derive(Clone)]
pub(super) struct Comparison {
    test: TableTest,
    pending: Vec<[Value; 2]>,
    /// A union-find forest of the pairs assumed equal.
    parents: FxHashMap<Value, Value>,
    /// Above zero, how many more pairs to compare without care. Below, how many have been compared with it.
    credit: i32,
}

impl Comparison {
    pub fn new(left: Value, right: Value, test: TableTest) -> Comparison {
        Comparison { test, pending: vec![[left, right]], parents: FxHashMap::default(), credit: 10 * CAREFUL_RUN }
    }

    pub fn decide(&mut self, machine: &mut Machine<'_>) -> Result<bool, Stop> {
        while let Some([left, right]) = self.pending.last_mut() {
            let (left, right) = (machine.force(left)?, machine.force(right)?);
            self.pending.pop();
            let heap = machine.heap();
            if left == right {
                continue;
            }
            let parts = self.test.parts_of(heap, left).zip(self.test.parts_of(heap, right));
            let Some((lefts, rights)) = parts else {
                if !machine.are_alike(left, right, self.test) {
                    return Ok(false);
                }
                continue;
            };
            if lefts.len() != rights.len() || !are_of_one_kind(heap, left, right) {
                return Ok(false);
            }
            if !self.is_assumed_equal(left, right) {
                let parts =
                    lefts.iter().zip(rights).rev().filter(|(left, right)| left != right || left.is(Tag::Suspension));
                self.pending.extend(parts.map(|(&left, &right)| [left, right]));
            }
            machine.work(lefts.len() / 2)?;
        }
        Ok(true)
    }

    /// For a caller that cannot wait. A key that has been altered to hold a suspension is no longer equal to anything.
    pub fn decide_at_once(mut self, machine: &mut Machine<'_>) -> Result<bool, Stop> {
        self.decide(machine).or_else(|stop| if matches!(stop, Stop::Force(_)) { Ok(false) } else { Err(stop) })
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

/// For two values that have parts.
fn are_of_one_kind(heap: &Heap, left: Value, right: Value) -> bool {
    let kind = |value: Value| match heap.as_array(value) {
        _ if value.is_pair() => None,
        _ if heap.as_row(value).is_some() => Some((ObjectKind::Vector, &[][..])),
        Some(array) => Some((ObjectKind::Array, heap.items(array.dimensions))),
        None => Some((
            heap.header(value).kind(),
            &heap.items(value)[..usize::from(heap.is_object(value, ObjectKind::Structure))],
        )),
    };
    (left.is_pair() && right.is_pair())
        || heap.as_vector(left).and(heap.as_vector(right)).is_some()
        || kind(left) == kind(right)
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
    /// Settles the commonest comparisons without setting up a [`Comparison`].
    pub(super) fn equal_at_a_glance(&self, left: Value, right: Value) -> Option<bool> {
        let heap = self.heap();
        glance(left, right, &|pair| (heap.car(pair), heap.cdr(pair)), &|left, right| {
            (heap.parts(left).is_none() || heap.parts(right).is_none() || left.is_pair() || right.is_pair())
                .then(|| self.equal_atoms(left, right))
        })
    }

    pub(super) fn equal_atoms(&self, left: Value, right: Value) -> bool {
        let heap = self.heap();
        heap.same(left, right)
            || (left.is(Tag::Object)
                && heap.characters_of(left).is_some_and(|text| Some(text) == heap.characters_of(right)))
    }

    /// For values that `test` does not look inside.
    fn are_alike(&self, left: Value, right: Value, test: TableTest) -> bool {
        let heap = self.heap();
        let letters = |value: Value| heap.characters_of(value).map(|text| text.chars().map(lower).collect::<String>());
        match (test, left.as_character().zip(right.as_character())) {
            (TableTest::Eq | TableTest::Eql, _) => heap.same(left, right),
            (TableTest::Loose, Some((left, right))) => lower(left) == lower(right),
            (TableTest::Loose, _) if heap.is_number(left) => {
                self.compare(left, right).is_ok_and(|order| order.is_some_and(|order| order.is_eq()))
            }
            (TableTest::Loose, _) if let Some(text) = letters(left) => Some(text) == letters(right),
            _ => self.equal_atoms(left, right),
        }
    }
}
