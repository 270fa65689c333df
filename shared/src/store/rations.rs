//! How much more of each procedure, loop and branch a skimmed run will watch.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::data::Value;
use crate::instructions::{CellId, Cells, NoteId};
use crate::source::Span;

#[derive(Debug, Default)]
pub(crate) struct Rations {
    /// A piece of text may be translated more than once, but has one ration as a branch and one as a whole.
    cells: FxHashMap<(Span, bool), CellId>,
    /// Those of procedures and loops that have run out since they were last topped up.
    spent: Vec<CellId>,
    of_branches: FixedBitSet,
    notes_met: FixedBitSet,
    /// How many notes have been met since the last new one.
    repeats: u64,
    /// How often each piece of text has woken the run.
    wakings: FxHashMap<Span, u64>,
    /// How many of the plan's times to wake have passed.
    pub alarms_past: usize,
    pub is_dozing: bool,
}

impl Rations {
    pub fn cell(&mut self, span: Span, is_branch: bool, first: u32, cells: &mut Cells) -> CellId {
        *self.cells.entry((span, is_branch)).or_insert_with(|| {
            let cell = cells.add_nameless();
            cells.set(cell, Value::tally(first.into()));
            if is_branch {
                self.of_branches.grow_and_insert(cell.index());
            }
            cell
        })
    }

    /// Says whether there was any to take.
    pub fn take(&mut self, cell: CellId, cells: &mut Cells) -> bool {
        let Some(left) = cells.value(cell).as_tally().checked_sub(1) else { return false };
        cells.set(cell, Value::tally(left));
        self.spent.extend((left == 0 && !self.of_branches.contains(cell.index())).then_some(cell));
        true
    }

    /// What a program does just after coming to something new is worth watching, however often it has been done before.
    pub fn meet(&mut self, note: NoteId, top_up: u32, cells: &mut Cells) {
        self.repeats += 1;
        if !self.notes_met.contains(note.0) {
            self.repeats = 0;
            self.notes_met.grow_and_insert(note.0);
            self.spent.drain(..).for_each(|cell| cells.set(cell, Value::tally(top_up.into())));
        }
    }

    pub fn has_long_repeated(&self, note: NoteId, most: u64) -> bool {
        self.repeats > most && self.notes_met.contains(note.0)
    }

    pub fn renew_all(&mut self, ration: u32, cells: &mut Cells) {
        self.spent.clear();
        self.repeats = 0;
        self.cells.values().for_each(|&cell| cells.set(cell, Value::tally(ration.into())));
    }

    pub fn count_waking(&mut self, span: Span) -> u64 {
        *self.wakings.entry(span).and_modify(|times| *times += 1).or_default()
    }
}
