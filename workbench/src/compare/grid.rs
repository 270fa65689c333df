//! A comparison of pseudocode, as an exercise asks for it: the scopes across, and the ways of passing down.

use std::fmt::Write;

use funarg_shared::{ErrorKind, Sources};
use unicode_width::UnicodeWidthStr;

use super::view::{describe, style_of};
use crate::family::Combination;
use crate::run::{FormResult, Gist, Run};
use crate::view::text::{NAME, STRONG, clipped, harmless, line_of, padded, paragraph, styled, wrapped};

const GAP: &str = "   ";

/// Scopes that agree on everything share a column, and such ways of passing share a row.
pub struct Grid<'a> {
    /// The heading of each column.
    pub(super) scopes: Vec<String>,
    /// The heading of each row, and for each of its cells the number of the answer.
    pub(super) rows: Vec<(String, Vec<usize>)>,
    /// Each once, in the order of reading.
    pub(super) answers: Vec<&'a FormResult>,
    /// For the scopes and the ways of passing: several were run, and all agree.
    is_folded: [bool; 2],
    parting: Option<[&'a str; 2]>,
    /// How passing by result fails, if its row is left out because the program reads what it is passed.
    by_result: Option<&'a FormResult>,
}

/// The `words` that have one `key`, together, in the order of the first of each.
fn grouped<K: PartialEq>(words: &[&'static str], key: impl Fn(&'static str) -> K) -> Vec<Vec<&'static str>> {
    let mut groups: Vec<Vec<&str>> = Vec::new();
    for &word in words {
        match groups.iter_mut().find(|group| key(group[0]) == key(word)) {
            Some(group) => group.push(word),
            None => groups.push(vec![word]),
        }
    }
    groups
}

/// The first failure, if by result a value is lacking under every scope, and under none by value-result.
fn hopeless_by_result<'a>(cells: &[(Combination, &'a FormResult)]) -> Option<&'a FormResult> {
    let lacks_value = |result: &FormResult| result.gist() == Gist::Error(ErrorKind::Unbound);
    let under =
        |passing: &'static str| cells.iter().filter(move |(own, _)| own.passing == passing).map(|(_, result)| *result);
    under("result").next().filter(|_| under("result").all(lacks_value) && !under("value-result").any(lacks_value))
}

impl<'a> Grid<'a> {
    /// `None` unless the `runs` are of pseudocode, and have each of their scopes with each of their ways of passing.
    pub fn of(runs: &'a [Run]) -> Option<Grid<'a>> {
        let cell = |run: &'a Run| {
            Some((Combination::named(&run.interpreter)?, run.results.first().filter(|only| only.is_whole_run)?))
        };
        let mut cells: Vec<(Combination, &FormResult)> = runs.iter().map(cell).collect::<Option<_>>()?;
        let is_whole = cells.len() >= Combination::all().count();
        let by_result = hopeless_by_result(&cells).filter(|_| is_whole);
        cells.retain(|(combination, _)| by_result.is_none() || combination.passing != "result");
        let axis = |half: fn(Combination) -> &'static str| {
            let words = Vec::from_iter(cells.iter().map(|&(combination, _)| half(combination)));
            Vec::from_iter(grouped(&words, |word| word).into_iter().map(|same| same[0]))
        };
        let (scopes, passings) = (axis(|combination| combination.scope), axis(|combination| combination.passing));
        let (mut answers, mut numbers) = (Vec::<&FormResult>::new(), Vec::new());
        for combination in
            passings.iter().flat_map(|&passing| scopes.iter().map(move |&scope| Combination { scope, passing }))
        {
            let &(_, result) = cells.iter().find(|(own, _)| *own == combination)?;
            let number = answers.iter().position(|known| known.agrees_with(result)).unwrap_or(answers.len());
            answers.extend((number == answers.len()).then_some(result));
            numbers.push((combination, number));
        }
        let at = |scope, passing| {
            numbers.iter().find(|(own, _)| *own == Combination { scope, passing }).map_or(0, |found| found.1)
        };
        let columns = grouped(&scopes, |scope| Vec::from_iter(passings.iter().map(|&passing| at(scope, passing))));
        let rows = grouped(&passings, |passing| Vec::from_iter(scopes.iter().map(|&scope| at(scope, passing))));
        let is_folded = [columns.len() == 1 && scopes.len() > 1, rows.len() == 1 && passings.len() > 1];
        let heading = |group: &[&str], axis: usize| match is_folded[axis] && is_whole {
            true => ["any scope", if by_result.is_some() { "any but result" } else { "any passing" }][axis].to_owned(),
            false => group.join(", "),
        };

        let name_of = |combination| {
            let mut names = runs.iter().map(|run| run.interpreter.as_str());
            names.find(|name| Combination::named(name) == Some(combination)).unwrap_or_default()
        };
        let pairs = numbers.iter().flat_map(|first| numbers.iter().map(move |second| [first, second]));
        let mut partings = Vec::from_iter(pairs.filter(|[(one, ours), (other, theirs)]| {
            ours != theirs && (one.scope == other.scope || one.passing == other.passing)
        }));
        partings.sort_by_key(|pair| pair.iter().filter(|(_, number)| answers[*number].error().is_some()).count());
        Some(Grid {
            scopes: columns.iter().map(|column| heading(column, 0)).collect(),
            rows: rows
                .iter()
                .map(|row| (heading(row, 1), columns.iter().map(|column| at(column[0], row[0])).collect()))
                .collect(),
            parting: partings.first().map(|pair| pair.map(|(combination, _)| name_of(*combination))),
            answers,
            is_folded,
            by_result,
        })
    }

    /// Two that give different answers and differ in only one half. Those that end well are preferred.
    pub fn two_that_part(&self) -> Option<[&'a str; 2]> {
        self.parting
    }

    /// What marks the cells that have this answer, unless there is only one answer.
    pub(super) fn letter(&self, answer: usize) -> Option<char> {
        ('A'..='Z').nth(answer).filter(|_| self.answers.len() > 1)
    }

    /// Why passing by result has no row, if it has none.
    pub(super) fn left_out(&self, sources: &Sources) -> Option<String> {
        let error = self.by_result?.error()?;
        Some(format!("By result it cannot run, since {error} on {}.", line_of(sources, error.span()?)))
    }

    pub(super) fn verdict(&self) -> String {
        match (self.answers.len(), self.is_folded) {
            _ if self.answers.iter().all(|answer| answer.is_cut_short()) => "A limit stopped every run.".to_owned(),
            (1, [false, false]) => "Only one interpreter ran, so there is nothing to compare.".to_owned(),
            (1, _) if self.by_result.is_some() => "All the others agree.".to_owned(),
            (1, _) => "They all agree.".to_owned(),
            (count, [true, _]) => format!("There are {count} answers. The scope makes no difference."),
            (count, [_, true]) => format!("There are {count} answers. The way of passing makes no difference."),
            (count, _) => format!("There are {count} answers."),
        }
    }

    /// For a terminal. An answer that does not fit its cell, or ends in an error, is given in full below.
    pub fn render(
        &self,
        sources: &Sources,
        width: usize,
        remarks: &[String],
        next_step: impl Fn([&str; 2]) -> Option<String>,
    ) -> String {
        let side = self.rows.iter().map(|(heading, _)| heading.width()).max().unwrap_or(0).min((width / 4).max(13));
        let room = ((width - side) / self.scopes.len()).saturating_sub(GAP.len()).max(4);
        let lead = |answer: usize| self.letter(answer).map_or(String::new(), |letter| format!("{letter}  "));
        let briefs = Vec::from_iter(self.answers.iter().enumerate().map(|(answer, result)| {
            let whole = lead(answer) + &brief(result);
            if whole.width() <= room { (whole, result.error().is_none()) } else { (lead(answer) + "...", false) }
        }));
        let headings = Vec::from_iter(self.scopes.iter().map(|heading| wrapped(heading, room.max(13))));
        let widths = Vec::from_iter(headings.iter().enumerate().map(|(column, heading)| {
            let cells = self.rows.iter().map(|(_, cells)| &briefs[cells[column]].0);
            cells.chain(heading).map(|text| text.width()).max().unwrap_or(0)
        }));
        let mut view = String::new();
        let mut add_line = |heading: &str, cells: Vec<(anstyle::Style, &str)>| {
            let last = cells.iter().rposition(|(_, text)| !text.is_empty());
            view += &styled(NAME, padded(heading, if last.is_some() { side } else { 0 }));
            for (column, (style, text)) in cells.into_iter().enumerate().take(last.map_or(0, |last| last + 1)) {
                view.extend([GAP, &styled(style, padded(text, if Some(column) == last { 0 } else { widths[column] }))]);
            }
            view.push('\n');
        };
        for line in 0..headings.iter().map(Vec::len).max().unwrap_or(0) {
            add_line("", headings.iter().map(|heading| (NAME, heading.get(line).map_or("", String::as_str))).collect());
        }
        for (heading, cells) in &self.rows {
            let mut cells =
                Vec::from_iter(cells.iter().map(|&answer| (style_of(self.answers[answer]), briefs[answer].0.as_str())));
            wrapped(heading, side).iter().for_each(|line| add_line(line, std::mem::take(&mut cells)));
        }
        view.push('\n');
        for (answer, result) in self.answers.iter().enumerate().filter(|(answer, _)| !briefs[*answer].1) {
            let place =
                result.error().and_then(|error| error.span()).map(|span| format!(" ({})", line_of(sources, span)));
            let text = describe(result, &self.answers) + &place.unwrap_or_default();
            let _ = writeln!(view, "{}{}", styled(STRONG, lead(answer)), wrapped(&text, width - 3).join("\n   "));
        }
        view.extend(self.left_out(sources).map(|line| paragraph(&harmless(&line), width)));
        view.extend(remarks.iter().map(|remark| paragraph(remark, width)));
        let command = self.parting.and_then(next_step).map(|command| format!(" To see why:\n  {command}"));
        view + &self.verdict() + &command.unwrap_or_default() + "\n"
    }
}

pub(super) fn brief(result: &FormResult) -> String {
    let ending = result
        .error()
        .map(|error| if result.is_cut_short() { "cut short".to_owned() } else { format!("{} error", error.kind()) });
    let printed = (!result.output.is_empty()).then(|| harmless(&clipped(&result.lines_in_a_row(), 1000)).into_owned());
    Some(Vec::from_iter(printed.into_iter().chain(ending)).join(" / "))
        .filter(|text| !text.is_empty())
        .unwrap_or_else(|| "nothing".to_owned())
}
