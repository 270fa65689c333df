//! Program text, and positions in it.

mod decode;

pub use decode::{NotText, decode};

use std::ops::Range;

use crate::dialect::Dialect;

/// The most text that one file may hold.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// A stretch of text in one of a run's [`Sources`].
///
/// Offsets run on from one file to the next, so a span needs no file number. Offset 0 is in no file: the default span
/// marks code that nobody wrote, such as the inside of a built-in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// For text that a macro has put into the program, which use of the macro did so. Otherwise 0.
    pub(crate) expansion: u32,
}

impl Span {
    pub(crate) const NOWHERE: Span = Span { start: 0, end: 0, expansion: 0 };

    pub(crate) fn known(self) -> Option<Span> {
        (self != Span::NOWHERE).then_some(self)
    }

    pub(crate) fn through(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    /// The same text, as it stands in the file.
    pub(crate) fn as_written(self) -> Span {
        Span { expansion: 0, ..self }
    }

    /// Whether `inner` lies wholly inside this span.
    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}

/// How a file is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// One form after another, in the dialect `memo`.
    #[default]
    Forms,
    /// A card deck of 1962, for EVALQUOTE.
    Deck,
    /// One form after another, in some other dialect. [`Notation::of`] makes it.
    Dialect(Dialect),
}

impl Notation {
    /// That of forms in `dialect`.
    pub fn of(dialect: Dialect) -> Notation {
        if dialect == Dialect::MEMO { Notation::Forms } else { Notation::Dialect(dialect) }
    }

    /// The dialect that it is in.
    pub fn dialect(self) -> Dialect {
        if let Notation::Dialect(dialect) = self { dialect } else { Dialect::MEMO }
    }
}

/// One file of a program.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    notation: Notation,
    base: usize,
    line_starts: Vec<u32>,
    loaded_by: Option<Span>,
}

impl Source {
    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with `\n` for every kind of line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How the text is read.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The top-level form in whose place its forms stand, unless they follow those of the files before it.
    pub fn loaded_by(&self) -> Option<Span> {
        self.loaded_by
    }

    /// The span of some bytes of [`Source::text`].
    pub fn span(&self, bytes: Range<usize>) -> Span {
        let offset = |byte: usize| u32::try_from(self.base + byte).unwrap_or(u32::MAX);
        Span { start: offset(bytes.start), end: offset(bytes.end), expansion: 0 }
    }

    pub(crate) fn locate(&self, span: Span) -> Option<Position<'_>> {
        let bytes = (span.start as usize).checked_sub(self.base)?..(span.end as usize).checked_sub(self.base)?;
        self.text.get(bytes.clone())?;
        let line = self.line_starts.partition_point(|&start| start as usize <= bytes.start);
        Some(Position { source: self, bytes, line })
    }
}

/// Where a span lies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Position<'a> {
    /// The file.
    pub source: &'a Source,
    /// The bytes of its text.
    pub bytes: Range<usize>,
    /// The line on which the span starts, from 1.
    pub line: usize,
}

impl<'a> Position<'a> {
    /// The text of the span.
    pub fn text(&self) -> &'a str {
        &self.source.text[self.bytes.clone()]
    }

    /// The character of its line at which the span starts, from 1.
    pub fn column(&self) -> usize {
        let line_start = self.source.line_starts[self.line - 1] as usize;
        self.source.text[line_start..self.bytes.start].chars().count() + 1
    }
}

/// The files of a program, in the order in which they load.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<Source>,
}

impl Sources {
    /// A program of one file of forms.
    pub fn of(name: &str, text: &str) -> Sources {
        let mut sources = Sources::default();
        sources.add(name, text, Notation::Forms);
        sources
    }

    /// Adds a file after the others.
    pub fn add(&mut self, name: &str, text: &str, notation: Notation) -> &Source {
        let text = decode::unify_line_ends(text).into_owned();
        let base = self.files.last().map_or(1, |last| last.base + last.text.len() + 1);
        let after_line_ends = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_line_ends).collect();
        self.files.push(Source { name: name.to_owned(), text, notation, base, line_starts, loaded_by: None });
        &self.files[self.files.len() - 1]
    }

    /// Adds a file whose forms are to stand in place of the top-level `form`, which is in a file that is already here.
    pub fn add_loaded(&mut self, name: &str, text: &str, form: Span) {
        self.add(name, text, Notation::of(self.dialect()));
        self.files.last_mut().into_iter().for_each(|file| file.loaded_by = Some(form));
    }

    /// The dialect of the first file, in which the whole program is read.
    pub fn dialect(&self) -> Dialect {
        self.files.first().map_or(Dialect::MEMO, |first| first.notation.dialect())
    }

    /// The same program, with all but its card decks read in `dialect`.
    pub fn in_dialect(mut self, dialect: Dialect) -> Sources {
        let forms = self.files.iter_mut().filter(|file| file.notation != Notation::Deck);
        forms.for_each(|file| file.notation = Notation::of(dialect));
        self
    }

    /// All the files.
    pub fn files(&self) -> &[Source] {
        &self.files
    }

    /// Where `span` lies, unless it is in none of these files.
    pub fn locate(&self, span: Span) -> Option<Position<'_>> {
        let following = self.files.partition_point(|file| file.base <= span.start as usize);
        self.files[following.checked_sub(1)?].locate(span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_is_found_in_its_own_file() {
        let mut sources = Sources::of("first", "one\r\ntwo");
        let span = sources.add("second", "a\rΔx y", Notation::Forms).span(6..7);
        let position = sources.locate(span).unwrap();
        assert_eq!((position.source.name(), position.text()), ("second", "y"));
        assert_eq!((position.line, position.column()), (2, 4));
        assert!(sources.locate(Span::NOWHERE).is_none());
    }
}
