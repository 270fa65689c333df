//! Where several runs of one program agree, and where they part.

mod grid;
pub mod markdown;
mod outline;
mod outsiders;
mod top_levels;
mod view;

pub use grid::Grid;
pub use outline::outline;
pub use outsiders::dissents;
pub use top_levels::{backtraces, environments};
pub use view::{answers, as_comments, describe, names_width, not_run, render, summary};

use funarg_shared::{Dialect, Error, Sources, Span};

use crate::dialects::own_interpreter;
use crate::run::{FormResult, Gist, Run};

/// The interpreters that agree on one form.
pub struct Group<'a> {
    pub(crate) interpreters: Vec<&'a str>,
    /// The first one's result. The others' differ from it at most in the wording of an error.
    pub result: &'a FormResult,
}

/// One top-level form under every interpreter that accepted the program.
pub struct Row<'a> {
    /// Where the form is written.
    pub span: Span,
    /// The largest first, unless that of the dialect's own interpreter is.
    pub groups: Vec<Group<'a>>,
    own: Option<&'a str>,
}

impl<'a> Row<'a> {
    /// Groups the interpreters by their results.
    pub fn of(results: impl IntoIterator<Item = (&'a str, &'a FormResult)>) -> Row<'a> {
        let mut groups: Vec<Group<'a>> = Vec::new();
        for (interpreter, result) in results {
            match groups.iter_mut().find(|group| group.result.agrees_with(result)) {
                Some(group) => group.interpreters.push(interpreter),
                None => groups.push(Group { interpreters: vec![interpreter], result }),
            }
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.interpreters.len()));
        Row { span: groups.first().map(|group| group.result.span).unwrap_or_default(), groups, own: None }
    }

    pub(crate) fn differs(&self) -> bool {
        self.groups.len() > 1
    }

    fn two_that_part(&self, answered_only: bool) -> Option<[&'a str; 2]> {
        let mut groups = self.groups.iter().filter(|group| !(answered_only && group.result.is_cut_short()));
        Some([groups.next()?.interpreters[0], groups.next()?.interpreters[0]])
    }

    /// Whether it is a definition that went as definitions do, and so is no result to speak of.
    pub fn is_routine(&self) -> bool {
        matches!(&self.groups[..], [only] if matches!(only.result.gist(), Gist::Defined(_)) && only.result.output.is_empty())
    }
}

/// Several runs of one program, form by form.
pub struct Comparison<'a> {
    /// The interpreters that ran the program.
    pub accepted: Vec<&'a str>,
    /// The others, each with its reason.
    pub rejected: Vec<(&'a str, &'a Error)>,
    pub(crate) rows: Vec<Row<'a>>,
}

impl<'a> Comparison<'a> {
    /// Lines the `runs` up.
    pub fn of(runs: &'a [Run]) -> Comparison<'a> {
        let accepted: Vec<&Run> = runs.iter().filter(|run| run.rejected.is_none()).collect();
        let forms = accepted.iter().map(|run| run.results.len()).max().unwrap_or(0);
        let row = |index: usize| {
            Row::of(accepted.iter().filter_map(|run| Some((run.interpreter.as_str(), run.results.get(index)?))))
        };
        Comparison {
            rows: (0..forms).map(row).collect(),
            accepted: accepted.iter().map(|run| run.interpreter.as_str()).collect(),
            rejected: runs.iter().filter_map(|run| Some((run.interpreter.as_str(), run.rejected.as_ref()?))).collect(),
        }
    }

    /// The same, but marks the interpreter that has the scope of the program's real Lisp, and puts its answers first.
    pub fn in_dialect(runs: &'a [Run], sources: &Sources) -> Comparison<'a> {
        let (mut comparison, own) = (Comparison::of(runs), own_interpreter(sources).interpreter.about().name);
        if sources.dialect() == Dialect::MEMO || !sources.dialect().is_lisp() {
            return comparison;
        }
        for row in comparison.rows.iter_mut().filter(|row| !view::has_unnamed_group(row)) {
            row.groups.sort_by_key(|group| !group.interpreters.contains(&own));
        }
        comparison.rows.iter_mut().for_each(|row| row.own = Some(own));
        comparison
    }

    /// Whether some interpreter accepted the program, and all that did gave the same results.
    pub fn agrees(&self) -> bool {
        !self.accepted.is_empty() && !self.rows.iter().any(Row::differs)
    }

    /// One interpreter from each of the first two groups that part, preferring groups that gave an answer.
    pub fn first_two_that_part(&self) -> Option<[&'a str; 2]> {
        [true, false].into_iter().find_map(|answered| self.rows.iter().find_map(|row| row.two_that_part(answered)))
    }
}
