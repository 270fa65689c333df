//! Saying so when a program that is read as `memo` may have been meant for a real Lisp.

use funarg_shared::tools::{Piece, PieceKind, Standing, standing};
use funarg_shared::{Dialect, Notation, Source, Sources};

use crate::view::text::{harmless, line_of};
use crate::written::spelling::meaningful;
use crate::written::top_level_forms;

/// For a program that looks like another dialect's, the first spelling that means something else there.
pub fn lookalike_note(sources: &Sources) -> Option<String> {
    sources.files().iter().find_map(|file| {
        let pieces: Vec<Piece> = meaningful(file.text(), Notation::Forms).collect();
        let names = built_in_names(file, &pieces);
        let dialect = resembled(&names)?;
        let by_name = names.iter().map(|&piece| (piece, standing(&piece.spelling, dialect)));
        let by_name =
            by_name.into_iter().find(|(_, standing)| matches!(standing, Standing::Conflicting | Standing::Added));
        let by_reading = read_otherwise(file, &pieces, dialect).map(|piece| (piece, Standing::Conflicting));
        let (piece, standing) = by_name.into_iter().chain(by_reading).min_by_key(|(piece, _)| piece.bytes.start)?;
        let written: String = file.text()[piece.bytes.clone()].chars().take(40).collect();
        Some(format!(
            "note: this is read as `memo`, but `{}` on {} {} `{name}`; if it is that, add `--dialect {name}`\n",
            harmless(&written),
            line_of(sources, file.span(piece.bytes.clone())),
            if standing == Standing::Added { "is a name from" } else { "means something else in" },
            name = dialect.name(),
        ))
    })
}

fn real_lisps() -> impl Iterator<Item = Dialect> {
    Dialect::all().filter(|&dialect| dialect != Dialect::MEMO)
}

/// The first use of each operator or constant that some dialect has, and that the program does not define.
fn built_in_names<'p>(file: &Source, pieces: &'p [Piece]) -> Vec<&'p Piece> {
    let forms = top_level_forms(file.text(), Notation::Forms);
    let definitions = forms.iter().filter(|form| form.words.first().is_some_and(|head| head.starts_with("def")));
    let mut seen: std::collections::HashSet<&str> =
        definitions.filter_map(|form| Some(form.words.get(1)?.as_str())).collect();
    // In `((a b) ...)` and `'(a b)`, `a` is seldom an operator.
    let used = pieces.iter().enumerate().filter(|&(index, piece)| {
        let before = |distance: usize| Some(pieces.get(index.checked_sub(distance)?)?.kind);
        let is_operator =
            before(1) == Some(PieceKind::Open) && !matches!(before(2), Some(PieceKind::Open | PieceKind::Mark));
        piece.kind == PieceKind::Atom && (is_operator || matches!(piece.spelling.as_str(), "#t" | "#f"))
    });
    let is_known = |name: &str| Dialect::all().any(|dialect| standing(name, dialect) != Standing::Foreign);
    used.map(|(_, piece)| piece).filter(|piece| seen.insert(&piece.spelling) && is_known(&piece.spelling)).collect()
}

/// The dialect that has all the `names`, or more that memo lacks than it lacks itself.
fn resembled(names: &[&Piece]) -> Option<Dialect> {
    let count = |dialect: Dialect, wanted: Standing| {
        names.iter().filter(|name| standing(&name.spelling, dialect) == wanted).count()
    };
    let is_program = names
        .iter()
        .any(|name| name.spelling.starts_with("def") || matches!(name.spelling.as_str(), "#t" | "#f" | "display"));
    let scored =
        real_lisps().map(|dialect| (count(dialect, Standing::Foreign), count(dialect, Standing::Added), dialect));
    let (foreign, added, dialect) = scored.min_by_key(|&(foreign, ..)| foreign)?;
    (added > foreign || (is_program && foreign == 0)).then_some(dialect)
}

/// The first token that `dialect` reads as something else.
fn read_otherwise<'p>(file: &Source, pieces: &'p [Piece], dialect: Dialect) -> Option<&'p Piece> {
    let mut theirs = meaningful(file.text(), Notation::of(dialect));
    pieces.iter().find(|ours| {
        theirs.next().is_none_or(|theirs| {
            let is_character = dialect == Dialect::ELISP && theirs.spelling.starts_with('?');
            theirs.spelling != ours.spelling || is_character
        })
    })
}
