//! What the machine runs: instructions, the routines that they make up, and the cells and notes that they name.

mod cells;
mod liveness;
mod mentions;
mod note;
mod op;
mod plan;
mod program;
mod recipe;

pub(crate) use cells::{CellId, Cells, Undone};
pub(crate) use mentions::Mention;
pub(crate) use note::{Access, Note, NoteId, Phase, Subject};
pub use note::{Expression, FrameKind, FrameLink};
pub(crate) use op::{FIRST_OPERAND, OWN_PROCEDURE, Offset, Op, Register, ReturnLink, Short};
pub use plan::{Change, Plan};
pub(crate) use program::{Program, Routine, Site, Wanted, stub};
pub(crate) use recipe::{Captured, Circumstances, Mould, Recipe};
