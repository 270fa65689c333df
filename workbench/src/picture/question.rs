//! What a reader is asked to predict before a page shows it.

use funarg_shared::{Answer, Sources};
use serde::Serialize;

use crate::compare;
use crate::run::{FormResult, Run};
use crate::view::text::form_text;

#[derive(Serialize)]
pub(crate) struct Question {
    form: String,
    /// Otherwise its value is asked for.
    prints: bool,
    answers: Vec<Expected>,
}

#[derive(Serialize)]
struct Expected {
    /// The ways to write it.
    accepted: Vec<String>,
    shown: String,
}

impl Question {
    /// About this `form`, or else the last that is not a definition.
    pub fn about(form: Option<usize>, runs: &[&Run], sources: &Sources) -> Option<Question> {
        let is_result = |result: &FormResult| !matches!(result.answer, Answer::Defined(_));
        let form = form.or_else(|| runs.first()?.results.iter().rposition(is_result))?;
        let results: Vec<&FormResult> = runs.iter().map(|run| run.results.get(form)).collect::<Option<_>>()?;
        let ends_alike = results.iter().all(|result| result.gist() == results[0].gist());
        let prints = results[0].is_whole_run || (ends_alike && results.iter().any(|result| !result.output.is_empty()));
        let answers = results
            .iter()
            .map(|result| Expected { accepted: accepted(result, prints), shown: compare::describe(result, &[]) });
        Some(Question { form: form_text(sources, results[0].span, 120), prints, answers: answers.collect() })
    }
}

fn accepted(result: &FormResult, prints: bool) -> Vec<String> {
    const LONGEST: usize = 2000;
    let mut accepted = match &result.answer {
        Answer::Error(error) => {
            let for_a_limit = ["loops", "no answer"].into_iter().filter(|_| result.is_cut_short()).map(str::to_owned);
            ["error".to_owned(), error.kind().to_string(), format!("{} error", error.kind())]
                .into_iter()
                .chain(for_a_limit)
                .collect()
        }
        _ if prints && result.output.trim().is_empty() => vec!["nothing".to_owned()],
        _ if prints => vec![result.output.clone()],
        Answer::Value(text) | Answer::Defined(text) => vec![text.clone()],
    };
    accepted.retain(|answer| answer.len() <= LONGEST);
    accepted
}
