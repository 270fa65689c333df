//! Questions about a program that is read and never run, after Interlisp's Masterscope.
//!
//! It does without the expander, which must run macros and refuses what it lacks. Real files are full of both.

mod binders;
mod captures;
mod definitions;
mod facts;
mod flow;
mod forms;
mod graph;
mod macros;
mod syntax;
mod view;
mod vocabulary;
mod walk;

use captures::{Capture, Hazard, Search};
use facts::{Facts, FreeUse, Mention};
use flow::Flow;
use funarg_shared::tools::pieces;
use funarg_shared::{Error, Sources};
use rustc_hash::FxHashSet;
use syntax::Word;
use walk::Walker;

/// Macros may make the program this many times as large, and a little more.
const GROWTH: usize = 8;

/// What a place does with a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verb {
    /// Assigns it.
    Sets,
    /// Reads it as a variable.
    Uses,
    /// Binds it, other than at the top level.
    Binds,
    /// Calls it, or names it as a procedure.
    Calls,
}

impl Verb {
    /// The one that is written so.
    pub fn named(word: &str) -> Option<Verb> {
        [Verb::Sets, Verb::Uses, Verb::Binds, Verb::Calls].into_iter().find(|verb| verb.word() == word)
    }

    fn word(self) -> &'static str {
        ["sets", "uses", "binds", "calls"][self as usize]
    }
}

/// All that has been learnt of a program.
pub struct Index<'a> {
    sources: &'a Sources,
    facts: Facts,
    flow: Flow,
}

/// The places that do one thing with one name.
pub struct Found<'a> {
    index: &'a Index<'a>,
    verb: Verb,
    name: &'a str,
    places: Vec<&'a Mention>,
}

/// The uses of variables that mean one thing under dynamic scope, and may mean another under lexical.
pub struct Captures<'a> {
    index: &'a Index<'a>,
    all: Vec<Capture>,
    /// Variables that have no other source of a value than a binding from which no call was seen to lead to them.
    doubtful: FxHashSet<&'a Word>,
    /// Those of which only the nearest callers were searched.
    unfinished: Vec<&'a Word>,
}

impl<'a> Index<'a> {
    /// Each file is read in its own dialect. The error is for text that is no Lisp at all.
    pub fn of(sources: &'a Sources) -> Result<Index<'a>, Error> {
        let files: Vec<_> = sources.files().iter().map(syntax::read).collect::<Result<_, _>>()?;
        let mut walker = Walker::new();
        files.iter().for_each(|forms| walker.survey(forms));
        walker.macros.allowance =
            GROWTH * files.iter().flatten().map(|form| form.size_up_to(usize::MAX)).sum::<usize>() + 10_000;
        for (file, (source, forms)) in sources.files().iter().zip(files).enumerate() {
            (walker.file, walker.dialect) = (file, source.notation().dialect());
            walker.sequence(&forms);
        }
        let flow = Flow::of(&mut walker.facts);
        Ok(Index { sources, facts: walker.facts, flow })
    }

    /// In the order of the text. Case matters only where it does in the dialect.
    pub fn find(&'a self, verb: Verb, name: &'a str) -> Found<'a> {
        let notations = Vec::from_iter(self.sources.files().iter().map(|file| file.notation()));
        let spellings =
            FxHashSet::from_iter(notations.iter().filter_map(|&own| Some(pieces(name, own).next()?.spelling)));
        let mentions = self.facts.mentions.iter();
        let mut places =
            Vec::from_iter(mentions.filter(|mention| mention.verb == verb && spellings.contains(&*mention.name)));
        places.sort_by_key(|mention| mention.span);
        places.dedup_by_key(|mention| mention.span);
        Found { index: self, verb, name, places }
    }

    /// In the order of the text, with one for each line, name and binding.
    pub fn captures(&'a self) -> Captures<'a> {
        let uses = self.facts.free_uses.iter().filter(|used| !self.is_special(used));
        let mut search = Search::new(&self.facts, &self.flow);
        let (mut all, mut seen) = (search.captures(uses.clone()), FxHashSet::default());
        all.sort_by_key(|capture| (capture.span, capture.calls.len()));
        all.retain(|capture| {
            let line = self.sources.locate(capture.span).map(|at| (at.source.name(), at.line));
            seen.insert((line, self.facts.bindings[capture.binding].span, capture.is_outlived()))
        });
        let names = uses.filter(|used| used.enclosing.is_none() && !used.is_operator).map(|used| &used.name);
        let mut doubtful =
            FxHashSet::from_iter(names.filter(|name| search.is_bound(name) && !self.facts.defined.contains(*name)));
        all.iter().filter(|capture| capture.hazard == Hazard::Unbound).for_each(|sure| _ = doubtful.remove(&sure.name));
        Captures { index: self, all, doubtful, unfinished: search.unfinished }
    }

    fn is_special(&self, FreeUse { name, file, .. }: &FreeUse) -> bool {
        [None, Some(*file)].into_iter().any(|extent| self.facts.specials.contains(&(name.clone(), extent)))
            || vocabulary::is_special_in(self.sources.files()[*file].notation().dialect(), name)
    }

    /// The procedure with a name in which `procedure` is written.
    fn name_around(&self, procedure: usize) -> Option<&str> {
        self.facts.procedures[procedure].named.map(|named| self.facts.title(named))
    }
}

impl Capture {
    fn is_outlived(&self) -> bool {
        self.hazard == Hazard::Outlived
    }
}

impl Captures<'_> {
    /// Whether there is none, and the search was finished.
    pub fn is_empty(&self) -> bool {
        self.all.is_empty() && self.unfinished.is_empty()
    }
}
