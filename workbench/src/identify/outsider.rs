//! An interpreter that is not ours, and what it replies.

use funarg_shared::Dialect;

use crate::run::answer::plainly;
use crate::view::text::one_line;

/// Something that runs programs, such as a command. An error is why it could not be started.
pub trait Outsider {
    /// Runs one program.
    fn ask(&self, program: &str) -> Result<Reply, String>;

    /// Runs several, perhaps at once.
    fn ask_all(&self, programs: &[String]) -> Result<Vec<Reply>, String> {
        programs.iter().map(|program| self.ask(program)).collect()
    }
}

/// What an [`Outsider`] makes of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The last line printed, plainly spelled.
    Value(String),
    /// With the first thing that it said about it.
    Error(String),
    /// It printed nothing.
    Silent,
    /// It did not end in time.
    TimedOut,
    /// It printed too much.
    Flooded,
}

impl Reply {
    /// The reply of a command that ended by itself, having written this.
    pub fn of_command(succeeded: bool, stdout: &str, stderr: &str) -> Reply {
        let last = stdout.lines().map(str::trim).rfind(|line| !line.is_empty()).unwrap_or_default();
        if !succeeded || last.to_lowercase().starts_with("error") {
            return Reply::Error(one_line(stderr.lines().rfind(|line| !line.trim().is_empty()).unwrap_or(last), 100));
        }
        match plainly(last, Dialect::MEMO) {
            _ if last.is_empty() => Reply::Silent,
            unreadable if unreadable.is_empty() => Reply::Value(last.to_owned()),
            plain => Reply::Value(plain),
        }
    }
}

impl std::fmt::Display for Reply {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Reply::Value(value) => value,
            Reply::Error(_) => "error",
            Reply::Silent => "no answer",
            Reply::TimedOut => "no answer in time",
            Reply::Flooded => "too much output",
        })
    }
}
