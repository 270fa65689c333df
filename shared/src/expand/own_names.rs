//! The names that a program defines at the top level, which win over keywords and primitives.
//!
//! They are learnt as the program is expanded. A procedure may use a name that is defined further on, so where that
//! would have changed how the procedure was read, the program is expanded again. Most programs never are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Macro;
use super::derived::Layout;
use super::keywords::is_keyword;
use crate::data::{Data, Symbol, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct OwnNames {
    anywhere: FxHashSet<Symbol>,
    so_far: FxHashSet<Symbol>,
    fexprs: FxHashSet<Symbol>,
    /// Those defined so far. Unlike a procedure, a macro means nothing to the forms before it.
    macros: FxHashMap<Symbol, Macro>,
    /// The names of the `defmacro`s that have been read, and may not have run.
    promised: FxHashSet<Symbol>,
    /// The slots of each `defstruct`, for those that include it.
    pub(super) structures: FxHashMap<Symbol, Layout>,
    /// See [`claims`](super::claims).
    claimed: FxHashSet<String>,
    /// The program has the word `fexpr` as data, so it may put one on any property list.
    makes_fexprs: bool,
    /// The program is a card deck, where `F` is false and `MEMBER` is a predicate.
    pub is_deck: bool,
    /// How many top-level definitions have been passed.
    pub(super) definitions: u32,
    /// Goes up whenever something is learnt that could change how a form is expanded.
    revision: u64,
}

impl OwnNames {
    pub(super) fn has(&self, symbol: Symbol) -> bool {
        self.anywhere.contains(&symbol)
    }

    pub(super) fn defines(&self, symbol: Symbol) -> bool {
        self.has(symbol) || self.macros.contains_key(&symbol) || self.has_promised(symbol)
    }

    pub fn has_macros(&self) -> bool {
        !self.macros.is_empty() || !self.promised.is_empty()
    }

    pub fn macro_named(&self, symbol: Symbol) -> Option<&Macro> {
        self.macros.get(&symbol)
    }

    pub fn define_macro(&mut self, symbol: Symbol, definition: Macro) {
        self.macros.insert(symbol, definition);
        self.promised.remove(&symbol);
        self.touch();
    }

    pub(super) fn promise_macro(&mut self, symbol: Symbol) {
        self.revision += u64::from(self.promised.insert(symbol));
    }

    pub(super) fn forget_promises(&mut self) {
        self.promised.clear();
    }

    pub(super) fn has_promised(&self, symbol: Symbol) -> bool {
        self.promised.contains(&symbol)
    }

    /// Has the forms that are waiting expanded again when they are reached.
    pub fn touch(&mut self) {
        self.revision += 1;
    }

    /// The values that the macros need.
    pub fn held(&self) -> impl Iterator<Item = Value> {
        self.macros
            .iter()
            .flat_map(|(&name, definition)| definition.held().iter().copied().chain([Value::symbol(name)]))
            .chain(self.structures.values().flat_map(Layout::held))
    }

    /// A procedure may well run after a later definition. A top-level form cannot.
    pub(super) fn is_visible(&self, symbol: Symbol, in_procedure: bool) -> bool {
        self.macros.contains_key(&symbol) || if in_procedure { self.has(symbol) } else { self.so_far.contains(&symbol) }
    }

    pub(super) fn may_be_fexpr(&self, symbol: Symbol) -> bool {
        self.fexprs.contains(&symbol) || (self.makes_fexprs && !self.has(symbol))
    }

    /// A definition of `symbol` has been met, whose value is still to be expanded.
    pub(super) fn announce(&mut self, symbol: Symbol, data: &Data) {
        self.revision += u64::from(self.macros.remove(&symbol).is_some() | self.promised.remove(&symbol));
        self.revision += u64::from(self.anywhere.insert(symbol) && self.is_read_specially(symbol, data));
    }

    /// The definition of `symbol` has been passed.
    pub(super) fn complete(&mut self, symbol: Symbol, data: &Data) {
        self.announce(symbol, data);
        self.definitions = self.definitions.saturating_add(1);
        self.revision += u64::from(self.so_far.insert(symbol) && self.is_read_specially(symbol, data));
    }

    pub(super) fn claim(&mut self, spelling: &str) {
        self.claimed.insert(spelling.to_owned());
    }

    pub fn has_claimed(&self, spelling: &str) -> bool {
        !self.claimed.is_empty() && self.claimed.contains(spelling)
    }

    pub(super) fn note_fexpr(&mut self, symbol: Symbol) {
        self.revision += u64::from(self.fexprs.insert(symbol));
    }

    pub(super) fn note_word_fexpr(&mut self) {
        self.revision += u64::from(!std::mem::replace(&mut self.makes_fexprs, true));
    }

    /// Whether the expander would treat `symbol` otherwise if the program did not define it.
    fn is_read_specially(&self, symbol: Symbol, data: &Data) -> bool {
        let spelling = data.symbols.spelling(symbol);
        // An alias is new in each expansion, so no earlier form can have read it.
        if data.symbols.alias(symbol).is_some() {
            return false;
        }
        self.makes_fexprs
            || is_keyword(data.dialect, spelling)
            || matches!(spelling, "else" | "=>")
            || spelling.starts_with(':')
            || (self.is_deck && matches!(spelling, "f" | "member"))
    }

    pub fn retain(&mut self, is_live: impl Fn(&Symbol) -> bool) {
        for names in [&mut self.anywhere, &mut self.so_far, &mut self.fexprs, &mut self.promised] {
            names.retain(&is_live);
        }
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Whether what has been learnt since the names were as `before` bears on forms that were expanded in between.
    pub fn outdates(&self, before: &OwnNames, data: &Data) -> bool {
        self.makes_fexprs != before.makes_fexprs
            || self.fexprs.len() != before.fexprs.len()
            || self.claimed.len() != before.claimed.len()
            || self.anywhere.difference(&before.anywhere).any(|&symbol| self.is_read_specially(symbol, data))
    }

    /// Keeps what has been learnt, but goes back to the point in the program that `before` had reached.
    pub fn rewind(&mut self, before: OwnNames) {
        (self.so_far, self.macros, self.promised) = (before.so_far, before.macros, before.promised);
    }
}
