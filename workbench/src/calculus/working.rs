//! A reduction as it would be written on a board: a line for each term, with the next redex marked.

use funarg_notations::calculus::{Halt, Manner, Order, Printed, Reduction, Rule, Spelling, Step, Term};

use super::report::{Reducer, Report};

/// Of a reduction that reaches a limit, so many steps are shown unless more are asked for.
const STEPS_OF_ENDLESS: u64 = 30;

/// By which rule a line follows from the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Alpha,
    Reduction(Rule),
}

impl Reason {
    pub fn letter(self) -> char {
        self.spellings().0
    }

    pub fn word(self) -> &'static str {
        self.spellings().1
    }

    fn spellings(self) -> (char, &'static str) {
        match self {
            Reason::Alpha => ('α', "alpha"),
            Reason::Reduction(Rule::Beta) => ('β', "beta"),
            Reason::Reduction(Rule::Delta) => ('δ', "delta"),
            Reason::Reduction(Rule::Eta) => ('η', "eta"),
        }
    }
}

pub(super) struct Line {
    /// The first line has none.
    pub reason: Option<Reason>,
    pub printed: Printed,
    /// What is to be said of the step that has led here, or nothing.
    pub remark: String,
}

/// One of the reductions of a term.
#[derive(Clone, Copy)]
pub(super) struct Working<'a> {
    pub reducer: &'a Reducer,
    pub report: &'a Report,
    pub order: Order,
    pub manner: Manner,
}

impl<'a> Working<'a> {
    /// All that are to be shown. Without renaming, one is shown only if it captures.
    pub fn all(reducer: &'a Reducer, report: &'a Report) -> impl Iterator<Item = Working<'a>> {
        let right = reducer.request.chosen().iter().map(|&order| (order, Manner::Renaming));
        let naive =
            report.naive.iter().filter(|naive| !naive.captured.is_empty()).map(|naive| (naive.order, Manner::Naive));
        right.chain(naive).map(move |(order, manner)| Working { reducer, report, order, manner })
    }

    pub fn title(&self) -> String {
        format!("{} order{}", self.order.name(), if self.manner == Manner::Naive { ", without renaming" } else { "" })
    }

    /// Its number of β steps, or why it has no end.
    pub fn ending(&self) -> Result<u64, Halt> {
        let naive = self.report.naive.iter().find(|naive| naive.order == self.order && self.manner == Manner::Naive);
        match (naive, self.report.of(self.order)) {
            (Some(naive), _) => naive.ending.as_ref().map(|end| end.steps).map_err(|&halt| halt),
            (None, found) => {
                found.map_or(Ok(0), |(group, steps)| group.ending.as_ref().map(|_| steps).map_err(|&halt| halt))
            }
        }
    }

    /// Hands over each line as it is made, and says whether they were all. Terms are `abbreviated`, but for the answer.
    pub fn write<E>(
        &self,
        spelling: Spelling,
        abbreviated: bool,
        take: &mut dyn FnMut(Line) -> Result<(), E>,
    ) -> Result<bool, E> {
        let (Reducer { request, vocabulary, .. }, mut options) = (self.reducer, self.reducer.options.clone());
        options.max_steps = match self.ending() {
            Ok(_) | Err(Halt::Loop(_)) => None,
            Err(_) => request.steps_of_endless.or(Some(STEPS_OF_ENDLESS)),
        };
        let vocabulary = Some(vocabulary).filter(|_| abbreviated);
        let (mut term, mut reason, mut remark, mut is_whole) = (self.report.term.clone(), None, String::new(), true);
        for step in Reduction::new(&self.report.term, self.reducer.method(self.order, self.manner), &options) {
            let Ok(step) = step.inspect_err(|halt| is_whole = matches!(halt, Halt::Loop(_))) else { break };
            let marked = |term: &Term| term.printed(spelling, &step.places, vocabulary);
            take(Line { reason, printed: marked(&term), remark })?;
            if let Some(renamed) = step.renamed(&options) {
                take(Line { reason: Some(Reason::Alpha), printed: marked(&renamed), remark: renamings(&step) })?;
            }
            (reason, remark, term) = (Some(Reason::Reduction(step.rule)), remark_on(&step), step.after);
        }
        let printed = match term.length() > options.max_memory as u64 {
            true => return Ok(false),
            false => term.printed(spelling, &[], vocabulary.filter(|_| self.ending().is_err())),
        };
        take(Line { reason, printed, remark }).map(|()| is_whole)
    }
}

fn listed(mut phrases: Vec<String>) -> String {
    phrases.sort_unstable();
    phrases.dedup();
    phrases.join(", ")
}

fn renamings(step: &Step) -> String {
    listed(
        step.clashes
            .iter()
            .filter_map(|clash| Some(format!("{} is renamed {}", clash.name, clash.renamed.as_ref()?)))
            .collect(),
    )
}

fn remark_on(step: &Step) -> String {
    let captures =
        step.clashes.iter().filter(|clash| clash.renamed.is_none()).map(|clash| format!("{} is captured", clash.name));
    listed(
        captures.chain((step.places.len() > 1).then(|| format!("in {} copies at once", step.places.len()))).collect(),
    )
}

/// The text in stretches, each with whether it is marked. A marked one takes the place of the parentheses around it.
pub(super) fn stretches(Printed { text, marked }: &Printed, drops_parentheses: bool) -> Vec<(&str, bool)> {
    let (mut stretches, mut done) = (Vec::new(), 0);
    for range in marked {
        let is_enclosed = drops_parentheses && text[..range.start].ends_with('(') && text[range.end..].starts_with(')');
        stretches.extend([(&text[done..range.start - usize::from(is_enclosed)], false), (&text[range.clone()], true)]);
        done = range.end + usize::from(is_enclosed);
    }
    stretches.push((&text[done..], false));
    stretches
}

/// With square brackets around what is marked, which `dress` may also make stand out.
pub(super) fn bracketed(printed: &Printed, dress: impl Fn(String) -> String) -> String {
    let stretches = stretches(printed, true).into_iter();
    stretches.map(|(text, is_marked)| if is_marked { dress(format!("[{text}]")) } else { text.to_owned() }).collect()
}
