//! What funarg reads that is not written as Lisp. Pseudocode and FP become core forms, and run on the one machine.
//! The lambda calculus is reduced as terms.
//!
//! This crate is the inside of funarg's own front ends, which depend on its exact version.

mod scanning;

pub mod calculus;
pub mod fp;
pub mod pseudocode;
