//! What in a term may have been meant otherwise than it is read.

use funarg_shared::Span;

use super::read::{Item, Suspect};
use super::term::{Name, Term};
use super::vocabulary::Vocabulary;

/// A term with more free names than this has them on purpose.
const MOST_FREE_NAMES: usize = 40;

impl Vocabulary {
    /// Each such place in `item`, and what is to be said of it. `term` is what the item has been [taken](Self::take) for.
    pub fn doubts(&self, item: &Item, term: &Term) -> Vec<(Span, String)> {
        let free = Vec::from_iter(term.free_names().take(MOST_FREE_NAMES).filter(|name| item.term.has_free(name)));
        let is_run_together = |parameter: &Name, body: &Term| {
            let is_made_of_it =
                |name: &Name| name != parameter && name.as_str().chars().all(|c| parameter.as_str().contains(c));
            free.iter().any(|name| is_made_of_it(name) && body.has_free(name))
        };
        let mut doubts = Vec::from_iter(item.suspects.iter().find_map(|suspect| match suspect {
            Suspect::Letters(parameter, body, place) => {
                is_run_together(parameter, body).then(|| {
                    (*place, format!("`{parameter}` is read as one name; with --letters, each letter is a name"))
                })
            }
            Suspect::Infix(place) => {
                Some((*place, "this operator is read as an operand; to use it, put it first, as in `+ x 1`".to_owned()))
            }
        }));
        if let Some(name) = item.abbreviation.as_ref().filter(|name| free.contains(name)) {
            doubts.push((
                item.span,
                format!("`{name}` is free in its own abbreviation; recursion needs a fixed point, such as Y"),
            ));
        }
        if let Some(operator) = free.iter().find(|name| ["+", "-", "*"].contains(&name.as_str())) {
            doubts.push((
                item.span,
                format!("`{operator}` is only a free name; --constants or --prelude gives it a meaning"),
            ));
        }
        doubts
    }
}
