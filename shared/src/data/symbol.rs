//! Symbols: each spelling is kept once, and known by its number.

use std::rc::Rc;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(u32);

macro_rules! well_known {
    ($($constant:ident = $spelling:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum WellKnown { $($constant,)* }
        impl Symbol { $(pub const $constant: Symbol = Symbol(WellKnown::$constant as u32);)* }
        const WELL_KNOWN: &[&str] = &[$($spelling,)*];
    };
}

well_known! {
    NIL = "nil",
    T = "t",
    QUOTE = "quote",
    FUNCTION = "function",
    QUASIQUOTE = "quasiquote",
    UNQUOTE = "unquote",
    UNQUOTE_SPLICING = "unquote-splicing",
    LAMBDA = "lambda",
    LABEL = "label",
    CONTINUATION = "continuation",
    PARAMETER = "parameter",
}

impl Symbol {
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn from_index(index: usize) -> Symbol {
        Symbol(index as u32)
    }
}

/// What a symbol stands for, if a macro's template has put it in place of another of the same spelling.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alias {
    pub original: Symbol,
    /// The level of nesting at which the macro was defined.
    pub sight: u32,
    /// How many top-level definitions had been read by then.
    pub as_of: u32,
}

#[derive(Debug)]
pub(crate) struct Symbols {
    aliases: FxHashMap<Symbol, Alias>,
    /// The private twin of each symbol that has one. It is its own twin.
    twins: FxHashMap<Symbol, Symbol>,
    spellings: Vec<Rc<str>>,
    numbers: FxHashMap<Rc<str>, Symbol>,
    /// How many have been made for programs.
    generations: u64,
    /// Those of them that have not been freed.
    generated: Vec<Symbol>,
    vacant: Vec<Symbol>,
}

impl Default for Symbols {
    fn default() -> Symbols {
        let (aliases, twins, spellings, numbers, generated, vacant) = Default::default();
        let mut symbols = Symbols { aliases, twins, spellings, numbers, generations: 0, generated, vacant };
        for spelling in WELL_KNOWN {
            symbols.intern(spelling);
        }
        symbols
    }
}

impl Symbols {
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        if let Some(symbol) = self.find(spelling) {
            return symbol;
        }
        let symbol = self.uninterned(spelling);
        self.numbers.insert(self.spellings[symbol.index()].clone(), symbol);
        symbol
    }

    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.numbers.get(spelling).copied()
    }

    /// Frees the spelling of `symbol` for another, and gives it one that no symbol has.
    pub fn withdraw(&mut self, symbol: Symbol, spelling: &str) {
        self.numbers.remove(&std::mem::replace(&mut self.spellings[symbol.index()], spelling.into()));
    }

    pub fn is_interned(&self, symbol: Symbol) -> bool {
        self.find(self.spelling(symbol)) == Some(symbol)
    }

    /// The twin of `symbol` that the library's own forms use. Nothing that a program binds or defines can capture it.
    pub fn private(&mut self, symbol: Symbol) -> Symbol {
        if let Some(&twin) = self.twins.get(&symbol) {
            return twin;
        }
        let twin = self.uninterned(&self.spellings[symbol.index()].clone());
        self.twins.extend([(symbol, twin), (twin, twin)]);
        twin
    }

    pub fn is_private(&self, symbol: Symbol) -> bool {
        !self.twins.is_empty() && self.twins.get(&symbol) == Some(&symbol)
    }

    /// A symbol that no text can name, whatever its spelling.
    pub fn uninterned(&mut self, spelling: &str) -> Symbol {
        self.spellings.push(spelling.into());
        Symbol::from_index(self.spellings.len() - 1)
    }

    /// A new symbol for a program that asks for one.
    pub fn generate(&mut self, prefix: &str) -> Symbol {
        self.generations += 1;
        self.fleeting(format!("{prefix}{}", self.generations).into())
    }

    /// One that is freed once nothing holds it.
    pub fn fleeting(&mut self, spelling: Rc<str>) -> Symbol {
        let symbol = self.vacant.pop().unwrap_or_else(|| self.uninterned(""));
        self.spellings[symbol.index()] = spelling;
        self.generated.push(symbol);
        symbol
    }

    pub fn new_alias(&mut self, alias: Alias, is_fleeting: bool) -> Symbol {
        let spelling = self.spellings[alias.original.index()].clone();
        let symbol = if is_fleeting { self.fleeting(spelling) } else { self.uninterned(&spelling) };
        self.aliases.insert(symbol, alias);
        symbol
    }

    pub fn has_aliases(&self) -> bool {
        !self.aliases.is_empty()
    }

    pub fn alias(&self, symbol: Symbol) -> Option<Alias> {
        if self.aliases.is_empty() { None } else { self.aliases.get(&symbol).copied() }
    }

    /// The symbol as it was written, however often it has been renamed.
    pub fn original(&self, mut symbol: Symbol) -> Symbol {
        while let Some(alias) = self.alias(symbol) {
            symbol = alias.original;
        }
        symbol
    }

    pub fn generated(&self) -> impl Iterator<Item = Symbol> {
        self.generated.iter().copied()
    }

    pub fn retain_generated(&mut self, is_live: impl Fn(Symbol) -> bool) {
        for dead in self.generated.extract_if(.., |symbol| !is_live(*symbol)) {
            self.aliases.remove(&dead);
            self.vacant.push(dead);
        }
    }

    pub fn restart_generating(&mut self) {
        self.generations = 0;
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.index()]
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        (self.spellings.len() - self.vacant.len()) * 64
    }
}
