//! From the lazy machine's answer to a term. Each binder keeps the name that it was written with, unless that would capture.

use rustc_hash::FxHashMap;

use crate::calculus::term::{Constant, Name, Term};

/// A node of the answer. The free names come first, and then the nodes in prefix order.
pub(super) enum Piece<'t> {
    Free(&'t Name),
    /// With the position at which its body has ended.
    Abstraction(&'t Name, u32),
    Application,
    /// With the position of its binder, or of its free name.
    Variable(u32),
    Constant(Box<Constant>),
}

const NEVER: u32 = u32::MAX;

pub(super) fn term_of(pieces: Vec<Piece<'_>>) -> Option<Term> {
    let names = names_of(&pieces);
    let (mut made, mut variables) = (Vec::new(), FxHashMap::default());
    for (position, piece) in pieces.into_iter().enumerate().rev() {
        let term = match piece {
            Piece::Free(_) => break,
            Piece::Abstraction(..) => Term::abstraction(names[&(position as u32)].clone(), made.pop()?),
            Piece::Application => Term::application(made.pop()?, made.pop()?),
            Piece::Variable(binder) => {
                let name = &names[&binder];
                variables.entry(name).or_insert_with(|| Term::variable(name.clone())).clone()
            }
            Piece::Constant(constant) => Term::constant(*constant),
        };
        made.push(term);
    }
    made.pop()
}

/// The name of each binder, by its position. A name is taken if the variable that now has it is used before the body ends.
fn names_of(pieces: &[Piece<'_>]) -> FxHashMap<u32, Name> {
    // For a binder, the next use of its variable; for a use, the one after it.
    let mut next_use = vec![NEVER; pieces.len()];
    for (position, piece) in pieces.iter().enumerate().rev() {
        if let Piece::Variable(binder) = *piece {
            next_use[position] = std::mem::replace(&mut next_use[binder as usize], position as u32);
        }
    }
    let mut names: FxHashMap<u32, Name> = FxHashMap::default();
    // The binders that have each name, each with the end of its body, from the outside in.
    let mut holders: FxHashMap<Name, Vec<(u32, u32)>> = FxHashMap::default();
    for (piece, position) in pieces.iter().zip(0..) {
        let (written, end) = match *piece {
            Piece::Free(name) => (name, NEVER),
            Piece::Abstraction(name, end) => (name, end),
            Piece::Variable(binder) => {
                next_use[binder as usize] = next_use[position as usize];
                continue;
            }
            Piece::Application | Piece::Constant(_) => continue,
        };
        let is_available = |name: &Name| {
            let Some(holders) = holders.get_mut(name) else { return true };
            while holders.pop_if(|(_, ended)| *ended <= position).is_some() {}
            holders.last().is_none_or(|&(binder, _)| next_use[binder as usize] >= end)
        };
        let mut candidates = std::iter::once(written.clone()).chain(written.variants(position.max(4)));
        let name = candidates.find(is_available).unwrap_or_else(|| written.clone());
        holders.entry(name.clone()).or_default().push((position, end));
        names.insert(position, name);
    }
    names
}
