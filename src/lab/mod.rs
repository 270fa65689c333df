//! Course labs. `docs/teaching.md` describes the folder that makes one, and how each kind of exercise is marked.

pub mod probe;
pub mod report;
pub mod sheet;

mod description;
mod exercise;
pub mod folder;
pub mod grade;
mod verify;

use std::path::Path;

use exercise::{Task, seed_of};
use folder::Folder;

use crate::family::Family;
use crate::system::failure::{Failure, Result};
use crate::view::text::suggestion;

pub struct Lab {
    pub name: String,
    pub title: String,
    pub exercises: Vec<Exercise>,
    pub folder: Folder,
}

pub struct Exercise {
    pub name: String,
    pub kind: String,
    pub points: f64,
    /// Where in a submission its answer is.
    pub file: String,
    /// Shown after an attempt that earns less than full marks.
    hint: Option<String>,
    pub task: Box<dyn Task>,
}

impl Lab {
    /// In the order in which they are meant to be taken.
    pub fn built_in(family: &Family) -> Result<Vec<Lab>> {
        Folder::built_in().map(|folder| description::read(folder, family)).collect()
    }

    pub fn in_folder(path: &Path, family: &Family) -> Result<Lab> {
        description::read(Folder::read(path)?, family)
    }

    /// A built-in lab by its name, or any lab by its path.
    ///
    /// The name wins, because a folder so called is most likely a student's copy, which must not decide any marks.
    pub fn find(name: &Path, family: &Family) -> Result<Lab> {
        let written = name.to_string_lossy();
        if let Some(folder) = Folder::built_in().find(|folder| folder.name.eq_ignore_ascii_case(&written)) {
            return description::read(folder, family);
        }
        if name.exists() {
            return Lab::in_folder(name, family);
        }
        let names: Vec<String> = Folder::built_in().map(|folder| folder.name).collect();
        let likely = suggestion(&written, names.iter().map(String::as_str));
        let advice = if likely.is_empty() { "; `funarg lab list` shows the built-in ones" } else { &likely };
        Err(Failure::usage(format!("there is no lab `{written}`{advice}")))
    }

    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }
}
