//! The heap of the lazy machine. Cells refer to one another by number, so freeing them needs no recursion.

use std::ops::{Index, IndexMut};

use crate::calculus::term::Constant;

/// Few enough to stay in the processor's cache.
const LEAST_BETWEEN_COLLECTIONS: usize = 1 << 14;

#[derive(Clone, Copy)]
pub(super) struct Id(u32);

/// The address of an instruction, with the bindings around it.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub code: u32,
    pub bindings: Id,
}

pub(super) enum Cell {
    /// No bindings, or nothing that is still needed.
    Empty,
    Binding {
        operand: Id,
        outer: Id,
    },
    /// An operand that has not been evaluated.
    Suspended(Site),
    /// One that has, and the steps to be counted when it is used again.
    Evaluated {
        value: Id,
        cost: u64,
    },
    // The rest are values.
    Closure(Site),
    /// A variable of the answer, by the position of its binder there.
    Variable(u32),
    Constant(Constant),
    /// An application that is no redex.
    Stuck {
        operator: Id,
        operand: Id,
    },
}

pub(super) struct Cells {
    cells: Vec<Cell>,
    /// As the last collection has found. Sweeping is left to `add`.
    is_live: Vec<bool>,
    /// No cell before this one is free.
    swept: usize,
    /// How many may be added before a collection is due.
    room: isize,
}

impl Cells {
    pub const NO_BINDINGS: Id = Id(0);
    /// They are numbered in 32 bits, and some room is kept for what is made between two collections.
    pub const MOST: usize = 1 << 30;

    pub fn new() -> Cells {
        Cells { cells: vec![Cell::Empty], is_live: Vec::new(), swept: 0, room: LEAST_BETWEEN_COLLECTIONS as isize }
    }

    #[inline(always)]
    pub fn add(&mut self, cell: Cell) -> Id {
        self.room -= 1;
        while let Some(&is_live) = self.is_live.get(self.swept) {
            let id = Id(self.swept as u32);
            self.swept += 1;
            if !is_live {
                self[id] = cell;
                return id;
            }
        }
        self.cells.push(cell);
        Id(self.cells.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn are_full(&self) -> bool {
        self.room <= 0
    }

    /// Frees what the `roots` do not reach, and gives the bytes that will be in use by the next collection.
    pub fn collect(&mut self, mut roots: Vec<Id>) -> u64 {
        let (mut is_live, mut live, mut digits) = (vec![false; self.cells.len()], 0, 0);
        // There is no hurry to look at a long stack again.
        let pending = roots.len();
        roots.push(Cells::NO_BINDINGS);
        while let Some(id) = roots.pop() {
            if std::mem::replace(&mut is_live[id.0 as usize], true) {
                continue;
            }
            live += 1;
            match self[id] {
                Cell::Binding { operand, outer: other } | Cell::Stuck { operator: other, operand } => {
                    roots.extend([operand, other])
                }
                Cell::Suspended(site) | Cell::Closure(site) => roots.push(site.bindings),
                Cell::Evaluated { value, .. } => roots.push(value),
                Cell::Constant(ref constant) => digits += constant.length(),
                Cell::Empty | Cell::Variable(_) => {}
            }
        }
        let capacity = self.cells.len().max(2 * live + pending);
        (self.is_live, self.swept, self.room) = (is_live, 0, (capacity - live) as isize);
        capacity as u64 * (size_of::<Cell>() + size_of::<bool>()) as u64 + digits
    }
}

impl Index<Id> for Cells {
    type Output = Cell;

    fn index(&self, id: Id) -> &Cell {
        &self.cells[id.0 as usize]
    }
}

impl IndexMut<Id> for Cells {
    fn index_mut(&mut self, id: Id) -> &mut Cell {
        &mut self.cells[id.0 as usize]
    }
}
