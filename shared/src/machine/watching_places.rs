//! Reporting what is done through a name that stands for another variable, and what is done with elements.

use super::Machine;
use super::watching::Report;
use crate::data::{Located, Value};
use crate::error::Result;
use crate::events::EventKind;
use crate::forms::Role;
use crate::instructions::{Access, NoteId};
use crate::store::{Binding, mix};

/// How many elements are reported when a whole array is read.
const MOST_ELEMENTS: usize = 64;

impl Machine<'_> {
    /// A name whose own variable is `own` has led to `found`.
    pub(super) fn watch_access(&mut self, id: NoteId, access: Access, own: Value, found: Value) -> Result<()> {
        let note = self.store.program.notes[id.0];
        let (kind, salt) = match access {
            Access::Lookup { dynamic } => (EventKind::Lookup { dynamic }, 10),
            Access::Assign => (EventKind::Assign, 9),
            Access::CopyBack => (EventKind::CopyBack, 27),
        };
        let (place, own_binding) = (self.heap().as_located(found), self.binding_or_unwatched(own, id));
        let is_marker = own_binding.is_some_and(|own| own.is_unwatched);
        let is_direct = place.map_or(is_marker, |place| [place.variable, place.array].contains(&own));
        let report = Report {
            name: note.name,
            value: found,
            binding: place.map_or(own_binding, |place| self.binding_at(place, id)),
            through: own_binding.filter(|_| !is_direct),
            ..self.report(kind, note.span, salt)
        };
        match (access, place) {
            (Access::Assign | Access::CopyBack, Some(place)) => self.record_write(id, report, place.variable).map(drop),
            (_, Some(place)) => self.watch_reading(report, place.variable),
            (_, None) => self.emit(report),
        }
    }

    /// Reports that a variable is shown at the end of a run.
    pub fn watch_showing(&mut self, name: Value, place: Value) -> Result<()> {
        let Some(Located { variable, .. }) = self.heap().as_located(place).filter(|_| self.options.watch) else {
            return Ok(());
        };
        let binding = self.store.tracker.binding(variable, &self.store.cells);
        let lookup = self.report(EventKind::Lookup { dynamic: false }, binding.unwrap_or_default().span, 10);
        let name_hash = self.store.data.spelling(name).unwrap_or_default().bytes().map(u64::from).fold(0, mix);
        let (name, moment) = (name.as_symbol().map(|name| (name, Role::Variable)), mix(name_hash, 28));
        self.watch_reading(Report { name, moment, binding, value: place, ..lookup }, variable)
    }

    /// An array is read an element at a time, since each may have a history of its own.
    pub(super) fn watch_reading(&mut self, report: Report<'_>, variable: Value) -> Result<()> {
        let row = self.heap().as_row_of_variables(self.content(variable));
        for (index, element) in
            Vec::from_iter(row.into_iter().flat_map(|row| row.elements(self.heap()).take(MOST_ELEMENTS)))
        {
            let element = element.unwrap_or_else(|| self.new_box(row.map_or(Value::VOID, |row| row.fill)));
            let binding = self.element_binding(element, report.binding, index);
            let (moment, value) = (mix(report.moment, index as u64), self.content(element));
            self.emit(Report { kind: EventKind::Element, moment, binding, value, ..report })?;
        }
        self.emit(report)
    }

    /// An element is filed when it is first met, and so is an array that an assignment to an element has made.
    pub(super) fn binding_at(&mut self, place: Located, note: NoteId) -> Option<Binding> {
        let Some(index) = place.index.as_small() else {
            return self.binding_or_unwatched(place.variable, note);
        };
        let array = self.binding_or_unwatched(place.array, note).unwrap_or_else(|| {
            let making = self.report(EventKind::Define, self.store.program.notes[note.0].span, 7);
            self.file_write(note, &making, place.array)
        });
        self.element_binding(place.variable, Some(array), index)
    }

    fn element_binding(&mut self, element: Value, array: Option<Binding>, index: i64) -> Option<Binding> {
        let (array, own) = (array?, self.store.tracker.bindings.get(element).last_write);
        let last_write = if own.number > array.last_write.number { own } else { array.last_write };
        let binding = Binding { moment: mix(array.moment, index as u64), index: Some(index), last_write, ..array };
        self.store.tracker.bindings.replace(element, binding);
        Some(binding)
    }
}
