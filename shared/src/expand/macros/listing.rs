//! Expansions as text, for people to read.
//!
//! Names that hygiene keeps apart are given different spellings, so that the text means what the expansion does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::MACRO_DEFINERS;
use super::procedural::{Known, KnownUse};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::bound_names::Identifier;
use crate::expand::keywords::is_keyword;
use crate::expand::{Expander, Staged};
use crate::printer::{self, Style};
use crate::source::{Sources, Span};

/// The most text for one form.
const ROOM: usize = 16 << 20;

/// What has been found out about the names in one top-level form.
#[derive(Debug, Default)]
pub(crate) struct Sightings {
    /// For a name as it is written: the symbol that it means, and where that is bound unless it is at the top level.
    meanings: FxHashMap<(Symbol, Span), (Symbol, Option<Span>)>,
    /// The binders of the user's that would capture a template's name. The flag says that it is a keyword.
    shadows: FxHashSet<(Symbol, Span, bool)>,
}

/// The text of a program's expansion, as it is made.
#[derive(Debug, Default)]
pub(crate) struct Listing {
    /// Only the outermost uses are expanded, and by only one step.
    pub once: bool,
    pub sources: Sources,
    /// Under dynamic scope a template's free name is meant to be captured.
    pub is_lexical: bool,
    /// The forms must run, since a later macro may need what they define.
    pub runs: bool,
    pub sightings: std::cell::RefCell<Sightings>,
    /// What the current top-level form has come to so far, and whether that is all of it.
    pub forms: Vec<String>,
    pub is_complete: bool,
    /// A `progn` that is to be listed whole once the forms in it have been seen, with how many wait after those.
    postponed: Option<(Datum, usize)>,
    spellings: FxHashMap<(Symbol, Span), String>,
}

impl Listing {
    pub fn start_form(&mut self) {
        (self.sightings, self.is_complete, self.postponed) = Default::default();
    }

    pub fn has_renamed(&self) -> bool {
        !self.spellings.is_empty()
    }

    pub fn held(&self) -> Option<Value> {
        self.postponed.map(|(progn, _)| progn.value)
    }

    /// Takes note of a pass over `form`, after which so many forms are `waiting`.
    pub fn see(
        &mut self,
        expander: &mut Expander<'_>,
        form: Datum,
        staged: &Staged,
        known: &Known,
        waiting: usize,
    ) -> Result<()> {
        let (form, known) = match (staged, self.postponed, known.0.get(&(form.value, 0))) {
            (Staged::Several(_), None, Some(&KnownUse::Placed(progn))) if self.once => {
                self.postponed = Some((progn, waiting));
                return Ok(());
            }
            (Staged::Ready(_), None, _) => (form, known),
            (Staged::Ready(_), Some((progn, after)), _) if waiting <= after => (progn, &Known::default()),
            _ => return Ok(()),
        };
        (self.postponed, self.is_complete) = (None, waiting == 0);
        let mut writer =
            Lister { listing: self, expander, known, times_met: FxHashMap::default(), text: String::new() };
        let (form, context) = writer.expansion(form, Context::Code);
        if !writer.is_spent(form) {
            writer.write(form, context)?;
            writer.listing.forms.push(writer.text);
        }
        Ok(())
    }
}

impl Expander<'_> {
    /// Takes note that `written` at `span` means `name`, which is `bound` there if anywhere.
    pub(in crate::expand) fn sight(&self, written: Symbol, span: Span, name: Symbol, bound: Option<Span>) {
        self.sightings
            .iter()
            .for_each(|sightings| _ = sightings.borrow_mut().meanings.insert((written, span), (name, bound)));
    }

    pub(in crate::expand) fn sight_shadows(&self, name: Identifier) {
        let Some(sightings) = &self.sightings else { return };
        let is_keyword = !self.bound.binds(name)
            && (is_keyword(self.data.dialect, self.data.symbols.spelling(name.symbol))
                || self.data.symbols.spelling(name.symbol) == "else");
        sightings
            .borrow_mut()
            .shadows
            .extend(self.bound.shadows_over(name).map(|shadow| (name.symbol, shadow.span, is_keyword)));
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Code,
    /// Code whose uses of macros are to stay.
    Finished,
    /// Inside so many backquotes.
    Template(usize),
}

struct Lister<'w, 'a> {
    listing: &'w mut Listing,
    expander: &'w mut Expander<'a>,
    known: &'w Known,
    times_met: FxHashMap<Value, u32>,
    text: String,
}

impl Lister<'_, '_> {
    /// What stands in place of `datum`.
    fn expansion(&mut self, mut datum: Datum, mut context: Context) -> (Datum, Context) {
        while context == Context::Code && self.known.0.contains_key(&(datum.value, 0)) {
            let times = self.times_met.entry(datum.value).or_default();
            let occurrence = (datum.value, std::mem::replace(times, *times + 1));
            let Some(&KnownUse::Placed(expansion)) = self.known.0.get(&occurrence) else { break };
            (datum, context) = (expansion, if self.listing.once { Context::Finished } else { context });
        }
        (datum, context)
    }

    /// Whether it defines a macro, all of whose uses are going to be expanded.
    fn is_spent(&self, form: Datum) -> bool {
        let keyword = self.expander.head_spelling(form).filter(|&head| !self.expander.own_names.has_claimed(head));
        !self.listing.once && keyword.is_some_and(|keyword| keyword != "macrolet" && MACRO_DEFINERS.contains(&keyword))
    }

    fn write(&mut self, datum: Datum, context: Context) -> Result<()> {
        let (datum, context) = self.expansion(datum, context);
        if datum.value.is_pair() { crate::forms::deeper(|| self.list(datum, context)) } else { self.atom(datum) }
    }

    fn list(&mut self, list: Datum, context: Context) -> Result<()> {
        let (elements, end) = self.expander.elements(list)?;
        let head = self.expander.data.spelling(elements[0].value).unwrap_or_default().to_owned();
        let mark = match (head.as_str(), context) {
            _ if elements.len() != 2 || !end.value.is_nil() => None,
            ("quote", Context::Code | Context::Finished) => {
                self.text.push('\'');
                let data = self.expander.without_aliases(elements[1].value);
                return self.data(data);
            }
            ("quote", _) => Some(("'", context)),
            ("function", _) => Some(("#'", context)),
            ("quasiquote", Context::Template(depth)) => Some(("`", Context::Template(depth + 1))),
            ("quasiquote", _) => Some(("`", Context::Template(1))),
            ("unquote" | "unquote-splicing", Context::Template(depth)) => Some((
                if head == "unquote" { "," } else { ",@" },
                if depth == 1 { Context::Code } else { Context::Template(depth - 1) },
            )),
            _ => None,
        };
        if let Some((mark, inside)) = mark {
            self.text += mark;
            return self.write(elements[1], inside);
        }
        let parameters_at = match head.as_str() {
            "defun" | "defmacro" => 2,
            "let" if elements.get(1).is_some_and(|name| !name.value.is_nil() && !name.value.is_pair()) => 2,
            "let" | "let*" | "letrec" | "lambda" | "do" | "syntax-rules" => 1,
            _ => usize::MAX,
        };
        let binds_macros = matches!(head.as_str(), "let-syntax" | "letrec-syntax" | "macrolet") && elements.len() > 1;
        let skipped = if binds_macros && context == Context::Code && !self.listing.once { 2 } else { 0 };
        self.text += if skipped > 0 { "(let ()" } else { "" };
        for (index, &element) in elements.iter().enumerate().skip(skipped) {
            let (element, context) = self.expansion(element, context);
            if index > 0 && context == Context::Code && self.is_spent(element) {
                continue;
            }
            self.text.push(if index == 0 { '(' } else { ' ' });
            if index == parameters_at && element.value.is_nil() {
                self.text += "()"
            } else {
                self.write(element, context)?
            }
        }
        if !end.value.is_nil() {
            self.text += " . ";
            self.atom(end)?;
        }
        self.text.push(')');
        Ok(())
    }

    fn atom(&mut self, atom: Datum) -> Result<()> {
        let written =
            self.listing.sources.locate(atom.span).filter(|_| atom.value.is_nil()).map(|at| at.text().to_owned());
        match atom.value.as_symbol().and_then(|symbol| self.new_spelling(symbol, atom.span)) {
            _ if self.expander.data.is_constant_true(atom) && !self.expander.data.dialect.truth_is_constant => {
                self.text += "#t"
            }
            _ if matches!(written.as_deref(), Some("()" | "#f")) => self.text += &written.unwrap_or_default(),
            Some(spelling) => self.text += &spelling,
            None => self.data(atom.value)?,
        }
        Ok(())
    }

    fn data(&mut self, value: Value) -> Result<()> {
        let printed = printer::print(self.expander.data, value, Style::default(), ROOM.saturating_sub(self.text.len()));
        self.text += &printed.map_err(|_| Error::new(ErrorKind::Limit, "this expansion is too long to print"))?;
        Ok(())
    }

    /// `None` if the name is to be written as it is spelled.
    fn new_spelling(&mut self, written: Symbol, span: Span) -> Option<String> {
        let (symbols, sightings) = (&self.expander.data.symbols, self.listing.sightings.borrow());
        let (symbol, bound) =
            sightings.meanings.get(&(written, span)).copied().unwrap_or((symbols.original(written), None));
        let hides = |bound: &Span| {
            [true, !self.listing.is_lexical]
                .iter()
                .any(|&is_keyword| sightings.shadows.contains(&(symbol, *bound, is_keyword)))
        };
        let spelling = symbols.spelling(symbol);
        let key = (symbol, if symbols.find(spelling) == Some(symbol) { bound.filter(hides)? } else { Span::NOWHERE });
        let first = self.listing.spellings.len() + 1;
        let spelled = self.listing.spellings.entry(key).or_insert_with(|| {
            let unused = (first..).map(|number| format!("{spelling}~{number}")).find(|new| symbols.find(new).is_none());
            unused.map(|new| printer::spelled(&new, self.expander.data)).unwrap_or_default()
        });
        Some(spelled.clone())
    }
}
