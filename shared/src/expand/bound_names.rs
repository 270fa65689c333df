//! What each name means at the point being expanded. A binding of the program's wins over keywords and primitives.
//!
//! A template puts an *alias* in place of each of its names. An alias that is bound is a name like any other. One that is
//! not stands for its original, but sees only the bindings that were around the macro's definition. Those are still here
//! whenever the macro is in scope, so a level of nesting is enough to say which they are.

use rustc_hash::FxHashMap;

use super::exits::Destination;
use super::{Author, Expander, Macro};
use crate::data::{Datum, Symbol};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Name, Role};
use crate::source::Span;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Variable,
    /// A variable or a procedure that is lexical under every discipline, and so goes by this hidden name.
    Hidden(Name),
    Macro(Macro),
    /// The name is only declared special here.
    AsOutside,
}

#[derive(Clone, Debug)]
pub(super) struct BoundName {
    pub level: u32,
    pub span: Span,
    pub meaning: Meaning,
    role: Role,
    special: bool,
}

/// A name as the bindings know it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Identifier {
    pub symbol: Symbol,
    pub sight: u32,
    pub as_of: u32,
}

#[derive(Debug, Default)]
pub(super) struct BoundNames {
    /// By the symbol, and whether it is written `(dynamic x)`.
    entries: FxHashMap<(Symbol, bool), Vec<BoundName>>,
    /// How many binding forms enclose this point.
    pub level: u32,
    /// How many procedures do.
    pub procedures: usize,
    /// From the outside in.
    pub destinations: Vec<Destination>,
    /// How many procedures and cleanups enclose this point. Only a throw can leave one.
    pub barriers: usize,
    /// A local macro has been defined.
    pub has_macros: bool,
}

impl From<Symbol> for Identifier {
    fn from(symbol: Symbol) -> Identifier {
        Identifier { symbol, sight: Name::FULL_SIGHT, as_of: u32::MAX }
    }
}

impl BoundNames {
    fn in_sight(&self, name: Identifier, is_dynamic: bool) -> impl Iterator<Item = &BoundName> {
        self.entries
            .get(&(name.symbol, is_dynamic))
            .into_iter()
            .flatten()
            .rev()
            .filter(move |entry| entry.level < name.sight)
    }

    pub fn binding(&self, name: Identifier) -> Option<&BoundName> {
        self.in_sight(name, false).find(|entry| !matches!(entry.meaning, Meaning::AsOutside))
    }

    pub fn binds(&self, name: Identifier) -> bool {
        self.binding(name).is_some()
    }

    /// The bindings that would capture `name` if it could see everything.
    pub fn shadows_over(&self, name: Identifier) -> impl Iterator<Item = &BoundName> {
        let unseen = self.in_sight(name.symbol.into(), false).take_while(move |entry| entry.level >= name.sight);
        unseen.filter(|entry| !matches!(entry.meaning, Meaning::AsOutside))
    }

    fn is_special(&self, name: Identifier) -> bool {
        self.in_sight(name, false).next().is_some_and(|entry| entry.special)
    }

    pub fn enter(&mut self, name: Name, meaning: Meaning) {
        self.has_macros |= matches!(meaning, Meaning::Macro(_));
        let special = name.declared_special || (name.role != Role::Variable && self.is_special(name.symbol.into()));
        let entry = BoundName { level: name.level, span: name.span, meaning, role: name.role, special };
        self.entries.entry((name.symbol, name.role == Role::Dynamic)).or_default().push(entry);
    }

    pub fn leave(&mut self, name: Name) {
        self.entries.entry((name.symbol, name.role == Role::Dynamic)).or_default().pop();
    }
}

impl Expander<'_> {
    pub(super) fn resolve(&self, name: impl Into<Identifier>) -> Identifier {
        self.resolve_in(name.into(), false)
    }

    fn resolve_in(&self, mut name: Identifier, is_dynamic: bool) -> Identifier {
        while let Some(alias) = self.data.symbols.alias(name.symbol)
            && self.bound.in_sight(name, is_dynamic).all(|entry| matches!(entry.meaning, Meaning::AsOutside))
            && !self.own_names.defines(name.symbol)
        {
            name = Identifier { symbol: alias.original, sight: name.sight.min(alias.sight), as_of: alias.as_of };
        }
        self.sight_shadows(name);
        name
    }

    /// Whether the program has its own meaning for `symbol` here.
    pub(super) fn is_own(&self, symbol: Symbol) -> bool {
        let name = self.resolve(symbol);
        self.bound.binds(name) || self.own_names.is_visible(name.symbol, self.bound.procedures > 0)
    }

    /// Whether a name in `role` can hide a keyword, a macro or a procedure.
    pub(super) fn can_be_operator(&self, role: Role) -> bool {
        role == Role::Procedure
            || self.data.dialect.procedures_live_apart != Some(true)
            || self.author == Author::BuiltIn
    }

    pub(super) fn operator_binding(&self, name: Identifier) -> Option<&BoundName> {
        self.bound
            .in_sight(name, false)
            .find(|entry| !matches!(entry.meaning, Meaning::AsOutside) && self.can_be_operator(entry.role))
    }

    /// The same as [`Self::is_own`], where `symbol` is an operator.
    pub(super) fn is_own_operator(&self, symbol: Symbol) -> bool {
        let name = self.resolve(symbol);
        self.operator_binding(name).is_some() || self.own_names.is_visible(name.symbol, self.bound.procedures > 0)
    }

    /// Binds each of the `names` to a hidden one while `expand` runs.
    pub(super) fn with_hidden_names<T>(&mut self, names: &[Name], expand: impl FnOnce(&mut Self) -> T) -> T {
        self.with_more_names(|this, entered| {
            for &name in names {
                let hidden = this.hidden_name(name);
                this.enter(name, Meaning::Hidden(hidden), entered);
            }
            expand(this)
        })
    }

    pub(super) fn hidden_name(&mut self, name: Name) -> Name {
        self.temporary(&format!("{:?} {}", name.role, name.symbol.index()))
    }

    /// Whether `datum` is the given `word` of some form's syntax, and no variable of that name.
    pub(super) fn is_word(&self, datum: Datum, word: &str) -> bool {
        self.data.spelling(datum.value) == Some(word)
            && datum.value.as_symbol().is_some_and(|symbol| !self.is_own(symbol))
    }

    pub(super) fn with_names<T>(&mut self, names: &[Name], expand: impl FnOnce(&mut Self) -> T) -> T {
        self.with_more_names(|this, entered| {
            names.iter().for_each(|&name| this.enter(name, Meaning::Variable, entered));
            expand(this)
        })
    }

    /// Expands one level further in. The names that `expand` [enters](Self::enter) are bound until it ends.
    pub(super) fn with_more_names<T>(&mut self, expand: impl FnOnce(&mut Self, &mut Vec<Name>) -> T) -> T {
        let mut entered = Vec::new();
        self.bound.level += 1;
        let expanded = expand(self, &mut entered);
        self.bound.level -= 1;
        entered.into_iter().for_each(|name| self.bound.leave(name));
        expanded
    }

    /// Binds `name` in the innermost level, though it may have been read inside that.
    pub(super) fn enter(&mut self, name: Name, meaning: Meaning, entered: &mut Vec<Name>) {
        let name = Name { level: name.level.min(self.bound.level - 1), ..name };
        self.bound.enter(name, meaning);
        entered.push(name);
    }

    pub(super) fn with_specials<T>(&mut self, symbols: &[Symbol], expand: impl FnOnce(&mut Self) -> T) -> T {
        self.with_more_names(|this, entered| {
            for &symbol in symbols {
                let name = Name { declared_special: true, ..this.name(symbol.into(), Role::Variable, Span::NOWHERE) };
                this.enter(name, Meaning::AsOutside, entered);
            }
            expand(this)
        })
    }

    pub(super) fn name(&self, name: Identifier, role: Role, span: Span) -> Name {
        let declared_special = role == Role::Variable && self.bound.is_special(name);
        let (hidden, level) = (self.is_of_library(name.symbol), self.bound.level);
        Name {
            symbol: name.symbol,
            role,
            span,
            declared_special,
            hidden,
            level,
            sight: name.sight,
            as_of: name.as_of.min(self.own_names.definitions),
        }
    }

    /// An occurrence of `symbol` that reads or assigns it.
    pub(super) fn used_name(&mut self, symbol: Symbol, role: Role, span: Span) -> Name {
        let name = self.resolve_in(symbol.into(), role == Role::Dynamic);
        let is_of_role = |entry: &&BoundName| self.can_be_operator(entry.role) == self.can_be_operator(role);
        if let Some(&BoundName { meaning: Meaning::Hidden(hidden), .. }) =
            self.bound.in_sight(name, false).find(is_of_role)
        {
            return Name { span, ..hidden };
        }
        if name.sight != Name::FULL_SIGHT && self.bound.shadows_over(name).next().is_some() {
            self.note(Feature::HIDDEN_FREE_NAMES, span);
        }
        if self.sightings.is_some() {
            self.sight(symbol, span, name.symbol, self.bound.binding(name).map(|binding| binding.span));
        }
        self.name(name, role, span)
    }

    /// A symbol that is being bound or defined.
    pub(super) fn plain_name(&mut self, datum: Datum, role: Role) -> Result<Name> {
        match datum.value.as_symbol() {
            Some(symbol) if symbol == Symbol::NIL || self.data.is_constant_true(datum) => {
                Err(Error::syntax("this is a constant, so it cannot be given a value", datum.span))
            }
            Some(symbol)
                if role == Role::Variable
                    && self.data.dialect.settings.contains(&self.data.symbols.spelling(symbol)) =>
            {
                Err(Error::lacking(&format!("`{}`", self.data.symbols.spelling(symbol))).at(datum.span))
            }
            Some(symbol) => {
                if self.can_be_operator(role) {
                    self.claim(symbol);
                }
                self.sight(symbol, datum.span, symbol, Some(datum.span));
                Ok(self.name(symbol.into(), role, datum.span))
            }
            None if role == Role::Procedure
                && let Some(setter) = self.setter_named(datum) =>
            {
                self.plain_name(setter, role)
            }
            None => Err(Error::syntax("a name must stand here", datum.span)),
        }
    }

    /// `x` or `(dynamic x)`, where it is read or assigned.
    pub(super) fn variable_name(&mut self, datum: Datum) -> Result<Name> {
        let Name { symbol, role, span, .. } = self.binder(datum, &[])?;
        Ok(self.used_name(symbol, role, span))
    }

    /// `x` or `(dynamic x)`, where it is bound around a body that declares `specials`.
    pub(super) fn binder(&mut self, datum: Datum, specials: &[Symbol]) -> Result<Name> {
        let name = if self.head_spelling(datum) == Some("dynamic") {
            self.note(Feature::keyword("dynamic", Level::Extension), datum.span);
            let form = self.split(datum)?;
            let [name] = form.rest[..] else { return Err(form.malformed("(dynamic name)")) };
            self.plain_name(name, Role::Dynamic)?
        } else {
            self.plain_name(datum, Role::Variable)?
        };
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
