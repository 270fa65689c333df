//! The machine's part in a watched run: acting on notes, and reporting what has no note.

use super::Machine;
use crate::data::{Header, ObjectKind, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::events::{Event, EventKind};
use crate::forms::{Home, Role};
use crate::instructions::{
    CellId, Expression, FrameKind, FrameLink, Note, NoteId, OWN_PROCEDURE, Op, Phase, Register, Subject,
};
use crate::source::Span;
use crate::store::{Binding, FrameRecord, Pending, WatchedFields, Write, mix};

/// How many of the calls that have given way to a tail call are remembered.
const TAIL_HISTORY: usize = 6;

/// What an event says, before it has a number.
#[derive(Clone, Copy)]
pub(super) struct Report<'t> {
    pub kind: EventKind,
    pub span: Span,
    pub moment: u64,
    pub name: Option<(Symbol, Role)>,
    pub value: Value,
    pub suspension: Value,
    pub binding: Option<Binding>,
    pub through: Option<Binding>,
    pub output: &'t str,
    pub destination: &'t str,
}

impl Machine<'_> {
    /// The hash of the calls, loop turns and repeated forcings that have led here.
    fn context(&self) -> u64 {
        self.store.cells.value(CellId::CONTEXT).as_tally()
    }

    fn set_context(&mut self, context: u64, window: usize) {
        self.store.cells.rebind(CellId::CONTEXT, Value::tally(context), window, false);
    }

    /// `salt` tells apart the events that one piece of source gives rise to.
    pub(super) fn report(&self, kind: EventKind, span: Span, salt: u64) -> Report<'static> {
        let place = u64::from(span.start) << 32 | u64::from(span.end ^ span.expansion);
        let moment = mix(self.context() ^ salt ^ self.store.tracker.reentries << 16, place);
        let span = span.known().unwrap_or(self.store.tracker.last_call);
        Report {
            kind,
            span,
            moment,
            name: None,
            value: Value::UNASSIGNED,
            suspension: Value::NIL,
            binding: None,
            through: None,
            output: "",
            destination: "",
        }
    }

    pub(super) fn emit(&mut self, report: Report<'_>) -> Result<()> {
        let is_always_told = matches!(report.kind, EventKind::Output | EventKind::Fail | EventKind::Result);
        if self.store.tracker.is_muted || !(self.is_awake() || is_always_told) {
            return Ok(());
        }
        self.store.tracker.events += 1;
        if let EventKind::Lookup { .. } = report.kind {
            self.store.tracker.last_lookup = Some(report.moment);
        }
        let Report { kind, span, moment, name, value, suspension, binding, through, output, destination } = report;
        let (store, tracker) = (&*self.store, &self.store.tracker);
        let event = Event {
            kind,
            number: tracker.events,
            steps: self.steps_in_all(),
            moment,
            span,
            binding,
            through,
            output,
            destination,
            name,
            value: store.meant_by(value),
            suspension,
            store,
            tracker,
        };
        // What the watcher reads, the program has not.
        let (dangling, goes_on) = (store.data.heap.take_dangling(), (self.watcher)(&event));
        store.data.heap.note_dangling(dangling);
        match goes_on {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Interrupted, "the watcher has seen enough")),
        }
    }

    /// Gives what goes in the register `to`, which held the note's first operand.
    pub(super) fn note(&mut self, id: NoteId, phase: Phase, to: Register, from: Register) -> Result<Value> {
        let (note, first, last) = (self.store.program.notes[id.0], self.get(to), self.get(from));
        let about = |machine: &Self, kind: EventKind, salt: u64| Report {
            name: note.name,
            ..machine.report(kind, note.span, salt)
        };
        let was_dozing = !self.dozes_for_want_of_news(id)? && self.wake(id);
        match note.subject {
            Subject::Wake if was_dozing => Ok(self.context_on_waking(note.span)),
            Subject::Wake => Ok(self.store.cells.value(CellId::CONTEXT)),
            Subject::Evaluate(what) if phase == Phase::End => {
                let kind = EventKind::End { what, began: first.as_tally() };
                self.emit(Report { value: last, ..about(self, kind, what.salt() + 1) })?;
                Ok(last)
            }
            Subject::Evaluate(what) => {
                let kind = EventKind::Begin { what, tail: phase == Phase::BeginInTail };
                self.emit(about(self, kind, what.salt()))?;
                Ok(Value::tally(self.store.tracker.events))
            }
            Subject::Enter { kind, link } => self.enter_frame(id, &note, kind, link),
            Subject::Bind { home, .. } => self.record_binding(id, about(self, EventKind::Bind, 5), last, home, None),
            Subject::Copy { .. } => {
                let original = self.store.tracker.binding(first, &self.store.cells).unwrap_or_default();
                self.record_binding(id, about(self, EventKind::Bind, 6), last, Home::Alias, Some(original))
            }
            Subject::Define => self.record_write(id, about(self, EventKind::Define, 7), last),
            Subject::Initialise => self.record_write(id, about(self, EventKind::Initialise, 8), last),
            Subject::Assign => self.record_write(id, about(self, EventKind::Assign, 9), last),
            Subject::Through(access) => self.watch_access(id, access, first, last).map(|()| last),
            Subject::Lookup { dynamic } => {
                let binding = self.binding_or_unwatched(last, id);
                let report =
                    Report { value: self.content(last), binding, ..about(self, EventKind::Lookup { dynamic }, 10) };
                self.watch_reading(report, last).map(|()| last)
            }
        }
    }

    fn enter_frame(&mut self, id: NoteId, note: &Note, kind: FrameKind, link: FrameLink) -> Result<Value> {
        let (mut from, window) = (self.store.cells.value(CellId::FRAME), self.frame);
        let pending = &mut self.store.tracker.pending;
        let earlier = if kind == FrameKind::Call {
            pending.iter().rev().take_while(|pending| pending.window == window).count()
        } else {
            0
        };
        if earlier > TAIL_HISTORY {
            // A loop must not fill the memory with its history, so all but its first call are forgotten.
            pending.truncate(pending.len() - earlier + 1);
            from = pending.last().map_or(from, |first| first.frame);
        }
        let outer = match (kind, link) {
            (_, FrameLink::TopLevel) => Value::NIL,
            (FrameKind::Call, FrameLink::Enclosing) => self.kept_frame(self.get(OWN_PROCEDURE)),
            _ => from,
        };
        self.store.tracker.frames += 1;
        let frame = FrameRecord::new(&mut self.store.data.heap, self.store.tracker.frames, id.0, outer).0;
        let report = Report {
            name: note.name,
            ..self.report(EventKind::Enter { frame: kind, tail: earlier > 0 }, note.span, 11 + kind as u64)
        };
        if kind == FrameKind::Call {
            self.push_pending(window, frame, from, &report);
        }
        // The next instruction binds the cell properly. The event must already show the new frame.
        let before = self.store.cells.value(CellId::FRAME);
        self.store.cells.set(CellId::FRAME, frame);
        let emitted = self.emit(report);
        self.store.cells.set(CellId::FRAME, before);
        emitted.map(|()| frame)
    }

    fn kept_frame(&self, closure: Value) -> Value {
        self.store
            .watched_fields(closure)
            .map(|fields| fields.frame)
            .filter(|frame| frame.is_in_heap())
            .unwrap_or(Value::NIL)
    }

    fn push_pending(&mut self, window: usize, frame: Value, from: Value, report: &Report<'_>) {
        let pending = &mut self.store.tracker.pending;
        let depth = pending.last().map_or(1, |last| last.depth + usize::from(last.window != window));
        pending.push(Pending { window, depth, frame, from, span: report.span, moment: report.moment });
    }

    /// Files `variable` as a new binding in the current frame, unless it is already some other binding. A copy of an
    /// `original` has its value from the same write.
    fn record_binding(
        &mut self,
        note: NoteId,
        report: Report<'_>,
        variable: Value,
        home: Home,
        original: Option<Binding>,
    ) -> Result<Value> {
        let existing = self.store.tracker.binding(variable, &self.store.cells);
        let is_alias = home == Home::Alias && (existing.is_some() || variable.as_cell().is_some());
        let frame = FrameRecord::current(self.store).filter(|_| home != Home::TopLevel);
        let key = if is_alias { variable } else { self.new_key(variable, home == Home::TopLevel) };
        let making = Write { number: self.next_event(), is_assignment: false };
        let last_write = original.map_or(making, |original| original.last_write);
        let new = Binding {
            moment: report.moment,
            frame: frame.map_or(0, |frame| frame.number(self.store)),
            span: original.map_or(self.store.program.notes[note.0].span, |original| original.span),
            last_write,
            note,
            ..Binding::default()
        };
        if !is_alias {
            self.store.tracker.bindings.replace(key, new);
        }
        frame.into_iter().for_each(|frame| frame.add(&mut self.store.data.heap, key, note.0));
        if let Some(place) = self.heap().as_located(self.content(variable)) {
            let (kind, binding) = (EventKind::Alias, self.binding_at(place, note));
            return self
                .emit(Report { kind, binding, through: Some(new), value: self.content(variable), ..report })
                .map(|()| key);
        }
        let (kind, binding) = if is_alias { (EventKind::Alias, existing) } else { (EventKind::Bind, Some(new)) };
        self.emit(Report { kind, binding, value: self.content(variable), ..report }).map(|()| key)
    }

    /// What a new binding of `variable` is filed under. For a value cell that is a marker, which goes in its twin. It has
    /// the cell and a copy of the value, since a tail call overwrites a binding that a diagram should still show.
    fn new_key(&mut self, variable: Value, at_top_level: bool) -> Value {
        let Some(cell) = CellId::from_value(variable) else { return variable };
        let content = self.content(variable);
        let marker = self.heap_mut().object(ObjectKind::Box, &[variable, content]);
        let twin = self.store.tracker.twin(cell, &mut self.store.cells);
        if at_top_level {
            self.store.cells.define(twin, marker)
        } else {
            self.store.cells.set(twin, marker)
        }
        marker
    }

    pub(super) fn record_write(&mut self, note: NoteId, report: Report<'_>, variable: Value) -> Result<Value> {
        let binding = Some(self.file_write(note, &report, variable));
        self.emit(Report { binding, value: self.content(variable), ..report }).map(|()| variable)
    }

    pub(super) fn file_write(&mut self, note: NoteId, report: &Report<'_>, variable: Value) -> Binding {
        let is_assignment = matches!(report.kind, EventKind::Assign | EventKind::CopyBack);
        let last_write = Write { number: self.next_event(), is_assignment };
        let existing = self.store.tracker.key(variable, &self.store.cells).filter(|_| report.kind != EventKind::Define);
        let (key, binding) = match existing.map(|key| (key, self.store.tracker.bindings.get(key))) {
            Some((key, binding)) if binding.moment != 0 => (key, Binding { last_write, ..binding }),
            _ if let Some(unwatched) =
                self.binding_or_unwatched(variable, note).filter(|found| found.is_unwatched && is_assignment) =>
            {
                (variable, Binding { last_write, ..unwatched })
            }
            _ => (
                self.new_key(variable, true),
                Binding { moment: report.moment, span: report.span, last_write, note, ..Binding::default() },
            ),
        };
        self.store.tracker.bindings.replace(key, binding);
        if key != variable {
            let content = self.content(variable);
            self.heap_mut().write(key, 2, content);
        }
        binding
    }

    /// In a skimmed run, a variable that is no binding has been made while it dozed.
    pub(super) fn binding_or_unwatched(&self, variable: Value, note: NoteId) -> Option<Binding> {
        let is_unwatched = variable.is_in_heap() && self.options.plan.ration.is_some();
        let unwatched = || is_unwatched.then_some(Binding { moment: 1, note, is_unwatched, ..Binding::default() });
        self.store.tracker.binding(variable, &self.store.cells).or_else(unwatched)
    }

    /// Gives the procedure that is about to run in `window` a context of its own.
    pub(super) fn watch_call(&mut self, window: usize, entry: usize) {
        let program = &self.store.program;
        if program.routine_at(entry).is_operand {
            return;
        }
        let address = self.addresses().find(|&address| !program.is_stub(address));
        let site = match address.map(|address| (address, program.sites[address].span.known())) {
            Some((_, Some(span))) => {
                self.store.tracker.last_call = span;
                u64::from(span.expansion) << 32 | u64::from(span.start)
            }
            // An `eval` that is written in Lisp must lead to the same context as the native one.
            Some((_, None)) if program.routine_at(entry).is_top_level => return,
            // Inside a built-in, a call is known by how many come before it.
            Some((address, None)) => {
                let is_call = |op: &&Op| matches!(op, Op::Call { .. } | Op::TailCall { .. } | Op::CallInGeneral { .. });
                program.ops[program.entry_of(address)..address].iter().filter(is_call).count() as u64
            }
            None => 0,
        };
        self.set_context(mix(self.context(), site), window);
    }

    pub(super) fn watch_turn(&mut self) {
        self.store.cells.set(CellId::CONTEXT, Value::tally(mix(self.context(), 1)));
    }

    /// Reports the end of the call or the forcing that is in `window`, if one is.
    pub(super) fn watch_end(&mut self, window: usize, value: Value) -> Result<()> {
        let Some(&last) = self.store.tracker.pending.last().filter(|last| last.window == window) else { return Ok(()) };
        let frame = FrameRecord::of(last.frame);
        let report = self.report(if frame.is_some() { EventKind::Return } else { EventKind::Forced }, last.span, 0);
        let name = frame.and_then(|frame| frame.note(self.store).name);
        let emitted = if last.span.known().is_some() {
            self.emit(Report { moment: mix(last.moment, 2), name, value, ..report })
        } else {
            Ok(())
        };
        while self.store.tracker.pending.pop_if(|pending| pending.window == window).is_some() {}
        emitted
    }

    /// The words that a new closure or suspension has in a watched run, after its captured values: the frame that it
    /// keeps or else the void value, its context, and for a suspension how often it has been forced.
    pub(super) fn watched_fields(&self, header: Header, fields: &mut Vec<Value>) {
        let routine = self.store.program.routine_at(header.entry());
        fields.push(if routine.keeps_scope { self.store.cells.value(CellId::FRAME) } else { Value::VOID });
        fields.push(self.store.cells.value(CellId::CONTEXT));
        fields.extend(routine.is_suspension.then_some(Value::ZERO));
    }

    /// That it has been made, or put aside.
    pub(super) fn watch_suspension(&mut self, kind: EventKind, suspension: Value) -> Result<()> {
        let Some(span) = self.store.program.routine_at(self.heap().header(suspension).entry()).span.known() else {
            return Ok(());
        };
        let salt = if kind == EventKind::Suspend { Expression::Operand.salt() } else { 31 };
        self.emit(Report { value: suspension, ..self.report(kind, span, salt) })
    }

    /// The body has just been started, above `lower`. It runs in the frame and the context where it was suspended.
    pub(super) fn watch_force(&mut self, suspension: Value, lower: usize) -> Result<()> {
        let (header, from) = (self.heap().header(suspension), self.store.cells.value(CellId::FRAME));
        let Some(WatchedFields { frame, context }) = self.store.watched_fields(suspension) else { return Ok(()) };
        let times = self.heap().word(suspension, header.words() - 1);
        self.heap_mut().write(suspension, header.words() - 1, Value::tally(times.as_tally() + 1));
        let again = times != Value::ZERO;
        self.set_context(if again { mix(context, times.bits()) } else { context }, self.frame);
        self.store.cells.rebind(CellId::FRAME, frame, self.frame, false);
        let Some(span) = self.store.program.routine_at(header.entry()).span.known() else {
            return self.emit(Report { suspension, ..self.report(EventKind::Unfold, Span::NOWHERE, 21) });
        };
        let report = self.report(EventKind::Force { again }, span, 21);
        self.push_pending(lower, Value::NIL, from, &report);
        self.emit(Report { suspension, ..report })
    }

    /// A suspension has been forced, and the lower of its frames is the present one.
    pub(super) fn watch_settled(&mut self, suspension: Value, value: Value) -> Result<()> {
        self.watch_end(self.frame, value)?;
        self.emit(Report { value, suspension, ..self.report(EventKind::Settled, Span::NOWHERE, 29) })
    }

    pub fn watch_copying(&mut self, copy: Value, original: Value) {
        if self.is_awake() {
            let earlier = self.store.tracker.serials.of(original).original;
            let written = earlier.map_or(self.store.data.written_at(original), |(_, written)| written);
            self.store.tracker.serials.note_copy(copy, original, written);
        }
    }

    /// Reports something that the running primitive or instruction has done.
    pub fn watch_effect(&mut self, kind: EventKind, value: Value, output: &str) -> Result<()> {
        if !self.options.watch {
            return Ok(());
        }
        let span = self.written_span();
        let salt = if matches!(kind, EventKind::Fail | EventKind::Raise) { Expression::Call.salt() } else { 22 };
        self.emit(Report { value, output, ..self.report(kind, span, salt) })
    }

    /// That `word` of `object` has been written, or else several.
    #[inline]
    pub fn watch_alteration(&mut self, object: Value, word: Option<usize>) -> Result<()> {
        if !self.is_awake() {
            return Ok(());
        }
        let parts = self.heap().parts(object).filter(|_| !self.heap().is_object(object, ObjectKind::Table));
        let part = word.zip(parts).and_then(|(word, parts)| u32::try_from(word.checked_sub(parts.start)?).ok());
        self.watch_effect(EventKind::Alter { part }, object, "")
    }

    /// In a watched run, tells what a primitive makes just now from all else that it makes. It goes in the last word.
    #[inline]
    pub fn birthmark(&self) -> Value {
        if self.options.watch {
            Value::tally(self.report(EventKind::Bind, self.written_span(), 26).moment)
        } else {
            Value::ZERO
        }
    }

    /// The innermost place in progress that a person wrote.
    pub(super) fn written_span(&self) -> Span {
        if let Some(marks) = &self.store.tracker.guest {
            return marks.mark().map_or(self.store.tracker.last_call, |mark| mark.span);
        }
        let spans = self.addresses().take(64).find_map(|address| self.store.program.sites[address].span.known());
        spans.unwrap_or(self.store.tracker.last_call)
    }
}
