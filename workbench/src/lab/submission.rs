//! What a student hands in, wherever it is kept.

use std::time::Duration;

use super::sheet;
use crate::identify::Outsider;

/// Says whose the answers are, and to which lab.
pub const STUDENT_FILE: &str = "student.txt";

/// One student's answers.
pub trait Submission {
    /// What reports call it.
    fn name(&self) -> &str;

    /// The text of an answer, or why there is none.
    fn text(&self, file: &str) -> Result<String, String>;

    /// The interpreter that `command` starts among the student's files, or why there can be none.
    fn interpreter(&self, command: &[String], time_limit: Duration) -> Result<Box<dyn Outsider>, String>;

    /// What its `student.txt` gives for `key`.
    fn declared(&self, key: &str) -> Result<String, String> {
        let lines = sheet::read(&self.text(STUDENT_FILE)?).map_err(|reason| format!("{STUDENT_FILE}: {reason}"))?;
        let line = lines.into_iter().rfind(|line| line.key == key);
        line.map(|line| line.value).ok_or_else(|| format!("{STUDENT_FILE} has no line `{key}: ...`"))
    }
}
