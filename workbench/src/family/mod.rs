//! The interpreters that a command can choose from.

mod combination;
pub mod definition;
mod member;
pub(crate) mod mistake;
pub(crate) mod built;
mod top_level;
mod view;

pub use combination::Combination;
pub use member::Member;
pub use top_level::TopLevel;
pub use view::{halves, parent_name, tree};

use funarg_interpreters::{FAMILY, LADDER};
use funarg_shared::{Error, Feature, Interpreter, Level, Role};

use crate::view::Refusal;
use crate::view::text::suggestion;

/// Gives the text of the definition that has this path.
pub(crate) type ReadDefinition<'a> = &'a dyn Fn(&str) -> Result<String, Refusal>;

/// Whether `name` is to be taken as the path of a definition.
fn is_path(name: &str) -> bool {
    name.contains(['/', '\\', '.'])
}

/// The native interpreters that can be asked for by name.
pub struct Family {
    interpreters: Vec<&'static dyn Interpreter>,
}

impl Family {
    /// The members of `funarg-interpreters`, and then the `guests`.
    pub fn with(guests: &[&'static dyn Interpreter]) -> Family {
        Family { interpreters: [FAMILY, guests].concat() }
    }

    /// Each after its parent.
    pub fn interpreters(&self) -> &[&'static dyn Interpreter] {
        &self.interpreters
    }

    /// Their names, in the same order.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.interpreters.iter().map(|interpreter| interpreter.about().name)
    }

    /// Everyone, as members.
    pub fn all(&self) -> Vec<Member> {
        self.interpreters.iter().copied().map(Member::native).collect()
    }

    /// Those that are compared unless others are asked for.
    pub fn ladder() -> Vec<Member> {
        LADDER.iter().copied().map(Member::native).collect()
    }

    /// Each scope with each way of passing.
    pub fn combinations() -> Vec<Member> {
        Combination::all().map(|combination| Member::native(combination.interpreter())).collect()
    }

    /// A member by its name, or a definition by its path.
    pub fn member(&self, name: &str, read: ReadDefinition<'_>) -> Result<Member, Refusal> {
        if is_path(name) { Member::defined(name, &read(name)?) } else { self.native(name) }
    }

    /// A member that is no definition in Lisp, and so one whose runs can be watched.
    pub fn native(&self, name: &str) -> Result<Member, Refusal> {
        if is_path(name) {
            return Err(Refusal::Usage(format!(
                "this command works on the family's own interpreters, and not on a definition such as {name}"
            )));
        }
        match self.interpreters.iter().find(|interpreter| interpreter.about().name.eq_ignore_ascii_case(name)) {
            Some(&interpreter) => Ok(Member::native(interpreter)),
            None if let Some(combination) = Combination::named(name) => Ok(Member::native(combination.interpreter())),
            None if name.contains('+') => {
                Err(Refusal::Usage(Combination::objection(name, &Vec::from_iter(self.names()))))
            }
            None => Err(Refusal::Usage(match suggestion(name, self.names().chain(["static", "value", "need"])) {
                none if none.is_empty() => format!("there is no interpreter `{name}`; `funarg list` shows them all"),
                likely => format!("there is no interpreter `{name}`{likely}"),
            })),
        }
    }

    /// The members that `names` ask for, each once. `ladder` and `all` stand for several.
    pub fn members(&self, names: &[impl AsRef<str>], read: ReadDefinition<'_>) -> Result<Vec<Member>, Refusal> {
        let mut members: Vec<Member> = Vec::new();
        for name in names.iter().map(|name| name.as_ref().trim()).filter(|name| !name.is_empty()) {
            let named = match name {
                "ladder" => Family::ladder(),
                "all" => self.all(),
                name => vec![self.member(name, read)?],
            };
            for member in named {
                if members.iter().all(|earlier| earlier.name() != member.name()) {
                    members.push(member);
                }
            }
        }
        if members.is_empty() { Err(Refusal::Usage("no interpreter is named".to_owned())) } else { Ok(members) }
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
