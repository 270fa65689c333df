//! A workbench for scoping disciplines: one Lisp program, many interpreters, side by side.
//!
//! This crate is the `funarg` program. To run Lisp from Rust, use `funarg-shared` and `funarg-interpreters`. To try an
//! interpreter of your own beside the others, hand it to [`command_line`].

// Each module imports only those above it.
mod system;
mod classroom;
mod repl;
mod cli;

use std::ffi::OsString;
use std::process::ExitCode;

use funarg_shared::Interpreter;
use funarg_workbench::family::Family;

/// Does what `funarg` does with these `arguments`, of which the first is the program's name. The `guests` join the
/// family, and every command can use them.
///
/// ```
/// let arguments = ["funarg", "compare", "--check", "-i", "lexical,dynamic", "scale"];
/// assert_eq!(funarg::command_line(arguments.map(Into::into), &[]), std::process::ExitCode::FAILURE);
/// ```
pub fn command_line(arguments: impl IntoIterator<Item = OsString>, guests: &[&'static dyn Interpreter]) -> ExitCode {
    cli::main(arguments.into_iter().collect(), &Family::with(guests))
}
