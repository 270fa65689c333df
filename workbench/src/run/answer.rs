//! An answer as a person writes it down: `3`, `(a b)`, `error unbound`, `prints "1\n" 1` or `rejected`.

use funarg_shared::Notation;

use super::{FormResult, Gist};
use crate::written::spelling::{meaningful, on_one_line};

const KINDS: [&str; 8] = ["unbound", "arity", "type", "arithmetic", "user", "limit", "syntax", "unsupported"];

/// A value's spelling, apart from what makes no difference: layout, case, a quote before it, `()` for `nil`.
pub(crate) fn plainly(value: &str) -> String {
    let pieces = meaningful(value, Notation::Forms).skip_while(|piece| piece.spelling == "'").map(|mut piece| {
        match piece.spelling.as_str() {
            "#t" | "#true" => "t".clone_into(&mut piece.spelling),
            "#f" | "#false" => "nil".clone_into(&mut piece.spelling),
            _ => {}
        }
        piece
    });
    let mut pieces: Vec<_> = pieces.collect();
    for index in (1..pieces.len()).rev() {
        if index < pieces.len() && pieces[index - 1].spelling == "(" && pieces[index].spelling == ")" {
            pieces.remove(index - 1);
            (pieces[index - 1].kind, pieces[index - 1].spelling) =
                (funarg_shared::tools::PieceKind::Atom, "nil".to_owned());
        }
    }
    on_one_line(pieces)
}

/// Whether `written` is true of `result`, which is `None` where the program is rejected.
pub(crate) fn describes(written: &str, result: Option<&FormResult>) -> bool {
    let mut written = plainly(written);
    let Some(result) = result else { return written.starts_with("rejected") };
    if let Some(rest) = written.strip_prefix("prints ") {
        let mut pieces = meaningful(rest, Notation::Forms);
        let printed = plainly(&format!("\"{}\"", result.output.replace('\\', "\\\\").replace('"', "\\\"")));
        if pieces.next().is_none_or(|text| text.spelling != printed) {
            return false;
        }
        written = on_one_line(pieces.skip_while(|piece| piece.spelling == "," || piece.spelling == "then"));
        if written.is_empty() {
            return result.error().is_none();
        }
    }
    let words: Vec<&str> = written.split([' ', ':']).filter(|word| !word.is_empty()).collect();
    match (result.gist(), &words[..]) {
        (Gist::Value(value), _) => !written.is_empty() && written == plainly(value),
        (Gist::Defined(name), [word] | ["defines", word]) => *word == name,
        (Gist::Error(kind), ["error", word] | [word, "error"]) => *word == kind.to_string() && KINDS.contains(word),
        (Gist::Error(_), ["error"]) => !result.is_cut_short(),
        _ => false,
    }
}

/// `result` in the same notation.
pub(crate) fn written(result: Option<&FormResult>) -> String {
    result.map_or("rejected".to_owned(), |result| match result.gist() {
        Gist::Value(value) => value.to_owned(),
        Gist::Defined(name) => format!("defines {name}"),
        Gist::Error(kind) => format!("error {kind}"),
    })
}
