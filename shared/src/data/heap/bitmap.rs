//! One bit for each cell of the heap, set where the cell is in use.

use std::ops::Range;

/// Bits past the end are clear.
#[derive(Clone, Debug, Default)]
pub(super) struct Bitmap(Vec<u64>);

impl Bitmap {
    pub fn clear_all(&mut self) {
        self.0.fill(0);
    }

    pub fn cover(&mut self, cells: usize) {
        self.0.resize(cells.div_ceil(64), 0);
    }

    pub fn get(&self, cell: usize) -> bool {
        self.0.get(cell / 64).is_some_and(|bits| bits >> (cell % 64) & 1 == 1)
    }

    /// Sets a bit, and says whether it was clear.
    pub fn claim(&mut self, cell: usize) -> bool {
        let (bits, mask) = (&mut self.0[cell / 64], 1 << (cell % 64));
        let was_clear = *bits & mask == 0;
        *bits |= mask;
        was_clear
    }

    pub fn release(&mut self, cells: Range<usize>) {
        for cell in cells {
            self.0[cell / 64] &= !(1 << (cell % 64));
        }
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }

    /// How many bits are set here and clear in `other`.
    pub fn count_outside(&self, other: &Bitmap) -> usize {
        let theirs = other.0.iter().chain(std::iter::repeat(&0));
        self.0.iter().zip(theirs).map(|(ours, theirs)| (ours & !theirs).count_ones() as usize).sum()
    }

    /// A cell from which on all are free.
    pub fn end(&self) -> usize {
        self.0.iter().rposition(|&bits| bits != 0).map_or(0, |last| (last + 1) * 64)
    }

    /// The first run of free cells at or after `from`, cut to at most `longest`.
    pub fn free_run(&self, from: usize, longest: usize) -> Range<usize> {
        let start = self.first(false, from, usize::MAX);
        start..self.first(true, start, start + longest)
    }

    /// The first cell in `from..bound` whose bit is `set`, or else `bound`.
    fn first(&self, set: bool, from: usize, bound: usize) -> usize {
        let mut cell = from;
        while cell < bound {
            let bits = self.0.get(cell / 64).copied().unwrap_or(0);
            let wanted = if set { bits } else { !bits } >> (cell % 64);
            if wanted != 0 {
                return bound.min(cell + wanted.trailing_zeros() as usize);
            }
            cell = (cell / 64 + 1) * 64;
        }
        bound
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn free_runs_lie_between_claimed_cells() {
        let mut bitmap = Bitmap::default();
        bitmap.cover(192);
        for cell in (0..70).chain([130]) {
            assert!(bitmap.claim(cell));
        }
        assert_eq!(bitmap.free_run(0, 1000), 70..130);
        assert_eq!(bitmap.free_run(130, 1000), 131..1131);
        assert_eq!((bitmap.count(), bitmap.end()), (71, 192));
    }
}
