//! What a program does with names and with procedures, as far as its text shows.

use funarg_shared::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Verb;
use super::syntax::Word;

/// Anything that can hold a procedure, or a procedure itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Holder(pub usize);

/// Whatever outlasts every call: a hook, a table, a timer.
pub(super) const WORLD: Holder = Holder(0);

/// The code outside all procedures counts as the first of them.
pub(super) const TOP_LEVEL: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    /// With its number.
    Procedure(usize),
    /// What the procedure with this number gives.
    Result(usize),
    Parameter,
    Variable,
    /// The value of an expression.
    Passing,
}

pub(super) struct Held {
    pub sort: Sort,
    /// How many binding forms are around it. What it holds lasts as long as they do.
    pub depth: usize,
    /// Where its values come from.
    pub sources: Vec<Holder>,
}

pub(super) struct Procedure {
    pub name: Option<Word>,
    /// The nearest around it that has a name, which may be itself.
    pub named: Option<usize>,
    pub is_global: bool,
    pub itself: Holder,
    pub result: Holder,
    /// Those that go by position, and then the one for all the rest.
    pub parameters: Vec<Holder>,
    pub rest: Option<Holder>,
    /// The variables from around it that it uses.
    pub keeps: Vec<Holder>,
}

pub(super) struct Binding {
    pub name: Word,
    pub span: Span,
    pub procedure: usize,
    pub holder: Holder,
    /// The numbers of the calls that are made while it is in force.
    pub calls: std::ops::Range<usize>,
    /// The binding of the same name that it hides.
    pub hides: Option<usize>,
    /// It is the same under either scope, as that of a `lexical-let` is.
    pub is_lexical: bool,
}

/// A use or an assignment of a variable that its own procedure has not bound.
pub(super) struct FreeUse {
    pub name: Word,
    pub span: Span,
    pub file: usize,
    pub procedure: usize,
    pub is_operator: bool,
    /// The binding around it in the text, with the outermost procedure that is inside that binding.
    pub enclosing: Option<(usize, usize)>,
}

pub(super) struct Call {
    pub procedure: usize,
    pub callee: Holder,
    pub name: Option<Word>,
    pub operands: Vec<Option<Holder>>,
    pub result: Holder,
}

pub(super) struct Mention {
    pub verb: Verb,
    pub name: Word,
    pub span: Span,
    pub procedure: usize,
}

#[derive(Default)]
pub(super) struct Facts {
    pub holders: Vec<Held>,
    pub procedures: Vec<Procedure>,
    pub bindings: Vec<Binding>,
    pub free_uses: Vec<FreeUse>,
    pub calls: Vec<Call>,
    pub mentions: Vec<Mention>,
    /// The values that are put where they outlast the call in progress.
    pub stored: Vec<Holder>,
    /// By name, and by whether that is in the namespace of procedures.
    pub globals: FxHashMap<(Word, bool), Holder>,
    /// The variables that are given a value at the top level.
    pub defined: FxHashSet<Word>,
    /// Each with the file for which it is declared, unless that is all of them.
    pub specials: FxHashSet<(Word, Option<usize>)>,

    /// The program's macros that have been used, and could not be expanded without running them.
    pub unexpanded: FxHashSet<Word>,
}

impl Facts {
    pub fn holder(&mut self, sort: Sort, depth: usize) -> Holder {
        self.holders.push(Held { sort, depth, sources: Vec::new() });
        Holder(self.holders.len() - 1)
    }

    pub fn flow(&mut self, value: Option<Holder>, into: Holder) {
        self.holders[into.0].sources.extend(value);
    }

    /// The procedure that is the only thing that `holder` ever has, if there is one.
    pub fn only_procedure(&self, holder: Holder) -> Option<usize> {
        const FARTHEST: usize = 8;
        let only_source = |holder: &Holder| match &self.holders[holder.0] {
            Held { sort: Sort::Variable | Sort::Passing, sources, .. } if sources.len() == 1 => Some(sources[0]),
            _ => None,
        };
        let last = std::iter::successors(Some(holder), only_source).take(FARTHEST).last()?;
        if let Sort::Procedure(procedure) = self.holders[last.0].sort { Some(procedure) } else { None }
    }

    /// What a report calls it.
    pub fn title(&self, procedure: usize) -> &str {
        self.procedures[procedure].name.as_deref().unwrap_or(if procedure == TOP_LEVEL {
            "top level"
        } else {
            "lambda"
        })
    }
}
