//! Why some part of a structure differs.

use funarg_shared::tools::EventKind;
use rustc_hash::FxHashSet;

use super::{Question, Slice};
use crate::explain::record::{Field, NodeId, ObjectId, Term};
use crate::explain::roots::{Both, Doubt, Lone, Trail};

/// The most differences that are followed from one value.
const MOST_DIFFERENCES: usize = 2000;

/// One part of an object of each run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub objects: [ObjectId; 2],
    index: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    /// It would show in print.
    Visible,
    /// Two procedures.
    InProcedure,
    /// Two objects, which may be alike in all but where they were made.
    InIdentity,
}

/// A place at which two values differ.
#[derive(Clone, Copy, Debug)]
struct Difference {
    /// The nodes that have those values.
    whole: Both,
    marks: [u64; 2],
    depth: Depth,
    /// The last part on the way there that is of one and the same object in both runs.
    holder: Option<Part>,
    alteration: Option<Lone>,
    /// The way there, if it is short: after a first 1, a bit for each cdr or car.
    path: u32,
}

/// The path that a primitive of this name selects.
fn selected_by(name: &str) -> Option<u32> {
    let position = ["first", "second", "third", "fourth"].iter().position(|&ordinal| ordinal == name);
    let letters = match position {
        Some(position) => format!("a{}", "d".repeat(position)),
        None => name.strip_prefix('c')?.strip_suffix('r')?.to_owned(),
    };
    letters.bytes().rev().try_fold(1_u32, |path, letter| {
        Some(path.checked_mul(2)? + [b'a', b'd'].iter().position(|&half| half == letter)? as u32)
    })
}

impl Slice<'_> {
    /// When a node looks at its operands: at its end, or just before it alters one.
    pub(super) fn time_of(&self, reader: Lone) -> NodeId {
        let alteration = self.runs.children(reader).find(|&child| self.runs[child].is_alteration());
        alteration.map_or(self.runs[reader].end, |alteration| alteration.node)
    }

    fn fields(&self, Part { objects, index }: Part, times: [NodeId; 2]) -> [Field; 2] {
        [0, 1].map(|side| self.runs.records[side].objects.field(objects[side], index, times[side]))
    }

    /// Goes through the values of the `whole` side by side, as they are when the `readers` look.
    fn differences(&mut self, whole: Both, readers: Both) -> Vec<Difference> {
        let (runs, times) = (self.runs, Lone::each_of(readers).map(|reader| self.time_of(reader)));
        let top = Difference { whole, marks: [0; 2], depth: Depth::Visible, holder: None, alteration: None, path: 1 };
        let (mut pending, mut found, mut seen) =
            (vec![(runs.nodes(whole).map(|node| node.value), top)], Vec::new(), FxHashSet::default());
        while let Some((terms, here)) = pending.pop().filter(|_| found.len() < MOST_DIFFERENCES && self.can_afford(1)) {
            let Some(marks) = runs.marks_of(terms) else { continue };
            let (objects, depth) = match [0, 1].map(|side| runs.records[side].objects.settled(terms[side])) {
                [Term::Object(first), Term::Object(second)] => (Some([first, second]), Depth::InIdentity),
                [Term::Procedure { code, making }, Term::Procedure { code: theirs, making: other }] => {
                    match code == theirs {
                        true if making == 0 || other == 0 => continue,
                        _ => (None, Depth::InProcedure),
                    }
                }
                _ => (None, Depth::Visible),
            };
            found.extend((marks[0] != marks[1]).then_some(Difference { marks, depth, ..here }));
            let Some(objects) = objects.filter(|&objects| seen.insert(objects)) else { continue };
            let width = runs.records[0].objects.width(objects[0]).min(runs.records[1].objects.width(objects[1]));
            for index in (0..width).rev() {
                let (part, fields) = (Part { objects, index }, self.fields(Part { objects, index }, times));
                let writers = fields.map(|field| field.writer);
                let alteration = Lone::each_of(writers).into_iter().find(|&writer| runs[writer].is_alteration());
                let is_one = marks[0] == marks[1] || (alteration.is_some() && runs.are_twins(writers));
                let path = here.path.saturating_mul(2).saturating_add(index.saturating_sub(1) as u32);
                let inner = Difference {
                    holder: Some(part).filter(|_| is_one).or(here.holder),
                    alteration: alteration.or(here.alteration),
                    path,
                    ..here
                };
                pending.push((fields.map(|field| field.value), inner));
            }
        }
        found
    }

    fn follow(&mut self, differences: &[Difference], readers: Both, trail: Trail) -> bool {
        for difference in differences {
            let focus = Some(difference.marks).filter(|_| difference.path > 1);
            let observer = Some(readers).filter(|_| difference.path > 1 || difference.depth == Depth::InIdentity);
            let trail = Trail {
                focus: if trail.focus.is_some() && difference.depth == Depth::InIdentity { trail.focus } else { focus },
                alteration: difference.alteration.or(trail.alteration),
                observer: observer.or(trail.observer),
                effect: None,
                ..trail
            };
            match difference.holder {
                Some(part) => self.part_differs(part, readers, trail),
                None => self.ask(Question::Value(difference.whole), trail),
            }
        }
        !differences.is_empty()
    }

    /// Follows all that shows of how the values of two forms differ, and says whether anything does.
    pub(super) fn parts_differ(&mut self, forms: Both, trail: Trail) -> bool {
        let mut differences = self.differences(forms, forms);
        keep_plainest(&mut differences);
        self.follow(&differences, forms, trail)
    }

    /// Follows every way in which the `inputs` of some `calls` differ, since any may matter. Says whether they do.
    pub(super) fn all_differences(&mut self, inputs: &[Both], calls: Both, trail: Trail) -> bool {
        let mut differences = Vec::from_iter(inputs.iter().flat_map(|&input| self.differences(input, calls)));
        let is_operator = |difference: &Difference| difference.depth == Depth::InProcedure && difference.path == 1;
        let operators = Vec::from_iter(differences.extract_if(.., |difference| is_operator(difference)));
        keep_plainest(&mut differences);
        differences.splice(..0, operators);
        let doubt = if differences.len() > 1 { trail.doubt.max(Doubt::OneOfSeveral) } else { trail.doubt };
        self.follow(&differences, calls, Trail { doubt, focus: None, ..trail })
    }

    /// Follows the parts of the `inputs` that have the `wanted` values, or those in focus. Says whether any has.
    pub(super) fn is_among_parts(&mut self, inputs: &[Both], calls: Both, wanted: [u64; 2], trail: Trail) -> bool {
        let mut differences = Vec::from_iter(inputs.iter().flat_map(|&input| self.differences(input, calls)));
        let sought =
            if differences.iter().any(|difference| difference.marks == wanted) { Some(wanted) } else { trail.focus };
        differences.retain(|difference| Some(difference.marks) == sought);
        let selected = self.runs.name(Lone { side: 0, node: calls[0] }).and_then(selected_by);
        if differences.iter().any(|difference| Some(difference.path) == selected) {
            differences.retain(|difference| Some(difference.path) == selected);
        }
        let doubt = if differences.len() > 1 { trail.doubt.max(Doubt::OneOfSeveral) } else { trail.doubt };
        self.follow(&differences, calls, Trail { doubt, ..trail })
    }

    pub(super) fn differ_visibly(&mut self, inputs: &[Both], calls: Both) -> bool {
        inputs
            .iter()
            .any(|&input| self.differences(input, calls).iter().any(|difference| difference.depth < Depth::InIdentity))
    }

    fn part_differs(&mut self, part: Part, readers: Both, trail: Trail) {
        let runs = self.runs;
        let fields = self.fields(part, Lone::each_of(readers).map(|reader| self.time_of(reader)));
        let (writers, here) = (fields.map(|field| field.writer), Lone { side: 0, node: readers[0] });
        let Some(wanted) = runs.marks_of(fields.map(|field| field.value)) else { return self.give_up(here) };
        let alterations =
            Vec::from_iter(Lone::each_of(writers).into_iter().filter(|&writer| runs[writer].is_alteration()));
        let put_off = (0..2).filter_map(|side| {
            let Term::Suspended(index) = fields[side].value else { return None };
            runs.common_source(Lone { side, node: runs.records[side].objects.suspensions[index].result?.1? })
        });
        let put_off = put_off.into_iter().find(|&source| runs.marks(source) == Some(wanted));
        match runs.nodes(writers) {
            nodes if nodes.iter().any(|writer| writer.kind == EventKind::Doze) => self.give_up(here),
            _ if alterations.is_empty()
                && let Some(source) = put_off =>
            {
                self.ask(Question::Value(source), trail)
            }
            [first, second] if runs.are_twins(writers) && !alterations.is_empty() => {
                self.call_gives([first.parent, second.parent], wanted, Trail { alteration: None, ..trail });
            }
            _ if !alterations.is_empty() => {
                alterations
                    .into_iter()
                    .for_each(|alteration| self.is_altered(alteration, part, writers, readers, trail));
            }
            [first, _] if first.is_call() && runs.are_twins(writers) && !self.has_dozed_in(writers) => {
                self.is_made_by(writers, part, wanted, trail)
            }
            [first, _]
                if first.is_binding()
                    && let Some(calls) = runs.with_twin(runs.parent(runs.parent(here.at(writers[0])))) =>
            {
                self.call_gives(calls, wanted, trail);
            }
            _ => self.seek_anywhere(writers, wanted, trail),
        }
    }

    fn has_dozed_in(&self, both: Both) -> bool {
        Lone::each_of(both)
            .into_iter()
            .any(|lone| self.runs.children(lone).any(|child| self.runs[child].kind == EventKind::Doze))
    }

    /// Where a list is made of its operands in order, the second part with these values is from the second such operand.
    fn is_made_by(&mut self, calls: Both, part: Part, wanted: [u64; 2], trail: Trail) {
        let runs = self.runs;
        let operands =
            Vec::from_iter(self.inputs(calls).into_iter().filter(|&input| runs.marks(input) == Some(wanted)));
        let mut made = if operands.len() > 1 { self.differences(calls, calls) } else { Vec::new() };
        made.retain(|difference| {
            let is_own = |holder: Part| runs.records[0].objects.all[holder.objects[0]].birth == calls[0];
            difference.marks == wanted && difference.holder.is_some_and(is_own)
        });
        let identity = |holder: Part| (runs.records[0].objects.all[holder.objects[0]].identity, holder.index);
        match made.iter().position(|difference| difference.holder.map(identity) == Some(identity(part))) {
            Some(rank) if made.len() == operands.len() => self.ask(Question::Value(operands[rank]), trail),
            _ => self.call_gives(calls, wanted, trail),
        }
    }
}

fn keep_plainest(differences: &mut Vec<Difference>) {
    let plainest = differences.iter().map(|difference| difference.depth).min();
    differences.retain(|difference| Some(difference.depth) == plainest);
}
