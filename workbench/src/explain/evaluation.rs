//! Laying a difference at the door of an operand that is evaluated never, later, or more than once.

use funarg_shared::Span;
use rustc_hash::FxHashMap;

use super::sighting::{Evaluation, Sighting, Treatment, Treatments};
use super::{Cause, CauseKind, Pair, Side};
use crate::trace::narrate;
use crate::view::text::line_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Timing {
    Never,
    Later,
    Repeatedly,
}

impl Timing {
    pub const ANY: &[Timing] = &[Timing::Never, Timing::Repeatedly, Timing::Later];
    /// An operand that both sides evaluate from the same values cannot fail on just one for being late.
    pub const OF_FAILURE: &[Timing] = &[Timing::Never, Timing::Repeatedly];
}

/// An operand, as evaluated on `side`, with how the timing of that differs on the other.
struct Blame {
    side: usize,
    operand: Evaluation,
    timing: Timing,
}

impl Pair<'_> {
    /// Looks among the operands in progress at the `suspects`, which are events that one side had and the other did not
    /// have in the same way. `effect` is a clause that says what hangs on it.
    pub(super) fn blame_operand(
        &self,
        suspects: &[Vec<Sighting>; 2],
        timings: &[Timing],
        variable: Option<&str>,
        effect: &str,
    ) -> Option<Cause> {
        let moments: Vec<u64> =
            suspects.iter().flatten().flat_map(|suspect| &suspect.operands).map(|operand| operand.moment).collect();
        if moments.is_empty() || !self.is_lazy() {
            return None;
        }
        let treatments = self.treatments(&moments);
        let blame = timings.iter().find_map(|&timing| {
            let sides = (0..2).flat_map(|side| suspects[side].iter().map(move |suspect| (side, suspect)));
            sides
                .filter_map(|(side, suspect)| {
                    Some(Blame {
                        side,
                        operand: culprit(&suspect.operands, &treatments[1 - side].by_moment, timing)?,
                        timing,
                    })
                })
                .next()
        })?;
        Some(self.word_blame(&blame, &treatments, variable, effect))
    }

    fn word_blame(&self, blame: &Blame, treatments: &[Treatments; 2], variable: Option<&str>, effect: &str) -> Cause {
        let (Blame { side: own, operand, timing }, sources) = (blame, &self.job.sources);
        let treatment = |side: usize| treatments[side].by_moment.get(&operand.moment).cloned().unwrap_or_default();
        let bound_to = treatments.iter().find_map(|side| side.bound_to.get(&operand.span)).cloned();
        let needed =
            bound_to.as_ref().map_or("its value is needed".to_owned(), |(name, _)| format!("`{name}` is needed"));
        let sides = [0, 1].map(|side| {
            let Treatment { suspended, evaluated, .. } = treatment(side);
            let evaluated = if side == *own { Some(*operand) } else { evaluated };
            let text = match (timing, evaluated) {
                (Timing::Repeatedly, _) if side == *own => "evaluates it again each time that it is used".to_owned(),
                (Timing::Repeatedly, _) => "evaluates it at most once".to_owned(),
                (_, None) => "suspends it, and never needs its value".to_owned(),
                (_, Some(evaluation)) if evaluation.is_forced => {
                    format!("suspends it, and evaluates it only when {needed}")
                }
                (_, Some(_)) => "evaluates it at once, where it is written".to_owned(),
            };
            let binding = bound_to.as_ref().map(|(_, span)| *span);
            Side { text, value: None, binding, event: evaluated.map(|evaluation| evaluation.number).or(suspended) }
        });
        let how = match timing {
            Timing::Never => "by only one of the two",
            Timing::Later => "at two different times",
            Timing::Repeatedly => "more than once by one of the two",
        };
        let (code, line) = (narrate::code(sources, operand.span), line_of(sources, operand.span));
        let name = variable
            .map(str::to_owned)
            .or(bound_to.map(|(name, _)| name))
            .or(operand.is_variable.then(|| code.clone()));
        Cause::new(
            CauseKind::Evaluation,
            name,
            operand.span,
            format!("`{code}` on {line} is evaluated {how}{effect}."),
            sides,
        )
    }

    /// For a difference of timing that is no one operand's doing, as where a lazy `mapcar` puts off its calls.
    pub(super) fn blame_timing(&self, span: Span, happened: [Option<&Sighting>; 2], effect: &str) -> Cause {
        let sources = &self.job.sources;
        let sides = happened.map(|sighting| Side {
            text: sighting.map_or("does no such thing at this point".to_owned(), |sighting| {
                format!(
                    "comes next to `{}` on {}",
                    narrate::code(sources, sighting.span),
                    line_of(sources, sighting.span)
                )
            }),
            value: None,
            binding: None,
            event: sighting.map(|sighting| sighting.number),
        });
        let summary = format!(
            "`{}` on {} is not evaluated at the same point in the two runs{effect}.",
            narrate::code(sources, span),
            line_of(sources, span)
        );
        Cause::new(CauseKind::Evaluation, None, span, summary, sides)
    }
}

/// Which of the `operands` in progress on one side has that `timing`, given what the `other` side did with them.
fn culprit(operands: &[Evaluation], other: &FxHashMap<u64, Treatment>, timing: Timing) -> Option<Evaluation> {
    let with_theirs = || operands.iter().filter_map(|&operand| Some((operand, other.get(&operand.moment)?)));
    let found = match timing {
        Timing::Repeatedly => with_theirs().find(|(operand, theirs)| operand.is_repeat && theirs.evaluated.is_none()),
        Timing::Never => with_theirs()
            .find(|(_, theirs)| theirs.evaluated.is_none())
            .filter(|(operand, theirs)| theirs.suspended.is_some() || (operand.is_variable && !operand.is_repeat)),
        Timing::Later => with_theirs()
            .rfind(|(operand, theirs)| theirs.evaluated.is_some_and(|theirs| theirs.is_forced != operand.is_forced)),
    };
    found.map(|(operand, _)| operand)
}
