//! Finding redexes, by looking where an order says.

use super::order::{Look, Order};
use crate::calculus::limits::{Halt, Meter};
use crate::calculus::term::{Path, Redex, Term};

/// Which redexes are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sought {
    BetaOrDelta,
    Eta,
}

pub(crate) struct Search<'t> {
    sought: Sought,
    /// Each term that has been entered, with its order and the looks that are still to be taken there.
    entered: Vec<(&'t Term, Order, &'static [Look])>,
    path: Path,
}

impl<'t> Search<'t> {
    pub fn new(term: &'t Term, order: Order, sought: Sought) -> Search<'t> {
        Search { sought, entered: vec![(term, order, order.looks(term))], path: Path::new() }
    }

    /// The next redex. The first is the order's choice, and normal order comes to each in turn.
    pub fn next(&mut self, meter: &mut Meter<'_>) -> Result<Option<(Path, Redex<'t>)>, Halt> {
        while let Some(&mut (term, order, ref mut looks)) = self.entered.last_mut() {
            meter.spend(1)?;
            match looks.split_off_first() {
                Some(Look::Here) => {
                    let redex =
                        if self.sought == Sought::Eta { Redex::eta_of(term.shape()) } else { Redex::of(term.shape()) };
                    if let Some(redex) = redex {
                        return Ok(Some((self.path.clone(), redex)));
                    }
                }
                Some(look) => {
                    let inside = look.inside(term, order);
                    if let Some((turn, part, order)) =
                        inside.filter(|(_, part, _)| self.sought == Sought::Eta || part.has_redex())
                    {
                        self.entered.push((part, order, order.looks(part)));
                        self.path.push(turn);
                    }
                }
                None => _ = (self.entered.pop(), self.path.pop()),
            }
        }
        Ok(None)
    }
}
