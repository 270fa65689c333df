//! Building a [`Record`] from the events of a run.

use std::hash::BuildHasher;
use std::mem::discriminant;

use funarg_shared::tools::{Binding, Event, EventKind, Expression, FrameKind, glossary};
use funarg_shared::{Interpreter, Outcome, Role, Span};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::objects::Meeting;
use super::{Detail, NameId, Node, NodeId, Record, Term, Variable};
use crate::run::watched::Watcher;

const MOST_NODES: usize = 600_000;
/// How many parts of a value are looked at when it is met, unless it is the result.
const REACH: usize = 20_000;

/// A node that has not ended.
struct Open {
    id: NodeId,
    last_child: Option<NodeId>,
    /// How many calls and forcings are in progress in it.
    depth: usize,
    /// The last to finish before it began.
    last_before: Option<NodeId>,
}

#[derive(Default)]
pub(in crate::explain) struct Recorder {
    record: Record,
    open: Vec<Open>,
    /// The number of the event with which each node began.
    numbers: Vec<u64>,
    last: Option<NodeId>,
    /// A forcing that has ended with the event before this one.
    just_forced: Option<NodeId>,
    /// For each suspension, its forcings that have not been settled. A jump may have left some.
    forcings: FxHashMap<usize, Vec<NodeId>>,
    last_doze: Option<NodeId>,
    is_dozing: bool,
    printed: usize,
    /// How often each key has come up.
    repeats: FxHashMap<u64, u64>,
    name_ids: FxHashMap<String, NameId>,
    keywords: FxHashSet<&'static str>,
}

impl Watcher for Recorder {
    fn see(&mut self, form: usize, event: &Event<'_>) -> bool {
        if self.open.is_empty() {
            (self.record.form, self.printed, self.last) = (self.record.nodes.len(), 0, None);
            let id = self.add(EventKind::Result, form as u64, None, event);
            self.open_node(id, event);
        }
        let just_forced = self.just_forced.take();
        self.record.steps = event.steps;
        self.is_dozing &= event.kind == EventKind::Output;
        match event.kind {
            EventKind::Begin { .. } | EventKind::Enter { frame: FrameKind::Call, .. } => {
                let id = self.add_event(event);
                self.open_node(id, event);
            }
            EventKind::Force { .. } | EventKind::Unfold => self.force(event),
            EventKind::Settled => self.settle(event),
            EventKind::End { began, .. } => self.end(began, event),
            EventKind::Return => self.return_from_call(event),
            EventKind::Result => self.close(0, event, false),
            EventKind::Output => self.print(event),
            EventKind::Enter { frame, .. } if frame != FrameKind::Turn => {}
            EventKind::Forced | EventKind::Undo | EventKind::Redo => {}
            _ => self.leaf(event, just_forced),
        }
        self.record.has_overflowed = self.record.nodes.len() > MOST_NODES;
        !self.record.has_overflowed
    }

    fn finish(&mut self, _: usize, _: &Outcome) -> bool {
        self.abandon_from(0);
        true
    }
}

impl Recorder {
    pub fn new(interpreter: &'static dyn Interpreter) -> Recorder {
        let keywords = glossary(interpreter).into_iter().filter(|(_, summary)| summary.is_none());
        Recorder { keywords: keywords.map(|(name, _)| name).collect(), ..Recorder::default() }
    }

    pub fn into_record(mut self) -> Record {
        self.abandon_from(0);
        self.record
    }

    fn name_id(&mut self, name: &str) -> NameId {
        self.name_ids.get(name).copied().unwrap_or_else(|| {
            self.record.names.push(name.to_owned());
            *self.name_ids.entry(name.to_owned()).or_insert(self.record.names.len() as NameId - 1)
        })
    }

    fn add_event(&mut self, event: &Event<'_>) -> NodeId {
        self.add(event.kind, event.moment, event.name(), event)
    }

    fn add(&mut self, kind: EventKind, moment: u64, name: Option<&str>, event: &Event<'_>) -> NodeId {
        let id = self.record.nodes.len();
        let class = discriminant(&if kind == EventKind::Alias { EventKind::Bind } else { kind });
        // All that an expansion calls is at the place of its form, and so has one moment.
        let is_named_apart = matches!(kind, EventKind::Begin { what, .. } if what != Expression::Statement);
        let key = FxBuildHasher.hash_one((class, moment, name.filter(|_| is_named_apart)));
        let repeats = self.repeats.entry(key).and_modify(|repeats| *repeats += 1).or_default();
        self.record.keys.push(FxBuildHasher.hash_one((key, *repeats)));
        self.numbers.push(event.number);
        let node = Node {
            kind,
            span: if kind == EventKind::Result { Span::default() } else { event.span },
            name: name.map(|name| self.name_id(name)),
            moment,
            steps: event.steps,
            parent: self.open.last().map_or(id, |open| open.id),
            previous_sibling: self.open.last_mut().and_then(|open| open.last_child.replace(id)),
            end: id + 1,
            value: Term::Absent,
            last: self.last,
            forcing: None,
            detail: Detail::None,
        };
        self.record.nodes.push(node);
        id
    }

    fn open_node(&mut self, id: NodeId, event: &Event<'_>) {
        self.open.push(Open { id, last_child: None, depth: event.depth(), last_before: self.last });
    }

    fn node_numbered(&self, number: u64) -> Option<NodeId> {
        // A form shares its number with the first node in it.
        self.numbers
            .partition_point(|&earlier| earlier <= number)
            .checked_sub(1)
            .filter(|&id| self.numbers[id] == number)
    }

    fn meeting(&self, node: NodeId, event: &Event<'_>) -> Meeting {
        let reach = if event.kind == EventKind::Result { usize::MAX } else { REACH };
        let (identity, now) = (self.record.keys[node], self.record.nodes.len() - 1);
        Meeting { node, identity, now, last_doze: self.last_doze, reach }
    }

    fn give_value(&mut self, id: NodeId, event: &Event<'_>) {
        let (Some(value), meeting) = (event.value(), self.meeting(id, event)) else { return };
        let (objects, node) = (&mut self.record.objects, &mut self.record.nodes[id]);
        node.value = match event.kind {
            EventKind::Alter { part } => objects.alter(value, part.map(|part| part as usize), meeting),
            _ => objects.meet(value, meeting),
        };
        self.record.falsity = if value.is_false() { node.value } else { self.record.falsity };
    }

    fn leaf(&mut self, event: &Event<'_>, just_forced: Option<NodeId>) {
        let id = self.add_event(event);
        self.give_value(id, event);
        if let Some(binding) = event.binding {
            self.record.nodes[id].detail = Detail::Variable(Box::new(self.variable(binding, event)));
        }
        if just_forced.is_some() && event.through.is_some() {
            let parent = self.record[id].parent;
            (self.record.nodes[id].forcing, self.record.nodes[parent].forcing) = (just_forced, None);
        }
        match event.kind {
            EventKind::Suspend => _ = self.record.suspensions.insert(event.moment, id),
            EventKind::Doze => {
                (self.last_doze, self.is_dozing) = (Some(id), true);
                self.record.first_gap.get_or_insert(id);
            }
            _ => {}
        }
        // It comes after the body has given its value.
        self.last = if event.kind == EventKind::CopyBack { self.last } else { Some(id) };
    }

    fn variable(&self, binding: Binding, event: &Event<'_>) -> Variable {
        let is_keyword =
            event.role() == Some(Role::Procedure) && event.name().is_some_and(|name| self.keywords.contains(name));
        Variable {
            binding: binding.moment,
            binder: binding.span,
            is_unwatched: binding.is_unwatched,
            index: binding.index,
            write: self.node_numbered(binding.last_write.number),
            own_write: event.through.and_then(|own| self.node_numbered(own.last_write.number)),
            is_captured_keyword: is_keyword && (event.expansion().is_some() || event.binder(binding).made_by.is_some()),
        }
    }

    /// All that is printed in one doze is put down to that.
    fn print(&mut self, event: &Event<'_>) {
        self.printed += event.output.len();
        let id = self.last_doze.filter(|_| self.is_dozing).unwrap_or_else(|| self.add_event(event));
        self.record.nodes[id].detail = Detail::Output(self.printed);
    }

    fn end(&mut self, began: u64, event: &Event<'_>) {
        let position =
            self.node_numbered(began).and_then(|id| self.open.binary_search_by_key(&id, |open| open.id).ok());
        match position {
            Some(position) => self.close(position, event, true),
            // A continuation has come back to what had ended.
            None => self.leaf(event, None),
        }
    }

    /// With the call end all those that have given way to it.
    fn return_from_call(&mut self, event: &Event<'_>) {
        let within = self.open.iter().enumerate().rev().take_while(|(_, open)| open.depth >= event.depth());
        let first =
            within.filter(|(_, open)| self.record[open.id].is_activation() && open.depth == event.depth()).last();
        if let Some((position, _)) = first {
            self.close(position, event, true);
        }
    }

    /// Gives the event's value to the node at that `position` among the open ones, and to the tail calls inside it.
    fn close(&mut self, position: usize, event: &Event<'_>, ends: bool) {
        let is_tail = |open: &Open| {
            let node = &self.record[open.id];
            node.is_activation() || matches!(node.kind, EventKind::Begin { tail: true, .. })
        };
        let in_tail = self.open[position + 1..].iter().take_while(|open| is_tail(open)).count();
        self.abandon_from(position + 1 + in_tail);
        for index in (position..self.open.len()).rev() {
            let id = self.open[index].id;
            self.give_value(id, event);
            (self.record.nodes[id].end, self.record.nodes[id].last) = (self.record.nodes.len(), self.last.replace(id));
        }
        self.open.truncate(position + usize::from(!ends));
    }

    fn abandon_from(&mut self, position: usize) {
        let end = self.record.nodes.len();
        self.open.drain(position..).for_each(|open| self.record.nodes[open.id].end = end);
    }

    fn suspension_of(&self, event: &Event<'_>) -> Option<usize> {
        if let Term::Suspended(index) = self.record.objects.known_by(event.suspension()?)? { Some(index) } else { None }
    }

    /// One that has never been seen is among the inner workings of a built-in.
    fn force(&mut self, event: &Event<'_>) {
        let Some(index) = self.suspension_of(event) else { return };
        let (id, made) = (self.add_event(event), self.record.objects.suspensions[index].birth);
        self.record.nodes[id].detail =
            Detail::Forcing { made, suspension: Term::Suspended(index), is_early: event.is_early() };
        self.forcings.entry(index).or_default().push(id);
        self.open_node(id, event);
    }

    fn settle(&mut self, event: &Event<'_>) {
        let (Some(index), Some(value)) = (self.suspension_of(event), event.value()) else { return };
        let mut forcings = std::iter::from_fn(|| self.forcings.get_mut(&index)?.pop());
        let Some(position) = forcings.find_map(|id| self.open.binary_search_by_key(&id, |open| open.id).ok()) else {
            return;
        };
        let Open { id, last_before, .. } = self.open[position];
        let (meeting, last) = (self.meeting(id, event), self.last.filter(|&last| last > id));
        let value = self.record.objects.settle(index, value, last, meeting);
        self.close(position, event, true);
        // Whatever needed the value came before, and it is from there that the value must be followed.
        (self.last, self.just_forced) = (last_before, Some(id));
        let is_holder =
            |&node: &NodeId| self.record[node].is_reading() && self.record[node].value == Term::Suspended(index);
        let user = last_before.filter(is_holder).unwrap_or(self.record[id].parent);
        if self.record[id].is_repeat() {
            let user = &mut self.record.nodes[user];
            user.forcing = Some(id);
            user.value = if user.is_reading() { value } else { user.value };
        }
    }
}
