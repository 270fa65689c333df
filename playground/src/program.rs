//! What the page has asked to be run.

use funarg_shared::{Dialect, Notation, Options, Sources};
use funarg_workbench::dialects;
use funarg_workbench::family::{Family, Member};
use funarg_workbench::run::Job;
use funarg_workbench::view::Refusal;
use serde::Deserialize;

/// The name of the interpreter whose definition has been edited.
pub const EDITED: &str = "edited.lisp";
/// These are chosen like dialects. On the command line a suffix shows them.
pub const DECK: &str = "deck";
pub const WRITTEN_REDUCTION: &str = "lc";

/// A quarter of what the command line allows, for the sake of phones.
const MOST_MEMORY: usize = 256 << 20;

#[derive(Deserialize)]
pub struct Program {
    text: String,
    /// If it is empty, the text decides.
    dialect: String,
    /// If there are none, those that `funarg compare` would take.
    pub interpreters: Vec<String>,
    input: String,
    /// If it is not empty, it is run beside the others.
    definition: String,
    pub shows_steps: bool,
    /// Of the page, in characters.
    pub width: usize,
}

impl Program {
    pub fn job(&self) -> Result<Job, Refusal> {
        let (name, notation, asked) = match &*self.dialect {
            "" => ("program", Notation::Forms, None),
            DECK => ("program", Notation::Deck, None),
            WRITTEN_REDUCTION => ("program.lc", Notation::Forms, Some(Dialect::LAMBDA)),
            name => ("program", Notation::Forms, Some(dialects::named(name).map_err(Refusal::Usage)?)),
        };
        let (mut sources, mut options) = (Sources::default(), Options::default());
        sources.add(name, &self.text, notation);
        let dialect = dialects::choose(&sources, asked, None)?.dialect;
        (options.max_steps, options.max_memory) = (Some(dialects::usual_steps(dialect)), MOST_MEMORY);
        Ok(Job { sources: sources.in_dialect(dialect), input: self.input.clone(), options })
    }

    /// Whether `memo` was only assumed.
    pub fn has_no_dialect(&self, job: &Job) -> bool {
        self.dialect.is_empty() && job.sources.dialect() == Dialect::MEMO
    }

    /// Those that are to be compared on the `job`.
    pub fn members(&self, job: &Job, family: &Family) -> Result<Vec<Member>, Refusal> {
        let mut members = match &self.interpreters[..] {
            [] => dialects::ladder_for(&job.sources),
            names => dialects::suited_to(&job.sources, family.members(names, &|name| self.file(name))?, family),
        };
        if !self.definition.is_empty() && members.iter().all(|member| member.name() != EDITED) {
            members.push(self.member(EDITED, family)?);
        }
        Ok(members)
    }

    pub fn member(&self, name: &str, family: &Family) -> Result<Member, Refusal> {
        family.member(name, &|name| self.file(name))
    }

    fn file(&self, name: &str) -> Result<String, Refusal> {
        (name == EDITED).then(|| self.definition.clone()).ok_or(Refusal::unreadable(name, "this page has no files"))
    }
}
