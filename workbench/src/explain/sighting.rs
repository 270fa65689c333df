//! Running each side again, to look closely at the few events that may matter.

use funarg_shared::tools::{Activation, Binder, Binding, Event, EventKind, Plan, Portable};
use funarg_shared::{Sources, Span};
use rustc_hash::FxHashMap;

use super::pair::Pair;
use super::record::{NodeId, Record};
use super::roots::Lone;
use super::runs::Runs;
use crate::family::Combination;
use crate::trace::narrate;

/// How many steps before such an event a skimmed run wakes, so that it sees the calls and the bindings that lead there.
const RUN_UP: u64 = 40;

#[derive(Clone, Debug)]
pub(crate) struct Sighting {
    pub number: u64,
    pub span: Span,
    pub name: Option<String>,
    /// The name as it is written, perhaps with `dynamic`.
    pub written: Option<String>,
    pub value: Option<String>,
    pub portable: Option<Portable>,
    /// What to call the value, if it can be altered.
    pub noun: &'static str,
    pub binding: Option<(Binding, Binder)>,
    /// The parameter that only stands for that binding, or for an operand.
    pub through: Option<(Binding, Binder)>,
    /// The rules in force, if the program is pseudocode or the interpreter is a combination.
    pub combination: Option<Combination>,
    /// The interpreter is a definition in Lisp, whose reasons are not known.
    pub is_hosted: bool,
    pub own_call: Option<Activation>,
    /// Outermost first.
    pub activations: Vec<Activation>,
    /// The macro whose text it is in, and where that is used.
    pub expansion: Option<(String, Span)>,
    /// The latest that a jump has done to a binding of its name.
    pub crossing: Option<Crossing>,
}

/// A jump's undoing of a binding, or its putting one back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossing {
    pub jump: Span,
    pub is_reentry: bool,
    pub binding: Binding,
    pub is_undone: bool,
}

/// Follows what the jumps of one form do to bindings.
#[derive(Default)]
struct Jumps {
    /// Where the latest is, and whether it is a re-entry.
    latest: (Span, bool),
    by_name: FxHashMap<String, Crossing>,
}

impl Jumps {
    fn see(&mut self, event: &Event<'_>) {
        match (event.kind, event.name().zip(event.binding)) {
            (EventKind::Escape | EventKind::Reenter, _) => self.latest = (event.span, event.kind == EventKind::Reenter),
            // An error that is caught leaves from the place where it is raised.
            (EventKind::Raise | EventKind::Fail, _) => self.latest = (event.span, false),
            (EventKind::Undo | EventKind::Redo, Some((name, binding))) => {
                let ((jump, is_reentry), is_undone) = (self.latest, event.kind == EventKind::Undo);
                self.by_name.insert(name.to_owned(), Crossing { jump, is_reentry, binding, is_undone });
            }
            _ => {}
        }
    }
}

/// An event, in terms that hold however much else is watched.
struct Landmark {
    node: NodeId,
    steps: u64,
    span: Span,
    kind: EventKind,
    /// How many come before it of which all that is true too.
    to_pass: usize,
}

impl Landmark {
    fn of(node: NodeId, record: &Record) -> Landmark {
        let own = &record[node];
        let same_step = record.nodes[..node].iter().rev().take_while(|earlier| earlier.steps == own.steps);
        let to_pass = same_step.filter(|earlier| (earlier.span, earlier.kind) == (own.span, own.kind)).count();
        Landmark { node, steps: own.steps, span: own.span, kind: own.kind, to_pass }
    }

    fn is(&mut self, event: &Event<'_>) -> bool {
        let is_alike = (event.steps, event.span, event.kind) == (self.steps, self.span, self.kind);
        is_alike && self.to_pass.checked_sub(1).map(|fewer| self.to_pass = fewer).is_none()
    }
}

pub(super) struct Sightings {
    seen: [FxHashMap<NodeId, Sighting>; 2],
    /// How each side has been watched.
    pub plans: [Plan; 2],
}

impl Sightings {
    pub fn of(&self, lone: Lone) -> Option<&Sighting> {
        self.seen[lone.side].get(&lone.node)
    }

    pub fn of_both(&self, [first, second]: [NodeId; 2]) -> Option<[&Sighting; 2]> {
        Some([self.seen[0].get(&first)?, self.seen[1].get(&second)?])
    }
}

fn sight(
    event: &Event<'_>,
    jumps: &Jumps,
    (combination, is_hosted): (Option<Combination>, bool),
    sources: &Sources,
) -> Sighting {
    Sighting {
        number: event.number,
        span: event.span,
        name: event.name().map(str::to_owned),
        written: narrate::name(event),
        value: event.value().map(|value| narrate::value(value, sources)),
        portable: event.value().and_then(|value| value.portable()),
        noun: event.value().map_or("pair", |value| value.noun()),
        binding: event.binding.map(|binding| (binding, event.binder(binding))),
        through: event.through.map(|binding| (binding, event.binder(binding))),
        combination,
        is_hosted,
        own_call: event.own_call(),
        expansion: event.expansion().map(|(name, used_at)| (name.to_owned(), used_at)),
        crossing: event.name().and_then(|name| jumps.by_name.get(name)).copied(),
        activations: event.activations(1000).into_iter().rev().collect(),
    }
}

impl Pair<'_> {
    /// The first events of those `nodes`, which were recorded by that `plan`.
    pub(super) fn sightings(&self, runs: &Runs, plan: &Plan, nodes: impl Iterator<Item = Lone>) -> Sightings {
        let nodes = Vec::from_iter(nodes);
        let on_side = |side: usize| nodes.iter().filter(move |lone| lone.side == side).map(|lone| lone.node);
        let plans = [0, 1].map(|side| {
            let after_gap = on_side(side).filter(|&node| runs.records[side].first_gap.is_some_and(|gap| gap < node));
            // A definition takes more steps when it is watched, so there the landmarks would move.
            let after_gap = after_gap.filter(|_| !self.is_hosted());
            let mut wake_at =
                Vec::from_iter(after_gap.map(|node| runs.records[side][node].steps.saturating_sub(RUN_UP)));
            wake_at.extend(&plan.wake_at);
            wake_at.sort_unstable();
            Plan { wake_at, ..plan.clone() }
        });
        let seen = self.on_both_sides(|side| {
            let mut sought = Vec::from_iter(on_side(side).map(|node| Landmark::of(node, &runs.records[side])));
            let (mut seen, mut jumps, mut last_form) = (FxHashMap::default(), Jumps::default(), 0);
            self.watch(side, &plans[side], &mut |form: usize, event: &Event<'_>| {
                if std::mem::replace(&mut last_form, form) != form {
                    jumps = Jumps::default();
                }
                jumps.see(event);
                for Landmark { node, .. } in sought.extract_if(.., |landmark| landmark.is(event)) {
                    seen.insert(
                        node,
                        sight(event, &jumps, (self.combination(side), self.is_hosted()), &self.job.sources),
                    );
                }
                !sought.is_empty()
            });
            seen
        });
        Sightings { seen, plans }
    }
}
