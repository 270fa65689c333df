//! The points at which two runs can part for no reason but their interpreters.

use super::record::NodeId;

/// A node of each of the two runs.
pub(super) type Both = [NodeId; 2];

/// A node of one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Lone {
    pub side: usize,
    pub node: NodeId,
}

impl Lone {
    /// Puts it beside the `other` side's node.
    pub fn with(self, other: NodeId) -> Both {
        if self.side == 0 { [self.node, other] } else { [other, self.node] }
    }

    pub fn at(self, node: NodeId) -> Lone {
        Lone { node, ..self }
    }

    pub fn each_of(both: Both) -> [Lone; 2] {
        [0, 1].map(|side| Lone { side, node: both[side] })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Timing {
    Never,
    Later,
    Repeatedly,
}

/// A difference that no other explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Root {
    /// One reference finds two bindings.
    Lookup(Both),
    /// One assignment reaches two bindings.
    Assignment(Both),
    /// This looks up a name that is a special form to the other side.
    Keyword(Lone),
    /// The other side does not evaluate this operand just once, and when this one does.
    Operand(Lone, Timing),
    /// One side's built-in puts off the calls that it is to make.
    BuiltIn(Lone, Timing),
    /// This binding makes a copy, where the other side's shares.
    Copy(Lone),
    /// One expression gives a new object on one side, and an old one on the other.
    Reuse(Both),
    /// Only the way in which a parameter is passed has brought this binding or this copying back.
    Passing(Lone),
    /// This failure comes though both sides have got there with the same values.
    Lack(Lone),
}

/// What hangs on a root, as far as it bears on the telling.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Trail {
    /// The reading of a variable that is nearest to the root.
    pub reading: Option<Both>,
    /// The same for a parameter that stands for something else.
    pub parameter: Option<Both>,
    /// The alteration that one side sees and the other does not.
    pub alteration: Option<Lone>,
    /// The call that tells apart two objects, or that reads the part that differs.
    pub observer: Option<Both>,
    /// The printing, jump or failure that only one side comes to, if that is nearer to the root than any reading.
    pub effect: Option<Lone>,
    /// The marks of the part of the value that is being followed.
    pub focus: Option<[u64; 2]>,
    pub doubt: Doubt,
}

/// How sure it is that the result hangs on something.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Doubt {
    /// Each link has been seen.
    #[default]
    None,
    /// At some link there were several differences, of which not all may matter.
    OneOfSeveral,
    /// It only comes before a stretch that was not watched.
    Guess,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Finding {
    pub root: Root,
    pub trail: Trail,
}

impl Root {
    /// The node at which it is said to be.
    pub fn place(self) -> Lone {
        match self {
            Root::Lookup(both) | Root::Assignment(both) | Root::Reuse(both) => Lone { side: 0, node: both[0] },
            Root::Keyword(lone)
            | Root::Operand(lone, _)
            | Root::BuiltIn(lone, _)
            | Root::Copy(lone)
            | Root::Passing(lone)
            | Root::Lack(lone) => lone,
        }
    }
}
