//! The arguments that several commands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use funarg_shared::tools::archived;
use funarg_shared::{Collector, Dialect, Notation, Options, Sources};
use funarg_workbench::dialects;
use funarg_workbench::family::{Family, Member};
use funarg_workbench::run::Job;
use funarg_workbench::view::text::shell_word;

use crate::system::failure::{Failure, Result};
pub use crate::system::program::DEFAULT_STEPS;
use crate::system::program::{self, read_definition};
use crate::system::store::StoreFile;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Args, Clone, Copy)]
pub struct DialectArgument {
    /// What the program is written in [default: what the program's comments, first line or suffix say, or else memo]
    #[arg(long = "dialect", value_name = "NAME", ignore_case = true, value_parser = dialect_parser())]
    pub asked: Option<Dialect>,
}

fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::all().map(Dialect::name)).try_map(|name| dialects::named(&name))
}

#[derive(Args)]
pub struct ProgramArguments {
    /// Files, which load in order as one program. `-` is standard input, and an example's name will do for a file
    #[arg(value_name = "FILE", required_unless_present = "text")]
    files: Vec<PathBuf>,

    /// Program text, which runs after any files
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    text: Vec<String>,

    /// What the program gets from `read`
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    /// Read the program as a card deck of 1962. A file named *.deck or *.job always is
    #[arg(long)]
    evalquote: bool,

    #[command(flatten)]
    dialect: DialectArgument,
}

impl ProgramArguments {
    /// The program, in the dialect that it has for these `members`, or in a lab that has `stored` one.
    pub fn sources(&self, members: &[Member], stored: Option<Dialect>) -> Result<Sources> {
        let (mut sources, notation) = (Sources::default(), self.evalquote.then_some(Notation::Deck));
        for file in &self.files {
            program::add_file(&mut sources, file, notation)?;
        }
        for text in &self.text {
            sources.add("-e", text, notation.unwrap_or_default());
        }
        let is_own_work = !self.text.is_empty() || self.files.iter().any(|file| !program::is_example(file));
        let mut sources = program::in_its_dialect(sources, self.dialect.asked, stored, members, is_own_work)?;
        if stored.is_none() {
            dialects::follow_loads(&mut sources, &program::read_loaded);
        }
        Ok(sources)
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().chain(&self.input).map(PathBuf::as_path)
    }

    pub fn input(&self) -> Result<Option<String>> {
        Ok(self.input.as_deref().map(program::read_input).transpose()?)
    }

    pub fn job(&self, members: &[Member], options: Options) -> Result<Job> {
        Ok(Job { sources: self.sources(members, None)?, input: self.input()?.unwrap_or_default(), options })
    }

    /// The same in a lab of this `dialect`, where no program can load another.
    pub fn job_in_lab(&self, dialect: Dialect, options: Options) -> Result<Job> {
        Ok(Job { sources: self.sources(&[], Some(dialect))?, input: self.input()?.unwrap_or_default(), options })
    }

    /// These arguments as they would be typed again.
    pub fn retyped(&self) -> String {
        let files = self.files.iter().map(|file| match file.to_string_lossy() {
            name if name == "-" => "FILE".to_owned(),
            name if name.starts_with('-') => shell_word(&format!("./{name}")).into_owned(),
            name => shell_word(&name).into_owned(),
        });
        let texts = self.text.iter().map(|text| match text.len() {
            ..200 if !text.contains(char::is_control) => format!("-e {}", shell_word(text)),
            _ => "-e TEXT".to_owned(),
        });
        let input = self.input.iter().map(|file| format!("--input {}", shell_word(&file.to_string_lossy())));
        self.evalquote
            .then(|| "--evalquote".to_owned())
            .into_iter()
            .chain(self.dialect.asked.map(|dialect| format!("--dialect {}", dialect.name())))
            .chain(input)
            .chain(files)
            .chain(texts)
            .collect::<Vec<String>>()
            .join(" ")
    }
}

#[derive(Args)]
pub struct StoreArgument {
    /// Keep persistent values in this file. Several interpreters at once only read it [default: they last for the run]
    #[arg(long, value_name = "FILE")]
    store: Option<PathBuf>,
}

impl StoreArgument {
    /// Has runs with these `options` use the store, if there is one. As yet they may only read it.
    pub fn open(&self, options: &mut Options) -> Result<Option<Arc<StoreFile>>> {
        let store = self.store.as_deref().map(StoreFile::open).transpose()?.map(Arc::new);
        if let Some(store) = &store {
            *options = archived(options, store.clone());
        }
        Ok(store)
    }
}

#[derive(Args)]
pub struct Selection {
    /// The interpreters, with commas between. `funarg list` shows them
    #[arg(short = 'i', long = "interpreter", value_name = "A,B", value_delimiter = ',')]
    names: Vec<String>,

    /// Use every interpreter
    #[arg(long, conflicts_with = "names")]
    all: bool,
}

impl Selection {
    /// `None` if nothing was asked for.
    pub fn members(&self, family: &Family) -> Result<Option<Vec<Member>>> {
        if self.all {
            Ok(Some(family.all()))
        } else {
            Ok((!self.names.is_empty()).then(|| family.members(&self.names, &read_definition)).transpose()?)
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// The most calls, loop turns and forcings in one top-level form [default: none for run and repl, else 10000000; where
    /// runs of pseudocode are compared, 1000000]
    #[arg(long, value_name = "N", value_parser = steps)]
    max_steps: Option<u64>,

    /// The most memory for heap, stack, big numbers and captured output, such as 64M or 2G
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    max_memory: usize,
}

impl Limits {
    pub fn options(&self, default_steps: Option<u64>) -> Options {
        let mut options = Options::default();
        (options.max_steps, options.max_memory) = (self.max_steps.or(default_steps), self.max_memory);
        options
    }

    pub fn steps_in_pseudocode(&self) -> u64 {
        self.max_steps.unwrap_or(dialects::usual_steps(Dialect::PSEUDOCODE))
    }

    /// For a command that compares runs.
    pub fn fit_to(&self, job: &mut Job) {
        if job.sources.dialect() == Dialect::PSEUDOCODE {
            job.options.max_steps = Some(self.steps_in_pseudocode());
        }
    }
}

pub fn steps(written: &str) -> Result<u64, String> {
    written.replace(['_', ','], "").parse().map_err(|_| "it must be a whole number, such as 1000000".to_owned())
}

pub fn size(written: &str) -> Result<usize, String> {
    let (digits, unit) = written.split_at(written.find(|c: char| !c.is_ascii_digit()).unwrap_or(written.len()));
    let shift = match unit.trim().to_ascii_uppercase().trim_end_matches('B').trim_end_matches('I') {
        "" => Some(0),
        "K" => Some(10),
        "M" => Some(20),
        "G" => Some(30),
        _ => None,
    };
    let bytes = digits.parse::<usize>().ok().zip(shift).and_then(|(count, shift)| count.checked_mul(1 << shift));
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| "it must be a size, such as 64M or 2G".to_owned())
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Case {
    #[default]
    Lower,
    Upper,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum CollectorName {
    /// Mark what is reachable, and reuse the rest
    #[default]
    MarkSweep,
    /// Count references, which leaks cycles
    Refcount,
    /// Never free anything
    None,
    /// Free only what the program erases, and fail on a dangling reference
    Manual,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Search {
    /// A value cell for each name
    #[default]
    Shallow,
    /// One chain of bindings, searched from the latest
    Deep,
}

/// All the settings of the machine.
#[derive(Args)]
pub struct Settings {
    #[command(flatten)]
    pub limits: Limits,

    /// Show at most this many elements of any list, so that an endless one can be printed
    #[arg(long, value_name = "N", help_heading = "Printing")]
    print_length: Option<usize>,

    /// The case in which symbols are printed
    #[arg(long, value_name = "CASE", value_enum, default_value_t, help_heading = "Printing")]
    print_case: Case,

    /// The garbage collector
    #[arg(long, value_name = "KIND", value_enum, default_value_t, help_heading = "The machine")]
    gc: CollectorName,

    /// Collect after every allocation
    #[arg(long, help_heading = "The machine")]
    gc_stress: bool,

    /// How `dynamic` finds a binding
    #[arg(long, value_name = "KIND", value_enum, default_value_t, help_heading = "The machine")]
    search: Search,
}

impl Settings {
    pub fn options(&self, default_steps: Option<u64>) -> Options {
        let mut options = self.limits.options(default_steps);
        (options.print_length, options.upper_case) = (self.print_length, self.print_case == Case::Upper);
        options.stress = self.gc_stress;
        options.collector = match self.gc {
            CollectorName::MarkSweep => Collector::MarkSweep,
            CollectorName::Refcount => Collector::Refcount,
            CollectorName::None => Collector::None,
            CollectorName::Manual => Collector::Manual,
        };
        options
    }

    /// The `members`, with the search that was asked for.
    pub fn applied_to(&self, mut members: Vec<Member>) -> Result<Vec<Member>> {
        if self.search == Search::Deep {
            let deep = Member::native(&funarg_interpreters::DeepDynamic);
            let Some(dynamic) = members.iter_mut().find(|member| member.name() == deep.name()) else {
                return Err(Failure::usage("`--search deep` is a way of running `dynamic`; add `-i dynamic`"));
            };
            *dynamic = deep;
        }
        Ok(members)
    }
}
