//! Causes that show as an event which only one of the two runs has.

use funarg_shared::tools::EventKind;

use super::evaluation::Timing;
use super::facts::{Differences, Fact};
use super::roots::Root;
use super::{Cause, Pair, bindings};

impl Pair<'_> {
    /// Such an event is the cause unless the `root` of the other differences comes before it, or the difference has
    /// already shown by the `end`.
    pub(super) fn cause_on_one_side(&self, differences: &Differences, root: Option<Root>, end: u64) -> Option<Cause> {
        let start = root.map_or(end, |root| root.facts()[0].number.min(end));
        // Only the events of side 0 can be put in order with those.
        let is_unexplained = matches!(root, None | Some(Root::Value(_)));
        let in_time = |[first, second]: [Option<Fact>; 2]| {
            [first.filter(|fact| fact.number < start), second.filter(|_| is_unexplained)]
        };
        let seen = |facts: [Option<Fact>; 2]| {
            self.sightings(facts.map(|fact| fact.into_iter().map(|fact| fact.number).collect()))
        };

        let keywords = seen(in_time(differences.lone_keywords));
        bindings::captured_keyword(keywords.each_ref().map(|seen| seen.first()), &self.job.sources).or_else(|| {
            // A jump may be in an operand that the other side evaluates later, or never.
            let [first, second] = in_time(differences.lone_jumps);
            let jumps = [first, second.filter(|_| end == u64::MAX)];
            let raises = jumps.iter().flatten().next().filter(|_| self.is_lazy())?.kind == EventKind::Raise;
            self.blame_operand(
                &seen(jumps),
                Timing::ANY,
                None,
                if raises { ", and it raises an error" } else { ", and it jumps" },
            )
        })
    }
}
