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

use crate::family::Family;
use crate::view::Refusal;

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
    /// The lab that `folder` describes.
    pub fn read(folder: Folder, family: &Family) -> Result<Lab, Refusal> {
        description::read(folder, family)
    }

    pub fn points(&self) -> f64 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }
}
