//! Whether one term reduces to another, in any number of steps anywhere.
//!
//! By the standardisation theorem, if it does at all then it does so by some steps of `name`, after which the two have
//! the same outermost node, and each part reduces to its fellow. So that is all that need be tried.

use crate::calculus::limits::{Halt, Meter};
use crate::calculus::stepping::{History, Manner, Method, Order, Replacements, substitute};
use crate::calculus::term::{Name, Shape, Term};

struct Goal {
    from: Term,
    to: Term,
    /// How many of the parts of `from` have been found to reduce to those of `to`.
    parts_reached: usize,
    steps: u64,
    history: History,
}

impl Goal {
    fn new(from: Term, to: Term) -> Goal {
        Goal { from, to, parts_reached: 0, steps: 0, history: History::default() }
    }

    /// The next two parts to try, if the outermost nodes match. `depth` makes a name that no term has.
    fn next_parts(&self, depth: usize, meter: &mut Meter<'_>) -> Result<Option<Goal>, Halt> {
        Ok(match (self.from.shape(), self.to.shape()) {
            (Shape::Abstraction(one, body), Shape::Abstraction(other, other_body)) => {
                let common = Term::variable(Name::new(&format!("({depth})")));
                let mut opened = |parameter: &Name, body: &Term| {
                    substitute(
                        body,
                        Replacements::one(parameter, common.clone()),
                        Manner::Renaming,
                        &mut Vec::new(),
                        meter,
                    )
                };
                Some(Goal::new(opened(one, body)?, opened(other, other_body)?))
            }
            (Shape::Application(..), Shape::Application(..)) => {
                let pair = self.from.parts().zip(self.to.parts()).nth(self.parts_reached);
                pair.map(|(from, to)| Goal::new(from.clone(), to.clone()))
            }
            _ => None,
        })
    }

    /// Takes one more step at the head, unless there is none or it has been taken before.
    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<bool, Halt> {
        match self.history.record(&self.from, meter) {
            Err(Halt::Loop(_)) => return Ok(false),
            recorded => recorded?,
        }
        let Some(step) = Method::from(Order::Name).step(&self.from, meter)? else { return Ok(false) };
        (self.from, self.parts_reached, self.steps) = (step.after, 0, self.steps + 1);
        Ok(true)
    }
}

pub(super) fn reaches(from: &Term, to: &Term, meter: &mut Meter<'_>) -> Result<bool, Halt> {
    // A part may go on for ever where the whole would not, so each gets only so many steps, and then more.
    let mut patience = 4;
    loop {
        if let Some(answer) = reaches_within(from, to, patience, meter)? {
            return Ok(answer);
        }
        patience *= 4;
    }
}

/// `None` if it was not found, but more `patience` might find it.
fn reaches_within(from: &Term, to: &Term, patience: u64, meter: &mut Meter<'_>) -> Result<Option<bool>, Halt> {
    let (mut goals, mut was_impatient) = (vec![Goal::new(from.clone(), to.clone())], false);
    // What has become of the goal that was last given up or reached.
    let mut inner: Option<bool> = None;
    while let (depth, Some(goal)) = (goals.len(), goals.last_mut()) {
        meter.spend(8 + if goal.from.skeleton() == goal.to.skeleton() { goal.to.length() } else { 0 })?;
        goal.parts_reached += usize::from(inner == Some(true));
        inner = match inner {
            Some(true) if goal.parts_reached == goal.to.parts().count() => Some(true),
            None if goal.from.is_like(&goal.to) => Some(true),
            None if !goal.from.has_redex() => Some(false),
            None | Some(true) if let Some(part) = goal.next_parts(depth, meter)? => {
                goals.push(part);
                None
            }
            _ if !goal.advance(meter)? => Some(false),
            _ if goal.steps <= patience => None,
            _ => {
                was_impatient = true;
                Some(false)
            }
        };
        if inner.is_some() {
            goals.pop();
        }
    }
    Ok(inner.filter(|&is_reached| is_reached || !was_impatient))
}
