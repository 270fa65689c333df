//! Whether one link of a chain holds. The relations are Elsa's, and so a single step may change no name.

use funarg_shared::Options;

use super::reach::reaches;
use crate::calculus::limits::{Halt, Meter};
use crate::calculus::quick::{reduce, reduce_briefly};
use crate::calculus::read::Relation;
use crate::calculus::stepping::{Manner, Order, Reduction, Search, Sought, Step};
use crate::calculus::term::Term;

/// Normal forms are compared before any search, if so many steps find them.
pub(super) const STEPS_FOR_A_GLANCE: u64 = 100_000;

/// A term as it is written, and with its definitions written out.
#[derive(Clone)]
pub(super) struct Side {
    pub written: Term,
    pub full: Term,
}

/// The first step, of all that can be taken in `term`, which `suits`.
pub(super) fn find_step(
    term: &Term,
    sought: Sought,
    manner: Manner,
    meter: &mut Meter<'_>,
    mut suits: impl FnMut(&Step) -> bool,
) -> Result<Option<Step>, Halt> {
    let mut search = Search::new(term, Order::Normal, sought);
    while let Some((path, redex)) = search.next(meter)? {
        let step = Step::at(term, path, &redex, manner, meter)?;
        if suits(&step) {
            return Ok(Some(step));
        }
    }
    Ok(None)
}

/// The step that `order` takes.
pub(super) fn step_of(order: Order, term: &Term, options: &Options) -> Result<Option<Step>, Halt> {
    Reduction::new(term, order.into(), options).next().transpose()
}

/// With a check of the form after it, as in `=b:s>`, Elsa `is_lenient` about names and definitions.
pub(super) fn holds(
    relation: Relation,
    from: &Side,
    to: &Side,
    is_lenient: bool,
    options: &Options,
) -> Result<bool, Halt> {
    let is_goal = |term: &Term| if is_lenient { term.is_like(&to.full) } else { term.is_just(&to.full) };
    let meter = &mut Meter::new(options);
    Ok(match relation {
        Relation::Alpha => from.written.is_like(&to.written),
        Relation::Definition => is_goal(&from.full),
        Relation::Eta => {
            find_step(&from.full, Sought::Eta, Manner::Renaming, meter, |step| is_goal(&step.after))?.is_some()
        }
        Relation::Step(None) => {
            let suits = |step: &Step| step.clashes.is_empty() && step.after.is_just(&to.written);
            find_step(&from.written, Sought::BetaOrDelta, Manner::Renaming, meter, suits)?.is_some()
        }
        Relation::Step(Some(order)) => {
            step_of(order, &from.full, options)?.is_some_and(|step| step.clashes.is_empty() && is_goal(&step.after))
        }
        Relation::NormalForm if to.full.has_redex() => false,
        Relation::NormalForm => leads_to(None, &from.full, &to.full, options)?,
        Relation::Steps(order) => leads_to(order, &from.full, &to.full, options)?,
    })
}

/// Whether any number of steps do, by this `order` if there is one.
pub(super) fn leads_to(order: Option<Order>, from: &Term, to: &Term, options: &Options) -> Result<bool, Halt> {
    let found = match order {
        _ if from.is_like(to) => Ok(true),
        _ if !to.has_redex() => {
            reduce(from, order.unwrap_or(Order::Need), false, options).map(|end| end.term.is_like(to))
        }
        _ if have_different_normal_forms(from, to) => Ok(false),
        None => reaches(from, to, &mut Meter::new(options)),
        Some(order) => {
            let mut verdicts =
                Reduction::new(from, order.into(), options).map(|step| step.map(|step| step.after.is_like(to)));
            verdicts.find(|verdict| *verdict != Ok(false)).unwrap_or(Ok(false))
        }
    };
    found.or_else(|halt| if halt.is_certain() { Ok(false) } else { Err(halt) })
}

pub(super) fn have_different_normal_forms(one: &Term, other: &Term) -> bool {
    let glance = |term: &Term| reduce_briefly(term, STEPS_FOR_A_GLANCE);
    glance(one).and_then(|one| Some((one, glance(other)?))).is_some_and(|(one, other)| !one.is_like(&other))
}
