//! The bindings of a program that a definition in Lisp runs: the pairs that it makes, reads and writes.

use super::Machine;
use super::watching::Report;
use crate::data::Value;
use crate::error::Result;
use crate::events::EventKind;
use crate::forms::{Home, Name, Role};
use crate::instructions::{Change, FrameKind, NoteId, Subject};
use crate::store::{Begun, Binding, CoreKind, FrameRecord, Write};

impl Machine<'_> {
    fn note_on_guests(&mut self, sort: u8, subject: Subject, name: Name) -> NoteId {
        self.guest_note(sort, subject, self.place_of_name(name), Some((name.symbol, name.role)))
    }

    fn report_on_guests(&self, kind: EventKind, name: Name, salt: u64) -> Report<'static> {
        Report { name: Some((name.symbol, name.role)), ..self.report(kind, self.place_of_name(name), salt) }
    }

    pub fn guest_extends(&mut self, env: Value) -> Result<Option<usize>> {
        let Some(kind) = self.marks().mark().map(|mark| mark.kind).filter(|_| self.is_awake()) else { return Ok(None) };
        if let CoreKind::Binder(kind @ (FrameKind::Let | FrameKind::Definitions)) = kind {
            self.guest_frame(kind, env)?;
        }
        Ok(Some(self.begin(Begun { is_binding: true, ..Begun::default() })))
    }

    /// The definition has put the `bindings` into `env`, or else their values into older ones.
    pub fn guest_binds(&mut self, token: usize, bindings: Value, env: Value, unassigned: Value) -> Result<()> {
        let rewritten = self.marks().end(token).unwrap_or_default().rewritten;
        let given = self.elements(bindings).unwrap_or_default();
        let heap = self.heap();
        let front = Vec::from_iter(
            std::iter::successors(heap.halves(env), |&(_, rest)| heap.halves(rest))
                .take(given.len())
                .map(|(pair, _)| pair),
        );
        for pair in given.into_iter().filter(|pair| pair.is_pair()) {
            let variable = self.heap().car(pair);
            let is_it = |other: &&Value| other.is_pair() && self.heap().car(**other) == variable;
            let is_new = |other: &&Value| self.store.tracker.bindings.get(**other).moment == 0;
            let pair =
                rewritten.iter().find(is_it).or(front.iter().filter(is_it).find(is_new)).copied().unwrap_or(pair);
            if let Some(name) = self.marks().name_of(variable).filter(|name| !name.hidden) {
                self.guest_binding(pair, name, unassigned)?;
            }
        }
        Ok(())
    }

    fn guest_binding(&mut self, pair: Value, name: Name, unassigned: Value) -> Result<()> {
        let Some(frame) = FrameRecord::current(self.store) else { return Ok(()) };
        let subject = Subject::Bind { home: Home::Slot, frame: frame.note_id(self.store), passing: None };
        let (note, report) = (self.note_on_guests(128, subject, name), self.report_on_guests(EventKind::Bind, name, 5));
        let last_write = Write { number: self.next_event(), is_assignment: false };
        let binding = Binding {
            moment: report.moment,
            frame: frame.number(self.store),
            span: report.span,
            last_write,
            note,
            ..Binding::default()
        };
        self.store.tracker.bindings.replace(pair, binding);
        frame.add(&mut self.store.data.heap, pair, note.0);
        let value = Some(self.heap().cdr(pair)).filter(|&value| value != unassigned).unwrap_or(Value::UNASSIGNED);
        self.emit(Report { binding: Some(binding), value, ..report })
    }

    /// Gives what the plan has in place of the value, if anything.
    pub fn guest_looks_up(&mut self, pair: Value, is_empty: bool, is_primitive: bool) -> Result<Option<Value>> {
        let Some(name) =
            self.marks().here.variable.take().filter(|name| !name.hidden && pair.is_pair() && self.is_awake())
        else {
            return Ok(None);
        };
        let note = self.note_on_guests(129, Subject::Lookup { dynamic: false }, name);
        let filed = self.store.tracker.binding(pair, &self.store.cells);
        let is_built_in = is_empty || is_primitive || self.heap().car(pair) == Value::TRUE;
        let own_making =
            (!is_built_in).then_some(Binding { moment: 1, note, is_unwatched: true, ..Binding::default() });
        let report = self.report_on_guests(EventKind::Lookup { dynamic: false }, name, 10);
        let value = if is_empty { Value::UNASSIGNED } else { self.heap().cdr(pair) };
        self.emit(Report { binding: filed.or(own_making), value, ..report })?;
        Ok(match &self.options.plan.change {
            Some(Change::Reference { span, moment, value })
                if *span == report.span && moment.is_none_or(|moment| moment == report.moment) =>
            {
                Some(value.put_into(&mut self.store.data))
            }
            _ => None,
        })
    }

    pub fn guest_writes(&mut self, pair: Value) -> Result<()> {
        if let Some(extending) = self.marks().begun.last_mut().filter(|begun| begun.is_binding) {
            extending.rewritten.push(pair);
            return Ok(());
        }
        let Some(mark) = self.marks().mark().cloned().filter(|_| pair.is_pair() && self.is_awake()) else {
            return Ok(());
        };
        let (kind, salt) = match mark.kind {
            CoreKind::Definition => (EventKind::Define, 7),
            CoreKind::Initialisation => (EventKind::Initialise, 8),
            CoreKind::Binder(_) => (EventKind::CopyBack, 27),
            _ => (EventKind::Assign, 9),
        };
        // A primitive or a return writes a variable that is not named there.
        let unnamed = self.heap().car(pair).as_symbol().map(|symbol| Name::new(symbol, Role::Variable, mark.span));
        let is_named = matches!(mark.kind, CoreKind::Definition | CoreKind::Initialisation | CoreKind::Other);
        let Some(name) =
            if is_named { mark.variables.first().map(|&(_, name)| name) } else { unnamed }.filter(|name| !name.hidden)
        else {
            return Ok(());
        };
        let (note, report) = (self.note_on_guests(130, Subject::Define, name), self.report_on_guests(kind, name, salt));
        let filed = self.store.tracker.binding(pair, &self.store.cells);
        let last_write =
            Write { number: self.next_event(), is_assignment: matches!(kind, EventKind::Assign | EventKind::CopyBack) };
        let new = Binding { moment: report.moment, span: report.span, note, ..Binding::default() };
        let binding = Binding { last_write, ..filed.filter(|_| kind != EventKind::Define).unwrap_or(new) };
        self.store.tracker.bindings.replace(pair, binding);
        if filed.is_none() {
            let (heap, frames) =
                (&mut self.store.data.heap, &mut self.store.tracker.guest.get_or_insert_default().frames);
            let top_level = *frames.entry(0).or_insert_with(|| FrameRecord::new(heap, 0, note.0, Value::NIL).0);
            FrameRecord(top_level).add(heap, pair, note.0);
        }
        self.emit(Report { binding: Some(binding), value: self.heap().cdr(pair), ..report })
    }
}
