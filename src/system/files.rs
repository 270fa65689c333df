//! Writing files so that nothing is lost.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::failure::{Failure, Result, reason};

/// Replaces the file at `path` all at once, so that an interruption leaves it either old or new.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    replace(path, contents.as_ref(), false).map_err(|error| unwritable(path, &error))
}

/// The same, and waits until it is on the disk, so that a loss of power does no more harm.
pub fn write_durably(path: &Path, contents: &str) -> Result<()> {
    replace(path, contents.as_bytes(), true).map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let reason =
        if error.kind() == io::ErrorKind::NotFound { "there is no such folder".to_owned() } else { reason(error) };
    Failure::Unwritable { name: path.display().to_string(), reason }
}

fn replace(path: &Path, contents: &[u8], waits: bool) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe must be written to, not replaced.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, contents);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |draft: &Path| fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().prefix(".funarg-").suffix(".tmp").make_in(folder, create)?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    if waits {
        draft.as_file().sync_all()?;
    }
    draft.persist(path).map(drop).map_err(|error| error.error)
}

/// Fails if writing `output` would destroy one of the `inputs`.
pub fn check_apart<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let Ok(target) = fs::canonicalize(output) else { return Ok(()) };
    if inputs.into_iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        return Err(Failure::usage(format!(
            "{} is one of the files being read, so it will not be overwritten",
            output.display()
        )));
    }
    Ok(())
}
