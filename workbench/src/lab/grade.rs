//! Marking submissions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::Serialize;

use super::exercise::{Attempt, Marked};
use super::submission::Submission;
use super::{Exercise, Lab, seed_of};
use crate::view::text::clipped;

const MOST_REMARKS: usize = 12;
const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 300;

/// One exercise of one submission.
#[derive(Debug, Serialize)]
pub struct Mark {
    pub(crate) name: String,
    pub(crate) kind: String,
    pub(crate) score: f64,
    pub(crate) max_score: f64,
    pub(crate) feedback: Vec<String>,
}

/// The marks of one submission.
#[derive(Debug, Serialize)]
pub struct Grade {
    pub(crate) submission: String,
    /// As the submission itself says.
    pub(crate) student: Option<String>,
    /// The points earned.
    pub score: f64,
    pub(crate) max_score: f64,
    /// The mark for each exercise.
    pub exercises: Vec<Mark>,
}

impl Mark {
    pub(crate) fn is_full(&self) -> bool {
        self.score == self.max_score
    }
}

impl Grade {
    /// Whether every exercise has full marks.
    pub fn is_full(&self) -> bool {
        self.exercises.iter().all(Mark::is_full)
    }
}

impl Exercise {
    /// What decides a student's mystery. The names of a lab and its exercises must stay the same while it is being taken.
    pub fn seed_for(&self, lab: &Lab, student: &str) -> u64 {
        seed_of(&format!("{}\n{}\n{}", lab.name, self.name, student.trim().to_lowercase()))
    }
}

impl Lab {
    /// Marks each of the `exercises`. Whatever goes wrong in one costs only its own points.
    pub fn grade<'a>(
        &self,
        submission: &dyn Submission,
        exercises: impl IntoIterator<Item = &'a Exercise>,
        student: Option<&str>,
    ) -> Grade {
        let student = student.map_or_else(|| submission.declared("student"), |student| Ok(student.to_owned()));
        let marks = exercises.into_iter().map(|exercise| {
            let student_seed = student.clone().map(|student| exercise.seed_for(self, &student));
            let attempt = Attempt { file: &exercise.file, submission, student_seed };
            let marked = catch_unwind(AssertUnwindSafe(|| exercise.task.mark(&attempt)));
            let marked = marked.unwrap_or_else(|_| Err("funarg itself failed on this answer".to_owned()));
            // A hint would spoil an exercise that has not yet been tried.
            let is_begun = submission.text(&exercise.file).is_ok_and(|text| text != self.starter_of(exercise));
            let mut marked = marked.unwrap_or_else(|reason| Marked { share: 0.0, remarks: vec![reason] });
            let hint = exercise.hint.as_ref().filter(|_| is_begun && marked.share < 1.0);
            marked.remarks = abridged(&marked.remarks).chain(hint.map(|hint| format!("hint: {hint}"))).collect();
            mark_of(exercise, marked)
        });
        let exercises: Vec<Mark> = marks.collect();
        let total = |part: fn(&Mark) -> f64| (exercises.iter().map(part).sum::<f64>() * 100.0).round() / 100.0;
        Grade {
            submission: submission.name().to_owned(),
            student: student.ok().map(|student| clipped(&student, 100).into_owned()),
            score: total(|mark| mark.score),
            max_score: total(|mark| mark.max_score),
            exercises,
        }
    }
}

fn mark_of(exercise: &Exercise, Marked { share, remarks }: Marked) -> Mark {
    // Rounding down keeps full marks for what is wholly right.
    let score = if share >= 1.0 { exercise.points } else { (exercise.points * share * 100.0 + 1e-6).floor() / 100.0 };
    Mark {
        name: exercise.name.clone(),
        kind: exercise.kind.clone(),
        score,
        max_score: exercise.points,
        feedback: remarks,
    }
}

fn abridged(remarks: &[String]) -> impl Iterator<Item = String> {
    let shortened = |remark: &String| {
        remark.lines().take(MOST_LINES).map(|line| clipped(line, LONGEST_LINE)).collect::<Vec<_>>().join("\n")
    };
    let others = (remarks.len() > MOST_REMARKS).then(|| format!("... and {} more", remarks.len() - MOST_REMARKS));
    remarks.iter().take(MOST_REMARKS).map(shortened).chain(others)
}
