//! The values of a run, with all that each pair or container has held, and when.

use std::hash::BuildHasher;

use funarg_shared::Span;
use funarg_shared::tools::{Glimpse, Surface};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::NodeId;

/// How many parts are kept in all.
const MOST_FIELDS: usize = 1_000_000;
/// How many parts are looked at again, after the run has dozed, when a structure is next met.
const SECOND_LOOK: usize = 256;

pub(in crate::explain) type ObjectId = usize;

/// A value as it is recorded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::explain) enum Term {
    /// There is none.
    #[default]
    Absent,
    /// There was no room for it.
    Unknown,
    Atom(u64),
    Procedure {
        code: u64,
        making: u64,
    },
    Object(ObjectId),
    Suspended(usize),
}

/// What one part of an object holds from some time on.
#[derive(Clone, Copy, Debug)]
pub(in crate::explain) struct Field {
    pub value: Term,
    /// The alteration that put it there, or else the node that made the object, or the original of which that is a copy.
    pub writer: NodeId,
    since: NodeId,
}

#[derive(Debug)]
pub(in crate::explain) struct Object {
    /// A hash of where it was made, which its counterpart in another run has too. So has a copy of it.
    pub identity: u64,
    pub birth: NodeId,
    pub is_copy: bool,
    pub original: Option<ObjectId>,
    /// Its header, and then its parts. Each has its first content, and any later ones.
    fields: Vec<(Field, Vec<Field>)>,
    /// The last doze before it was looked at.
    checked: Option<NodeId>,
}

#[derive(Debug)]
pub(in crate::explain) struct Suspension {
    identity: u64,
    /// Its suspending, or the call of the built-in that made it.
    pub birth: NodeId,
    /// What it gave when it was first forced, and the node that finished last in that.
    pub result: Option<(Term, Option<NodeId>)>,
}

/// Where and how a value is met.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub node: NodeId,
    /// What a new object is to be known by.
    pub identity: u64,
    /// The latest node.
    pub now: NodeId,
    pub last_doze: Option<NodeId>,
    /// How many parts may be looked at.
    pub reach: usize,
}

#[derive(Debug, Default)]
pub(in crate::explain) struct Objects {
    pub all: Vec<Object>,
    pub suspensions: Vec<Suspension>,
    by_serial: FxHashMap<u64, Term>,
    field_count: usize,
}

impl Objects {
    /// What a suspension has turned out to be.
    pub fn settled(&self, term: Term) -> Term {
        let Term::Suspended(index) = term else { return term };
        self.suspensions[index].result.map_or(term, |(result, _)| result)
    }

    /// The same in two runs for what is at the top the same value.
    pub fn mark(&self, term: Term) -> Option<u64> {
        match self.settled(term) {
            Term::Unknown | Term::Suspended(_) => None,
            Term::Absent => Some(0),
            Term::Atom(hash) => Some(FxBuildHasher.hash_one((1, hash))),
            Term::Procedure { code, making } => Some(FxBuildHasher.hash_one((2, code, making))),
            Term::Object(object) => Some(self.all[object].identity),
        }
    }

    pub fn width(&self, object: ObjectId) -> usize {
        self.all[object].fields.len()
    }

    /// As it is just before the `time`.
    pub fn field(&self, object: ObjectId, index: usize, time: NodeId) -> Field {
        let (first, later) = &self.all[object].fields[index];
        *later[..later.partition_point(|field| field.since < time)].last().unwrap_or(first)
    }

    /// The object itself, what it is a copy of, and so on.
    pub fn originals(&self, object: ObjectId) -> impl Iterator<Item = ObjectId> {
        std::iter::successors(Some(object), |&object| self.all[object].original)
    }

    pub(super) fn known_by(&self, serial: u64) -> Option<Term> {
        self.by_serial.get(&serial).copied()
    }

    pub(super) fn meet(&mut self, value: Glimpse<'_>, meeting: Meeting) -> Term {
        let mut unread = Vec::new();
        let term = self.term(value, meeting, &mut unread);
        self.read(unread, meeting, None);
        term
    }

    /// The node of the `meeting` has just written that `part` of `value`, or else some that may have changed.
    pub(super) fn alter(&mut self, value: Glimpse<'_>, part: Option<usize>, meeting: Meeting) -> Term {
        let term = self.meet(value, meeting);
        if let (Term::Object(object), Some(part)) = (term, part) {
            let written = value.part(part).filter(|_| part + 1 < self.width(object));
            if let Some(value) =
                written.map(|written| self.meet(written, Meeting { identity: !meeting.identity, ..meeting }))
            {
                self.all[object].fields[part + 1].1.push(Field { value, writer: meeting.node, since: meeting.now });
            }
            return term;
        }
        // What a table holds is one level down.
        let changed = [value].into_iter().chain(value.parts().filter(|_| value.noun() == "hash table"));
        let mut unread = Vec::new();
        for value in changed {
            if let Term::Object(object) = self.term(value, meeting, &mut Vec::new()) {
                unread.push((object, value));
            }
        }
        self.read(unread, meeting, Some(meeting.node));
        term
    }

    pub(super) fn settle(&mut self, index: usize, value: Glimpse<'_>, last: Option<NodeId>, meeting: Meeting) -> Term {
        let Suspension { identity, birth, result } = self.suspensions[index];
        let term =
            self.meet(value, if result.is_none() { Meeting { node: birth, identity, ..meeting } } else { meeting });
        self.suspensions[index].result.get_or_insert((term, last));
        term
    }

    /// An object that is new, or that may have changed unseen, is added to the `unread`.
    fn term<'a>(&mut self, value: Glimpse<'a>, meeting: Meeting, unread: &mut Vec<(ObjectId, Glimpse<'a>)>) -> Term {
        let Meeting { node: birth, identity, last_doze, .. } = meeting;
        let (serial, term) = match value.surface() {
            Surface::Atom(hash) => return Term::Atom(hash),
            Surface::Procedure { code, making } => return Term::Procedure { code, making },
            Surface::Suspended(serial) | Surface::Object { serial, .. } if let Some(term) = self.known_by(serial) => {
                if let Term::Object(object) = term
                    && std::mem::replace(&mut self.all[object].checked, last_doze) != last_doze
                {
                    unread.push((object, value));
                }
                return term;
            }
            _ if self.field_count > MOST_FIELDS => return Term::Unknown,
            Surface::Suspended(serial) => {
                self.suspensions.push(Suspension { identity, birth, result: None });
                (serial, Term::Suspended(self.suspensions.len() - 1))
            }
            Surface::Object { serial, original, written, .. } => {
                let is_copy = original.is_some();
                let original = original.and_then(|serial| {
                    if let Term::Object(object) = self.known_by(serial)? { Some(object) } else { None }
                });
                let own = if written == Span::default() { identity } else { FxBuildHasher.hash_one(written) };
                let identity = original.map_or(own, |original| self.all[original].identity);
                self.all.push(Object { identity, birth, is_copy, original, fields: Vec::new(), checked: last_doze });
                unread.push((self.all.len() - 1, value));
                (serial, Term::Object(self.all.len() - 1))
            }
        };
        self.by_serial.insert(serial, term);
        term
    }

    /// Notes what the `unread` hold now. A change is put down to the `alteration`, or else to the last doze.
    fn read<'a>(&mut self, mut unread: Vec<(ObjectId, Glimpse<'a>)>, meeting: Meeting, alteration: Option<NodeId>) {
        let (mut reach, mut second_look) = (meeting.reach, meeting.reach.min(SECOND_LOOK));
        while let Some((object, value)) = unread.pop() {
            let is_known = self.width(object) > 0;
            let left = if is_known && alteration.is_none() && meeting.reach < usize::MAX {
                &mut second_look
            } else {
                &mut reach
            };
            let Surface::Object { header, .. } = value.surface() else { continue };
            let mut terms = vec![Term::Atom(header)];
            for (part, index) in value.parts().take(*left).zip(1_usize..) {
                let holder = alteration.filter(|_| is_known).map_or(self.all[object].identity, |_| meeting.identity);
                let identity = FxBuildHasher.hash_one((holder, index));
                terms.push(self.term(part, Meeting { identity, ..meeting }, &mut unread));
            }
            *left = left.saturating_sub(terms.len());
            let writer = if is_known { alteration.or(meeting.last_doze) } else { None };
            terms.into_iter().enumerate().for_each(|(index, term)| self.store(object, index, term, writer, meeting));
        }
    }

    fn store(&mut self, object: ObjectId, index: usize, value: Term, changer: Option<NodeId>, meeting: Meeting) {
        let (since, original) =
            (meeting.now, self.all[object].original.filter(|&original| index < self.width(original)));
        if index == self.width(object) {
            let writer = original.map_or(meeting.node, |original| self.field(original, index, NodeId::MAX).writer);
            self.all[object].fields.push((Field { value, writer: changer.unwrap_or(writer), since }, Vec::new()));
        } else if self.settled(self.field(object, index, NodeId::MAX).value) != value {
            self.all[object].fields[index].1.push(Field { value, writer: changer.unwrap_or(meeting.node), since });
        } else {
            return;
        }
        self.field_count += 1;
    }
}
