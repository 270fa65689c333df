//! Where the value of an expression or of a binding has come from.

use funarg_shared::tools::{EventKind, Expression};

use super::{Question, Slice};
use crate::explain::record::{Detail, Node};
use crate::explain::roots::{Both, Doubt, Lone, Root, Timing, Trail};

/// How far back among the operands of a `let` or a loop the one for a binding is sought.
const MOST_OPERANDS: usize = 200;
/// How many more places with the right values are guessed at, besides the nearest.
const MOST_SOURCES: usize = 32;

impl Slice<'_> {
    pub(super) fn value_differs(&mut self, both: Both, trail: Trail) {
        let nodes = self.runs.nodes(both);
        if self.is_by_repeating(both, trail) || self.is_left(both, trail) {
            return;
        }
        match self.runs.marks(both) {
            _ if nodes.iter().any(|node| node.is_reading()) => self.reading_differs(both, trail),
            _ if nodes.iter().all(|node| node.kind == EventKind::CopyBack) => self.copying_back_differs(both, trail),
            Some(wanted) if nodes[0].is_binding() => self.binding_differs(both, wanted, trail),
            Some(wanted) if nodes[0].is_call() && !self.has_entered(both) => self.call_gives(both, wanted, trail),
            Some(wanted) => self.is_handed_on(both, wanted, trail),
            None => self.give_up(Lone { side: 0, node: both[0] }),
        }
    }

    /// Whether a call has its value from a jump, or on both sides from one of the program's procedures.
    fn has_entered(&self, calls: Both) -> bool {
        let givers = Lone::each_of(calls).map(|call| self.runs.giver(call).map(|giver| &self.runs[giver]));
        givers.iter().flatten().any(|giver| giver.is_exit())
            || givers.iter().all(|giver| giver.is_some_and(Node::is_activation))
    }

    /// Deals with a value that an operand has given on being evaluated again, if that is not what it gave at first.
    fn is_by_repeating(&mut self, both: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let has_changed = |&forcing: &Lone| match runs[forcing].detail {
            Detail::Forcing { suspension, .. } => {
                runs.records[forcing.side].objects.mark(suspension) != runs.mark(forcing)
            }
            _ => false,
        };
        let forcings = Lone::each_of(both).map(|lone| runs[lone].forcing.map(|forcing| lone.at(forcing)));
        let Some(forcing) = forcings.into_iter().flatten().find(has_changed) else { return false };
        let trail = if runs.nodes(both)[0].is_reading() {
            Trail { reading: Some(both), parameter: Some(both), ..trail }
        } else {
            trail
        };
        match runs.operand_in(forcing).map(|operand| (operand, runs.with_twin(operand))) {
            Some((_, Some(operands))) if runs.marks(operands) == runs.marks(both) => {
                self.ask(Question::Value(operands), trail)
            }
            Some((operand, None)) => self.find(Root::Operand(operand, Timing::Repeatedly), trail),
            _ => return false,
        }
        true
    }

    /// For what computes nothing itself. Its value is that of the last thing in it, or else a constant that a test chose.
    fn is_handed_on(&mut self, both: Both, wanted: [u64; 2], trail: Trail) {
        let runs = self.runs;
        let sources = Lone::each_of(both).map(|lone| runs.giver(lone).and_then(|giver| runs.common_source(giver)));
        if let [Some(first), Some(second)] = sources
            && let Some(source) = [first, second].into_iter().find(|&source| runs.marks(source) == Some(wanted))
            && (first == second || !self.has_fork_in(both))
        {
            return self.ask(Question::Value(source), trail);
        }
        let lasts = Lone::each_of(both).map(|lone| runs[lone].last.map(|last| lone.at(last)));
        let inside = Vec::from_iter(lasts.into_iter().flatten().filter(|last| last.node > both[last.side]));
        let lone = Vec::from_iter(inside.iter().copied().filter(|&last| runs.twin(last).is_none()));
        let fork = inside.iter().filter_map(|&last| runs.with_twin(last)).find(|&last| runs.is_fork(last));
        match fork {
            Some(test) => self.ask(Question::Value(test), Trail { focus: None, ..trail }),
            None if let [Some(first), Some(second)] = lasts
                && first.node > both[0]
                && self.is_left_early([first, second], trail) => {}
            None if lone.is_empty() => self.seek_anywhere(both, wanted, trail),
            None => lone.into_iter().for_each(|last| self.ask(Question::Only(last), trail)),
        }
    }

    fn has_fork_in(&self, both: Both) -> bool {
        let mut tests =
            self.runs.children(Lone { side: 0, node: both[0] }).filter_map(|child| self.runs.with_twin(child));
        tests.any(|test| self.runs.is_fork(test))
    }

    /// Deals with an expression that one side leaves by a jump, which the other makes too, but at another time.
    fn is_left_early(&mut self, lasts: [Lone; 2], trail: Trail) -> bool {
        let runs = self.runs;
        let is_unmatched =
            |last: &Lone| runs[*last].is_exit() && runs.twin(*last).is_some_and(|twin| !lasts.contains(&twin));
        lasts.into_iter().find(is_unmatched).map(|exit| self.ask(Question::Only(exit), trail)).is_some()
    }

    /// The operands of a call, and the calls that it makes if it is a built-in's, in the order of their writing.
    pub(super) fn inputs(&self, calls: Both) -> Vec<Both> {
        let children = Lone::each_of(calls).into_iter().flat_map(|call| self.runs.children(call));
        let gives = |&child: &Lone| {
            !self.runs[child].is_forcing() && !self.runs[child].is_exit() && !self.runs[child].is_alteration()
        };
        let mut seen = rustc_hash::FxHashSet::default();
        children
            .filter(gives)
            .filter_map(|child| self.runs.common_source(child))
            .filter(|&input| seen.insert(input))
            .collect()
    }

    fn binding_differs(&mut self, bindings: Both, wanted: [u64; 2], trail: Trail) {
        let runs = self.runs;
        let binding = Lone { side: 0, node: bindings[0] };
        let before = Vec::from_iter(runs.earlier_siblings(binding).take(MOST_OPERANDS));
        let others = before.iter().take_while(|&&other| runs[other].is_binding() || runs[other].is_forcing()).count();
        let is_alike = |lone: &&Lone| runs.with_twin(**lone).is_some_and(|both| runs.marks(both) == Some(wanted));
        let rank = before[..others].iter().filter(is_alike).count();

        let activations = Lone::each_of(bindings).map(|binding| runs.parent(binding));
        let is_parameter = others == before.len() && runs[activations[0]].is_activation();
        let calls = activations.into_iter().filter(|_| is_parameter).find_map(|activation| {
            runs.with_twin(runs.parent(activation)).filter(|&calls| runs.nodes(calls)[0].is_call())
        });
        let mut operands = match calls {
            Some(calls) => self.inputs(calls),
            None => {
                let is_operand = |lone: &&Lone| {
                    runs[**lone].is_passed()
                        || matches!(
                            runs[**lone].kind,
                            EventKind::Suspend
                                | EventKind::Enter { .. }
                                | EventKind::Begin { what: Expression::Part, .. }
                        )
                };
                let operands = Vec::from_iter(before[others..].iter().take_while(is_operand));
                operands.into_iter().rev().filter_map(|&operand| runs.common_source(operand)).collect()
            }
        };
        operands
            .retain(|&operand| !runs.nodes(operand)[0].is_activation() || runs.nodes(operand)[0].end <= binding.node);
        let same = Vec::from_iter(operands.iter().copied().filter(|&operand| runs.marks(operand) == Some(wanted)));
        match same.get(rank).or(same.last()) {
            Some(&operand) => self.ask(Question::Value(operand), trail),
            None if self.is_passed_as_variable(bindings, trail) => {}
            None if let Some(calls) = calls
                && self.is_among_parts(&operands, calls, wanted, trail) => {}
            None if is_parameter && self.has_passings => self.find(Root::Passing(binding), trail),
            None => self.seek_anywhere(bindings, wanted, trail),
        }
    }

    /// A variable that is passed as itself is not looked up. Its binding to the parameter then stands for that.
    fn is_passed_as_variable(&mut self, bindings: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let [first, second] = Lone::each_of(bindings).map(|binding| {
            let operands = runs.earlier_siblings(runs.parent(binding)).filter(|&operand| runs.twin(operand).is_none());
            let mut lookups =
                operands.filter_map(|operand| runs.giver(operand)).filter(|&giver| runs[giver].is_reading());
            let lookup = lookups.find(|&lookup| runs.mark(lookup) == runs.mark(binding));
            lookup.or(Some(binding).filter(|_| runs[binding].kind == EventKind::Alias))
        });
        first.zip(second).map(|(first, second)| self.reading_differs([first.node, second.node], trail)).is_some()
    }

    /// If this reads a variable of an expansion's own, what may have given that its value, the latest first.
    fn holdings(&self, reading: Lone) -> impl Iterator<Item = Lone> {
        let runs = self.runs;
        let is_unreported = runs[reading].name.is_some() && runs[reading].end == reading.node + 1;
        let around = runs.lineage(reading).take(if is_unreported { MOST_OPERANDS } else { 0 });
        let before = around.flat_map(|around| runs.earlier_siblings(around).take(MOST_OPERANDS));
        before.filter(move |&held| {
            runs[held].name == runs[reading].name && runs[held].expression() == Some(Expression::Part)
        })
    }

    /// For a value that has come by a way that is not reported, such as a promise.
    /// That two runs have had just these two values at one point is seldom chance.
    pub(super) fn seek_anywhere(&mut self, both: Both, wanted: [u64; 2], trail: Trail) {
        let (runs, here) = (self.runs, Lone { side: 0, node: both[0] });
        let is_wanted = |source: &Both| runs.marks(*source) == Some(wanted);
        let held = self.holdings(here).filter_map(|held| runs.with_twin(held)).find(is_wanted);
        if let Some(source) = held {
            return self.ask(Question::Value(source), trail);
        }
        let earlier = (0..runs[here].end).rev().filter(|&node| node > both[0] || runs[here.at(node)].end <= both[0]);
        let is_affordable = self.can_afford(runs[here].end / 4);
        let mut sources =
            earlier.take_while(|_| is_affordable).filter_map(|node| runs.with_twin(here.at(node))).filter(is_wanted);
        let nearest = sources.next();
        for other in sources.take(MOST_SOURCES) {
            self.ask(Question::Value(other), Trail { doubt: Doubt::Guess, ..trail });
        }
        let has_dozed =
            |source: Both| (source[0]..runs[here].end).any(|node| runs[here.at(node)].kind == EventKind::Doze);
        match nearest {
            Some(source) if has_dozed(source) => {
                self.ask(Question::Value(source), Trail { doubt: Doubt::Guess, ..trail });
                self.give_up(here);
            }
            Some(source) => self.ask(Question::Value(source), trail),
            None if self.is_reused(both) => self.find(Root::Reuse(both), trail),
            None => {
                self.is_put_off(here, Trail { doubt: Doubt::Guess, ..trail });
                self.give_up(here);
            }
        }
    }
}
