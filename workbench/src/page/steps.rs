//! The steps of one run that a page shows, each with its diagram.

use std::ops::Range;

use funarg_shared::tools::{BindingState, Diagram, DrawnBinding, DrawnFrame, Event, EventKind, Expression, FrameLink};
use funarg_shared::{Answer, Dialect, Outcome, Sources, Span};
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use crate::run::watched::Watcher;
use crate::trace::{Filter, narrate};
use crate::view::text::{clipped, harmless};

/// The most steps of one run on a page.
const MOST_STEPS: usize = 1500;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Step {
    #[serde(skip)]
    pub number: u64,
    #[serde(skip)]
    pub moment: u64,
    #[serde(skip)]
    pub span: Span,
    /// Filled in when the lines of the source have been chosen.
    pub mark: Value,
    text: String,
    /// Indices into [`Recording::frames`].
    frames: Vec<usize>,
    current: u64,
    /// For a lookup: the frames examined, in order.
    path: Vec<u64>,
    /// The binding made, found or assigned.
    binding: Option<String>,
    changes: bool,
    partial: bool,
    fails: bool,
    output: String,
}

pub(crate) struct Recording<'a> {
    sources: &'a Sources,
    filter: &'a Filter,
    /// The numbers of the events to keep.
    window: Range<u64>,
    /// This event is a step, whatever its kind.
    landmark: Option<u64>,
    pub steps: Vec<Step>,
    /// Each look that a frame has had.
    pub frames: Vec<Value>,
    looks: FxHashMap<String, usize>,
    pub omitted_before: u64,
    pub omits_after: bool,
    /// The frame whose names are being bound.
    filling: Option<u64>,
}

impl<'a> Recording<'a> {
    pub fn new(sources: &'a Sources, filter: &'a Filter, window: Range<u64>, landmark: Option<u64>) -> Recording<'a> {
        let (steps, frames, looks) = Default::default();
        Recording {
            sources,
            filter,
            window,
            landmark,
            steps,
            frames,
            looks,
            omitted_before: 0,
            omits_after: false,
            filling: None,
        }
    }

    fn step(&mut self, event: &Event<'_>) -> Step {
        let diagram = event.diagram();
        Step {
            number: event.number,
            moment: event.moment,
            span: event.span,
            mark: Value::Null,
            text: clipped(&narrate::sentence(event, self.sources), 300).into_owned(),
            frames: diagram.frames.iter().map(|frame| self.look(frame)).collect(),
            current: event.frame(),
            path: if let EventKind::Lookup { dynamic } = event.kind {
                path(&diagram, event, dynamic)
            } else {
                Vec::new()
            },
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
            partial: diagram.is_partial,
            fails: event.kind == EventKind::Fail,
            output: event.output.chars().take(2000).collect(),
        }
    }

    fn look(&mut self, frame: &DrawnFrame) -> usize {
        let link = frame.link.map(|(link, to)| json!({"to": to, "dynamic": link == FrameLink::Caller}));
        let look = json!({
            "id": frame.number,
            "title": narrate::frame_title(frame.kind, frame.procedure.as_deref()),
            "link": link,
            "bindings": frame.bindings.iter().map(|binding| self.binding(binding)).collect::<Vec<Value>>(),
            "more": frame.more_bindings,
        });
        *self.looks.entry(look.to_string()).or_insert_with(|| {
            self.frames.push(look);
            self.frames.len() - 1
        })
    }

    fn line(&self, span: Span) -> Option<usize> {
        self.sources.locate(span).map(|at| at.line)
    }

    fn binding(&self, binding: &DrawnBinding) -> Value {
        let objects = binding.objects.iter().map(|object| {
            let label = match (object.is_suspension, &object.procedure) {
                (true, _) if self.line(object.span).is_none() => "the rest of a built-in's work".to_owned(),
                (true, _) => narrate::code(self.sources, object.span),
                (false, procedure) => procedure.clone().unwrap_or_else(|| "lambda".to_owned()),
            };
            json!({"suspension": object.is_suspension, "label": harmless(&label), "line": self.line(object.span), "keeps": object.keeps})
        });
        let state = match binding.state {
            BindingState::Plain => "plain",
            BindingState::Latest => "latest",
            BindingState::Hidden => "hidden",
            BindingState::Ended => "ended",
        };
        let is_just_an_object = binding.objects.first().is_some_and(|object| object.is_whole_value);
        json!({
            "id": binding.moment.to_string(),
            "name": harmless(&binding.name),
            "state": state,
            "value": if is_just_an_object { Some("".into()) } else { binding.value.as_deref().map(harmless) },
            "aliasOf": binding.alias_of,
            "objects": objects.collect::<Vec<Value>>(),
        })
    }
}

/// The frames that a search would pass through, from the current one to the one with the binding.
fn path(diagram: &Diagram, event: &Event<'_>, dynamic: bool) -> Vec<u64> {
    let (goal, mut path) = (event.binding.map_or(0, |binding| binding.frame), vec![event.frame()]);
    let has_it = |frame: &DrawnFrame| {
        frame
            .bindings
            .iter()
            .any(|binding| Some(binding.name.clone()) == narrate::name(event) && binding.alias_of.is_some())
    };
    while let Some(frame) = diagram
        .frames
        .iter()
        .find(|frame| Some(&frame.number) == path.last())
        .filter(|frame| frame.number != goal && !has_it(frame))
    {
        match frame.caller.filter(|_| dynamic).or(frame.link.map(|(_, to)| to)).filter(|next| !path.contains(next)) {
            Some(next) => path.push(next),
            None => break,
        }
    }
    if path.last() != Some(&goal) {
        path.retain(|&frame| frame > goal);
        path.push(goal);
    }
    path
}

impl Watcher for Recording<'_> {
    fn see(&mut self, _: usize, event: &Event<'_>) -> bool {
        let is_shown = narrate::kind_word(event.kind).is_some()
            || matches!(event.kind, EventKind::Fail | EventKind::Begin { what: Expression::Call, .. });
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
                (last.text, last.frames) =
                    (clipped(&format!("{}; {}", last.text, step.text), 300).into_owned(), step.frames)
            }
            _ => self.steps.push(step),
        }
        !self.omits_after
    }

    fn finish(&mut self, form: usize, outcome: &Outcome) -> bool {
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
                let frames = last.map(|last| last.frames.clone()).unwrap_or_default();
                let number = self.steps.last().map_or(0, |last| last.number);
                self.steps.push(Step {
                    number,
                    moment: form as u64,
                    span: outcome.span,
                    text,
                    frames,
                    ..Step::default()
                });
            }
        }
        true
    }
}
