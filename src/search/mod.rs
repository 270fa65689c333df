//! Finding and cutting down programs on which two interpreters disagree.

#[cfg(test)]
mod fuzz;
pub mod generate;
#[cfg(test)]
mod laws;
pub mod shrink;
pub mod witness;

use funarg_shared::tools::HostedSession;
use funarg_shared::{ErrorKind, Options, Sources};

use crate::family::Member;
use crate::run::{Gist, Run, record, record_session};

/// Runs many small programs under one member.
pub struct Runner<'a> {
    pub member: &'a Member,
    options: Options,
    /// A definition is translated once, and set up afresh for each program.
    hosted: Option<HostedSession>,
    uses: usize,
}

impl<'a> Runner<'a> {
    pub fn new(member: &'a Member, options: &Options) -> Runner<'a> {
        let mut options = options.clone();
        options.advise = false;
        Runner { member, options, hosted: None, uses: 0 }
    }

    /// The limits for programs that are expected to be tiny.
    pub fn small(member: &'a Member) -> Runner<'a> {
        let mut options = Options::default();
        (options.max_steps, options.max_memory) = (Some(3000), 32 << 20);
        Runner::new(member, &options)
    }

    pub fn run(&mut self, text: &str) -> Run {
        let sources = Sources::of("program", text);
        self.uses += 1;
        // A session keeps the code of every program that it has run.
        let reused = self
            .hosted
            .take()
            .filter(|_| !self.uses.is_multiple_of(200))
            .and_then(|mut session| session.restart().is_ok().then_some(session));
        self.hosted = reused.or_else(|| HostedSession::new(self.member.definition()?, &self.options).ok());
        match &mut self.hosted {
            Some(session) => {
                let loaded = session.load(sources.files()).map(|()| session as _);
                record_session(self.member, loaded, &mut || Ok(None))
            }
            None => record(self.member, &sources, &self.options, &mut || Ok(None)),
        }
    }
}

/// How one side of a disagreement ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Value,
    Error(ErrorKind),
    /// For lack of this.
    Rejected(&'static str),
    Accepted,
}

/// The kind of a disagreement, which shrinking must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disagreement {
    pub ends: [End; 2],
    /// Only what is printed differs.
    pub is_in_output: bool,
}

impl Disagreement {
    /// The first in two runs. From the first form that reaches a limit on, nothing counts.
    pub fn between(runs: &[Run; 2]) -> Option<Disagreement> {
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
            .take_while(|(first, second)| !first.is_cut_short() && !second.is_cut_short())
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

pub fn run_both(runners: &mut [Runner<'_>; 2], text: &str) -> [Run; 2] {
    runners.each_mut().map(|runner| runner.run(text))
}
