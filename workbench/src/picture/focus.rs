//! What matters in a diagram: the way that a lookup goes, and what is left of a large one once the rest is put away.

use funarg_shared::tools::{Diagram, DrawnBinding, DrawnFrame, Event};

use crate::trace::narrate;

/// A diagram with no more headings and bindings than this is shown whole.
const MOST_ROWS: usize = 12;
/// How many frames are kept for each reason, and how many bindings of a frame for no reason.
const FEW: usize = 3;

fn frame(diagram: &Diagram, number: u64) -> Option<&DrawnFrame> {
    diagram.frames.iter().find(|frame| frame.number == number)
}

/// The frames that a search would pass through, from the current one to the one with the binding.
pub(super) fn path(diagram: &Diagram, event: &Event<'_>, dynamic: bool) -> Vec<u64> {
    let (goal, name) = (event.binding.map_or(0, |binding| binding.frame), narrate::name(event));
    let has_it = |frame: &DrawnFrame| {
        frame.bindings.iter().any(|binding| Some(&binding.name) == name.as_ref() && binding.alias_of.is_some())
    };
    let mut path = vec![event.frame()];
    while let Some(frame) = frame(diagram, path[path.len() - 1]).filter(|frame| frame.number != goal && !has_it(frame))
    {
        match frame.caller.filter(|_| dynamic).or(frame.link.map(|(_, to)| to)).filter(|next| !path.contains(next)) {
            Some(next) => path.push(next),
            None => break,
        }
    }
    if path.last() != Some(&goal) {
        path.retain(|&frame| frame > goal);
        path.push(goal);
    }
    path
}

/// The part of a large diagram that bears on the event.
pub(super) fn narrowed(diagram: &Diagram, event: &Event<'_>, path: &[u64]) -> Option<Diagram> {
    if diagram.frames.iter().map(|frame| 1 + frame.bindings.len()).sum::<usize>() <= MOST_ROWS {
        return None;
    }
    let (name, structure) = (narrate::name(event), diagram.concerned.and(event.value()).map(|value| value.text()));
    let is_concerned =
        |binding: &DrawnBinding| event.binding.is_some_and(|concerned| concerned.moment == binding.moment);
    // It might have been meant, or it holds what might have been shared.
    let is_rival = |binding: &DrawnBinding| {
        Some(&binding.name) == name.as_ref() || (binding.points_to.is_some() && binding.value == structure)
    };
    let rivals =
        diagram.frames.iter().rev().filter(|frame| frame.bindings.iter().any(is_rival)).map(|frame| frame.number);
    let scopes = std::iter::successors(Some(event.frame()), |&number| frame(diagram, number)?.link.map(|(_, to)| to));
    let concerned = diagram.frames.iter().flat_map(|frame| &frame.bindings).filter(|binding| is_concerned(binding));
    let kept_alive = concerned.flat_map(|binding| &binding.objects).filter_map(|object| object.keeps);
    let mut wanted = vec![0, event.binding.map_or(0, |binding| binding.frame)];
    wanted.extend(scopes.take(FEW).chain(path.iter().copied().take(FEW)).chain(rivals.take(FEW)).chain(kept_alive));

    let mut narrowed = diagram.clone();
    narrowed.frames.retain(|frame| wanted.contains(&frame.number));
    narrowed.is_partial |= narrowed.frames.len() < diagram.frames.len();
    for frame in &mut narrowed.frames {
        let (before, is_top_level) = (frame.bindings.len(), frame.number == 0);
        let mut room = match frame.number == event.frame() {
            true => 2 * FEW,
            false if path.contains(&frame.number) => 0,
            false => FEW,
        };
        frame.bindings.retain(|binding| {
            let is_routine = is_top_level && binding.objects.first().is_some_and(|object| object.is_whole_value);
            let has_room = room > 0 && !is_routine;
            room -= usize::from(has_room);
            has_room || is_concerned(binding) || is_rival(binding)
        });
        frame.more_bindings += before - frame.bindings.len();
    }
    Some(narrowed)
}
