//! Why a command could not do its job at all. An error in a Lisp program is no such thing: it is a result.

use std::io;
use std::path::Path;

use funarg_workbench::view::Refusal;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("cannot write {name}: {reason}")]
    Unwritable { name: String, reason: String },
    #[error("cannot write the output: {}", reason(.0))]
    Output(#[from] io::Error),
}

impl Failure {
    /// The command was called wrongly.
    pub fn usage(message: impl Into<String>) -> Failure {
        Refusal::Usage(message.into()).into()
    }

    pub fn unreadable(path: &Path, reason: impl ToString) -> Failure {
        Refusal::unreadable(path.display(), reason).into()
    }
}

/// What went wrong, without the system's number for it.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
