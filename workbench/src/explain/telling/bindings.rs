//! In words: a lookup or an assignment that reached two different bindings.

use funarg_shared::tools::{Activation, Binder, Binding, FrameKind, pieces};
use funarg_shared::{Dialect, Home, Notation, Sources, Span};

use crate::explain::cause::{Cause, CauseKind, Side};
use crate::explain::sighting::{Crossing, Sighting};
use crate::trace::narrate;
use crate::view::text::{line_of, source_text};
use crate::written::LOOPS;

/// The most calls that are named in a chain.
const LONGEST_CHAIN: usize = 6;

pub(crate) fn two_bindings(kind: CauseKind, sightings: [&Sighting; 2], sources: &Sources) -> Cause {
    let first = sightings[0];
    let line = match &first.expansion {
        Some((name, used_at)) => {
            format!("{}, which `{name}` puts on {},", line_of(sources, first.span), line_of(sources, *used_at))
        }
        None => line_of(sources, first.span),
    };
    let written = first.written.as_deref().unwrap_or_default();
    let summary = match kind {
        CauseKind::Assignment => format!("The assignment to `{written}` on {line} changes two different variables."),
        _ if sightings.iter().any(|sighting| sighting.value.is_none() && sighting.binding.is_none()) => {
            format!("`{written}` on {line} has a binding under only one of the two.")
        }
        _ => format!("`{written}` on {line} means two different things."),
    };
    let sides = sightings.map(|sighting| Side {
        text: found(sighting, sources) + &after_jump(sighting, sources),
        value: (kind == CauseKind::Lookup).then(|| sighting.value.clone().unwrap_or_else(|| "no value".to_owned())),
        binding: sighting
            .through
            .as_ref()
            .or(sighting.binding.as_ref())
            .map(|(binding, _)| binding.span)
            .filter(|&span| span != Span::default()),
        event: Some(sighting.number),
    });
    let extents = sightings
        .iter()
        .filter_map(|sighting| sighting.through.as_ref().or(sighting.binding.as_ref()))
        .filter(|(_, binder)| binder.frame.is_some_and(|frame| frame != FrameKind::Copies));
    let renamable = extents.map(|(binding, binder)| (binding.span, binder.extent)).collect();
    Cause { renamable, ..Cause::new(kind, first.name.clone(), first.span, summary, sides) }
}

/// Which binding was found, and why that one.
fn found(sighting: &Sighting, sources: &Sources) -> String {
    let Some((binding, binder)) = sighting.through.as_ref().or(sighting.binding.as_ref()) else {
        return if sighting.value.is_some() { "the built-in of that name" } else { "no binding of it is in sight" }
            .to_owned();
    };
    if binding.span == Span::default() {
        let maker =
            if sighting.is_hosted { "by the definition, such as a copy" } else { "while the run was not watched" };
        return format!("a binding that was made {maker}");
    }
    let own_call = sighting.own_call.as_ref();
    let is_outside = own_call.is_some_and(|call| call.frame > Some(binding.frame));
    let is_pending = sighting.activations.iter().any(|call| call.frame.is_some_and(|frame| frame <= binding.frame));
    let is_moved = binder.made_by.is_some() || sighting.expansion.is_some();
    let why = match (binder.home, own_call.filter(|_| is_outside)) {
        _ if binding.is_unwatched
            || sighting.is_hosted
            || binder.frame.is_none_or(|frame| frame == FrameKind::Copies) =>
        {
            String::new()
        }
        (Home::TopLevel, _) => ", the last to be bound in the one table".to_owned(),
        _ if let Some(why) = why_in_operand(binding, sighting) => why.to_owned(),
        (_, None) => String::new(),
        (Home::Chain, Some(call)) if sighting.combination.is_some_and(|rules| rules.scope == "deep-binding") => {
            let procedure = narrate::frame_title(Some(FrameKind::Call), call.procedure.as_deref());
            format!(", the latest of the bindings that were in force where `{procedure}` was named")
        }
        (Home::Slot, Some(call)) if sources.dialect() == Dialect::PSEUDOCODE => {
            format!(", which is around the text of `{}`", call.procedure.as_deref().unwrap_or_default())
        }
        (Home::Chain, Some(call))
            if binder.extent.contains(call.span) && !is_pending && sighting.combination.is_none() =>
        {
            kept_by(call, sources)
        }
        (Home::ValueCell | Home::Chain, Some(_)) => {
            format!(", the latest binding {}", calls_since(binding.frame, &sighting.activations))
        }
        (_, Some(call))
            if (binder.extent.contains(sighting.span) || is_moved) && Some(&binder.name) == sighting.name.as_ref() =>
        {
            kept_by(call, sources)
        }
        (_, Some(_)) => ", which was passed as a variable".to_owned(),
    };
    let maker = binder
        .made_by
        .as_ref()
        .map_or(String::new(), |(name, used_at)| format!(" that `{name}` puts on {}", line_of(sources, *used_at)));
    noun(binding, binder, sighting, sources) + &maker + &why
}

/// Why a name that is read in an operand that has been put off means this `binding`.
fn why_in_operand(binding: &Binding, sighting: &Sighting) -> Option<&'static str> {
    let rules = sighting.combination.filter(|rules| rules.puts_off())?;
    let forcing = sighting.activations.iter().rposition(|activation| activation.frame.is_none())?;
    let user = sighting.activations[..forcing].iter().rev().find_map(|activation| activation.frame)?;
    let is_older_than_use =
        sighting.activations[forcing..].iter().filter_map(|call| call.frame).all(|frame| frame > binding.frame);
    match (rules.passing, binding.frame >= user) {
        _ if !is_older_than_use => None,
        ("text", true) => Some(", which captures the name where the parameter is used"),
        _ if forcing + 1 == sighting.activations.len() => Some(", as at the call where the operand is written"),
        _ if rules.scope == "static" => None,
        _ => Some(", the latest binding at the call where the operand is written"),
    }
}

/// What a jump has had to do with which binding is found.
fn after_jump(sighting: &Sighting, sources: &Sources) -> String {
    let Some(Crossing { jump, is_reentry, binding, is_undone }) = sighting.crossing else { return String::new() };
    let (found, what) =
        (sighting.binding.as_ref().map(|(found, _)| found), if is_reentry { "re-entry" } else { "escape" });
    match (is_undone, line_of(sources, jump)) {
        (true, line) if found.is_none_or(|found| found.frame < binding.frame) => {
            format!("; the {what} on {line} has undone the binding on {}", line_of(sources, binding.span))
        }
        (false, line) if found.is_some_and(|found| found.moment == binding.moment) => {
            format!("; the {what} on {line} has restored it")
        }
        _ => String::new(),
    }
}

fn noun(binding: &Binding, binder: &Binder, sighting: &Sighting, sources: &Sources) -> String {
    let line = line_of(sources, binding.span);
    let named =
        if Some(&binder.name) == sighting.name.as_ref() { String::new() } else { format!(" `{}`", binder.name) };
    match (binder.frame, &binder.procedure) {
        (None, _) if sources.dialect() == Dialect::PSEUDOCODE => format!("the global `{}` ({line})", binder.name),
        (Some(FrameKind::Call), Some(procedure))
            if sources.dialect() == Dialect::PSEUDOCODE && binder.passing.is_none() =>
        {
            format!("the local `{}` of `{procedure}` ({line})", binder.name)
        }
        (Some(FrameKind::Block), _) => format!("the `{}` of the block ({line})", binder.name),
        (Some(FrameKind::Copies), _) => {
            format!("a copy, taken when the procedure on {} was made", line_of(sources, binder.extent))
        }
        (Some(_), _) if binding.span == sighting.span => "a new variable, made in the innermost frame".to_owned(),
        (None, _) => format!("the top-level{} ({line})", if named.is_empty() { " name" } else { &named }),
        (Some(FrameKind::Call), Some(procedure)) => format!("the parameter{named} of `{procedure}` ({line})"),
        (Some(FrameKind::Call), None) => format!("the parameter{named} of the lambda ({line})"),
        (Some(FrameKind::Let), _) => match keyword(binder, sources) {
            keyword if LOOPS.contains(&keyword) && binding.last_write.is_assignment => {
                format!("the variable{named} of the `{keyword}` ({line}), assigned since it was bound")
            }
            keyword => format!("the variable{named} of the `{keyword}` ({line})"),
        },
        (Some(FrameKind::Definitions), _) => format!("the local definition{named} ({line})"),
        (Some(FrameKind::Turn), _) => format!("the variable{named} of the loop ({line})"),
    }
}

/// The word for the form that binds as `let` does.
fn keyword(binder: &Binder, sources: &Sources) -> &'static str {
    const UNLIKE_LET: [&str; 10] = [
        "defmacro",
        "define-macro",
        "let/cc",
        "letcc",
        "receive",
        "multiple-value-bind",
        "guard",
        "handler-case",
        "condition-case",
        "progv",
    ];
    let written =
        pieces(source_text(sources, binder.extent), Notation::of(sources.dialect())).nth(1).map(|piece| piece.spelling);
    UNLIKE_LET
        .into_iter()
        .chain(LOOPS.iter().copied())
        .find(|keyword| written.as_deref() == Some(keyword))
        .unwrap_or("let")
}

/// On that `side` a macro has brought a variable and a special form of the same name together.
pub(super) fn captured_keyword(captured: &Sighting, side: usize, sources: &Sources) -> Cause {
    let mut cause = two_bindings(CauseKind::Lookup, [captured; 2], sources);
    cause.sides[1 - side] = Side { text: "the special form".to_owned(), ..Side::default() };
    cause.renamable.dedup();
    cause
}

fn kept_by(call: &Activation, sources: &Sources) -> String {
    let procedure = call.procedure.as_ref().map_or("the lambda".to_owned(), |name| format!("`{name}`,"));
    format!(", kept by {procedure} made on {}", line_of(sources, call.span))
}

/// The calls that lead to here, from the outermost unless there are too many.
fn calls_since(frame: u64, activations: &[Activation]) -> String {
    let calls: Vec<&Activation> = activations.iter().filter(|activation| activation.frame.is_some()).collect();
    let name = |call: &&Activation| narrate::frame_title(Some(FrameKind::Call), call.procedure.as_deref());
    let mut names: Vec<String> = calls.iter().map(name).collect();
    if names.len() > LONGEST_CHAIN {
        let binder = calls.iter().rposition(|call| call.frame <= Some(frame)).unwrap_or(0);
        if names.len() - binder > LONGEST_CHAIN {
            names.splice(binder + 2..names.len() - 3, ["...".to_owned()]);
        }
        names.splice(..binder, (binder > 0).then(|| "...".to_owned()));
    }
    match names.len() {
        1 => format!("during the call of {}", names[0]),
        _ => format!("in the calls {}", names.join(" > ")),
    }
}
