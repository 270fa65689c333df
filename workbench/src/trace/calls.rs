//! A run as a tree of calls and returns.

use funarg_shared::tools::{Event, EventKind, FrameKind};
use funarg_shared::{Dialect, Sources, Span};
use serde_json::{Value, json};

use super::progress::Progress;
use super::{Filter, indentation, narrate};
use crate::view::text::{clipped, counted};

const WIDEST_CALL: usize = 100;

/// A call in progress.
struct Call {
    /// That of its events, which counts forcings too, and calls that are not shown.
    depth: usize,
    frame: u64,
    name: String,
    arguments: Vec<String>,
    site: Span,
    is_tail: bool,
    /// Its line is held back until something happens inside it, so that a leaf takes one line.
    is_written: bool,
    /// How many calls inside it are too deep to be shown.
    hidden: usize,
}

pub(super) struct CallTree<'a> {
    sources: &'a Sources,
    filter: &'a Filter,
    as_json: bool,
    progress: Progress,
    calls: Vec<Call>,
    form: usize,
    /// What is ready to be written.
    pub lines: Vec<String>,
}

impl<'a> CallTree<'a> {
    pub fn new(sources: &'a Sources, filter: &'a Filter, as_json: bool) -> CallTree<'a> {
        CallTree {
            sources,
            filter,
            as_json,
            progress: Progress::default(),
            calls: Vec::new(),
            form: 0,
            lines: Vec::new(),
        }
    }

    pub fn see(&mut self, form: usize, event: &Event<'_>) {
        self.form = form;
        self.progress.see(form, event);
        let depth = event.depth();
        match event.kind {
            EventKind::Enter { frame: FrameKind::Call, .. } if self.filter.admits_procedure(event.name()) => {
                self.enter(event);
            }
            EventKind::Bind | EventKind::Alias => self.bind(event),
            EventKind::Return if self.calls.last().is_some_and(|call| call.depth == depth) => self.give_back(event),
            EventKind::Escape | EventKind::Reenter => {
                self.write_call();
                let text = narrate::sentence(event, self.sources);
                let fields = json!({"event": narrate::kind_word(event.kind), "destination": event.destination});
                if self.filter.depth.is_none_or(|most| self.calls.len() <= most) {
                    self.write(self.calls.len(), event.span, &text, fields);
                }
                self.leave(depth + 1);
            }
            _ => self.leave(depth + 1),
        }
    }

    /// Forgets the calls at this `depth` or deeper, which will not return.
    pub fn leave(&mut self, depth: usize) {
        if self.calls.last().is_some_and(|call| call.depth >= depth) {
            self.write_call();
            self.calls.retain(|call| call.depth < depth);
        }
    }

    fn enter(&mut self, event: &Event<'_>) {
        let is_tail = self.calls.last().is_some_and(|call| call.depth == event.depth());
        self.leave(event.depth());
        if self.filter.depth.is_some_and(|most| self.calls.len() >= most) {
            return self.calls.last_mut().into_iter().for_each(|call| call.hidden += 1);
        }
        self.write_call();
        self.calls.push(Call {
            depth: event.depth(),
            frame: event.frame(),
            name: narrate::name(event).unwrap_or("#<lambda>".to_owned()),
            arguments: Vec::new(),
            site: self.progress.levels.last().map(|level| level.site).unwrap_or_default(),
            is_tail,
            is_written: false,
            hidden: 0,
        });
    }

    fn bind(&mut self, event: &Event<'_>) {
        let is_local = self.sources.dialect() == Dialect::PSEUDOCODE
            && event.kind == EventKind::Bind
            && event.binding.is_some_and(|binding| event.binder(binding).passing.is_none());
        if let Some(call) = self.calls.last_mut().filter(|call| call.frame == event.frame() && !is_local) {
            call.arguments.push(event.value().map_or("?".to_owned(), |value| narrate::value(value, self.sources)));
        }
    }

    fn give_back(&mut self, event: &Event<'_>) {
        if self.as_json {
            self.write_call();
        }
        let Some(call) = self.calls.pop() else { return };
        let value = event.value().map_or("?".to_owned(), |value| narrate::value(value, self.sources));
        let has_value = self.sources.dialect() != Dialect::PSEUDOCODE || value != "?";
        let result = if has_value { format!("=> {value}") } else { "returns".to_owned() };
        let hidden =
            if call.hidden > 0 { format!("  ({} not shown)", counted(call.hidden, "call")) } else { String::new() };
        let site = if call.is_written { Span::default() } else { call.site };
        let fields = json!({"event": "return", "name": call.name, "value": has_value.then_some(value)});
        self.write(self.calls.len(), site, &format!("{} {result}{hidden}", self.heading(&call)), fields);
    }

    fn heading(&self, call: &Call) -> String {
        let written = match self.sources.dialect() {
            dialect if dialect == Dialect::PSEUDOCODE => format!("{}({})", call.name, call.arguments.join(", ")),
            dialect if dialect == Dialect::FP => format!("{} : {}", call.name, call.arguments.join(" ")),
            _ => format!("({})", [std::slice::from_ref(&call.name), &call.arguments].concat().join(" ")),
        };
        format!(
            "{}{}",
            if call.is_tail && !call.is_written { "tail call " } else { "" },
            clipped(&written, WIDEST_CALL)
        )
    }

    /// Writes the line of the latest call, unless that has been done.
    fn write_call(&mut self) {
        let Some(mut call) = self.calls.pop_if(|call| !call.is_written) else { return };
        let fields = json!({"event": "call", "name": call.name, "arguments": call.arguments, "tail": call.is_tail});
        self.write(self.calls.len(), call.site, &self.heading(&call), fields);
        call.is_written = true;
        self.calls.push(call);
    }

    fn write(&mut self, level: usize, site: Span, text: &str, mut fields: Value) {
        let at = self.sources.locate(site).map(|at| (at.line, at.column()));
        if self.as_json {
            (fields["form"], fields["depth"]) = (json!(self.form + 1), json!(level + 1));
            at.into_iter().for_each(|at| (fields["line"], fields["column"]) = (json!(at.0), json!(at.1)));
            return self.lines.push(fields.to_string());
        }
        let (line, column) =
            at.map_or_else(Default::default, |(line, column)| (line.to_string(), format!(":{column}")));
        self.lines.push(format!("{line:>4}{column:4}  {}{text}", indentation(level, "| ")));
    }
}
