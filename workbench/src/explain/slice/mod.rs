//! Following a difference back through all that it depends on, to the points where the two runs part.
//!
//! Both runs are followed at once, and only where they differ. So a value that never reaches the result, or that comes
//! to the same on the way, is never come upon. Each [`Question`] is answered by further ones, or by a [`Root`].

mod calls;
mod control;
mod sharing;
mod structures;
mod values;
mod variables;

use funarg_shared::tools::EventKind;
use rustc_hash::FxHashSet;

use super::pair::{Pair, Symptom};
use super::record::{Detail, NodeId};
use super::roots::{Both, Doubt, Finding, Lone, Root, Timing, Trail};
use super::runs::Runs;

/// How many nodes and parts may be searched through in all.
const MOST_WORK: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Question {
    /// Why have these two got different values?
    Value(Both),
    /// Why does only one side come to this?
    Only(Lone),
}

pub(super) struct Slice<'a> {
    runs: &'a Runs,
    /// Whether each side ever puts anything off.
    suspends: [bool; 2],
    /// Whether either has a way of passing parameters.
    has_passings: bool,
    pending: Vec<(Question, Trail)>,
    asked: FxHashSet<(Question, Option<[u64; 2]>, Doubt)>,
    work: usize,
    pub findings: Vec<Finding>,
    /// Where a difference could be followed no further.
    pub dead_ends: Vec<Lone>,
}

impl<'a> Slice<'a> {
    pub fn of(runs: &'a Runs, pair: &Pair<'_>) -> Slice<'a> {
        let suspends = [0, 1].map(|side| pair.suspends(side, runs));
        let has_passings = pair.members.iter().any(|member| member.interpreter.passing(None).is_some());
        let (pending, asked, findings, dead_ends) = Default::default();
        let mut slice = Slice { runs, suspends, has_passings, pending, asked, work: 0, findings, dead_ends };
        if runs.records.iter().all(|record| !record.nodes.is_empty()) {
            match pair.symptom() {
                Symptom::Output(offset) => slice.printing_differs(offset),
                Symptom::Ending => slice.ending_differs(),
            }
            slice.answer_all();
        }
        slice
    }

    /// Adds, as guesses, the roots of all the differences that come before the dead ends, the latest first.
    pub fn guess(&mut self) {
        let is_at_a_loss = self.findings.is_empty();
        (0..2).for_each(|side| self.guess_at_repeats(side, is_at_a_loss));
        let Some(end) = self.dead_ends.iter().map(|&lone| self.end_of_stretch(lone)).max() else { return };
        for lone in (0..end).rev().map(|node| Lone { side: 0, node }) {
            if let Some(both) = self.runs.with_twin(lone).filter(|_| self.runs[lone].is_reading()) {
                self.all_differences(&[both], both, Trail { doubt: Doubt::Guess, ..Trail::default() });
                self.answer_all();
            }
        }
    }

    /// A run may reach a limit only because it evaluates operands over and over, or has put off a jump until that goes
    /// back. And a structure that holds one operand twice shows only its first value, so nothing seems to differ.
    fn guess_at_repeats(&mut self, side: usize, is_at_a_loss: bool) {
        let (runs, effect) = (self.runs, self.failure(side));
        let is_suspect = effect.is_some() || is_at_a_loss;
        let repeats = self
            .in_last_form(side)
            .filter(|&forcing| is_suspect && runs[forcing].is_repeat() && runs.twin(forcing).is_none());
        for operand in repeats.filter_map(|forcing| runs.operand_in(forcing)) {
            self.find(Root::Operand(operand, Timing::Repeatedly), Trail { doubt: Doubt::Guess, ..Trail::default() });
        }
        let jump = self.in_last_form(side).find(|&jump| effect.is_some() && runs[jump].kind == EventKind::Reenter);
        if let Some(jump) = jump {
            self.is_put_off(jump, Trail { doubt: Doubt::OneOfSeveral, effect: Some(jump), ..Trail::default() });
        }
    }

    fn end_of_stretch(&self, lone: Lone) -> NodeId {
        let near = self.runs.lineage(lone).find_map(|lone| self.runs.with_twin(lone));
        near.map_or(0, |both| self.runs.records[0][both[0]].end)
    }

    fn answer_all(&mut self) {
        while let Some((question, trail)) = self.pending.pop() {
            match question {
                Question::Value(both) => self.value_differs(both, trail),
                Question::Only(lone) => self.only_one_comes_to(lone, trail),
            }
        }
    }

    fn ask(&mut self, question: Question, trail: Trail) {
        if self.asked.insert((question, trail.focus, trail.doubt)) {
            self.pending.push((question, trail));
        }
    }

    fn find(&mut self, root: Root, trail: Trail) {
        self.findings.push(Finding { root, trail });
    }

    fn give_up(&mut self, at: Lone) {
        self.dead_ends.push(at);
    }

    fn can_afford(&mut self, work: usize) -> bool {
        self.work += work;
        self.work < MOST_WORK
    }

    fn forms(&self) -> Both {
        self.runs.records.each_ref().map(|record| record.form)
    }

    fn in_last_form(&self, side: usize) -> impl DoubleEndedIterator<Item = Lone> + use<> {
        (self.forms()[side]..self.runs.records[side].nodes.len()).map(move |node| Lone { side, node })
    }

    fn failure(&self, side: usize) -> Option<Lone> {
        self.in_last_form(side).rfind(|&lone| self.runs[lone].kind == EventKind::Fail)
    }

    fn ending_differs(&mut self) {
        match [self.failure(0), self.failure(1)] {
            [None, None] if !self.parts_differ(self.forms(), Trail::default()) => {
                self.give_up(Lone { side: 0, node: self.forms()[0] })
            }
            failures => {
                failures.into_iter().flatten().for_each(|failure| self.ask(Question::Only(failure), Trail::default()))
            }
        }
    }

    fn printing_differs(&mut self, offset: usize) {
        let runs = self.runs;
        let is_past = |lone: &Lone| matches!(runs[*lone].detail, Detail::Output(printed) if printed > offset);
        let printings = [0, 1].map(|side| self.in_last_form(side).find(is_past));
        let twins = printings.map(|printing| printing.and_then(|printing| runs.with_twin(printing)));
        let lone = Vec::from_iter((0..2).filter_map(|side| printings[side].filter(|_| twins[side].is_none())));
        let trail = Trail { effect: printings[0].or(printings[1]), ..Trail::default() };
        match twins {
            _ if let Some(doze) = printings.into_iter().flatten().find(|&at| runs[at].kind == EventKind::Doze) => {
                self.give_up(runs.parent(doze));
            }
            _ if !lone.is_empty() => {
                lone.into_iter().for_each(|printing| self.ask(Question::Only(printing), Trail::default()))
            }
            [Some(first), Some(second)] if runs.nodes(first)[0].parent != runs.nodes(second)[0].parent => {
                if !self.are_reordered(first, second, trail) {
                    self.give_up(Lone { side: 0, node: first[0] });
                }
            }
            [Some(both), _] | [_, Some(both)] => {
                let calls = runs.nodes(both).map(|printing| printing.parent);
                if !self.all_differences(&self.inputs(calls), calls, Trail::default()) {
                    self.give_up(Lone { side: 0, node: calls[0] });
                }
            }
            [None, None] => self.give_up(Lone { side: 0, node: self.forms()[0] }),
        }
    }
}
