//! Marking submissions, and checking that a lab itself is sound.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde::Serialize;

use super::exercise::{Attempt, Marked};
use super::folder::{HANDOUT, SOLUTIONS};
use super::submission::Submission;
use super::{Exercise, Lab, hand_out, seed_of};
use crate::failure::Result;
use crate::view::text::clipped;

/// The student whose mysteries the solutions answer.
pub const MODEL_STUDENT: &str = "model";
const MOST_REMARKS: usize = 12;
const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 300;

/// One exercise of one submission.
#[derive(Debug, Serialize)]
pub struct Mark {
    pub name: String,
    pub kind: String,
    pub score: f64,
    pub max_score: f64,
    pub feedback: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct Grade {
    pub submission: String,
    /// As the submission itself says.
    pub student: Option<String>,
    pub score: f64,
    pub max_score: f64,
    pub exercises: Vec<Mark>,
}

impl Mark {
    pub fn is_full(&self) -> bool {
        self.score == self.max_score
    }
}

impl Grade {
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
        submission: &Submission,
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
            submission: submission.name.clone(),
            student: student.ok().map(|student| clipped(&student, 100).into_owned()),
            score: total(|mark| mark.score),
            max_score: total(|mark| mark.max_score),
            exercises,
        }
    }

    /// What is wrong with the lab. Its solutions must earn full marks, and its starters none.
    pub fn verify(&self) -> Result<Vec<String>> {
        let graded = |with_solutions: bool| {
            let scratch = tempfile::tempdir()?;
            let solutions = self.folder.under(SOLUTIONS).filter(|_| with_solutions);
            hand_out::write_new(
                scratch.path(),
                solutions.map(|(name, contents)| (name.to_owned(), contents.to_vec())),
            )?;
            self.start(scratch.path(), MODEL_STUDENT)?;
            Result::<Grade>::Ok(self.grade(
                &Submission::at(scratch.path(), Some(self)),
                &self.exercises,
                Some(MODEL_STUDENT),
            ))
        };
        let (solutions, starters) = (graded(true)?, graded(false)?);
        let mut faults: Vec<String> = self.folder.text(HANDOUT).err().into_iter().collect();
        for ((exercise, solution), starter) in self.exercises.iter().zip(solutions.exercises).zip(starters.exercises) {
            let mut own = exercise.task.faults();
            if !solution.is_full() {
                let key = exercise.task.mystery(exercise.seed_for(self, MODEL_STUDENT));
                let key = key.map(|member| format!("the mystery that it must name is `{}`", member.name()));
                let remarks: Vec<String> = key.into_iter().chain(solution.feedback).collect();
                own.push(format!(
                    "{SOLUTIONS}{} earns {} of {}\n{}",
                    exercise.file,
                    solution.score,
                    exercise.points,
                    remarks.join("\n")
                ));
            }
            own.extend((starter.score > 0.0).then(|| format!("its starter earns {}", starter.score)));
            faults.extend(own.into_iter().map(|fault| format!("{}: {fault}", exercise.name)));
        }
        Ok(faults)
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
