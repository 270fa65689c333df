//! Reductions as runs, with an order in place of an interpreter, so that they can be compared and kept in snapshots.

use funarg_notations::calculus::{Item, Order, Spelling, Term, Vocabulary, reduce};
use funarg_shared::{Answer, Error, Options, Sources, Span};

use super::checking::{Checked, are_claims, verdict};
use super::request::Request;
use crate::run::{FormResult, Run};
use crate::view::Refusal;

/// What stands for the interpreter where reductions are checked.
const CHECK: &str = "check";

fn result(span: Span, answer: Answer) -> FormResult {
    FormResult { span, output: String::new(), answer, is_whole_run: false }
}

fn run(name: &str, results: Result<Vec<FormResult>, Error>) -> Run {
    let rejected = results.as_ref().err().cloned();
    Run { interpreter: name.to_owned(), rejected, results: results.unwrap_or_default(), statistics: None }
}

/// `term` as a run gives it. Its bound names are plain ones, so terms that are alike are the same text.
pub(crate) fn as_value(term: &Term, span: Span, options: &Options) -> Result<String, Error> {
    term.with_plain_names(options).map(|plain| plain.text(Spelling::Ascii)).map_err(|halt| halt.error(options, span))
}

impl Request {
    /// What `order` makes of each term of the files.
    pub(crate) fn run(&self, order: Order, sources: &Sources, options: &Options) -> Run {
        let mut vocabulary = Vocabulary::new(self.conventions);
        let items = vocabulary.read(sources.files()).map_err(|unread| unread.error);
        let mut answer = |item: &Item| {
            let term = vocabulary.take(item, options)?;
            let Some(name) = &item.abbreviation else {
                let end = reduce(&term, order, self.has_eta, options).map_err(|halt| halt.error(options, item.span))?;
                return as_value(&end.term, item.span, options).map(Answer::Value);
            };
            Ok(Answer::Defined(name.to_string()))
        };
        run(
            order.name(),
            items.map(|items| {
                items.iter().map(|item| result(item.span, answer(item).unwrap_or_else(Answer::Error))).collect()
            }),
        )
    }
}

impl Checked {
    /// The value of each chain is its verdict.
    pub(crate) fn as_run(checked: &Result<Checked, Error>) -> Run {
        let results = |Checked(all): &Checked| {
            all.iter().map(|(_, span, flaw)| result(*span, Answer::Value(verdict(flaw.as_ref()).to_owned()))).collect()
        };
        run(CHECK, checked.as_ref().map(results).map_err(Error::clone))
    }
}

/// A run for each order, or else the one of checking the files.
pub fn all_runs(sources: &Sources, options: &Options) -> Result<Vec<Run>, Refusal> {
    if are_claims(sources) {
        return Ok(vec![Checked::as_run(&Checked::of(sources, options))]);
    }
    let request = Request::default().with_flags_in(sources)?;
    Ok(Order::ALL.map(|order| request.run(order, sources, options)).into())
}
