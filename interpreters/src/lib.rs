//! The family of funarg's interpreters.
//!
//! Each is one short file that opens with its rule, and then says only how it differs from its parent. Read them in
//! the order of the [`LADDER`]. Any of the [`SCOPES`] can be [`composed`] with any of the [`PASSINGS`].
//!
//! ```
//! use funarg_interpreters::{Dynamic, Lexical};
//! use funarg_shared::{Answer, Interpreter, Options, Session, Sources};
//!
//! let program = Sources::of("example", "(let ((x 1)) (let ((f (lambda () x))) (let ((x 2)) (f))))");
//! for (interpreter, expected) in [(&Lexical as &dyn Interpreter, "1"), (&Dynamic, "2")] {
//!     let mut session = Session::program(interpreter, &program, &Options::default())?;
//!     let outcome = session.run_next(&mut String::new()).expect("there is one form");
//!     assert!(matches!(outcome.answer, Answer::Value(value) if value == expected));
//! }
//! # Ok::<(), funarg_shared::Error>(())
//! ```

mod composed;
mod deep_dynamic;
mod need;
mod rivals;
mod value;

pub use composed::{Half, PASSINGS, SCOPES, composed, composed_as};
pub use deep_dynamic::DeepDynamic;
use funarg_shared::Interpreter;
#[doc(hidden)]
pub use rivals::Rival;

macro_rules! family {
    ($($file:ident::$member:ident,)*) => {
        $(mod $file;)*
        $(pub use $file::$member;)*

        /// Every member, each after its parent.
        pub static FAMILY: &[&dyn Interpreter] = &[$(&$member),*];

        /// The source of each member, in the same order.
        static SOURCES: &[&str] = &[$(include_str!(concat!(stringify!($file), ".rs"))),*];

        /// The Lisp beside each.
        static DEFINITIONS: &[&str] = &[$(include_str!(concat!(stringify!($file), ".lisp"))),*];
    };
}

family! {
    equations::Equations,
    dynamic::Dynamic,
    lexical::Lexical,
    labels::Labels,
    setq::Setq,
    fluid::Fluid,
    lazy::Lazy,
    frozen::Frozen,
    mixed::Mixed,
    special::Special,
    name::ByName,
    lazy_cons::LazyCons,
    reference::Reference,
    copying::Copying,
    hashcons::Hashcons,
    flat::Flat,
    two_level::TwoLevel,
    capture_copy::CaptureCopy,
    local_setq::LocalSetq,
    shared_loop::SharedLoop,
    unhygienic::Unhygienic,
    mccarthy::McCarthy,
    lisp15::Lisp15,
    maryland::Maryland,
    value_result::ValueResult,
    result::ByResult,
    text::ByText,
    deep_binding::DeepBinding,
    speculative::Speculative,
}

/// The members that follow *The Art of the Interpreter* step by step, and then laziness.
pub static LADDER: &[&dyn Interpreter] = &[&Equations, &Dynamic, &Lexical, &Labels, &Setq, &Fluid, &Lazy];

/// The member called `name`.
pub fn named(name: &str) -> Option<&'static dyn Interpreter> {
    FAMILY.iter().copied().find(|member| member.about().name == name)
}

/// The Rust file that defines the member called `name`.
pub fn source_of(name: &str) -> Option<&'static str> {
    FAMILY.iter().position(|member| member.about().name == name).map(|index| SOURCES[index])
}

/// The Lisp that defines the member called `name`, as far as it differs from its parent.
pub fn definition_of(name: &str) -> Option<&'static str> {
    FAMILY.iter().position(|member| member.about().name == name).map(|index| DEFINITIONS[index])
}
