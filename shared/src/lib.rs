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
//!
//! The family itself is in `funarg-interpreters`. Here is a whole interpreter that does without it, and a run:
//!
//! ```
//! use funarg_shared::*;
//!
//! struct Closures;
//!
//! impl Interpreter for Closures {
//!     fn about(&self) -> About {
//!         About { name: "closures", rule: "A procedure keeps the bindings around it.", source: "this example" }
//!     }
//!     fn parent(&self) -> Option<&'static dyn Interpreter> {
//!         None
//!     }
//!     fn has(&self, feature: Feature) -> bool {
//!         feature.level() <= Level::Procedures
//!     }
//!     fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
//!         scope.enclosing(name).unwrap_or_else(|| scope.top_level(name))
//!     }
//!     fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
//!         scope.closure(lambda)
//!     }
//! }
//!
//! let program = Sources::of("example", "(((lambda (x) (lambda () (print x))) 7))\n(car 7)");
//! let mut options = Options::default();
//! options.max_steps = Some(1000);
//! let (mut session, mut output) = (Session::program(&Closures, &program, &options)?, String::new());
//! while let Some(outcome) = session.run_next(&mut output) {
//!     if let Answer::Error(error) = outcome.answer {
//!         let line = error.span().and_then(|span| program.locate(span)).map(|at| at.line);
//!         output += &format!("{} error on line {}", error.kind(), line.unwrap_or_default());
//!     }
//! }
//! assert_eq!(output, "7\ntype error on line 2");
//! # Ok::<(), Error>(())
//! ```
//!
//! Tools that do more than run a program go through [`tools`].

// Each module imports only those above it.
mod dialect;
mod source;
mod data;
mod error;
mod reader;
mod printer;
mod forms;
mod library;
mod expand;
mod instructions;
mod store;
mod events;
mod code;
mod generate;
mod translate;
mod persistence;
mod machine;
mod primitives;
mod session;
mod hosting;
pub mod tools;

pub use code::{Code, Part};
pub use data::Collector;
pub use dialect::Dialect;
pub use error::{Error, ErrorKind, Feature, Level, PendingCall};
pub use forms::{Home, Lambda, Name, Namespace, Role, TemplateName, Turns};
pub use library::{Mechanism, Primitive, mechanisms};
pub use machine::{Console, Options, Previewed, Statistics};
pub use session::{Answer, Outcome, Session};
pub use source::{MAX_SOURCE_BYTES, NotText, Notation, Position, Source, Sources, Span, decode};
pub use translate::{
    About, Argument, Call, DataOperator, Frame, Habits, Interpreter, Operand, Passing, Place, Scope, Use,
};
