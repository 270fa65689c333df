//! The grounds for reading a program in one dialect, from the strongest to the weakest.

use std::path::Path;

use funarg_notations::pseudocode::{Likeness, likeness};
use funarg_shared::tools::{PieceKind, pieces};
use funarg_shared::{Dialect, Notation, Source, Sources};

use crate::view::Refusal;
use crate::view::text::suggestion;
use crate::written::{heading, top_level_forms};

/// Why a dialect was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// A flag, a comment, a snapshot or a lab names it.
    Named,
    /// A first line or a suffix shows it.
    Shown,
    /// It starts with no list, and reads as pseudocode.
    Recognised,
    /// Nothing speaks for any other than `memo`.
    Default,
}

/// A dialect, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What the program is to be read as.
    pub dialect: Dialect,
    /// What decided.
    pub ground: Ground,
}

/// The dialect called `name`. The error says which there are.
pub fn named(name: &str) -> Result<Dialect, String> {
    Dialect::named(name).ok_or_else(|| {
        let names = || Dialect::all().map(Dialect::name);
        match suggestion(name, names()) {
            none if none.is_empty() => {
                format!("there is no dialect `{name}`; there are {}", names().collect::<Vec<&str>>().join(", "))
            }
            likely => format!("there is no dialect `{name}`{likely}"),
        }
    })
}

/// The dialect of a program, given what was `asked` for and what a snapshot or a lab has `stored`.
pub fn choose(sources: &Sources, asked: Option<Dialect>, stored: Option<Dialect>) -> Result<Choice, Refusal> {
    let files = || sources.files().iter();
    if files().any(|file| file.notation() == Notation::Deck) {
        return match asked.filter(|&asked| asked != Dialect::MEMO) {
            Some(asked) => Err(Refusal::Usage(format!("a card deck is read as `memo`, and not as `{}`", asked.name()))),
            None => Ok(Choice { dialect: Dialect::MEMO, ground: Ground::Named }),
        };
    }
    let commented = files().filter(|_| asked.is_none()).find_map(|file| Some((file, in_comment(file)?)));
    let commented =
        commented.map(|(file, name)| named(name).map_err(|reason| Refusal::unreadable(file.name(), reason)));
    let shown = || files().find_map(by_first_line).or_else(|| files().find_map(by_suffix));
    let (dialect, ground) = match asked.or(commented.transpose()?).or(stored) {
        Some(dialect) => (dialect, Ground::Named),
        None if let Some(dialect) = shown() => (dialect, Ground::Shown),
        None if files().next().is_some_and(is_plainly_pseudocode) => (Dialect::PSEUDOCODE, Ground::Recognised),
        None => (Dialect::MEMO, Ground::Default),
    };
    Ok(Choice { dialect, ground })
}

/// One that has a fault counts too, so that it gets a message about that and not about Lisp.
fn is_plainly_pseudocode(file: &Source) -> bool {
    let first = pieces(file.text(), Notation::Forms).next().filter(|first| first.kind != PieceKind::Atom);
    match first.map(|first| &file.text()[first.bytes.start..]) {
        None => likeness(file) != Likeness::None,
        // A block, a comment and the number of a line can all look like a list.
        Some(list) => {
            ["{", "(*", "(1)", "```"].iter().any(|start| list.starts_with(start)) && likeness(file) == Likeness::Whole
        }
    }
}

/// Prose that merely starts with the word is no such comment.
fn in_comment(file: &Source) -> Option<&str> {
    heading(file).find(|(key, name)| key == "dialect" && name.split_whitespace().count() == 1).map(|(_, name)| name)
}

/// What is between the marks of a line such as `-*- mode: scheme -*-`, in small letters and without blanks.
fn editor_settings(file: &Source) -> Vec<String> {
    let line =
        file.text().lines().find(|line| !line.starts_with("#!")).filter(|line| line.trim_start().starts_with(';'));
    let settings = line.and_then(|line| line.split("-*-").nth(1)).unwrap_or_default();
    settings.to_lowercase().split(';').map(|setting| setting.split_whitespace().collect()).collect()
}

pub(super) fn asks_for_lexical_binding(file: &Source) -> bool {
    editor_settings(file)
        .iter()
        .any(|setting| setting.strip_prefix("lexical-binding:").is_some_and(|value| value != "nil"))
}

fn by_first_line(file: &Source) -> Option<Dialect> {
    const SCHEMES: [&str; 11] =
        ["racket", "scheme", "mzscheme", "sicp", "planet", "r5rs", "r6rs", "r7rs", "smol", "eopl", "plai"];
    let first = file
        .text()
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with(';') && !line.starts_with("#!"));
    let language = first.and_then(|line| line.strip_prefix("#lang ")?.trim().split(['/', ' ']).next());
    // To `memo` such a line is a comment, and these suffixes have always meant `memo`.
    let is_memo = suffix(file).is_some_and(|suffix| matches!(&*suffix, "lisp" | "lsp"));
    if !is_memo && language.is_some_and(|language| SCHEMES.contains(&language)) {
        return Some(Dialect::SCHEME);
    }
    editor_settings(file).iter().find_map(|setting| match setting.trim_start_matches("mode:") {
        "scheme" | "racket" => Some(Dialect::SCHEME),
        "common-lisp" | "syntax:common-lisp" | "syntax:ansi-common-lisp" => Some(Dialect::COMMON_LISP),
        "emacs-lisp" | "elisp" | "lisp-interaction" => Some(Dialect::ELISP),
        other => other.starts_with("lexical-binding:").then_some(Dialect::ELISP),
    })
}

fn suffix(file: &Source) -> Option<String> {
    Some(Path::new(file.name()).extension()?.to_str()?.to_lowercase())
}

fn by_suffix(file: &Source) -> Option<Dialect> {
    let (dialect, strangers): (_, &[&str]) = match &*suffix(file)? {
        "scm" | "ss" | "rkt" => (Dialect::SCHEME, &["defun", "defparameter", "def"]),
        "cl" => (Dialect::COMMON_LISP, &["define", "def"]),
        "el" => (Dialect::ELISP, &["define", "def"]),
        "pseudo" => return Some(Dialect::PSEUDOCODE),
        // Only Lisp has such a comment.
        "fp" | "lam" | "lc" if file.text().trim_start().starts_with(';') => return None,
        "fp" => (Dialect::FP, &["define", "defun"]),
        "lam" | "lc" => (Dialect::LAMBDA, &["define", "defun"]),
        _ => return None,
    };
    let forms = top_level_forms(file.text(), Notation::of(dialect));
    let is_word =
        |index: usize, word: &str, words: &[String]| words.get(index).is_some_and(|own| own.eq_ignore_ascii_case(word));
    // A program may have made such a form for itself.
    let is_foreign = |stranger: &&str| {
        let some_form_has = |index: usize| forms.iter().any(|form| is_word(index, stranger, &form.words));
        some_form_has(0) && !some_form_has(1)
    };
    (!strangers.iter().any(is_foreign)).then_some(dialect)
}
