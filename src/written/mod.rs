//! Programs as they are written, for the tools that compare, generate and rewrite their text.

pub mod spelling;
pub mod tree;
