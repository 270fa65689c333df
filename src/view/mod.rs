//! Results as people and scripts see them. Nothing here runs a program or touches a file.

pub mod compare;
pub mod diagnostic;
pub mod diff;
pub mod explanation;
pub mod family;
pub mod grades;
pub mod identify;
pub mod json;
pub mod junit;
pub mod markdown;
pub mod probe;
pub mod statistics;
pub mod testing;
pub mod text;
pub mod trace;
