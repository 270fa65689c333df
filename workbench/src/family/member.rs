//! One interpreter that programs can be run under: a native one, or a definition in Lisp.

use std::sync::Arc;

use funarg_shared::tools::{Definition, HostedSession, built_session};
use funarg_shared::{Dialect, Error, Interpreter, Options, Session, Sources};

use super::{Combination, TopLevel, built, definition};
use crate::view::Refusal;

/// One interpreter that programs can be run under.
#[derive(Clone)]
pub struct Member {
    /// For a definition in Lisp, the interpreter whose forms it accepts.
    pub interpreter: &'static dyn Interpreter,
    defined: Option<Defined>,
}

#[derive(Clone)]
struct Defined {
    name: String,
    text: Arc<str>,
    definition: Definition,
}

impl Member {
    /// A member that is written in Rust.
    pub fn native(interpreter: &'static dyn Interpreter) -> Member {
        Member { interpreter, defined: None }
    }

    /// The interpreter that `text` defines. It is set up once here, so that a fault in that is reported once.
    pub(crate) fn defined(name: &str, text: &str) -> Result<Member, Refusal> {
        let mut options = Options::default();
        options.max_memory = 128 << 20;
        let member = Member::untried(name, text)?;
        member.start_interactive(Dialect::MEMO, &options).map_err(Refusal::Definition)?;
        Ok(member)
    }

    /// The same without setting it up, so that a fault in it shows only when it is run.
    pub(crate) fn untried(name: &str, text: &str) -> Result<Member, Refusal> {
        let definition = definition::load(name, text).map_err(|reason| Refusal::unreadable(name, reason))?;
        let interpreter = definition.accepts;
        Ok(Member { interpreter, defined: Some(Defined { name: name.to_owned(), text: text.into(), definition }) })
    }

    /// The text of a definition that behaves as this does, if there is one.
    pub(crate) fn text(&self) -> Option<String> {
        let heir = || funarg_interpreters::definition_of(self.name()).map(|_| format!("(inherits '{})", self.name()));
        self.defined.as_ref().map(|defined| defined.text.to_string()).or_else(heir)
    }

    /// This interpreter with some more forms at the end of its definition, if it has one.
    pub(crate) fn altered(&self, forms: &str) -> Option<Member> {
        Member::untried(self.name(), &format!("{}\n{forms}", self.text()?)).ok()
    }

    /// The same interpreter as a definition in Lisp, if there is one.
    pub(crate) fn in_lisp(&self) -> Option<Member> {
        let of_family = || Member::defined(self.name(), &definition::whole(self.name())?).ok();
        self.defined.as_ref().map(|_| self.clone()).or_else(of_family)
    }

    /// Its name, or the path of its definition.
    pub fn name(&self) -> &str {
        self.defined.as_ref().map_or(self.interpreter.about().name, |defined| &defined.name)
    }

    /// `None` for a native member.
    pub fn definition(&self) -> Option<&Definition> {
        self.defined.as_ref().map(|defined| &defined.definition)
    }

    /// Whether it ever puts off evaluating something.
    pub(crate) fn suspends(&self) -> bool {
        funarg_shared::tools::habits_of(self.interpreter).suspends()
            || Combination::named(self.name()).is_some_and(Combination::puts_off)
    }

    /// Checks a whole program, and has it ready to run. The error is why it is rejected.
    pub fn start(&self, sources: &Sources, options: &Options) -> Result<Box<dyn TopLevel>, Error> {
        if !sources.dialect().is_lisp() {
            return Ok(Box::new(built::start(self, sources, options, built_session)?));
        }
        let Some(definition) = self.definition() else {
            return Ok(Box::new(Session::program(self.interpreter, sources, options)?));
        };
        let mut session = HostedSession::new(definition, options)?;
        session.load(sources.files())?;
        Ok(Box::new(session))
    }

    /// An empty top level. The error is a fault of a definition's.
    pub fn start_interactive(&self, dialect: Dialect, options: &Options) -> Result<Box<dyn TopLevel>, Error> {
        Ok(match self.definition() {
            Some(definition) => Box::new(HostedSession::new(definition, options)?),
            None => Box::new(Session::interactive_in(self.interpreter, dialect, options)),
        })
    }
}
