//! For a skimmed run, a procedure's body or a loop's is translated twice: with notes, and *quietly*, without.
//!
//! A ration chooses between the two each time. In quiet code each branch has both kinds again, so that a way which is
//! seldom taken is watched though all around it is not.

use super::place::Route;
use super::scope::Scope;
use crate::code::{Code, Node, Slot, Step};
use crate::data::{ObjectKind, Value};
use crate::forms::{Expr, Form, Home, Name};
use crate::instructions::{CellId, Subject};
use crate::source::Span;
use crate::store::{Binding, mix};

/// Doubling multiplies the code, so it stops at this depth, and when the program has this many notes.
const DEEPEST_DOUBLING: usize = 24;
const MOST_NOTES: usize = 300_000;

impl Scope<'_> {
    pub(super) fn is_watching(&self) -> bool {
        self.language.watched && !self.is_quiet
    }

    pub(super) fn is_skimmed(&self) -> bool {
        self.language.watched && self.language.plan.ration.is_some()
    }

    fn may_double(&self) -> bool {
        self.doublings < DEEPEST_DOUBLING && self.store.program.notes.len() < MOST_NOTES
    }

    /// What `translate` makes of the text at `span`, whose variables it finds in the slots that it is given.
    pub(super) fn rationed(
        &mut self,
        span: Span,
        slots: &[Slot],
        mut translate: impl FnMut(&mut Self, &[Slot]) -> Code,
    ) -> Code {
        match (self.is_skimmed(), self.language.plan.ration) {
            (true, Some(ration)) if self.may_double() => {
                let ration = self.store.tracker.rations.cell(span, false, ration, &mut self.store.cells);
                self.both_ways(ration, span, slots, translate)
            }
            (true, _) => self.awake(span, slots, &mut translate),
            (false, _) => translate(self, slots),
        }
    }

    /// The same, unless it is a built-in's, and so has nothing to report.
    pub(super) fn rationed_if_written(
        &mut self,
        span: Span,
        slots: &[Slot],
        mut translate: impl FnMut(&mut Self, &[Slot]) -> Code,
    ) -> Code {
        if span.known().is_some() { self.rationed(span, slots, translate) } else { translate(self, slots) }
    }

    /// An operand that is evaluated anew at each use is as good as a procedure.
    pub(super) fn rationed_operand(&mut self, operand: &Expr, mut translate: impl FnMut(&mut Self) -> Code) -> Code {
        let is_plain = matches!(*operand.form, Form::Constant(_) | Form::Lambda(_));
        if is_plain {
            translate(self)
        } else {
            self.rationed_if_written(operand.span, &[], |scope, _| translate(scope))
        }
    }

    pub(super) fn branch(&mut self, expr: &Expr) -> Code {
        // A choice has branches of its own.
        let is_choice = matches!(*expr.form, Form::Cond { .. });
        if !self.is_quiet || is_choice || expr.span.known().is_none() || !self.may_double() {
            return self.translate(expr);
        }
        let first = self.language.plan.small_ration();
        let ration = self.store.tracker.rations.cell(expr.span, true, first, &mut self.store.cells);
        self.both_ways(ration, expr.span, &[], |scope, _| scope.translate(expr))
    }

    fn both_ways(
        &mut self,
        ration: CellId,
        span: Span,
        slots: &[Slot],
        mut translate: impl FnMut(&mut Self, &[Slot]) -> Code,
    ) -> Code {
        self.doublings += 1;
        let watched = self.awake(span, slots, &mut translate);
        let was_quiet = std::mem::replace(&mut self.is_quiet, true);
        let quiet = translate(self, slots);
        (self.is_quiet, self.doublings) = (was_quiet, self.doublings - 1);
        Code::choice(Code::new(Node::Ration(ration), Span::NOWHERE), watched, quiet).at(span)
    }

    /// It gets copies of the `slots`, since a variable that is watched needs a box, and the quiet code does without.
    fn awake(&mut self, span: Span, slots: &[Slot], translate: &mut impl FnMut(&mut Self, &[Slot]) -> Code) -> Code {
        let was_quiet = std::mem::take(&mut self.is_quiet);
        let wake = self.add_note(Subject::Wake, span, None);
        let mut steps = vec![Step::Rebind(CellId::CONTEXT, Code::note(wake, vec![Code::nil()]))];
        let copies = Vec::from_iter(slots.iter().map(|&slot| self.hold(Code::slot(slot), &mut steps)));
        let code = Code::block(steps, translate(self, &copies));
        self.is_quiet = was_quiet;
        code
    }

    /// One marker stands for all the bindings that quiet code makes of a name in one place. It is for the watched code
    /// that may find one of them.
    pub(super) fn mark_quiet_binding(&mut self, name: Name, home: Home, route: &Route, steps: &mut Vec<Step>) {
        let subject = Subject::Bind { home, frame: self.frame_note, passing: self.passing_word };
        let note = self.add_note(subject, name.span, Some((name.symbol, name.role)));
        let variable = if let Route::Cell { cell, .. } = route { cell.as_value() } else { Value::NIL };
        let marker = self.store.data.heap.object(ObjectKind::Box, &[variable, Value::UNASSIGNED]);
        let moment = mix(name.span.start.into(), name.span.expansion.into());
        let binding = Binding { moment, span: name.span, note, is_unwatched: true, ..Binding::default() };
        self.store.tracker.bindings.replace(marker, binding);
        self.store.program.keep(marker);
        match *route {
            Route::Slot(slot) => _ = self.markers.insert(slot, marker),
            Route::Cell { cell, .. } if matches!(home, Home::ValueCell | Home::TopLevel) => {
                let (twin, marker) = (self.store.tracker.twin(cell, &mut self.store.cells), Code::constant(marker));
                steps.push(if home == Home::ValueCell {
                    Step::Rebind(twin, marker)
                } else {
                    Step::Run(Code::set_cell(twin, marker))
                });
            }
            _ => {}
        }
    }
}
