//! What `explain` and `trace` have in common: a page of a film, and a still from it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use funarg_workbench::page;
use funarg_workbench::picture::{Film, Still};

use crate::system::failure::{Failure, Result};
use crate::system::{files, terminal};

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    /// One object, or from `trace` a line for each event
    #[value(alias = "jsonl")]
    Json,
    /// The diagram of one step
    Svg,
    /// The same, for LaTeX
    Tikz,
}

impl Format {
    pub fn still(self) -> Option<Still> {
        match self {
            Format::Svg => Some(Still::Svg),
            Format::Tikz => Some(Still::Tikz),
            Format::Text | Format::Json => None,
        }
    }
}

#[derive(Args)]
pub struct Pictures {
    /// Write a page that goes through the steps, with environment diagrams
    #[arg(long, value_name = "OUT")]
    pub html: Option<PathBuf>,

    /// Make that page ask for a prediction before it shows any answer
    #[arg(long, requires = "html")]
    predict: bool,

    /// The step that `--format svg` or `tikz` draws, as the page numbers them [default: the parting, or the last]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
}

impl Pictures {
    pub fn check<'p>(&self, still: Option<Still>, programs: impl IntoIterator<Item = &'p Path>) -> Result<()> {
        if self.step.is_some() && still.is_none() {
            return Err(Failure::usage("`--step` goes with `--format svg` or `--format tikz`"));
        }
        self.html.as_ref().map_or(Ok(()), |path| files::check_apart(path, programs))
    }

    /// The `film` is made only if something is asked of it.
    pub fn make<'a>(&self, still: Option<Still>, film: impl FnOnce() -> Film<'a>) -> Result<()> {
        if self.html.is_none() && still.is_none() {
            return Ok(());
        }
        let film = film();
        if let Some(notation) = still {
            let (last, step) = (film.steps(), self.step.or(film.parting()).unwrap_or(film.steps()));
            let no_such_step = || match last {
                0 => Failure::usage("there is no step to draw"),
                _ => Failure::usage(format!("there is no step {step} to draw; the steps go from 1 to {last}")),
            };
            terminal::show(&film.still(step, notation).ok_or_else(no_such_step)?)?;
        }
        self.html.iter().try_for_each(|path| files::write(path, page::render(&film, self.predict)))
    }
}
