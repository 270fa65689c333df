//! Two records of one program, with each node matched to its counterpart.

use funarg_shared::tools::{EventKind, Expression};

use super::record::{Detail, Node, NodeId, Record, Term};
use super::roots::{Both, Lone};

pub(super) struct Runs {
    pub records: [Record; 2],
    twins: [Vec<Option<NodeId>>; 2],
}

impl std::ops::Index<Lone> for Runs {
    type Output = Node;

    fn index(&self, lone: Lone) -> &Node {
        &self.records[lone.side][lone.node]
    }
}

impl Runs {
    pub fn new(records: [Record; 2]) -> Runs {
        let forward = records[0].counterparts_in(&records[1]);
        let mut backward = vec![None; records[1].nodes.len()];
        forward.iter().zip(0..).for_each(|(twin, node)| twin.iter().for_each(|&twin| backward[twin] = Some(node)));
        Runs { records, twins: [forward, backward] }
    }

    pub fn has_gaps(&self) -> bool {
        self.records.iter().any(|record| record.first_gap.is_some())
    }

    pub fn nodes(&self, both: Both) -> [&Node; 2] {
        Lone::each_of(both).map(|lone| &self[lone])
    }

    pub fn name(&self, lone: Lone) -> Option<&str> {
        self.records[lone.side].name(lone.node)
    }

    pub fn twin(&self, lone: Lone) -> Option<Lone> {
        self.twins[lone.side][lone.node].map(|node| Lone { side: 1 - lone.side, node })
    }

    pub fn with_twin(&self, lone: Lone) -> Option<Both> {
        self.twin(lone).map(|twin| lone.with(twin.node))
    }

    pub fn are_twins(&self, both: Both) -> bool {
        self.twins[0][both[0]] == Some(both[1])
    }

    pub fn parent(&self, lone: Lone) -> Lone {
        lone.at(self[lone].parent)
    }

    pub fn children(&self, lone: Lone) -> impl Iterator<Item = Lone> {
        self.records[lone.side].children(lone.node).map(move |node| lone.at(node))
    }

    pub fn earlier_siblings(&self, lone: Lone) -> impl Iterator<Item = Lone> {
        self.records[lone.side].earlier_siblings(lone.node).map(move |node| lone.at(node))
    }

    pub fn lineage(&self, lone: Lone) -> impl Iterator<Item = Lone> {
        self.records[lone.side].lineage(lone.node).map(move |node| lone.at(node))
    }

    pub fn mark(&self, lone: Lone) -> Option<u64> {
        self.records[lone.side].objects.mark(self[lone].value)
    }

    pub fn marks(&self, both: Both) -> Option<[u64; 2]> {
        self.marks_of(self.nodes(both).map(|node| node.value))
    }

    pub fn marks_of(&self, terms: [Term; 2]) -> Option<[u64; 2]> {
        Some([self.records[0].objects.mark(terms[0])?, self.records[1].objects.mark(terms[1])?])
    }

    /// Whether they are one test, which sends the two runs different ways.
    pub fn is_fork(&self, both: Both) -> bool {
        let [first, second] = self.nodes(both);
        let is_false =
            |side: usize| self.records[side].objects.settled([first, second][side].value) == self.records[side].falsity;
        first.expression() == Some(Expression::Test)
            && is_false(0) != is_false(1)
            && ![first.value, second.value].contains(&Term::Absent)
    }

    /// If its value is an object, how many of those along its cdrs it has made itself.
    pub fn newly_made(&self, lone: Lone) -> Option<usize> {
        const FARTHEST: usize = 2000;
        let objects = &self.records[lone.side].objects;
        let Term::Object(object) = self[lone].value else { return None };
        let spine = std::iter::successors(Some(object), |&pair| {
            let rest = (objects.width(pair) == 3).then(|| objects.field(pair, 2, self[lone].end).value)?;
            if let Term::Object(rest) = rest { Some(rest) } else { None }
        });
        Some(spine.take(FARTHEST).take_while(|&pair| objects.all[pair].birth >= lone.node).count())
    }

    /// The node whose value this one only hands on.
    pub fn giver(&self, lone: Lone) -> Option<Lone> {
        let node = &self[lone];
        let giver = match node.value {
            Term::Suspended(index) if node.kind == EventKind::Suspend => {
                self.records[lone.side].objects.suspensions[index].result?.1
            }
            _ if node.is_reading() || node.is_binding() => None,
            _ => node.last.filter(|&last| last > lone.node || node.expression().is_none() && !node.is_activation()),
        };
        giver.map(|giver| lone.at(giver)).filter(|&giver| self.mark(giver) == self.mark(lone))
    }

    /// The node, or else the nearest from which it has its value, that the other side has too.
    pub fn common_source(&self, lone: Lone) -> Option<Both> {
        let sources = std::iter::successors(Some(lone), |&lone| self.giver(lone));
        sources.filter(|&source| self[source].kind != EventKind::Suspend).find_map(|source| self.with_twin(source))
    }

    /// For a forcing, the evaluation of its operand.
    pub fn operand_in(&self, forcing: Lone) -> Option<Lone> {
        self.children(forcing).find(|&child| self[child].is_passed())
    }

    /// The forcing that an operand is evaluated by, if it has been suspended.
    pub fn forcing_of(&self, operand: Lone) -> Option<Lone> {
        Some(self.parent(operand))
            .filter(|&parent| self[parent].is_forcing() && self[parent].span == self[operand].span)
    }

    /// Where the suspension of a forcing was made.
    pub fn suspending_of(&self, forcing: Lone) -> Option<Lone> {
        if let Detail::Forcing { made, .. } = self[forcing].detail { Some(forcing.at(made)) } else { None }
    }

    /// About when side 0 is where this node is.
    pub fn time(&self, lone: Lone) -> NodeId {
        let mut around =
            self.lineage(lone).flat_map(|author| [author].into_iter().chain(self.earlier_siblings(author).take(8)));
        if lone.side == 0 { lone.node } else { around.find_map(|near| self.twin(near)).map_or(0, |twin| twin.node) }
    }
}
