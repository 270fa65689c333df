//! Writing a lab into a folder, for a student to take or an instructor to change. Nothing is ever overwritten.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use funarg_workbench::lab::Lab;
use funarg_workbench::lab::submission::Submission;

use super::shelf;
use super::submission::Answers;
use crate::system::failure::{Failure, Result};
use crate::system::files::unwritable;

#[derive(Default)]
pub struct Written {
    pub new: Vec<String>,
    /// These were there already.
    pub kept: Vec<String>,
}

/// Gives `student` the lab. A second start restores only what has been deleted.
pub fn start(lab: &Lab, target: &Path, student: &str) -> Result<Written> {
    let earlier = Answers::at(target, 0).declared("lab").ok();
    if let Some(other) = earlier.filter(|earlier| *earlier != lab.name) {
        return Err(Failure::usage(format!(
            "{} already holds the lab `{other}`; choose another folder",
            target.display()
        )));
    }
    write_new(target, lab.files_for(student))
}

/// Writes a small lab with an exercise of each kind that is set in Lisp.
pub fn new_lab(target: &Path) -> Result<Written> {
    if fs::read_dir(target).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Failure::usage(format!("{} is not empty; choose another folder", target.display())));
    }
    write_new(target, shelf::template().into_iter().flat_map(|template| template.files))
}

fn write_new(target: &Path, files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Result<Written> {
    let mut written = Written::default();
    for (name, contents) in files {
        let path = target.join(&name);
        let folder = path.parent().unwrap_or(target);
        fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
        match create(&path, &contents) {
            Ok(()) => written.new.push(name),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => written.kept.push(name),
            Err(error) => return Err(unwritable(&path, &error)),
        }
    }
    Ok(written)
}

fn create(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if contents.starts_with(b"#!") { 0o777 } else { 0o666 });
    let mut file = options.write(true).create_new(true).open(path)?;
    // Half a file would be kept by the next start, as if it were the student's work.
    file.write_all(contents).inspect_err(|_| _ = fs::remove_file(path))
}
