//! Course labs. `docs/teaching.md` describes the folder that makes one, and how each kind of exercise is marked.

pub mod probe;
pub mod report;
mod sheet;
mod starters;
pub mod submission;

mod description;
mod exercise;
pub mod folder;
pub mod grade;
mod verify;

use exercise::{Task, seed_of};
use folder::Folder;
use funarg_shared::Dialect;

use crate::family::Family;
use crate::view::Refusal;

/// A lab that has been read and checked.
pub struct Lab {
    /// What it is asked for by.
    pub name: String,
    /// What it is about, in a line.
    pub title: String,
    /// That of its programs, and of the answers to it.
    pub dialect: Dialect,
    /// In the order of its description.
    pub exercises: Vec<Exercise>,
    /// Its files.
    pub folder: Folder,
}

/// One thing that a student is asked to do.
pub struct Exercise {
    /// Its name within the lab.
    pub name: String,
    /// As `lab.toml` gives it, such as `predict`.
    pub kind: String,
    /// What it is worth.
    pub points: f64,
    /// Where in a submission its answer is.
    pub file: String,
    /// Shown after an attempt that earns less than full marks.
    hint: Option<String>,
    /// How it is marked.
    pub task: Box<dyn Task>,
}

impl Lab {
    /// The lab that `folder` describes.
    pub fn read(folder: Folder, family: &Family) -> Result<Lab, Refusal> {
        description::read(folder, family)
    }

    /// What all its exercises are worth.
    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }
}
