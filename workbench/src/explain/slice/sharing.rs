//! Why only one side sees an alteration, or finds two objects to be one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::structures::Part;
use super::{Question, Slice};
use crate::explain::record::{NodeId, ObjectId, Term};
use crate::explain::roots::{Both, Doubt, Lone, Root, Trail};

impl Slice<'_> {
    /// One side reads what this `alteration` has put there, and the other does not.
    pub(super) fn is_altered(&mut self, alteration: Lone, part: Part, writers: Both, readers: Both, trail: Trail) {
        let (runs, trail) = (self.runs, Trail { alteration: Some(alteration), focus: None, ..trail });
        let Some((twin, both)) = runs.twin(alteration).zip(runs.with_twin(alteration)) else {
            return self.ask(Question::Only(alteration), trail);
        };
        let (calls, theirs) = (runs.nodes(both).map(|node| node.parent), twin.at(writers[twin.side]));
        let overwriting = runs.with_twin(theirs).filter(|_| runs[theirs].is_alteration() && theirs.node > twin.node);
        let (Some(targets), Term::Object(target)) = (runs.marks(both), runs[twin].value) else {
            return self.give_up(alteration);
        };
        match self.copy_between(twin.side, target, part.objects[twin.side], twin.node) {
            _ if targets[0] != targets[1] => self.call_gives(calls, targets, trail),
            _ if twin.node >= self.time_of(twin.at(readers[twin.side])) && self.are_reordered(both, readers, trail) => {
            }
            Some(copy) => {
                self.find(Root::Copy(copy), trail);
                // What is put there may be made from what an earlier alteration has put there, as in counting.
                let stored = self
                    .inputs(calls)
                    .into_iter()
                    .filter(|&input| runs.marks(input).is_some_and(|[ours, theirs]| ours != theirs));
                let trail = Trail { alteration: None, doubt: trail.doubt.max(Doubt::OneOfSeveral), ..trail };
                Vec::from_iter(stored).into_iter().for_each(|input| self.ask(Question::Value(input), trail));
            }
            None if runs[theirs].is_alteration() && theirs.node > twin.node => {
                let earlier = overwriting.filter(|later| later[alteration.side] < alteration.node);
                earlier.into_iter().for_each(|earlier| _ = self.are_reordered(both, earlier, trail));
            }
            // The other side has altered another part, or has put back what was there.
            None if self.all_differences(&self.inputs(calls), calls, Trail { alteration: None, ..trail }) => {}
            None => self.give_up(alteration),
        }
    }

    /// Whether the two give objects of which just one is made there. `hashcons` may do that for a part alone.
    pub(super) fn is_reused(&mut self, both: Both) -> bool {
        let is_new = Lone::each_of(both).map(|lone| self.runs.newly_made(lone));
        matches!(is_new, [Some(first), Some(second)] if first != second) && !self.differ_visibly(&[both], both)
    }

    /// For a test of sameness whose operands are alike: on one side one of them is a copy.
    pub(super) fn is_copy_seen(&mut self, inputs: &[Both], calls: Both, trail: Trail) -> bool {
        for side in 0..2 {
            let (objects, time) = (&self.runs.records[side].objects, self.runs.records[side][calls[side]].end);
            let mut pending =
                Vec::from_iter(inputs.iter().rev().map(|input| self.runs.records[side][input[side]].value));
            let (mut met, mut seen) = (FxHashMap::default(), FxHashSet::default());
            while let Some(term) = pending.pop().filter(|_| self.can_afford(1)) {
                let Term::Object(object) = objects.settled(term) else { continue };
                let earlier = *met.entry(objects.all[object].identity).or_insert(object);
                if let Some(copy) = self.copy_between(side, object, earlier, NodeId::MAX) {
                    self.find(Root::Copy(copy), Trail { observer: Some(calls), alteration: None, ..trail });
                    return true;
                }
                let parts = (1..objects.width(object)).filter(|_| !seen.contains(&object));
                pending.extend(parts.rev().map(|index| objects.field(object, index, time).value));
                seen.insert(object);
            }
        }
        false
    }

    /// The first binding to copy, of those that make `altered` another object than `read`, if it comes before the `time`.
    fn copy_between(&self, side: usize, altered: ObjectId, read: ObjectId, time: NodeId) -> Option<Lone> {
        let objects = &self.runs.records[side].objects;
        let own_branch = |own: ObjectId, other: ObjectId| {
            let theirs = FxHashSet::from_iter(objects.originals(other));
            objects
                .originals(own)
                .take_while(|object| !theirs.contains(object))
                .filter(|&object| objects.all[object].is_copy)
                .last()
        };
        let copy = own_branch(altered, read).or_else(|| own_branch(read, altered))?;
        Some(Lone { side, node: objects.all[copy].birth }).filter(|copy| copy.node < time)
    }
}
