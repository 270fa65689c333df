//! Call by need, on terms: the copies of an operand are labelled alike, and a step in one is taken in all.
//!
//! Work under a λ is not shared, since each call of it may give its parameter another value.

use std::rc::Rc;

use crate::calculus::limits::{Halt, Meter};
use crate::calculus::term::{Labels, Path, Redex, Shape, Term, Turn};

/// `term`, with a label on each operand that the redex at `path` may copy or set free.
pub(super) fn with_operand_shared(term: &Term, path: &[Turn], meter: &mut Meter<'_>) -> Result<Term, Halt> {
    let operand = match Redex::of(term.at(path).shape()) {
        Some(Redex::Beta { .. }) => [path, &[Turn::Operand]].concat(),
        // `if true M` may itself be an operand that is used twice.
        Some(Redex::Choice(_)) => [path, &[Turn::Operator, Turn::Operand]].concat(),
        _ => return Ok(term.clone()),
    };
    // The work that has been done is a number which no earlier operand has.
    let (paths, share) = (copies(term, &operand, meter)?, Some(meter.work));
    Ok(paths.iter().fold(term.clone(), |term, path| term.with_part_at(path, labelled(term.at(path), share))))
}

/// What a redex has become is still the operand that the redex was.
pub(super) fn in_place_of(redex: &Term, contractum: &Term) -> Term {
    labelled(contractum, share_of(redex))
}

fn share_of(term: &Term) -> Option<u64> {
    term.labels()?.share
}

/// Only an application with a redex has any work to share.
fn labelled(term: &Term, share: Option<u64>) -> Term {
    match term.shape() {
        Shape::Application(operator, operand) if share.is_some() && term.has_redex() && share_of(term).is_none() => {
            let labels = Labels { share, ..term.labels().cloned().unwrap_or_default() };
            Term::new(Shape::Application(operator.clone(), operand.clone()), Some(Rc::new(labels)))
        }
        _ => term.clone(),
    }
}

/// The same place as `path` in every copy of the innermost operand around it.
pub(super) fn copies(term: &Term, path: &[Turn], meter: &mut Meter<'_>) -> Result<Vec<Path>, Halt> {
    let under_last_lambda = path.iter().rposition(|&turn| turn == Turn::Body).map_or(0, |index| index + 1);
    let around = term.along(path).enumerate().skip(under_last_lambda);
    let Some((depth, share)) = around.filter_map(|(depth, part)| Some((depth, share_of(part)?))).last() else {
        return meter.spend(1).map(|()| vec![path.to_vec()]);
    };
    let (mut found, mut way, mut pending) = (Vec::new(), Path::new(), vec![(term, 0, None)]);
    while let Some((part, outer_depth, turn)) = pending.pop() {
        meter.spend(2)?;
        way.truncate(outer_depth);
        way.extend(turn);
        if share_of(part) == Some(share) {
            // Each turn will be a new node.
            meter.spend(8 * (way.len() + path.len() - depth) as u64)?;
            found.push([&way, &path[depth..]].concat());
        } else if part.has_redex() {
            let turns = [Turn::Operand, Turn::Operator, Turn::Body].into_iter();
            pending.extend(turns.filter_map(|turn| Some((part.part(turn)?, way.len(), Some(turn)))));
        }
    }
    Ok(found)
}
