//! The general pieces of every view: wrapping, excerpts, JSON and XML. Nothing here knows any feature.

pub mod diagnostic;
pub mod diff;
pub mod json;
pub mod junit;
mod refusal;
pub mod text;

pub use refusal::Refusal;
