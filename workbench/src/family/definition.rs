//! Interpreters written in Lisp: a person's own, and those of the family.

use funarg_interpreters::{Setq, definition_of, named};
use funarg_shared::Notation;
use funarg_shared::tools::{Definition, PieceKind};

use crate::written::spelling::{meaningful, top_level_forms};

/// What follows `(keyword '` in a top-level form such as `(inherits 'lexical)`.
fn declared(text: &str, keyword: &str) -> Option<String> {
    // Every answer in a class is asked this, and most do not have the word at all.
    let forms = if text.to_lowercase().contains(keyword) { top_level_forms(text, Notation::Forms) } else { Vec::new() };
    let mut declarations = forms.into_iter().filter(|(_, own)| own.as_deref() == Some(keyword));
    declarations.find_map(|(bytes, _)| meaningful(&text[bytes], Notation::Forms).nth(3)).map(|piece| piece.spelling)
}

/// Whether `text` says that it defines an interpreter.
pub(crate) fn is_one(text: &str) -> bool {
    ["inherits", "accepts"].into_iter().any(|keyword| declared(text, keyword).is_some())
}

pub(crate) fn parent(text: &str) -> Option<String> {
    declared(text, "inherits")
}

/// The family's definitions from the root down to that of `name`.
fn lineage(name: &str) -> Option<Vec<(String, &'static str)>> {
    let text = definition_of(name)?;
    let mut files = parent(text).map_or(Some(Vec::new()), |parent| lineage(&parent))?;
    files.push((format!("{name}.lisp"), text));
    Some(files)
}

/// The definition in `text`, on top of any that it inherits. The error says what is wrong with its heading.
pub(crate) fn load(name: &str, text: &str) -> Result<Definition, String> {
    let parent = parent(text);
    let inherited = parent.as_ref().map_or(Ok(Vec::new()), |parent| {
        lineage(parent).ok_or_else(|| format!("it inherits from `{parent}`, which has no definition in Lisp"))
    })?;
    let accepts = declared(text, "accepts").or(parent).map_or(Ok(&Setq as _), |model| {
        named(&model).ok_or_else(|| format!("it accepts the forms of `{model}`, which is no interpreter"))
    })?;
    Ok(Definition::new(inherited.iter().map(|(name, text)| (name.as_str(), *text)).chain([(name, text)]), accepts))
}

/// A top-level form.
struct Entry<'a> {
    /// With the comments and blank lines before it.
    text: &'a str,
    form: &'a str,
}

impl Entry<'_> {
    fn words(&self) -> impl Iterator<Item = String> {
        meaningful(self.form, Notation::Forms).filter(|piece| piece.kind == PieceKind::Atom).map(|piece| piece.spelling)
    }

    /// The name that it defines, or else its keyword.
    fn key(&self) -> String {
        let mut words = self.words();
        words
            .next()
            .and_then(|keyword| if keyword == "define" { words.next() } else { Some(keyword) })
            .unwrap_or_default()
    }
}

fn entries(text: &str) -> Vec<Entry<'_>> {
    let mut after_last = 0;
    let entries = top_level_forms(text, Notation::Forms).into_iter().map(|(bytes, _)| {
        let start = std::mem::replace(&mut after_last, bytes.end);
        Entry { text: &text[start..bytes.end], form: &text[bytes] }
    });
    entries.collect()
}

/// The whole definition of the member `name` as one text: each procedure once, in its latest version.
pub fn whole(name: &str) -> Option<String> {
    let mut merged: Vec<Entry<'_>> = Vec::new();
    for (_, text) in lineage(name)? {
        // A new procedure goes after the one before it in its own file.
        let mut position = merged.len();
        for entry in entries(text).into_iter().filter(|entry| entry.key() != "inherits") {
            match merged.iter().position(|old| old.key() == entry.key()) {
                Some(old) => (merged[old], position) = (entry, old + 1),
                // Such a form changes procedures that must all be there by then.
                None if entry.key() == "let" => merged.push(entry),
                None => {
                    merged.insert(position, entry);
                    position += 1;
                }
            }
        }
    }
    let used_by_host: Vec<String> =
        entries(Definition::HOST_LIBRARY).iter().flat_map(Entry::words).chain(["run".to_owned()]).collect();
    let is_used = |index: usize| {
        let mut others = merged.iter().enumerate().filter(|(other, _)| *other != index);
        used_by_host.contains(&merged[index].key())
            || others.any(|(_, other)| other.words().any(|word| word == merged[index].key()))
    };
    let texts = (0..merged.len()).filter(|&index| is_used(index)).map(|index| merged[index].text.trim());
    Some(texts.collect::<Vec<&str>>().join("\n\n") + "\n")
}
