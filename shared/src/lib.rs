//! The reader, heap and machine that every funarg interpreter shares.
//!
//! A [`Session`] runs a program under an [`Interpreter`]. The data goes one way:
//!
//! | From | To | Module |
//! |---|---|---|
//! | text | data with source spans | `reader` |
//! | data | core forms | `expand` |
//! | core forms | an interpreter's [`Code`] | `translate` |
//! | code | instructions | `generate` |
//! | instructions | an [`Outcome`] | `machine` |
//!
//! Only translation asks the interpreter anything, and nothing here asks which interpreter it is.

mod console;
mod data;
mod error;
mod expand;
mod forms;
mod generate;
mod heap;
#[doc(hidden)]
pub mod hosting;
mod interpreter;
mod machine;
mod nesting;
mod options;
mod primitives;
mod printer;
mod reader;
mod session;
mod source;
mod store;
mod symbol;
mod text;
mod translate;
mod value;
#[doc(hidden)]
pub mod watch;

pub use console::Console;
pub use error::{Error, ErrorKind, PendingCall};
pub use forms::{Feature, Lambda, Level, Name, Role};
pub use heap::Collector;
pub use interpreter::{About, DataOperator, Interpreter};
pub use options::{Options, Statistics};
pub use primitives::{Primitive, mechanisms};
pub use reader::{Piece, PieceKind, is_unfinished, pieces};
pub use session::{Answer, Outcome, Session};
pub use source::{MAX_SOURCE_BYTES, Notation, Position, Source, Sources, Span};
pub use text::{NotText, decode};
pub use translate::{Call, Code, Frame, Home, Mechanism, Namespace, Operand, Part, Place, Scope, Use};
