//! Why only one of the two runs comes to something, or why they do two things in opposite orders.

use funarg_shared::tools::EventKind;

use super::{Question, Slice};
use crate::explain::record::Term;
use crate::explain::roots::{Both, Doubt, Lone, Root, Timing, Trail};

/// The primitives whose result depends on how often they have been called.
const STATEFUL: [&str; 7] =
    ["read", "read-line", "read-char", "random", "gensym", "generate-uninterned-symbol", "cl-gensym"];

impl Slice<'_> {
    /// Goes out from `start` to the first thing around it that both sides come to.
    pub(super) fn only_one_comes_to(&mut self, start: Lone, trail: Trail) {
        let runs = self.runs;
        let is_effect = runs[start].is_exit() || runs[start].kind == EventKind::Output;
        let trail = Trail { focus: None, effect: Some(start).filter(|_| is_effect).or(trail.effect), ..trail };
        let mut lone = start;
        for author in runs.lineage(start).skip(1) {
            if let Some(first) = self.first_evaluation(lone).filter(|_| !self.repeats_too(lone)) {
                return self.find(Root::Operand(runs.operand_in(lone).unwrap_or(first), Timing::Repeatedly), trail);
            }
            if runs.twin(author).is_some() {
                return self.parts_at(lone, trail);
            }
            lone = author;
        }
        self.give_up(start);
    }

    /// If this forces an operand again which the other side evaluates too, its first evaluation.
    fn first_evaluation(&self, forcing: Lone) -> Option<Lone> {
        let suspending = self.runs.suspending_of(forcing).filter(|_| self.runs[forcing].is_repeat())?;
        self.runs.giver(suspending).filter(|&first| self.runs.twin(first).is_some())
    }

    fn repeats_too(&self, forcing: Lone) -> bool {
        let theirs = &self.runs.records[1 - forcing.side].nodes;
        theirs.iter().any(|node| node.is_repeat() && node.span == self.runs[forcing].span)
    }

    /// Both sides come to the author of `lone`.
    fn parts_at(&mut self, lone: Lone, trail: Trail) {
        let (runs, other) = (self.runs, 1 - lone.side);
        let (node, parent) = (&runs[lone], runs.parent(lone));
        let Some(parents) = runs.with_twin(parent) else { return self.ask(Question::Only(parent), trail) };
        let is_suspended = node.is_passed() && runs.records[other].suspensions.contains_key(&node.moment);
        match node.kind {
            _ if is_suspended => self.find(Root::Operand(lone, Timing::Never), trail),
            _ if node.is_exit() => self.leaves(lone, parents, trail),
            _ if self.is_at_a_fork(lone, trail) => {}
            EventKind::CopyBack => self.find(Root::Passing(lone), trail),
            _ if node.is_activation()
                || (runs[parent].is_call() && matches!(node.kind, EventKind::Output | EventKind::Alter { .. })) =>
            {
                let inputs = self.inputs(parents);
                match self.is_other_operator(&inputs, trail) || self.all_differences(&inputs, parents, trail) {
                    true => {}
                    false if node.is_activation() && self.suspends[other] => {
                        self.find(Root::BuiltIn(parent, Timing::Never), trail)
                    }
                    false => self.give_up(lone),
                }
            }
            // A variable that is passed by name is not so much as suspended.
            _ if node.is_passed() && node.name.is_some() && self.suspends[other] => {
                self.find(Root::Operand(lone, Timing::Never), trail)
            }
            _ if node.is_forcing()
                && let Some(needed) = node.last.and_then(|last| runs.with_twin(lone.at(last))) =>
            {
                self.ask(Question::Value(needed), trail);
            }
            _ if runs[parent].is_call() && self.is_other_operator(&self.inputs(parents), trail) => {}
            _ => self.give_up(lone),
        }
    }

    /// Looks at the last thing before `lone` that both sides do, and at what each does next.
    fn is_at_a_fork(&mut self, lone: Lone, trail: Trail) -> bool {
        let runs = self.runs;
        let is_common = |&before: &Lone| {
            runs.twin(before).is_some() && !runs[before].is_forcing() && runs[before].kind != EventKind::Doze
        };
        let (mut around, mut last) = (runs.parent(lone), runs.earlier_siblings(lone).find(is_common));
        while let Some((inner, both)) = last.zip(last.and_then(|last| runs.with_twin(last))) {
            if runs.is_fork(both) {
                self.ask(Question::Value(both), trail);
                return true;
            }
            let is_left =
                runs.nodes(both).iter().zip(both).any(|(node, id)| node.value == Term::Absent && node.end > id + 1);
            if !is_left {
                break;
            }
            (around, last) = (inner, runs.children(inner).filter(is_common).last());
        }
        let Some(arounds) = runs.with_twin(around) else { return false };
        let from = last
            .and_then(|last| runs.with_twin(last))
            .map_or(arounds.map(|id| id + 1), |both| runs.nodes(both).map(|node| node.end));
        let is_telling = |next: &Lone| {
            let node = &runs[*next];
            let is_keyword =
                node.variable().is_some_and(|found| found.is_captured_keyword) && runs.twin(*next).is_none();
            node.is_exit() || node.kind == EventKind::Doze || is_keyword
        };
        let next = [1 - lone.side, lone.side].into_iter().find_map(|side| {
            let end = runs.records[side][arounds[side]].end;
            let is_finished = runs.records[side][arounds[side]].value != Term::Absent;
            let end = if side == lone.side { end.min(lone.node + 3) } else { end };
            let mut following = (from[side]..end).map(|node| Lone { side, node }).filter(is_telling);
            following.find(|&next| match runs[next].is_exit() {
                true if side == lone.side => next.node < lone.node,
                true => !is_finished || runs.records[side][arounds[side]].last == Some(next.node),
                false => runs[next].kind != EventKind::Doze || runs[next].parent == arounds[side],
            })
        });
        match next {
            Some(exit) if runs[exit].is_exit() => self.ask(Question::Only(exit), trail),
            Some(doze) if runs[doze].kind == EventKind::Doze => self.give_up(around),
            Some(keyword) => self.find(Root::Keyword(keyword), trail),
            None => return false,
        }
        true
    }

    /// One side fails or jumps, directly in something that the other comes to as well.
    fn leaves(&mut self, exit: Lone, parents: Both, trail: Trail) {
        let runs = self.runs;
        let before = runs.earlier_siblings(exit).find(|&before| !runs[before].is_exit());
        let is_lacking = |&before: &Lone| {
            runs[before].is_reading() && runs.mark(before).is_none_or(|_| runs[before].value == Term::Absent)
        };
        let has_dozed = runs.earlier_siblings(exit).any(|before| runs[before].kind == EventKind::Doze);
        match before {
            _ if has_dozed => self.give_up(runs.parent(exit)),
            _ if runs.twin(exit).is_some() && self.is_put_off(exit, trail) => {}
            Some(before) if is_lacking(&before) => match runs.with_twin(before) {
                Some(readings) if runs.marks(readings) != Some([0; 2]) => self.ask(Question::Value(readings), trail),
                _ if self.is_put_off(exit, trail) || self.is_at_a_fork(before, trail) => {}
                _ => self.find(Root::Lack(exit), trail),
            },
            _ if !runs.nodes(parents)[0].is_call() && self.is_at_a_fork(exit, trail) => {}
            _ => {
                let inputs = self.inputs(parents);
                if !(self.is_other_operator(&inputs, trail) || self.all_differences(&inputs, parents, trail)) {
                    // It may also be that what it needs is over by the time that it is forced.
                    let unsure = Trail { doubt: trail.doubt.max(Doubt::OneOfSeveral), ..trail };
                    let trail = if self.is_put_off(exit, unsure) { unsure } else { trail };
                    let is_failure = matches!(runs[exit].kind, EventKind::Fail | EventKind::Raise);
                    if is_failure { self.find(Root::Lack(exit), trail) } else { self.give_up(exit) }
                }
            }
        }
    }

    /// Deals with an expression that has no value on one side, because a jump or an error has left it.
    pub(super) fn is_left(&mut self, both: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let left = Lone::each_of(both).into_iter().filter(|&lone| runs[lone].value == Term::Absent);
        let mut inside = left.flat_map(|lone| (lone.node + 1..runs[lone].end).rev().map(move |node| lone.at(node)));
        inside.find(|&inner| runs[inner].is_exit()).map(|exit| self.ask(Question::Only(exit), trail)).is_some()
    }

    /// Deals with something that both sides do, but one of them in an operand that only it has suspended.
    pub(super) fn is_put_off(&mut self, lone: Lone, trail: Trail) -> bool {
        let sides = [Some(lone), self.runs.twin(lone)].into_iter().flatten();
        let root = sides.flat_map(|lone| self.runs.lineage(lone)).find_map(|forcing| self.lateness(forcing));
        root.map(|root| self.find(root, trail)).is_some()
    }

    /// If this is a forcing of what the other side does at once, that.
    fn lateness(&self, forcing: Lone) -> Option<Root> {
        let (runs, suspending) = (self.runs, self.runs.suspending_of(forcing)?);
        let is_early_there = runs.twin(forcing).is_some_and(|twin| runs[twin].is_early());
        match runs.operand_in(forcing).filter(|_| runs[forcing].kind != EventKind::Unfold) {
            _ if runs[forcing].is_early() => None,
            Some(operand) if is_early_there => Some(Root::Operand(operand, Timing::Later)),
            Some(operand) if runs[forcing].is_repeat() && runs.twin(operand).is_none() => {
                Some(Root::Operand(operand, Timing::Repeatedly))
            }
            Some(operand) => runs.twin(suspending).is_none().then_some(Root::Operand(operand, Timing::Later)),
            None => (runs[suspending].is_call() && (is_early_there || runs.twin(forcing).is_none()))
                .then_some(Root::BuiltIn(suspending, Timing::Later)),
        }
    }

    /// Two things come in opposite orders. That is the doing of the innermost suspension which has put the one off
    /// until after the other. Says whether there is any.
    pub(super) fn are_reordered(&mut self, first: Both, second: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let root = [1, 0].into_iter().find_map(|side| {
            let [early, late] = if runs.records[side][first[side]].end <= runs.records[side][second[side]].end {
                [first, second]
            } else {
                [second, first]
            };
            let (early, late) = (Lone { side, node: early[side] }, Lone { side, node: late[side] });
            let around_early = rustc_hash::FxHashSet::from_iter(runs.lineage(early));
            let is_passed_by = |forcing: &Lone| {
                !around_early.contains(forcing)
                    && runs.suspending_of(*forcing).is_some_and(|made| made.node < early.node)
            };
            runs.lineage(late).filter(is_passed_by).find_map(|forcing| self.lateness(forcing))
        });
        root.map(|root| self.find(root, trail)).is_some()
    }

    /// Deals with a call such as `read`, which gives two values because the calls before it are not the same ones.
    pub(super) fn has_own_state(&mut self, calls: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let is_stateful =
            |lone: &Lone| runs[*lone].is_call() && runs.name(*lone).is_some_and(|name| STATEFUL.contains(&name));
        let mut earlier = Lone::each_of(calls)
            .into_iter()
            .filter(is_stateful)
            .flat_map(|call| (0..call.node).map(move |node| call.at(node)));
        earlier.any(|call| match runs.twin(call) {
            _ if !is_stateful(&call) => false,
            Some(twin) => twin.node > calls[twin.side] && self.are_reordered(call.with(twin.node), calls, trail),
            None => {
                self.ask(Question::Only(call), trail);
                true
            }
        })
    }
}
