//! Two interpreters that disagree on a form, and the ways of running them again.

use funarg_shared::Dialect;
use funarg_shared::tools::Plan;

use super::record::Recorder;
use super::runs::Runs;
use crate::family::{Combination, Member};
use crate::run::watched::Watcher;
use crate::run::{FormResult, Job};

/// Does two pieces of work, at the same time if it can.
pub type Together = fn([&mut (dyn FnMut() + Send); 2]);

/// For a caller that has no threads to spare.
pub fn in_turn(works: [&mut (dyn FnMut() + Send); 2]) {
    works.into_iter().for_each(|work| work());
}

/// How the results of the last form differ.
#[derive(Clone, Copy, Debug)]
pub(super) enum Symptom {
    /// In what is printed, from this byte on.
    Output(usize),
    Ending,
}

pub(super) struct Pair<'a> {
    pub job: &'a Job,
    pub members: [&'a Member; 2],
    pub form: usize,
    pub results: [&'a FormResult; 2],
    pub together: Together,
}

impl Pair<'_> {
    pub fn on_both_sides<T: Default + Send>(&self, work: impl Fn(usize) -> T + Sync) -> [T; 2] {
        let [mut first, mut second] = Default::default();
        (self.together)([&mut || first = work(0), &mut || second = work(1)]);
        [first, second]
    }

    pub fn watch(&self, side: usize, plan: &Plan, watcher: &mut dyn Watcher) {
        let _ = self.job.planned(plan).watch(self.members[side], self.form, watcher);
    }

    /// `None` if there is too much to keep.
    pub fn record(&self, plan: &Plan) -> Option<Runs> {
        let records = self.on_both_sides(|side| {
            let mut recorder = Recorder::new(self.members[side].interpreter);
            self.watch(side, plan, &mut recorder);
            recorder.into_record()
        });
        records.iter().all(|record| !record.has_overflowed).then(|| Runs::new(records))
    }

    pub fn symptom(&self) -> Symptom {
        let [first, second] = self.results.map(|result| result.output.as_bytes());
        let common = first.iter().zip(second).take_while(|(first, second)| first == second).count();
        if first == second { Symptom::Ending } else { Symptom::Output(common) }
    }

    /// Of a definition in Lisp, that is known only from what it has done.
    pub fn suspends(&self, side: usize, runs: &Runs) -> bool {
        self.members[side].suspends() || !runs.records[side].objects.suspensions.is_empty()
    }

    pub fn is_of_pseudocode(&self) -> bool {
        self.job.sources.dialect() == Dialect::PSEUDOCODE
    }

    pub fn combination(&self, side: usize) -> Option<Combination> {
        let member = Some(self.members[side]).filter(|member| member.definition().is_none())?;
        let is_composed = member.name().contains('+') || member.interpreter.passing(None).is_some();
        Combination::named(member.name())
            .filter(|_| self.is_of_pseudocode() || is_composed || member.name() == "deep-binding")
    }
}
