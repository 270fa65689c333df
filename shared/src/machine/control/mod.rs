//! Going somewhere other than back to the caller.
//!
//! All that has dynamic extent is a binding of a value cell: the program's variables, the chain, parameters, the handlers,
//! and the places where a jump can land. So a jump has only frames and bindings to put right.

mod bindings;
mod frames;
mod jumps;
mod quick;
mod signals;
mod values;
mod watching;

pub(crate) use frames::Ending;
pub(crate) use jumps::{Exit, Journey};
pub(super) use watching::Crossing;
