//! Random choices that are the same on every machine.
//!
//! A seed stands for a student's trials, and `fastrand` draws a `usize` differently where that has 32 bits.

use std::ops::Range;

use fastrand::Rng;

pub(crate) trait Dice {
    fn within(&mut self, range: Range<usize>) -> usize;

    fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for index in 1..items.len() {
            items.swap(index, self.within(0..index + 1));
        }
        items
    }

    /// As many as `count` of the items, in no particular order.
    fn some_of<T>(&mut self, mut items: impl Iterator<Item = T>, count: usize) -> Vec<T> {
        let mut chosen: Vec<T> = items.by_ref().take(count).collect();
        for (seen, item) in (count + 1..).zip(items) {
            if let Some(place) = chosen.get_mut(self.within(0..seen)) {
                *place = item;
            }
        }
        self.shuffled(chosen)
    }
}

impl Dice for Rng {
    fn within(&mut self, range: Range<usize>) -> usize {
        self.u64(range.start as u64..range.end as u64) as usize
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
#[test]
fn a_seed_draws_what_it_does_with_fastrand_on_64_bits() {
    let (mut ours, mut theirs) = (Rng::with_seed(7), Rng::with_seed(7));
    let mut expected = theirs.choose_multiple(2..100, 9);
    theirs.shuffle(&mut expected);
    assert_eq!((ours.some_of(2..100, 9), ours.within(1..900)), (expected, theirs.usize(1..900)));
}
