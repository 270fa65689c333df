//! A run, or two side by side, as a sequence of pictures of the environment. A page steps through them, and any one of
//! them can be had as SVG or TikZ.

pub(crate) mod drawing;
mod figure;
mod focus;
pub(crate) mod heap;
pub(crate) mod looks;
mod pending;
mod question;
pub(crate) mod steps;
pub(crate) mod svg;
mod tikz;

use drawing::{Drawing, LINE};
use funarg_shared::Sources;
use question::Question;
use similar::{Algorithm, DiffTag};
use steps::{Recording, Step};

use crate::compare;
use crate::explain::{Cause, Explanation, Together};
use crate::family::Member;
use crate::run::{Job, Run};
use crate::trace::Filter;
use crate::view::text::harmless;

/// How many events before the point where two runs part, and after it, are kept.
const BEFORE: u64 = 2400;
const AFTER: u64 = 1200;

/// The steps of one run or two.
pub struct Film<'a> {
    pub(crate) sources: &'a Sources,
    pub(crate) sides: Vec<Reel<'a>>,
    /// For each step of the film, the index of each side's own.
    pub(crate) rows: Vec<Vec<usize>>,
    pub(crate) parting: Option<usize>,
    pub(crate) cause: Option<&'a Cause>,
    pub(crate) question: Option<Question>,
}

/// One side of a film.
pub(crate) struct Reel<'a> {
    pub member: &'a Member,
    pub recording: Recording<'a>,
    /// How the form that differs ends.
    pub result: Option<String>,
}

/// A notation for a still picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Still {
    /// A file of its own.
    Svg,
    /// A `tikzpicture`, for a LaTeX document to take in.
    Tikz,
}

impl<'a> Film<'a> {
    /// It has the first of the events that `filter` admits.
    pub fn of_one_run(job: &'a Job, member: &'a Member, filter: &Filter) -> Film<'a> {
        let mut recording = Recording::new(&job.sources, filter.clone(), 0..u64::MAX, None);
        let _ = job.watch(member, usize::MAX, &mut recording);
        Film {
            sources: &job.sources,
            rows: (0..recording.steps.len()).map(|step| vec![step]).collect(),
            sides: vec![Reel { member, recording, result: None }],
            parting: None,
            cause: None,
            question: Question::about(None, &[&job.run(member)], &job.sources),
        }
    }

    /// It has the events around the point where the two part.
    pub fn of_two_runs(
        job: &'a Job,
        members: [&'a Member; 2],
        runs: [&Run; 2],
        explanation: Option<&'a Explanation>,
        together: Together,
    ) -> Film<'a> {
        let (form, cause) = (explanation.and_then(|found| found.form), explanation.map(|found| &found.cause));
        let landmarks = [0, 1].map(|side| cause.and_then(|cause| cause.sides[side].event));
        let [mut first, mut second] = [0, 1].map(|side| {
            // A side that has no event of its own there is shown at about the same distance into its run.
            let around = landmarks[side].or(landmarks[1 - side]);
            let window = around.map_or(0..u64::MAX, |event| event.saturating_sub(BEFORE)..event + AFTER);
            let recording = Recording::new(&job.sources, Filter::default(), window, landmarks[side]);
            let rejection = runs[side].rejected.as_ref().map(|error| format!("rejected: {error}"));
            let result = rejection.or_else(|| form.map(|form| compare::describe(&runs[side].results[form], &[])));
            Reel { member: members[side], recording, result }
        });
        let watch = |side: usize, reel: &mut Reel<'_>| {
            let (member, plan) =
                explanation.map_or((members[side].clone(), Default::default()), |found| found.watched[side].clone());
            let _ = job.planned(&plan).watch(&member, form.unwrap_or(usize::MAX), &mut reel.recording);
        };
        together([&mut || watch(0, &mut first), &mut || watch(1, &mut second)]);
        let sides = [first, second];
        let (rows, parting) = in_step(sides.each_ref().map(|side| &side.recording.steps[..]), landmarks);
        let (rows, question) = (rows.into_iter().map(Vec::from).collect(), Question::about(form, &runs, &job.sources));
        Film { sources: &job.sources, sides: sides.into(), rows, parting, cause, question }
    }

    pub(crate) fn title(&self) -> String {
        let program = Vec::from_iter(self.sources.files().iter().map(|file| file.name())).join(", ");
        let names = Vec::from_iter(self.sides.iter().map(|side| side.member.name())).join(" and ");
        harmless(&format!("{program} under {names}")).into_owned()
    }

    /// How many steps it has.
    pub fn steps(&self) -> usize {
        self.rows.len()
    }

    /// The step at which the two runs part, counting from 1.
    pub fn parting(&self) -> Option<usize> {
        self.parting.map(|row| row + 1)
    }

    /// The picture of this `step`, counting from 1, if there is such a step.
    pub fn still(&self, step: usize, notation: Still) -> Option<String> {
        let row = self.rows.get(step.checked_sub(1)?)?;
        let steps = self.sides.iter().zip(row).map(|(side, &step)| (side, side.recording.steps.get(step)));
        let captions =
            Vec::from_iter(steps.clone().map(|(side, step)| figure::caption(&harmless(side.member.name()), step)));
        let below = captions.iter().map(|caption| caption.size()[1]).max()? + LINE / 2;
        let (mut drawing, mut left) = (Drawing::default(), 0);
        for ((side, step), caption) in steps.zip(&captions) {
            drawing.add(caption, [left, 0]);
            step.into_iter().for_each(|step| drawing.add(&figure::environment(&side.recording, step), [left, below]));
            left = drawing.size()[0] + 2 * LINE;
        }
        Some(match notation {
            Still::Svg => svg::render(&drawing, &format!("{}, step {step}", self.title())),
            Still::Tikz => tikz::render(&drawing),
        })
    }
}

/// Pairs up the steps of two runs. A side waits while the other does something that it does not. Also gives the row at
/// which the two `landmarks` meet.
fn in_step(steps: [&[Step]; 2], landmarks: [Option<u64>; 2]) -> (Vec<[usize; 2]>, Option<usize>) {
    let moments = steps.map(|steps| steps.iter().map(|step| step.moment).collect::<Vec<u64>>());
    let marks = [0, 1].map(|side| steps[side].iter().position(|step| Some(step.number) == landmarks[side]));
    let mut rows = Vec::new();
    let mut align = |[first, second]: [std::ops::Range<usize>; 2]| {
        for operation in similar::capture_diff(Algorithm::Myers, &moments[0], first, &moments[1], second) {
            let (tag, ours, theirs) = operation.as_tag_tuple();
            let at = |range: &std::ops::Range<usize>, offset: usize| {
                (range.start + offset + 1).min(range.end).saturating_sub(1)
            };
            let length = if tag == DiffTag::Equal { ours.len() } else { ours.len().max(theirs.len()) };
            let previous = rows.last().copied().unwrap_or([0, 0]);
            rows.extend((0..length).map(|offset| {
                [0, 1].map(|side| {
                    if [&ours, &theirs][side].is_empty() { previous[side] } else { at([&ours, &theirs][side], offset) }
                })
            }));
        }
    };
    if let [Some(first), Some(second)] = marks {
        align([0..first, 0..second]);
        align([first..first + 1, second..second + 1]);
        align([first + 1..moments[0].len(), second + 1..moments[1].len()]);
    } else {
        align([0..moments[0].len(), 0..moments[1].len()]);
    }
    let parting = rows
        .iter()
        .position(|row| marks != [None; 2] && (0..2).all(|side| marks[side].is_none_or(|mark| row[side] == mark)));
    (rows, parting)
}
