//! Where orders part: the first term in which they choose different redexes.

use funarg_shared::Options;

use super::limits::Halt;
use super::stepping::{Method, Order, Reduction, Rule};
use super::term::{Path, Term};

/// The orders are followed for this much work each.
const MOST_WORK: u64 = 1 << 25;

/// How far some orders go together.
pub enum Parting {
    /// They choose the same redexes, though some may stop before others, or never.
    Never,
    /// They were still together after so many β steps, when the search was given up.
    NotWithin(u64),
    /// They choose differently.
    At {
        /// How many β steps they have taken together.
        steps: u64,
        /// What those have led to.
        term: Term,
        /// Where the next redex is, for each group of those that go on.
        choices: Vec<(Vec<Order>, Vec<Path>)>,
    },
}

/// Follows all the `orders` from `term`, side by side.
pub fn parting(term: &Term, orders: &[Order], has_eta: bool, options: &Options) -> Parting {
    let start = |&order: &Order| (order, Reduction::new(term, Method { has_eta, ..order.into() }, options));
    let (mut going, mut steps) = (Vec::from_iter(orders.iter().map(start)), 0);
    while going.len() > 1 {
        if going.iter().any(|(_, reduction)| reduction.work_ahead() > MOST_WORK) {
            return Parting::NotWithin(steps);
        }
        let (mut choices, mut before, mut is_cut_short) = (Vec::<(Vec<Order>, Vec<Path>)>::new(), None, false);
        let mut is_beta = false;
        going.retain_mut(|(order, reduction)| {
            let next = reduction.next();
            is_cut_short |= matches!(next, Some(Err(halt)) if !matches!(halt, Halt::Loop(_)));
            let Some(Ok(step)) = next else { return false };
            match choices.iter_mut().find(|(_, places)| *places == step.places) {
                Some((orders, _)) => orders.push(*order),
                None => choices.push((vec![*order], step.places)),
            }
            is_beta = step.rule == Rule::Beta;
            before.get_or_insert(step.before);
            true
        });
        if let Some(term) = before.filter(|_| choices.len() > 1) {
            return Parting::At { steps, term, choices };
        } else if is_cut_short {
            return Parting::NotWithin(steps);
        }
        steps += u64::from(is_beta);
    }
    Parting::Never
}
