//! The orders that reduce a part before they use it. After a step they go on from where it was, and not from the top.
//!
//! That is sound because each of them asks whether a term is a redex only when it has done with the parts that matter.

use crate::calculus::limits::{Halt, Meter};
use crate::calculus::stepping::{Look, Manner, Order};
use crate::calculus::term::{NODE_BYTES, Redex, Term, Turn};

/// No node is made for less work than this.
const LEAST_WORK_PER_NODE: u64 = 4;

/// A term that is being reduced, with the looks that are still to be taken there.
struct Visit {
    term: Term,
    order: Order,
    looks: &'static [Look],
}

impl Visit {
    fn new(term: Term, order: Order) -> Visit {
        Visit { looks: order.looks(&term), term, order }
    }
}

/// One earlier contraction, whose visit has not ended. If its like is met before that ends, it never will.
#[derive(Default)]
struct Landmark {
    /// The redex, its order, the depth of its visit, and its number among the contractions.
    kept: Option<(Term, Order, usize, u64)>,
    contractions: u64,
}

impl Landmark {
    fn pass(&mut self, visit: &Visit, depth: usize, meter: &mut Meter<'_>) -> Result<(), Halt> {
        self.contractions += 1;
        if let Some((redex, order, own_depth, number)) = &self.kept
            && (*order, redex.skeleton()) == (visit.order, visit.term.skeleton())
            && meter.spend(redex.length()).map(|()| redex.is_like(&visit.term))?
        {
            return Err(if depth == *own_depth { Halt::Loop(self.contractions - number) } else { Halt::Regress });
        }
        // As in Brent's search for a cycle, it is moved on ever more rarely.
        if self.kept.is_none() || self.contractions.is_power_of_two() {
            self.kept = Some((visit.term.clone(), visit.order, depth, self.contractions));
        }
        Ok(())
    }

    fn leave(&mut self, depth: usize) {
        self.kept.take_if(|(.., own_depth, _)| *own_depth >= depth);
    }
}

pub(super) fn reduce(term: Term, order: Order, meter: &mut Meter<'_>) -> Result<Term, Halt> {
    let (mut visit, mut around, mut next_weighing) = (Visit::new(term, order), Vec::<(Visit, Turn)>::new(), 0);
    let mut landmark = Landmark::default();
    loop {
        meter.spend(1)?;
        match visit.looks.split_off_first().filter(|_| visit.term.has_redex()) {
            Some(Look::Here) => {
                let Some(redex) = Redex::of(visit.term.shape()) else { continue };
                landmark.pass(&visit, around.len(), meter)?;
                visit = Visit::new(redex.contract(Manner::Renaming, &mut Vec::new(), meter)?, visit.order);
                if meter.work >= next_weighing {
                    let terms = Term::weight(around.iter().map(|(outer, _)| &outer.term).chain([&visit.term]));
                    let room = meter.room_beside(terms + size_of_val(&around[..]) as u64)?;
                    next_weighing = meter.work + room.max(terms / 4) / NODE_BYTES * LEAST_WORK_PER_NODE;
                }
            }
            Some(look) => {
                let inside = look.inside(&visit.term, visit.order).filter(|(_, part, _)| part.has_redex());
                let Some((turn, inner)) = inside.map(|(turn, part, order)| (turn, Visit::new(part.clone(), order)))
                else {
                    continue;
                };
                around.push((std::mem::replace(&mut visit, inner), turn));
            }
            None => {
                landmark.leave(around.len());
                let Some((outer, turn)) = around.pop() else { return Ok(visit.term) };
                meter.spend(LEAST_WORK_PER_NODE)?;
                visit = Visit { term: outer.term.with_part(turn, visit.term), ..outer };
            }
        }
    }
}
