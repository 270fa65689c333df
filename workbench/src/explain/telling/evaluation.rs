//! In words: an operand that is evaluated never, later, or more than once.

use funarg_shared::Span;
use funarg_shared::tools::EventKind;

use super::Teller;
use crate::explain::cause::{Cause, CauseKind, Side};
use crate::explain::record::Term;
use crate::explain::roots::{Both, Lone, Timing};
use crate::explain::runs::Runs;

/// What each side does with the `operand`: its evaluation, or else its suspending.
pub(super) fn treatments(operand: Lone, runs: &Runs) -> [Option<Lone>; 2] {
    let suspending = runs.forcing_of(operand).and_then(|forcing| runs.suspending_of(forcing));
    let first = suspending.and_then(|suspending| runs.giver(suspending)).unwrap_or(operand);
    let theirs = runs.records[1 - operand.side].suspensions.get(&runs[first].moment);
    let theirs = runs.twin(first).or(theirs.map(|&node| Lone { side: 1 - operand.side, node }));
    if operand.side == 0 { [Some(operand), theirs] } else { [theirs, Some(operand)] }
}

impl Teller<'_> {
    pub(super) fn operand(&self, operand: Lone, timing: Timing) -> Cause {
        let (runs, treatments) = (self.runs, treatments(operand, self.runs));
        let bound_to = treatments.into_iter().flatten().find_map(|treatment| self.binding_to(treatment));
        let bound_name = bound_to.and_then(|binding| runs.name(binding));
        let needed = bound_name.map_or("its value is needed".to_owned(), |name| format!("`{name}` is needed"));
        let sides = [0, 1].map(|side| {
            let text = match (timing, treatments[side].filter(|&own| runs[own].kind != EventKind::Suspend)) {
                (Timing::Repeatedly, _) if side == operand.side => {
                    "evaluates it again each time that it is used".to_owned()
                }
                (Timing::Repeatedly, _) => "evaluates it at most once".to_owned(),
                (Timing::Later, None) => {
                    "passes the variable itself, which is read each time that it is used".to_owned()
                }
                (_, None) => "suspends it, and never needs its value".to_owned(),
                (_, Some(own)) if runs.forcing_of(own).is_some_and(|forcing| runs[forcing].is_early()) => {
                    "starts it at once, in case its value is going to be needed".to_owned()
                }
                (_, Some(own)) if runs.forcing_of(own).is_some() => {
                    format!("suspends it, and evaluates it only when {needed}")
                }
                (_, Some(_)) => "evaluates it at once, where it is written".to_owned(),
            };
            Side {
                text,
                value: None,
                binding: bound_to.map(|binding| runs[binding].span),
                event: self.event(treatments[side]),
            }
        });
        let how = match timing {
            Timing::Never => "by only one of the two",
            Timing::Later => "at two different times",
            Timing::Repeatedly => "more than once by one of the two",
        };
        let variable = self.reading().and_then(|reading| runs.name(reading));
        let name = variable.or(bound_name).or(runs.name(operand)).map(str::to_owned);
        let span = runs[operand].span;
        let summary = format!("{} is evaluated {how}{}.", self.quoted(span), self.effect());
        Cause::new(CauseKind::Evaluation, name, span, summary, sides)
    }

    /// The first binding of a name to the suspension that a `treatment` makes or forces.
    fn binding_to(&self, treatment: Lone) -> Option<Lone> {
        let runs = self.runs;
        let suspending =
            runs.forcing_of(treatment).and_then(|forcing| runs.suspending_of(forcing)).unwrap_or(treatment);
        let suspension = Some(runs[suspending].value).filter(|value| matches!(value, Term::Suspended(_)))?;
        let mut later = (suspending.node..runs.records[treatment.side].nodes.len()).map(|node| treatment.at(node));
        later.find(|&binding| runs[binding].is_binding() && runs[binding].value == suspension)
    }

    /// Whether these are `readings` of the parameter that the `operand` is passed to.
    pub(super) fn is_operand_of(&self, operand: Lone, readings: Both) -> bool {
        let bindings = treatments(operand, self.runs).map(|treatment| self.binding_to(treatment?));
        Lone::each_of(readings).into_iter().any(|reading| {
            let own = self.runs[reading].variable().and_then(|found| found.own_write.or(found.write));
            own.is_some() && own == bindings[reading.side].map(|binding| binding.node)
        })
    }

    /// The reading that differs because of the root, unless something else is nearer to that.
    fn reading(&self) -> Option<Lone> {
        let trail = self.finding.trail;
        trail
            .reading
            .filter(|_| trail.effect.is_none() && trail.alteration.is_none())
            .map(|readings| Lone::each_of(readings)[0])
    }

    /// A clause that says what hangs on it.
    fn effect(&self) -> String {
        let (runs, trail) = (self.runs, self.finding.trail);
        let place = runs[self.finding.root.place()].span;
        let is_inside = |&effect: &Lone| runs.lineage(effect).any(|around| runs[around].span == place);
        let alteration = trail.alteration.filter(|_| trail.effect.is_none());
        match trail.effect.filter(is_inside).map(|effect| (runs[effect].kind, self.pair.results[effect.side])) {
            Some((EventKind::Output, _)) => ", and it prints".to_owned(),
            Some((EventKind::Fail, result)) if result.is_cut_short() => ", and it reaches a limit".to_owned(),
            Some((EventKind::Fail, _)) => ", and it fails".to_owned(),
            Some((EventKind::Raise, _)) => ", and it raises an error".to_owned(),
            Some(_) => ", and it jumps".to_owned(),
            None if let Some(alteration) = alteration => {
                format!(", so only one of them sees what {} alters", self.quoted(runs[alteration].span))
            }
            None => {
                let differing =
                    self.reading().map(|reading| runs[reading].span).filter(|&span| span != Span::default());
                differing.map_or(String::new(), |span| format!(", so {} differs", self.quoted(span)))
            }
        }
    }

    /// As where a lazy `mapcar` makes its calls only as its list is needed.
    pub(super) fn built_in(&self, call: Lone, timing: Timing) -> Cause {
        let (span, lazy_side) = (self.runs[call].span, if timing == Timing::Never { 1 - call.side } else { call.side });
        let (how, lazily) = match timing {
            Timing::Never => ("under only one of the two", "puts each call off, and never needs this one"),
            _ => ("at two different times", "puts each call off until its value is needed"),
        };
        let sides = [0, 1].map(|side| Side {
            text: if side == lazy_side { lazily } else { "makes its calls at once" }.to_owned(),
            event: self.event(if side == call.side { Some(call) } else { self.runs.twin(call) }),
            ..Side::default()
        });
        let summary = format!("{} makes a call {how}{}.", self.quoted(span), self.effect());
        Cause::new(
            CauseKind::Evaluation,
            self.reading().and_then(|reading| self.runs.name(reading)).map(str::to_owned),
            span,
            summary,
            sides,
        )
    }
}
