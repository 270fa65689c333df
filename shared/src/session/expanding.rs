//! A session that gives each form's expansion in place of its value.

use super::{Answer, Session};
use crate::error::{Error, Result};
use crate::expand::Listing;
use crate::machine::{Console, Options};
use crate::source::{Sources, Span};
use crate::translate::{Interpreter, Scope};

/// A whole program whose macros are being expanded. It runs only as far as they need what it defines.
pub struct ExpandingSession {
    session: Session,
    /// How many of the last forms need not run.
    idle: usize,
}

/// What one top-level form comes to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// Where the form is written.
    pub span: Span,
    /// The text of the forms that it stands for, a line for each. The definition of a macro has none, once it is spent.
    pub forms: Result<Vec<String>, Error>,
    /// Whether this form or an earlier one has a name such as `temp~1`, which hygiene keeps apart from `temp`.
    pub has_renamed: bool,
}

impl ExpandingSession {
    /// Like [`Session::program`]. With `once`, only the outermost uses are expanded, and by only one step.
    pub fn program(
        interpreter: &'static dyn Interpreter,
        sources: &Sources,
        options: &Options,
        once: bool,
    ) -> Result<Self> {
        let mut session = Session::interactive_in(interpreter, sources.dialect(), options);
        session.queue = super::check(sources.files(), &mut session.store, &mut session.language)?.into();
        let mut listing = Listing::default();
        (listing.once, listing.is_lexical) = (once, Scope::new(&mut session.store, &mut session.language).closes());
        listing.sources = sources.clone();
        session.lasting.listing = Some(listing);
        let idle = session.queue.iter().rev().take_while(|queued| !queued.is_staged).count();
        Ok(ExpandingSession { session, idle })
    }

    /// Expands the next form, if one is waiting. What its macros print goes to the `console`.
    pub fn expand_next(&mut self, console: &mut dyn Console) -> Option<Expansion> {
        let Session { queue, lasting, store, language, .. } = &mut self.session;
        let listing = lasting.listing.as_mut()?;
        listing.runs = queue.len() > self.idle;
        listing.start_form();
        queue.front_mut()?.stage(store, language);
        let outcome = self.session.run_next(console)?;
        let listing = self.session.lasting.listing.as_mut()?;
        let forms = match (std::mem::take(&mut listing.forms), outcome.answer) {
            (_, Answer::Error(error)) if !listing.is_complete => Err(error),
            (forms, _) => Ok(forms),
        };
        Some(Expansion { span: outcome.span, forms, has_renamed: listing.has_renamed() })
    }
}
