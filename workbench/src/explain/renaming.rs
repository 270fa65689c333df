//! Advice to rename a variable, given only when the renamed program has been run and the advice seen to hold.

use std::ops::Range;

use funarg_notations::pseudocode::tokens_and_comments;
use funarg_shared::tools::{PieceKind, pieces};
use funarg_shared::{Dialect, Position, Sources, Span};

use super::cause::Cause;
use super::pair::Pair;
use crate::run::Job;
use crate::view::text::line_of;

/// The bytes in its file of each `name` at that position which is not quoted.
fn atoms_in(at: &Position<'_>, name: &str) -> Vec<Range<usize>> {
    let mut is_quoted = false;
    let atoms = pieces(at.text(), at.source.notation()).filter(|piece| {
        !std::mem::replace(&mut is_quoted, piece.spelling == "'")
            && piece.kind == PieceKind::Atom
            && piece.spelling == name
    });
    atoms.map(|piece| at.bytes.start + piece.bytes.start..at.bytes.start + piece.bytes.end).collect()
}

/// The same in pseudocode.
fn words_in(at: &Position<'_>, name: &str) -> Vec<Range<usize>> {
    let [mut tokens, _] = tokens_and_comments(at.source.text());
    tokens.retain(|bytes| at.bytes.contains(&bytes.start) && at.source.text()[bytes.clone()] == *name);
    tokens
}

/// The program with `name` changed to a new one throughout `extent`, but where it is quoted.
fn renamed(sources: &Sources, name: &str, extent: Span) -> Option<Sources> {
    // A file that is loaded is tied to a place in another, which renaming would move.
    let at = sources.locate(extent).filter(|_| sources.files().iter().all(|file| file.loaded_by().is_none()))?;
    let is_unused = |fresh: &String| sources.files().iter().all(|file| !file.text().to_lowercase().contains(fresh));
    let is_pseudocode = sources.dialect() == Dialect::PSEUDOCODE;
    let fresh =
        (1..).map(|number| format!("renamed{}{number}", if is_pseudocode { '_' } else { '-' })).find(is_unused)?;
    let (mut text, mut copied) = (String::new(), 0);
    for bytes in if is_pseudocode { words_in(&at, name) } else { atoms_in(&at, name) } {
        text.extend([&at.source.text()[copied..bytes.start], &fresh]);
        copied = bytes.end;
    }
    text += &at.source.text()[copied..];
    let mut changed = Sources::default();
    for file in sources.files() {
        changed.add(file.name(), if std::ptr::eq(file, at.source) { &text } else { file.text() }, file.notation());
    }
    Some(changed)
}

impl Pair<'_> {
    pub(super) fn advice(&self, cause: &Cause) -> Option<String> {
        let (name, sources) = (cause.name.as_deref()?, &self.job.sources);
        let mut helpful = Vec::new();
        for &(binder, extent) in &cause.renamable {
            let job = Job { sources: renamed(sources, name, extent)?, ..self.job.clone() };
            let runs = self.on_both_sides(|side| job.run(self.members[side]).results);
            let Some((first, second)) = runs[0].get(self.form).zip(runs[1].get(self.form)) else {
                continue;
            };
            // Agreeing on some third answer, or on an error, would only mean that the renaming had broken the program.
            if first.agrees_with(second)
                && first.error().is_none()
                && self.results.iter().any(|result| result.agrees_with(first))
            {
                helpful.push((binder, runs[0].iter().zip(&runs[1]).all(|(first, second)| first.agrees_with(second))));
            }
        }
        helpful.dedup();
        let which = match helpful[..] {
            [] => return None,
            [(only, _)] => format!("the `{name}` that is bound on {}", line_of(sources, only)),
            _ => format!("either `{name}`"),
        };
        let everywhere = helpful.iter().all(|(_, everywhere)| *everywhere);
        Some(format!("Renaming {which} makes the two agree{}.", if everywhere { "" } else { " on this form" }))
    }
}
