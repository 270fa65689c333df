//! Reducing a term when only the answer and the number of steps are wanted. `stepping` is the definition of both.

mod cells;
mod code;
mod naming;
mod lazy;
mod resuming;

use funarg_shared::Options;

use super::limits::{Halt, Meter};
use super::stepping::{Manner, Method, Order, Reduction};
use super::term::Term;

/// The search for a loop gets one part in this many of the work.
const SHARE_FOR_LOOPS: u64 = 32;
/// It gets at least this much before a limit is blamed.
const LAST_SEARCH: u64 = 1 << 21;

/// Where a reduction has ended.
#[derive(Clone)]
pub struct Reduced {
    /// The term in which the order finds no redex.
    pub term: Term,
    /// How many β steps the order takes to get there.
    pub steps: u64,
}

/// Reduces `term` as far as `order` goes, and with η if `has_eta`.
pub fn reduce(term: &Term, order: Order, has_eta: bool, options: &Options) -> Result<Reduced, Halt> {
    // Only whole terms can be seen to come back, so the stepping reducer follows, far behind.
    let mut follower = Reduction::new(term, order.into(), options);
    let mut look_for_loop = |work: u64| {
        while follower.work_ahead() <= work {
            match follower.next() {
                Some(Err(found @ Halt::Loop(_))) => return Err(found),
                Some(_) => {}
                None => break,
            }
        }
        Ok(())
    };
    let mut lookout = |work: u64| look_for_loop(work / SHARE_FOR_LOOPS);
    match finish(term, order, has_eta, &mut Meter::new(options).watched_by(&mut lookout)) {
        Err(limit @ (Halt::Steps | Halt::Work | Halt::Memory | Halt::Regress)) => {
            look_for_loop(LAST_SEARCH).and(Err(limit))
        }
        ended => ended,
    }
}

/// The normal form of `term`, if it is small and so many `steps` find it.
pub(super) fn reduce_briefly(term: &Term, steps: u64) -> Option<Term> {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(steps), 8 << 20);
    finish(term, Order::Need, false, &mut Meter::new(&options)).ok().map(|reduced| reduced.term)
}

fn finish(term: &Term, order: Order, has_eta: bool, meter: &mut Meter<'_>) -> Result<Reduced, Halt> {
    let term = term.clone().fitting(meter)?;
    let mut term = match order {
        _ if !term.has_redex() => term,
        Order::Normal | Order::Need | Order::Name | Order::Head => lazy::reduce(&term, order, meter)?,
        _ => resuming::reduce(term, order, meter)?,
    };
    let with_eta = Method { order, has_eta, manner: Manner::Renaming };
    while has_eta && let Some(step) = with_eta.step(&term, meter)? {
        term = step.after;
    }
    Ok(Reduced { term: term.fitting(meter)?, steps: meter.steps })
}
