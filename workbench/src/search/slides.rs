//! Witnesses that have been written to show one rule, and the choice of the one that suits two members.

use funarg_shared::Interpreter;

use super::{Disagreement, run_both};
use crate::run::Runner;

/// Each program, with the name of the member whose rule it shows.
pub(super) fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("slides.lisp").split("\n\n;;; ").skip(1).filter_map(|slide| slide.split_once('\n'))
}

/// The member, its parent, and so on.
fn ancestry(interpreter: &'static dyn Interpreter) -> Vec<&'static str> {
    std::iter::successors(Some(interpreter), |heir| heir.parent()).map(|member| member.about().name).collect()
}

/// Of those on which the two differ, the most telling. That is one for the rule of either, or failing that for a rule
/// that just one of them inherits.
pub(super) fn best(runners: &mut [Runner<'_>; 2]) -> Option<&'static str> {
    let [first, second] = runners.each_ref().map(|runner| ancestry(runner.member.interpreter));
    let distance = |rule: &str| {
        let positions = [&first, &second].map(|ancestry| ancestry.iter().position(|&name| name == rule));
        positions[0].xor(positions[1]).unwrap_or(usize::MAX)
    };
    let telling = all().filter_map(|(rule, text)| Some((Disagreement::between(&run_both(runners, text))?, rule, text)));
    let best = telling.min_by_key(|&(found, rule, _)| (found.rank(), found.is_in_output, distance(rule)));
    best.map(|(.., text)| text)
}
