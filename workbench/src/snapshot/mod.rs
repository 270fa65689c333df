//! Snapshots: what a program does under each interpreter, in a form that lasts.
//!
//! A snapshot has no line numbers, comments or wording of messages in it, so only a change of behaviour changes it.

mod changes;
mod read;
mod write;

pub(crate) use changes::Change;

use funarg_shared::tools::PieceKind;
use funarg_shared::{Dialect, Sources, Span};

use crate::run::{FormResult, Gist, Run};
use crate::view::text::{form_text, harmless, one_line};
use crate::written::{spelling, tokens_and_comments};

pub(crate) use read::{Unreadable, parse};

/// The version of the format. Every later release must read every earlier version.
///
/// Format 2 has a line for the dialect. Format 1 is of `memo`, and is still written for that, so older releases read it.
pub(crate) const VERSION: u32 = 2;

/// The most characters of a form that are kept to know it by.
const LONGEST_FORM: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Value(String),
    /// As a run of pseudocode does.
    NoValue,
    Defines(String),
    /// The kind of error.
    Error(String),
}

/// What one form did under one interpreter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Behaviour {
    pub output: String,
    pub ending: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub form: String,
    /// Each behaviour with the interpreters that showed it.
    pub groups: Vec<(Vec<String>, Behaviour)>,
}

/// What a program does under each interpreter. It displays as the text that is stored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    pub(crate) dialect: Dialect,
    pub(crate) interpreters: Vec<String>,
    /// Those that reject the program, each with the kind of error.
    pub(crate) rejections: Vec<(String, String)>,
    pub(crate) entries: Vec<Entry>,
}

impl Behaviour {
    pub fn of(result: &FormResult) -> Behaviour {
        let ending = match result.gist() {
            Gist::Value(_) if result.is_whole_run => Ending::NoValue,
            Gist::Value(value) => Ending::Value(value.to_owned()),
            Gist::Defined(name) => Ending::Defines(name.to_owned()),
            Gist::Error(kind) => Ending::Error(kind.to_string()),
        };
        // How far a form gets before a limit depends on the release.
        Behaviour { output: if result.is_cut_short() { String::new() } else { result.output.clone() }, ending }
    }
}

impl Entry {
    pub fn add(&mut self, interpreter: &str, behaviour: Behaviour) {
        match self.groups.iter_mut().find(|(_, shared)| *shared == behaviour) {
            Some((interpreters, _)) => interpreters.push(interpreter.to_owned()),
            None => self.groups.push((vec![interpreter.to_owned()], behaviour)),
        }
    }
}

impl Snapshot {
    /// The snapshot of these `runs` of one program.
    pub fn of(runs: &[Run], sources: &Sources) -> Snapshot {
        let mut snapshot = Snapshot { dialect: sources.dialect(), ..Snapshot::default() };
        for run in runs {
            snapshot.interpreters.push(run.interpreter.clone());
            snapshot
                .rejections
                .extend(run.rejected.as_ref().map(|error| (run.interpreter.clone(), error.kind().to_string())));
            for (index, result) in run.results.iter().enumerate() {
                if index == snapshot.entries.len() {
                    snapshot.entries.push(Entry { form: form_name(sources, result.span), groups: Vec::new() });
                }
                snapshot.entries[index].add(&run.interpreter, Behaviour::of(result));
            }
        }
        snapshot
    }
}

/// What a form is known by. A definition goes by its heading, so that rewriting its inside changes nothing by itself.
fn form_name(sources: &Sources, span: Span) -> String {
    if sources.dialect() == Dialect::PSEUDOCODE {
        return form_text(sources, span, LONGEST_FORM);
    }
    let Some(at) = sources.locate(span) else { return String::new() };
    let start = &at.text()[..at.text().floor_char_boundary(40 * LONGEST_FORM)];
    if let Some([_, comments]) = tokens_and_comments(start, sources.dialect()) {
        let mut text = start.to_owned();
        comments.into_iter().rev().for_each(|bytes| text.replace_range(bytes, ""));
        return one_line(&text, LONGEST_FORM);
    }
    let mut pieces: Vec<_> = spelling::meaningful(at.text(), at.source.notation()).take(LONGEST_FORM + 1).collect();
    let spellings: Vec<&str> = pieces.iter().take(3).map(|piece| piece.spelling.as_str()).collect();
    let heading = match spellings[..] {
        ["(", "define" | "def", "("] => pieces
            .iter()
            .skip(2)
            .scan(0_i32, |depth, piece| {
                *depth += i32::from(piece.kind == PieceKind::Open) - i32::from(piece.kind == PieceKind::Close);
                Some(*depth)
            })
            .position(|depth| depth == 0)
            .map(|last| last + 3),
        ["(", "define" | "def" | "defun" | "defvar" | "defparameter", _] => Some(3),
        _ => None,
    };
    let is_abridged = heading.is_some_and(|length| length + 1 < pieces.len());
    pieces.truncate(heading.filter(|_| is_abridged).unwrap_or(usize::MAX));
    let line = harmless(&spelling::on_one_line(pieces)).into_owned();
    match line.char_indices().nth(LONGEST_FORM) {
        Some((cut, _)) => format!("{} ...", line[..cut].trim_end()),
        None if is_abridged => format!("{line} ...)"),
        None => line,
    }
}
