//! Why a command could not do its job at all. An error in a Lisp program is no such thing: it is a result.

use std::io;
use std::path::Path;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The command was called wrongly.
    #[error("{0}")]
    Usage(String),
    #[error("cannot read {name}: {reason}")]
    Unreadable { name: String, reason: String },
    /// A definition of an interpreter that cannot even be set up.
    #[error("{}", crate::view::text::located(.0, &Default::default()))]
    Definition(funarg_shared::Error),
    #[error("cannot write {name}: {reason}")]
    Unwritable { name: String, reason: String },
    #[error("cannot write the output: {}", reason(.0))]
    Output(#[from] io::Error),
}

impl Failure {
    pub fn unreadable(path: &Path, reason: impl ToString) -> Failure {
        Failure::Unreadable { name: path.display().to_string(), reason: reason.to_string() }
    }
}

/// What went wrong, without the system's number for it.
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}

/// "; did you mean ...?", if one of the `candidates` is close to `name`.
pub fn suggestion<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> String {
    let scored =
        candidates.into_iter().map(|candidate| (strsim::osa_distance(&name.to_lowercase(), candidate), candidate));
    match scored.min_by_key(|(slips, _)| *slips) {
        Some((slips, closest)) if slips <= closest.len().div_ceil(4) => format!("; did you mean `{closest}`?"),
        _ => String::new(),
    }
}
