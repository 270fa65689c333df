//! Checking that a lab is sound, by grading its solutions and its starters.

use super::Lab;
use super::folder::{HANDOUT, SOLUTIONS};
use super::grade::Grade;
use crate::classroom::hand_out;
use crate::classroom::submission::Submission;
use crate::system::failure::Result;

/// The student whose mysteries the solutions answer.
const MODEL_STUDENT: &str = "model";

impl Lab {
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
