//! Substitution, which Finkel writes `{N / x} M` (figure 4.51): M with N in place of each free x.
//!
//! The free names of N must stay free. So a λ of M that would capture one has its parameter renamed:
//!
//! ```text
//! {y / x} (λy. x y)  =  λy'. y y'
//! ```

use std::rc::Rc;

use crate::calculus::limits::{Halt, Meter};
use crate::calculus::term::{Name, Plan, Shape, Term};

/// What is done about a λ that would capture a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Manner {
    /// Its parameter is renamed.
    #[default]
    Renaming,
    /// Nothing is, and the name comes to mean another variable, as under dynamic scope.
    Naive,
}

/// A λ whose parameter is free in what is put under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    /// The name that the two have in common.
    pub name: Name,
    /// What the parameter is now called, unless it has captured the other.
    pub renamed: Option<Name>,
}

/// Makes all the `replacements` in `term` at once, and adds to the `clashes`.
pub(crate) fn substitute(
    term: &Term,
    replacements: Replacements,
    manner: Manner,
    clashes: &mut Vec<Clash>,
    meter: &mut Meter<'_>,
) -> Result<Term, Halt> {
    term.rebuilt(replacements, meter, |term, replacements| {
        let Some(replacements) = replacements.free_in(term) else { return Plan::Become(term.clone()) };
        match term.shape() {
            Shape::Variable(_) => Plan::Become(replacements.only()),
            Shape::Abstraction(parameter, body) if replacements.bring(parameter) => {
                let is_unused = |name: &Name| !body.has_free(name) && !replacements.bring(name);
                let renamed = parameter.variants(4).find(is_unused).filter(|_| manner == Manner::Renaming);
                clashes.push(Clash { name: parameter.clone(), renamed: renamed.clone() });
                match renamed {
                    Some(fresh) => Plan::Rename(fresh.clone(), replacements.and(parameter, Term::variable(fresh))),
                    None => Plan::Enter(replacements),
                }
            }
            _ => Plan::Enter(replacements),
        }
    })
}

/// Names, each with the term that is to take its place.
#[derive(Clone)]
pub(crate) struct Replacements(Rc<[(Name, Term)]>);

impl Replacements {
    pub fn one(name: &Name, term: Term) -> Replacements {
        Replacements(Rc::new([(name.clone(), term)]))
    }

    pub fn several(all: Vec<(Name, Term)>) -> Replacements {
        Replacements(all.into())
    }

    /// Those whose names are free in `term`, if any are. This is how an inner λ hides a name.
    fn free_in(self, term: &Term) -> Option<Replacements> {
        let free = self.0.iter().filter(|(name, _)| term.has_free(name));
        match free.clone().count() {
            0 => None,
            count if count == self.0.len() => Some(self),
            _ => Some(Replacements(free.cloned().collect())),
        }
    }

    /// The term of the one that is left, at a variable.
    fn only(&self) -> Term {
        self.0[0].1.clone()
    }

    /// Whether `name` is free in one of the terms.
    fn bring(&self, name: &Name) -> bool {
        self.0.iter().any(|(_, term)| term.has_free(name))
    }

    fn and(&self, name: &Name, term: Term) -> Replacements {
        Replacements(self.0.iter().cloned().chain([(name.clone(), term)]).collect())
    }
}
