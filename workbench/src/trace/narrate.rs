//! An event in words, as a trace and a page both tell it.

use funarg_shared::tools::{Binder, Event, EventKind, Expression, FrameKind, Glimpse};
use funarg_shared::{Dialect, Role, Sources, Span};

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
        Some(span) if sources.dialect() == Dialect::PSEUDOCODE => format!("the operand {}", code(sources, span)),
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
        Some(FrameKind::Block) => "block",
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
        EventKind::CopyBack => "copy-back",
        EventKind::Give => "give",
        EventKind::Alter { .. } => "alter",
        EventKind::Suspend => "suspend",
        EventKind::Force { .. } => "force",
        EventKind::Forced => "forced",
        EventKind::PutAside => "put-aside",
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

/// The variable that the event is about, and where it is.
fn variable(event: &Event<'_>) -> String {
    let name = event.binding.map(|binding| one_line(&event.binder(binding).name, QUOTED_WIDTH));
    name.map_or("at the top level".to_owned(), |name| format!("{name} {}", whereabouts(event)))
}

/// Where it is, and what it is called there if what is `written` only leads to it.
fn found_at(event: &Event<'_>, written: &str) -> String {
    let is_indirect = event.binding.is_some_and(|binding| {
        let is_alias = event.through.is_some_and(|own| own.moment != binding.moment);
        is_alias || (binding.index.is_some() && event.binder(binding).name != written)
    });
    if is_indirect { format!("which is {}", variable(event)) } else { whereabouts(event) }
}

pub(crate) fn sentence(event: &Event<'_>, sources: &Sources) -> String {
    let (here, is_pseudocode) = (code(sources, event.span), sources.dialect() == Dialect::PSEUDOCODE);
    let is_element = event.binding.is_some_and(|binding| binding.index.is_some()) && here.ends_with([']', ')']);
    let name = if is_element { Some(here.clone()) } else { name(event) };
    let shown = event.value().map(|glimpse| value(glimpse, sources));
    let (called, value) = (name.as_deref().unwrap_or("lambda"), shown.as_deref().unwrap_or("no value yet"));
    match event.kind {
        EventKind::End { .. } => format!("{here} gives {value}"),
        EventKind::Enter { frame: FrameKind::Call, tail } => {
            format!("{}call {called}, in new frame {}", if tail { "tail " } else { "" }, event.frame())
        }
        EventKind::Enter { frame, .. } => format!("{}, in new frame {}", frame_title(Some(frame), None), event.frame()),
        EventKind::Return if is_pseudocode && value == "?" => format!("return from {called}"),
        EventKind::Return => format!("return {value} from {called}"),
        EventKind::Bind if shown.is_none() => format!("bind {called}, with no value yet"),
        EventKind::Bind | EventKind::Initialise => format!("bind {called} = {value}"),
        EventKind::Alias => format!("bind {called} to the variable {}", variable(event)),
        EventKind::CopyBack => format!("copy {called} = {value} back to {}", variable(event)),
        EventKind::Give => format!("the result is to be {value}"),
        EventKind::Define => format!("define {called} = {value}"),
        EventKind::Lookup { .. } if shown.is_none() && event.binding.is_none() => {
            format!("look up {called}: not found")
        }
        EventKind::Lookup { .. } => format!("look up {called}: {value}, {}", found_at(event, called)),
        EventKind::Assign => format!("assign {called} = {value}, {}", found_at(event, called)),
        EventKind::Alter { .. } => match event.value().map_or("pair", |altered| altered.noun()) {
            "array" => format!("alter an array, which is now {value}"),
            noun => format!("alter a {noun}, which is now {value}"),
        },
        EventKind::Suspend if is_pseudocode => format!("put off the operand {here}"),
        EventKind::Force { again } if is_pseudocode => {
            format!("evaluate the operand {here}{}", if again { " again" } else { "" })
        }
        EventKind::Output if is_pseudocode => format!("print {}", harmless(event.output.trim_end())),
        EventKind::Suspend => format!("suspend {here}"),
        EventKind::Force { again } => format!("force {here}{}", if again { " again" } else { "" }),
        EventKind::Forced => format!("{here} is {value}"),
        EventKind::PutAside => format!("start {here}, and put it aside"),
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
        EventKind::Doze => "go on unwatched, since this has been seen many times".to_owned(),
        EventKind::Raise => format!("raise {value}"),
        EventKind::Fail => format!("fail at {here}, {}", line_of(sources, event.span)),
        _ => format!("evaluate {here}"),
    }
}
