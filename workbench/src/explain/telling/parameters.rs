//! In words: a difference that comes of how one parameter is passed.

use funarg_shared::tools::{Event, EventKind, FrameKind};
use funarg_shared::{Sources, Span};

use super::Teller;
use crate::explain::cause::{Cause, CauseKind, Side};
use crate::explain::roots::{Both, Lone};
use crate::explain::sighting::Sighting;
use crate::trace::narrate;
use crate::view::text::line_of;

/// What differs about two uses of a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aspect {
    /// The variable that is read.
    Lookup,
    /// The variable that is assigned.
    Assignment,
    /// What has last been put into the one variable.
    Writes,
    /// Only the value.
    Value,
}

/// A variable that a parameter leads to.
#[derive(Clone)]
struct Target {
    moment: u64,
    name: String,
    span: Span,
}

/// What one side does with one parameter, in one call.
#[derive(Default)]
struct Story {
    name: String,
    passing: Option<&'static str>,
    call: Span,
    frame: u64,
    /// What it is an alias of, or is copied back to.
    target: Option<Target>,
    /// Its operand, if that is put off.
    operand: Option<Span>,
    first_use: Option<Span>,
    /// The latest assignment to it before the event in question, or else the first.
    assignment: Option<Span>,
    /// The assignments to other names during the call, each with the moment of its variable.
    others: Vec<(u64, Span)>,
    /// What is copied back.
    copied: Option<String>,
}

impl Story {
    /// Says whether there may be more to it.
    fn see(&mut self, event: &Event<'_>, parameter: u64, until: u64, sources: &Sources) -> bool {
        const MOST_OTHERS: usize = 1000;
        let own = event.through.or(event.binding).filter(|own| own.moment == parameter);
        let target = || {
            event.binding.map(|found| Target { moment: found.moment, name: event.binder(found).name, span: found.span })
        };
        match (event.kind, own) {
            (EventKind::Bind | EventKind::Alias, Some(own)) if self.name.is_empty() => {
                let binder = event.binder(own);
                (self.name, self.passing, self.call, self.frame) =
                    (binder.name, binder.passing, event.latest_call(), own.frame);
                self.target = target().filter(|_| event.kind == EventKind::Alias);
                self.operand = event.value().and_then(|value| value.suspended_at());
            }
            _ if self.name.is_empty() => {}
            (EventKind::CopyBack, Some(_)) => {
                (self.target, self.copied) = (target(), event.value().map(|value| narrate::value(value, sources)));
            }
            (EventKind::Return, _) => {
                return event.activations(1).first().is_none_or(|call| call.frame != Some(self.frame));
            }
            (EventKind::Assign, _) => {
                let is_to_array = event.binding.is_some_and(|found| found.index.is_some() && found.frame == self.frame);
                if own.is_some() || (is_to_array && event.name() == Some(&self.name)) {
                    self.first_use = self.first_use.or(Some(event.span));
                    self.assignment = self.assignment.filter(|_| event.number > until).or(Some(event.span));
                } else if self.others.len() < MOST_OTHERS {
                    self.others.extend(event.binding.map(|found| (found.moment, event.span)));
                }
            }
            (EventKind::Lookup { .. }, Some(_)) => self.first_use = self.first_use.or(Some(event.span)),
            _ => {}
        }
        true
    }

    /// `here` is what the parameter has led to at the event in question.
    fn told(&self, here: Option<&str>, sources: &Sources) -> String {
        let (name, line) = (&self.name, |span: Span| line_of(sources, span));
        let call = format!("the call `{}` on {}", narrate::code(sources, self.call), line(self.call));
        let assignment_at = |span| format!("the assignment to `{}` on {}", narrate::code(sources, span), line(span));
        let direct =
            self.target.as_ref().and_then(|target| self.others.iter().rfind(|(moment, _)| *moment == target.moment));
        let (assignment, direct) = (self.assignment.map(assignment_at), direct.map(|&(_, span)| assignment_at(span)));
        let only_the_copy =
            assignment.as_ref().map_or(String::new(), |assignment| format!(", and {assignment} changes only that"));
        let here = here.map_or(String::new(), |here| format!("; this time that is `{here}`"));
        match (self.passing, self.operand.map(|span| narrate::code(sources, span)), &self.target, &self.copied) {
            (Some("need"), Some(operand), ..) => {
                let first_use = self.first_use.map_or(String::new(), |span| format!(", on {}", line(span)));
                format!("`{name}` gets a copy of `{operand}` at its first use{first_use}{only_the_copy}")
            }
            (Some("text"), Some(operand), ..) => {
                format!("`{name}` stands for `{operand}`, as if that were written at each use{here}")
            }
            (_, Some(operand), ..) => {
                format!("`{name}` stands for `{operand}`, which is evaluated anew at each use{here}")
            }
            (passing, _, Some(target), Some(copied)) => {
                let start = match passing {
                    Some("result") => format!("`{name}` is a new variable that starts with no value"),
                    _ => format!("`{name}` is a copy of `{}`, made by {call}", target.name),
                };
                let undone = direct.map_or(String::new(), |direct| format!(", over {direct}"));
                format!("{start}{only_the_copy}; on return, the copy back puts {copied} into `{}`{undone}", target.name)
            }
            (_, _, Some(target), None) => {
                let effects = [
                    assignment.map(|own| format!("{own} changes `{}` at once", target.name)),
                    direct.map(|direct| format!("{direct} changes `{name}`")),
                ];
                let effects = Vec::from_iter(effects.into_iter().flatten()).join(", and ");
                let so = if effects.is_empty() { "" } else { ", so " };
                format!(
                    "`{name}` is an alias of `{}` ({}), made by {call}{so}{effects}",
                    target.name,
                    line(target.span)
                )
            }
            (Some("result"), ..) => format!("`{name}` is a new variable that starts with no value{only_the_copy}"),
            _ => format!("`{name}` is a copy of its operand, made by {call}{only_the_copy}"),
        }
    }
}

/// The moment of the parameter by which the event has reached its variable.
fn parameter_in(sighting: &Sighting) -> Option<u64> {
    let (binding, binder) =
        sighting.through.as_ref().or(sighting.binding.as_ref().filter(|(own, _)| own.index.is_none()))?;
    let is_parameter =
        binder.passing.is_some() || (binder.frame == Some(FrameKind::Call) && sighting.combination.is_none());
    is_parameter.then_some(binding.moment)
}

impl Teller<'_> {
    /// `None` unless the way in which some parameter is passed is why the two `uses` differ.
    pub(super) fn in_parameter(&self, aspect: Aspect, uses: Both) -> Option<Cause> {
        let (sources, seen) = (&self.pair.job.sources, self.sightings.of_both(uses)?);
        let writes = Lone::each_of(uses).map(|lone| self.sightings.of(lone.at(self.runs[lone].variable()?.write?)));
        let at_root = seen.map(parameter_in);
        let is_passed = |sighting: &&Sighting| sighting.through.is_some();
        let written_by = writes.into_iter().flatten().filter(is_passed).find_map(parameter_in);
        let (parameter, is_read_there) = match (aspect, at_root) {
            _ if (0..2).all(|side| self.pair.combination(side).is_none()) => return None,
            // Where the name has found two bindings, that is a matter of scope.
            (_, [Some(first), Some(second)]) if first != second => return None,
            (Aspect::Writes, _) if written_by.is_some() => (written_by?, false),
            (_, [first, second]) => (first.or(second)?, true),
        };
        let stories = self.pair.on_both_sides(|side| {
            let mut story = Story::default();
            let mut watcher = |_: usize, event: &Event<'_>| story.see(event, parameter, seen[side].number, sources);
            self.pair.watch(side, &self.sightings.plans[side], &mut watcher);
            story
        });
        let is_same_name = |side: usize| {
            at_root[side] == Some(parameter)
                || seen[side]
                    .binding
                    .as_ref()
                    .is_some_and(|(own, _)| own.frame == stories[side].frame && own.index.is_some())
        };
        let is_alike = stories[0].passing == stories[1].passing && stories.iter().all(|story| story.target.is_none());
        if stories.iter().any(|story| story.name.is_empty()) || is_alike || (is_read_there && !(0..2).all(is_same_name))
        {
            return None;
        }
        let (code, line) = (narrate::code(sources, seen[0].span), line_of(sources, seen[0].span));
        let (kind, summary) = match aspect {
            Aspect::Assignment => (
                CauseKind::Assignment,
                format!("The assignment to `{code}` on {line} changes two different variables."),
            ),
            Aspect::Lookup => (CauseKind::Lookup, format!("`{code}` on {line} means two different things.")),
            _ if is_read_there => (
                CauseKind::Evaluation,
                format!("`{code}` on {line} has two different values, because of how it is passed."),
            ),
            _ => {
                let variable = seen[0].binding.as_ref().map_or(code, |(_, binder)| binder.name.clone());
                (
                    CauseKind::Assignment,
                    format!("`{variable}` on {line} differs, because of how `{}` is passed.", stories[0].name),
                )
            }
        };
        let sides = [0, 1].map(|side| {
            let found = seen[side].binding.as_ref().filter(|(found, _)| is_read_there && found.moment != parameter);
            Side {
                text: stories[side].told(found.map(|(_, binder)| binder.name.as_str()), sources),
                value: seen[side].value.clone().filter(|_| aspect != Aspect::Assignment),
                binding: seen[side].binding.as_ref().map(|(binding, _)| binding.span),
                event: Some(seen[side].number),
            }
        });
        let place = if aspect == Aspect::Writes { self.runs[self.finding.root.place()].span } else { seen[0].span };
        Some(Cause::new(kind, Some(stories[0].name.clone()), place, summary, sides))
    }
}
