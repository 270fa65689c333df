//! What a program's comments say to `funarg test`: its interpreters, and the answers that it expects.

use std::ops::Range;

use funarg_notations::pseudocode::tokens_and_comments;
use funarg_shared::tools::{PieceKind, pieces};
use funarg_shared::{Dialect, Source};

use crate::family::Combination;
use crate::written::spelling::meaningful;
use crate::written::{self, after_line_mark, heading};

/// The names in a comment such as `; interpreters: lexical, dynamic` before the first form.
pub(crate) fn interpreters(source: &Source) -> Option<Vec<String>> {
    heading(source)
        .find(|(key, _)| matches!(key.as_str(), "interpreters" | "interpreter"))
        .map(|(_, names)| list(names))
}

fn list(names: &str) -> Vec<String> {
    names.split(|c: char| c == ',' || c.is_whitespace()).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Expectation {
    pub line: usize,
    /// The byte at which the form before it ends. `None` if it follows no whole top-level form.
    pub after: Option<usize>,
    /// Empty for all that no other expectation of the form names.
    pub interpreters: Vec<String>,
    pub answer: String,
}

impl Expectation {
    /// That is about the whole program, which may have no whole form for it to follow.
    pub fn is_of_rejection(&self) -> bool {
        crate::run::answer::describes(&self.answer, None, Dialect::MEMO)
    }
}

pub(crate) fn expectations(source: &Source) -> Vec<Expectation> {
    let text = source.text();
    if !text.contains("=>") {
        return Vec::new();
    } else if source.notation().dialect() == Dialect::PSEUDOCODE {
        return of_whole_run(text);
    } else if let Some([tokens, comments]) = written::tokens_and_comments(text, source.notation().dialect()) {
        return after_tokens(text, &tokens, comments);
    }
    let mut counted = meaningful(text, source.notation()).map(|piece| piece.bytes.start).peekable();
    let (mut found, mut depth, mut gap_start, mut after, mut line) = (Vec::new(), 0_usize, 0, None, 1);
    for piece in pieces(text, source.notation()).map(Some).chain([None]) {
        let bytes = piece.as_ref().map_or(text.len()..text.len(), |piece| piece.bytes.clone());
        let mut block_comments = 0;
        for (offset, comment) in text[gap_start..bytes.start].split('\n').enumerate() {
            let said = comment
                .trim()
                .strip_prefix(';')
                .and_then(|rest| rest.trim_start_matches([';', ' ']).strip_prefix("=>"));
            found.extend(said.filter(|_| block_comments == 0).map(|said| expectation(said, line + offset, after)));
            let outside = if block_comments == 0 { comment.split(';').next().unwrap_or_default() } else { comment };
            block_comments =
                (block_comments + outside.matches("#|").count()).saturating_sub(outside.matches("|#").count());
        }
        line += text[gap_start..bytes.end].matches('\n').count();
        gap_start = bytes.end;
        match piece.map(|piece| (piece.kind, counted.next_if_eq(&bytes.start).is_some())) {
            Some((PieceKind::Open, true)) => (depth, after) = (depth + 1, None),
            Some((kind, true)) => {
                depth = depth.saturating_sub(usize::from(kind == PieceKind::Close));
                after = (depth == 0).then_some(bytes.end);
            }
            _ => {}
        }
    }
    found
}

/// In pseudocode each is about the one result, wherever it stands.
fn of_whole_run(text: &str) -> Vec<Expectation> {
    let [_, comments] = tokens_and_comments(text);
    let found = sayings(text, comments).map(|(said, line, _)| {
        let mut found = expectation(said, line, Some(text.len()));
        // A program may well print `total: 3`.
        if !found.interpreters.iter().all(|name| name.contains('+') || Combination::named(name).is_some()) {
            (found.interpreters, found.answer) = (Vec::new(), said.trim().to_owned());
        }
        found
    });
    found.collect()
}

/// Each is about the form that ends with the last of the `tokens` before it.
fn after_tokens(text: &str, tokens: &[Range<usize>], comments: Vec<Range<usize>>) -> Vec<Expectation> {
    let found = sayings(text, comments).map(|(said, line, start)| {
        let before = &tokens[..tokens.partition_point(|token| token.end <= start)];
        expectation(said, line, before.iter().rfind(|&token| &text[token.clone()] != ";").map(|token| token.end))
    });
    found.collect()
}

/// What follows the `=>` of each of the `comments` that has one, with its line and its first byte.
fn sayings(text: &str, comments: Vec<Range<usize>>) -> impl Iterator<Item = (&str, usize, usize)> {
    let (mut line, mut counted) = (1, 0);
    comments.into_iter().filter_map(move |bytes| {
        line += text[std::mem::replace(&mut counted, bytes.start)..bytes.start].matches('\n').count();
        let comment = &text[bytes];
        Some((after_line_mark(comment).or(comment.strip_prefix(';'))?.trim_start().strip_prefix("=>")?, line, counted))
    })
}

fn expectation(said: &str, line: usize, after: Option<usize>) -> Expectation {
    let is_list_of_names = |names: &str| {
        names.chars().all(|c| c.is_alphanumeric() || "-_./,+ ".contains(c)) && !matches!(names.trim(), "" | "error")
    };
    let (interpreters, answer) =
        said.split_once(": ").filter(|(names, _)| is_list_of_names(names)).unwrap_or(("", said));
    Expectation { line, after, interpreters: list(interpreters), answer: answer.trim().to_owned() }
}
