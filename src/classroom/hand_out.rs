//! Writing a lab into a folder, for a student to take or an instructor to change. Nothing is ever overwritten.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use super::submission::{STUDENT_FILE, Submission};
use crate::lab::folder::{Folder, SOLUTIONS, STARTER};
use crate::lab::{Exercise, Lab, sheet};
use crate::system::failure::{Failure, Result};
use crate::system::files::unwritable;

#[derive(Default)]
pub struct Written {
    pub new: Vec<String>,
    /// These were there already.
    pub kept: Vec<String>,
}

impl Lab {
    pub fn starter_of(&self, exercise: &Exercise) -> String {
        self.folder.text(&format!("{STARTER}{}", exercise.file)).unwrap_or_else(|_| exercise.task.starter())
    }

    /// Gives `student` all but the solutions. A second start restores only what has been deleted.
    pub fn start(&self, target: &Path, student: &str) -> Result<Written> {
        let earlier = Submission::exactly_at(target).declared("lab").ok();
        if let Some(other) = earlier.filter(|earlier| *earlier != self.name) {
            return Err(Failure::usage(format!(
                "{} already holds the lab `{other}`; choose another folder",
                target.display()
            )));
        }
        let mut files = self.folder.files.clone();
        files.retain(|name, _| !name.starts_with(SOLUTIONS) && !name.starts_with(STARTER));
        files.extend(
            self.exercises.iter().map(|exercise| (exercise.file.clone(), exercise.task.starter().into_bytes())),
        );
        files.extend(self.folder.under(STARTER).map(|(name, contents)| (name.to_owned(), contents.to_vec())));
        let identity =
            format!("# Hand this in unchanged: your mysteries depend on it.\nlab: {}\nstudent: {student}\n", self.name);
        files.insert(STUDENT_FILE.to_owned(), sheet::write(&identity).into_bytes());
        write_new(target, files)
    }
}

/// Writes a small lab with an exercise of each kind.
pub fn new_lab(target: &Path) -> Result<Written> {
    if fs::read_dir(target).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Failure::usage(format!("{} is not empty; choose another folder", target.display())));
    }
    write_new(target, Folder::template().into_iter().flat_map(|template| template.files))
}

pub fn write_new(target: &Path, files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Result<Written> {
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
