//! Which primitives a program has: those of the catalogue that its interpreter allows, and those that it adds.

use super::language::Language;
use crate::error::Feature;
use crate::expand::{keyword_names, needs_machine};
use crate::library::{Primitive, is_internal};

impl Language {
    /// The primitives that the interpreter and its ancestors add, nearest first.
    pub fn added(&self) -> impl Iterator<Item = &'static Primitive> + use<> {
        let lineage = std::iter::successors(Some(self.interpreter), |interpreter| interpreter.parent());
        lineage.flat_map(|interpreter| interpreter.primitives())
    }

    pub fn primitive(&self, name: &str) -> Option<&'static Primitive> {
        self.added()
            .find(|primitive| primitive.each_name().any(|own| own == name))
            .or_else(|| self.catalogue.find(name))
    }

    /// Whether programs have a primitive called `name`.
    pub fn offers(&self, name: &str) -> bool {
        match self.catalogue.feature(name) {
            Some(feature) => self.interpreter.has(feature) && !self.has_claimed(name),
            None => !is_internal(name) && self.primitive(name).is_some(),
        }
    }

    fn has_claimed(&self, name: &str) -> bool {
        self.own_names.has_claimed(name) && self.catalogue.known(name).yields
    }

    /// Whether `feature` is one that no definition in Lisp can run, and the program is for one.
    pub fn is_beyond_host(&self, feature: Feature) -> bool {
        self.is_guest
            && (needs_machine(feature) || self.catalogue.find(feature.name).is_some_and(|primitive| primitive.yields))
    }

    /// The names of the primitives and the special forms that programs have, in order.
    pub fn built_in_names(&self) -> Vec<&'static str> {
        let primitives = self.added().flat_map(Primitive::each_name).chain(self.catalogue.names());
        let keywords = keyword_names().filter(|&keyword| self.interpreter.has(keyword)).map(Feature::name);
        let mut names: Vec<&str> = primitives.filter(|name| self.offers(name)).chain(keywords).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}
