//! What a built-in has made its result from. Nothing is known of it but its operands and the calls that it makes.

use funarg_shared::tools::{EventKind, Expression};

use super::{Question, Slice};
use crate::explain::record::Term;
use crate::explain::roots::{Both, Lone, Root, Trail};

impl Slice<'_> {
    /// A built-in has given the `wanted` values, or has put them into something.
    pub(super) fn call_gives(&mut self, calls: Both, wanted: [u64; 2], trail: Trail) {
        let (runs, inputs) = (self.runs, self.inputs(calls));
        let children = Vec::from_iter(Lone::each_of(calls).into_iter().flat_map(|call| runs.children(call)));
        let is_lone_call = |child: &&Lone| runs[**child].is_activation() && runs.twin(**child).is_none();
        match children.iter().find(|&&child| runs[child].kind == EventKind::Doze) {
            Some(_) => self.seek_anywhere(calls, wanted, trail),
            None if self.is_other_operator(&inputs, trail) || self.is_among_parts(&inputs, calls, wanted, trail) => {}
            None if self.is_reused(calls) && !self.differ_visibly(&inputs, calls) => {
                self.find(Root::Reuse(calls), trail)
            }
            None if self.differ_visibly(&inputs, calls) && self.all_differences(&inputs, calls, trail) => {}
            None if let Some(&lone) = children.iter().find(is_lone_call) => self.ask(Question::Only(lone), trail),
            None if self.all_differences(&inputs, calls, trail) || self.is_copy_seen(&inputs, calls, trail) => {}
            None if self.has_own_state(calls, trail) => {}
            None => self.seek_anywhere(calls, wanted, trail),
        }
    }

    /// Deals with a call whose operator is a primitive on one side, and something else on the other.
    pub(super) fn is_other_operator(&mut self, inputs: &[Both], trail: Trail) -> bool {
        let runs = self.runs;
        let is_operator = |operator: &&Both| {
            let [lone, theirs] = Lone::each_of(**operator);
            let (node, call) = (&runs[lone], &runs[runs.parent(lone)]);
            // An operator that is a constant has no node, and so leaves an operand to come first.
            let is_named_so =
                node.name == call.name && (node.name.is_some() || call.expression() == Some(Expression::Call));
            let code = |lone: Lone| match runs.records[lone.side].objects.settled(runs[lone].value) {
                Term::Procedure { code, .. } => Some(code),
                _ => runs.mark(lone),
            };
            node.previous_sibling.is_none() && !node.is_passed() && is_named_so && code(lone) != code(theirs)
        };
        inputs
            .first()
            .filter(is_operator)
            .map(|&operator| self.ask(Question::Value(operator), Trail { focus: None, ..trail }))
            .is_some()
    }
}
