//! An event in words, as a trace and a page both tell it.

use funarg_shared::events::{Binder, Event, Expression, FrameKind, Glimpse, Kind};
use funarg_shared::{Role, Sources, Span};

use crate::view::text::{harmless, line_of, one_line, quoted, source_text};

/// The most columns of source that a sentence quotes.
const QUOTED_WIDTH: usize = 40;

pub fn code(sources: &Sources, span: Span) -> String {
    one_line(source_text(sources, span), QUOTED_WIDTH)
}

/// The name as it is written.
pub fn name(event: &Event<'_>) -> Option<String> {
    let name = one_line(event.name()?, QUOTED_WIDTH);
    Some(if event.role() == Some(Role::Dynamic) { format!("(dynamic {name})") } else { name })
}

pub fn value(glimpse: Glimpse<'_>, sources: &Sources) -> String {
    match glimpse.suspended_at() {
        Some(span) => format!("#<suspended {}>", code(sources, span)),
        None => harmless(&glimpse.text()).into_owned(),
    }
}

pub fn frame_title(kind: Option<FrameKind>, procedure: Option<&str>) -> String {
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
pub fn kind_word(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::End { what: Expression::PrimitiveCall, .. } => "primitive",
        Kind::Begin { .. } | Kind::End { .. } | Kind::Fail => return None,
        Kind::Enter { frame: FrameKind::Call, .. } => "call",
        Kind::Enter { .. } => "frame",
        Kind::Return => "return",
        Kind::Bind | Kind::Alias | Kind::Initialise => "bind",
        Kind::Define => "define",
        Kind::Lookup { .. } => "lookup",
        Kind::Assign => "assign",
        Kind::Alter => "alter",
        Kind::Suspend => "suspend",
        Kind::Force { .. } => "force",
        Kind::Forced => "forced",
        Kind::Output => "output",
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

pub fn sentence(event: &Event<'_>, sources: &Sources) -> String {
    let (name, here) = (name(event), code(sources, event.span));
    let shown = event.value().map(|glimpse| value(glimpse, sources));
    let (called, value) = (name.as_deref().unwrap_or("lambda"), shown.as_deref().unwrap_or("no value yet"));
    match event.kind {
        Kind::Begin { .. } => format!("evaluate {here}"),
        Kind::End { .. } => format!("{here} gives {value}"),
        Kind::Enter { frame: FrameKind::Call, tail } => {
            format!("{}call {called}, in new frame {}", if tail { "tail " } else { "" }, event.frame())
        }
        Kind::Enter { frame, .. } => format!("{}, in new frame {}", frame_title(Some(frame), None), event.frame()),
        Kind::Return => format!("return {value} from {called}"),
        Kind::Bind if shown.is_none() => format!("bind {called}, with no value yet"),
        Kind::Bind | Kind::Initialise => format!("bind {called} = {value}"),
        Kind::Alias => format!(
            "bind {called} to the variable {}",
            match event.binding {
                Some(binding) =>
                    format!("{} {}", one_line(&event.binder(binding).name, QUOTED_WIDTH), whereabouts(event)),
                None => "at the top level".to_owned(),
            }
        ),
        Kind::Define => format!("define {called} = {value}"),
        Kind::Lookup { .. } if shown.is_none() && event.binding.is_none() => format!("look up {called}: not found"),
        Kind::Lookup { .. } => format!("look up {called}: {value}, {}", whereabouts(event)),
        Kind::Assign => format!("assign {called} = {value}, {}", whereabouts(event)),
        Kind::Alter => format!("alter a pair, which is now {value}"),
        Kind::Suspend => format!("suspend {here}"),
        Kind::Force { again } => format!("force {here}{}", if again { " again" } else { "" }),
        Kind::Forced => format!("{here} is {value}"),
        Kind::Output => format!("print {}", quoted(event.output)),
        Kind::Fail => format!("fail at {here}, {}", line_of(sources, event.span)),
    }
}
