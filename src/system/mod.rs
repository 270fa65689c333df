//! Files, processes, threads and the terminal.

pub mod console;
pub mod discover;
pub mod failure;
pub mod files;
pub mod interrupt;
pub mod outside;
pub mod parallel;
pub mod program;
pub mod store;
pub mod terminal;
