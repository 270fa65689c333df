//! The interpreters that a command can choose from.

pub mod definition;
pub mod top_level;
mod view;

pub use view::{parent_name, tree};

use std::path::Path;

use funarg_interpreters::{FAMILY, LADDER};
use funarg_shared::tools::{Definition, HostedSession};
use funarg_shared::{Error, Feature, Interpreter, Level, Options, Role, Session, Sources};
use top_level::TopLevel;

use crate::system::failure::{Failure, Result, suggestion};
use crate::system::program::read_text;

/// One interpreter that programs can be run under.
#[derive(Clone)]
pub struct Member {
    /// For a definition in Lisp, the interpreter whose forms it accepts.
    pub interpreter: &'static dyn Interpreter,
    defined: Option<(String, Definition)>,
}

impl Member {
    pub fn native(interpreter: &'static dyn Interpreter) -> Member {
        Member { interpreter, defined: None }
    }

    /// The interpreter that `text` defines. It is set up once here, so that a fault in that is reported once.
    pub fn defined(name: &str, text: &str) -> Result<Member> {
        let definition = definition::load(name, text).map_err(|reason| Failure::unreadable(Path::new(name), reason))?;
        let mut options = Options::default();
        options.max_memory = 128 << 20;
        HostedSession::new(&definition, &options).map_err(Failure::Definition)?;
        Ok(Member { interpreter: definition.accepts, defined: Some((name.to_owned(), definition)) })
    }

    pub fn name(&self) -> &str {
        self.defined.as_ref().map_or(self.interpreter.about().name, |(name, _)| name)
    }

    pub fn definition(&self) -> Option<&Definition> {
        self.defined.as_ref().map(|(_, definition)| definition)
    }

    /// Whether it ever puts off evaluating something.
    pub fn suspends(&self) -> bool {
        funarg_shared::tools::suspends(self.interpreter)
    }

    pub fn start(&self, sources: &Sources, options: &Options) -> Result<Box<dyn TopLevel>, Error> {
        let Some(definition) = self.definition() else {
            return Ok(Box::new(Session::program(self.interpreter, sources, options)?));
        };
        let mut session = HostedSession::new(definition, options)?;
        session.load(sources.files())?;
        Ok(Box::new(session))
    }

    pub fn start_interactive(&self, options: &Options) -> Result<Box<dyn TopLevel>, Error> {
        Ok(match self.definition() {
            Some(definition) => Box::new(HostedSession::new(definition, options)?),
            None => Box::new(Session::interactive(self.interpreter, options)),
        })
    }
}

/// Whether `name` is to be taken as the path of a definition.
fn is_path(name: &str) -> bool {
    name.contains(['/', '\\', '.'])
}

pub struct Family {
    interpreters: Vec<&'static dyn Interpreter>,
}

impl Family {
    pub fn with(guests: &[&'static dyn Interpreter]) -> Family {
        Family { interpreters: [FAMILY, guests].concat() }
    }

    pub fn interpreters(&self) -> &[&'static dyn Interpreter] {
        &self.interpreters
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.interpreters.iter().map(|interpreter| interpreter.about().name)
    }

    pub fn all(&self) -> Vec<Member> {
        self.interpreters.iter().copied().map(Member::native).collect()
    }

    pub fn ladder() -> Vec<Member> {
        LADDER.iter().copied().map(Member::native).collect()
    }

    pub fn member(&self, name: &str) -> Result<Member> {
        self.member_from(name, Path::new(""))
    }

    /// A member by its name, or a definition by its path from `folder`.
    pub fn member_from(&self, name: &str, folder: &Path) -> Result<Member> {
        if is_path(name) { Member::defined(name, &read_text(&folder.join(name))?) } else { self.native(name) }
    }

    /// A member that is no definition in Lisp, and so one whose runs can be watched.
    pub fn native(&self, name: &str) -> Result<Member> {
        if is_path(name) {
            return Err(Failure::Usage(format!(
                "this command works on the family's own interpreters, and not on a definition such as {name}"
            )));
        }
        match self.interpreters.iter().find(|interpreter| interpreter.about().name.eq_ignore_ascii_case(name)) {
            Some(&interpreter) => Ok(Member::native(interpreter)),
            None => Err(Failure::Usage(match suggestion(name, self.names()) {
                none if none.is_empty() => format!("there is no interpreter `{name}`; `funarg list` shows them all"),
                likely => format!("there is no interpreter `{name}`{likely}"),
            })),
        }
    }

    /// The members that `names` ask for, each once. `ladder` and `all` stand for several.
    pub fn members(&self, names: &[impl AsRef<str>]) -> Result<Vec<Member>> {
        self.members_from(names, Path::new(""))
    }

    pub fn members_from(&self, names: &[impl AsRef<str>], folder: &Path) -> Result<Vec<Member>> {
        let mut members: Vec<Member> = Vec::new();
        for name in names.iter().map(|name| name.as_ref().trim()).filter(|name| !name.is_empty()) {
            let named = match name {
                "ladder" => Family::ladder(),
                "all" => self.all(),
                name => vec![self.member_from(name, folder)?],
            };
            for member in named {
                if members.iter().all(|earlier| earlier.name() != member.name()) {
                    members.push(member);
                }
            }
        }
        if members.is_empty() { Err(Failure::Usage("no interpreter is named".to_owned())) } else { Ok(members) }
    }

    /// For a program that `rejecter` lacks something for: who would run it.
    pub fn alternatives(&self, rejecter: &str, error: &Error) -> Option<String> {
        let features: &[Feature] = error.features();
        features.first().filter(|lacking| lacking.level() != Level::Absent)?;
        let accepting =
            self.interpreters.iter().filter(|interpreter| features.iter().all(|&feature| interpreter.has(feature)));
        let accepting: Vec<&'static dyn Interpreter> = accepting.copied().collect();
        let names: Vec<&str> = accepting.iter().map(|interpreter| interpreter.about().name).collect();
        let heir = accepting.iter().find(|&&interpreter| only_adds_to(interpreter, rejecter));
        Some(match (heir, &names[..]) {
            (_, []) => "no one interpreter has all that this program uses".to_owned(),
            (_, [only]) => format!("only `{only}` accepts this program"),
            (Some(heir), _) => format!(
                "`{}` is `{rejecter}` with it; these accept the program: {}",
                heir.about().name,
                names.join(", ")
            ),
            (None, _) => format!("these accept the program: {}", names.join(", ")),
        })
    }
}

/// Whether `interpreter` descends from the one called `ancestor`, and keeps its namespaces. `dynamic` has what
/// `equations` lacks, but it is not just `equations` with more.
fn only_adds_to(interpreter: &dyn Interpreter, ancestor: &str) -> bool {
    let mut ancestors = std::iter::successors(interpreter.parent(), |ancestor| ancestor.parent());
    ancestors.any(|found| {
        found.about().name == ancestor && found.namespace(Role::Procedure) == interpreter.namespace(Role::Procedure)
    })
}
