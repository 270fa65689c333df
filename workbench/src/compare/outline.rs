//! A comparison in words, for a page to lay out. `playground/web/protocol.ts` describes it.

use funarg_shared::{Answer, Sources};
use serde_json::{Value, json};

use super::grid::brief;
use super::view::{describe, rejections, summary};
use super::{Comparison, Grid, Row};
use crate::run::FormResult;
use crate::view::text::form_text;

/// Only so many forms are shown, and so much of each, so that a page stays quick.
const MOST_ROWS: usize = 500;
const LONGEST_RESULT: usize = 20_000;
const LONGEST_FORM: usize = 120;

/// The rows and the verdict, and the `grid` if there is one.
pub fn outline(comparison: &Comparison<'_>, grid: Option<&Grid<'_>>, sources: &Sources) -> Value {
    let mut rows = Vec::from_iter(comparison.rows.iter().enumerate().filter(|(_, row)| !row.is_routine()));
    let omitted = rows.len().saturating_sub(MOST_ROWS);
    rows.sort_by_key(|(_, row)| !row.differs());
    rows.truncate(MOST_ROWS);
    rows.sort_by_key(|&(form, _)| form);

    let mut remarks = Vec::from_iter((omitted > 0).then(|| format!("{omitted} more results are not shown.")));
    remarks.extend(rejections(&comparison.rejected, sources).iter().map(|reason| format!("Not run: {reason}")));
    remarks.extend(grid.and_then(|grid| grid.left_out(sources)));
    json!({
        "summary": grid.map_or_else(|| summary(comparison), Grid::verdict),
        "rows": Vec::from_iter(rows.into_iter().map(|(form, row)| row_json(form, row, grid, sources))),
        "grid": grid.map(grid_json),
        "remarks": remarks,
    })
}

fn row_json(form: usize, row: &Row<'_>, grid: Option<&Grid<'_>>, sources: &Sources) -> Value {
    let results = Vec::from_iter(row.groups.iter().map(|group| group.result));
    let groups = row.groups.iter().map(|group| {
        let own = row.own.filter(|own| group.interpreters.contains(own));
        json!({"interpreters": group.interpreters, "own": own, "result": result_json(group.result, &results)})
    });
    let parting = grid.map_or_else(|| row.two_that_part(true).or(row.two_that_part(false)), Grid::two_that_part);
    json!({
        "form": form,
        "line": sources.locate(row.span).map(|at| at.line),
        "source": form_text(sources, row.span, LONGEST_FORM),
        "groups": Vec::from_iter(groups),
        "parting": parting,
    })
}

fn grid_json(grid: &Grid<'_>) -> Value {
    let answers = grid.answers.iter().enumerate().map(|(number, result)| {
        json!({"letter": grid.letter(number), "brief": brief(result), "result": result_json(result, &grid.answers)})
    });
    json!({"scopes": grid.scopes, "rows": grid.rows, "answers": Vec::from_iter(answers)})
}

/// Of a long one, only the part where it leaves its `rivals`.
fn result_json(result: &FormResult, rivals: &[&FormResult]) -> Value {
    let (output, answer) = match &result.answer {
        _ if result.output.len() > LONGEST_RESULT => ("", describe(result, rivals)),
        Answer::Value(_) if result.is_whole_run && !result.output.is_empty() => (&*result.output, String::new()),
        Answer::Value(value) if !result.is_whole_run && value.len() <= LONGEST_RESULT => {
            (&*result.output, value.clone())
        }
        _ => (&*result.output, describe(&FormResult { output: String::new(), ..result.clone() }, rivals)),
    };
    json!({"output": output, "answer": answer, "fails": result.error().is_some()})
}
