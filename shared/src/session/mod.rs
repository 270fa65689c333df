//! One program under one interpreter: checked whole, then run a form at a time.

mod check;
mod hosted;

use std::collections::VecDeque;

use check::check;
use hosted::Hosted;

use crate::code::Unit;
use crate::data::{Heap, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::TopLevel;
use crate::forms::{Expr, Form, Role};
use crate::generate::generate;
use crate::library::internal::RENDER;
use crate::machine::{Console, Lasting, Library, Machine, Options, Statistics};
use crate::primitives::STANDARD;
use crate::printer::{self, Style};
use crate::reader::Packet;
use crate::source::{Source, Sources, Span};
use crate::store::{BuiltIn, Store};
use crate::translate::{Interpreter, Language, Scope};

/// How a top-level form ended.
#[derive(Clone, Debug)]
pub enum Answer {
    /// With this value, as printed.
    Value(String),
    /// By defining this name.
    Defined(String),
    /// With an error.
    Error(Error),
}

/// What became of one top-level form. What it printed has gone to the [`Console`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the form is written.
    pub span: Span,
    /// How it ended.
    pub answer: Answer,
    /// Whether its value is not worth showing: it is void, or the form has just printed it.
    pub is_quiet: bool,
}

/// Translated forms take a lot of memory, and a procedure mostly calls its neighbours.
const MOST_TRANSLATED_AHEAD: usize = 1000;

struct Queued {
    form: TopLevel,
    span: Span,
    /// The packet of a deck that it is the first of.
    starts: Option<Packet>,
    /// It is known to be a call of a primitive that prints.
    prints: bool,
    translated: Option<Unit>,
}

/// A top level, with the forms that are waiting to run in it.
///
/// The documentation of the `funarg-interpreters` crate has an example.
pub struct Session {
    store: Store,
    library: &'static Library,
    language: Language,
    lasting: Lasting,
    options: Options,
    queue: VecDeque<Queued>,
    accepts_more: bool,
    /// During a TEST packet, the top level as it was before.
    before_test: Option<Vec<Value>>,
    hosted: Option<Hosted>,
}

impl Session {
    /// Checks a whole program, and has it ready to run. The error is the reason why it is rejected.
    pub fn program(interpreter: &'static dyn Interpreter, sources: &Sources, options: &Options) -> Result<Session> {
        let mut session = Session::new(interpreter, &STANDARD, options, false);
        session.enqueue(sources.files())?;
        Ok(session)
    }

    /// An empty top level, to which [`Session::load`] adds. It runs more slowly than a whole program does, since any
    /// primitive may yet be redefined.
    pub fn interactive(interpreter: &'static dyn Interpreter, options: &Options) -> Session {
        Session::new(interpreter, &STANDARD, options, true)
    }

    fn new(
        interpreter: &'static dyn Interpreter,
        library: &'static Library,
        options: &Options,
        accepts_more: bool,
    ) -> Session {
        let mut heap = Heap::new(options.collector, options.stress);
        heap.plan(0, options.max_memory);
        if options.watch {
            heap.keep_origins();
        }
        let mut lasting = Lasting::default();
        lasting.ceiling = options.max_memory;
        let language = Language::new(interpreter, &library.catalogue, accepts_more, options.observer());
        Session {
            store: Store::new(heap, &library.catalogue),
            library,
            language,
            lasting,
            options: options.clone(),
            queue: VecDeque::new(),
            accepts_more,
            before_test: None,
            hosted: None,
        }
    }

    /// Checks the forms of `source`, and queues them. If they are rejected, the session stays as it was.
    pub fn load(&mut self, source: &Source) -> Result<()> {
        if !self.accepts_more {
            return Err(Error::new(ErrorKind::Unsupported, "only an interactive session can load more forms"));
        }
        let own_names = self.language.own_names.clone();
        self.enqueue(std::slice::from_ref(source)).inspect_err(|_| self.language.own_names = own_names)
    }

    fn enqueue(&mut self, files: &[Source]) -> Result<()> {
        let queued = match self.hosted {
            Some(_) => self.check_guest(files)?,
            None => check(files, &mut self.store, &mut self.language)?,
        };
        self.queue.extend(queued);
        Ok(())
    }

    /// Runs the next form, if one is waiting.
    pub fn run_next(&mut self, console: &mut dyn Console) -> Option<Outcome> {
        if let Some(packet) = self.queue.front()?.starts {
            self.start(packet);
        }
        self.translate_ahead();
        let Queued { form, span, translated, prints, .. } = self.queue.pop_front()?;
        let procedure = generate(&translated?, &mut self.store);
        let render = self.store.data.symbols.intern(RENDER);
        let render =
            self.store.built_ins.number(BuiltIn { primitive: self.store.catalogue.known(RENDER), name: render });
        let just_prints = prints || self.just_prints(&form);

        let mut machine =
            Machine::new(&mut self.store, self.library, &mut self.language, &mut self.lasting, &self.options, console);
        machine.start_form();
        let value = procedure.and_then(|procedure| machine.run(procedure, Vec::new()));
        let answer = value.and_then(|value| match form.defines {
            Some(name) => {
                let style = Style { upper_case: machine.options.upper_case, ..Style::default() };
                Ok(Answer::Defined(
                    printer::print(machine.store, Value::symbol(name.symbol), style, usize::MAX).unwrap_or_default(),
                ))
            }
            None => {
                let text = machine.run(render, vec![value])?;
                Ok(Answer::Value(machine.heap().as_text(text).map_or("#<void>", |text| text).to_owned()))
            }
        });
        let answer =
            answer.map_err(|error| self.hosted.iter().fold(error, |error, hosted| hosted.definition.attribute(error)));
        let is_quiet = just_prints || matches!(&answer, Ok(Answer::Value(text)) if text == "#<void>");
        Some(Outcome { span, answer: answer.unwrap_or_else(|error| Answer::Error(error.at(span))), is_quiet })
    }

    fn start(&mut self, packet: Packet) {
        if let Some(values) = self.before_test.take() {
            self.store.cells.restore(&values);
            self.language.revision += 1;
        }
        self.before_test = (packet == Packet::Test).then(|| self.store.cells.values());
        self.before_test.iter().flatten().for_each(|&value| self.store.program.keep(value));
    }

    /// Translates the next form. Definitions of procedures that follow one another are translated together, so that
    /// each knows that the others will exist before it can be called.
    fn translate_ahead(&mut self) {
        let defines_procedure = |queued: &Queued| matches!(&*queued.form.expr.form, Form::Define { value, .. } if matches!(*value.form, Form::Lambda(_)));
        let waiting = self
            .queue
            .iter()
            .take(MOST_TRANSLATED_AHEAD)
            .take_while(|queued| queued.translated.is_none() && defines_procedure(queued))
            .count();
        for queued in self.queue.iter_mut().take(waiting.max(1)).filter(|queued| queued.translated.is_none()) {
            queued.translated = Some(Scope::new(&mut self.store, &mut self.language).top_level_form(&queued.form.expr));
        }
    }

    /// Whether `form` is itself a call of a primitive that prints.
    fn just_prints(&self, form: &TopLevel) -> bool {
        let Form::Call { operator, operands, .. } = &*form.expr.form else { return false };
        let Form::Reference(name) = *operator.form else { return false };
        let cell = self.store.cells.find(self.language.interpreter.namespace(Role::Procedure), name.symbol);
        let Some(built_in) = cell.and_then(|cell| self.store.built_ins.describe(self.store.cells.value(cell))) else {
            return false;
        };
        built_in.primitive.prints(first_is_true(operands))
    }

    /// Drops the forms that have not yet run.
    pub fn skip_rest(&mut self) {
        self.queue.clear();
    }

    /// What the forms that have run have cost, if [`Options::count`] was set.
    pub fn statistics(&mut self) -> Option<Statistics> {
        if !self.options.count {
            return None;
        }
        let Store { data, cells, program, .. } = &mut self.store;
        let tally = data.heap.tally;
        data.heap.collect(cells.roots().chain(program.roots()));
        self.lasting.shared_pairs.forget_dead(&data.heap);
        data.heap.tally = tally;
        Some(Statistics {
            pairs_made: tally.pairs,
            closures_made: tally.closures,
            suspensions_made: tally.suspensions,
            collections: tally.collections,
            cells_freed: tally.cells_freed,
            cells_live: data.heap.cells_in_use() as u64,
            ..self.lasting.statistics
        })
    }

    /// The interpreter whose forms and primitives the program has.
    fn accepted_language(&self) -> &Language {
        self.lasting.guest.as_ref().map_or(&self.language, |guest| &guest.language)
    }

    /// What a primitive does, in a line.
    #[doc(hidden)]
    pub fn summary_of(&self, name: &str) -> Option<&'static str> {
        let language = self.accepted_language();
        language.primitive(name).filter(|_| language.offers(name)).map(|found| found.summary)
    }

    /// Every name that means something at the top level, in order.
    #[doc(hidden)]
    pub fn names(&self) -> Vec<String> {
        let defined = self
            .store
            .cells
            .defined()
            .filter(|_| self.hosted.is_none())
            .map(|name| self.store.data.symbols.spelling(name.symbol));
        let built_in: Vec<&str> = self.accepted_language().built_in_names();
        let mut names: Vec<String> = built_in.into_iter().chain(defined).map(str::to_owned).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

fn first_is_true(operands: &[Expr]) -> bool {
    operands.first().is_some_and(|first| match *first.form {
        Form::Constant(value) => value == Value::TRUE,
        Form::Reference(name) => Value::symbol(name.symbol) == Value::TRUE,
        _ => false,
    })
}
