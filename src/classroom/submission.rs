//! What students hand in. Nothing in it is trusted: no link is followed, and no file is read beyond a limit.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use funarg_workbench::identify::Outsider;
use funarg_workbench::lab::Lab;
use funarg_workbench::lab::submission::{STUDENT_FILE, Submission};
use walkdir::WalkDir;

use super::shelf::is_clutter;
use crate::system::failure::{Failure, Result, reason};
use crate::system::outside::Outside;

const LARGEST_ANSWER: u64 = 256 << 10;
/// How many folders an archive may have wrapped around the answers.
const MOST_WRAPPERS: usize = 3;
const LARGEST_COPY: u64 = 256 << 20;
const MOST_FILES_COPIED: usize = 10_000;

pub struct SubmittedFolder {
    /// That of its folder.
    name: String,
    /// Or why there is no folder to read.
    folder: Result<PathBuf, String>,
}

/// What is in `folder`, in order, each with its own kind and not that of anything that it links to.
fn entries(folder: &Path) -> Vec<(PathBuf, fs::FileType)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<_> = entries.filter_map(|entry| Some((entry.path(), entry.file_type().ok()?))).collect();
    entries.retain(|(path, _)| !is_clutter(path));
    entries.sort_by(|(one, _), (other, _)| one.cmp(other));
    entries
}

/// The file called `name`, even if its case has changed or an editor has added `.txt`.
fn locate(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    exact.symlink_metadata().is_ok().then_some(exact).or_else(|| {
        entries(folder).into_iter().map(|(path, _)| path).find(|path| {
            let found = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            found == name.to_lowercase() || found.strip_suffix(".txt") == Some(&name.to_lowercase())
        })
    })
}

fn name_of(path: &Path) -> String {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    whole.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn has_answers(folder: &Path, lab: Option<&Lab>) -> bool {
    let files = lab.into_iter().flat_map(|lab| &lab.exercises).map(|exercise| exercise.file.as_str());
    files.chain([STUDENT_FILE]).any(|file| locate(folder, file).is_some())
}

impl SubmittedFolder {
    pub fn exactly_at(path: &Path) -> SubmittedFolder {
        let folder = path.is_dir().then(|| path.to_owned()).ok_or("there is no folder of answers".to_owned());
        SubmittedFolder { name: name_of(path), folder }
    }

    /// The answers in `path`, or in the folder that it wraps.
    pub fn at(path: &Path, lab: Option<&Lab>) -> SubmittedFolder {
        let inward =
            |folder: &PathBuf| match &Vec::from_iter(entries(folder).into_iter().filter(|(_, kind)| kind.is_dir()))[..]
            {
                [(only, _)] => Some(only.clone()),
                several => several.iter().map(|(path, _)| path.clone()).find(|path| has_answers(path, lab)),
            };
        let mut folders = std::iter::successors(Some(path.to_owned()), inward).take(1 + MOST_WRAPPERS);
        let folder = folders.find(|folder| has_answers(folder, lab)).unwrap_or_else(|| path.to_owned());
        SubmittedFolder { name: name_of(path), ..SubmittedFolder::exactly_at(&folder) }
    }

    /// The one submission that `path` is, or each of those that it holds.
    pub fn all_in(path: &Path, lab: Option<&Lab>) -> Result<Vec<SubmittedFolder>> {
        fs::read_dir(path).map_err(|error| Failure::unreadable(path, reason(&error)))?;
        let class = entries(path).into_iter().filter_map(|(path, kind)| {
            let refused = |why: &str| SubmittedFolder { name: name_of(&path), folder: Err(why.to_owned()) };
            match kind {
                _ if kind.is_dir() => Some(SubmittedFolder::at(&path, lab)),
                _ if kind.is_symlink() => Some(refused("the submission is a link, and links are not followed")),
                _ => path.extension().filter(|end| *end == "zip").map(|_| refused("the submission must be unpacked")),
            }
        });
        let class: Vec<SubmittedFolder> = class.collect();
        // A student's own folder has `given/` in it, and perhaps a backup. A class's may have a stray answer.
        let students = class.iter().filter(|one| one.text(STUDENT_FILE).is_ok()).count();
        let is_class = if has_answers(path, lab) { students > 1 } else { !class.is_empty() };
        Ok(if is_class { class } else { vec![SubmittedFolder::at(path, lab)] })
    }

    /// Its ordinary files in a scratch folder, where a command can run without altering what was handed in.
    fn copy(&self) -> Result<tempfile::TempDir, String> {
        let failed = |error: io::Error| format!("the submission cannot be copied: {}", reason(&error));
        let (root, copy, mut bytes) = (self.folder.as_ref()?, tempfile::tempdir().map_err(failed)?, 0);
        let entries = WalkDir::new(root).min_depth(1).into_iter().filter_entry(|entry| !is_clutter(entry.path()));
        for (count, entry) in entries.flatten().enumerate() {
            bytes += entry.metadata().map_or(0, |metadata| metadata.len());
            if bytes > LARGEST_COPY || count >= MOST_FILES_COPIED {
                return Err(format!("the submission has over {MOST_FILES_COPIED} files or {} MiB", LARGEST_COPY >> 20));
            }
            let target = copy.path().join(entry.path().strip_prefix(root).unwrap_or(Path::new("")));
            match entry.file_type() {
                kind if kind.is_dir() => fs::create_dir(target).map_err(failed)?,
                kind if kind.is_file() => _ = fs::copy(entry.path(), target).map_err(failed)?,
                _ => {}
            }
        }
        Ok(copy)
    }
}

impl Submission for SubmittedFolder {
    fn name(&self) -> &str {
        &self.name
    }

    fn text(&self, name: &str) -> Result<String, String> {
        let path = locate(self.folder.as_ref()?, name).ok_or_else(|| format!("{name} is missing"))?;
        let unreadable = |error: io::Error| format!("{name} cannot be read: {}", reason(&error));
        match path.symlink_metadata().map_err(unreadable)? {
            kind if kind.is_symlink() => return Err(format!("{name} is a link, and links are not followed")),
            kind if !kind.is_file() => return Err(format!("{name} is not an ordinary file")),
            _ => {}
        }
        let mut bytes = Vec::new();
        File::open(path).and_then(|file| file.take(LARGEST_ANSWER + 1).read_to_end(&mut bytes)).map_err(unreadable)?;
        if bytes.len() as u64 > LARGEST_ANSWER {
            return Err(format!("{name} is larger than {} KiB", LARGEST_ANSWER >> 10));
        }
        funarg_shared::decode(&bytes).map_err(|error| format!("{name}: {error}"))
    }

    fn interpreter(&self, command: &[String], time_limit: Duration) -> Result<Box<dyn Outsider>, String> {
        let (copy, mut command) = (self.copy()?, Vec::from_iter(command.iter().map(OsString::from)));
        // Systems differ on which folder a relative command is looked for in.
        if command[0].to_string_lossy().starts_with("./") {
            command[0] = copy.path().join(&command[0]).into();
        }
        Ok(Box::new(Outside { command, folder: Some(copy), time_limit, extension: "lisp" }))
    }
}
