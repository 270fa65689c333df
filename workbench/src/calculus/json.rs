//! Reports as JSON. Each term in it is written in full, and reads back.

use funarg_notations::calculus::{Halt, Manner, Order, Parting, Path, Spelling, Term};
use funarg_shared::{Error, Sources, Span};
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::report::{Reducer, Report, Taken};
use super::working::{Line, Reason, Working};
use crate::run::ErrorJson;

/// All that `reduce` has found.
#[derive(Default, Serialize)]
pub struct ReductionsJson {
    rejected: Option<Value>,
    results: Vec<Map<String, Value>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    partings: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Value>,
    /// The bytes of the terms so far.
    #[serde(skip)]
    held: usize,
}

fn error_json(error: &Error, sources: &Sources) -> Value {
    json!(ErrorJson::new(error, sources, None))
}

/// An object that starts with the line of `span`, and its file if there are several.
fn placed(span: Span, sources: &Sources) -> Map<String, Value> {
    let at = sources.locate(span);
    let file = at.as_ref().filter(|_| sources.files().len() > 1).map(|at| ("file".to_owned(), json!(at.source.name())));
    [("line".to_owned(), json!(at.map(|at| at.line)))].into_iter().chain(file).collect()
}

fn with(mut object: Map<String, Value>, more: Value) -> Map<String, Value> {
    if let Value::Object(more) = more {
        object.extend(more);
    }
    object
}

impl ReductionsJson {
    /// For files that cannot be read.
    pub fn rejected(error: &Error, sources: &Sources) -> ReductionsJson {
        ReductionsJson { rejected: Some(error_json(error, sources)), ..ReductionsJson::default() }
    }

    /// Whether some result is an error only because it could not be held.
    pub fn has_overflowed(&self, reducer: &Reducer) -> bool {
        self.held > reducer.options.max_memory
    }

    /// Adds what has become of the item at `span`.
    pub fn add(&mut self, taken: &Taken, span: Span, reducer: &Reducer, sources: &Sources) {
        let notes =
            taken.doubts.iter().map(|(place, message)| with(placed(*place, sources), json!({"message": message})));
        self.notes.extend(notes.map(Value::Object));
        for &order in reducer.request.chosen() {
            let found = match &taken.report {
                Ok(None) => return,
                Ok(Some(report)) => self.result(report, order, reducer, sources),
                Err(error) => with(Map::new(), json!({"error": error_json(error, sources)})),
            };
            self.results.push(with(with(placed(span, sources), json!({"order": order.name()})), Value::Object(found)));
        }
        if let Ok(Some(Report { parting: Some(Parting::At { steps, term, choices }), .. })) = &taken.report {
            let choices = Vec::from_iter(choices.iter().map(|(orders, places): &(Vec<Order>, Vec<Path>)| {
                let orders = Vec::from_iter(orders.iter().map(|order| order.name()));
                json!({"orders": orders, "redex": term.at(&places[0]).text(Spelling::Ascii), "copies": places.len()})
            }));
            let parting = json!({"steps": steps, "term": term.text(Spelling::Ascii), "choices": choices});
            self.partings.push(Value::Object(with(placed(span, sources), parting)));
        }
    }

    fn result(&mut self, report: &Report, order: Order, reducer: &Reducer, sources: &Sources) -> Map<String, Value> {
        let Some((group, steps)) = report.of(order) else { return Map::new() };
        let working = Working { reducer, report, order, manner: Manner::Renaming };
        let mut result = self.ending(&working, group.ending.as_ref().map(|term| (term, steps)), sources);
        result.extend((!group.names.is_empty()).then(|| ("names".to_owned(), json!(group.names))));
        result.extend(report.simple_type.iter().map(|found| ("type".to_owned(), json!(found))));
        if let Some(naive) = report.naive.iter().find(|naive| naive.order == order) {
            let ending = naive.ending.as_ref().map(|end| (&end.term, end.steps));
            let ending = self.ending(&Working { manner: Manner::Naive, ..working }, ending, sources);
            let captured = Vec::from_iter(naive.captured.iter().map(|name| name.as_str()));
            result.insert("naive".to_owned(), Value::Object(with(ending, json!({"captured": captured}))));
        }
        result
    }

    fn ending(
        &mut self,
        working: &Working<'_>,
        ending: Result<(&Term, u64), &Halt>,
        sources: &Sources,
    ) -> Map<String, Value> {
        let (options, mut lines) = (&working.reducer.options, Vec::new());
        let mut hold = |text: &str| {
            self.held += 2 * text.len() + 400;
            if self.held > options.max_memory { Err(Halt::Memory) } else { Ok(()) }
        };
        let mut keep = |Line { reason, printed, remark }: Line| {
            let redex = printed.marked.first().map(|bytes| &printed.text[bytes.clone()]);
            lines.push(
                json!({"rule": reason.map(Reason::word), "term": printed.text, "redex": redex, "remark": remark}),
            );
            hold(&printed.text)
        };
        let written = if working.reducer.request.shows_steps {
            working.write(Spelling::Ascii, false, &mut keep)
        } else {
            Ok(true)
        };
        let answer = written.and(ending.map_err(|&halt| halt)).and_then(|(term, steps)| {
            let text = term.text(Spelling::Ascii);
            hold(&text).map(|()| json!({"term": text, "steps": steps}))
        });
        let mut result = with(
            Map::new(),
            answer.unwrap_or_else(|halt| {
                let period = if let Halt::Loop(period) = halt { json!({"loop": period}) } else { Value::Null };
                let error = error_json(&halt.error(options, working.report.span), sources);
                Value::Object(with(with(Map::new(), json!({"error": error})), period))
            }),
        );
        result.extend((written.is_ok() && !lines.is_empty()).then(|| ("trace".to_owned(), Value::Array(lines))));
        result
    }
}
