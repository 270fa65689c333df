//! Checking that a lab is sound, by grading its solutions and its starters.

use super::Lab;
use super::folder::{Files, HANDOUT, SOLUTIONS};
use super::grade::Grade;
use super::submission::Submission;

/// The student whose mysteries the solutions answer.
const MODEL_STUDENT: &str = "model";

impl Lab {
    /// What is wrong with the lab. Its solutions must earn full marks, and its starters none.
    ///
    /// `hand_in` makes a submission of some files, and shows it to the procedure that grades it.
    pub fn verify<E>(
        &self,
        hand_in: impl Fn(Files, &dyn Fn(&dyn Submission) -> Grade) -> Result<Grade, E>,
    ) -> Result<Vec<String>, E> {
        let graded = |with_solutions: bool| {
            let mut files = self.files_for(MODEL_STUDENT);
            let solutions = self.folder.under(SOLUTIONS).filter(|_| with_solutions);
            files.extend(solutions.map(|(name, contents)| (name.to_owned(), contents.to_vec())));
            hand_in(files, &|submission| self.grade(submission, &self.exercises, Some(MODEL_STUDENT)))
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
