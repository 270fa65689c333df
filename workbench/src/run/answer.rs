//! An answer as a person writes it down: `3`, `(a b)`, `error unbound`, `prints "1\n" 1` or `rejected`.

use funarg_shared::{Dialect, Notation};

use super::{FormResult, Gist};
use crate::written::spelling::{meaningful, on_one_line};
use crate::written::tokens_and_comments;

const KINDS: [&str; 8] = ["unbound", "arity", "type", "arithmetic", "user", "limit", "syntax", "unsupported"];

/// A value's spelling, apart from what makes no difference in `dialect`: layout, a quote before it, case, `()` for `nil`.
pub(crate) fn plainly(value: &str, dialect: Dialect) -> String {
    if let Some([tokens, _]) = tokens_and_comments(value, dialect) {
        let spellings = tokens.into_iter().map(|bytes| &value[bytes]).filter(|&spelling| spelling != ",");
        return Vec::from_iter(
            spellings.map(|spelling| if spelling == "φ" && dialect == Dialect::FP { "< >" } else { spelling }),
        )
        .join(" ");
    }
    let pieces = meaningful(value, Notation::of(dialect)).skip_while(|piece| piece.spelling == "'").map(|mut piece| {
        match piece.spelling.as_str() {
            "#true" if dialect == Dialect::SCHEME => "#t".clone_into(&mut piece.spelling),
            "#t" | "#true" if dialect != Dialect::SCHEME => "t".clone_into(&mut piece.spelling),
            "#false" if dialect == Dialect::SCHEME => "#f".clone_into(&mut piece.spelling),
            "#f" | "#false" if dialect != Dialect::SCHEME => "nil".clone_into(&mut piece.spelling),
            _ => {}
        }
        piece
    });
    let mut pieces: Vec<_> = pieces.collect();
    for index in (1..pieces.len()).rev().filter(|_| dialect != Dialect::SCHEME) {
        if index < pieces.len() && pieces[index - 1].spelling == "(" && pieces[index].spelling == ")" {
            pieces.remove(index - 1);
            (pieces[index - 1].kind, pieces[index - 1].spelling) =
                (funarg_shared::tools::PieceKind::Atom, "nil".to_owned());
        }
    }
    on_one_line(pieces)
}

/// Whether `written` is true of `result`, which is `None` where the program is rejected.
pub(crate) fn describes(mut written: &str, result: Option<&FormResult>, dialect: Dialect) -> bool {
    // The words around a value, and what is printed, are written alike in every dialect.
    let as_words = |text: &str| plainly(text, Dialect::MEMO);
    let Some(result) = result else { return as_words(written).starts_with("rejected") };
    if result.is_whole_run {
        return describes_run(written, result);
    } else if as_words(written).starts_with("prints ") {
        let mut pieces = meaningful(written, Notation::Forms).skip_while(|piece| piece.spelling != "prints").skip(1);
        let printed = as_words(&format!("\"{}\"", result.output.replace('\\', "\\\\").replace('"', "\\\"")));
        if pieces.next().is_none_or(|text| text.spelling != printed) {
            return false;
        }
        match pieces.find(|piece| piece.spelling != "," && piece.spelling != "then") {
            Some(first) => written = &written[first.bytes.start..],
            None => return result.error().is_none(),
        }
    }
    let (value_written, written) = (plainly(written, dialect), as_words(written));
    let words: Vec<&str> = written.split([' ', ':']).filter(|word| !word.is_empty()).collect();
    match (result.gist(), &words[..]) {
        (Gist::Value(value), _) => !value_written.is_empty() && value_written == plainly(value, dialect),
        (Gist::Defined(name), [word] | ["defines", word]) => *word == name.to_lowercase() || *word == name,
        (Gist::Error(kind), ["error", word] | [word, "error"]) => *word == kind.to_string() && KINDS.contains(word),
        (Gist::Error(_), ["?" | "⊥"]) => dialect == Dialect::FP,
        (Gist::Error(_), ["error"]) => !result.is_cut_short(),
        _ => false,
    }
}

/// The words and numbers of some printed text, without what merely parts them.
fn items(text: &str) -> Vec<String> {
    let plain = text.replace("\\n", " ").replace(['−', '–'], "-").to_lowercase();
    let items = plain.split(|mark: char| mark.is_whitespace() || ",;:/=\"“”[]".contains(mark));
    items.map(|item| item.trim_end_matches('.')).filter(|item| !item.is_empty()).map(str::to_owned).collect()
}

/// A run of pseudocode is written as what it prints, with or without the words, and then its error if it has one.
fn describes_run(written: &str, result: &FormResult) -> bool {
    let (written, printed) = (items(written), items(&result.output));
    let mut written = Vec::from_iter(written.iter().map(String::as_str));
    if let Gist::Error(kind) = result.gist() {
        let kind = kind.to_string();
        let length = match written[..] {
            [.., "error", word] | [.., word, "error"] if word == kind => 2,
            [.., word, "error"] if KINDS.contains(&word) => return false,
            [.., "error"] if !result.is_cut_short() => 1,
            _ => return false,
        };
        written.truncate(written.len() - length);
        written.pop_if(|word| *word == "then");
    }
    let is_value = |item: &&String| item.parse::<f64>().is_ok() || ["?", "true", "false"].contains(&item.as_str());
    let values = Vec::from_iter(printed.iter().filter(is_value));
    let unled = written.strip_prefix(&["prints"]).unwrap_or(&written);
    let is_all = |said: &[&str]| {
        said == printed || (!values.is_empty() && said == values) || (printed.is_empty() && said == ["nothing"])
    };
    // How far a run gets before a limit is no part of its answer.
    result.is_cut_short() || is_all(&written) || is_all(unled)
}

/// `result` in the same notation.
pub(crate) fn written(result: Option<&FormResult>) -> String {
    result.map_or("rejected".to_owned(), |result| match result.gist() {
        Gist::Value(_) if result.is_whole_run && result.output.is_empty() => "nothing".to_owned(),
        Gist::Value(_) if result.is_whole_run => result.lines_in_a_row(),
        Gist::Error(kind) if result.is_whole_run && !result.output.is_empty() => {
            format!("{}, then error {kind}", result.lines_in_a_row())
        }
        Gist::Value(value) => value.to_owned(),
        Gist::Defined(name) => format!("defines {name}"),
        Gist::Error(kind) => format!("error {kind}"),
    })
}
