//! Labs on disk: reading one, handing it out, taking submissions in, and packing an autograder.

pub mod export;
pub mod hand_out;
pub mod shelf;
pub mod submission;
