//! Which bindings can be the latest when a free variable is used, and which closures outlive a binding.
//!
//! For each name, one search goes back from its uses as far as the calls that are made inside its bindings, and a second
//! comes forward again. So only the part of the call graph that concerns the name is ever visited.

use std::collections::VecDeque;

use funarg_shared::Span;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::facts::{Facts, FreeUse, Holder, Sort};
use super::flow::Flow;
use super::syntax::Word;

/// For each use, only so many of the nearest bindings are reported.
const MOST_BINDINGS: usize = 8;
/// Of a longer chain of calls, the middle is left out.
const LONGEST_CHAIN: usize = 40;
/// So that the time is linear, each name has only so many steps back, and then draws on a reserve.
const OWN_STEPS: usize = 500;
/// The reserve has this many, and one for each holder.
const RESERVE: usize = 4_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hazard {
    /// It is bound nowhere around its use, and has no value at the top level.
    Unbound,
    /// It would mean the top level's.
    Global,
    /// It would mean the binding around its closure, which is here.
    Enclosed(Span),
    /// Its closure lasts longer than the binding.
    Outlived,
}

pub(super) struct Capture {
    pub hazard: Hazard,
    pub name: Word,
    pub span: Span,
    pub procedure: usize,
    pub binding: usize,
    pub calls: Vec<String>,
}

/// A holder whose procedures are called. A procedure that has been reached by a call has had its operands accounted for
/// at that call, and then the way from a parameter to all its operands is closed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stage {
    holder: Holder,
    is_open: bool,
}

/// How a holder's procedures come to be called.
#[derive(Clone, Copy)]
enum Way {
    /// By the call with this number: as its operator, or else as an operand.
    Call(usize, bool),
    /// They go into this holder.
    Into(Holder),
    /// They are passed for this parameter.
    For(Holder),
}

/// One step of a search forward.
struct Trail {
    stage: Stage,
    binding: usize,
    /// It has gone to a procedure that was made before the call in which the binding is.
    has_left_call: bool,
    way: Way,
    before: Option<usize>,
    length: usize,
    /// The step at which the start of a long chain ends.
    landmark: Option<usize>,
}

pub(super) struct Search<'a> {
    facts: &'a Facts,
    flow: &'a Flow,
    ways: Vec<Vec<Way>>,
    reserve: usize,
    /// The names for which it ran out.
    pub unfinished: Vec<&'a Word>,
    /// For each name and each procedure, its bindings there in order.
    bindings: FxHashMap<&'a Word, FxHashMap<usize, Vec<usize>>>,
}

impl<'a> Search<'a> {
    pub fn new(facts: &'a Facts, flow: &'a Flow) -> Search<'a> {
        let mut ways = vec![Vec::new(); facts.holders.len()];
        for (holder, held) in facts.holders.iter().enumerate() {
            held.sources.iter().for_each(|source| ways[source.0].push(Way::Into(Holder(holder))));
        }
        for (number, call) in facts.calls.iter().enumerate() {
            ways[call.callee.0].push(Way::Call(number, true));
            for (position, operand) in
                call.operands.iter().enumerate().filter_map(|(at, operand)| Some((at, (*operand)?)))
            {
                ways[operand.0].extend(flow.calls_operand(facts, number, position).then_some(Way::Call(number, false)));
                ways[operand.0]
                    .extend(flow.callees[number].and_then(|callee| facts.parameter(callee, position)).map(Way::For));
            }
        }
        let mut bindings: FxHashMap<_, FxHashMap<_, Vec<usize>>> = FxHashMap::default();
        for (number, binding) in facts.bindings.iter().enumerate().filter(|(_, binding)| !binding.is_lexical) {
            bindings.entry(&binding.name).or_default().entry(binding.procedure).or_default().push(number);
        }
        Search { facts, flow, reserve: RESERVE + ways.len(), ways, unfinished: Vec::new(), bindings }
    }

    pub fn is_bound(&self, name: &Word) -> bool {
        self.bindings.contains_key(name)
    }

    pub fn captures(&mut self, uses: impl Iterator<Item = &'a FreeUse>) -> Vec<Capture> {
        let mut by_name: IndexMap<&Word, Vec<&FreeUse>, FxBuildHasher> = IndexMap::default();
        uses.filter(|used| self.is_bound(&used.name))
            .for_each(|used| by_name.entry(&used.name).or_default().push(used));
        let mut captures = Vec::new();
        for (name, uses) in by_name {
            let (trails, arrivals) = self.trails(name, &uses);
            for used in uses {
                captures.extend(self.outlived(used));
                let own = used.enclosing.map(|(binding, _)| binding);
                let hazard = match own {
                    Some(own) => Hazard::Enclosed(self.facts.bindings[own].span),
                    None if self.facts.defined.contains(name) => Hazard::Global,
                    None => Hazard::Unbound,
                };
                let arrivals = arrivals.get(&self.facts.procedures[used.procedure].itself).into_iter().flatten();
                let others = arrivals.filter(|&&last| Some(trails[last].binding) != own || trails[last].has_left_call);
                captures
                    .extend(others.map(|&last| capture(used, hazard, trails[last].binding, self.chain(&trails, last))));
            }
        }
        captures
    }

    fn outlived(&self, used: &FreeUse) -> Option<Capture> {
        let (binding, closure) = used.enclosing?;
        let (facts, bound) = (self.facts, &self.facts.bindings[binding]);
        // A closure inside the outermost may escape by itself.
        let lasts =
            [closure, used.procedure].map(|procedure| self.flow.outermost[facts.procedures[procedure].itself.0]);
        let calls = || [bound.procedure, used.procedure].map(|procedure| facts.title(procedure).to_owned()).into();
        (lasts[0].min(lasts[1]) < facts.holders[bound.holder.0].depth)
            .then(|| capture(used, Hazard::Outlived, binding, calls()))
    }

    /// The binding of `name` that the procedure which makes this call has in force by then.
    fn binding_at(&self, name: &Word, call: usize) -> Option<usize> {
        let (bindings, procedure) = (&self.facts.bindings, self.facts.calls[call].procedure);
        let own = self.bindings.get(name)?.get(&procedure)?;
        let latest = own[..own.partition_point(|&binding| bindings[binding].calls.start <= call)].last().copied();
        let around = std::iter::successors(latest, |&binding| bindings[binding].hides);
        let mut around = around.take_while(|&binding| bindings[binding].procedure == procedure);
        around.find(|&binding| bindings[binding].calls.contains(&call) && !bindings[binding].is_lexical)
    }

    /// Whether the way from a parameter is open in `holder`, if it is or is not just before.
    fn opening(&self, holder: Holder, was_open: bool) -> bool {
        match self.facts.holders[holder.0].sort {
            Sort::Procedure(procedure) => was_open && !self.facts.procedures[procedure].is_global,
            Sort::Result(_) => true,
            _ => was_open,
        }
    }

    /// All the steps from a binding of `name` toward its `uses`, and for each procedure those that end in it.
    fn trails(&mut self, name: &'a Word, uses: &[&FreeUse]) -> (Vec<Trail>, FxHashMap<Holder, Vec<usize>>) {
        let mut onward: FxHashMap<Stage, Vec<(Stage, Way)>> = FxHashMap::default();
        let users = uses.iter().map(|used| self.facts.procedures[used.procedure].itself);
        let mut pending =
            VecDeque::from_iter(users.flat_map(|holder| [false, true].map(|is_open| Stage { holder, is_open })));
        pending.retain(|&stage| onward.insert(stage, Vec::new()).is_none());
        let (mut starts, mut steps) = (Vec::new(), self.reserve + OWN_STEPS);
        while let Some(stage) = pending.pop_front() {
            let Some(left) = steps.checked_sub(self.ways[stage.holder.0].len()) else {
                self.unfinished.push(name);
                break;
            };
            steps = left;
            for was_open in [false, true].into_iter().filter(|&was| self.opening(stage.holder, was) == stage.is_open) {
                for &way in &self.ways[stage.holder.0] {
                    let holder = match way {
                        Way::Call(call, _) if let Some(binding) = self.binding_at(name, call) => {
                            starts.extend(was_open.then_some((binding, stage, way)));
                            continue;
                        }
                        Way::Call(call, _) => self.facts.procedures[self.facts.calls[call].procedure].itself,
                        Way::For(_) if !was_open => continue,
                        Way::Into(holder) | Way::For(holder) => holder,
                    };
                    let before = Stage { holder, is_open: was_open };
                    pending.extend((!onward.contains_key(&before)).then_some(before));
                    onward.entry(before).or_default().push((stage, way));
                }
            }
        }
        self.reserve = self.reserve.min(steps);
        starts.sort_by_key(|&(binding, ..)| binding);
        self.follow(starts, &onward)
    }

    fn follow(
        &self,
        starts: Vec<(usize, Stage, Way)>,
        onward: &FxHashMap<Stage, Vec<(Stage, Way)>>,
    ) -> (Vec<Trail>, FxHashMap<Holder, Vec<usize>>) {
        let start = |(binding, stage, way)| Trail {
            stage,
            binding,
            has_left_call: false,
            way,
            before: None,
            length: 0,
            landmark: None,
        };
        let mut waiting = VecDeque::from_iter(starts.into_iter().map(start));
        let (mut trails, mut arrivals) = (Vec::<Trail>::new(), FxHashMap::<Holder, Vec<usize>>::default());
        let mut seen: FxHashMap<Stage, Vec<(usize, bool)>> = FxHashMap::default();
        while let Some(trail) = waiting.pop_front() {
            let (labels, label) = (seen.entry(trail.stage).or_default(), (trail.binding, trail.has_left_call));
            if labels.len() >= MOST_BINDINGS || labels.contains(&label) {
                continue;
            }
            labels.push(label);
            let landmark = trail.landmark.or((trail.length == LONGEST_CHAIN).then_some(trails.len()));
            waiting.extend(onward[&trail.stage].iter().map(|&(stage, way)| Trail {
                stage,
                has_left_call: trail.has_left_call || matches!(way, Way::For(_)),
                way,
                before: Some(trails.len()),
                length: trail.length + 1,
                landmark,
                ..trail
            }));
            arrivals.entry(trail.stage.holder).or_default().push(trails.len());
            trails.push(trail);
        }
        (trails, arrivals)
    }

    /// The procedures from the one with the binding to the one in which the trail has its `last` step.
    fn chain(&self, trails: &[Trail], last: usize) -> Vec<String> {
        let (facts, mut titles, mut next) = (self.facts, Vec::new(), Some(last));
        while let Some(step) = next {
            let Trail { stage, way, before, length, landmark, .. } = &trails[step];
            if let Sort::Procedure(procedure) = facts.holders[stage.holder.0].sort {
                titles.push(facts.title(procedure));
            }
            if let Way::Call(call, false) = *way {
                titles.extend(facts.calls[call].name.as_deref());
            }
            let skips = trails[last].length - length == LONGEST_CHAIN && landmark.is_some() && *landmark != *before;
            titles.extend(skips.then_some("..."));
            next = if skips { *landmark } else { *before };
        }
        titles.push(facts.title(facts.bindings[trails[last].binding].procedure));
        titles.into_iter().rev().map(str::to_owned).collect()
    }
}

fn capture(used: &FreeUse, hazard: Hazard, binding: usize, calls: Vec<String>) -> Capture {
    Capture { hazard, name: used.name.clone(), span: used.span, procedure: used.procedure, binding, calls }
}
