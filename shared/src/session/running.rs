//! Running the next form: translating it, evaluating it, and printing its value.

use super::{Answer, Outcome, Queued, Session};
use crate::code::Unit;
use crate::data::Value;
use crate::error::Result;
use crate::events::{EventKind, Watcher};
use crate::forms::Form;
use crate::generate::generate;
use crate::library::internal::RENDER;
use crate::machine::{Console, Ending, Machine};
use crate::printer::{self, Style};
use crate::reader::Packet;
use crate::source::Span;
use crate::store::BuiltIn;
use crate::translate::Scope;

/// Translated forms take a lot of memory, and a procedure mostly calls its neighbours.
const MOST_TRANSLATED_AHEAD: usize = 1000;

impl Session {
    /// `None` if no form is waiting. An error that has no position of its own is not yet given that of its form.
    pub(crate) fn run_unplaced(&mut self, console: &mut dyn Console, watcher: Watcher<'_>) -> Option<Outcome> {
        let (span, ending, procedure) = self.next_form()?;
        let Session { store, library, language, lasting, options, .. } = self;
        let mut machine = Machine::new(store, library, language, lasting, options, console, watcher);
        machine.ending = ending;
        let mut result = machine.start_form(procedure);
        // Printing a lazy value can jump into another form, whose value has then to be printed.
        while let Ok(value) = result
            && machine.ending.defines.is_none()
            && !std::mem::replace(&mut machine.ending.is_text, true)
        {
            let (primitive, name) = (machine.store.catalogue.known(RENDER), machine.store.data.symbols.intern(RENDER));
            let render = machine.store.built_ins.number(BuiltIn { primitive, name });
            result =
                machine.watch_effect(EventKind::Result, value, "").and_then(|()| machine.start(render, vec![value]));
        }
        let ending = machine.ending;
        if let Some(archive) = self.options.archive.as_deref() {
            result = self.lasting.persistence.write_back(archive).and(result);
        }
        if std::mem::take(&mut self.lasting.has_exited) {
            self.skip_rest();
        }
        Some(self.outcome(span, ending, result))
    }

    fn outcome(&self, span: Span, ending: Ending, result: Result<Value>) -> Outcome {
        let answer = match (result, ending.defines) {
            (Err(error), _) => Answer::Error(error.blamed(&self.store.data)),
            (Ok(_), Some(name)) => {
                let style = Style { upper_case: self.options.upper_case, ..Style::default() };
                let spelled = printer::print(&self.store, Value::symbol(name), style, usize::MAX);
                Answer::Defined(spelled.unwrap_or_default())
            }
            (Ok(text), None) => {
                Answer::Value(self.store.data.heap.as_text(text).map_or("#<void>", |text| text).to_owned())
            }
        };
        let is_quiet = ending.is_quiet || matches!(&answer, Answer::Value(text) if text == "#<void>");
        Outcome { span, answer, is_quiet }
    }

    /// Where the next form is written, what is to be made of its result, and the procedure that runs it.
    fn next_form(&mut self) -> Option<(Span, Ending, Result<Value>)> {
        if let Some(packet) = self.queue.front()?.starts {
            self.start_packet(packet);
        }
        self.translate_ahead();
        let Queued { form, span, procedure, prints, is_text, .. } = self.queue.pop_front()?;
        let is_quiet = prints || self.language.is_printing_call(&form.expr, &self.store);
        Some((span, Ending { defines: form.defines.map(|name| name.symbol), is_quiet, is_text }, procedure?))
    }

    fn start_packet(&mut self, packet: Packet) {
        if std::mem::replace(&mut self.is_in_test_packet, packet == Packet::Test) {
            self.store.cells.roll_back();
            self.language.revision += 1;
        }
        if self.is_in_test_packet {
            self.store.cells.checkpoint();
        }
    }

    /// Translates the next form. Definitions of procedures that follow one another are translated together, so that
    /// each knows that the others will exist before it can be called.
    fn translate_ahead(&mut self) {
        let can_join = |queued: &&Queued| {
            queued.procedure.is_none()
                && queued.starts.is_none()
                && matches!(&*queued.form.expr.form, Form::Define { value, .. } if matches!(*value.form, Form::Lambda(_)))
        };
        let together = self.queue.iter().take(MOST_TRANSLATED_AHEAD).take_while(can_join).count().max(1);
        let waiting = self.queue.iter_mut().take(together).filter(|queued| queued.procedure.is_none());
        // What follows a form whose macros have still to run must wait for it.
        let mut is_held_up = false;
        let units = waiting.map_while(|queued| {
            (!is_held_up).then(|| {
                queued.bring_up_to_date(&mut self.store, &mut self.language)?;
                is_held_up = queued.is_staged;
                Scope::new(&mut self.store, &mut self.language).top_level_form(&queued.form.expr)
            })
        });
        let units: Vec<Result<Unit>> = units.collect();
        for (queued, unit) in self.queue.iter_mut().zip(units) {
            let procedure = unit.and_then(|unit| generate(&unit, &mut self.store));
            queued.procedure = Some(procedure.inspect(|&procedure| self.store.program.keep(procedure)));
        }
    }
}
