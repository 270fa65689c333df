//! A run under a mystery interpreter. Messages would give its name away, so errors are shown by their kinds alone.

use funarg_shared::Sources;
use serde_json::{Value, json};

use crate::run::{FormResult, Gist, Run, answer};
use crate::view::text::{STRONG, clipped, harmless, one_line, quoted, source_text, styled};

fn lacking(run: &Run) -> Option<String> {
    let feature = run.rejected.as_ref()?.features().first();
    Some(feature.map_or("it cannot run this".to_owned(), |feature| format!("it has no {feature}")))
}

fn results(run: &Run) -> impl Iterator<Item = &FormResult> {
    run.results.iter().filter(|result| !matches!(result.gist(), Gist::Defined(_)) || !result.output.is_empty())
}

/// Each form with its answer.
pub fn render(run: &Run, sources: &Sources) -> String {
    let answers = results(run).map(|result| {
        let printed = if result.output.is_empty() {
            String::new()
        } else {
            format!("prints {} ", quoted(&clipped(&result.output, 2000)))
        };
        let form = styled(STRONG, one_line(source_text(sources, result.span), 78));
        format!("{form}\n  {printed}{}\n", harmless(&clipped(&answer::written(Some(result)), 2000)))
    });
    lacking(run).map_or_else(|| answers.collect(), |lacking| format!("Your mystery rejects the program: {lacking}.\n"))
}

/// The same, for a script.
pub fn json(run: &Run, sources: &Sources) -> Value {
    let results = results(run).map(|result| json!({"source": source_text(sources, result.span), "output": result.output, "answer": answer::written(Some(result))}));
    json!({"rejected": lacking(run), "results": results.collect::<Vec<Value>>()})
}
