//! Comparing, explaining, searching, snapshots and marking, from text to values.
//!
//! Nothing here touches a file, a process, a clock, a terminal or a thread. Whoever has those, such as the command
//! line, hands in text, or a small trait where more must be asked for along the way.
//!
//! This crate is the inside of funarg's own front ends, which depend on its exact version. To run Lisp from Rust, use
//! `funarg-shared` and `funarg-interpreters`.

// Each module imports only those above it.
pub mod view;
pub mod written;
pub mod family;
pub mod dialects;
pub mod run;
pub mod compare;
pub mod expansion;
pub mod who;
pub mod calculus;
pub mod trace;
pub mod explain;
pub mod picture;
pub mod page;
pub mod identify;
pub mod search;
pub mod store;
pub mod snapshot;
pub mod testing;
pub mod lab;
#[cfg(test)]
mod laws;
