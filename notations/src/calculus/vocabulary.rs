//! What the free names of a term stand for: abbreviations, constants and numerals. And, the other way, what a term is called.

use funarg_shared::tools::rejection;
use funarg_shared::{Error, ErrorKind, Options, Source, Sources, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::limits::{Halt, Meter};
use super::numerals::{number_of, numeral};
use super::quick::reduce_briefly;
use super::read::{Item, Reading, Unread, items};
use super::stepping::{Manner, Replacements, substitute};
use super::term::{Constant, Name, Term, is_numeral};

/// The text of the abbreviations that `--prelude` adds.
const PRELUDE: &str = include_str!("prelude.lam");

/// Results are known by these even without the prelude.
const WELL_KNOWN: [&str; 5] = ["true", "false", "I", "K", "S"];
/// An abbreviation also names its normal form, if that is found in so many steps.
const STEPS_FOR_A_NAME: u64 = 2000;

/// The choices on how terms are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    /// Numerals are integers, and there are `true`, `false`, `if`, `=`, `+`, `-` and `*`.
    pub has_constants: bool,
    /// The usual abbreviations are there from the start.
    pub has_prelude: bool,
    /// Each letter is a name.
    pub has_letters: bool,
}

/// The names that mean something so far.
#[derive(Default)]
pub struct Vocabulary {
    pub(super) conventions: Conventions,
    meanings: FxHashMap<Name, Term>,
    /// The name of each of those, by its address. Substitution leaves a part alone if it can, so that lasts.
    by_address: FxHashMap<usize, Name>,
    /// The user's abbreviations whose normal forms have not yet been sought.
    unexamined: Vec<(Name, Term)>,
    /// By the skeleton of its normal form: the name, the term, and that form.
    examined: FxHashMap<u32, Vec<(Name, Term, Term)>>,
    standard: Vec<(Name, Term)>,
}

impl Vocabulary {
    /// What there is before the first line.
    pub fn new(conventions: Conventions) -> Vocabulary {
        let (mut prelude, options) = (Vocabulary::default(), Options::default());
        let read =
            items(&Sources::of("prelude", PRELUDE).files()[0], Reading { is_built_in: true, ..Reading::default() });
        for Item { abbreviation, term, .. } in read.unwrap_or_default() {
            abbreviation
                .zip(prelude.expand(&term, &options).ok())
                .into_iter()
                .for_each(|(name, term)| prelude.define(name, term));
        }
        let mut vocabulary = Vocabulary { conventions, ..Vocabulary::default() };
        for (name, term) in prelude.unexamined {
            if conventions.has_constants && Constant::spelled(name.as_str()).is_some() {
                continue;
            } else if conventions.has_prelude {
                vocabulary.bind(name.clone(), term.clone());
            }
            let is_synonym = vocabulary.standard.iter().any(|(_, earlier)| earlier.address() == term.address());
            if !is_synonym && (conventions.has_prelude || WELL_KNOWN.contains(&name.as_str())) {
                vocabulary.standard.push((name, term));
            }
        }
        vocabulary
    }

    /// Reads files of terms and abbreviations. Nothing in them takes effect yet.
    pub fn read(&self, files: &[Source]) -> Result<Vec<Item>, Unread> {
        let (Conventions { has_constants, has_letters, .. }, mut all) = (self.conventions, Vec::<Item>::new());
        for file in files {
            let earlier: FxHashSet<&Name> = all.iter().filter_map(|item| item.abbreviation.as_ref()).collect();
            let is_known = |word: &str| {
                let name = Name::new(word);
                self.defines(&name) || earlier.contains(&name) || (has_constants && Constant::spelled(word).is_some())
            };
            let own =
                items(file, Reading { has_constants, letters: has_letters.then_some(&is_known), is_built_in: false })?;
            all.extend(own);
        }
        Ok(all)
    }

    /// The term of `item`, written out in full. If the item is an abbreviation, it holds from now on.
    pub fn take(&mut self, item: &Item, options: &Options) -> Result<Term, Error> {
        let is_negative =
            |name: &&Name| is_numeral(name.as_str()) && name.as_str().starts_with('-') && !self.defines(name);
        if let Some(name) = item.term.free_names().find(is_negative).filter(|_| !self.conventions.has_constants) {
            let (message, help) = (format!("`{name}` is no Church numeral"), "--constants makes numerals integers");
            return Err(rejection(ErrorKind::Unsupported, &message, item.span, Some(help)));
        }
        let term = self.expand(&item.term, options).map_err(|halt| halt.error(options, item.span))?;
        item.abbreviation.iter().for_each(|name| self.define(name.clone(), term.clone()));
        Ok(term)
    }

    /// Reads `text` as one term, and writes it out in full.
    pub fn term(&mut self, text: &str, options: &Options) -> Result<Term, Error> {
        match &self.read(Sources::of("term", text).files()).map_err(|unread| unread.error)?[..] {
            [only] if only.abbreviation.is_none() => self.take(only, options),
            _ => Err(rejection(ErrorKind::Syntax, "this must be one term", Span::default(), None)),
        }
    }

    pub(super) fn defines(&self, name: &Name) -> bool {
        self.meanings.contains_key(name)
    }

    pub(super) fn define(&mut self, name: Name, term: Term) {
        self.unexamined.push((name.clone(), term.clone()));
        self.bind(name, term);
    }

    fn bind(&mut self, name: Name, term: Term) {
        if let Some(old) = self.meanings.insert(name.clone(), term.clone())
            && self.by_address.get(&old.address()) == Some(&name)
        {
            self.by_address.remove(&old.address());
        }
        if term.parts().next().is_some() {
            self.by_address.entry(term.address()).or_insert(name);
        }
    }

    /// `term`, with what each of its free names stands for in place of that.
    pub(super) fn expand(&mut self, term: &Term, options: &Options) -> Result<Term, Halt> {
        let (mut replacements, mut meter) = (Vec::new(), Meter::new(options));
        for name in term.free_names() {
            if !self.defines(name)
                && !self.conventions.has_constants
                && name.as_str().bytes().all(|byte| byte.is_ascii_digit())
            {
                self.bind(name.clone(), numeral(name.as_str().parse().unwrap_or(u64::MAX), &meter)?);
            }
            let constant =
                || Constant::spelled(name.as_str()).filter(|_| self.conventions.has_constants).map(Term::constant);
            replacements
                .extend(self.meanings.get(name).cloned().or_else(constant).map(|meaning| (name.clone(), meaning)));
        }
        substitute(term, Replacements::several(replacements), Manner::Renaming, &mut Vec::new(), &mut meter)
    }

    /// The abbreviation that this very node has come from.
    pub(super) fn origin_of(&self, term: &Term) -> Option<&Name> {
        self.by_address.get(&term.address())
    }

    /// What a `result` is called: a number, and the user's own names for it, or else the usual ones.
    pub fn names_of(&mut self, result: &Term) -> Vec<String> {
        for (name, term) in std::mem::take(&mut self.unexamined) {
            let form = reduce_briefly(&term, STEPS_FOR_A_NAME).unwrap_or_else(|| term.clone());
            self.examined.entry(form.skeleton()).or_default().push((name, term, form));
        }
        let still_means =
            |name: &Name, term: &Term| self.meanings.get(name).is_none_or(|now| now.address() == term.address());
        let own = self.examined.get(&result.skeleton()).into_iter().flatten();
        let mut names: Vec<String> = own
            .filter(|(name, term, form)| still_means(name, term) && form.is_like(result))
            .map(|(name, ..)| name.to_string())
            .collect();
        if names.is_empty() {
            let usual = self.standard.iter().filter(|(name, term)| still_means(name, term) && term.is_like(result));
            names.extend(usual.map(|(name, _)| name.to_string()));
        }
        let number = number_of(result).filter(|_| !self.conventions.has_constants).map(|number| number.to_string());
        number.filter(|digits| !names.contains(digits)).into_iter().chain(names).collect()
    }
}
