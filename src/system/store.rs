//! The file that `--store` names.
//!
//! It is replaced whole at each change, so a reader needs no lock. Writers take turns by a second file beside it, since a
//! lock on the store itself would go with the file that is replaced.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use funarg_shared::tools::Archive;
use funarg_workbench::store::{Store, Unusable};

use super::failure::{Failure, Result, reason};
use super::{files, terminal};

#[derive(Debug)]
pub struct StoreFile {
    path: PathBuf,
    /// While this is off, a run sees the store as it was before this command, and keeps its own values to itself.
    is_writing: AtomicBool,
    introduced: Mutex<HashSet<String>>,
    has_warned: AtomicBool,
}

impl StoreFile {
    /// Fails for a file that is there but cannot be used, so that this is known before anything runs.
    pub fn open(path: &Path) -> Result<StoreFile> {
        let (is_writing, introduced, has_warned) = Default::default();
        let store = StoreFile { path: path.to_owned(), is_writing, introduced, has_warned };
        store.read().map(|_| store)
    }

    pub fn allow_writing(&self, is_allowed: bool) {
        self.is_writing.store(is_allowed, Ordering::Relaxed);
    }

    /// The names that this command has added.
    pub fn introduced(&self) -> MutexGuard<'_, HashSet<String>> {
        self.introduced.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn read(&self) -> Result<Store> {
        let refused = |why: String| Failure::unreadable(&self.path, why);
        let bytes = match fs::metadata(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Store::default()),
            Ok(found) if !found.is_file() => return Err(refused("it is not an ordinary file".to_owned())),
            _ => fs::read(&self.path).map_err(|error| refused(reason(&error)))?,
        };
        let text = String::from_utf8(bytes).map_err(|_| Unusable::Damaged("it is not UTF-8"));
        text.and_then(|text| Store::read(&text)).map_err(|why| refused(format!("{why}. It has been left alone")))
    }

    /// It is released when it is dropped, or when the process ends in any way.
    fn lock(&self) -> io::Result<File> {
        let mut path = fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone()).into_os_string();
        path.push(".lock");
        let file = File::options().create(true).append(true).open(path)?;
        file.lock().map(|()| file)
    }

    fn change(&self, name: &str, old: Option<&str>, new: &str) -> Result<bool> {
        let _lock = self.lock().map_err(|error| files::unwritable(&self.path, &error))?;
        let mut store = self.read()?;
        if store.0.insert(name.to_owned(), new.to_owned()).as_deref() != old {
            return Ok(false);
        }
        files::write_durably(&self.path, &store.to_string())?;
        self.introduced().extend(old.is_none().then(|| name.to_owned()));
        Ok(true)
    }
}

impl Archive for StoreFile {
    fn fetch(&self, name: &str) -> Result<Option<String>, String> {
        if !self.is_writing.load(Ordering::Relaxed) && self.introduced().contains(name) {
            return Ok(None);
        }
        Ok(self.read().map_err(|failure| failure.to_string())?.0.swap_remove(name))
    }

    fn replace(&self, name: &str, old: Option<&str>, new: &str) -> Result<bool, String> {
        if !self.is_writing.load(Ordering::Relaxed) {
            return Ok(old.is_none() && self.fetch(name)?.is_none());
        }
        match self.change(name, old, new) {
            // A store that can only be read is still of use: its suspensions are then forced again in each run.
            Err(failure @ Failure::Unwritable { .. }) if old.is_some() => {
                if !self.has_warned.swap(true, Ordering::Relaxed) {
                    terminal::remark(&[format!("what has been forced is not stored: {failure}")]);
                }
                Ok(false)
            }
            changed => changed.map_err(|failure| failure.to_string()),
        }
    }
}
