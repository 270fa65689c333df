//! The pending computation: for each call in progress, what it has still to do, with a hole for the value that it awaits.

use std::ops::Range;

use funarg_shared::tools::{Event, EventKind, Expression, PieceKind};
use funarg_shared::{Dialect, Position, Sources, Span};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::looks::frame_name;
use crate::trace::progress::{Level, Progress, place_of};
use crate::view::text::{clipped, harmless};
use crate::written::spelling::{meaningful, on_one_line};
use crate::written::{shape, top_level_forms};

const MOST_CONTEXTS: usize = 6;
/// How much is shown on each side of a hole, and of a value.
const WIDEST_SIDE: usize = 36;
const WIDEST_VALUE: usize = 20;
/// No text has this in it once it is harmless.
const HOLE: &str = "\0";

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Context {
    pub before: String,
    /// `None` if a built-in is at work, so that there is no hole to show.
    pub after: Option<String>,
    pub place: String,
}

/// The innermost first, and how many more levels there are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Pending {
    pub contexts: Vec<Context>,
    pub more: usize,
}

pub(super) struct Contexts<'a> {
    sources: &'a Sources,
    pub progress: Progress,
    /// The bytes that are still to do, by the procedure and the hole in it.
    stretches: FxHashMap<(Option<Span>, Span), Option<Range<usize>>>,
}

impl<'a> Contexts<'a> {
    pub fn new(sources: &'a Sources) -> Contexts<'a> {
        Contexts { sources, progress: Progress::default(), stretches: FxHashMap::default() }
    }

    pub fn at(&mut self, event: &Event<'_>) -> Pending {
        let is_expression = matches!(
            event.kind,
            EventKind::Lookup { .. } | EventKind::Begin { .. } | EventKind::End { .. } | EventKind::Suspend
        );
        let mut pending = Pending::default();
        for depth in (0..=event.depth()).rev() {
            if pending.contexts.len() == MOST_CONTEXTS || event.depth() - depth > 4 * MOST_CONTEXTS {
                pending.more = depth + 1;
                break;
            }
            let innermost = self.progress.unfinished_at(depth).last();
            let hole = match innermost {
                _ if depth == event.depth() && is_expression => Some((place_of(event), false)),
                Some(last) if depth < event.depth() => Some((last.place, last.what == Expression::PrimitiveCall)),
                _ => None,
            };
            pending.contexts.extend(hole.and_then(|(hole, is_at_work)| self.context(depth, hole, is_at_work)));
        }
        pending
    }

    fn context(&mut self, depth: usize, hole: Span, is_at_work: bool) -> Option<Context> {
        let (at, level) = (self.sources.locate(hole)?, self.progress.level_at(depth));
        let key = (level.map(|level| level.extent), hole);
        let stretch = self.stretches.entry(key).or_insert_with(|| still_to_do(self.sources, level, &at)).clone();
        let stretch = stretch.filter(|stretch| is_at_work || *stretch != at.bytes)?;
        let values = self.progress.unfinished_at(depth).iter().flat_map(|call| &call.values);
        let values = values.filter_map(|(span, value)| Some((self.sources.locate(*span)?, value)));
        let values = values.filter(|(part, _)| std::ptr::eq(part.source, at.source));
        let mut fillings = Vec::from_iter((!is_at_work).then(|| (at.bytes.clone(), HOLE.to_owned())));
        fillings.extend(values.map(|(part, value)| (part.bytes, self.as_code(value))));
        let text = self.filled(&at, stretch, &fillings);
        let place = match level.map(|level| &level.call) {
            None => frame_name(0),
            Some(None) => "a suspended operand".to_owned(),
            Some(Some((frame, name))) => {
                format!("{}: {}", frame_name(*frame), harmless(name.as_deref().unwrap_or("lambda")))
            }
        };
        let (before, after) =
            text.split_once(HOLE).map_or((text.as_str(), None), |(before, after)| (before, Some(after)));
        let before = match after {
            Some(_) => String::from_iter(clipped(&String::from_iter(before.chars().rev()), WIDEST_SIDE).chars().rev()),
            None => clipped(before, 2 * WIDEST_SIDE).into_owned(),
        };
        Some(Context { before, after: after.map(|after| clipped(after, WIDEST_SIDE).into_owned()), place })
    }

    /// A value is quoted where it might be taken for an expression.
    fn as_code(&self, value: &str) -> String {
        let is_constant = ["nil", "t"].contains(&value.to_lowercase().as_str());
        let is_like_code = value.starts_with(|first: char| first == '(' || first.is_alphabetic()) && !is_constant;
        let quote = if is_like_code && self.sources.dialect() != Dialect::PSEUDOCODE { "'" } else { "" };
        format!("{quote}{}", clipped(&harmless(value), WIDEST_VALUE))
    }

    /// The `stretch` on one line, with each of the `fillings` in place of its bytes.
    fn filled(&self, at: &Position<'_>, stretch: Range<usize>, fillings: &[(Range<usize>, String)]) -> String {
        let (text, mut skipped_to) = (at.source.text(), 0);
        let starting_at = |start: usize| fillings.iter().find(|(bytes, _)| bytes.start == start && !bytes.is_empty());
        if self.sources.dialect() == Dialect::PSEUDOCODE {
            let characters =
                text[stretch.clone()].char_indices().map(|(offset, character)| (stretch.start + offset, character));
            let parts = characters.filter_map(|(start, character)| match starting_at(start) {
                _ if start < skipped_to => None,
                Some((bytes, filling)) => {
                    skipped_to = bytes.end;
                    Some(filling.clone())
                }
                None => Some(if character.is_control() { ' ' } else { character }.to_string()),
            });
            return Vec::from_iter(String::from_iter(parts).split_whitespace()).join(" ");
        }
        on_one_line(meaningful(&text[stretch.clone()], at.source.notation()).filter_map(|mut piece| {
            let start = stretch.start + piece.bytes.start;
            match starting_at(start) {
                _ if start < skipped_to => return None,
                Some((bytes, filling)) => {
                    (skipped_to, piece.kind, piece.spelling) = (bytes.end, PieceKind::Atom, filling.clone())
                }
                None => piece.spelling = harmless(&piece.spelling).into_owned(),
            }
            Some(piece)
        }))
    }
}

/// In pseudocode that is the hole's line, and the rest of its procedure. A stretch too long to be read at each step is not shown.
fn still_to_do(sources: &Sources, level: Option<&Level>, hole: &Position<'_>) -> Option<Range<usize>> {
    const LONGEST: usize = 20_000;
    let (text, notation) = (hole.source.text(), hole.source.notation());
    let is_around = |bytes: &Range<usize>| bytes.start <= hole.bytes.start && hole.bytes.end <= bytes.end;
    let stretch = if sources.dialect() == Dialect::PSEUDOCODE {
        let end = text[hole.bytes.end..].find('\n').map_or(text.len(), |offset| hole.bytes.end + offset);
        let extent = level.and_then(|level| sources.locate(level.extent)).map(|extent| extent.bytes).filter(is_around);
        let start = text[..hole.bytes.start].rfind('\n').map_or(0, |newline| newline + 1);
        match extent {
            Some(extent) => start.max(extent.start)..extent.end,
            // The call of `main` that nobody has written is said to be at its name.
            None if hole.text().eq_ignore_ascii_case("main") => return None,
            None => start..end,
        }
    } else {
        let form = match level {
            Some(level) => {
                sources.locate(level.extent).filter(|extent| std::ptr::eq(extent.source, hole.source))?.bytes
            }
            None => top_level_forms(text, notation).into_iter().map(|form| form.bytes).find(is_around)?,
        };
        let is_procedure = level.is_some_and(|level| level.call.is_some());
        shape::still_to_do(text, (Some(form).filter(is_around)?, is_procedure), &hole.bytes, notation)
    };
    Some(stretch).filter(|stretch| stretch.len() <= LONGEST)
}
