//! The steps of one run that are to be shown, each with its diagram.

use std::ops::Range;

use funarg_shared::tools::{Event, EventKind, Expression};
use funarg_shared::{Answer, Dialect, Outcome, Sources, Span};
use indexmap::IndexSet;
use serde::Serialize;

use super::focus;
use super::looks::{Looks, View};
use super::pending::{Contexts, Pending};
use crate::run::watched::Watcher;
use crate::trace::{Filter, narrate};
use crate::view::text::{clipped, harmless};

/// The most steps of one run that are kept.
const MOST_STEPS: usize = 1500;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Step {
    #[serde(skip)]
    pub number: u64,
    #[serde(skip)]
    pub moment: u64,
    #[serde(skip)]
    pub span: Span,
    pub text: String,
    pub whole: View,
    /// If that is large, the part of it that matters.
    pub focus: Option<View>,
    /// An index into [`Recording::pending`].
    pub pending: usize,
    pub current: u64,
    /// For a lookup: the frames examined, in order.
    pub path: Vec<u64>,
    /// The binding made, found or assigned.
    pub binding: Option<String>,
    changes: bool,
    fails: bool,
    output: String,
}

pub(crate) struct Recording<'a> {
    sources: &'a Sources,
    filter: Filter,
    /// The numbers of the events to keep.
    window: Range<u64>,
    /// This event is a step, whatever its kind.
    landmark: Option<u64>,
    pub steps: Vec<Step>,
    pub looks: Looks,
    contexts: Contexts<'a>,
    /// Each pending computation that a step has had. The first is empty.
    pub pending: IndexSet<Pending>,
    pub omitted_before: u64,
    pub omits_after: bool,
    /// The frame whose names are being bound.
    filling: Option<u64>,
    /// How things stand once the form has its value.
    ending: Option<Step>,
}

impl<'a> Recording<'a> {
    pub fn new(sources: &'a Sources, filter: Filter, window: Range<u64>, landmark: Option<u64>) -> Recording<'a> {
        Recording {
            sources,
            filter,
            window,
            landmark,
            steps: Vec::new(),
            looks: Looks::default(),
            contexts: Contexts::new(sources),
            pending: IndexSet::from([Pending::default()]),
            omitted_before: 0,
            omits_after: false,
            filling: None,
            ending: None,
        }
    }

    fn step(&mut self, event: &Event<'_>) -> Step {
        let diagram = event.diagram();
        let path = if let EventKind::Lookup { dynamic } = event.kind {
            focus::path(&diagram, event, dynamic)
        } else {
            Vec::new()
        };
        Step {
            number: event.number,
            moment: event.moment,
            span: event.span,
            text: clipped(&narrate::sentence(event, self.sources), 300).into_owned(),
            whole: self.looks.view(&diagram, event, self.sources),
            focus: focus::narrowed(&diagram, event, &path)
                .map(|narrowed| self.looks.view(&narrowed, event, self.sources)),
            pending: self.pending.insert_full(self.contexts.at(event)).0,
            current: event.frame(),
            path,
            binding: event.binding.map(|binding| binding.moment.to_string()),
            changes: matches!(
                event.kind,
                EventKind::Enter { .. }
                    | EventKind::Bind
                    | EventKind::Alias
                    | EventKind::Initialise
                    | EventKind::Define
                    | EventKind::Assign
                    | EventKind::CopyBack
                    | EventKind::Alter { .. }
                    | EventKind::Return
                    | EventKind::Forced
                    | EventKind::Escape
                    | EventKind::Reenter
                    | EventKind::Undo
                    | EventKind::Redo
            ),
            fails: event.kind == EventKind::Fail,
            output: event.output.chars().take(2000).collect(),
        }
    }
}

impl Watcher for Recording<'_> {
    fn see(&mut self, form: usize, event: &Event<'_>) -> bool {
        self.contexts.progress.see(form, event);
        self.contexts.progress.keep_value(event);
        if event.kind == EventKind::Result && self.window.contains(&event.number) {
            self.ending = Some(self.step(event));
        }
        let is_shown = narrate::kind_word(event.kind).is_some()
            || matches!(
                event.kind,
                EventKind::Fail | EventKind::Doze | EventKind::Begin { what: Expression::Call, .. }
            );
        if self.omits_after || !(is_shown && self.filter.admits(event) || Some(event.number) == self.landmark) {
            return !self.omits_after;
        }
        // A frame and its first bindings are one step.
        let fills = matches!(event.kind, EventKind::Bind | EventKind::Alias)
            && self.filling.is_some_and(|frame| frame == event.frame());
        self.filling = (fills || matches!(event.kind, EventKind::Enter { .. })).then(|| event.frame());
        if event.number < self.window.start {
            self.omitted_before += u64::from(!fills);
            return true;
        }
        self.omits_after = !fills && (event.number >= self.window.end || self.steps.len() >= MOST_STEPS);
        let step = self.step(event);
        match self.steps.last_mut() {
            _ if self.omits_after => {}
            Some(last) if fills => {
                last.text = clipped(&format!("{}; {}", last.text, step.text), 300).into_owned();
                let was_landmark = Some(last.number) == self.landmark;
                (last.whole, last.focus) = (step.whole, if was_landmark { last.focus.take() } else { step.focus });
                if Some(step.number) == self.landmark {
                    (last.number, last.span, last.binding) = (step.number, step.span, step.binding);
                }
            }
            _ => self.steps.push(step),
        }
        !self.omits_after
    }

    fn finish(&mut self, form: usize, outcome: &Outcome) -> bool {
        let ending = self.ending.take();
        let text = match &outcome.answer {
            Answer::Defined(_) => return true,
            Answer::Value(_) if self.sources.dialect() == Dialect::PSEUDOCODE => "the program ends".to_owned(),
            Answer::Value(value) => format!("the form gives {}", harmless(&clipped(value, 200))),
            Answer::Error(error) => format!("{} error: {}", error.kind(), harmless(&clipped(&error.to_string(), 200))),
        };
        match self.steps.last_mut() {
            Some(last) if last.fails && last.text.starts_with("fail at") => last.text = text,
            None if self.omitted_before > 0 => {}
            last => {
                let last = last.cloned().unwrap_or_default();
                let (number, Step { whole, focus, .. }) = (last.number, ending.unwrap_or(last));
                self.steps.push(Step {
                    number,
                    moment: form as u64,
                    span: outcome.span,
                    text,
                    whole,
                    focus,
                    ..Step::default()
                });
            }
        }
        true
    }
}
