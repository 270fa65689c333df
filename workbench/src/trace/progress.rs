//! How far a run has got: the calls in progress, and the expressions that each has begun and not finished.

use funarg_shared::Span;
use funarg_shared::tools::{Event, EventKind, Expression, FrameKind, Surface};

/// An expression that has been begun.
pub(crate) struct Unfinished {
    began: u64,
    depth: usize,
    pub what: Expression,
    span: Span,
    /// Where the user sees it: for what a macro has made, at the use of the macro.
    pub place: Span,
    /// Its parts that have their values, if those are [kept](Progress::keep_value).
    pub values: Vec<(Span, String)>,
}

/// A call or a forcing.
pub(crate) struct Level {
    depth: usize,
    /// For a call, its frame and the name of its procedure.
    pub call: Option<(u64, Option<String>)>,
    /// The procedure, or the suspended expression.
    pub extent: Span,
    /// Where the call is written.
    pub site: Span,
}

#[derive(Default)]
pub(crate) struct Progress {
    pub levels: Vec<Level>,
    unfinished: Vec<Unfinished>,
    form: usize,
}

pub(crate) fn place_of(event: &Event<'_>) -> Span {
    event.expansion().map_or(event.span, |(_, written_at)| written_at)
}

impl Progress {
    /// Must be shown every event.
    pub fn see(&mut self, form: usize, event: &Event<'_>) {
        if form != self.form || event.kind == EventKind::Reenter {
            *self = Progress { form, ..Progress::default() };
        }
        let (depth, place) = (event.depth(), place_of(event));
        self.leave(depth + 1);
        match event.kind {
            EventKind::Begin { what, .. } => {
                // A jump or a tail call ends an expression without a word.
                let is_over = |last: &mut Unfinished| {
                    last.depth == depth && (!last.place.contains(place) || (last.span, last.what) == (event.span, what))
                };
                while self.unfinished.pop_if(is_over).is_some() {}
                let (began, span) = (event.number, event.span);
                self.unfinished.push(Unfinished { began, depth, what, span, place, values: Vec::new() });
            }
            EventKind::End { began, .. } => while self.unfinished.pop_if(|last| last.began >= began).is_some() {},
            EventKind::Enter { frame: FrameKind::Call, .. } | EventKind::Force { .. } => {
                let site = self.unfinished.last().map_or(event.latest_call(), |call| call.place);
                let is_call = matches!(event.kind, EventKind::Enter { .. });
                let call = is_call.then(|| (event.frame(), event.name().map(str::to_owned)));
                self.leave(depth);
                self.levels.push(Level { depth, call, extent: event.span, site });
            }
            _ => {}
        }
    }

    /// The outermost first.
    pub fn unfinished_at(&self, depth: usize) -> &[Unfinished] {
        let start_of = |depth: usize| self.unfinished.partition_point(|expression| expression.depth < depth);
        &self.unfinished[start_of(depth)..start_of(depth + 1)]
    }

    pub fn level_at(&self, depth: usize) -> Option<&Level> {
        self.levels.binary_search_by_key(&depth, |level| level.depth).ok().map(|index| &self.levels[index])
    }

    /// Forgets all that is at this `depth` or deeper.
    fn leave(&mut self, depth: usize) {
        while self.levels.pop_if(|level| level.depth >= depth).is_some() {}
        while self.unfinished.pop_if(|last| last.depth >= depth).is_some() {}
    }

    /// If the event that has just been seen gives an operand its value, keeps that with the call. A procedure is better
    /// known by what is written.
    pub fn keep_value(&mut self, event: &Event<'_>) {
        const MOST_VALUES: usize = 12;
        if let EventKind::End { what: Expression::Operand | Expression::Field | Expression::Part, .. } = event.kind
            && let Some(call) = self.unfinished.last_mut().filter(|call| call.values.len() < MOST_VALUES)
            && matches!(call.what, Expression::Call | Expression::PrimitiveCall)
            && event.expansion().is_none()
            && let Some(value) = event.value().filter(|value| !matches!(value.surface(), Surface::Suspended(_)))
        {
            call.values.extend(Some((event.span, value.text())).filter(|(_, text)| !text.starts_with("#<")));
        }
    }
}
