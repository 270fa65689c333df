//! What gets pasted or saved along with a program, and is no part of it.

use crate::error::Error;
use crate::source::Span;

pub(super) const ESCAPE: char = '\x1b';

/// What manuals put between a form and its value, its output or its error.
pub(super) const RESULT_MARKS: [&str; 10] = ["⇒", "=>", "==>", "===>", "⟹", "→", "-->", "⊣", "error→", "error-->"];

#[derive(Clone, Copy)]
pub(super) enum Pasted {
    Prompt,
    Result,
    Fence,
    RichText,
    ColourCode,
}

impl Pasted {
    /// What the line that starts with `rest` is, if it can be no Lisp. Gives its length too.
    pub fn starting_line(rest: &str) -> Option<(Pasted, usize)> {
        let is_fence = rest.strip_prefix("```").is_some_and(|after| {
            after
                .trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-')
                .chars()
                .next()
                .is_none_or(|c| c == '\n')
        });
        let known = [("{\\rtf", Pasted::RichText), ("scheme@(", Pasted::Prompt), ("1 ]=>", Pasted::Prompt)];
        let mut marks = known.into_iter().chain(is_fence.then_some(("```", Pasted::Fence)));
        marks.find(|(mark, _)| rest.starts_with(mark)).map(|(mark, pasted)| (pasted, mark.len()))
    }

    pub fn error(self, span: Span) -> Error {
        let (what, help) = match self {
            Pasted::Prompt => (
                "the prompt of a Lisp, pasted along with the program",
                "delete the prompts, and the answers that follow them",
            ),
            Pasted::Result => (
                "a result, pasted along with the program",
                "put `;` before each such mark, so that the rest of its line is a comment",
            ),
            Pasted::Fence => ("the edge of a Markdown code block", "delete the lines before and after the program"),
            Pasted::RichText => ("a word processor's file", "save the program as plain text"),
            Pasted::ColourCode => ("a terminal's colour code", "copy the program again, without its colours"),
        };
        Error::syntax(format!("this looks like {what}"), span).with_help(help)
    }
}
