//! The answers, as text and as JSON.

use std::fmt::Write;

use funarg_shared::{Dialect, Span};
use serde::Serialize;
use serde_json::json;

use super::captures::{Capture, Hazard};
use super::syntax::Word;
use super::{Captures, Found, Index};
use crate::view::json::PlaceJson;
use crate::view::text::{
    FAINT, NAME, STRONG, counted, harmless, line_of, one_line, padded, paragraph, place, styled, wrapped,
};

#[derive(Serialize)]
struct FoundJson<'a> {
    procedure: Option<&'a str>,
    name: &'a str,
    #[serde(flatten)]
    place: PlaceJson<'a>,
}

#[derive(Serialize)]
struct CaptureJson<'a> {
    kind: &'static str,
    #[serde(flatten)]
    found: FoundJson<'a>,
    binding_line: Option<usize>,
    binding_file: Option<&'a str>,
    calls: &'a [String],
    cure: String,
}

impl Index<'_> {
    fn found_json<'s>(&'s self, name: &'s str, span: Span, procedure: usize) -> FoundJson<'s> {
        FoundJson { procedure: self.name_around(procedure), name, place: PlaceJson::new(Some(span), self.sources) }
    }

    /// What has been passed over, and so could hide an answer or make a false one.
    fn notes(&self) -> Vec<String> {
        let preface = "what these macros bind and assign is not known, since they were not expanded";
        Vec::from_iter(note_on(preface, &self.facts.unexpanded))
    }
}

fn note_on<'a>(preface: &str, names: impl IntoIterator<Item = &'a Word>) -> Option<String> {
    let mut names = Vec::from_iter(names.into_iter().map(|name| format!("`{name}`")));
    names.sort();
    (!names.is_empty()).then(|| format!("{preface}: {}", names.join(", ")))
}

fn noted(notes: &[String], width: usize) -> String {
    notes.iter().map(|note| paragraph(&format!("note: {}", harmless(note)), width)).collect()
}

impl Found<'_> {
    /// A line for each place, with the text from there on.
    pub fn render(&self, width: usize) -> String {
        let sources = self.index.sources;
        let rows = Vec::from_iter(self.places.iter().filter_map(|mention| {
            let at = sources.locate(mention.span)?;
            let (text, start) = (at.source.text(), at.bytes.start);
            let before = &text[text.ceil_char_boundary(start.saturating_sub(30))..start];
            let after = &text[start..text.floor_char_boundary(start + width)];
            let line = [before.rsplit('\n').next()?, after.lines().next()?].concat();
            let procedure = self.index.name_around(mention.procedure).unwrap_or("top level");
            Some((place(sources, mention.span), one_line(procedure, 40), line))
        }));
        let widths = rows.iter().fold([0; 2], |[first, second], row| [first.max(row.0.len()), second.max(row.1.len())]);
        let mut view = String::new();
        for (place, procedure, line) in &rows {
            let code = one_line(line, width.saturating_sub(widths[0] + widths[1] + 4).max(30));
            let _ = writeln!(
                view,
                "{}  {}  {code}",
                styled(FAINT, padded(place, widths[0])),
                styled(NAME, padded(procedure, widths[1]))
            );
        }
        if rows.is_empty() {
            view = format!("Nothing {} `{}`.\n", self.verb.word(), harmless(self.name));
        }
        view + &noted(&self.index.notes(), width)
    }

    /// The same as an object.
    pub fn json(&self) -> impl Serialize {
        let found =
            self.places.iter().map(|mention| self.index.found_json(&mention.name, mention.span, mention.procedure));
        json!({ "question": self.verb.word(), "found": Vec::from_iter(found), "notes": self.index.notes() })
    }
}

impl Captures<'_> {
    /// Says what each is, and its cure.
    pub fn render(&self, width: usize) -> String {
        let (sources, mut view) = (self.index.sources, String::new());
        for group in self.all.chunk_by(|one, other| one.span == other.span) {
            let (first, facts) = (&group[0], &self.index.facts);
            let heading = format!("`{}` in {}", harmless(&first.name), harmless(&self.description(first.procedure)));
            let _ = writeln!(view, "{}  {}", styled(FAINT, place(sources, first.span)), styled(STRONG, heading));
            let mut lines = Vec::from_iter(group.iter().map(|capture| {
                let binding = &facts.bindings[capture.binding];
                let whose = format!(
                    "the binding in {} ({})",
                    self.description(binding.procedure),
                    line_of(sources, binding.span)
                );
                match capture.hazard {
                    Hazard::Outlived => format!("is in a closure that outlives {whose}"),
                    Hazard::Enclosed(own) if own == binding.span => {
                        format!("can find {whose} of a later call, by {}", capture.calls.join(" > "))
                    }
                    _ => format!("can find {whose}, by {}", capture.calls.join(" > ")),
                }
            }));
            lines.push(format!(
                "cure: {}",
                self.cure(group.iter().find(|capture| capture.is_outlived()).unwrap_or(first))
            ));
            for line in lines {
                let _ = writeln!(view, "  {}", wrapped(&harmless(&line), width.saturating_sub(4)).join("\n    "));
            }
            view.push('\n');
        }
        let uses = self.all.chunk_by(|one, other| one.span == other.span).count();
        let verdict = match uses {
            0 => "No variable was found whose meaning depends on dynamic scope.".to_owned(),
            _ => format!("Under lexical scope, {} of a variable could mean something else.", counted(uses, "use")),
        };
        view + &noted(&self.notes(), width) + &verdict + "\n"
    }

    fn notes(&self) -> Vec<String> {
        let doubtful = note_on(
            "these are bound in one procedure and free in another, which a hook, a table or another file may call",
            self.doubtful.iter().copied(),
        );
        let unfinished = note_on(
            "the program is so large that only the nearest callers were searched for these; try fewer files",
            self.unfinished.iter().copied(),
        );
        self.index.notes().into_iter().chain(doubtful).chain(unfinished).collect()
    }

    fn description(&self, procedure: usize) -> String {
        let own = &self.index.facts.procedures[procedure];
        match (&own.name, self.index.name_around(procedure)) {
            _ if procedure == super::facts::TOP_LEVEL => "the top-level form".to_owned(),
            (Some(name), _) if own.named == Some(procedure) => name.to_string(),
            (name, Some(around)) => format!("a {} of {around}", name.as_deref().unwrap_or("lambda")),
            (name, None) => format!("a {}", name.as_deref().unwrap_or("lambda")),
        }
    }

    fn cure(&self, Capture { hazard, name, span, .. }: &Capture) -> String {
        let sources = self.index.sources;
        let declare = match sources.locate(*span).map(|at| at.source.notation().dialect()) {
            Some(dialect) if dialect == Dialect::SCHEME => {
                "use `make-parameter` and `parameterize`, as others do `defvar`".to_owned()
            }
            _ => format!("declare it with `(defvar {name})`"),
        };
        match hazard {
            Hazard::Unbound => {
                format!("under lexical scope it would be unbound, so pass it as a parameter, or {declare}")
            }
            Hazard::Global => format!(
                "under lexical scope it would mean the top level's. If that is meant, rename the binding; if not, pass it as a \
                 parameter, or {declare}"
            ),
            Hazard::Enclosed(own) => format!(
                "under lexical scope it would mean its own binding ({}). Rename that, and it will under either",
                line_of(sources, *own)
            ),
            Hazard::Outlived => format!(
                "lexical scope would keep the binding. Until then, pass it as a parameter. If the closure is meant to see its \
                 caller's, {declare}"
            ),
        }
    }

    /// The same as an object.
    pub fn json(&self) -> impl Serialize {
        let captures = self.all.iter().map(|capture| {
            let binding = self.index.sources.locate(self.index.facts.bindings[capture.binding].span);
            CaptureJson {
                kind: if capture.is_outlived() { "outlived" } else { "captured" },
                found: self.index.found_json(&capture.name, capture.span, capture.procedure),
                binding_line: binding.as_ref().map(|at| at.line),
                binding_file: binding.map(|at| at.source.name()),
                calls: &capture.calls,
                cure: self.cure(capture),
            }
        });
        json!({ "captures": Vec::from_iter(captures), "notes": self.notes() })
    }
}
