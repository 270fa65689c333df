//! Programs as they are written, for the tools that compare, generate and rewrite their text.

pub(crate) mod shape;
pub(crate) mod spelling;
pub mod tree;

use std::ops::Range;
use std::path::Path;

use funarg_notations::{calculus, fp};
use funarg_shared::tools::{PieceKind, pieces};
use funarg_shared::{Dialect, Notation, Source};

/// The keywords of the loops that bind variables, once or in each turn.
pub(crate) const LOOPS: &[&str] =
    &["do", "do*", "dotimes", "dolist", "loop", "cl-do", "cl-dotimes", "cl-dolist", "cl-loop"];

/// How a file of this name is to be read.
pub fn notation_of(file_name: &str) -> Notation {
    let extension = Path::new(file_name).extension().unwrap_or_default();
    if ["deck", "job"].iter().any(|deck| extension.eq_ignore_ascii_case(deck)) {
        Notation::Deck
    } else {
        Notation::Forms
    }
}

/// Each comment such as `; key: value` before the first form, with its key in small letters.
pub(crate) fn heading(source: &Source) -> impl Iterator<Item = (String, &str)> {
    let first_form = pieces(source.text(), Notation::Forms).find(|piece| piece.kind == PieceKind::Open);
    let head = &source.text()[..first_form.map_or(source.text().len(), |piece| piece.bytes.start)];
    let of_lisp = head.lines().filter_map(|line| Some(line.trim().strip_prefix([';', '*'])?.trim_start_matches(';')));
    let of_others = source.text().lines().filter(|line| !line.trim().is_empty()).map_while(after_line_mark);
    of_lisp.chain(of_others).filter_map(|comment| {
        let (key, value) = comment.split_once(':')?;
        Some((key.trim().to_lowercase(), value.trim()))
    })
}

/// What a comment of pseudocode's that runs to the end of its line says.
pub(crate) fn after_line_mark(comment: &str) -> Option<&str> {
    ["//", "--", "# ", "#="].into_iter().find(|mark| comment.trim_start().starts_with(mark))?;
    Some(comment.trim_start().trim_start_matches(['/', '-', '#']))
}

/// A list at the top level.
pub(crate) struct Outline {
    pub bytes: Range<usize>,
    /// Its first three atoms, however deep they are.
    pub words: Vec<String>,
}

pub(crate) fn top_level_forms(text: &str, notation: Notation) -> Vec<Outline> {
    let (mut forms, mut depth) = (Vec::new(), 0_usize);
    for piece in spelling::meaningful(text, notation) {
        if depth == 0 && piece.kind == PieceKind::Open {
            forms.push(Outline { bytes: piece.bytes.clone(), words: Vec::new() });
        }
        if let Some(form) = forms.last_mut().filter(|_| depth > 0) {
            form.bytes.end = piece.bytes.end;
            form.words.extend((piece.kind == PieceKind::Atom && form.words.len() < 3).then_some(piece.spelling));
        }
        depth = (depth + usize::from(piece.kind == PieceKind::Open))
            .saturating_sub(usize::from(piece.kind == PieceKind::Close));
    }
    forms
}

/// The bytes of each token and of each comment, for a text in FP or in the lambda calculus.
pub(crate) fn tokens_and_comments(text: &str, dialect: Dialect) -> Option<[Vec<Range<usize>>; 2]> {
    match dialect {
        _ if dialect == Dialect::FP => Some(fp::tokens_and_comments(text)),
        _ if dialect == Dialect::LAMBDA => Some(calculus::tokens_and_comments(text)),
        _ => None,
    }
}
