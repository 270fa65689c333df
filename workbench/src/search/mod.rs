//! Finding and cutting down programs on which two interpreters disagree.

pub(crate) mod dice;
pub mod exercise;
pub(crate) mod generate;
pub mod shrink;
mod slides;
mod tidying;
pub mod witness;

use funarg_shared::ErrorKind;

use crate::run::{Gist, Run, Runner};

/// How one side of a disagreement ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Value,
    Error(ErrorKind),
    /// For lack of this.
    Rejected(&'static str),
    Accepted,
}

/// The kind of a disagreement, which shrinking must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Disagreement {
    pub ends: [End; 2],
    /// Only what is printed differs.
    pub is_in_output: bool,
}

impl Disagreement {
    /// The first in two runs. From the first form that reaches a limit on, nothing counts.
    pub fn between(runs: &[Run; 2]) -> Option<Disagreement> {
        Disagreement::even_of_limits(runs).filter(|found| found.endless_side().is_none())
    }

    /// The side that reaches a limit, if one does.
    pub fn endless_side(self) -> Option<usize> {
        self.ends.iter().position(|&end| end == End::Error(ErrorKind::Limit))
    }

    /// The same, but it counts if just one side reaches a limit.
    pub fn even_of_limits(runs: &[Run; 2]) -> Option<Disagreement> {
        let lacks = runs
            .each_ref()
            .map(|run| run.rejected.as_ref().map(|error| error.features().first().map(|feature| feature.name())));
        match lacks {
            [None, None] => {}
            [Some(Some(_)), None] | [None, Some(Some(_))] => {
                return Some(Disagreement {
                    ends: lacks.map(|lack| lack.flatten().map_or(End::Accepted, End::Rejected)),
                    is_in_output: false,
                });
            }
            _ => return None,
        }
        let forms = runs[0].results.iter().zip(&runs[1].results);
        let (first, second) = forms
            .take_while(|(first, second)| !(first.is_cut_short() && second.is_cut_short()))
            .take_while(|(first, second)| ![first.gist(), second.gist()].contains(&Gist::Error(ErrorKind::Interrupted)))
            .find(|(first, second)| !first.agrees_with(second))?;
        let ends = [first, second]
            .map(|result| if let Gist::Error(kind) = result.gist() { End::Error(kind) } else { End::Value });
        Some(Disagreement { ends, is_in_output: first.gist() == second.gist() })
    }

    /// Lower is more telling: two values, then a value and an error, then two errors, then a missing form.
    pub fn rank(self) -> usize {
        let ranks = self.ends.map(|end| match end {
            End::Value => 0,
            End::Error(_) => 1,
            End::Rejected(_) | End::Accepted => 2,
        });
        ranks[0] + ranks[1]
    }
}

pub(crate) fn run_both(runners: &mut [Runner<'_>; 2], text: &str) -> [Run; 2] {
    runners.each_mut().map(|runner| runner.run(text))
}
