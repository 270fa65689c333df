//! A report, for a terminal. What is said of a term is in a comment after it, so a line of output can be read back.

use std::fmt::Write as _;
use std::io;

use funarg_notations::calculus::{Halt, Order, Parting, Path, Spelling, Term};
use funarg_shared::Sources;

use super::report::{Group, Naive, Reducer, Report};
use super::working::{Working, bracketed};
use crate::view::text::{
    DOUBTFUL, FAINT, NAME, STRONG, clipped, counted, one_line, padded, place, source_text, styled,
};

/// Where orders stand side by side, no more of a term is shown than this.
const LONGEST: usize = 300;

/// Takes a report a piece at a time, since the steps of one reduction may be more than memory holds.
pub type Sink<'a> = &'a mut dyn FnMut(&str) -> io::Result<()>;

impl Reducer {
    /// Writes all of the `report` but its error. With `sources`, a long one starts with its term.
    pub fn show(&self, report: &Report, sources: Option<&Sources>, width: usize, sink: Sink<'_>) -> io::Result<()> {
        let is_brief = self.request.chosen().len() == 1 && !self.request.shows_steps && !self.request.is_naive;
        if let Some(sources) = sources.filter(|_| !is_brief) {
            let place = place(sources, report.span);
            let term = one_line(source_text(sources, report.span), width.saturating_sub(place.len() + 2).max(20));
            sink(&format!("{}  {}\n", styled(FAINT, place), styled(STRONG, term)))?;
        }
        let workings = Vec::from_iter(Working::all(self, report).filter(|_| self.request.shows_steps));
        workings.iter().try_for_each(|working| steps(working, workings.len() > 1, sink))?;
        let simple_type = report.simple_type.as_ref();
        match &report.groups[..] {
            [Group { ending, names, orders }] if let [(_, steps)] = orders[..] => {
                if let Ok(term) = ending {
                    let facts = simple_type.map(|found| format!("of type {found}")).into_iter().chain(called(names));
                    sink(&term.text(Spelling::Greek))?;
                    sink(&comment(&Vec::from_iter(facts.chain([counted(steps as usize, "step")])).join(", ")))?;
                }
            }
            groups => {
                sink(&self.side_by_side(report, groups))?;
                sink(&simple_type.map(|found| format!("  Its type is {found}\n")).unwrap_or_default())?;
                sink(&report.parting.as_ref().map(|parting| self.parting(parting)).unwrap_or_default())?;
            }
        }
        report.naive.iter().try_for_each(|naive| sink(&self.naive(report, naive)))?;
        sink(if is_brief || sources.is_none() { "" } else { "\n" })
    }

    fn ending(&self, report: &Report, ending: Result<&Term, Halt>) -> String {
        match ending {
            Ok(term) => clipped(&term.text(Spelling::Greek), LONGEST).into_owned(),
            Err(found) if found.is_certain() => styled(DOUBTFUL, found.error(&self.options, report.span)),
            Err(limit) => styled(DOUBTFUL, format!("cut short: {}", limit.error(&self.options, report.span))),
        }
    }

    fn side_by_side(&self, report: &Report, groups: &[Group]) -> String {
        let label = |group: &Group, &(order, steps): &(Order, u64)| match group.ending {
            Ok(_) => format!("{} ({})", order.name(), counted(steps as usize, "step")),
            Err(_) => order.name().to_owned(),
        };
        let labels = groups.iter().flat_map(|group| group.orders.iter().map(|order| label(group, order).len()));
        let (column, mut view) = (labels.max().unwrap_or(0), String::new());
        for group in groups {
            let names = called(&group.names).map(|names| styled(FAINT, format!("   -- {names}"))).unwrap_or_default();
            let mut ending = Some(self.ending(report, group.ending.as_ref().map_err(|&halt| halt)) + &names);
            for (index, order) in group.orders.iter().enumerate() {
                let brace = match (index, group.orders.len() - index) {
                    (0, 1) => ' ',
                    (0, _) => '┐',
                    (_, 1) => '┘',
                    _ => '│',
                };
                let ending = ending.take().map(|ending| format!(" {ending}")).unwrap_or_default();
                let _ = writeln!(
                    view,
                    "  {} {}{ending}",
                    styled(NAME, padded(&label(group, order), column)),
                    styled(FAINT, brace)
                );
            }
        }
        view
    }

    fn marked(&self, term: &Term, places: &[Path]) -> String {
        let mut printed = term.printed(Spelling::Greek, places, Some(&self.vocabulary));
        if printed.text.len() > LONGEST {
            printed = term.at(&places[0]).printed(Spelling::Greek, &[Path::new()], Some(&self.vocabulary));
            return format!("... [{}] ...", clipped(&printed.text, LONGEST));
        }
        bracketed(&printed, |redex| styled(STRONG, redex))
    }

    fn parting(&self, parting: &Parting) -> String {
        match parting {
            Parting::Never => "  They choose the same redexes, as far as each goes.\n".to_owned(),
            Parting::NotWithin(steps) => {
                format!("  They choose the same redexes for at least {}.\n", counted(*steps as usize, "step"))
            }
            Parting::At { steps, term, choices } => {
                let when = if *steps == 0 {
                    "at once".to_owned()
                } else {
                    format!("after {}", counted(*steps as usize, "step"))
                };
                let choices = choices.iter().map(|(orders, places)| {
                    let names = Vec::from_iter(orders.iter().map(|order| order.name())).join(" ");
                    format!("    {}   {}\n", self.marked(term, places), styled(NAME, format!("-- {names}")))
                });
                format!("  They part {when}:\n{}", choices.collect::<String>())
            }
        }
    }

    fn naive(&self, report: &Report, naive: &Naive) -> String {
        let who = if report.naive.len() > 1 { format!(" under {}", naive.order.name()) } else { String::new() };
        let Some((number, step)) = &naive.first_capture else {
            let within = if matches!(naive.ending, Ok(_) | Err(Halt::Loop(_))) { "" } else { " within the limits" };
            return format!("Without renaming{who}, nothing is captured{within}.\n");
        };
        let right = report.of(naive.order).and_then(|(group, _)| group.ending.as_ref().ok());
        let is_same = right.zip(naive.ending.as_ref().ok()).is_some_and(|(right, naive)| right.is_like(&naive.term));
        format!(
            "Without renaming{who}, step {number} captures `{}` in {}\n  and the answer is {}{}\n",
            step.clashes[0].name,
            self.marked(&step.before, &step.places),
            if is_same { "all the same " } else { "" },
            self.ending(report, naive.ending.as_ref().map(|end| &end.term).map_err(|&halt| halt)),
        )
    }
}

/// `= 0 = false`, unless there are no `names`.
pub(super) fn called(names: &[String]) -> Option<String> {
    (!names.is_empty()).then(|| format!("= {}", names.join(" = ")))
}

fn comment(remark: &str) -> String {
    if remark.is_empty() { "\n".to_owned() } else { styled(FAINT, format!("   -- {remark}")) + "\n" }
}

fn steps(working: &Working<'_>, has_title: bool, sink: Sink<'_>) -> io::Result<()> {
    if has_title {
        sink(&format!("{}\n", styled(NAME, working.title() + ":")))?;
    }
    let is_whole = working.write(Spelling::Greek, true, &mut |line| {
        let arrow = line.reason.map_or("  ".to_owned(), |reason| format!("→{}", reason.letter()));
        sink(&format!("  {arrow} {}{}", bracketed(&line.printed, |redex| styled(STRONG, redex)), comment(&line.remark)))
    })?;
    sink(if is_whole { "" } else { "     ...\n" })
}
