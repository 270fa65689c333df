//! One run, kept as a tree of all that it was seen to evaluate, with the history of its variables and its pairs.

mod objects;
mod recorder;

use funarg_shared::Span;
use funarg_shared::tools::{EventKind, Expression, FrameKind};
pub(super) use objects::{Field, ObjectId, Objects, Term};
pub(super) use recorder::Recorder;
use rustc_hash::FxHashMap;

/// Nodes are numbered in the order in which they begin, so this is also a time.
pub(super) type NodeId = usize;

/// An event, with all that happens inside it.
#[derive(Clone, Debug)]
pub(super) struct Node {
    /// That of its first event. A whole top-level form is a `Result`.
    pub kind: EventKind,
    pub span: Span,
    pub name: Option<NameId>,
    pub moment: u64,
    pub steps: u64,
    /// What was under way when it began. A form is its own parent.
    pub parent: NodeId,
    pub previous_sibling: Option<NodeId>,
    /// The first node to come after it.
    pub end: NodeId,
    /// It has none if it was left by a jump or an error.
    pub value: Term,
    /// The last to finish before it did, from which its value is most likely to have come.
    pub last: Option<NodeId>,
    /// The evaluation of an operand that has given it its value just now.
    pub forcing: Option<NodeId>,
    pub detail: Detail,
}

pub(super) type NameId = u32;

#[derive(Clone, Debug, Default)]
pub(super) enum Detail {
    #[default]
    None,
    Variable(Box<Variable>),
    /// For a forcing: where its suspension was made, and the value that it gave the first time.
    Forcing {
        made: NodeId,
        suspension: Term,
        /// It was started where it was made, though nothing needed it yet.
        is_early: bool,
    },
    /// How many bytes its form has printed by its end.
    Output(usize),
}

/// What a name has led to.
#[derive(Clone, Debug)]
pub(super) struct Variable {
    /// The moment of the binding.
    pub binding: u64,
    /// Where that is written.
    pub binder: Span,
    pub is_unwatched: bool,
    /// For an element.
    pub index: Option<i64>,
    /// What gave it its value.
    pub write: Option<NodeId>,
    /// If the name only stands for it, what gave the name's own binding its value.
    pub own_write: Option<NodeId>,
    /// It has the name of a special form, and a macro has had a hand in that.
    pub is_captured_keyword: bool,
}

impl Node {
    pub fn variable(&self) -> Option<&Variable> {
        if let Detail::Variable(variable) = &self.detail { Some(variable) } else { None }
    }

    pub fn expression(&self) -> Option<Expression> {
        if let EventKind::Begin { what, .. } = self.kind { Some(what) } else { None }
    }

    pub fn is_call(&self) -> bool {
        matches!(self.expression(), Some(Expression::Call | Expression::PrimitiveCall | Expression::HiddenCall))
    }

    pub fn is_passed(&self) -> bool {
        self.expression().is_some_and(Expression::is_passed)
    }

    /// Whether it is the running of one of the program's procedures.
    pub fn is_activation(&self) -> bool {
        matches!(self.kind, EventKind::Enter { frame: FrameKind::Call, .. })
    }

    pub fn is_forcing(&self) -> bool {
        matches!(self.kind, EventKind::Force { .. } | EventKind::Unfold)
    }

    pub fn is_repeat(&self) -> bool {
        self.kind == EventKind::Force { again: true }
    }

    pub fn is_early(&self) -> bool {
        matches!(self.detail, Detail::Forcing { is_early: true, .. })
    }

    pub fn is_reading(&self) -> bool {
        matches!(self.kind, EventKind::Lookup { .. } | EventKind::Element)
    }

    pub fn is_binding(&self) -> bool {
        matches!(self.kind, EventKind::Bind | EventKind::Alias)
    }

    pub fn is_assignment(&self) -> bool {
        matches!(self.kind, EventKind::Assign | EventKind::CopyBack)
    }

    pub fn is_alteration(&self) -> bool {
        matches!(self.kind, EventKind::Alter { .. })
    }

    pub fn is_exit(&self) -> bool {
        matches!(self.kind, EventKind::Fail | EventKind::Raise | EventKind::Escape | EventKind::Reenter)
    }
}

#[derive(Default)]
pub(super) struct Record {
    pub nodes: Vec<Node>,
    pub objects: Objects,
    names: Vec<String>,
    /// For each node, a hash that its counterpart in another run will have too.
    keys: Vec<u64>,
    /// By the moment at which its operand would have begun.
    pub suspensions: FxHashMap<u64, NodeId>,
    /// The node of the last form.
    pub form: NodeId,
    /// Where the run first dozed.
    pub first_gap: Option<NodeId>,
    pub steps: u64,
    /// What a test takes for false.
    pub falsity: Term,
    /// There was too much to keep, so it stops short.
    pub has_overflowed: bool,
}

impl std::ops::Index<NodeId> for Record {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

impl Record {
    pub fn name(&self, id: NodeId) -> Option<&str> {
        self[id].name.map(|name| self.names[name as usize].as_str())
    }

    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let inside = move |child: NodeId| Some(child).filter(|&child| child < self[id].end);
        std::iter::successors(inside(id + 1), move |&child| inside(self[child].end))
    }

    /// The nearest first.
    pub fn earlier_siblings(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self[id].previous_sibling, |&sibling| self[sibling].previous_sibling)
    }

    /// Like its parent, but what is suspended belongs where it is written, and not where it is forced.
    pub fn author(&self, id: NodeId) -> Option<NodeId> {
        match self[id].detail {
            Detail::Forcing { made, .. } => Some(made),
            _ => Some(self[id].parent).filter(|&parent| parent != id),
        }
    }

    /// The node itself, its author, and so on.
    pub fn lineage(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self.author(id))
    }

    /// For each node of `self`, its counterpart in the `other`.
    pub fn counterparts_in(&self, other: &Record) -> Vec<Option<NodeId>> {
        let theirs: FxHashMap<u64, NodeId> = other.keys.iter().copied().zip(0..).collect();
        self.keys.iter().map(|key| theirs.get(key).copied()).collect()
    }
}
