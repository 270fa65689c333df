//! Why two runs differ: on the source, and in words.

use std::fmt::Write;

use annotate_snippets::{Group, Level};
use funarg_shared::{Sources, Span};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::Explanation;
use super::cause::{Cause, CauseKind};
use crate::compare::{self, Row};
use crate::run::Run;
use crate::view::diagnostic;
use crate::view::text::{FAINT, NAME, STRONG, clipped, form_text, harmless, padded, place, styled, wrapped};

const WIDEST_VALUE: usize = 24;

/// The differing form, the cause marked on the source, and each side's part in words.
pub fn render(explanation: &Explanation, runs: [&Run; 2], sources: &Sources, width: usize) -> String {
    let (cause, names) = (&explanation.cause, runs.map(|run| run.interpreter.as_str()));
    let mut view = String::new();
    if let Some(form) = explanation.form {
        let row = Row::of(runs.map(|run| (run.interpreter.as_str(), &run.results[form])));
        let place = place(sources, row.span);
        let text = form_text(sources, row.span, width.saturating_sub(place.width() + 2).max(20));
        let _ = writeln!(
            view,
            "{}  {}\n{}",
            styled(FAINT, place),
            styled(STRONG, text),
            compare::answers(&row, compare::names_width(&row, width), width)
        );
    }
    view += &marked_source(cause, names, sources);
    let preface = if cause.is_isolated { "" } else { "No one cause could be isolated. " };
    for line in wrapped(&harmless(&format!("{preface}{}", cause.summary)), width) {
        let _ = writeln!(view, "{}", styled(STRONG, line));
    }
    view += &sides(cause, names, width);
    cause
        .confirmation
        .iter()
        .chain(&cause.advice)
        .flat_map(|remark| wrapped(&harmless(remark), width))
        .for_each(|line| view += &(line + "\n"));
    view
}

fn marked_source(cause: &Cause, names: [&str; 2], sources: &Sources) -> String {
    let verb = if cause.kind == CauseKind::Assignment { "changes" } else { "finds" };
    let labels = names.map(|name| format!("{name} {verb} this"));
    let mut marks: Vec<(Span, &str)> = match cause.alteration {
        Some(alteration) => {
            vec![(cause.span, "first: one or two, from here on"), (alteration, "then: this alters one")]
        }
        None => vec![(cause.span, "")],
    };
    if matches!(cause.kind, CauseKind::Lookup | CauseKind::Assignment)
        && cause.sides[0].binding != cause.sides[1].binding
    {
        marks.extend(
            cause
                .sides
                .iter()
                .zip(&labels)
                .filter_map(|(side, label)| Some((side.binding.filter(|&span| span != cause.span)?, label.as_str()))),
        );
    }
    match diagnostic::excerpt(sources, &marks) {
        nowhere if nowhere.is_empty() => String::new(),
        elements => diagnostic::rendered(Group::with_level(Level::INFO).elements(elements)) + "\n",
    }
}

fn sides(cause: &Cause, names: [&str; 2], width: usize) -> String {
    let values = cause
        .sides
        .each_ref()
        .map(|side| side.value.as_ref().map_or(String::new(), |value| format!("{}  ", clipped(value, WIDEST_VALUE))));
    let names = names.map(|name| clipped(&harmless(name), WIDEST_VALUE).into_owned());
    let [name_width, value_width] = [&names, &values].map(|column| column[0].width().max(column[1].width()));
    let indent = 4 + name_width + value_width;
    let lines = (0..2).map(|side| {
        let text = wrapped(&harmless(&cause.sides[side].text), width.saturating_sub(indent).max(20))
            .join(&format!("\n{:indent$}", ""));
        format!("  {}  {}{text}\n", styled(NAME, padded(&names[side], name_width)), padded(&values[side], value_width))
    });
    lines.collect()
}

/// The cause, for a script.
pub fn json(cause: &Cause, names: [&str; 2], sources: &Sources) -> Value {
    let at = sources.locate(cause.span);
    let sides = cause.sides.iter().zip(names).map(|(side, interpreter)| {
        let binding_line = side.binding.and_then(|span| sources.locate(span)).map(|at| at.line);
        json!({"interpreter": interpreter, "text": side.text, "value": side.value, "binding_line": binding_line})
    });
    json!({
        "kind": cause.kind,
        "name": cause.name,
        "line": at.as_ref().map(|at| at.line),
        "column": at.as_ref().map(|at| at.column()),
        "file": at.map(|at| at.source.name()),
        "summary": cause.summary,
        "isolated": cause.is_isolated,
        "sides": sides.collect::<Vec<Value>>(),
        "activation": cause.activation.as_ref().map(|(procedure, call)| json!({"procedure": procedure, "call": call})),
        "alteration_line": cause.alteration.and_then(|span| sources.locate(span)).map(|at| at.line),
        "confirmation": cause.confirmation,
        "advice": cause.advice,
    })
}
