//! In words: what is one pair on one side is two on the other. First what made it so, and then what shows it.

use funarg_shared::Span;

use super::Teller;
use crate::explain::cause::{Cause, CauseKind, Side};
use crate::explain::record::Term;
use crate::explain::roots::{Both, Lone};

impl Teller<'_> {
    pub(super) fn copy(&self, binding: Lone) -> Option<Cause> {
        let (seen, name) = (self.sightings.of(binding)?, self.runs.name(binding)?);
        let noun = self.noun().unwrap_or(seen.noun);
        let mut sides = [format!("`{name}` is the very {} that is passed", seen.noun), format!("`{name}` is a copy")];
        sides.swap(1, binding.side);
        let reason = format!("binding `{name}` on {} copies it", self.line(seen.span));
        let events = binding.with(self.runs.twin(binding).map_or(usize::MAX, |twin| twin.node));
        let mut cause = self.sharing(seen.span, noun, &reason, sides, (events, binding.side));
        cause.sides.iter_mut().for_each(|side| side.binding = Some(seen.span));
        Some(Cause { name: Some(name.to_owned()), ..cause })
    }

    pub(super) fn reuse(&self, both: Both) -> Cause {
        let (runs, noun) = (self.runs, self.noun().unwrap_or("pair"));
        let span = runs.nodes(both)[0].span;
        let births = Lone::each_of(both).map(|lone| {
            let Term::Object(object) = runs[lone].value else { return None };
            Some(lone.at(runs.records[lone.side].objects.all[object].birth)).filter(|birth| birth.node < lone.node)
        });
        let [first, second] = Lone::each_of(both).map(|lone| runs.newly_made(lone));
        let new_side = usize::from(second > first);
        let old = match births[1 - new_side].filter(|&birth| runs[birth].is_call()) {
            Some(birth) => format!("gives the {noun} that {} has made", self.quoted(runs[birth].span)),
            None => format!("uses a {noun} that it has already"),
        };
        let mut sides = [old, format!("makes a new {noun}")];
        sides.swap(1, new_side);
        self.sharing(
            span,
            noun,
            &format!("{} does not always make a new one", self.quoted(span)),
            sides,
            (both, new_side),
        )
    }

    fn noun(&self) -> Option<&'static str> {
        self.sightings.of(self.finding.trail.alteration?).map(|seen| seen.noun)
    }

    /// The `origin` has the node on each side, and the side on which there are two objects.
    fn sharing(&self, span: Span, noun: &str, reason: &str, texts: [String; 2], origin: (Both, usize)) -> Cause {
        let (trail, (nodes, side_with_two)) = (self.finding.trail, origin);
        let alteration = trail.alteration.map(|alteration| self.runs[alteration].span);
        let observer = trail.observer.map(|both| self.runs.nodes(both)[0].span).filter(|&span| span != Span::default());
        let observer = observer.map_or("the result".to_owned(), |span| self.quoted(span));
        let sides = Lone::each_of(nodes).map(|lone| {
            let has_two = lone.side == side_with_two;
            let effect = match alteration.map(|span| self.quoted(span)) {
                Some(alteration) => format!(
                    "what {alteration} alters {} in {observer}",
                    if has_two { "does not show" } else { "shows" }
                ),
                None if has_two => format!("{observer} finds two"),
                None => format!("{observer} finds one"),
            };
            Side {
                text: format!("{}, so {effect}", texts[lone.side]),
                event: self.event(Some(lone)),
                ..Side::default()
            }
        });
        let summary =
            format!("What is one {noun} under one of the two is two {noun}s under the other, because {reason}.");
        Cause { alteration, ..Cause::new(CauseKind::Sharing, None, span, summary, sides) }
    }
}
