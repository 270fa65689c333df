//! A session whose program is run by a definition in Lisp.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Definition, LIBRARY, REPORTING_LIBRARY};
use crate::data::{Symbol, Value};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind, Result};
use crate::events::Event;
use crate::forms::{Expr, Form, Name, Role};
use crate::generate::generate;
use crate::machine::{Console, Machine, Options, Statistics};
use crate::primitives::STANDARD;
use crate::session::{Answer, Outcome, Queued, Session, check};
use crate::source::{Source, Span};
use crate::translate::{Guest, Language, Observer, Scope, is_printing_call};

/// A definition takes this many steps for each that the limit allows a program.
const STEP_ALLOWANCE: u64 = 20;

/// And no more than this many times that, when it reports what it does.
const COST_OF_REPORTING: u64 = 4;

/// Setting a definition up may take this many steps in each of its forms, whatever the limit on programs.
const STEPS_TO_SET_UP: u64 = 20_000;

/// A top level under a [`Definition`], with the forms that are waiting to run in it.
pub struct HostedSession {
    /// Its program is the definition, and then a call of `run` for each form of the guest's.
    host: Session,
    definition: Definition,
    /// The procedure for each of the definition's top-level forms.
    forms: Vec<(Value, Span)>,
    known_to_host: Rc<FxHashSet<Symbol>>,
    /// The guest's forms that have not yet run.
    waiting: VecDeque<Queued>,
}

impl HostedSession {
    /// An empty top level. The error is a fault of the definition's.
    pub fn new(definition: &Definition, options: &Options) -> Result<HostedSession> {
        let max_steps = options.max_steps.map(|steps| steps.saturating_mul(STEP_ALLOWANCE));
        let library = if options.watch { &*REPORTING_LIBRARY } else { &*LIBRARY };
        let mut host =
            Session::new(definition.host, Dialect::MEMO, library, &Options { max_steps, ..options.clone() }, false);
        let Session { store, language, .. } = &mut host;
        language.hosts_guest = true;
        // It is the guest that is watched, and not the definition.
        (language.watched, language.literal) = (false, options.count);
        store.tracker.guest = options.watch.then(Default::default);
        let queued = check(definition.sources.files(), store, language)
            .map_err(|error| definition.fault(error.clone(), error.span()))?;
        let known_to_host = Rc::new(language.survey.names().map(|(name, _)| name).collect());
        let mut forms = Vec::new();
        for Queued { form, span, .. } in queued {
            let procedure =
                Scope::new(store, language).top_level_form(&form.expr).and_then(|unit| generate(&unit, store));
            let procedure = procedure.map_err(|error| definition.fault(error, Some(span)))?;
            store.program.keep(procedure);
            forms.push((procedure, span));
        }
        let mut session =
            HostedSession { host, definition: definition.clone(), forms, known_to_host, waiting: VecDeque::new() };
        session.restart().map(|()| session)
    }

    /// One whose program can be [watched](HostedSession::watch_next). The definition must have the usual `eval`, `enter`,
    /// `extend` and `contents`.
    pub fn watched(definition: &Definition, options: &Options) -> Result<HostedSession> {
        let max_steps = options.max_steps.map(|steps| steps.saturating_mul(COST_OF_REPORTING));
        HostedSession::new(&definition.reporting(), &Options { watch: true, max_steps, ..options.clone() })
    }

    /// Sets the definition up afresh for another program, which costs far less than a new session.
    pub fn restart(&mut self) -> Result<()> {
        let HostedSession {
            host: Session { store, library, language, lasting, options, .. },
            definition,
            forms,
            known_to_host,
            waiting,
        } = self;
        waiting.clear();
        store.data.symbols.restart_generating();
        lasting.input = Default::default();
        let guests = Language::new(definition.accepts, Dialect::MEMO.0, &STANDARD.catalogue, false, Observer::Nobody);
        lasting.guest = Some(Guest::new(Language { known_to_host: Rc::clone(known_to_host), ..guests }));
        let options = Options { max_steps: Some(STEPS_TO_SET_UP), ..options.clone() };
        for &(procedure, span) in &*forms {
            let (output, nobody) = (&mut String::new(), &mut |_: &Event<'_>| true);
            let mut machine = Machine::new(store, library, language, lasting, &options, output, nobody);
            if let Err(error) = machine.start(procedure, Vec::new()) {
                return Err(definition.fault(error, Some(span)));
            }
        }
        let run = store.data.symbols.intern("run");
        if store.cells.defined().all(|name| name.symbol != run) {
            let error = Error::new(ErrorKind::Definition, "there is no procedure `run`");
            return Err(
                definition.fault(error.with_help("start from what `funarg show lexical --source` prints"), None)
            );
        }
        Ok(())
    }

    /// Checks the forms of the `files` together, and queues them.
    pub fn load(&mut self, files: &[Source]) -> Result<()> {
        if let Some(file) = files.iter().find(|file| file.notation().dialect() != Dialect::MEMO) {
            let message =
                format!("a definition in Lisp runs only `memo`, and not `{}`", file.notation().dialect().name());
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let Session { store, lasting, .. } = &mut self.host;
        let Some(guest) = &mut lasting.guest else { return Ok(()) };
        store.data.forget_written_true();
        self.waiting.extend(check(files, store, &mut guest.language)?);
        Ok(())
    }

    /// Hands the host a call of `run` on the guest's next form. Says whether that form could be expanded.
    fn hand_over_next(&mut self) -> Option<bool> {
        let Session { store, lasting, language, queue, .. } = &mut self.host;
        let (mut queued, guest) = (self.waiting.pop_front()?, lasting.guest.as_mut()?);
        let call = queued.bring_up_to_date(store, &mut guest.language).and_then(|()| {
            let core = guest.core(&queued.form.expr, store);
            let run = Name::new(store.data.symbols.intern("run"), Role::Procedure, Span::NOWHERE);
            let operands = vec![Expr::constant(core, Span::NOWHERE)];
            let call = Form::Call { operator: Expr::reference(run), operands, written: Value::NIL };
            generate(&Scope::new(store, language).top_level_form(&Expr::new(call, Span::NOWHERE))?, store)
        });
        queued.prints = is_printing_call(&queued.form.expr, |name| {
            let is_own = guest.language.survey.is_given_meaning(name.symbol);
            guest.language.primitive(store.data.symbols.spelling(name.symbol)).filter(|_| !is_own)
        });
        let is_expanded = call.is_ok();
        // The top level is the definition's own, so the host cannot undo a TEST packet.
        (queued.form.expr, queued.starts, queued.procedure) =
            (Expr::constant(Value::NIL, Span::NOWHERE), None, Some(call));
        queue.push_back(queued);
        Some(is_expanded)
    }

    /// Like [`Session::run_next`]. An error says whether it is the program's or the definition's.
    pub fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome> {
        self.watch_next(console, &mut |_| true)
    }

    /// The same, with a `watcher` that says of each event whether the form is to go on.
    pub fn watch_next(
        &mut self,
        console: &mut dyn Console,
        watcher: &mut dyn FnMut(&Event<'_>) -> bool,
    ) -> Option<Outcome> {
        let is_expanded = self.hand_over_next()?;
        let mut outcome = self.host.run_unplaced(console, watcher)?;
        if is_expanded && let Answer::Error(error) = outcome.answer {
            outcome.answer = Answer::Error(self.definition.attribute(error));
        }
        Some(outcome.placed())
    }

    /// Like [`Session::skip_rest`].
    pub fn skip_rest(&mut self) {
        self.waiting.clear();
    }

    /// Like [`Session::statistics`]. The work counted is the definition's.
    pub fn statistics(&mut self) -> Option<Statistics> {
        self.host.statistics()
    }
}
