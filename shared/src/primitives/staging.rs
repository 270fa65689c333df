//! Running a form whose macros must themselves be run. Expanding and running take turns, on the one stack.

use crate::data::{Datum, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Known, MACRO_DEFINERS, Staged, WantedUse};
use crate::forms::MAX_NESTING;
use crate::machine::{Machine, Stop, Task};
use crate::source::Span;
use crate::translate::{Origin, Scope};

/// Until the passes over a form have looked at this many elements, each asks for only one expansion. So macros run in the
/// order of the text, as they do in other Lisps, except where that would take quadratic time.
const ONE_AT_A_TIME: usize = 1 << 19;
const MOST_ELEMENTS: usize = 1 << 23;

/// A use of a macro, with the procedure that gives its expansion.
#[derive(Clone, Copy)]
struct Job {
    occurrence: (Value, u32),
    form: Value,
    procedure: Value,
    span: Span,
}

#[derive(Clone)]
struct Staging {
    origin: Origin,
    /// The next is last. One that is a `progn` gives way to the forms in it.
    forms: Vec<Datum>,
    /// The whole is a `progn` as it is written, and so no definition.
    is_sequence: bool,
    known: Known,
    /// Likewise.
    jobs: Vec<Job>,
    running: Option<Job>,
    elements_seen: usize,
}

/// Its operands are a wrapped list of the form, and its origin.
pub(super) fn stage(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let form = machine.store.data.element(machine.heap().word(operands[0], 1), Span::NOWHERE);
    let head = machine.heap().halves(form.value).and_then(|(head, _)| machine.store.data.spelling(head));
    let (origin, is_sequence) = (Origin::from_value(operands[1]), matches!(head, Some("progn" | "begin")));
    if machine.has_expansions_nested(MAX_NESTING) {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("macros wait for one another more than {MAX_NESTING} levels deep"),
        )
        .into());
    }
    let (known, jobs) = Default::default();
    machine.perform(Staging { origin, forms: vec![form], is_sequence, known, jobs, running: None, elements_seen: 0 })
}

impl Staging {
    /// Gives the procedure that runs `form`, if nothing more is wanted for it.
    fn pass_over(&mut self, form: Datum, machine: &mut Machine<'_>) -> Result<Option<Value>> {
        let mut expander = machine.language.expander(&mut machine.store.data, self.origin.author());
        expander.start_stage(std::mem::take(&mut self.known));
        let mut listing = machine.lasting.listing.as_mut().filter(|_| self.origin == Origin::Reached);
        expander.sightings = listing.as_mut().map(|listing| std::mem::take(&mut listing.sightings));
        let staged = expander.stage(form);
        let (known, wanted, elements) = expander.finish_stage();
        let runs = listing.as_ref().is_none_or(|listing| listing.runs);
        if let (Some(listing), Ok(staged)) = (listing, &staged) {
            listing.sightings = expander.sightings.take().unwrap_or_default();
            listing.see(&mut expander, form, staged, &known, self.forms.len())?;
        }
        let mut uses = expander.into_uses();
        machine.lasting.has_made_code = true;
        self.elements_seen += elements;
        machine.work(elements / 4)?;
        let form = match staged? {
            Staged::Waiting => {
                // No macro is run by an interpreter that lacks its kind. Other uses are judged when there are no gaps.
                uses.retain(|used| MACRO_DEFINERS.contains(&used.feature.name()));
                self.origin.check(uses, machine.language)?;
                self.known = known;
                self.forms.push(form);
                return self.plan(&wanted, machine).map(|()| None);
            }
            Staged::Several(forms) => {
                self.forms.extend(forms.into_iter().rev());
                self.limit(form.span)?;
                return self.origin.check(uses, machine.language).map(|()| None);
            }
            Staged::Ready(form) => form,
        };
        self.origin.check(uses, machine.language)?;
        if !runs {
            return Ok(None);
        }
        let expr = if self.origin == Origin::Called { form.expr.opened() } else { form.expr };
        let procedure = Scope::new(machine.store, machine.language).evaluator(&expr)?;
        if self.origin == Origin::Reached && self.forms.is_empty() && !self.is_sequence {
            machine.ending.defines = form.defines.map(|name| name.symbol);
            machine.ending.is_quiet = machine.language.is_printing_call(&expr, machine.store);
        }
        Ok(Some(procedure))
    }

    fn plan(&mut self, wanted: &[WantedUse], machine: &mut Machine<'_>) -> Result<()> {
        let count = if self.elements_seen < ONE_AT_A_TIME { 1 } else { wanted.len() };
        for wanted in wanted[..count.min(wanted.len())].iter().rev() {
            self.limit(wanted.span)?;
            let procedure = Scope::new(machine.store, machine.language).expander_for(wanted)?;
            self.jobs.push(Job { occurrence: wanted.occurrence, form: wanted.form, procedure, span: wanted.span });
        }
        Ok(())
    }

    fn limit(&mut self, span: Span) -> Result<()> {
        // Even the smallest pass translates something.
        self.elements_seen += 64;
        if self.elements_seen <= MOST_ELEMENTS {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Limit, "macros go on giving more to expand").at(span))
    }
}

impl Task for Staging {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        if let Some(job) = self.running.take() {
            self.known.learn(job.occurrence, job.form, machine.awaited());
        }
        loop {
            self.running = self.jobs.pop();
            if let Some(job) = self.running {
                return Err(Stop::Await(job.procedure, None));
            }
            let Some(form) = self.forms.pop() else { return Ok(Value::NIL) };
            let ready = self.pass_over(form, machine);
            machine.make_room_for_new_code();
            machine.reserve(0)?;
            match ready? {
                Some(procedure) if self.forms.is_empty() => return Err(Stop::Call { procedure, operands: Vec::new() }),
                Some(procedure) => return Err(Stop::Await(procedure, None)),
                None => {}
            }
        }
    }

    fn copy(&self) -> Box<dyn Task> {
        Box::new(self.clone())
    }

    fn held(&self, held: &mut Vec<Value>) {
        held.extend(self.forms.iter().map(|form| form.value).chain(self.known.held()));
        held.extend(self.jobs.iter().chain(&self.running).flat_map(|job| [job.occurrence.0, job.form, job.procedure]));
    }

    fn expanding(&self) -> Option<Span> {
        self.running.map(|job| job.span)
    }
}
