//! How far a program can reach beyond its text, which bounds what the [survey](super::survey) may conclude.
//!
//! Only primitives act on names that are given as data, and a program gets a primitive only by its name. So every name
//! that it mentions is taken for the primitive of that spelling, even a bound one: which binding wins is the
//! interpreter's affair. So is a quoted one, if the program can look names up. A primitive that is written in Lisp is
//! surveyed like the program, and reaches what its own names do.

use rustc_hash::FxHashSet;

use super::built_in::read_primitive;
use super::{DataOperator, Language};
use crate::data::{Data, Symbol};
use crate::expand::{FORMS_THAT_PERSIST, FORMS_THAT_REENTER, MACRO_DEFINERS};
use crate::library::{Body, Primitive, Reach, internal};

impl Language {
    /// Works out the reach of all that has been surveyed.
    pub fn measure_reach(&mut self, data: &mut Data) {
        self.dialect.output_variable.into_iter().for_each(|name| self.survey.note_free(data.symbols.intern(name)));
        let (tally, mut counted) = (data.heap.tally, FxHashSet::default());
        while self.survey.reach != Reach::Everything {
            self.survey.reach = self.survey.reach.max(self.reach_of_words(data));
            let mut found = self.primitives_at_hand(data);
            found.retain(|primitive| counted.insert(std::ptr::from_ref(*primitive)));
            if found.is_empty() {
                break;
            }
            found.into_iter().for_each(|primitive| self.survey_primitive(primitive, data));
        }
        data.heap.tally = tally;
        let has_word = |word: &str| data.symbols.find(word).is_some_and(|symbol| self.survey.has_as_data(symbol));
        self.survey.takes_continuations |=
            self.survey.reach == Reach::Data && FORMS_THAT_REENTER.into_iter().any(has_word);
        let lends_chain =
            |primitive: &Primitive| matches!(primitive.body, Body::Lisp(source) if source.contains(internal::ALIST));
        self.survey.may_see_chain = self.survey.reach == Reach::Everything && self.added().any(lends_chain);
    }

    fn primitives_at_hand(&self, data: &Data) -> Vec<&'static Primitive> {
        // What a definition quotes or defines is for its guest, whose names never reach the host's top level.
        let names = self.survey.names().filter(|&(_, may_be_guests)| !(self.hosts_guest && may_be_guests));
        let data_is_inert = self.survey.reach == Reach::Text && !self.looks_names_up(data);
        let is_out_of_reach = |symbol: Symbol| match self.survey.is_given_meaning(symbol) {
            _ if self.survey.is_in_library(symbol) => false,
            true => self.only_borrows(data.symbols.spelling(symbol)),
            false => data_is_inert && self.survey.is_only_data(symbol),
        };
        let names = names.filter(|&(symbol, _)| !is_out_of_reach(symbol));
        let mut found: Vec<_> = names.flat_map(|(symbol, _)| self.candidates(data.symbols.spelling(symbol))).collect();
        if self.survey.reach == Reach::Data {
            // The expansion of code that is made later calls primitives too, which the interpreter may have replaced.
            found.extend(
                self.added().filter(|added| added.each_name().any(|name| self.catalogue.standard(name).is_some())),
            );
        }
        found
    }

    fn survey_primitive(&mut self, primitive: &Primitive, data: &mut Data) {
        self.survey.reach = self.survey.reach.max(primitive.reach);
        self.survey.takes_continuations |= primitive.reenters;
        self.survey.has_every_symbol |= primitive.makes_symbols;

        // One that is malformed fails when it is called, and so reaches nothing.
        if let Some(source) = self.habits.lisp_source(primitive)
            && let Ok(lambda) = read_primitive(primitive, source, data, self)
        {
            self.survey.add(&lambda, data, self.namespaces);
        }
    }

    /// Whether a symbol that is data may lead to what it names.
    fn looks_names_up(&self, data: &Data) -> bool {
        let is_called = |symbol: Symbol| self.survey.is_in_library(symbol) || !self.survey.is_only_data(symbol);
        self.dialect.symbols_name_procedures
            || self.interpreter.can_call(DataOperator::Symbol)
            || self
                .survey
                .names()
                .any(|(name, _)| matches!(data.symbols.spelling(name), "symbol-value" | "%value") && is_called(name))
    }

    /// A program that gives such a name a meaning has no primitive by it.
    fn only_borrows(&self, name: &str) -> bool {
        self.borrows_from_memo(name) && !self.adds(name)
    }

    /// Some words make code of the lists that they are in. A fexpr or a macro in turn makes data of any operand.
    fn reach_of_words(&self, data: &Data) -> Reach {
        let has = |symbol: Symbol| self.survey.has_as_data(symbol);
        let calls_lists =
            self.interpreter.can_call(DataOperator::LambdaList) && (has(Symbol::LAMBDA) || has(Symbol::LABEL));
        let mut words = ["fexpr"].iter().chain(&MACRO_DEFINERS).chain(&FORMS_THAT_PERSIST);
        match calls_lists || self.survey.reach == Reach::Data {
            // With every symbol, a program that can call one has every primitive.
            _ if self.survey.has_every_symbol && self.looks_names_up(data) => Reach::Everything,
            true if self.survey.has_every_symbol => Reach::Everything,
            true if self.survey.has_macros => Reach::Everything,
            true if words.any(|word| data.symbols.find(word).is_some_and(has)) => Reach::Everything,
            true => Reach::Data,
            false => Reach::Text,
        }
    }
}
