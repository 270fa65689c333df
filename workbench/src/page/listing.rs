//! The program's text as a page shows it.

use std::collections::BTreeMap;

use funarg_shared::{Sources, Span};
use serde_json::{Value, json};

/// A file with more lines than this is shown only around the steps.
const MOST_LINES: usize = 600;
const CONTEXT: usize = 4;
const LONGEST_LINE: usize = 1000;

pub(crate) struct Listing<'a> {
    sources: &'a Sources,
    /// For the number of a file and of a line in it, its row on the page.
    rows: BTreeMap<(usize, usize), usize>,
}

impl<'a> Listing<'a> {
    pub fn new(sources: &'a Sources, spans: impl Iterator<Item = Span>) -> Listing<'a> {
        let mut listing = Listing { sources, rows: BTreeMap::new() };
        let lengths: Vec<usize> = sources.files().iter().map(|file| file.text().lines().count()).collect();
        for (file, &length) in lengths.iter().enumerate().filter(|(_, length)| **length <= MOST_LINES) {
            listing.rows.extend((1..=length).map(|line| ((file, line), 0)));
        }
        for (file, line) in spans.filter_map(|span| listing.start(span)).collect::<Vec<_>>() {
            listing.rows.extend(
                (line.saturating_sub(CONTEXT).max(1)..=lengths[file].min(line + CONTEXT)).map(|line| ((file, line), 0)),
            );
        }
        listing.rows.values_mut().enumerate().for_each(|(index, row)| *row = index);
        listing
    }

    fn start(&self, span: Span) -> Option<(usize, usize)> {
        let at = self.sources.locate(span)?;
        Some((self.sources.files().iter().position(|file| std::ptr::eq(file, at.source))?, at.line))
    }

    /// The first row and column of `span`, and its last row and the column after it. Columns count characters.
    pub fn mark(&self, span: Span) -> Value {
        let Some(((file, line), at)) = self.start(span).zip(self.sources.locate(span)) else { return Value::Null };
        let (breaks, column) = (at.text().matches('\n').count(), at.column() - 1);
        let last_part = at.text().rsplit('\n').next().unwrap_or_default().chars().count();
        let Some((&(_, last_line), last_row)) = self.rows.range((file, line)..=(file, line + breaks)).next_back()
        else {
            return Value::Null;
        };
        let end = match (last_line == line + breaks, breaks) {
            (true, 0) => column + last_part,
            (true, _) => last_part,
            (false, _) => LONGEST_LINE,
        };
        json!([self.rows.get(&(file, line)), column, last_row, end])
    }

    /// Each row's line number and text.
    pub fn json(&self) -> Value {
        let files = self.sources.files().iter().enumerate();
        let lines = files.flat_map(|(file, source)| {
            source.text().lines().zip(1..).filter(move |&(_, line)| self.rows.contains_key(&(file, line)))
        });
        lines.map(|(text, line)| json!([line, text.chars().take(LONGEST_LINE).collect::<String>()])).collect()
    }
}
