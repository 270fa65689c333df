//! A named `let` that calls itself only in tail position is a loop, and needs no closure.
//!
//! It takes the same steps as the calls would, so only someone who is counting closures could tell.

use super::Scope;
use crate::code::{Code, Label, Manner, Node, Procedure, Slot, Step, Storage};
use crate::forms::deeper;
use crate::library::Arity;

/// A longer body is not searched, since that would be done again for each loop around it.
const MOST_NODES: usize = 2000;

impl Scope<'_> {
    /// Whether a call of `operator` on `count` operands is such a loop.
    pub(super) fn is_loop(&self, operator: &mut Code, count: usize) -> bool {
        let habits = self.language.habits;
        let Node::Procedure(procedure) = &mut *operator.node else { return false };
        let Procedure { own: Some(own), arity, ref mut body, .. } = **procedure else { return false };
        let is_plain = !(self.language.literal || habits.suspends || habits.passes_variables);
        let Some(uses) = (is_plain && arity == Arity::exactly(count)).then(|| uses_of(own, body)).flatten() else {
            return false;
        };
        let mut tail_calls = 0;
        let binds_nothing = each_result(body, &mut |result| tail_calls += usize::from(calls(result, own, count)));
        binds_nothing && tail_calls == uses
    }

    pub(super) fn as_loop(&mut self, operator: Code, operands: Vec<Code>) -> Code {
        let (label, span, count) = (self.new_label(), operator.span, operands.len());
        let Node::Procedure(procedure) = operator.into_node() else { return Code::nil() };
        let Procedure { own, parameters, mut body, .. } = *procedure;
        each_result(&mut body, &mut |result| {
            if own.is_some_and(|own| calls(result, own, count)) {
                go_again(result, label);
            }
        });
        let variables = parameters.into_iter().zip(operands).collect();
        Code::new(Node::Loop { label, variables, takes_step: true, body }, span)
    }
}

fn uses_of(own: Slot, body: &Code) -> Option<usize> {
    let (mut pending, mut uses) = (vec![body], 0);
    for _ in 0..MOST_NODES {
        let Some(code) = pending.pop() else { return Some(uses) };
        if let Node::Read { storage, .. } | Node::Write { storage, .. } | Node::Locate(storage) = &*code.node {
            uses += usize::from(matches!(*storage, Storage::Slot(slot) if slot == own));
        }
        code.for_each_part(|part| pending.push(part));
    }
    None
}

fn calls(code: &Code, own: Slot, count: usize) -> bool {
    matches!(&*code.node, Node::Call { operator, operands, manner: Manner::Plain }
        if operands.len() == count && matches!(*operator.node, Node::Read { storage: Storage::Slot(slot), .. } if slot == own))
}

fn go_again(call: &mut Code, label: Label) {
    if let Node::Call { operands, .. } = &mut *call.node {
        *call.node = Node::Again { label, values: std::mem::take(operands) };
    }
}

/// Visits what is in tail position. It gives up at a dynamic binding, which would last through a tail call.
fn each_result(code: &mut Code, visit: &mut impl FnMut(&mut Code)) -> bool {
    deeper(|| match &mut *code.node {
        Node::Cond { clauses, otherwise } => {
            clauses.iter_mut().flat_map(|(_, body)| body).chain([otherwise]).all(|body| each_result(body, visit))
        }
        Node::And(tests) => tests.last_mut().is_none_or(|last| each_result(last, visit)),
        Node::Block { steps, result } => {
            !steps.iter().any(|step| matches!(step, Step::Rebind(..) | Step::Extend(..))) && each_result(result, visit)
        }
        Node::Loop { body, .. } => each_result(body, visit),
        _ => {
            visit(code);
            true
        }
    })
}
