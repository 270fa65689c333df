//! Which names the program has bound at the point being expanded. They win over keywords and primitives.

use rustc_hash::FxHashMap;

use super::Expander;
use super::exits::Destination;
use crate::data::{Datum, Symbol};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Name, Role};

#[derive(Clone, Copy, Debug)]
struct Standing {
    /// False for a name that is only declared special here.
    bound: bool,
    special: bool,
}

#[derive(Debug, Default)]
pub(super) struct BoundNames {
    entries: FxHashMap<Symbol, Vec<Standing>>,
    /// How many procedures enclose this point.
    pub procedures: usize,
    /// From the outside in.
    pub destinations: Vec<Destination>,
    /// How many procedures and cleanups enclose this point. Only a throw can leave one.
    pub barriers: usize,
}

impl BoundNames {
    fn innermost(&self, symbol: Symbol) -> Option<Standing> {
        self.entries.get(&symbol)?.last().copied()
    }

    pub fn binds(&self, symbol: Symbol) -> bool {
        self.innermost(symbol).is_some_and(|entry| entry.bound)
    }

    pub fn is_special(&self, symbol: Symbol) -> bool {
        self.innermost(symbol).is_some_and(|entry| entry.special)
    }

    pub fn enter(&mut self, name: Name) {
        if name.role != Role::Dynamic {
            let special = name.declared_special || (name.role != Role::Variable && self.is_special(name.symbol));
            self.entries.entry(name.symbol).or_default().push(Standing { bound: true, special });
        }
    }

    pub fn leave(&mut self, name: Name) {
        if name.role != Role::Dynamic {
            self.entries.entry(name.symbol).or_default().pop();
        }
    }
}

impl Expander<'_> {
    /// Whether the program has its own meaning for `symbol` here.
    pub(super) fn is_own(&self, symbol: Symbol) -> bool {
        self.bound.binds(symbol) || self.own_names.is_visible(symbol, self.bound.procedures > 0)
    }

    /// Whether `datum` is the given `word` of some form's syntax, and no variable of that name.
    pub(super) fn is_word(&self, datum: Datum, word: &str) -> bool {
        self.data.spelling(datum.value) == Some(word)
            && datum.value.as_symbol().is_some_and(|symbol| !self.is_own(symbol))
    }

    pub(super) fn with_names<T>(&mut self, names: &[Name], expand: impl FnOnce(&mut Self) -> T) -> T {
        names.iter().for_each(|&name| self.bound.enter(name));
        let expanded = expand(self);
        names.iter().for_each(|&name| self.bound.leave(name));
        expanded
    }

    pub(super) fn with_specials<T>(&mut self, symbols: &[Symbol], expand: impl FnOnce(&mut Self) -> T) -> T {
        for &symbol in symbols {
            let entry = Standing { bound: self.bound.binds(symbol), special: true };
            self.bound.entries.entry(symbol).or_default().push(entry);
        }
        let expanded = expand(self);
        for &symbol in symbols {
            self.bound.entries.entry(symbol).or_default().pop();
        }
        expanded
    }

    /// A symbol that is being defined or assigned.
    pub(super) fn plain_name(&mut self, datum: Datum, role: Role) -> Result<Name> {
        match datum.value.as_symbol() {
            Some(symbol) if symbol == Symbol::NIL || self.data.is_constant_true(datum) => {
                Err(Error::syntax("this is a constant, so it cannot be given a value", datum.span))
            }
            Some(symbol) => {
                self.claim(symbol);
                Ok(self.name(symbol, role, datum.span))
            }
            None => Err(Error::syntax("a name must stand here", datum.span)),
        }
    }

    /// `x` or `(dynamic x)`.
    pub(super) fn variable_name(&mut self, datum: Datum) -> Result<Name> {
        if self.head_spelling(datum) != Some("dynamic") {
            return self.plain_name(datum, Role::Variable);
        }
        self.note(Feature::keyword("dynamic", Level::Extension), datum.span);
        let form = self.split(datum)?;
        let [name] = form.rest[..] else { return Err(form.malformed("(dynamic name)")) };
        self.plain_name(name, Role::Dynamic)
    }

    /// A variable that is being bound, around a body that declares `specials`.
    pub(super) fn binder(&mut self, datum: Datum, specials: &[Symbol]) -> Result<Name> {
        let name = self.variable_name(datum)?;
        Ok(Name { declared_special: specials.contains(&name.symbol), ..name })
    }

    pub(super) fn check_distinct(&self, names: &[Name]) -> Result<()> {
        let mut seen = FxHashMap::default();
        for name in names {
            if let Some(first) = seen.insert((name.symbol, name.role), name.span) {
                let message = format!("`{}` is bound twice here", self.data.symbols.spelling(name.symbol));
                return Err(Error::syntax(message, name.span).with_related(first, "first here"));
            }
        }
        Ok(())
    }
}
