//! A run's events as they happen: indented text, or a line of JSON for each.

mod calls;
pub(crate) mod narrate;
pub(crate) mod progress;

use std::io::{self, Write};

use calls::CallTree;
use funarg_shared::tools::{Event, EventKind, FrameKind};
use funarg_shared::{Answer, Dialect, Outcome, Sources};
use serde_json::{Map, Value, json};

use crate::family::Member;
use crate::run::Job;
use crate::run::watched::Watcher;
use crate::view::text::{form_text, harmless, place};

/// Past this depth, lines are numbered instead of being indented further.
const DEEPEST_INDENT: usize = 24;

fn indentation(depth: usize, unit: &str) -> String {
    let beyond = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
    unit.repeat(depth.min(DEEPEST_INDENT)) + &beyond
}

/// Which events to show. By default, all of them.
#[derive(Clone, Default)]
pub struct Filter {
    /// Only the calls of this procedure, and what happens directly in them.
    pub procedure: Option<String>,
    /// Only what is done with this variable.
    pub variable: Option<String>,
    /// Only calls and returns, as a tree.
    pub calls: bool,
    /// Nothing that is more than this many calls deep.
    pub depth: Option<usize>,
}

fn is(name: Option<&str>, wanted: &str) -> bool {
    name.is_some_and(|name| name == wanted || name == wanted.to_lowercase())
}

impl Filter {
    fn admits_procedure(&self, name: Option<&str>) -> bool {
        self.procedure.as_deref().is_none_or(|wanted| is(name, wanted))
    }

    pub(crate) fn admits(&self, event: &Event<'_>) -> bool {
        let about_variable = matches!(
            event.kind,
            EventKind::Bind
                | EventKind::Alias
                | EventKind::Initialise
                | EventKind::Define
                | EventKind::Lookup { .. }
                | EventKind::Assign
                | EventKind::CopyBack
                | EventKind::Undo
                | EventKind::Redo
        );
        let in_procedure = |wanted: &str| match event.kind {
            EventKind::Return => is(event.name(), wanted),
            _ => event.own_call().is_some_and(|call| is(call.procedure.as_deref(), wanted)),
        };
        // What is done through an alias is done to the variable too.
        let is_meant = |wanted: &str| {
            let owner = event.binding.filter(|_| event.through.is_some()).map(|binding| event.binder(binding).name);
            is(event.name(), wanted) || is(owner.as_deref().and_then(|name| name.split('[').next()), wanted)
        };
        self.variable.as_ref().is_none_or(|wanted| about_variable && is_meant(wanted))
            && self.procedure.as_deref().is_none_or(in_procedure)
            && self.depth.is_none_or(|most| event.depth() <= most)
    }
}

/// Writes the events of a run as they come.
pub struct Trace<'a, W> {
    sources: &'a Sources,
    filter: &'a Filter,
    /// A line of JSON for each, in place of text.
    as_json: bool,
    tree: Option<CallTree<'a>>,
    /// How many forms only set the scene, if the trace is of an entry in a conversation.
    earlier_forms: Option<usize>,
    out: W,
    failure: Option<io::Error>,
    /// Whether a form has failed.
    pub had_error: bool,
    /// How many have been written.
    pub events_shown: u64,
}

impl<'a, W: Write> Trace<'a, W> {
    /// One that writes to `out` the events that `filter` admits.
    pub fn new(sources: &'a Sources, filter: &'a Filter, as_json: bool, out: W) -> Trace<'a, W> {
        let tree = filter.calls.then(|| CallTree::new(sources, filter, as_json));
        Trace {
            sources,
            filter,
            as_json,
            tree,
            earlier_forms: None,
            out,
            failure: None,
            had_error: false,
            events_shown: 0,
        }
    }

    /// The same, but it is silent about the first so many forms, and leaves all results to the caller.
    pub fn after(self, earlier_forms: usize) -> Trace<'a, W> {
        Trace { earlier_forms: Some(earlier_forms), ..self }
    }

    /// Runs the job. There are no events if `member` rejects it.
    pub fn follow(&mut self, job: &Job, member: &Member) -> io::Result<()> {
        let _ = job.watch(member, usize::MAX, self);
        self.write_tree(true);
        self.failure.take().map_or_else(|| self.out.flush(), Err)
    }

    fn write_tree(&mut self, form_is_over: bool) -> bool {
        let Some(tree) = &mut self.tree else { return true };
        if form_is_over {
            tree.leave(0);
        }
        let lines = std::mem::take(&mut tree.lines);
        self.events_shown += lines.len() as u64;
        lines.iter().all(|line| self.write(line))
    }

    fn write(&mut self, line: &str) -> bool {
        self.failure = writeln!(self.out, "{line}").err().or(self.failure.take());
        self.failure.is_none()
    }

    fn text(&self, event: &Event<'_>) -> String {
        // A call and its return stand at the level of the caller.
        let is_boundary = matches!(
            event.kind,
            EventKind::Enter { frame: FrameKind::Call, .. }
                | EventKind::Return
                | EventKind::Force { .. }
                | EventKind::Forced
        );
        let depth = event.depth().saturating_sub(usize::from(is_boundary));
        let line = self.sources.locate(event.span).map_or(String::new(), |at| at.line.to_string());
        format!("{line:>4}  {}{}", indentation(depth, "  "), narrate::sentence(event, self.sources))
    }

    fn json(&self, word: &str, form: usize, event: &Event<'_>) -> Value {
        let at = self.sources.locate(event.span);
        let found = event.binding.map(|binding| {
            let binder = event.binder(binding);
            let title = narrate::frame_title(binder.frame.filter(|_| binding.frame != 0), binder.procedure.as_deref());
            json!({"frame": binding.frame, "title": title, "line": self.sources.locate(binding.span).map(|at| at.line)})
        });
        let fields = [
            ("event", Some(json!(word))),
            ("form", Some(json!(form + 1))),
            ("depth", Some(json!(event.depth()))),
            ("frame", Some(json!(event.frame()))),
            ("line", at.as_ref().map(|at| json!(at.line))),
            ("column", at.map(|at| json!(at.column()))),
            ("name", event.name().map(Value::from)),
            ("value", event.value().map(|value| json!(value.text()))),
            ("binding", found),
            ("tail", matches!(event.kind, EventKind::Enter { tail: true, .. }).then_some(json!(true))),
            ("destination", (!event.destination.is_empty()).then(|| json!(event.destination))),
            ("output", (event.kind == EventKind::Output).then(|| json!(event.output))),
        ];
        Value::Object(
            fields
                .into_iter()
                .filter_map(|(key, value)| Some((key.to_owned(), value?)))
                .collect::<Map<String, Value>>(),
        )
    }
}

impl<W: Write> Watcher for Trace<'_, W> {
    fn see(&mut self, form: usize, event: &Event<'_>) -> bool {
        if self.earlier_forms.is_some_and(|earlier| form < earlier) {
            return true;
        } else if let Some(tree) = &mut self.tree {
            tree.see(form, event);
            return self.write_tree(false);
        }
        let Some(word) = narrate::kind_word(event.kind).filter(|_| self.filter.admits(event)) else { return true };
        self.events_shown += 1;
        self.write(&if self.as_json { self.json(word, form, event).to_string() } else { self.text(event) })
    }

    fn finish(&mut self, form: usize, outcome: &Outcome) -> bool {
        if !self.write_tree(true) || self.earlier_forms.is_some() {
            return self.failure.is_none();
        }
        self.had_error |= matches!(outcome.answer, Answer::Error(_));
        let (key, value, words) = match &outcome.answer {
            Answer::Defined(_) if !self.as_json => return true,
            Answer::Defined(name) => ("defined", json!(name), String::new()),
            Answer::Value(_) if self.sources.dialect() == Dialect::PSEUDOCODE => {
                ("value", Value::Null, "ends".to_owned())
            }
            Answer::Value(value) => ("value", json!(value), harmless(value).into_owned()),
            Answer::Error(error) => (
                "error",
                json!({"kind": error.kind().to_string(), "message": error.to_string()}),
                format!("{} error: {}", error.kind(), harmless(&error.to_string())),
            ),
        };
        let line = self.sources.locate(outcome.span).map(|at| at.line);
        let source = form_text(self.sources, outcome.span, 40);
        self.write(&match self.as_json {
            true => json!({"event": "result", "form": form + 1, "line": line, key: value}).to_string(),
            false => format!("{}  {source} => {words}", place(self.sources, outcome.span)),
        })
    }
}
