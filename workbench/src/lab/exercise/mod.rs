//! The six kinds of exercise. Each is marked by running it.

mod distinguish;
mod implement;
mod mystery;
mod predict;
mod program;
mod reduce;
mod repair;

use funarg_shared::{Dialect, Options, Sources};
pub use implement::Survivor;
use program::{Program, Seen};
use serde::de::DeserializeOwned;

use super::folder::{Folder, GIVEN};
use super::submission::{OutsideCommand, Submission};
use crate::family::{Family, Member};
use crate::run::Run;
use crate::view::text::{located, one_line, suggestion};

const MAX_MEMORY: usize = 64 << 20;

/// One student's answer to one exercise.
pub struct Attempt<'a> {
    pub(crate) file: &'a str,
    pub(crate) submission: &'a dyn Submission,
    /// Or why the student is not known.
    pub(crate) student_seed: Result<u64, String>,
}

#[derive(Clone)]
pub struct Marked {
    /// Of the points, from 0 to 1.
    pub(crate) share: f64,
    pub(crate) remarks: Vec<String>,
    /// Each in words that are the same for all who have made it.
    pub(crate) mistakes: Vec<String>,
}

impl Marked {
    fn full() -> Marked {
        Marked { share: 1.0, remarks: Vec::new(), mistakes: Vec::new() }
    }

    pub(crate) fn nothing(reason: String) -> Marked {
        // What follows a colon is a place or a message, which differs from one answer to the next.
        let mistake = one_line(reason.split([':', ';']).next().unwrap_or_default(), 100);
        let mistake = if mistake.contains(' ') { mistake } else { format!("{mistake} has a fault") };
        Marked { share: 0.0, remarks: vec![reason], mistakes: vec![mistake] }
    }
}

pub trait Task: Sync {
    /// The name of the answer's file, for an exercise so named.
    fn file(&self, exercise: &str) -> String;

    /// What that file starts as, unless the lab has a starter of its own.
    fn starter(&self) -> String;

    /// The error is why the answer earns nothing.
    fn mark(&self, attempt: &Attempt<'_>) -> Result<Marked, String>;

    /// What would make the exercise unfair, though its solution earns full marks.
    fn faults(&self) -> Vec<String> {
        Vec::new()
    }

    /// How many wrong interpreters it has been tried on, and those that would get full marks.
    fn survivors(&self) -> Option<(usize, Vec<Survivor>)> {
        None
    }

    /// How the student's own interpreter is run, if that is what is marked.
    fn command(&self) -> Option<&OutsideCommand> {
        None
    }

    /// A program that even a poor attempt at such an interpreter runs.
    fn simplest_trial(&self) -> Option<String> {
        None
    }

    /// What the student's interpreter is to behave as.
    fn target(&self) -> Option<&Member> {
        None
    }

    /// The interpreter that a student with this seed may probe.
    fn mystery(&self, _student_seed: u64) -> Option<&Member> {
        None
    }
}

/// The task that the rest of an `[[exercise]]` describes.
pub(crate) fn prepare(kind: &str, keys: toml::Table, materials: &Materials<'_>) -> Result<Box<dyn Task>, String> {
    fn read<T: DeserializeOwned>(keys: toml::Table) -> Result<T, String> {
        keys.try_into().map_err(|error: toml::de::Error| error.to_string().trim().replace('\n', " "))
    }
    Ok(match kind {
        "predict" => Box::new(predict::prepare(read(keys)?, materials)?),
        "distinguish" => Box::new(distinguish::prepare(read(keys)?, materials)?),
        "repair" => Box::new(repair::prepare(read(keys)?, materials)?),
        "mystery" => Box::new(mystery::prepare(read(keys)?, materials)?),
        "reduce" => Box::new(reduce::prepare(read(keys)?, materials)?),
        "implement" if materials.dialect == Dialect::PSEUDOCODE => {
            return Err("an interpreter is written in Lisp, so a lab in pseudocode cannot ask for one".to_owned());
        }
        "implement" => Box::new(implement::prepare(read(keys)?, materials)?),
        _ => {
            let kinds = ["predict", "distinguish", "repair", "mystery", "implement", "reduce"];
            return Err(format!("`kind` must be one of {}{}", kinds.join(", "), suggestion(kind, kinds)));
        }
    })
}

/// What a description may refer to.
pub(crate) struct Materials<'a> {
    folder: &'a Folder,
    family: &'a Family,
    dialect: Dialect,
    options: Options,
}

impl<'a> Materials<'a> {
    pub fn new(folder: &'a Folder, family: &'a Family, dialect: Dialect, max_steps: u64) -> Materials<'a> {
        let mut options = Options::default();
        (options.max_steps, options.max_memory) = (Some(max_steps), MAX_MEMORY);
        Materials { folder, family, dialect, options }
    }

    /// Students get only what is under `given/`, and `lab check` must work for them.
    fn given(&self, path: &str) -> Result<String, String> {
        let path = path.trim_start_matches("./");
        if path.starts_with(GIVEN) { self.folder.text(path) } else { Err(format!("{path} must be under {GIVEN}")) }
    }

    /// A given program, in the lab's dialect unless a comment in it names another.
    fn program(&self, path: &str) -> Result<Sources, String> {
        let sources = Sources::of(path, &self.given(path)?);
        let choice =
            crate::dialects::choose(&sources, None, Some(self.dialect)).map_err(|refusal| refusal.to_string())?;
        Ok(sources.in_dialect(choice.dialect))
    }

    fn member(&self, name: &str) -> Result<Member, String> {
        let member =
            if name.contains('/') { Member::defined(name, &self.given(name)?) } else { self.family.native(name) };
        member.map_err(|failure| failure.to_string())
    }

    fn members(&self, names: &[String], least: usize) -> Result<Vec<Member>, String> {
        let members: Vec<Member> = names.iter().map(|name| self.member(name)).collect::<Result<_, _>>()?;
        if members.len() < least || pairs(&members).any(|[one, other]| one.name() == other.name()) {
            return Err(format!("it must name at least {least} of the interpreters, each once"));
        }
        Ok(members)
    }
}

impl Attempt<'_> {
    fn text(&self) -> Result<String, String> {
        self.submission.text(self.file)
    }

    /// The program, unless it is empty, too long or has a `forbidden` word.
    fn program(&self, dialect: Dialect, forbidden: &[String]) -> Result<Program<'_>, String> {
        Program::read(self.file, self.text()?, dialect, forbidden)
    }
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = [&T; 2]> {
    items.iter().enumerate().flat_map(|(index, first)| items[index + 1..].iter().map(move |second| [first, second]))
}

fn names(members: &[Member]) -> String {
    members.iter().map(Member::name).collect::<Vec<&str>>().join(", ")
}

/// What a command needs, besides a file, to read it as the lab does.
fn flag_for(dialect: Dialect) -> String {
    if dialect == Dialect::MEMO { String::new() } else { format!("--dialect {} ", dialect.name()) }
}

fn share(part: usize, whole: usize) -> f64 {
    if whole == 0 { 1.0 } else { part as f64 / whole as f64 }
}

/// The flags that a limit's message names are not the student's to set.
fn without_flag(message: &str) -> String {
    message.split(" (--").next().unwrap_or_default().to_owned()
}

/// Why a run can earn nothing: it was rejected, or it reached a limit.
fn disqualification(run: &Run, sources: &Sources) -> Option<String> {
    let stopped = run.results.iter().find(|result| result.is_cut_short()).and_then(|result| result.error());
    let rejected =
        run.rejected.as_ref().map(|error| format!("`{}` rejects it: {}", run.interpreter, located(error, sources)));
    rejected.or_else(|| {
        stopped.map(|error| {
            format!("under `{}` it is cut short: {}", run.interpreter, without_flag(&located(error, sources)))
        })
    })
}

/// FNV-1a, then mixed. It must never change, since it decides mysteries that students have already solved.
pub(crate) fn seed_of(text: &str) -> u64 {
    let hash = text
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    (hash ^ (hash >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 16
}
