//! Results as people and scripts see them. Nothing here runs a program or touches a file.

pub mod compare;
pub mod diagnostic;
pub mod explanation;
pub mod family;
pub mod json;
pub mod markdown;
pub mod statistics;
pub mod text;
pub mod trace;
