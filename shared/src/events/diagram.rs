//! The environment at one event: the frames in use, and those that closures and suspensions keep alive.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::structures::{DrawnStructure, Gatherer};
use super::{Event, Glimpse};
use crate::data::{ObjectKind, Tag, Value};
use crate::forms::{Home, Role};
use crate::instructions::{CellId, FrameKind, FrameLink, Note, Subject};
use crate::printer;
use crate::source::Span;
use crate::store::FrameRecord;

const MOST_FRAMES: usize = 16;
const FARTHEST_FRAME: usize = 100_000;
const MOST_BINDINGS: usize = 16;
const MOST_OBJECTS: usize = 4;

/// The environment at one event.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diagram {
    /// The top level first, then by number.
    pub frames: Vec<DrawnFrame>,
    /// Whether there were too many frames to draw.
    pub is_partial: bool,
    /// What the bindings lead to.
    pub structures: Vec<DrawnStructure>,
    /// The serial of the event's own value, if that is a structure.
    pub concerned: Option<u64>,
}

/// One frame of a [`Diagram`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawnFrame {
    /// Frames are numbered as they are made. The top level is 0.
    pub number: u64,
    /// `None` for the top level.
    pub kind: Option<FrameKind>,
    /// For a call, the name of the procedure.
    pub procedure: Option<String>,
    /// The form that made it.
    pub span: Span,
    /// The frame in which a lookup goes on.
    pub link: Option<(FrameLink, u64)>,
    /// For a call in progress, the frame from which it was made.
    pub caller: Option<u64>,
    /// Its first bindings.
    pub bindings: Vec<DrawnBinding>,
    /// How many are left out.
    pub more_bindings: usize,
}

/// Whether a binding is in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingState {
    /// A lexical or top-level binding.
    Plain,
    /// A dynamic binding that is the latest of its name.
    Latest,
    /// A dynamic binding that a later one hides.
    Hidden,
    /// A dynamic binding that is over.
    Ended,
}

/// One binding of a [`DrawnFrame`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DrawnBinding {
    /// The name, as it is written.
    pub name: String,
    /// The moment at which it was made.
    pub moment: u64,
    /// Whether it is in force.
    pub state: BindingState,
    /// The start of its value, if it has one.
    pub value: Option<String>,
    /// The serial of the value, if that is a structure.
    pub points_to: Option<u64>,
    /// The frame of the variable that this name only stands for.
    pub alias_of: Option<u64>,
    /// The procedures and suspensions in the value.
    pub objects: Vec<DrawnObject>,
}

/// A procedure or a suspension in the value of a [`DrawnBinding`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DrawnObject {
    /// Otherwise it is a procedure.
    pub is_suspension: bool,
    /// Whether it is the value itself, rather than a part of it.
    pub is_whole_value: bool,
    /// The name of the procedure, if it has one.
    pub procedure: Option<String>,
    /// Its text.
    pub span: Span,
    /// The frame that it keeps, if it keeps any.
    pub keeps: Option<u64>,
}

struct Artist<'e, 'a> {
    event: &'e Event<'a>,
    wanted: VecDeque<FrameRecord>,
    seen: FxHashSet<FrameRecord>,
    structures: Gatherer,
}

pub(super) fn draw(event: &Event<'_>) -> Diagram {
    let mut artist =
        Artist { event, wanted: VecDeque::new(), seen: FxHashSet::default(), structures: Gatherer::default() };
    let concerned = artist.structures.want(event.value, event.store);
    artist.want(event.store.cells.value(CellId::FRAME));
    artist.want_binder();
    artist.objects(event.value);
    for pending in event.tracker.pending.iter().rev().take(MOST_FRAMES) {
        artist.want(pending.frame);
        artist.want(pending.from);
    }
    let mut frames = vec![artist.top_level()];
    while let Some(record) = artist.wanted.pop_front_if(|_| frames.len() < MOST_FRAMES) {
        frames.push(artist.frame(record));
    }
    frames.sort_by_key(|frame| frame.number);
    Diagram {
        frames,
        is_partial: !artist.wanted.is_empty(),
        structures: artist.structures.finish(event.store),
        concerned,
    }
}

impl Artist<'_, '_> {
    /// Asks for a frame and the nearest of those that it links to, and gives its number.
    fn want(&mut self, frame: Value) -> u64 {
        let store = self.event.store;
        for record in std::iter::successors(FrameRecord::of(frame), |record| record.outer(store)).take(MOST_FRAMES / 2)
        {
            if self.seen.insert(record) {
                self.wanted.push_back(record);
            }
        }
        FrameRecord::of(frame).map_or(0, |record| record.number(store))
    }

    /// Asks for the frame of the event's binding, however far off it is among the scopes or the callers.
    fn want_binder(&mut self) {
        let (store, pending) = (self.event.store, &self.event.tracker.pending);
        let Some(number) = self.event.binding.map(|binding| binding.frame).filter(|&number| number != 0) else {
            return;
        };
        let is_earlier = |frame: Value| FrameRecord::of(frame).is_none_or(|frame| frame.number(store) <= number);
        let next_call = pending.get(pending.partition_point(|call| is_earlier(call.frame)));
        let starts = [store.cells.value(CellId::FRAME)].into_iter().chain(next_call.map(|call| call.from));
        let mut around = starts.flat_map(|start| {
            std::iter::successors(FrameRecord::of(start), |frame| frame.outer(store)).take(FARTHEST_FRAME)
        });
        if let Some(frame) = around.find(|frame| frame.number(store) == number).filter(|&frame| self.seen.insert(frame))
        {
            self.wanted.push_front(frame);
        }
    }

    fn spelled(&self, note: &Note) -> Option<String> {
        let (symbol, role) = note.name?;
        let name = printer::excerpt(self.event.store, Value::symbol(symbol));
        Some(if role == Role::Dynamic { format!("(dynamic {name})") } else { name })
    }

    fn frame(&mut self, record: FrameRecord) -> DrawnFrame {
        let (store, tracker) = (self.event.store, self.event.tracker);
        let ((kind, link), number) = (record.kind_and_link(store), record.number(store));
        let mut entries: Vec<(Value, &Note)> = record.entries(store).collect();
        entries.reverse();
        let concerned = self.event.binding.map(|binding| binding.moment);
        let is_concerned =
            |&(key, _): &(Value, &Note)| tracker.binding(key, &store.cells).map(|own| own.moment) == concerned;
        if let Some(late) = entries.iter().position(is_concerned).filter(|&index| index >= MOST_BINDINGS) {
            entries.swap(MOST_BINDINGS - 1, late);
        }
        let call = tracker.pending.iter().rev().take(4 * MOST_FRAMES).find(|pending| pending.frame == record.0);
        DrawnFrame {
            number,
            kind: Some(kind),
            procedure: self.spelled(record.note(store)),
            span: record.note(store).span,
            link: Some((link, self.want(record.outer(store).map_or(Value::NIL, |outer| outer.0)))),
            caller: call.map(|call| self.want(call.from)),
            bindings: entries.iter().take(MOST_BINDINGS).map(|&(key, note)| self.entry(key, note, record)).collect(),
            more_bindings: entries.len().saturating_sub(MOST_BINDINGS),
        }
    }

    fn entry(&mut self, key: Value, note: &Note, frame: FrameRecord) -> DrawnBinding {
        let (store, tracker) = (self.event.store, self.event.tracker);
        let (state, value) = match note.subject {
            Subject::Bind { home: Home::ValueCell, .. } => {
                (self.dynamic_state(key, frame), store.data.heap.word(key, 2))
            }
            _ => (BindingState::Plain, store.content(key)),
        };
        let meant = store.data.heap.as_located(value).map(|place| place.variable);
        let binding = tracker.binding(meant.unwrap_or(key), &store.cells).unwrap_or_default();
        let alias_of = (meant.is_some() || binding.frame != frame.number(store)).then_some(binding.frame);
        DrawnBinding { state, alias_of, ..self.binding(self.spelled(note).unwrap_or_default(), binding.moment, value) }
    }

    /// The state of the binding that `marker` stands for, which is in `frame`.
    fn dynamic_state(&self, marker: Value, frame: FrameRecord) -> BindingState {
        let (store, tracker) = (self.event.store, self.event.tracker);
        let cell = store.data.heap.word(marker, 1);
        let twin = CellId::from_value(cell).and_then(|cell| tracker.existing_twin(cell));
        let is_in_progress = |call: FrameRecord| {
            tracker.pending.iter().rev().take(4 * MOST_FRAMES).any(|pending| pending.frame == call.0)
        };
        let is_displaced = tracker.binding(cell, &store.cells).is_some_and(|latest| latest.frame > frame.number(store));
        match twin.and_then(|twin| store.cells.recent_values(twin).position(|held| held == marker)) {
            Some(0) => BindingState::Latest,
            Some(_) => BindingState::Hidden,
            None if is_displaced && frame.own_call(store).is_none_or(is_in_progress) => BindingState::Hidden,
            None => BindingState::Ended,
        }
    }

    fn binding(&mut self, name: String, moment: u64, value: Value) -> DrawnBinding {
        let value = self.event.store.meant_by(value);
        let text = (value != Value::UNASSIGNED).then(|| printer::excerpt(self.event.store, value));
        DrawnBinding {
            name,
            moment,
            state: BindingState::Plain,
            value: text,
            points_to: self.structures.want(value, self.event.store),
            alias_of: None,
            objects: self.objects(value),
        }
    }

    /// The program's own top-level names. If there are too many, the latest, and the one that the event is about.
    fn top_level(&mut self) -> DrawnFrame {
        let (store, tracker) = (self.event.store, self.event.tracker);
        if let Some(frame) = tracker.guest.as_ref().and_then(|guest| FrameRecord::of(*guest.frames.get(&0)?)) {
            let DrawnFrame { bindings, more_bindings, .. } = self.frame(frame);
            return DrawnFrame { bindings, more_bindings, ..DrawnFrame::default() };
        }
        let own = store.cells.newest_first().take(2000).filter_map(|cell| {
            let marker = store.cells.top_level_value(tracker.existing_twin(cell)?);
            marker.is_in_heap().then(|| (cell, tracker.bindings.get(marker)))
        });
        let mut own: Vec<_> = own.collect();
        let concerned = self.event.binding.map(|binding| binding.moment);
        own.sort_by_key(|(_, binding)| (Some(binding.moment) == concerned, binding.span));
        let more_bindings = own.len().saturating_sub(MOST_BINDINGS);
        own.drain(..more_bindings);
        own.sort_by_key(|(_, binding)| binding.span);
        let bindings = own.into_iter().map(|(cell, binding)| {
            let name = self.spelled(&store.program.notes[binding.note.0]).unwrap_or_default();
            self.binding(name, binding.moment, store.cells.top_level_value(cell))
        });
        DrawnFrame { bindings: bindings.collect(), more_bindings, ..DrawnFrame::default() }
    }

    fn objects(&mut self, value: Value) -> Vec<DrawnObject> {
        let store = self.event.store;
        let mut parts = Vec::new();
        Glimpse { value, store }.first_parts(|part| parts.push(part));
        let is_whole_value = parts.len() == 1;
        parts.into_iter().filter_map(|part| self.object(part, is_whole_value)).take(MOST_OBJECTS).collect()
    }

    fn object(&mut self, value: Value, is_whole_value: bool) -> Option<DrawnObject> {
        let (store, heap) = (self.event.store, &self.event.store.data.heap);
        let object = store.wrapped_procedure(value).unwrap_or(value);
        let is_suspension = object.is(Tag::Suspension);
        let fields = (is_suspension || object.is(Tag::Closure)).then(|| store.watched_fields(object))??;
        let routine = store.program.routine_at(heap.header(object).entry());
        let kept = if heap.is_object(value, ObjectKind::Funarg) { heap.word(value, 4) } else { fields.frame };
        let procedure = routine.title.map(|title| printer::excerpt(store, Value::symbol(title)));
        let keeps = (kept != Value::VOID).then(|| self.want(kept));
        Some(DrawnObject { is_suspension, is_whole_value, procedure, span: routine.span, keeps })
    }
}
