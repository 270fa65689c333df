//! The definition of reduction, one step at a time. Read `substitution.rs`, `rules.rs` and `order.rs`, and then this.
//!
//! Each step starts again from the whole term. `quick` gives the same answers and counts sooner.

mod substitution;
mod rules;
mod order;
mod search;
mod sharing;

use funarg_shared::Options;
pub(super) use order::Look;
pub use order::Order;
pub use rules::Rule;
use rustc_hash::FxHashMap;
pub(super) use search::{Search, Sought};
pub use substitution::{Clash, Manner};
pub(super) use substitution::{Replacements, substitute};

use super::limits::{Halt, Meter};
use super::term::{Path, Redex, Term, Turn};

/// So many terms are kept to see whether one comes back. After that only a few are, and a loop may be seen late.
const TERMS_KEPT: u64 = 1000;

/// How to reduce.
#[derive(Clone, Copy, Debug, Default)]
pub struct Method {
    /// Which redex comes next.
    pub order: Order,
    /// Where the order finds no other redex, it takes an η redex.
    pub has_eta: bool,
    /// How to substitute.
    pub manner: Manner,
}

impl From<Order> for Method {
    fn from(order: Order) -> Method {
        Method { order, ..Method::default() }
    }
}

/// One step.
#[derive(Clone)]
pub struct Step {
    /// The whole term before it.
    pub before: Term,
    /// Where the redex is. Only under `need` can it be in several places.
    pub places: Vec<Path>,
    /// What kind of redex that is.
    pub rule: Rule,
    /// The λs that were renamed, or that should have been.
    pub clashes: Vec<Clash>,
    /// The whole term after it.
    pub after: Term,
}

impl Method {
    /// `None` if this method stops at `term`.
    pub(super) fn step(self, term: &Term, meter: &mut Meter<'_>) -> Result<Option<Step>, Halt> {
        let mut found = Search::new(term, self.order, Sought::BetaOrDelta).next(meter)?;
        if found.is_none() && self.has_eta {
            found = Search::new(term, self.order, Sought::Eta).next(meter)?;
        }
        let Some((path, redex)) = found else { return Ok(None) };
        match (self.order, redex.rule()) {
            (Order::Need, Rule::Beta | Rule::Delta) => self.shared_step(term, &path, meter),
            _ => Step::at(term, path, &redex, self.manner, meter).map(Some),
        }
    }

    fn shared_step(self, before: &Term, path: &[Turn], meter: &mut Meter<'_>) -> Result<Option<Step>, Halt> {
        let term = sharing::with_operand_shared(before, path, meter)?;
        let Some(redex) = Redex::of(term.at(path).shape()) else { return Ok(None) };
        let (places, mut clashes) = (sharing::copies(&term, path, meter)?, Vec::new());
        let contractum = sharing::in_place_of(term.at(path), &redex.contract(self.manner, &mut clashes, meter)?);
        let after = places.iter().fold(term.clone(), |term, place| term.with_part_at(place, contractum.clone()));
        Ok(Some(Step { before: before.clone(), places, rule: redex.rule(), clashes, after: after.fitting(meter)? }))
    }
}

impl Step {
    pub(super) fn at(
        term: &Term,
        path: Path,
        redex: &Redex<'_>,
        manner: Manner,
        meter: &mut Meter<'_>,
    ) -> Result<Step, Halt> {
        let mut clashes = Vec::new();
        let after = term.with_part_at(&path, redex.contract(manner, &mut clashes, meter)?).fitting(meter)?;
        meter.spend(8 * path.len() as u64)?;
        Ok(Step { before: term.clone(), places: vec![path], rule: redex.rule(), clashes, after })
    }

    /// The term between the α-conversions of this step and its substitution, if it has any. It is only to be shown.
    pub fn renamed(&self, options: &Options) -> Option<Term> {
        self.clashes.iter().find(|clash| clash.renamed.is_some())?;
        let redex =
            Redex::of(self.before.at(self.places.first()?).shape())?.renamed(&mut Meter::new(options)).ok()??;
        Some(self.places.iter().fold(self.before.clone(), |term, place| term.with_part_at(place, redex.clone())))
    }
}

/// The terms that a reduction has been through, by their skeletons, each with its number.
#[derive(Default)]
pub(super) struct History {
    terms: FxHashMap<u32, Vec<(u64, Term)>>,
    count: u64,
}

impl History {
    /// Adds the next term. It is an error if that has been here before.
    pub fn record(&mut self, term: &Term, meter: &mut Meter<'_>) -> Result<(), Halt> {
        for (number, earlier) in self.terms.get(&term.skeleton()).into_iter().flatten() {
            meter.spend(term.length())?;
            if term.is_like(earlier) {
                return Err(Halt::Loop(self.count - number));
            }
        }
        if self.count < TERMS_KEPT || self.count.is_power_of_two() {
            self.terms.entry(term.skeleton()).or_default().push((self.count, term.clone()));
        }
        self.count += 1;
        Ok(())
    }
}

/// A reduction under way, which gives its steps. If it is halted, the last that it gives is why.
pub struct Reduction<'a> {
    /// `None` once it has been halted.
    term: Option<Term>,
    method: Method,
    history: History,
    meter: Meter<'a>,
}

impl<'a> Reduction<'a> {
    /// One that has taken no step yet.
    pub fn new(term: &Term, method: Method, options: &'a Options) -> Reduction<'a> {
        Reduction { term: Some(term.clone()), method, history: History::default(), meter: Meter::new(options) }
    }

    /// How many β steps it has taken.
    pub fn beta_steps(&self) -> u64 {
        self.meter.steps
    }

    /// How much work it has done, and how much more the next step may be.
    pub(super) fn work_ahead(&self) -> u64 {
        self.meter.work + self.term.as_ref().map_or(0, Term::length)
    }
}

impl Iterator for Reduction<'_> {
    type Item = Result<Step, Halt>;

    fn next(&mut self) -> Option<Result<Step, Halt>> {
        let term = self.term.take()?;
        let step = self.history.record(&term, &mut self.meter).and_then(|()| self.method.step(&term, &mut self.meter));
        self.term = step.as_ref().ok().and_then(|step| Some(step.as_ref()?.after.clone()));
        step.transpose()
    }
}
