//! A session whose program is run by a definition in Lisp.

use super::{Queued, Session, check, first_is_true};
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::forms::{Expr, Form, Name, Role};
use crate::generate::generate;
use crate::hosting::{Definition, Host, LIBRARY, STEP_ALLOWANCE};
use crate::machine::{Machine, Options};
use crate::primitives::STANDARD;
use crate::source::{Source, Sources, Span};
use crate::translate::{Guest, Language, Scope};

/// Setting a definition up may take this many steps in each of its forms, whatever the limit on programs.
const STEPS_TO_SET_UP: u64 = 20_000;

pub(super) struct Hosted {
    pub definition: Definition,
    /// The procedure for each of the definition's top-level forms.
    forms: Vec<(Value, Span)>,
}

impl Session {
    /// A top level under `definition`, to which [`Session::load`] adds. The error is a fault of the definition's.
    #[doc(hidden)]
    pub fn hosted(definition: &Definition, options: &Options) -> Result<Session> {
        let mut options = options.clone();
        options.max_steps = options.max_steps.map(|steps| steps.saturating_mul(STEP_ALLOWANCE));
        let mut session = Session::new(&Host, &LIBRARY, &options, false);
        let Session { store, language, .. } = &mut session;
        let queued = check(definition.sources.files(), store, language)
            .map_err(|error| definition.fault(error.clone(), error.span()))?;
        language.survey.assume_static();
        // The host suspends nothing of its own accord, but a definition can, and then printing must force.
        (language.habits.suspends, language.habits.repeats) = (true, true);

        let mut forms = Vec::new();
        for Queued { form, span, .. } in queued {
            let procedure = generate(&Scope::new(store, language).top_level_form(&form.expr), store);
            forms.push((procedure.map_err(|error| definition.fault(error, Some(span)))?, span));
        }
        (session.hosted, session.accepts_more) = (Some(Hosted { definition: definition.clone(), forms }), true);
        session.restart()?;
        Ok(session)
    }

    /// Sets the definition up afresh for another program, which costs far less than a new session.
    #[doc(hidden)]
    pub fn restart(&mut self) -> Result<()> {
        let Some(Hosted { definition, forms }) = &self.hosted else { return Ok(()) };
        self.queue.clear();
        self.store.data.symbols.restart_generating();
        self.lasting.input = Default::default();
        self.lasting.guest =
            Some(Guest::new(Language::new(definition.accepts, &STANDARD.catalogue, false, self.options.observer())));
        let (options, mut output) =
            (Options { max_steps: Some(STEPS_TO_SET_UP), ..self.options.clone() }, String::new());
        for &(procedure, span) in forms {
            let mut machine = Machine::new(
                &mut self.store,
                self.library,
                &mut self.language,
                &mut self.lasting,
                &options,
                &mut output,
            );
            machine.run(procedure, Vec::new()).map_err(|error| definition.fault(error, Some(span)))?;
        }
        let run = self.store.data.symbols.intern("run");
        if self.store.cells.defined().all(|name| name.symbol != run) {
            let error = Error::new(ErrorKind::Definition, "there is no procedure `run`");
            return Err(
                definition.fault(error.with_help("start from what `funarg show lexical --source` prints"), None)
            );
        }
        Ok(())
    }

    /// Checks a whole program, and queues it.
    #[doc(hidden)]
    pub fn load_all(&mut self, sources: &Sources) -> Result<()> {
        self.enqueue(sources.files())
    }

    /// Checks the program, and turns each of its forms into a call of the definition's `run`.
    pub(super) fn check_guest(&mut self, files: &[Source]) -> Result<Vec<Queued>> {
        let Session { store, lasting, .. } = self;
        let Some(guest) = &mut lasting.guest else { return Ok(Vec::new()) };
        store.data.forget_written_true();
        let mut queued = check(files, store, &mut guest.language)?;
        let run = Name::new(store.data.symbols.intern("run"), Role::Procedure, Span::NOWHERE);
        for Queued { form, prints, starts, .. } in &mut queued {
            if let Form::Call { operator, operands, .. } = &*form.expr.form
                && let Form::Reference(name) = *operator.form
                && !guest.language.survey.is_given_meaning(name.symbol)
            {
                let primitive = guest.language.primitive(store.data.symbols.spelling(name.symbol));
                *prints = primitive.is_some_and(|primitive| primitive.prints(first_is_true(operands)));
            }
            let core = guest.core(&form.expr, &mut store.data);
            store.program.keep(core);
            let call = Form::Call {
                operator: Expr::reference(run),
                operands: vec![Expr::constant(core, Span::NOWHERE)],
                written: Value::NIL,
            };
            // The top level is the definition's own, so the host cannot undo a TEST packet.
            (form.expr, *starts) = (Expr::new(call, Span::NOWHERE), None);
        }
        Ok(queued)
    }
}
