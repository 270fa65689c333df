//! Putting notes into the code of a watched run. In any other run, everything here does nothing.

use super::call::Use;
use super::place::{Place, Route};
use super::scope::Scope;
use super::stand_ins::Found;
use crate::code::{Code, Node, Slot, Step, Storage};
use crate::data::Symbol;
use crate::forms::{Expr, Form, Home, Name, Role};
use crate::instructions::{Access, CellId, Expression, FrameKind, FrameLink, Note, NoteId, Subject};
use crate::source::Span;

impl Code {
    pub(super) fn note(note: NoteId, operands: Vec<Code>) -> Code {
        Code::new(Node::Note { note, operands }, Span::NOWHERE)
    }

    fn cell(cell: CellId) -> Code {
        Code::new(
            Node::Read { storage: Storage::Cell { cell, steady: false }, name: None, is_operator: false },
            Span::NOWHERE,
        )
    }
}

fn name_in(expr: &Expr) -> Option<(Symbol, Role)> {
    if let Form::Reference(name) = *expr.form { Some((name.symbol, name.role)) } else { None }
}

impl Scope<'_> {
    pub(super) fn add_note(&mut self, subject: Subject, span: Span, name: Option<(Symbol, Role)>) -> NoteId {
        self.store.program.notes.push(Note { subject, span, name });
        NoteId(self.store.program.notes.len() - 1)
    }

    fn new_note(&mut self, subject: Subject, span: Span, name: Option<(Symbol, Role)>) -> Option<NoteId> {
        self.is_watching().then(|| self.add_note(subject, span, name))
    }

    fn note_on(&mut self, name: Name, subject: Subject) -> Option<NoteId> {
        (!name.hidden).then(|| self.new_note(subject, name.span, Some((name.symbol, name.role)))).flatten()
    }

    /// Starts a frame, to which the names bound next belong.
    pub(super) fn watch_frame(
        &mut self,
        kind: FrameKind,
        link: FrameLink,
        title: Option<Symbol>,
        span: Span,
        steps: &mut Vec<Step>,
    ) {
        if self.language.watched {
            self.frame_note =
                self.add_note(Subject::Enter { kind, link }, span, title.map(|title| (title, Role::Procedure)));
        }
        if self.is_watching() {
            steps.push(Step::Rebind(CellId::FRAME, Code::note(self.frame_note, vec![Code::nil()])));
        }
    }

    /// The link of a procedure that keeps nothing.
    pub(super) fn link_of_bare_procedure(&mut self) -> FrameLink {
        let is_dynamic = self.language.watched
            && matches!(
                self.home(Name::new(Symbol::NIL, Role::Variable, Span::NOWHERE)),
                Home::ValueCell | Home::Chain
            );
        if is_dynamic { FrameLink::Caller } else { FrameLink::TopLevel }
    }

    /// Follows the binding of `name`. The frame's note is given, since other frames may have been translated since.
    pub(super) fn watch_binding(&mut self, name: Name, home: Home, route: &Route, steps: &mut Vec<Step>) {
        if self.is_quiet && !name.hidden {
            return self.mark_quiet_binding(name, home, route, steps);
        }
        let Some(note) = self.note_on(name, Subject::Bind { home, frame: self.frame_note, passing: self.passing_word })
        else {
            return;
        };
        if let (Home::ValueCell, Route::Cell { cell, .. }) = (home, route) {
            steps.push(Step::Rebind(self.store.tracker.twin(*cell, &mut self.store.cells), Code::nil()));
        }
        steps.push(Step::Run(Code::note(note, vec![self.place(name, route.clone()).location()])));
    }

    pub(super) fn watch_copy(&mut self, original: &Place, copy: Code, steps: &mut Vec<Step>) {
        let note = self.note_on(original.name, Subject::Copy { frame: self.frame_note });
        steps.extend(note.map(|note| Step::Run(Code::note(note, vec![original.location(), copy]))));
    }

    /// A primitive is worth a note only if some other interpreter might find something else by its name.
    pub(super) fn watch_lookup(&mut self, mut place: Place) -> Place {
        let name = place.name;
        let subject = match place.route {
            _ if !self.is_watching() => return place,
            Route::Slot(slot) if let Some(&marker) = self.markers.get(&slot) => {
                place.marker = Some(marker);
                Subject::Through(Access::Lookup { dynamic: false })
            }
            Route::Fixed { .. }
                if !self.language.survey.is_given_meaning(name.symbol)
                    && (name.role == Role::Procedure || name.symbol == Symbol::T) =>
            {
                return place;
            }
            // A name that is special by now may have a lexical binding all the same.
            Route::Slot(_) if self.enclosing(name).is_some_and(|bound| bound.route == place.route) => {
                Subject::Lookup { dynamic: false }
            }
            _ => Subject::Lookup { dynamic: self.home(name) == Home::ValueCell },
        };
        place.note = self.note_on(name, subject);
        place
    }

    /// Reports the write that `code` makes to `place`, and gives what that gives.
    pub(super) fn watch_write(&mut self, subject: Subject, place: &Place, code: Code) -> Code {
        let marker = if let Route::Slot(slot) = place.route { self.markers.get(&slot).copied() } else { None };
        let subject = if marker.is_some() { Subject::Through(Access::Assign) } else { subject };
        let Some(note) = self.note_on(place.name, subject) else { return code };
        let mut steps = Vec::new();
        let value = self.hold(code, &mut steps);
        steps.extend(Place { note: Some(note), marker, ..place.clone() }.report());
        Code::block(steps, Code::slot(value))
    }

    pub(super) fn watch_found(&mut self, found: Found, access: Access) -> Option<Step> {
        let note = self.note_on(found.name, Subject::Through(access))?;
        Some(Step::Run(Code::note(note, vec![Code::slot(found.binding), Code::slot(found.place)])))
    }

    pub(super) fn watch_call(&mut self, operator: &Expr, is_primitive: bool, span: Span, call: Code) -> Code {
        let written = if is_primitive { Expression::PrimitiveCall } else { Expression::Call };
        let is_written = operator.span.known().is_some() && self.language.passings.is_for_blocks;
        let (what, name) = match *operator.form {
            Form::BuiltIn(_) if is_written => (written, None),
            Form::BuiltIn(name) => (Expression::HiddenCall, Some((name, Role::Procedure))),
            _ => (written, name_in(operator)),
        };
        self.bracket(what, name, span, !is_primitive, call)
    }

    pub(super) fn watch_operand(&mut self, operand: &Expr, to: Use, code: Code) -> Code {
        let what = if to == Use::Field { Expression::Field } else { Expression::Operand };
        if to == Use::Needed { code } else { self.watch_part(what, operand, code) }
    }

    /// Reports the `code` for `part`, unless that is sure to give the same under any interpreter.
    pub(super) fn watch_part(&mut self, what: Expression, part: &Expr, code: Code) -> Code {
        match *part.form {
            _ if code.as_constant().is_some() => code,
            Form::Constant(_) | Form::Lambda(_) => code,
            _ => self.bracket(what, name_in(part), part.span, false, code),
        }
    }

    /// The value for a variable of an expansion's own goes by that name, as its readings do.
    pub(super) fn watch_held(&mut self, name: Name, value: &Expr, code: Code) -> Code {
        let name = Some((name.symbol, name.role));
        if code.as_constant().is_some() { code } else { self.bracket(Expression::Part, name, value.span, false, code) }
    }

    pub(super) fn watch_statement(&mut self, code: Code) -> Code {
        self.bracket(Expression::Statement, None, code.span, false, code)
    }

    fn bracket(
        &mut self,
        what: Expression,
        name: Option<(Symbol, Role)>,
        span: Span,
        may_be_tail: bool,
        code: Code,
    ) -> Code {
        // What may be suspended must have a place of its own, to be known by.
        let around = self
            .around
            .known()
            .filter(|_| !what.is_passed() && !matches!(what, Expression::Call | Expression::PrimitiveCall));
        match span.known().or(around).and_then(|span| self.new_note(Subject::Evaluate(what), span, name)) {
            Some(note) => Code::new(Node::Watch { note, may_be_tail, code: code.at(span) }, span),
            None => code,
        }
    }

    /// Keeps a loop's count of turns from outlasting it.
    pub(super) fn watch_loop(&mut self, turns: Code) -> Code {
        if self.language.watched {
            Code::block(vec![Step::Rebind(CellId::CONTEXT, Code::cell(CellId::CONTEXT))], turns)
        } else {
            turns
        }
    }

    /// Holds the frame that is current before a loop.
    pub(super) fn hold_frame(&mut self, before: &mut Vec<Step>) -> Option<Slot> {
        self.language.watched.then(|| self.hold(Code::cell(CellId::FRAME), before))
    }

    /// Each turn goes back to that frame, and starts its own from there.
    pub(super) fn watch_turn(&mut self, before: Option<Slot>, span: Span, steps: &mut Vec<Step>) {
        steps.extend(before.filter(|_| self.is_watching()).map(|frame| Step::Rebind(CellId::FRAME, Code::slot(frame))));
        self.watch_frame(FrameKind::Turn, FrameLink::Enclosing, None, span, steps);
    }
}
