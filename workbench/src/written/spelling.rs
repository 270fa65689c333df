//! A form's text with nothing left of its layout, its comments or its case.

use funarg_shared::Notation;
use funarg_shared::tools::{Piece, PieceKind, pieces};

/// The tokens that count: those that no `#;` has made a comment of.
pub(crate) fn meaningful(text: &str, notation: Notation) -> impl Iterator<Item = Piece> {
    // How many data are still to be skipped, and how deep inside the first of them we are.
    let (mut skips, mut depth) = (0_usize, 0_usize);
    pieces(text, notation).filter(move |piece| {
        if skips == 0 && piece.kind != PieceKind::Skip {
            return true;
        }
        match piece.kind {
            PieceKind::Skip if depth == 0 => skips += 1,
            PieceKind::Open => depth += 1,
            PieceKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 && matches!(piece.kind, PieceKind::Close | PieceKind::Atom) {
            skips -= 1;
        }
        false
    })
}

pub(crate) fn on_one_line(pieces: impl IntoIterator<Item = Piece>) -> String {
    let (mut line, mut wants_space) = (String::new(), false);
    for piece in pieces {
        if wants_space && piece.kind != PieceKind::Close {
            line.push(' ');
        }
        line += &piece.spelling;
        wants_space = matches!(piece.kind, PieceKind::Close | PieceKind::Atom);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layout_comments_and_case_are_dropped() {
        let written = "( LET ; why\n ([x #;(a #;b c) #;#;'d e ‘Y]) #| no |# \"A b\" )";
        assert_eq!(on_one_line(meaningful(written, Notation::Forms)), "(let ((x 'y)) \"A b\")");
    }
}
