//! What is wrong with a link that does not hold, and what one right step would give.

use funarg_shared::Options;

use super::judge::{STEPS_FOR_A_GLANCE, Side, find_step, have_different_normal_forms, leads_to, step_of};
use crate::calculus::limits::{Halt, Meter};
use crate::calculus::print::Spelling;
use crate::calculus::quick::reduce_briefly;
use crate::calculus::read::Relation;
use crate::calculus::stepping::{Manner, Order, Sought, Step};
use crate::calculus::term::Term;
use crate::calculus::vocabulary::Vocabulary;

/// A longer term than this is not put into a message.
const LONGEST_SHOWN: u64 = 600;
/// The search for a reason gets only so many steps.
const STEPS_FOR_A_REASON: u64 = 5000;

pub(super) struct Diagnosis<'a> {
    pub from: &'a Side,
    pub to: &'a Side,
    pub vocabulary: &'a Vocabulary,
    options: Options,
}

impl<'a> Diagnosis<'a> {
    pub fn new(from: &'a Side, to: &'a Side, vocabulary: &'a Vocabulary, options: &Options) -> Diagnosis<'a> {
        let mut options = options.clone();
        options.max_steps = Some(STEPS_FOR_A_REASON);
        Diagnosis { from, to, vocabulary, options }
    }

    /// What is wrong. A search that is cut short finds nothing, so whatever is said is so.
    pub fn fault(&self, relation: Relation) -> String {
        let (from, to) = (&self.from.full, &self.to.full);
        let is_several = matches!(relation, Relation::Steps(_) | Relation::NormalForm);
        let reason = match relation {
            Relation::NormalForm if to.has_redex() => Some("this is no normal form, since it has a redex".to_owned()),
            Relation::Steps(Some(order)) if self.leads(from, to) => {
                Some(format!("the term does reduce to this, but not by {} order", order.name()))
            }
            _ if is_several => None,
            Relation::Alpha | Relation::Definition => self.no_step(relation).or_else(|| self.one_step(relation)),
            _ => self.one_step(relation).or_else(|| self.no_step(relation)),
        };
        reason.or_else(|| self.several_steps().filter(|_| !is_several)).unwrap_or_else(|| {
            match relation {
                Relation::Alpha => {
                    "this is not the same term with other bound names; a name may be captured, or a free one changed"
                }
                Relation::Definition => "the two are not the same when their definitions are written out",
                Relation::Eta => {
                    "no η step gives this term: only `\\x -> M x` becomes `M`, and only if x is not free in M"
                }
                Relation::Step(_) if !from.has_redex() => "the term before has no redex",
                Relation::Step(_) => "no redex of the term before gives this one",
                _ if self.leads(to, from) => "this goes backward: it reduces to the term before",
                _ if have_different_normal_forms(from, to) => "the two terms have different normal forms",
                _ => "the term before does not reduce to this one",
            }
            .to_owned()
        })
    }

    fn leads(&self, from: &Term, to: &Term) -> bool {
        leads_to(None, from, to, &self.options) == Ok(true)
    }

    fn step_to_goal(&self, from: &Term, sought: Sought, manner: Manner) -> Option<Step> {
        find_step(from, sought, manner, &mut Meter::new(&self.options), |step| step.after.is_like(&self.to.full))
            .ok()?
    }

    /// If the two are the same term.
    fn no_step(&self, relation: Relation) -> Option<String> {
        let (from, to) = (self.from, self.to);
        let reason = match (from.written.is_like(&to.written), from.full.is_just(&to.full)) {
            _ if !from.full.is_like(&to.full) => return None,
            _ if from.written.is_just(&to.written) => "the term has not changed",
            (true, _) if relation != Relation::Alpha => "this only renames bound variables, which is a step `=a>`",
            (_, true) => "this only writes out or puts back a definition, which is a step `=d>`",
            _ => "this both renames bound variables and uses a definition, which are two steps, `=a>` and `=d>`",
        };
        Some(reason.to_owned())
    }

    /// If one step gives the term, or would without care.
    fn one_step(&self, relation: Relation) -> Option<String> {
        let from = &self.from.full;
        let Some(step) = self.step_to_goal(from, Sought::BetaOrDelta, Manner::Renaming) else {
            if let Some(naive) = self.step_to_goal(from, Sought::BetaOrDelta, Manner::Naive) {
                let name = &naive.clashes.first()?.name;
                return Some(format!(
                    "the free variable `{name}` is captured: it has been put under a λ that binds `{name}`"
                ));
            }
            return self.step_to_goal(from, Sought::Eta, Manner::Renaming).map(|_| match relation {
                Relation::Eta => {
                    "this η step also renames bound variables, which is a step of its own, `=a>`".to_owned()
                }
                _ => "this is an η step, `=e>`".to_owned(),
            });
        };
        Some(match relation {
            Relation::Step(Some(order)) if !self.is_step_of(order) => self.other_order(order, &step),
            Relation::Step(_) if !step.clashes.is_empty() || !step.after.is_just(&self.to.full) => {
                "the result is right, but bound variables are renamed in a step of their own, `=a>`".to_owned()
            }
            Relation::Step(_) => {
                "the result is right, but a definition is written out or put back in a step of its own, `=d>`"
                    .to_owned()
            }
            _ => "this is a β step, `=b>`".to_owned(),
        })
    }

    pub fn is_step_of(&self, order: Order) -> bool {
        matches!(step_of(order, &self.from.full, &self.options), Ok(Some(step)) if step.after.is_like(&self.to.full))
    }

    fn other_order(&self, order: Order, step: &Step) -> String {
        let redex =
            self.shown(step.before.at(&step.places[0])).map(|redex| format!(", `{redex}`,")).unwrap_or_default();
        let owner = Order::ALL.into_iter().find(|&other| self.is_step_of(other));
        match (owner, step_of(order, &self.from.full, &self.options)) {
            (_, Ok(None)) => {
                format!("{} order has stopped, since the term before is in {}", order.name(), order.goal())
            }
            (Some(other), _) => format!(
                "this redex{redex} is the one that {} order takes, and not {} order",
                other.name(),
                order.name()
            ),
            (None, _) => format!("this redex{redex} is not the one that {} order takes", order.name()),
        }
    }

    fn several_steps(&self) -> Option<String> {
        let (from, to) = (&self.from.full, &self.to.full);
        if !self.leads(from, to) {
            return self.leads(to, from).then(|| "this goes backward: it reduces to the term before".to_owned());
        }
        let is_one_short =
            |step: &Step| self.step_to_goal(&step.after, Sought::BetaOrDelta, Manner::Renaming).is_some();
        let mut brief = self.options.clone();
        brief.max_steps = Some(100);
        Some(match find_step(from, Sought::BetaOrDelta, Manner::Renaming, &mut Meter::new(&brief), is_one_short) {
            Ok(Some(_)) => "this is two β steps in one".to_owned(),
            _ => "this is several β steps in one".to_owned(),
        })
    }

    fn shown(&self, term: &Term) -> Option<String> {
        (term.length() <= LONGEST_SHOWN).then(|| term.printed(Spelling::Elsa, &[], Some(self.vocabulary)).text)
    }

    /// What could follow the term before, as lines of a chain.
    pub fn advice(&self, relation: Relation) -> Option<String> {
        let from = self.from;
        match relation {
            Relation::NormalForm | Relation::Steps(_)
                if !self.to.full.has_redex() || relation == Relation::NormalForm =>
            {
                let end = self.shown(&reduce_briefly(&from.full, STEPS_FOR_A_GLANCE)?)?;
                Some(format!("the normal form is: {end}"))
            }
            Relation::Eta if let Ok(Some(step)) = self.first_eta() => {
                Some(format!("one right step gives: =e> {}", self.shown(&step.after)?))
            }
            Relation::Step(Some(order)) | Relation::Steps(Some(order)) => {
                self.right_step(order, &from.full, Relation::Step(Some(order)))
            }
            _ if from.written.has_redex() => self.right_step(Order::Normal, &from.written, Relation::Step(None)),
            _ => self.right_step(Order::Normal, &from.full, Relation::Step(None)),
        }
    }

    fn first_eta(&self) -> Result<Option<Step>, Halt> {
        find_step(&self.from.full, Sought::Eta, Manner::Renaming, &mut Meter::new(&self.options), |_| true)
    }

    /// The next step of `order` in `term`, after the `=d>` and the `=a>` that must come first.
    pub fn right_step(&self, order: Order, term: &Term, relation: Relation) -> Option<String> {
        let step = step_of(order, term, &self.options).ok()??;
        let opened = |term: &Term| term.printed(Spelling::Elsa, &step.places, Some(self.vocabulary)).text;
        let after = self.shown(&step.after).filter(|_| term.length() <= LONGEST_SHOWN)?;
        let renamed = step.renamed(&self.options);
        let must_be_opened = (renamed.is_some() || relation == Relation::Step(None))
            && opened(term) != self.from.written.text(Spelling::Elsa);
        let mut lines = Vec::from_iter(must_be_opened.then(|| format!("=d> {}", opened(term))));
        lines.extend(renamed.map(|renamed| format!("=a> {}", opened(&renamed))));
        let mark = Some(relation.mark()).filter(|mark| !mark.is_empty()).unwrap_or_else(|| Relation::Step(None).mark());
        lines.push(format!("{mark} {after}"));
        Some(format!("one right step gives:{}{}", if lines.len() > 1 { "\n" } else { " " }, lines.join("\n")))
    }
}
