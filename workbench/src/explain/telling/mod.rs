//! Putting a root into words.

mod activation;
mod bindings;
mod evaluation;
mod parameters;
mod sharing;

use funarg_shared::tools::{Change, EventKind};
use funarg_shared::{Error, ErrorKind, Span};
use parameters::Aspect;

use super::cause::{Cause, CauseKind, Side};
use super::choice::Confirmation;
use super::pair::Pair;
use super::roots::{Finding, Lone, Root};
use super::runs::Runs;
use super::sighting::Sightings;
use crate::compare::describe;
use crate::run::Job;
use crate::trace::narrate;
use crate::view::text::{clipped, line_of};

/// What there is to tell a root from.
struct Teller<'a> {
    pair: &'a Pair<'a>,
    runs: &'a Runs,
    sightings: &'a Sightings,
    finding: Finding,
}

impl Finding {
    /// Those that must be looked at closely, to try it and to tell it.
    pub(super) fn nodes(self, runs: &Runs) -> Vec<Lone> {
        let Finding { root, trail } = self;
        let own = match root {
            Root::Lookup(both) | Root::Assignment(both) | Root::Reuse(both) => Lone::each_of(both).into(),
            Root::Operand(operand, _) => evaluation::treatments(operand, runs).into_iter().flatten().collect(),
            _ => Vec::from_iter([root.place()].into_iter().chain(runs.twin(root.place()))),
        };
        let readings = Vec::from_iter(trail.reading.into_iter().chain(trail.parameter).flat_map(Lone::each_of));
        let writes = readings.iter().filter_map(|&reading| Some(reading.at(runs[reading].variable()?.write?)));
        own.into_iter().chain(writes).chain(readings.clone()).chain(trail.alteration).collect()
    }
}

impl Pair<'_> {
    pub(super) fn tell(
        &self,
        finding: Finding,
        confirmation: Option<Confirmation>,
        runs: &Runs,
        sightings: &Sightings,
    ) -> Option<Cause> {
        let teller = Teller { pair: self, runs, sightings, finding };
        let mut cause = teller.cause()?;
        teller.add_activation(&mut cause);
        Some(Cause { confirmation: confirmation.map(|confirmation| teller.confirmed(&confirmation, runs)), ..cause })
    }

    pub(super) fn unknown(&self) -> Cause {
        let summary = match self.results.iter().any(|result| result.is_cut_short()) {
            true => {
                "Nothing differs before one of them reaches a limit, so it may only need more steps or more memory."
            }
            false => "No lookup, assignment or operand that was watched accounts for the difference.",
        };
        let sides = self.results.map(|result| Side { text: describe(result, &[]), ..Side::default() });
        Cause {
            is_isolated: false,
            ..Cause::new(CauseKind::Evaluation, None, self.results[0].span, summary.to_owned(), sides)
        }
    }
}

impl Teller<'_> {
    fn code(&self, span: Span) -> String {
        narrate::code(&self.pair.job.sources, span)
    }

    fn line(&self, span: Span) -> String {
        line_of(&self.pair.job.sources, span)
    }

    /// "`(car p)` on line 3".
    fn quoted(&self, span: Span) -> String {
        format!("`{}` on {}", self.code(span), self.line(span))
    }

    fn event(&self, lone: Option<Lone>) -> Option<u64> {
        self.sightings.of(lone?).map(|seen| seen.number)
    }

    fn cause(&self) -> Option<Cause> {
        let (Finding { root, trail }, sources) = (self.finding, &self.pair.job.sources);
        let two_bindings =
            |kind: CauseKind, both| Some(bindings::two_bindings(kind, self.sightings.of_both(both)?, sources));
        match root {
            Root::Lookup(both) => {
                self.in_parameter(Aspect::Lookup, both).or_else(|| two_bindings(CauseKind::Lookup, both))
            }
            Root::Assignment(both) => {
                self.in_parameter(Aspect::Assignment, both).or_else(|| two_bindings(CauseKind::Assignment, both))
            }
            Root::Keyword(lookup) => Some(bindings::captured_keyword(self.sightings.of(lookup)?, lookup.side, sources)),
            Root::Operand(operand, timing) => {
                let as_passed = trail.parameter.filter(|&readings| self.is_operand_of(operand, readings));
                as_passed
                    .and_then(|readings| self.in_parameter(Aspect::Value, readings))
                    .or_else(|| Some(self.operand(operand, timing)))
            }
            Root::BuiltIn(call, timing) => Some(self.built_in(call, timing)),
            Root::Copy(binding) => self.copy(binding),
            Root::Reuse(both) => Some(self.reuse(both)),
            Root::Passing(lone) if self.runs[lone].is_binding() => self.in_parameter(Aspect::Value, trail.reading?),
            Root::Passing(copying) => {
                self.in_parameter(Aspect::Writes, trail.reading?).or_else(|| self.copying_back(copying))
            }
            Root::Lack(exit) => self.lack(exit),
        }
    }

    /// For a definition in Lisp, of whose way of passing nothing else is known.
    fn copying_back(&self, copying: Lone) -> Option<Cause> {
        let (seen, name) = (self.sightings.of(copying)?, self.runs.name(copying)?);
        let mut sides = [Side { text: "leaves it as it is".to_owned(), ..Side::default() }, Side::default()];
        sides[1] = Side {
            text: "copies a parameter back to it".to_owned(),
            value: seen.value.clone(),
            event: Some(seen.number),
            binding: None,
        };
        sides.swap(1, copying.side);
        let summary = format!(
            "Only one of the two assigns `{name}` on returning from the procedure on {}.",
            self.line(seen.span)
        );
        self.pair
            .is_hosted()
            .then(|| Cause::new(CauseKind::Assignment, Some(name.to_owned()), seen.span, summary, sides))
    }

    /// One side cannot do what the other can, though both have got there with the same values.
    fn lack(&self, exit: Lone) -> Option<Cause> {
        let (span, result) = (self.runs[exit].span, self.pair.results[exit.side]);
        let error =
            result.error().filter(|error| error.span() == Some(span) || self.runs[exit].kind == EventKind::Fail);
        let is_unbound = error.is_some_and(|error| error.kind() == ErrorKind::Unbound) && !self.pair.is_of_pseudocode();
        let allows = if is_unbound { "has a built-in of that name" } else { "allows it" };
        let mut sides = [0, 1].map(|side| Side {
            text: self.pair.results[side]
                .error()
                .filter(|own| own.span() == Some(span))
                .map_or(allows.to_owned(), Error::to_string),
            ..Side::default()
        });
        sides[exit.side] = Side {
            text: error.map_or("raises an error".to_owned(), Error::to_string),
            event: self.event(Some(exit)),
            ..Side::default()
        };
        let (kind, name, what) = match is_unbound {
            true => (CauseKind::Lookup, Some(self.code(span).to_lowercase()), "has a binding under"),
            false => (CauseKind::Unsupported, None, "is allowed by"),
        };
        let summary = format!("{} {what} only one of the two.", self.quoted(span));
        (!result.is_cut_short()).then(|| Cause::new(kind, name, span, summary, sides))
    }

    fn confirmed(&self, Confirmation { side, change, result }: &Confirmation, runs: &Runs) -> String {
        let Finding { root, trail } = self.finding;
        let condition = match change {
            Change::Reference { span, .. } => {
                let readings = if let Root::Lookup(readings) = root { Some(readings) } else { trail.reading };
                let theirs = readings.and_then(|readings| self.sightings.of(Lone::each_of(readings)[1 - side]));
                let value = theirs.and_then(|seen| seen.value.as_deref()).unwrap_or_default();
                format!("{} gives {}", self.quoted(*span), clipped(value, 40))
            }
            Change::Eager(_) => "that operand is evaluated at once".to_owned(),
            Change::Fresh(span) => format!("{} makes new pairs", self.quoted(*span)),
            Change::Uncopied(_) => format!("`{}` is not a copy", runs.name(root.place()).unwrap_or_default()),
        };
        let (own, other) = (self.pair.members[*side].name(), self.pair.members[1 - side].name());
        match result.agrees_with(self.pair.results[1 - side]) {
            true => format!("Checked: if only {condition}, {own} agrees with {other}."),
            false => format!(
                "Checked: if only {condition}, the result under {own} changes, though not to that under {other}."
            ),
        }
    }
}

pub(super) fn rejection(rejections: [Option<&Error>; 2], job: &Job) -> Cause {
    let sides = rejections.map(|error| Side {
        text: error.map_or("accepts the program".to_owned(), |error| format!("rejects the program: {error}")),
        ..Side::default()
    });
    let error = rejections.into_iter().flatten().next();
    let (span, feature) =
        (error.and_then(Error::span).unwrap_or_default(), error.and_then(|error| error.features().first().copied()));
    let summary = format!(
        "Only one of the two has what `{}` on {} needs.",
        narrate::code(&job.sources, span),
        line_of(&job.sources, span)
    );
    Cause::new(CauseKind::Unsupported, feature.map(|feature| feature.name().to_owned()), span, summary, sides)
}
