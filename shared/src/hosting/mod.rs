//! Running a program under an interpreter that is itself written in Lisp.
//!
//! The definition runs on the machine like any lexical program. The host expands the guest's sugar, hands each core form
//! to the definition as data, and lends it the primitives. `host.lisp` is the part of the host that is in Lisp.

mod lent;
mod reporters;
mod session;

pub use session::HostedSession;

use std::sync::{Arc, LazyLock};

use crate::code::Code;
use crate::error::{Error, ErrorKind, Feature, Level};
use crate::forms::{Lambda, Name};
use crate::machine::Library;
use crate::primitives;
use crate::source::{Notation, Sources};
use crate::translate::{About, Habits, Interpreter, Place, Scope};

/// An interpreter written in Lisp.
#[derive(Clone)]
pub struct Definition {
    sources: Arc<Sources>,
    host: &'static Host,
    /// The interpreter whose forms a program may use.
    pub accepts: &'static dyn Interpreter,
}

impl Definition {
    /// What every definition can use, and the defaults of what it need not define.
    pub const HOST_LIBRARY: &str = include_str!("host.lisp");

    /// The `files` are names with texts. A later one's definitions replace an earlier one's.
    pub fn new<'a>(
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
        accepts: &'static dyn Interpreter,
    ) -> Definition {
        let mut sources = Sources::of("host.lisp", Definition::HOST_LIBRARY);
        let mut host = &Host { repeats: false };
        for (name, text) in files {
            sources.add(name, text, Notation::Forms);
            if text.to_lowercase().contains("suspend-afresh") {
                host = &Host { repeats: true };
            }
        }
        Definition { sources: Arc::new(sources), host, accepts }
    }

    /// The same definition, with the procedures that a watched run hears from wrapped.
    fn reporting(&self) -> Definition {
        let mut sources = Sources::clone(&self.sources);
        sources.add("watching.lisp", include_str!("watching.lisp"), Notation::Forms);
        Definition { sources: Arc::new(sources), ..*self }
    }

    /// Says whose fault `error` is: the program's, or the definition's.
    fn attribute(&self, error: Error) -> Error {
        let in_host =
            |span| self.sources.locate(span).is_some_and(|at| std::ptr::eq(at.source, &self.sources.files()[0]));
        let on_behalf_of_program = error.calls().first().is_some_and(|call| {
            in_host(call.span) && matches!(call.procedure.as_str(), "fail" | "run-native" | "force" | "expand")
        });
        // Printing a value forces it with no procedure of the host's in progress.
        let is_circular = error.to_string() == crate::machine::NEEDS_ITSELF;
        if on_behalf_of_program || is_circular || matches!(error.kind(), ErrorKind::Limit | ErrorKind::Interrupted) {
            return error.without_positions();
        }
        let span =
            error.span().into_iter().chain(error.calls().iter().map(|call| call.span)).find(|&span| !in_host(span));
        self.fault(error, span)
    }

    fn fault(&self, error: Error, span: Option<crate::source::Span>) -> Error {
        let fault = Error::new(ErrorKind::Definition, format!("in the interpreter's definition, {error}"));
        let fault = error.help().map_or(fault.clone(), |help| fault.with_help(help));
        span.map_or(fault.clone(), |span| fault.at(span).in_sources(Arc::clone(&self.sources)))
    }
}

/// The standard primitives, and those that only a definition has.
static LIBRARY: LazyLock<Library> = LazyLock::new(|| Library::of(primitives::entries().chain(lent::ALL)));

/// The same for a watched run.
static REPORTING_LIBRARY: LazyLock<Library> =
    LazyLock::new(|| Library::of(primitives::entries().chain(lent::ALL).chain(reporters::ALL)));

/// The language in which definitions are written: lexical, with assignment.
struct Host {
    /// The definition may make suspensions that keep no result. Only then is a value copied to be forced whole.
    repeats: bool,
}

impl Interpreter for Host {
    fn about(&self) -> About {
        About { name: "the host", rule: "", source: "" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        None
    }

    fn has(&self, feature: Feature) -> bool {
        feature.level() <= Level::Effects
    }

    /// The host suspends nothing of its own accord, but a definition can, and then printing must force.
    fn habits(&self) -> Habits {
        Habits { suspends: true, repeats: self.repeats, ..Habits::default() }
    }

    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        scope.enclosing(name).unwrap_or_else(|| scope.top_level(name))
    }

    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        scope.closure(lambda)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::Dialect;
    use crate::machine::Options;
    use crate::primitives::entries;
    use crate::session::Session;
    use crate::translate::Scope;

    /// A name that is misspelt in the library would otherwise fail only when some program got there.
    #[test]
    fn every_primitive_in_lisp_translates_and_names_only_primitives() {
        for dialect in Dialect::lisps() {
            let Session { store, language, .. } =
                &mut Session::interactive_in(&Host { repeats: true }, dialect, &Options::default());
            for primitive in entries().map(|entry| &entry.primitive).filter(|primitive| !primitive.is_variable()) {
                let name = store.data.symbols.intern(primitive.first_name());
                let fault = Scope::new(store, language).built_in(name).err();
                let fault = fault.or(store.program.failures.drain().next());
                assert!(fault.is_none(), "{}: {fault:?}", primitive.names);
            }
        }
    }
}
