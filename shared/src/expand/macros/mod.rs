//! Macros: finding their uses, and expanding each until it is some other form.

mod definitions;
mod lambda_list;
mod listing;
mod pattern;
mod procedural;
mod rules;
mod template;

use std::rc::Rc;

pub(super) use definitions::{let_syntax, letrec_syntax, stray_rules, syntax_error};
pub(super) use lambda_list::destructuring_bind;
pub(crate) use listing::{Listing, Sightings};
use procedural::KnownUse;
pub(crate) use procedural::{Known, WantedUse};
pub(super) use procedural::{defmacro, macrolet};
pub(super) use rules::Rules;
use rustc_hash::FxHashMap;

use super::Expander;
use super::bound_names::Meaning;
use super::keywords::is_reserved;
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::forms::Expr;
use crate::source::Span;

/// The most list elements that macros may make and look at, besides so many for each in the source.
const ALLOWANCE: usize = 1 << 22;
pub(super) const ALLOWANCE_FOR_AN_ELEMENT: usize = 32;
/// What it costs to keep track of one use, in elements.
const COST_OF_A_USE: usize = 16;

/// The forms that can make a macro for later ones.
pub(crate) const MACRO_DEFINERS: [&str; 5] =
    ["define-syntax", "define-syntax-rule", "defmacro", "define-macro", "macrolet"];

#[derive(Clone, Debug)]
pub(crate) enum Macro {
    Rules(Rc<Rules>),
    /// A procedure from a form to its expansion.
    Procedure(Value),
    /// The code for such a procedure.
    Local(Rc<Expr>),
    /// One that will have a procedure by the time that it is needed.
    Promised,
}

impl Macro {
    pub(super) fn held(&self) -> &[Value] {
        match self {
            Macro::Rules(rules) => &rules.held,
            Macro::Procedure(procedure) => std::slice::from_ref(procedure),
            Macro::Local(_) | Macro::Promised => &[],
        }
    }
}

/// The uses of macros in the code being expanded.
#[derive(Default)]
pub(super) struct Uses {
    /// How often each has been met. A template may put one operand in several places.
    times_met: FxHashMap<Value, u32>,
    /// The latest to be met in the current top-level form.
    latest: Option<(Symbol, Span)>,
    /// How many have been passed over, since the machine must expand them.
    pub gaps: usize,
    /// One of those stood at the top level, and so may define anything.
    pub has_gap_at_top_level: bool,
    /// `None` unless the machine is at hand.
    known: Option<Known>,
    wanted: Vec<WantedUse>,
    pub earned: usize,
    spent: usize,
}

impl Uses {
    pub fn start_form(&mut self) {
        self.latest = None;
    }

    /// Whether results may come from the machine, and so be of any shape.
    pub fn are_staged(&self) -> bool {
        self.known.is_some()
    }

    pub fn are_in_form(&self) -> bool {
        self.latest.is_some()
    }
}

impl Expander<'_> {
    pub fn has_used_macros(&self) -> bool {
        !self.macro_uses.times_met.is_empty() || self.derivations.has_made_data
    }

    /// Makes this one of the passes over a form whose macros the machine runs.
    pub fn start_stage(&mut self, known: Known) {
        self.macro_uses.known = Some(known);
    }

    /// Gives back what is known, with what is still wanted, and how many elements the pass has looked at.
    pub fn finish_stage(&mut self) -> (Known, Vec<WantedUse>, usize) {
        let Uses { known, wanted, spent, .. } = &mut self.macro_uses;
        (known.take().unwrap_or_default(), std::mem::take(wanted), self.elements_seen.max(*spent))
    }

    /// One step of the rules of the top-level macro that `form` uses, for the program to look at.
    pub fn expand_once(&mut self, form: Value) -> Result<Value> {
        let form = Datum { value: form, span: Span::NOWHERE };
        let Some((name, Macro::Rules(rules))) = self.macro_used(form) else { return Ok(form.value) };
        self.macro_uses.latest = Some((name, form.span));
        let expansion = self.apply_rules(&rules, name, form, 0)?.value;
        Ok(self.without_aliases(expansion))
    }

    pub(super) fn may_have_macros(&self) -> bool {
        self.bound.has_macros || self.own_names.has_macros()
    }

    /// The macro with whose name `datum` starts.
    fn macro_used(&self, datum: Datum) -> Option<(Symbol, Macro)> {
        let head = self.may_have_macros().then(|| self.halves(datum.value))??.0.as_symbol()?;
        let name = self.resolve(head);
        let found = match self.operator_binding(name).map(|binding| &binding.meaning) {
            _ if is_reserved(self.data.dialect, self.data.symbols.spelling(head)) => None,
            Some(Meaning::Macro(local)) => Some(local),
            Some(_) => None,
            None if self.own_names.has_promised(name.symbol) && !self.macro_uses.are_staged() => Some(&Macro::Promised),
            None => self.own_names.macro_named(name.symbol),
        };
        Some((head, found?.clone()))
    }

    /// What `datum` comes to once it is neither a use of a macro nor a derived form. `None` if that is not known yet.
    pub(super) fn expanded(&mut self, mut datum: Datum) -> Result<Option<Datum>> {
        loop {
            let Some(form) = self.after_macros(datum)? else { return Ok(None) };
            match self.derived(form)? {
                Some(rewritten) => datum = rewritten,
                None => return Ok(Some(form)),
            }
        }
    }

    /// The same, but a derived form stays.
    pub(super) fn after_macros(&mut self, mut datum: Datum) -> Result<Option<Datum>> {
        while let Some((name, definition)) = self.macro_used(datum) {
            let times = self.macro_uses.times_met.entry(datum.value).or_default();
            let occurrence = std::mem::replace(times, *times + 1);
            self.macro_uses.latest = Some((name, datum.span));
            let key = (datum.value, occurrence);
            let known = self.macro_uses.known.as_ref().and_then(|known| known.0.get(&key)).copied();
            if let Some(KnownUse::Placed(expansion)) = known {
                self.spend(1)?;
                datum = expansion;
                continue;
            }
            self.spend(COST_OF_A_USE)?;
            let expansion = self.data.note_use(name, datum.span, occurrence);
            datum = match (known, definition) {
                (Some(KnownUse::Raw { expansion, form }), _) => {
                    self.placed(expansion, Datum { value: form, ..datum }, name, occurrence)?
                }
                (_, Macro::Rules(rules)) => self.apply_rules(&rules, name, datum, expansion)?,
                (_, transformer) => {
                    self.want(key, transformer, datum, expansion);
                    return Ok(None);
                }
            };
            self.macro_uses.known.iter_mut().for_each(|known| _ = known.0.insert(key, KnownUse::Placed(datum)));
        }
        Ok(Some(datum))
    }

    /// `value` as it was written, before any template renamed its symbols.
    pub(super) fn without_aliases(&mut self, value: Value) -> Value {
        if !self.data.symbols.has_aliases() || !(self.macro_uses.are_in_form() || self.macro_uses.are_staged()) {
            return value;
        }
        let (written, pairs) = self.data.with_symbols(value, |data, symbol| data.symbols.original(symbol));
        self.macro_uses.spent += pairs;
        written
    }

    /// Counts work on a form in which macros have been used, whose size no longer follows from its source.
    pub(super) fn spend(&mut self, elements: usize) -> Result<()> {
        self.macro_uses.spent += elements;
        if self.macro_uses.spent <= ALLOWANCE + self.macro_uses.earned {
            return Ok(());
        }
        Err(self.endless(format!("macros have made over {ALLOWANCE} list elements")))
    }

    /// The error for code that has grown too large, which is the fault of the latest macro if there is one.
    pub(super) fn endless(&mut self, message: String) -> Error {
        let error = Error::new(ErrorKind::Limit, message);
        let Some((name, span)) = self.macro_uses.latest else { return error };
        let expansion = self.data.note_use(name, span, 0);
        error.at(Span { expansion, ..span }).with_help("a macro that uses itself needs a rule or a case that does not")
    }
}
