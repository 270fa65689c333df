//! The events of a program that a definition in Lisp runs. They come from the definition's own procedures, and not from
//! the code that the machine is running, which is the definition's.

use super::Machine;
use super::watching::Report;
use crate::data::{Symbol, Value};
use crate::error::Result;
use crate::events::EventKind;
use crate::forms::{Name, Role};
use crate::instructions::{CellId, Change, Expression, FrameKind, FrameLink, Note, NoteId, Subject};
use crate::source::Span;
use crate::store::{Begun, CoreKind, FrameRecord, GuestMarks, Pending, Whereabouts, mix};

impl Machine<'_> {
    pub(super) fn marks(&mut self) -> &mut GuestMarks {
        self.store.tracker.guest.get_or_insert_default()
    }

    /// Notes are made as they are needed. The `sort` tells apart those that have one place and one name.
    pub(super) fn guest_note(
        &mut self,
        sort: u8,
        subject: Subject,
        span: Span,
        name: Option<(Symbol, Role)>,
    ) -> NoteId {
        let (marks, notes) = (self.store.tracker.guest.get_or_insert_default(), &mut self.store.program.notes);
        *marks.notes.entry((span, sort, name)).or_insert_with(|| {
            notes.push(Note { subject, span, name });
            NoteId(notes.len() - 1)
        })
    }

    fn whereabouts(&mut self) -> Whereabouts {
        let [context, frame] = [CellId::CONTEXT, CellId::FRAME].map(|cell| self.store.cells.value(cell));
        Whereabouts { context, frame, ..self.marks().here }
    }

    fn go_to(&mut self, place: Whereabouts) {
        self.marks().here = place;
        self.store.cells.set(CellId::CONTEXT, place.context);
        self.store.cells.set(CellId::FRAME, place.frame);
    }

    /// Gives the token by which it is to be ended.
    pub(super) fn begin(&mut self, begun: Begun) -> usize {
        let outside = self.whereabouts();
        self.marks().begun.push(Begun { outside, ..begun });
        self.marks().begun.len() - 1
    }

    fn open_bracket(&mut self, token: usize, what: Expression, span: Span, name: Option<(Symbol, Role)>) -> Result<()> {
        let note = self.guest_note(what as u8, Subject::Evaluate(what), span, name);
        self.wake(note);
        self.emit(Report { name, ..self.report(EventKind::Begin { what, tail: false }, span, what.salt()) })?;
        let began = self.store.tracker.events;
        self.marks().begun[token].brackets.push((note, began));
        Ok(())
    }

    pub fn guest_evaluates(&mut self, form: Value) -> Result<Option<usize>> {
        let (is_awake, marks) = (self.is_awake(), self.marks());
        let (mark, variable, part) = (marks.forms.get(&form).cloned(), marks.name_of(form), marks.here.part);
        if !is_awake || (mark.is_none() && variable.is_none()) {
            return Ok(None);
        }
        let token = self.begin(Begun::default());
        match (variable, mark) {
            (Some(name), _) => {
                self.marks().here.variable = variable;
                if let Some((_, what)) = part.filter(|&(part, _)| part == form) {
                    self.open_bracket(token, what, self.place_of_name(name), Some((name.symbol, name.role)))?;
                }
            }
            (_, Some(mark)) => {
                self.marks().here = Whereabouts { form, ..Whereabouts::default() };
                let is_call = matches!(mark.kind, CoreKind::Call { .. });
                if let Some(what) = mark.used_as {
                    self.open_bracket(token, what, mark.span, mark.held_as.or(mark.name.filter(|_| !is_call)))?;
                }
                if let CoreKind::Call { is_written } = mark.kind {
                    self.store.tracker.last_call = mark.span;
                    self.open_bracket(
                        token,
                        if is_written { Expression::Call } else { Expression::HiddenCall },
                        mark.span,
                        mark.name,
                    )?;
                }
            }
            _ => {}
        }
        Ok(Some(token))
    }

    pub(super) fn place_of_name(&self, name: Name) -> Span {
        name.span.known().unwrap_or(self.written_span())
    }

    pub fn guest_passes(&mut self, part: Value, what: Expression) -> Option<usize> {
        let token = self.is_awake().then(|| self.begin(Begun::default()))?;
        let marks = self.marks();
        (marks.here.part, marks.here.variable) = (Some((part, what)), marks.name_of(part));
        Some(token)
    }

    /// Where the part that is being passed is written, unless it is a constant.
    fn place_of_part(&mut self) -> Option<Span> {
        let marks = self.marks();
        let ((part, _), variable) = (marks.here.part?, marks.here.variable);
        let of_form = marks.forms.get(&part).filter(|mark| mark.used_as.is_some()).map(|mark| mark.span);
        variable.map(|name| self.place_of_name(name)).or(of_form)
    }

    pub fn guest_must_be_eager(&mut self) -> bool {
        matches!(self.options.plan.change, Some(Change::Eager(span)) if self.is_awake() && self.place_of_part() == Some(span))
    }

    pub fn guest_enters(&mut self, text: Value, env: Value) -> Result<Option<usize>> {
        let Some(mark) = self.marks().forms.get(&text).cloned().filter(|mark| mark.kind != CoreKind::Other) else {
            return Ok(None);
        };
        if let Some(first) = self.options.plan.ration {
            let ration = self.store.tracker.rations.cell(mark.span, false, first, &mut self.store.cells);
            if !self.take_from_ration(ration)? {
                return Ok(None);
            }
        }
        let kind = if let CoreKind::Binder(kind) = mark.kind { Some(kind) } else { None };
        let (token, site) =
            (self.begin(Begun { is_pending: kind == Some(FrameKind::Call), ..Begun::default() }), self.written_span());
        let note = self.guest_note(u8::MAX, Subject::Wake, mark.span, None);
        let context = match self.wake(note) {
            true => self.context_on_waking(mark.span),
            false => Value::tally(mix(
                self.whereabouts().context.as_tally(),
                u64::from(site.expansion) << 32 | u64::from(site.start),
            )),
        };
        self.store.cells.set(CellId::CONTEXT, context);
        self.marks().here = Whereabouts { form: text, ..Whereabouts::default() };
        kind.map_or(Ok(()), |kind| self.guest_frame(kind, env)).map(|()| Some(token))
    }

    /// Starts a frame for the present form, in front of `env`.
    pub(super) fn guest_frame(&mut self, kind: FrameKind, env: Value) -> Result<()> {
        const FARTHEST: usize = 100;
        let (span, name) = self.marks().mark().map(|mark| (mark.span, mark.name)).unwrap_or_default();
        let note = self.guest_note(64 + kind as u8, Subject::Enter { kind, link: FrameLink::Enclosing }, span, name);
        let (heap, tracker) = (&mut self.store.data.heap, &mut self.store.tracker);
        let pairs = std::iter::successors(heap.halves(env), |&(_, rest)| heap.halves(rest)).take(FARTHEST);
        let nearest = pairs
            .filter(|(pair, _)| pair.is_pair())
            .map(|(pair, _)| tracker.bindings.get(pair))
            .find(|binding| binding.moment != 0);
        let frames = &mut tracker.guest.get_or_insert_default().frames;
        let outer =
            nearest.filter(|binding| binding.frame != 0).and_then(|binding| frames.get(&binding.frame).copied());
        tracker.frames += 1;
        let frame = FrameRecord::new(heap, tracker.frames, note.0, outer.unwrap_or(Value::NIL)).0;
        frames.insert(tracker.frames, frame);
        let report =
            Report { name, ..self.report(EventKind::Enter { frame: kind, tail: false }, span, 11 + kind as u64) };
        if kind == FrameKind::Call {
            self.guest_pends(frame, &report);
        }
        self.store.cells.set(CellId::FRAME, frame);
        self.emit(report)
    }

    /// A call or a forcing goes by its token, as it has no window.
    fn guest_pends(&mut self, frame: Value, report: &Report<'_>) {
        let (window, from) = (self.marks().begun.len() - 1, self.store.cells.value(CellId::FRAME));
        let pending = &mut self.store.tracker.pending;
        pending.push(Pending {
            window,
            depth: pending.len() + 1,
            frame,
            from,
            span: report.span,
            moment: report.moment,
        });
    }

    /// Also ends whatever a jump has left inside it.
    pub fn guest_ends(&mut self, token: usize, value: Value) -> Result<()> {
        let Some(Begun { outside, brackets, is_pending, .. }) = self.marks().end(token) else {
            return Ok(());
        };
        while self.store.tracker.pending.pop_if(|pending| pending.window > token).is_some() {}
        self.store.tracker.rations.is_dozing = false;
        if is_pending {
            self.watch_end(token, value)?;
        }
        self.go_to(outside);
        brackets.into_iter().rev().try_for_each(|(note, began)| {
            let Note { subject: Subject::Evaluate(what), span, name } = self.store.program.notes[note.0] else {
                return Ok(());
            };
            self.emit(Report { name, value, ..self.report(EventKind::End { what, began }, span, what.salt() + 1) })
        })
    }

    pub fn guest_makes(&mut self, procedure: Value, text: Value) {
        let context = if self.is_awake() { self.whereabouts().context.as_tally() } else { 0 };
        if let Some(span) = self.marks().forms.get(&text).map(|mark| mark.span) {
            self.store.tracker.serials.note_making(procedure, span, context);
        }
    }

    pub fn guest_keeps_place(&mut self) -> Option<usize> {
        let place = Some(self.whereabouts()).filter(|_| self.is_awake())?;
        self.marks().suspended.push((place, 0));
        Some(self.marks().suspended.len() - 1)
    }

    pub fn guest_suspends(&mut self, suspension: Value) -> Result<()> {
        let Some(span) = self.place_of_part() else { return Ok(()) };
        self.emit(Report { value: suspension, ..self.report(EventKind::Suspend, span, Expression::Operand.salt()) })
    }

    pub fn guest_forces(&mut self, suspension: Value, kept: usize) -> Result<usize> {
        let token = self.begin(Begun::default());
        let Some((place, forcings)) = self.marks().suspended.get_mut(kept) else { return Ok(token) };
        let (place, times) = (*place, std::mem::replace(forcings, *forcings + 1));
        self.store.tracker.rations.is_dozing = false;
        let context = if times > 0 { Value::tally(mix(place.context.as_tally(), times)) } else { place.context };
        self.go_to(Whereabouts { context, ..place });
        let span = self.place_of_part();
        let kind = if span.is_some() { EventKind::Force { again: times > 0 } } else { EventKind::Unfold };
        let report = Report { suspension, ..self.report(kind, span.unwrap_or_default(), 21) };
        if span.is_some() {
            self.guest_pends(Value::NIL, &report);
            self.marks().begun[token].is_pending = true;
        }
        self.emit(report).map(|()| token)
    }

    pub fn guest_settles(&mut self, token: usize, suspension: Value, value: Value) -> Result<()> {
        self.guest_ends(token, value)?;
        self.emit(Report { value, suspension, ..self.report(EventKind::Settled, Span::NOWHERE, 29) })
    }
}
