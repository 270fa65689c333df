//! Which slots change, which are used from inside procedures and suspensions, and so which need a box.
//!
//! An interpreter can move code about within a form, so this also checks that each slot and label is used in its scope.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Code, Label, Node, Procedure, Slot, Step, Storage, Unit};
use crate::forms::deeper;

/// Many variables, each kept by many nested procedures, make far more code than their source is long.
const MOST_CAPTURES: usize = 1 << 21;

#[derive(Clone, Copy, Debug, Default)]
struct SlotFacts {
    /// How many procedures and suspensions enclose its binding.
    depth: usize,
    in_scope: bool,
    assigned: bool,
    captured: bool,
    located: bool,
    /// A continuation that is re-entered would bring back an old value with its copy of the register.
    outlasts: bool,
    returns_before: usize,
}

#[derive(Debug, Default)]
pub(super) struct Analysis {
    slots: Vec<SlotFacts>,
    /// The outer slots that each body uses, by the body's address.
    captures: FxHashMap<*const Code, Vec<Slot>>,
    /// The same for the bodies being walked, from the outside in.
    open: Vec<(Vec<Slot>, FxHashSet<Slot>)>,
    total_captures: usize,
    /// How many points have been passed to which control can come back.
    returns: usize,
    labels_in_scope: FxHashSet<Label>,
    /// Something is used outside its scope, so no code can be made.
    pub has_strays: bool,
}

impl Analysis {
    pub fn of(unit: &Unit) -> Analysis {
        let slots = vec![SlotFacts { outlasts: unit.may_reenter, ..SlotFacts::default() }; unit.keeps_forced.len()];
        let mut analysis = Analysis { slots, ..Analysis::default() };
        analysis.procedure(&unit.procedure);
        analysis
    }

    /// Whether it gave up, so that no code can be made from it.
    pub fn is_incomplete(&self) -> bool {
        self.total_captures > MOST_CAPTURES
    }

    /// A captured value is a copy, so a variable that is both captured and changed must be shared through a box.
    pub fn is_boxed(&self, slot: Slot) -> bool {
        let facts = self.slots[slot.0];
        facts.located || (facts.assigned && (facts.captured || facts.outlasts))
    }

    pub fn never_changes(&self, slot: Slot) -> bool {
        !self.slots[slot.0].assigned && !self.slots[slot.0].located
    }

    pub fn take_captures(&mut self, body: &Code) -> Vec<Slot> {
        self.captures.remove(&std::ptr::from_ref(body)).unwrap_or_default()
    }

    fn procedure(&mut self, procedure: &Procedure) {
        let slots = procedure.parameters.iter().chain(&procedure.own);
        slots.clone().for_each(|&slot| self.bind(slot, self.open.len() + 1));
        self.body(&procedure.body);
        slots.for_each(|&slot| self.unbind(slot));
    }

    fn bind(&mut self, slot: Slot, depth: usize) {
        let facts = &mut self.slots[slot.0];
        (facts.depth, facts.in_scope, facts.returns_before) = (depth, true, self.returns);
    }

    fn unbind(&mut self, slot: Slot) {
        let facts = &mut self.slots[slot.0];
        facts.in_scope = false;
        facts.outlasts &= self.returns > facts.returns_before;
    }

    fn block(&mut self, steps: &[Step], result: &Code) {
        for step in steps {
            if let Step::Label(label) = step {
                self.labels_in_scope.insert(*label);
            }
        }
        for step in steps {
            step.code().into_iter().for_each(|code| self.code(code));
            if let Step::Let(slot, _) = step {
                self.bind(*slot, self.open.len());
            }
        }
        self.code(result);
        for step in steps {
            match step {
                Step::Let(slot, _) => self.unbind(*slot),
                Step::Label(label) => _ = self.labels_in_scope.remove(label),
                _ => {}
            }
        }
    }

    fn loop_(&mut self, label: Label, variables: &[(Slot, Code)], body: &Code) {
        variables.iter().for_each(|(_, first)| self.code(first));
        variables.iter().for_each(|&(slot, _)| self.bind(slot, self.open.len()));
        self.labels_in_scope.insert(label);
        self.code(body);
        self.labels_in_scope.remove(&label);
        variables.iter().for_each(|&(slot, _)| self.unbind(slot));
    }

    fn body(&mut self, body: &Code) {
        self.open.push(Default::default());
        self.code(body);
        let (captures, _) = self.open.pop().unwrap_or_default();
        self.captures.insert(body, captures);
    }

    fn code(&mut self, code: &Code) {
        match &*code.node {
            Node::Procedure(procedure) => return deeper(|| self.procedure(procedure)),
            Node::Suspend { body, .. } => return deeper(|| self.body(body)),
            Node::Read { storage: Storage::Slot(slot), .. } => _ = self.used(*slot),
            Node::Write { storage: Storage::Slot(slot), .. } => self.used(*slot).assigned = true,
            Node::Locate(Storage::Slot(slot)) => self.used(*slot).located = true,
            Node::Block { steps, result } => return deeper(|| self.block(steps, result)),
            Node::Loop { label, variables, body, .. } => return deeper(|| self.loop_(*label, variables, body)),
            Node::Go(label) | Node::Again { label, .. } => self.has_strays |= !self.labels_in_scope.contains(label),
            // A primitive too can force a suspension, but only in an operand that has had to be forced.
            Node::Call { .. } | Node::Force(_) | Node::Land { .. } => self.returns += 1,
            _ => {}
        }
        deeper(|| code.for_each_part(|part| self.code(part)));
    }

    fn used(&mut self, slot: Slot) -> &mut SlotFacts {
        let facts = &mut self.slots[slot.0];
        self.has_strays |= !facts.in_scope;
        for (captures, seen) in self.open.iter_mut().skip(facts.depth).rev() {
            facts.captured = true;
            if self.total_captures > MOST_CAPTURES || !seen.insert(slot) {
                break;
            }
            captures.push(slot);
            self.total_captures += 1;
        }
        facts
    }
}
