//! Checking reductions that someone has written down.

mod reach;
mod judge;
mod diagnose;

use diagnose::Diagnosis;
use funarg_shared::{Options, Span};
use judge::{Side, find_step, holds, step_of};
use rustc_hash::FxHashSet;

use super::limits::{Halt, Meter};
use super::read::{Chain, Claims, Definition, Link, Relation};
use super::stepping::{Manner, Order, Sought};
use super::term::{Name, Term};
use super::vocabulary::Vocabulary;

/// The kinds of [`Flaw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failing {
    /// A link does not hold.
    Invalid,
    /// An `eval` stops short of a normal form.
    Partial,
    /// A link could not be decided within the limits.
    Undecided(Halt),
    /// A name has been used before.
    Duplicate,
    /// A definition has a free name.
    Unbound,
}

/// Why a chain or a definition does not pass.
#[derive(Clone, Debug)]
pub struct Flaw {
    /// Its kind.
    pub failing: Failing,
    /// What is wrong.
    pub message: String,
    /// What would be right.
    pub advice: Option<String>,
    /// Where it is.
    pub place: Span,
}

impl Flaw {
    fn plain(failing: Failing, message: String, place: Span) -> Flaw {
        Flaw { failing, message, advice: None, place }
    }
}

/// The definitions of a file, by which its chains are checked.
pub struct Checker<'a> {
    vocabulary: Vocabulary,
    options: &'a Options,
}

impl<'a> Checker<'a> {
    /// One that has no definitions yet.
    pub fn new(options: &'a Options) -> Checker<'a> {
        Checker { vocabulary: Vocabulary::default(), options }
    }

    /// Takes in all the definitions, and gives each chain with its flaw if it has one.
    ///
    /// As in Elsa, a flaw in a definition or a repeated name comes first, and then no chain is checked.
    pub fn check<'c>(&mut self, claims: &'c Claims) -> Vec<(&'c Name, Span, Option<Flaw>)> {
        let flawed = |definition: &'c Definition| {
            Some((&definition.name, definition.place, Some(self.define(definition).err()?)))
        };
        let (mut verdicts, mut names) =
            (Vec::from_iter(claims.definitions.iter().filter_map(flawed)), FxHashSet::default());
        for Chain { name, place, .. } in claims.chains.iter().filter(|chain| !names.insert(&chain.name)) {
            let message = format!("there is already a reduction called `{name}`");
            verdicts.push((name, *place, Some(Flaw::plain(Failing::Duplicate, message, *place))));
        }
        if verdicts.is_empty() {
            verdicts.extend(claims.chains.iter().map(|chain| (&chain.name, chain.span, self.chain(chain).err())));
        }
        verdicts
    }

    /// A definition may use the earlier ones, and has no other free name.
    pub fn define(&mut self, Definition { name, place, term }: &Definition) -> Result<(), Flaw> {
        if self.vocabulary.defines(name) {
            return Err(Flaw::plain(Failing::Duplicate, format!("`{name}` is already defined"), *place));
        }
        let term = self.written_out(term, *place)?;
        let free =
            term.free_names().next().map(|free| format!("`{name}` uses `{free}`, which is not defined before it"));
        self.vocabulary.define(name.clone(), term);
        free.map_or(Ok(()), |message| Err(Flaw::plain(Failing::Unbound, message, *place)))
    }

    /// The term at `place`, with its definitions written out.
    pub fn written_out(&mut self, term: &Term, place: Span) -> Result<Term, Flaw> {
        let full = self.vocabulary.expand(term, self.options).and_then(|full| full.fitting(&Meter::new(self.options)));
        full.map_err(|halt| self.undecided(halt, place))
    }

    fn side(&mut self, term: &Term, place: Span) -> Result<Side, Flaw> {
        Ok(Side { written: term.clone(), full: self.written_out(term, place)? })
    }

    fn undecided(&self, halt: Halt, place: Span) -> Flaw {
        Flaw::plain(
            Failing::Undecided(halt),
            format!("this cannot be decided: {}", halt.error(self.options, place)),
            place,
        )
    }

    fn chain(&mut self, chain: &Chain) -> Result<(), Flaw> {
        chain.links.iter().try_for_each(|link| self.link(link, None))?;
        let (last, place) = chain.links.last().map_or((&chain.start, chain.place), |link| (&link.to, link.span));
        let last = self.side(last, place)?;
        if !chain.must_end || !last.full.has_redex() {
            return Ok(());
        }
        let advice = Diagnosis::new(&last, &last, &self.vocabulary, self.options).advice(Relation::Step(None));
        Err(Flaw {
            failing: Failing::Partial,
            message: "this can be reduced further, so an `eval` may not stop here".to_owned(),
            advice,
            place,
        })
    }

    /// Checks one link. If an `order` is asked for, a single β step must also be the one that it takes.
    pub fn link(&mut self, link: &Link, order: Option<Order>) -> Result<(), Flaw> {
        let Link { relation, ends, span: place, .. } = *link;
        let [from, to] = if link.is_backward { [&link.to, &link.from] } else { [&link.from, &link.to] };
        let (from, to) = (self.side(from, place)?, self.side(to, place)?);
        let verdict = match (relation, ends) {
            (Relation::Step(None), Some(_)) => self.is_any_step(&from, &to),
            _ => holds(relation, &from, &to, ends.is_some(), self.options),
        };
        let diagnosis = Diagnosis::new(&from, &to, &self.vocabulary, self.options);
        let order = order.filter(|_| matches!(relation, Relation::Step(_)));
        let message = match (verdict.map_err(|halt| self.undecided(halt, place))?, order, ends) {
            (false, Some(order), _) if !diagnosis.is_step_of(order) => diagnosis.fault(Relation::Step(Some(order))),
            (false, ..) => diagnosis.fault(relation),
            (true, Some(order), _) if !diagnosis.is_step_of(order) => diagnosis.fault(Relation::Step(Some(order))),
            (true, _, Some(form)) if !matches!(step_of(form, &to.full, self.options), Ok(None)) => {
                let message = format!("the step is right, but this term is not in {}", form.goal());
                return Err(Flaw::plain(Failing::Invalid, message, place));
            }
            (true, ..) => return Ok(()),
        };
        let advice = match order {
            Some(order) => diagnosis.right_step(order, &from.full, Relation::Step(None)),
            None => diagnosis.advice(relation).filter(|_| !link.is_backward),
        };
        let message =
            if link.is_backward { format!("read from this term to the one before, {message}") } else { message };
        Err(Flaw { failing: Failing::Invalid, message, advice, place })
    }

    /// As in Elsa, `=b:s>` and its like want a redex that is written, and then any form of its result.
    fn is_any_step(&mut self, from: &Side, to: &Side) -> Result<bool, Halt> {
        let (meter, options) = (&mut Meter::new(self.options), self.options);
        let found = find_step(&from.written, Sought::BetaOrDelta, Manner::Renaming, meter, |step| {
            step.clashes.is_empty()
                && self.vocabulary.expand(&step.after, options).is_ok_and(|after| after.is_like(&to.full))
        });
        Ok(found?.is_some())
    }
}
