//! Which primitives a program has: its dialect's and memo's as far as its interpreter allows, those that the interpreter
//! adds, and those that it can borrow.

use super::language::Language;
use crate::error::{Feature, Sort};
use crate::expand::{keyword_names, needs_machine};
use crate::library::{Lending, Primitive, is_internal};

impl Language {
    /// The primitives that the interpreter and its ancestors add, nearest first.
    pub fn added(&self) -> impl Iterator<Item = &'static Primitive> + use<> {
        let lineage = std::iter::successors(Some(self.interpreter), |interpreter| interpreter.parent());
        lineage.flat_map(|interpreter| interpreter.primitives())
    }

    pub(super) fn adds(&self, name: &str) -> bool {
        self.added().any(|primitive| primitive.each_name().any(|own| own == name))
    }

    /// By its full name.
    pub fn primitive(&self, name: &str) -> Option<&'static Primitive> {
        self.added()
            .find(|primitive| primitive.each_name().any(|own| own == name))
            .or_else(|| self.catalogue.find(name))
    }

    /// The full name of what programs call `name`.
    pub fn full_name<'n>(&self, name: &'n str) -> &'n str {
        self.catalogue.offers.own(self.dialect, name).map_or(name, |(full_name, _)| full_name)
    }

    /// Every primitive that a program or the library could mean by `name`.
    pub(super) fn candidates(&self, name: &str) -> impl Iterator<Item = &'static Primitive> + use<> {
        let lent = self.borrowed(name).and_then(|full_name| self.primitive(full_name));
        let own = self.catalogue.offers.own(self.dialect, name).map(|(_, own)| own);
        own.into_iter().chain(self.primitive(name)).chain(lent)
    }

    /// Whether programs have a primitive called `name`, other than by borrowing from another dialect.
    pub fn offers(&self, name: &str) -> bool {
        match self.catalogue.feature(self.dialect, name) {
            _ if !self.dialect.is_read_as_data => self.catalogue.offers.own(self.dialect, name).is_some(),
            Some(feature) => self.interpreter.has(feature) && !self.has_claimed(name),
            None => !is_internal(name) && self.adds(name),
        }
    }

    fn has_claimed(&self, name: &str) -> bool {
        self.own_names.has_claimed(name) && self.catalogue.known(self.full_name(name)).yields
    }

    /// Whether `name` is one of memo's, which another dialect only borrows.
    pub(super) fn borrows_from_memo(&self, name: &str) -> bool {
        self.catalogue.offers.own(self.dialect, name).is_none() && self.dialect.borrows(name)
    }

    /// The full name of the procedure that another dialect lends under `name`.
    pub fn borrowed(&self, name: &str) -> Option<&'static str> {
        match self.catalogue.lending(name) {
            Lending::Agreed((full_name, primitive))
                if !self.offers(name)
                    && !self.is_guest
                    && self.dialect.is_read_as_data
                    && !self.dialect.lacks(name)
                    && !self.dialect.declines.contains(&name) =>
            {
                self.interpreter.has(primitive.feature(full_name)).then_some(full_name)
            }
            _ => None,
        }
    }

    /// Whether `feature` is one that no definition in Lisp can run, and the program is for one.
    pub fn is_beyond_host(&self, feature: Feature) -> bool {
        self.is_guest
            && (needs_machine(feature)
                || (feature.sort == Sort::Primitive
                    && self.catalogue.standard(feature.name).is_none_or(|primitive| primitive.yields)))
    }

    /// The names of the primitives and the special forms that programs have, in order.
    pub fn built_in_names(&self) -> Vec<&'static str> {
        let primitives = self
            .added()
            .flat_map(Primitive::each_name)
            .chain(self.catalogue.standard_names())
            .chain(self.catalogue.offers.names_in(self.dialect));
        let keywords = keyword_names(self.dialect)
            .filter(|&keyword| self.dialect.is_read_as_data && self.interpreter.has(keyword))
            .map(Feature::name);
        let mut names: Vec<&str> = primitives.filter(|name| self.offers(name)).chain(keywords).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}
