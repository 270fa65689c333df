//! Reducing each term of a file in the ways that are asked for.

use funarg_notations::calculus::{
    Halt, Item, Manner, Method, Name, Order, Parting, Reduced, Reduction, Step, Term, Vocabulary, parting, reduce,
    type_of,
};
use funarg_shared::{Error, Options, Sources, Span};

use super::Request;
use crate::view::text::place;

/// Takes terms and abbreviations, one after another.
pub struct Reducer {
    /// What is done with each.
    pub request: Request,
    /// The limits for each.
    pub options: Options,
    /// The abbreviations so far.
    pub vocabulary: Vocabulary,
}

/// What has become of one term.
pub struct Report {
    pub(super) span: Span,
    pub(super) term: Term,
    pub(super) simple_type: Option<String>,
    /// The orders that end alike are together.
    pub(super) groups: Vec<Group>,
    pub(super) parting: Option<Parting>,
    pub(super) naive: Vec<Naive>,
}

pub(super) struct Group {
    pub ending: Result<Term, Halt>,
    /// What that term is called.
    pub names: Vec<String>,
    /// Each with its number of β steps, if it has ended.
    pub orders: Vec<(Order, u64)>,
}

/// A reduction without renaming.
pub(super) struct Naive {
    pub order: Order,
    pub ending: Result<Reduced, Halt>,
    /// The first step that captures, with its number among the β steps.
    pub first_capture: Option<(u64, Step)>,
    pub captured: Vec<Name>,
}

/// What has become of one term or abbreviation.
pub struct Taken {
    /// What may have been meant otherwise than it is read.
    pub(super) doubts: Vec<(Span, String)>,
    /// An abbreviation has none. The error is why the term could not be written out, or has no type.
    pub report: Result<Option<Report>, Error>,
}

impl Reducer {
    /// One that has taken nothing yet.
    pub fn new(request: Request, options: &Options) -> Reducer {
        Reducer { vocabulary: Vocabulary::new(request.conventions), request, options: options.clone() }
    }

    /// Reads all the files. The error is why they are rejected.
    pub fn read(&self, sources: &Sources) -> Result<Vec<Item>, Error> {
        self.vocabulary.read(sources.files()).map_err(|unread| unread.error)
    }

    /// Reduces a term, or takes note of an abbreviation.
    pub fn take(&mut self, item: &Item) -> Taken {
        let term = self.vocabulary.take(item, &self.options);
        let doubts = term.as_ref().map(|term| self.vocabulary.doubts(item, term)).unwrap_or_default();
        let report =
            term.and_then(|term| item.abbreviation.is_none().then(|| self.report(term, item.span)).transpose());
        Taken { doubts, report }
    }

    fn report(&mut self, term: Term, span: Span) -> Result<Report, Error> {
        let (Request { has_eta, is_naive, has_types, .. }, orders) = (self.request.clone(), self.request.chosen());
        let simple_type = has_types.then(|| type_of(&term, span, &self.options)).transpose()?;
        let mut groups: Vec<Group> = Vec::new();
        for &order in orders {
            let reduced = reduce(&term, order, has_eta, &self.options);
            let (steps, ending) = (reduced.as_ref().map_or(0, |end| end.steps), reduced.map(|end| end.term));
            match groups.iter_mut().find(|group| end_alike(&group.ending, &ending)) {
                Some(group) => group.orders.push((order, steps)),
                None => {
                    let names = ending.as_ref().map(|end| self.vocabulary.names_of(end)).unwrap_or_default();
                    groups.push(Group { ending, names, orders: vec![(order, steps)] });
                }
            }
        }
        Ok(Report {
            span,
            simple_type,
            groups,
            parting: (orders.len() > 1).then(|| parting(&term, orders, has_eta, &self.options)),
            naive: orders.iter().filter(|_| is_naive).map(|&order| self.naively(&term, order)).collect(),
            term,
        })
    }

    pub(super) fn method(&self, order: Order, manner: Manner) -> Method {
        Method { order, has_eta: self.request.has_eta, manner }
    }

    fn naively(&self, term: &Term, order: Order) -> Naive {
        let mut reduction = Reduction::new(term, self.method(order, Manner::Naive), &self.options);
        let (mut last, mut first_capture, mut captured) = (Ok(term.clone()), None, Vec::new());
        while let Some(step) = reduction.next() {
            if let Ok(step) = &step {
                step.clashes
                    .iter()
                    .for_each(|clash| captured.extend((!captured.contains(&clash.name)).then(|| clash.name.clone())));
                first_capture =
                    first_capture.or_else(|| step.clashes.first().map(|_| (reduction.beta_steps(), step.clone())));
            }
            last = step.map(|step| step.after);
        }
        Naive {
            order,
            ending: last.map(|term| Reduced { term, steps: reduction.beta_steps() }),
            first_capture,
            captured,
        }
    }
}

fn end_alike(one: &Result<Term, Halt>, other: &Result<Term, Halt>) -> bool {
    match (one, other) {
        (Ok(one), Ok(other)) => one.is_like(other),
        _ => one.as_ref().err() == other.as_ref().err(),
    }
}

impl Report {
    /// The group that `order` is in, and its number of steps.
    pub(super) fn of(&self, order: Order) -> Option<(&Group, u64)> {
        self.groups.iter().find_map(|group| Some((group, group.orders.iter().find(|(own, _)| *own == order)?.1)))
    }
}

impl Taken {
    /// What is to be complained of. Among several orders, one that gives no answer is a result like any other.
    pub fn error(&self, options: &Options) -> Option<Error> {
        match &self.report {
            Ok(Some(Report { groups, span, .. })) if let [Group { ending: Err(halt), orders, .. }] = &groups[..] => {
                (orders.len() == 1).then(|| halt.error(options, *span))
            }
            other => other.as_ref().err().cloned(),
        }
    }

    /// Each doubt, after its place.
    pub fn notes(&self, sources: &Sources) -> Vec<String> {
        self.doubts.iter().map(|(span, doubt)| format!("{}: {doubt}", place(sources, *span))).collect()
    }
}
