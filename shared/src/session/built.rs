//! Sessions for a program whose core forms are built.

use super::building::{Builder, Term};
use super::{Queued, Session, WatchedSession};
use crate::error::Result;
use crate::expand::TopLevel;
use crate::forms::{Expr, Form, Name};
use crate::machine::Options;
use crate::primitives::STANDARD;
use crate::source::{Sources, Span};
use crate::translate::Interpreter;

/// A top-level form.
pub struct BuiltForm(Queued);

/// Makes the top-level forms of a program.
pub type Build<'a> = &'a dyn Fn(&mut Builder<'_>) -> Result<Vec<BuiltForm>>;

/// Top-level forms.
impl Builder<'_> {
    /// One whose value is printed.
    pub fn expression(&self, Term(expr): Term, span: Span) -> BuiltForm {
        BuiltForm(Queued::built(TopLevel { expr, defines: None }, span, self.language))
    }

    /// One that gives `name` a value.
    pub fn definition(&self, name: Name, value: Term, span: Span) -> BuiltForm {
        let Term(expr) = self.define(name, value, false);
        BuiltForm(Queued::built(TopLevel { expr, defines: Some(name) }, span, self.language))
    }

    /// The one form of a `program` of blocks. Its run is one result, whose value is an empty text.
    pub fn whole_run(&mut self, program: Term, sources: &Sources) -> BuiltForm {
        (self.language.passings.is_for_blocks, self.language.survey.passes_variables) = (true, true);
        let span = sources.files().first().map(|file| file.span(0..file.text().len())).unwrap_or_default();
        let whole = Expr::new(Form::Sequence(vec![program.0, self.text("").0]), Span::NOWHERE);
        let BuiltForm(mut queued) = self.expression(Term(whole), span);
        (queued.prints, queued.is_text) = (true, true);
        BuiltForm(queued)
    }
}

/// Queues the forms that `build` makes. If they are rejected, the session stays as it was.
pub fn load_built(session: &mut Session, build: Build<'_>) -> Result<()> {
    let Session { store, language, queue, .. } = session;
    let mut builder = Builder { data: &mut store.data, language, kept: Vec::new() };
    let forms = build(&mut builder)?;
    builder.kept.into_iter().for_each(|value| store.program.keep(value));
    for BuiltForm(queued) in forms {
        language.survey.add(&queued.form.expr, &store.data, language.namespaces);
        queue.push_back(queued);
    }
    Ok(())
}

/// A session for the program that `build` makes.
pub fn built_session(
    interpreter: &'static dyn Interpreter,
    sources: &Sources,
    options: &Options,
    build: Build<'_>,
) -> Result<Session> {
    let mut session = Session::new(interpreter, sources.dialect(), &STANDARD, options, false);
    load_built(&mut session, build).map(|()| session)
}

impl WatchedSession {
    /// Like [`built_session`].
    pub fn built(
        interpreter: &'static dyn Interpreter,
        sources: &Sources,
        options: &Options,
        build: Build<'_>,
    ) -> Result<Self> {
        built_session(interpreter, sources, &Options { watch: true, ..options.clone() }, build).map(WatchedSession)
    }
}
