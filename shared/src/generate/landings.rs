//! Places where jumps land, and which calls take all the values that they are given.
//!
//! Multiple values cost nothing where they are not used, because `values` asks its continuation how many it wants.

use super::{Generator, Want};
use crate::code::{Code, Node};
use crate::forms::Landing;
use crate::instructions::{Op, Wanted};

impl Generator<'_> {
    pub(super) fn land(&mut self, landing: Landing, tag: &Code, body: &Code, want: Want, wanted: Wanted) {
        let register = if let Want::Into(to) = want { to } else { self.out.reserve() };
        let (target, outer_bindings) = (self.out.new_target(), self.out.nested_bindings);
        self.code(tag, Want::Into(register));
        self.out.emit(Op::Land { landing, register, offset: target.0 });
        self.out.want(wanted);
        self.out.nested_bindings += 1;
        self.taking(wanted, body, Want::Into(register));
        self.unbind_to(outer_bindings);
        self.out.nested_bindings = outer_bindings;
        self.out.land(target);
        self.deliver(register, want);
    }

    pub(super) fn wanted_of(&self, code: &Code, want: Want) -> Wanted {
        match want {
            Want::Tail => Wanted::AsCaller,
            _ => self.wanted.get(&std::ptr::from_ref(code)).copied().unwrap_or_default(),
        }
    }

    /// Generates `code` out of tail position, so that whatever gives its result takes the values that are `wanted`.
    pub(super) fn taking(&mut self, wanted: Wanted, code: &Code, want: Want) {
        let mut pending = vec![code];
        while let Some(result) = pending.pop().filter(|_| wanted != Wanted::First) {
            match &*result.node {
                Node::Call { .. } | Node::Land { .. } => _ = self.wanted.insert(result, wanted),
                Node::Cond { clauses, otherwise } => {
                    pending.extend(clauses.iter().flat_map(|(_, body)| body).chain([otherwise]))
                }
                Node::And(tests) => pending.extend(tests.last()),
                Node::Block { result: inner, .. }
                | Node::Loop { body: inner, .. }
                | Node::Force(inner)
                | Node::Watch { code: inner, .. } => pending.push(inner),
                _ => {}
            }
        }
        let to = if let Want::Into(to) = want { to } else { self.out.reserve() };
        self.code(code, Want::Into(to));
        self.deliver(to, want);
    }
}
