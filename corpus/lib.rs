//! The example programs, which are built in. They are a crate so that both the workbench and a package can hold them.

use include_dir::{Dir, File, include_dir};

static CORPUS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR");

/// One program.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    /// The idea that it shows.
    pub group: &'static str,
    /// What people ask for it by.
    pub name: &'static str,
    /// That, with its extension.
    pub file_name: &'static str,
    /// The program itself.
    pub text: &'static str,
}

impl Example {
    /// The comment with which it opens.
    pub fn question(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches([';', '*', '/', '-', '#', ' '])
    }
}

/// All the examples, group by group. The numbers on the folders give the order for reading.
pub fn examples() -> Vec<Example> {
    let mut files: Vec<_> = CORPUS.dirs().flat_map(Dir::files).collect();
    let number = |file: &File<'_>| file.path().to_str()?.split_once('-')?.0.parse::<u32>().ok();
    files.sort_by_key(|file| (number(file), file.path()));
    let examples = files.into_iter().filter_map(|file| {
        let (folder, file_name) = (file.path().parent()?.to_str()?, file.path().file_name()?.to_str()?);
        Some(Example {
            group: folder.split_once('-')?.1,
            name: file_name.split_once('.')?.0,
            file_name,
            text: file.contents_utf8()?,
        })
    });
    examples.collect()
}

/// The example called `name`, with or without its group and its extension.
pub fn find(name: &str) -> Option<Example> {
    examples().into_iter().find(|example| {
        let bare = name.strip_prefix(example.group).and_then(|rest| rest.strip_prefix('/')).unwrap_or(name);
        bare == example.name || bare == example.file_name
    })
}
