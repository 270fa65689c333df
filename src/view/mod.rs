//! Results as people and scripts see them. Nothing here runs a program or touches a file.

pub mod diagnostic;
pub mod diff;
pub mod json;
pub mod junit;
pub mod text;
