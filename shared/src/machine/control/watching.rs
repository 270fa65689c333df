//! Jumps in a watched run: which calls are then in progress, and which bindings were undone or put back.

use super::frames::{Belongings, Continuation, KeptFrame};
use super::jumps::Exit;
use crate::data::{ObjectKind, Value, record};
use crate::error::Result;
use crate::events::EventKind;
use crate::forms::Role;
use crate::instructions::CellId;
use crate::machine::Machine;
use crate::machine::watching::Report;
use crate::store::Pending;

/// A frame's part of the chain is no longer than this, unless it has been given another chain altogether.
const LONGEST_STRETCH: usize = 64;

/// A binding that the jump under way has undone or put back.
pub(in crate::machine) struct Crossing {
    kind: EventKind,
    /// What it is filed under, or the cell of a parameter.
    key: Value,
    value: Value,
}

record! {
    /// One of the calls that have had a frame's window.
    struct KeptCall as Kept {
        call,
        /// Those of its values that must stay alive.
        frame,
        from,
        later,
    }
}

impl Machine<'_> {
    pub(super) fn keep_calls(&mut self, window: usize) -> Value {
        let pending = &self.store.tracker.pending;
        let own =
            pending.partition_point(|call| call.window < window)..pending.partition_point(|call| call.window <= window);
        own.rev().fold(Value::NIL, |later, index| {
            let (call, heap) = (self.store.tracker.pending[index], &mut self.store.data.heap);
            KeptCall { call: heap.opaque(call, size_of::<Pending>()), frame: call.frame, from: call.from, later }
                .store(heap)
        })
    }

    /// The frames from `there` out that are not among the present ones, and the position at which the others end.
    fn frames_to_enter(&self, mut there: Value) -> (Vec<KeptFrame>, usize) {
        let (mut here, mut entered) = (self.below, Vec::new());
        while let Some(theirs) = KeptFrame::read(self.heap(), there) {
            match KeptFrame::read(self.heap(), here) {
                _ if here == there => return (entered, theirs.position + 1),
                Some(ours) if ours.position > theirs.position => here = ours.caller,
                _ => {
                    entered.push(theirs);
                    there = theirs.caller;
                }
            }
        }
        (entered, 0)
    }

    /// Whether the call that `continuation` would return from is still in progress.
    pub(super) fn is_waiting(&self, continuation: Continuation) -> bool {
        self.frames_to_enter(continuation.frames).0.is_empty()
    }

    pub(super) fn switch_calls(&mut self, frames: Value) {
        let (entered, shared) = self.frames_to_enter(frames);
        let (pending, heap) = (&mut self.store.tracker.pending, &self.store.data.heap);
        pending.truncate(pending.partition_point(|call| call.window < shared));
        for frame in entered.iter().rev() {
            let mut calls = Belongings::read(heap, frame.belongings).calls;
            while !calls.is_nil() {
                let KeptCall { call, later, .. } = KeptCall::read(heap, calls);
                pending.extend(heap.as_opaque::<Pending>(call));
                calls = later;
            }
        }
        self.meter.fuel -= (entered.len() / 16) as i64;
    }

    /// Reports the start of a jump. One to a mark has its `tag`.
    pub(super) fn watch_leaving(&mut self, kind: EventKind, tag: Value, load: Value) -> Result<()> {
        let exit = self.heap().is_object(tag, ObjectKind::Kept).then(|| Exit::read(self.heap(), tag));
        let destination = match exit {
            _ if tag == Value::UNASSIGNED => "a continuation".to_owned(),
            Some(Exit { keyword, .. }) if self.store.data.spelling(keyword) == Some("tagbody") => {
                format!("the tag {}", self.show(self.heap().word(load, 2)))
            }
            Some(Exit { keyword, name: Value::NIL }) => format!("the {}", self.show(keyword)),
            Some(Exit { keyword, name }) => format!("the {} {}", self.show(keyword), self.show(name)),
            None => format!("the catch for {}", self.show(tag)),
        };
        let value = if self.heap().is_object(load, ObjectKind::Caught) { Value::UNASSIGNED } else { load };
        self.emit(Report { value, destination: &destination, ..self.report(kind, self.written_span(), 23) })
    }

    pub(super) fn watch_undone(&mut self, cell: CellId, value: Value) {
        self.note_crossing(EventKind::Undo, cell, value, self.store.cells.value(cell));
    }

    pub(super) fn watch_redone(&mut self, cell: CellId, value: Value) {
        let (hidden, first) = (self.store.cells.recent_values(cell).nth(1).unwrap_or(Value::NIL), self.crossings.len());
        self.note_crossing(EventKind::Redo, cell, value, hidden);
        self.crossings[first..].reverse();
    }

    /// A binding of `cell` has `value`, and without it the cell holds what is `outside`.
    fn note_crossing(&mut self, kind: EventKind, cell: CellId, value: Value, outside: Value) {
        let heap = &self.store.data.heap;
        let is_twin = heap.is_object(value, ObjectKind::Box)
            && CellId::from_value(heap.word(value, 1)).and_then(|bound| self.store.tracker.existing_twin(bound))
                == Some(cell);
        if is_twin {
            self.crossings.push(Crossing { kind, key: value, value: heap.word(value, 2) });
        } else if self.store.cells.is_parameter(cell) {
            self.crossings.push(Crossing { kind, key: cell.as_value(), value });
        } else if cell == CellId::CHAIN {
            let links = std::iter::successors(Some(value), |&link| heap.halves(link).map(|(_, rest)| rest));
            let length = links.clone().take(LONGEST_STRETCH).position(|link| link == outside).unwrap_or(0);
            let bindings = links.take(length).map(|link| heap.car(link)).filter(|binding| binding.is_pair());
            self.crossings.extend(bindings.map(|key| Crossing { kind, key, value: heap.cdr(key) }));
        }
    }

    /// They are reported on arrival, when the frames and the bindings agree again.
    pub(super) fn watch_crossings(&mut self) -> Result<()> {
        for Crossing { kind, key, value } in std::mem::take(&mut self.crossings) {
            let binding = key.is_in_heap().then(|| self.store.tracker.bindings.get(key));
            let name = match binding {
                Some(binding) if binding.moment == 0 => continue,
                Some(binding) => self.store.program.notes[binding.note.0].name,
                None => Some((crate::data::Symbol::PARAMETER, Role::Variable)),
            };
            let span = binding.map_or(self.written_span(), |binding| binding.span);
            let salt = binding.map_or(0, |binding| binding.moment) ^ (24 + u64::from(kind == EventKind::Redo));
            self.emit(Report { name, value, binding, ..self.report(kind, span, salt) })?;
        }
        Ok(())
    }
}
