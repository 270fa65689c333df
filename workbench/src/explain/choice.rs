//! Choosing the cause among the roots that a result depends on, by running again with one decision changed.

use std::ops::Range;

use funarg_shared::tools::{Change, Event, EventKind, Plan};
use funarg_shared::{Outcome, Span};
use rustc_hash::FxHashMap;

use super::cause::Cause;
use super::pair::Pair;
use super::roots::{Both, Doubt, Finding, Lone, Root, Timing};
use super::runs::Runs;
use super::sighting::Sightings;
use super::slice::Slice;
use crate::run::FormResult;
use crate::run::watched::Watcher;

/// How many calls of each procedure are watched: at first, if that is too much to keep, and if it shows no cause.
const RATION: u32 = 256;
const SMALLEST_RATION: u32 = 4;
const LARGEST_RATION: u32 = 8192;
/// How often a run is woken in order to find where it parts from the other, and the ration each time.
const SAMPLES: u64 = 128;
const SAMPLE_RATION: u32 = 24;
/// A run of no more steps than this is watched throughout.
const SHORT_RUN: u64 = 20_000;
/// About how many steps a definition in Lisp takes for one of its program's.
const STEPS_OF_A_DEFINITION: u64 = 100;
/// How many roots are tried, in all and at one place in the text.
const MOST_TRIED: usize = 16;
const MOST_AT_ONE_PLACE: usize = 2;

/// A run with one decision changed, whose result is not what it was.
pub(super) struct Confirmation {
    pub side: usize,
    pub change: Change,
    pub result: FormResult,
}

enum Verdict {
    Confirmed(Confirmation),
    Refuted,
    /// There is no way to change just that.
    Untried,
}

impl Pair<'_> {
    /// The cause, and how each side has been watched in order to tell it.
    pub(super) fn cause(&self) -> (Cause, [Plan; 2]) {
        let recorded = |ration: Option<u32>| {
            let plan = Plan { ration, ..Plan::default() };
            self.record(&plan).map(|runs| (runs, plan))
        };
        let first = recorded(Some(RATION)).or_else(|| recorded(Some(SMALLEST_RATION)));
        let is_short = |runs: &Runs| {
            runs.records
                .iter()
                .all(|record| record.steps <= SHORT_RUN * if self.is_hosted() { STEPS_OF_A_DEFINITION } else { 1 })
        };
        let whole = first.as_ref().filter(|(runs, _)| runs.has_gaps() && is_short(runs)).and_then(|_| recorded(None));
        let found = whole.or(first).and_then(|(runs, plan)| {
            self.cause_in(&runs, &plan).or_else(|| {
                let steps = Some(runs).filter(Runs::has_gaps)?.records.map(|record| record.steps);
                let closer = || recorded(Some(LARGEST_RATION)).and_then(|(runs, plan)| self.cause_in(&runs, &plan));
                Some(0..steps[0].min(steps[1]))
                    .filter(|_| !self.is_hosted())
                    .and_then(|steps| self.cause_by_sampling(steps))
                    .or_else(closer)
            })
        });
        let unknown = || (self.unknown(), [0, 1].map(|_| Plan { ration: Some(RATION), ..Plan::default() }));
        found.or_else(|| self.cause_under_a_lower_limit()).unwrap_or_else(unknown)
    }

    /// A side that never ends can be stopped sooner and watched throughout, if the other ends as it did.
    fn cause_under_a_lower_limit(&self) -> Option<(Cause, [Plan; 2])> {
        let is_high = self.job.options.max_steps.is_none_or(|limit| limit > SHORT_RUN / 4);
        if !is_high || !self.results.iter().any(|result| result.is_cut_short()) {
            return None;
        }
        let mut job = self.job.clone();
        job.options.max_steps = Some(SHORT_RUN / 4);
        let runs = self.members.map(|member| job.run(member));
        let results = [runs[0].results.get(self.form)?, runs[1].results.get(self.form)?];
        let ends_alike = (0..2).all(|side| results[side].gist() == self.results[side].gist());
        let found = ends_alike.then(|| Pair { job: &job, results, ..*self }.cause());
        found.filter(|(cause, _)| cause.confirmation.is_some())
    }

    /// For runs that part where nothing new happens. They are woken at even intervals, and then again within the
    /// interval in which they come to differ. That finds something only if both take the same steps until then.
    fn cause_by_sampling(&self, mut steps: Range<u64>) -> Option<(Cause, [Plan; 2])> {
        loop {
            let interval = (steps.end - steps.start).div_ceil(SAMPLES).max(1);
            let wake_at = Vec::from_iter((0..SAMPLES).map(|sample| steps.start + sample * interval));
            let plan = Plan { ration: Some(SAMPLE_RATION), wake_at, change: None };
            let runs = self.record(&plan)?;
            let found = self.cause_in(&runs, &plan).filter(|(cause, _)| cause.confirmation.is_some());
            if found.is_some() || interval <= SAMPLE_RATION.into() {
                return found;
            }
            let readings = (0..runs.records[0].nodes.len()).filter_map(|node| runs.with_twin(Lone { side: 0, node }));
            let differs = |&both: &Both| {
                runs.nodes(both)[0].is_reading() && runs.marks(both).is_some_and(|[first, second]| first != second)
            };
            let mut times = readings.filter(differs).map(|both| runs.nodes(both)[0].steps);
            let end = times.find(|time| steps.contains(time)).unwrap_or(steps.end);
            steps = end.saturating_sub(2 * interval)..end;
        }
    }

    fn cause_in(&self, runs: &Runs, plan: &Plan) -> Option<(Cause, [Plan; 2])> {
        let mut slice = Slice::of(runs, self);
        if runs.has_gaps() || slice.findings.is_empty() {
            slice.guess();
        }
        let candidates = Some(candidates(slice.findings, runs)).filter(|candidates| !candidates.is_empty())?;
        let sightings = self.sightings(runs, plan, candidates.iter().flat_map(|finding| finding.nodes(runs)));
        let mut unconfirmed = Vec::new();
        let chosen =
            candidates.into_iter().find_map(|finding| match self.try_changing(finding, runs, plan, &sightings) {
                Verdict::Confirmed(confirmation) => self.tell(finding, Some(confirmation), runs, &sightings),
                Verdict::Untried if finding.trail.doubt == Doubt::None => self.tell(finding, None, runs, &sightings),
                verdict => {
                    unconfirmed.push((finding.trail.doubt, matches!(verdict, Verdict::Refuted), finding));
                    None
                }
            });
        // Where two differences each suffice, to change one alone shows nothing.
        let is_alone = unconfirmed.len() == 1 && runs.has_gaps();
        unconfirmed.retain(|&(doubt, is_refuted, _)| doubt < Doubt::Guess || (is_alone && !is_refuted));
        unconfirmed.sort_by_key(|&(doubt, is_refuted, _)| (doubt, is_refuted));
        let likeliest = || unconfirmed.iter().find_map(|&(.., finding)| self.tell(finding, None, runs, &sightings));
        Some((chosen.or_else(likeliest)?, sightings.plans))
    }

    fn try_changing(&self, finding: Finding, runs: &Runs, plan: &Plan, sightings: &Sightings) -> Verdict {
        let changes = self.changes(finding, runs, sightings);
        let results = self.on_both_sides(|side| {
            let mut listener = Listener::default();
            self.watch(side, &Plan { change: Some(changes[side].clone()?), ..plan.clone() }, &mut listener);
            listener
                .ending
                .filter(|(form, _)| *form == self.form)
                .map(|(_, (outcome, output))| self.results[side].with(outcome, output))
        });
        if results.iter().all(Option::is_none) {
            return Verdict::Untried;
        }
        let tried = results.into_iter().zip(changes).enumerate();
        let tried =
            tried.filter_map(|(side, (result, change))| Some(Confirmation { side, change: change?, result: result? }));
        let changed = tried.filter(|tried| !tried.result.agrees_with(self.results[tried.side]));
        let best = changed.max_by_key(|tried| tried.result.agrees_with(self.results[1 - tried.side]));
        best.map_or(Verdict::Refuted, Verdict::Confirmed)
    }

    /// What would make each side do there as the other does.
    fn changes(&self, Finding { root, trail }: Finding, runs: &Runs, sightings: &Sightings) -> [Option<Change>; 2] {
        let exchanged = |readings: Both| {
            Lone::each_of(readings).map(|own| {
                let theirs = Lone::each_of(readings)[1 - own.side];
                let value = sightings.of(theirs)?.portable.clone()?;
                let is_everywhere =
                    sightings.of(own)?.value.is_none() || (trail.doubt == Doubt::Guess && is_steady(theirs, runs));
                let is_read =
                    matches!(runs[own].kind, EventKind::Lookup { .. }) && !self.is_of_pseudocode_output(own, runs);
                is_read.then(|| Change::Reference {
                    span: runs[own].span,
                    moment: Some(runs[own].moment).filter(|_| !is_everywhere),
                    value,
                })
            })
        };
        match root {
            Root::Lookup(readings) => exchanged(readings),
            Root::Assignment(_) | Root::Passing(_) => trail.reading.map_or([None, None], exchanged),
            Root::Operand(operand, _) => {
                [0, 1].map(|side| self.suspends(side, runs).then_some(Change::Eager(runs[operand].span)))
            }
            Root::Copy(binding) => {
                [0, 1].map(|side| (side == binding.side).then_some(Change::Uncopied(runs[binding].span)))
            }
            Root::Reuse(calls) => runs.nodes(calls).map(|call| call.is_call().then_some(Change::Fresh(call.span))),
            Root::Keyword(_) | Root::BuiltIn(..) | Root::Lack(_) => [None, None],
        }
    }

    /// A variable that is shown at the end of a run is read by no reference.
    fn is_of_pseudocode_output(&self, reading: Lone, runs: &Runs) -> bool {
        self.is_of_pseudocode() && runs[reading].variable().is_some_and(|found| found.binder == runs[reading].span)
    }
}

/// Whether the reference has had one value whenever it was watched.
fn is_steady(reading: Lone, runs: &Runs) -> bool {
    let all = (0..runs.records[reading.side].nodes.len()).map(|node| reading.at(node));
    all.filter(|&other| runs[other].is_reading() && runs[other].span == runs[reading].span)
        .all(|other| runs.mark(other) == runs.mark(reading))
}

/// The earliest first. Then come the guesses: each place once, the latest to be reached first.
fn candidates(mut findings: Vec<Finding>, runs: &Runs) -> Vec<Finding> {
    findings
        .sort_by_cached_key(|finding| (finding.trail.doubt == Doubt::Guess, finding.time(runs), finding.trail.doubt));
    let mut at_places: FxHashMap<Span, Vec<Root>> = FxHashMap::default();
    findings.retain(|finding| {
        let here = at_places.entry(runs[finding.root.place()].span).or_default();
        let most = if finding.trail.doubt == Doubt::Guess { 1 } else { MOST_AT_ONE_PLACE };
        let is_wanted = here.len() < most && !here.contains(&finding.root);
        here.extend(is_wanted.then_some(finding.root));
        is_wanted
    });
    let first_guess = findings.partition_point(|finding| finding.trail.doubt < Doubt::Guess);
    findings[first_guess..].reverse();
    findings.truncate(MOST_TRIED);
    findings
}

impl Finding {
    /// An operand parts the runs where it is written, whenever it is evaluated, unless that is for a second time.
    fn time(self, runs: &Runs) -> usize {
        let place = self.root.place();
        match (self.root, runs.forcing_of(place)) {
            (Root::Operand(_, Timing::Repeatedly), Some(forcing)) => runs.time(runs.parent(forcing)),
            _ => runs.time(place),
        }
    }
}

/// Keeps what the latest form has printed, and how it has ended.
#[derive(Default)]
struct Listener {
    output: String,
    ending: Option<(usize, (Outcome, String))>,
}

impl Watcher for Listener {
    fn see(&mut self, _: usize, event: &Event<'_>) -> bool {
        self.output += event.output;
        true
    }

    fn finish(&mut self, form: usize, outcome: &Outcome) -> bool {
        self.ending = Some((form, (outcome.clone(), std::mem::take(&mut self.output))));
        true
    }
}
