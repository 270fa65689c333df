//! Making one term from another, with a stack of our own in place of recursion.

use super::{NODE_BYTES, Name, Shape, Term};
use crate::calculus::limits::{Halt, Meter};

/// To make a node is this much more work than to look at one.
const WORK_PER_NODE: u64 = 8;

/// What is to become of a node.
pub(crate) enum Plan<Context> {
    /// This, as a whole.
    Become(Term),
    /// The same kind of node, with its parts made in this context.
    Enter(Context),
    /// Likewise, for an abstraction whose parameter gets this name.
    Rename(Name, Context),
}

enum Task<'t, Context> {
    Plan(&'t Term, Context),
    Join(&'t Term, Option<Name>),
}

impl Term {
    /// The term that comes of following a `plan` for each node, from the outside in.
    pub(crate) fn rebuilt<Context: Clone>(
        &self,
        context: Context,
        meter: &mut Meter<'_>,
        mut plan: impl FnMut(&Term, Context) -> Plan<Context>,
    ) -> Result<Term, Halt> {
        let (mut tasks, mut made, mut bytes) = (vec![Task::Plan(self, context)], Vec::new(), 0);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Plan(term, context) => {
                    let (renamed, context) = match plan(term, context) {
                        Plan::Become(other) => {
                            made.push(other);
                            continue;
                        }
                        Plan::Enter(context) => (None, context),
                        Plan::Rename(name, context) => (Some(name), context),
                    };
                    tasks.push(Task::Join(term, renamed));
                    tasks.extend(term.parts().rev().map(|part| Task::Plan(part, context.clone())));
                }
                Task::Join(term, renamed) => {
                    bytes += NODE_BYTES;
                    meter.room_beside(bytes).and_then(|_| meter.spend(WORK_PER_NODE))?;
                    let joined = term.joined(renamed, &mut made);
                    made.extend(joined);
                }
            }
        }
        Ok(made.pop().unwrap_or_else(|| self.clone()))
    }

    /// This node, with the last of what has been `made` as its parts.
    fn joined(&self, renamed: Option<Name>, made: &mut Vec<Term>) -> Option<Term> {
        Some(self.reshaped(match self.shape() {
            Shape::Abstraction(parameter, _) => {
                Shape::Abstraction(renamed.unwrap_or_else(|| parameter.clone()), made.pop()?)
            }
            Shape::Application(..) => {
                let operand = made.pop()?;
                Shape::Application(made.pop()?, operand)
            }
            Shape::Variable(_) | Shape::Constant(_) => return Some(self.clone()),
        }))
    }
}
