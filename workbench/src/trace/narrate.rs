//! An event in words, as a trace and a page both tell it.

use funarg_shared::tools::{Binder, Event, EventKind, Expression, FrameKind, Glimpse};
use funarg_shared::{Role, Sources, Span};

use crate::view::text::{harmless, line_of, one_line, quoted, source_text};

/// The most columns of source that a sentence quotes.
const QUOTED_WIDTH: usize = 40;

pub(crate) fn code(sources: &Sources, span: Span) -> String {
    one_line(source_text(sources, span), QUOTED_WIDTH)
}

/// The name as it is written.
pub(crate) fn name(event: &Event<'_>) -> Option<String> {
    let name = one_line(event.name()?, QUOTED_WIDTH);
    Some(if event.role() == Some(Role::Dynamic) { format!("(dynamic {name})") } else { name })
}

pub(crate) fn value(glimpse: Glimpse<'_>, sources: &Sources) -> String {
    match glimpse.suspended_at() {
        Some(span) => format!("#<suspended {}>", code(sources, span)),
        None => harmless(&glimpse.text()).into_owned(),
    }
}

pub(crate) fn frame_title(kind: Option<FrameKind>, procedure: Option<&str>) -> String {
    let title = match kind {
        None => "top level",
        Some(FrameKind::Call) => procedure.unwrap_or("lambda"),
        Some(FrameKind::Let) => "let",
        Some(FrameKind::Definitions) => "definitions",
        Some(FrameKind::Turn) => "loop turn",
        Some(FrameKind::Copies) => "copies",
    };
    one_line(title, QUOTED_WIDTH)
}

/// The word for the event in JSON, or `None` for one that only brackets others.
pub(crate) fn kind_word(kind: EventKind) -> Option<&'static str> {
    Some(match kind {
        EventKind::End { what: Expression::PrimitiveCall, .. } => "primitive",

        EventKind::Enter { frame: FrameKind::Call, .. } => "call",
        EventKind::Enter { .. } => "frame",
        EventKind::Return => "return",
        EventKind::Bind | EventKind::Alias | EventKind::Initialise => "bind",
        EventKind::Define => "define",
        EventKind::Lookup { .. } => "lookup",
        EventKind::Assign => "assign",
        EventKind::Alter => "alter",
        EventKind::Suspend => "suspend",
        EventKind::Force { .. } => "force",
        EventKind::Forced => "forced",
        EventKind::Output => "output",
        EventKind::Escape => "escape",
        EventKind::Reenter => "re-enter",
        EventKind::Undo => "undo",
        EventKind::Redo => "redo",
        EventKind::Raise => "raise",
        _ => return None,
    })
}

/// Where the event's binding is: "in frame 3 (scale)".
fn whereabouts(event: &Event<'_>) -> String {
    match event.binding.map(|binding| (binding.frame, event.binder(binding))) {
        None => "built in".to_owned(),
        Some((0, _)) => "at the top level".to_owned(),
        Some((number, Binder { frame, procedure, .. })) => {
            format!("in frame {number} ({})", frame_title(frame, procedure.as_deref()))
        }
    }
}

pub(crate) fn sentence(event: &Event<'_>, sources: &Sources) -> String {
    let (name, here) = (name(event), code(sources, event.span));
    let shown = event.value().map(|glimpse| value(glimpse, sources));
    let (called, value) = (name.as_deref().unwrap_or("lambda"), shown.as_deref().unwrap_or("no value yet"));
    match event.kind {
        EventKind::End { .. } => format!("{here} gives {value}"),
        EventKind::Enter { frame: FrameKind::Call, tail } => {
            format!("{}call {called}, in new frame {}", if tail { "tail " } else { "" }, event.frame())
        }
        EventKind::Enter { frame, .. } => format!("{}, in new frame {}", frame_title(Some(frame), None), event.frame()),
        EventKind::Return => format!("return {value} from {called}"),
        EventKind::Bind if shown.is_none() => format!("bind {called}, with no value yet"),
        EventKind::Bind | EventKind::Initialise => format!("bind {called} = {value}"),
        EventKind::Alias => format!(
            "bind {called} to the variable {}",
            match event.binding {
                Some(binding) =>
                    format!("{} {}", one_line(&event.binder(binding).name, QUOTED_WIDTH), whereabouts(event)),
                None => "at the top level".to_owned(),
            }
        ),
        EventKind::Define => format!("define {called} = {value}"),
        EventKind::Lookup { .. } if shown.is_none() && event.binding.is_none() => {
            format!("look up {called}: not found")
        }
        EventKind::Lookup { .. } => format!("look up {called}: {value}, {}", whereabouts(event)),
        EventKind::Assign => format!("assign {called} = {value}, {}", whereabouts(event)),
        EventKind::Alter => match event.value().map_or("pair", |altered| altered.noun()) {
            "array" => format!("alter an array, which is now {value}"),
            noun => format!("alter a {noun}, which is now {value}"),
        },
        EventKind::Suspend => format!("suspend {here}"),
        EventKind::Force { again } => format!("force {here}{}", if again { " again" } else { "" }),
        EventKind::Forced => format!("{here} is {value}"),
        EventKind::Output => format!("print {}", quoted(event.output)),
        EventKind::Escape | EventKind::Reenter => {
            let verb = if event.kind == EventKind::Escape { "escape to" } else { "re-enter" };
            format!(
                "{verb} {}{}",
                harmless(event.destination),
                shown.map_or(String::new(), |value| format!(", with {value}"))
            )
        }
        EventKind::Undo | EventKind::Redo => {
            let verb = if event.kind == EventKind::Undo { "undo" } else { "restore" };
            match event.binding {
                Some(_) => format!("{verb} the binding {called} = {value}, {}", whereabouts(event)),
                None => format!("{verb} the binding of a parameter to {value}"),
            }
        }
        EventKind::Raise => format!("raise {value}"),
        EventKind::Fail => format!("fail at {here}, {}", line_of(sources, event.span)),
        _ => format!("evaluate {here}"),
    }
}
