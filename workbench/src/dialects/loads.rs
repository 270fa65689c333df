//! Bringing in the files that a program names in `(load "file")`.

use std::path::{Component, Path};

use funarg_shared::{Dialect, Notation, Source, Sources, Span};

use crate::written::top_level_forms;

/// Files that load each other twice over would otherwise multiply.
const MOST_FILES: usize = 500;

/// Puts the forms of each file in place of the top-level `load` that names it, where `read` can give its text.
///
/// Only a file in the folder of the one that loads it, or below that, is asked for. Any other `load` stays to be refused.
pub fn follow_loads(sources: &mut Sources, read: &dyn Fn(&Path) -> Option<String>) {
    if !sources.dialect().is_lisp() {
        return;
    }
    let mut next = 0;
    while let Some(file) = sources.files().get(next).filter(|_| sources.files().len() < MOST_FILES) {
        let found = wishes(file).into_iter().filter_map(|(form, name)| {
            let folder = Path::new(file.name()).parent()?;
            let mut paths = suffixes(sources.dialect()).iter().map(|suffix| folder.join(format!("{name}{suffix}")));
            let (path, text) = paths.find_map(|path| Some((path.to_str()?.to_owned(), read(&path)?)))?;
            let mut loaders = std::iter::successors(Some(file), |file| Some(sources.locate(file.loaded_by()?)?.source));
            loaders.all(|loader| Path::new(loader.name()) != Path::new(&path)).then_some((path, text, form))
        });
        for (path, text, form) in found.take(MOST_FILES).collect::<Vec<(String, String, Span)>>() {
            sources.add_loaded(&path, &text, form);
        }
        next += 1;
    }
}

fn suffixes(dialect: Dialect) -> &'static [&'static str] {
    match dialect {
        _ if dialect == Dialect::SCHEME => &["", ".scm"],
        _ if dialect == Dialect::ELISP => &[".el", ""],
        _ => &["", ".lisp"],
    }
}

/// Each `load` of `file`, with the name in it. There is none if the file defines a `load` of its own.
fn wishes(file: &Source) -> Vec<(Span, String)> {
    let may_load = file.notation() != Notation::Deck && ["load", "LOAD"].iter().any(|word| file.text().contains(word));
    let forms = if may_load { top_level_forms(file.text(), file.notation()) } else { Vec::new() };
    if forms.iter().any(|form| form.words.get(1).is_some_and(|name| name == "load")) {
        return Vec::new();
    }
    let wishes = forms.into_iter().filter_map(|form| match &form.words[..] {
        [operator, name] if operator == "load" || operator == "load-file" => {
            let name = name.strip_prefix('"')?.strip_suffix('"')?.trim_start_matches("./");
            let stays_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
            stays_inside.then(|| (file.span(form.bytes), name.to_owned()))
        }
        _ => None,
    });
    wishes.collect()
}
