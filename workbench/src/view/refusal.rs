//! Why a job cannot be done at all. An error in a Lisp program is no such thing: it is a result.

use funarg_shared::{Error, Sources};

use super::text::located;

/// Why a job cannot be done at all.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    /// It was asked for wrongly.
    #[error("{0}")]
    Usage(String),
    /// Something that it needs is missing, or makes no sense.
    #[error("cannot read {name}: {reason}")]
    Unreadable {
        /// What it is called.
        name: String,
        /// What is wrong with it.
        reason: String,
    },
    /// A definition of an interpreter cannot even be set up.
    #[error("{}", located(.0, &Sources::default()))]
    Definition(Error),
}

impl Refusal {
    /// A [`Refusal::Unreadable`].
    pub fn unreadable(name: impl ToString, reason: impl ToString) -> Refusal {
        Refusal::Unreadable { name: name.to_string(), reason: reason.to_string() }
    }
}
