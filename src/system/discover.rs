//! Finding the programs to test, and the snapshots whose programs are gone.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::failure::{Failure, Result, reason};
use super::program::read_text;

const EXTENSIONS: [&str; 13] =
    ["lisp", "lsp", "scm", "ss", "rkt", "cl", "el", "pseudo", "fp", "lam", "lc", "deck", "job"];

#[derive(Default)]
pub struct Found {
    pub programs: Vec<PathBuf>,
    pub orphans: Vec<PathBuf>,
}

pub fn snapshot_of(program: &Path) -> PathBuf {
    program.with_added_extension("snap")
}

fn is_program(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// Other tools call their files `.snap` too, and `--prune` must leave those alone.
fn is_ours(snapshot: &Path) -> bool {
    snapshot.is_file()
        && read_text(snapshot).is_ok_and(|text| text.lines().take(3).any(|line| line.contains("funarg snapshot")))
}

/// A file that is named is a program whatever its extension. In a folder, what is hidden is left alone.
pub fn search(paths: &[PathBuf]) -> Result<Found> {
    let mut found = Found::default();
    for path in paths {
        path.symlink_metadata().map_err(|error| Failure::unreadable(path, reason(&error)))?;
        let is_visible =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.');
        for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
            // A folder that cannot be read goes in as a program, and is then reported as unreadable.
            let (file, is_named) = match entry {
                Ok(entry) if entry.path().is_dir() => continue,
                Ok(entry) => (entry.path().to_owned(), entry.depth() == 0),
                Err(error) => (error.path().unwrap_or(path).to_owned(), true),
            };
            let file = file.strip_prefix(".").map_or(file.clone(), Path::to_owned);
            let program = file.with_extension("");
            if file.extension().is_some_and(|extension| extension == "snap") && is_program(&program) {
                if program.symlink_metadata().is_err() {
                    found.orphans.extend(is_ours(&file).then_some(file))
                } else {
                    found.programs.extend(is_named.then_some(program))
                }
            } else if is_named || is_program(&file) {
                found.programs.push(file);
            }
        }
    }
    found.programs.sort();
    found.programs.dedup();
    found.orphans.sort();
    found.orphans.dedup();
    Ok(found)
}
