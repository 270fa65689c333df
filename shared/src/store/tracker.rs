//! What a watched run keeps so that it can speak of frames and bindings, which the machine itself does without.

use rustc_hash::FxHashMap;

use super::rations::Rations;
use super::serials::Serials;
use super::{GuestMarks, Store};
use crate::data::{Heap, ObjectKind, SideTable, Tag, Value};
use crate::instructions::{CellId, Cells, FrameKind, FrameLink, Note, NoteId, Subject};
use crate::source::Span;

/// Stirs `part` into `hash`. The result fits in a small integer.
pub(crate) fn mix(hash: u64, part: u64) -> u64 {
    let product = u128::from(hash ^ 0x243f_6a88_85a3_08d3) * u128::from(part.rotate_left(17) ^ 0x9e37_79b9_7f4a_7c15);
    ((product >> 64) as u64 ^ product as u64) >> 4 | 1
}

/// A call or a forcing in progress.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pending {
    /// Its window on the machine's stack. Calls that made tail calls share it with the last.
    pub window: usize,
    pub depth: usize,
    /// Its frame, or `nil` for a forcing.
    pub frame: Value,
    /// The frame that was current before it.
    pub from: Value,
    pub span: Span,
    pub moment: u64,
}

#[derive(Debug, Default)]
pub(crate) struct Tracker {
    pub events: u64,
    pub frames: u64,
    pub forms: u64,
    /// How often this form has gone back into a continuation. What it does there again needs moments of its own.
    pub reentries: u64,
    pub pending: Vec<Pending>,
    /// For each box, pair on the chain, and marker of a value cell: the binding that it is.
    pub bindings: SideTable<Binding>,
    pub serials: Serials,
    pub rations: Rations,
    /// If what is watched is a program that a definition runs.
    pub guest: Option<GuestMarks>,
    /// The latest call that a person wrote. Code made at run time is said to be there.
    pub last_call: Span,
    /// What is being done is going to be undone, so nothing of it is reported.
    pub is_muted: bool,
    /// A suspension is being started before anything needs it.
    pub is_starting_early: bool,
    /// The moment of the latest lookup.
    pub last_lookup: Option<u64>,
    /// Beside each value cell is a twin, which is bound along with it and holds the marker of its binding.
    twins: FxHashMap<CellId, CellId>,
}

impl Tracker {
    pub fn twin(&mut self, cell: CellId, cells: &mut Cells) -> CellId {
        *self.twins.entry(cell).or_insert_with(|| cells.add_nameless())
    }

    pub fn existing_twin(&self, cell: CellId) -> Option<CellId> {
        self.twins.get(&cell).copied()
    }

    /// The object under which the binding that `variable` now is has been filed.
    pub fn key(&self, variable: Value, cells: &Cells) -> Option<Value> {
        match CellId::from_value(variable) {
            Some(cell) => Some(cells.value(self.existing_twin(cell)?)).filter(|marker| marker.is_in_heap()),
            None => Some(variable),
        }
    }

    pub fn binding(&self, variable: Value, cells: &Cells) -> Option<Binding> {
        Some(self.bindings.get(self.key(variable, cells)?)).filter(|binding| binding.moment != 0)
    }

    /// To be called just after a collection.
    pub fn forget_dead(&mut self, heap: &Heap) {
        self.serials.forget_dead(heap);
        self.bindings.retain(|variable| heap.survived(variable));
    }

    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        self.pending
            .iter()
            .flat_map(|pending| [pending.frame, pending.from])
            .chain(self.guest.iter().flat_map(GuestMarks::roots))
    }
}

/// The words that follow the captured values of a closure or a suspension, if its making was watched.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WatchedFields {
    /// The frame that it keeps, or else the void value.
    pub frame: Value,
    pub context: u64,
}

impl Store {
    pub fn watched_fields(&self, object: Value) -> Option<WatchedFields> {
        let (heap, header) = (&self.data.heap, self.data.heap.header(object));
        let first = 1 + usize::from(object.is(Tag::Suspension)) + self.program.routine_at(header.entry()).captures;
        (header.words() > first).then(|| WatchedFields {
            frame: heap.word(object, first),
            context: heap.word(object, first + 1).as_tally(),
        })
    }
}

/// A frame, kept in the heap so that it lasts exactly as long as something can reach it.
///
/// Its words are its number, its note, the frame that it links to, and the latest of its entries. An entry's words are
/// a variable, the note that bound it, and the entry before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FrameRecord(pub Value);

impl FrameRecord {
    pub fn new(heap: &mut Heap, number: u64, note: usize, outer: Value) -> FrameRecord {
        FrameRecord(heap.object(ObjectKind::Box, &[Value::tally(number), Value::count(note), outer, Value::NIL]))
    }

    /// `nil` stands for the top level.
    pub fn of(value: Value) -> Option<FrameRecord> {
        value.is_in_heap().then_some(FrameRecord(value))
    }

    pub fn current(store: &Store) -> Option<FrameRecord> {
        FrameRecord::of(store.cells.value(CellId::FRAME))
    }

    pub fn number(self, store: &Store) -> u64 {
        store.data.heap.word(self.0, 1).as_tally()
    }

    pub fn note(self, store: &Store) -> &Note {
        &store.program.notes[self.note_id(store).0]
    }

    pub fn note_id(self, store: &Store) -> NoteId {
        NoteId(store.data.heap.word(self.0, 2).address())
    }

    pub fn kind_and_link(self, store: &Store) -> (FrameKind, FrameLink) {
        match self.note(store).subject {
            Subject::Enter { kind, link } => (kind, link),
            _ => (FrameKind::Let, FrameLink::Enclosing),
        }
    }

    pub fn outer(self, store: &Store) -> Option<FrameRecord> {
        FrameRecord::of(store.data.heap.word(self.0, 3))
    }

    /// This frame, or the nearest around it, that is a call's.
    pub fn own_call(self, store: &Store) -> Option<FrameRecord> {
        std::iter::successors(Some(self), |frame| frame.outer(store))
            .find(|frame| frame.kind_and_link(store).0 == FrameKind::Call)
    }

    pub fn add(self, heap: &mut Heap, variable: Value, note: usize) {
        let entry = heap.object(ObjectKind::Box, &[variable, Value::count(note), heap.word(self.0, 4)]);
        heap.write(self.0, 4, entry);
    }

    /// Each variable with the note that bound it, latest first.
    pub fn entries(self, store: &Store) -> impl Iterator<Item = (Value, &Note)> {
        let heap = &store.data.heap;
        let entries = std::iter::successors(FrameRecord::of(heap.word(self.0, 4)), |entry| {
            FrameRecord::of(heap.word(entry.0, 3))
        });
        entries.map(|entry| (heap.word(entry.0, 1), &store.program.notes[heap.word(entry.0, 2).address()]))
    }
}

/// An event that gave a binding its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Write {
    /// Its number.
    pub number: u64,
    /// Whether it was an assignment, rather than the making of the binding.
    pub is_assignment: bool,
}

/// One binding of a name.
#[derive(Clone, Copy, Debug, Default)]
pub struct Binding {
    /// The moment at which it was made, which is never 0.
    pub moment: u64,
    /// The number of its frame. The top level is 0.
    pub frame: u64,
    /// Where its name is written.
    pub span: Span,
    /// What gave it its present value.
    pub last_write: Write,
    /// For an element, its index. The rest is then said of its array.
    pub index: Option<i64>,
    /// It was made while a skimmed run dozed. So only its place in the text is known, if that.
    pub is_unwatched: bool,
    pub(crate) note: NoteId,
}
