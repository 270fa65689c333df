//! The files of a lab, whether they are on disk or built into the binary.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry, include_dir};
use walkdir::WalkDir;

use crate::system::failure::{Failure, Result, reason};

static LABS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/labs");

pub const DESCRIPTION: &str = "lab.toml";
pub const HANDOUT: &str = "handout.md";
pub const GIVEN: &str = "given/";
pub const STARTER: &str = "starter/";
pub const SOLUTIONS: &str = "solutions/";
/// The one folder under `labs/` that is no lab to be taken.
const TEMPLATE: &str = "template";

pub struct Folder {
    /// For messages: its path, or the name of a built-in lab.
    pub name: String,
    /// By their paths inside it, with `/` between the parts.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Folder {
    pub fn built_in() -> impl Iterator<Item = Folder> {
        let mut labs: Vec<&Dir<'_>> = LABS.dirs().filter(|lab| lab.path() != Path::new(TEMPLATE)).collect();
        labs.sort_by_key(|lab| lab.path());
        labs.into_iter().map(Folder::embedded)
    }

    /// What `lab new` writes.
    pub fn template() -> Option<Folder> {
        LABS.get_dir(TEMPLATE).map(Folder::embedded)
    }

    fn embedded(root: &Dir<'_>) -> Folder {
        let (mut files, mut waiting) = (BTreeMap::new(), Vec::from_iter(root.entries()));
        while let Some(entry) = waiting.pop() {
            match entry {
                DirEntry::Dir(inner) => waiting.extend(inner.entries()),
                DirEntry::File(file) => _ = files.insert(inside(root.path(), file.path()), file.contents().to_vec()),
            }
        }
        let numbered = root.path().to_string_lossy();
        Folder { name: numbered.split_once('-').map_or(&*numbered, |(_, name)| name).to_owned(), files }
    }

    /// Takes only what belongs to a lab, so that an instructor's other files never reach a student.
    pub fn read(path: &Path) -> Result<Folder> {
        let root = if path.ends_with(DESCRIPTION) { path.parent().unwrap_or(path).join(".") } else { path.to_owned() };
        if !root.join(DESCRIPTION).is_file() {
            return Err(Failure::usage(format!(
                "{} is not the folder of a lab: it has no {DESCRIPTION}",
                path.display()
            )));
        }
        let parts = [DESCRIPTION, HANDOUT, GIVEN, STARTER, SOLUTIONS].map(|part| root.join(part));
        let mut files = BTreeMap::new();
        for part in parts.into_iter().filter(|part: &PathBuf| part.exists()) {
            for entry in WalkDir::new(&part).into_iter().filter_entry(|entry| !is_clutter(entry.path())) {
                let entry = entry.map_err(|error| Failure::unreadable(&part, error))?;
                if entry.path().is_file() {
                    let contents = std::fs::read(entry.path());
                    let contents = contents.map_err(|error| Failure::unreadable(entry.path(), reason(&error)))?;
                    files.insert(inside(&root, entry.path()), contents);
                }
            }
        }
        Ok(Folder { name: root.display().to_string(), files })
    }

    pub fn text(&self, name: &str) -> Result<String, String> {
        let bytes = self.files.get(name).ok_or_else(|| format!("there is no file {name}"))?;
        funarg_shared::decode(bytes).map_err(|error| format!("{name}: {error}"))
    }

    /// The files in one of its folders, by their paths inside that.
    pub fn under<'a>(&'a self, folder: &'a str) -> impl Iterator<Item = (&'a str, &'a [u8])> {
        self.files.iter().filter_map(move |(name, contents)| Some((name.strip_prefix(folder)?, contents.as_slice())))
    }
}

fn inside(root: &Path, file: &Path) -> String {
    let parts = file.strip_prefix(root).unwrap_or(file).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

/// What systems and editors leave lying about.
pub fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || name.ends_with('~') || name == "__MACOSX"
}
