//! An error, shown on the source.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use funarg_shared::{Error, PendingCall, Position, Sources, Span};

use super::text::{counted, harmless, line_of, unstyled, wrapped};

/// Of a line longer than this, only the part around the caret is shown.
const LONGEST_LINE: usize = 400;
/// Two places further apart than this are shown separately.
const LONGEST_EXCERPT: usize = 20_000;

/// `advice` is shown if the error has none of its own.
pub fn render(error: &Error, sources: &Sources, advice: Option<&str>) -> String {
    let sources = error.sources(sources);
    let marks = error.span().map(|span| (span, "")).into_iter().chain(error.related());
    let mut elements = excerpt(sources, &marks.collect::<Vec<(Span, &str)>>());
    if error.calls().len() > 1 || error.calls().iter().any(|call| call.times > 1) {
        elements.push(Level::NOTE.message(chain_of_calls(error.calls(), sources)).into());
    }
    if let Some(help) = error.help().or(advice) {
        elements.push(Level::HELP.message(wrapped(&harmless(help), 68).join("\n")).into());
    }
    let title = Level::ERROR.primary_title(error.to_string()).id(error.kind().to_string());
    rendered(title.elements(elements))
}

pub(crate) fn rendered(group: Group<'_>) -> String {
    let rendered = Renderer::styled().render(&[group]);
    // Part of a long line is shown under an origin of its own, and the renderer adds a second with nothing in it.
    let is_empty_origin = |line: &str| unstyled(line).trim() == ":::";
    rendered.lines().filter(|line| !is_empty_origin(line)).flat_map(|line| [line, "\n"]).collect()
}

/// The lines on which the `marks` start, with the first mark as the main one.
pub(crate) fn excerpt<'a>(sources: &'a Sources, marks: &[(Span, &'a str)]) -> Vec<Element<'a>> {
    let marks: Vec<(Position<'a>, &str)> =
        marks.iter().filter_map(|&(span, label)| Some((sources.locate(span)?, label))).collect();
    let kinds = std::iter::once(AnnotationKind::Primary).chain(std::iter::repeat(AnnotationKind::Context));
    let Some((first, _)) = marks.iter().min_by_key(|(at, _)| at.bytes.start) else { return Vec::new() };
    let lines: Vec<Range<usize>> = marks.iter().map(|(at, _)| line_around(at)).collect();
    let whole = line_around(first).start..lines.iter().map(|line| line.end).max().unwrap_or_default();

    let in_one_file = marks.iter().all(|(at, _)| std::ptr::eq(at.source, first.source));
    if in_one_file && whole.len() < LONGEST_EXCERPT && lines.iter().all(|line| line.len() <= LONGEST_LINE) {
        let annotations = marks.iter().zip(kinds).map(|((at, label), kind)| annotation(kind, at, label, &whole));
        let snippet =
            Snippet::source(&first.source.text()[whole.clone()]).line_start(first.line).path(first.source.name());
        return vec![snippet.annotations(annotations).into()];
    }
    let separately = marks.iter().zip(kinds).zip(lines).flat_map(|(((at, label), kind), line)| {
        let text = at.source.text();
        let window = text.ceil_char_boundary(at.bytes.start.saturating_sub(30).max(line.start))
            ..text.floor_char_boundary(line.end.min(at.bytes.start + 50));
        let snippet =
            Snippet::source(&text[window.clone()]).line_start(at.line).annotation(annotation(kind, at, label, &window));
        [Origin::path(at.source.name()).line(at.line).char_column(at.column()).into(), snippet.into()]
    });
    separately.collect()
}

fn line_around(at: &Position<'_>) -> Range<usize> {
    let (before, after) = at.source.text().split_at(at.bytes.start);
    before.rfind('\n').map_or(0, |end| end + 1)..before.len() + after.find('\n').unwrap_or(after.len())
}

/// Marks the first line of a span, in an excerpt that is the `shown` part of its file.
fn annotation<'a>(kind: AnnotationKind, at: &Position<'_>, label: &'a str, shown: &Range<usize>) -> Annotation<'a> {
    let end = at.bytes.end.min(line_around(at).end).min(shown.end);
    kind.span(at.bytes.start - shown.start..end - shown.start).label(Some(label).filter(|label| !label.is_empty()))
}

fn chain_of_calls(calls: &[PendingCall], sources: &Sources) -> String {
    let mut lines = vec!["the calls in progress, innermost first:".to_owned()];
    for call in calls {
        let times = if call.times > 1 { format!(", {} times", call.times) } else { String::new() };
        lines.push(format!("  {}, at {}{times}", harmless(&call.procedure), line_of(sources, call.span)));
        lines.extend(
            (call.omitted_after > 0).then(|| format!("  ... {} ...", counted(call.omitted_after, "more call"))),
        );
    }
    lines.join("\n")
}
