//! A comparison, as a table for a handout.

use std::fmt::Write;

use funarg_shared::{Answer, Sources};

use super::{Comparison, Grid, view};
use crate::run::{FormResult, Run, statistics};
use crate::view::text::{clipped, form_text, harmless, quoted};

/// A row for each form and each group that agrees on it.
pub fn comparison(comparison: &Comparison<'_>, sources: &Sources) -> String {
    let mut table = "| Form | Interpreters | Result |\n|---|---|---|\n".to_owned();
    for row in comparison.rows.iter().filter(|row| !row.is_routine()) {
        let mut form = code(&form_text(sources, row.span, 200));
        for group in &row.groups {
            let who = if row.differs() || group.interpreters.len() == 1 {
                prose(&group.interpreters.join(", "))
            } else {
                "all".to_owned()
            };
            let _ = writeln!(table, "| {} | {who} | {} |", std::mem::take(&mut form), result(group.result));
        }
    }
    if !comparison.accepted.is_empty() {
        let _ = writeln!(table, "\nRun: {}.", prose(&comparison.accepted.join(", ")));
    }
    for rejection in view::rejections(&comparison.rejected, sources) {
        let _ = writeln!(table, "\nNot run: {}.", prose(&rejection.replace('`', "")));
    }
    table + "\n" + &view::summary(comparison) + "\n"
}

/// A row for each run that was counted.
pub fn costs(runs: &[Run]) -> String {
    let counted = Vec::from_iter(runs.iter().filter_map(|run| Some((&run.interpreter, run.statistics.as_ref()?))));
    let counts = statistics::rows(counted.iter().map(|&(_, counts)| counts));
    if counts.is_empty() {
        return String::new();
    }
    let labels = Vec::from_iter(counts.keys().copied());
    let mut table = format!("\n| Interpreter | {} |\n|---|{}\n", labels.join(" | "), "--:|".repeat(labels.len()));
    for (index, (interpreter, _)) in counted.iter().enumerate() {
        let figures = Vec::from_iter(counts.values().map(|figures| figures[index].to_string()));
        let _ = writeln!(table, "| {} | {} |", prose(interpreter), figures.join(" | "));
    }
    table
}

/// The grid as a table, with a letter for each answer.
pub fn grid(grid: &Grid<'_>, sources: &Sources) -> String {
    let mut table = format!("| | {} |\n|---|{}\n", grid.scopes.join(" | "), "---|".repeat(grid.scopes.len()));
    for (passings, cells) in &grid.rows {
        let cells = cells.iter().map(|&answer| match grid.letter(answer) {
            Some(letter) => format!("**{letter}** {}", result(grid.answers[answer])),
            None => result(grid.answers[answer]),
        });
        let _ = writeln!(table, "| {passings} | {} |", Vec::from_iter(cells).join(" | "));
    }
    let left_out = grid.left_out(sources).map_or(String::new(), |line| prose(&line) + " ");
    let _ = writeln!(table, "\n{left_out}{}", grid.verdict());
    table
}

/// A paragraph for each.
pub fn notes(notes: &[String]) -> String {
    notes.iter().flat_map(|note| ["\nNote: ".to_owned(), prose(&note.replace('`', "")), "\n".to_owned()]).collect()
}

fn result(result: &FormResult) -> String {
    let answer = match &result.answer {
        Answer::Value(value) => code(value),
        Answer::Defined(name) => format!("defines {}", code(name)),
        Answer::Error(error) if result.is_cut_short() => format!("*cut short:* {}", prose(&error.to_string())),
        Answer::Error(error) => format!("*{} error:* {}", error.kind(), code(&error.to_string())),
    };
    match (result.is_whole_run, result.error(), result.output.is_empty()) {
        (true, None, true) => "nothing".to_owned(),
        (_, _, true) => answer,
        (true, None, false) => code(&clipped(&result.lines_in_a_row(), 2000)),
        (true, Some(_), false) => format!("{}, then {answer}", code(&clipped(&result.lines_in_a_row(), 2000))),
        (false, ..) => format!("prints {}, then {answer}", code(&quoted(&result.output))),
    }
}

/// A code span that a table's cell can hold, whatever is in `text`.
fn code(text: &str) -> String {
    let text = harmless(text);
    // No way of writing a backslash and then a bar in a code span works in every kind of Markdown.
    if text.contains("\\|") || text.is_empty() {
        return prose(&text);
    }
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", text.replace('|', "\\|"))
}

/// `text` with nothing left in it that Markdown or HTML would act on.
fn prose(text: &str) -> String {
    harmless(text).chars().fold(String::new(), |mut escaped, character| {
        if "\\`*_[]<>&|!#~$".contains(character) {
            let _ = write!(escaped, "&#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
        escaped
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_cannot_break_out_of_its_cell() {
        assert_eq!(code("a|b"), "`a\\|b`");
        assert_eq!(code("``<b>`"), "``` ``<b>` ```");
        assert_eq!(code("\\|<b>\n"), "&#92;&#124;&#60;b&#62;&#92;n");
    }
}
