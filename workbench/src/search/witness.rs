//! Searching for a small program that tells two interpreters apart.

use super::generate::{common_ingredients, program};
use super::shrink::keep_disagreeing;
use super::tidying::tidied;
use super::{Disagreement, run_both, slides};
use crate::family::Member;
use crate::run::Runner;
use crate::written::tree::{self, Tree};

/// With a witness of some kind in hand, this many more programs are tried in the hope of a more telling one.
const PATIENCE: u64 = 1500;
/// This many of the most telling finds are shrunk, and the smallest is kept.
const FINDS: usize = 4;

/// What a search came to.
pub struct Search {
    /// The smallest of the most telling programs, if any told the two apart.
    pub witness: Option<Vec<Tree>>,
    /// How many programs were tried.
    pub tried: u64,
}

/// Programs that are known to tell something, shortest first.
fn known_probes() -> Vec<String> {
    let examples = funarg_corpus::examples()
        .into_iter()
        .filter(|example| example.file_name.ends_with(".lisp"))
        .map(|example| example.text.to_owned());
    let mut probes: Vec<String> = examples
        .chain(crate::identify::probe_programs())
        .chain(slides::all().map(|(_, text)| text.to_owned()))
        .collect();
    probes.sort_by_key(String::len);
    probes
}

/// Tries at most `tries` programs: first the known probes, if `with_probes`, and then generated ones. For two members
/// of the family, one that has been written to show their rules is better than any of those.
pub fn search(members: [&Member; 2], seed: u64, tries: u64, with_probes: bool, progress: &dyn Fn()) -> Search {
    let mut runners = members.map(Runner::small);
    let is_of_family =
        |member: &&Member| funarg_interpreters::named(member.name()).is_some() && member.definition().is_none();
    if let Some(slide) = (with_probes && members.iter().all(is_of_family)).then(|| slides::best(&mut runners)).flatten()
    {
        return Search { witness: tree::parse(slide), tried: slides::all().count() as u64 };
    }
    let ingredients = common_ingredients(&mut runners);
    let generated = (0..).map(|index: u64| program(seed.wrapping_mul(1_000_003).wrapping_add(index), &ingredients));
    let probes = if with_probes { known_probes() } else { Vec::new() };

    let (mut finds, mut tried, mut since_find): (Vec<(Disagreement, String)>, u64, u64) = (Vec::new(), 0, 0);
    for text in probes.into_iter().chain(generated) {
        let is_satisfied =
            finds.iter().filter(|(found, _)| found.rank() == 0).count() >= FINDS || since_find >= PATIENCE;
        if tried >= tries || is_satisfied {
            break;
        }
        (tried, since_find) = (tried + 1, since_find + u64::from(!finds.is_empty()));
        progress();
        finds.extend(Disagreement::between(&run_both(&mut runners, &text)).map(|found| (found, text)));
    }
    finds.sort_by_key(|(found, text)| (found.rank(), text.len()));
    let best_rank = finds.first().map(|(found, _)| found.rank());
    let shrunk =
        finds.iter().filter(|(found, _)| Some(found.rank()) == best_rank).take(FINDS).filter_map(|(found, text)| {
            let small = keep_disagreeing(&mut runners, tree::parse(text)?, *found, &|| ());
            Some(tidied(small, |forms| {
                Disagreement::between(&run_both(&mut runners, &tree::plain(forms))) == Some(*found)
            }))
        });
    Search { witness: shrunk.min_by_key(|forms| forms.iter().map(Tree::size).sum::<usize>()), tried }
}
