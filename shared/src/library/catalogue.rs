//! Which primitive a name means, in each dialect.
//!
//! A primitive of a dialect's own is filed under a *full name* such as `cl:member`, by which the library knows it. Those
//! of `memo` have no prefix, and every dialect has them unless it has its own.

use rustc_hash::FxHashMap;

use super::Primitive;
use crate::dialect::{Decisions, Dialect};
use crate::error::{Feature, Sort};

/// Whether only the library can use this name.
pub(crate) fn is_internal(name: &str) -> bool {
    (name.len() > 1 && name.starts_with('%')) || owner(name).is_some()
}

fn owner(full_name: &str) -> Option<(Dialect, &str)> {
    let mut owners = Dialect::lisps().chain([Dialect::FP]);
    owners.find_map(|dialect| Some((dialect, full_name.strip_prefix(dialect.0.prefix)?.strip_prefix(':')?)))
}

/// The name that programs use.
pub(crate) fn plain_name(full_name: &str) -> &str {
    owner(full_name).map_or(full_name, |(_, name)| name)
}

/// The forms or the primitives that the dialects have besides memo's.
#[derive(Debug)]
pub(crate) struct Offers<T>(FxHashMap<&'static str, Vec<(Dialect, T)>>);

/// What the other dialects have to lend under one name.
pub(crate) enum Lending<T> {
    Nothing,
    Agreed(T),
    Disputed(Vec<Dialect>),
}

impl<T: Copy> Offers<T> {
    /// Names with no prefix are passed over.
    pub fn of(full_names: impl Iterator<Item = (&'static str, T)>) -> Offers<T> {
        let mut offers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for ((dialect, name), offer) in full_names.filter_map(|(name, offer)| Some((owner(name)?, offer))) {
            offers.entry(name).or_default().push((dialect, offer));
        }
        Offers(offers)
    }

    fn all(&self, name: &str) -> &[(Dialect, T)] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn own(&self, dialect: &'static Decisions, name: &str) -> Option<T> {
        self.all(name).iter().find(|(owner, _)| *owner == Dialect(dialect)).map(|(_, offer)| *offer)
    }

    pub fn by_full_name(&self, full_name: &str) -> Option<T> {
        owner(full_name).and_then(|(dialect, name)| self.own(dialect.0, name))
    }

    pub fn lending(&self, name: &str, agree: impl Fn(T, T) -> bool) -> Lending<T> {
        let lendable = Vec::from_iter(self.all(name).iter().filter(|(owner, _)| owner.is_lisp()));
        match &lendable[..] {
            [] => Lending::Nothing,
            [(_, first), others @ ..] if others.iter().all(|(_, other)| agree(*first, *other)) => {
                Lending::Agreed(*first)
            }
            all => Lending::Disputed(
                Dialect::lisps().filter(|dialect| all.iter().any(|(lender, _)| lender == dialect)).collect(),
            ),
        }
    }

    pub fn names_in(&self, dialect: &'static Decisions) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied().filter(move |name| self.own(dialect, name).is_some())
    }
}

/// The primitives that an interpreter starts from, by each of their names.
#[derive(Debug)]
pub(crate) struct Catalogue {
    standard: FxHashMap<&'static str, &'static Primitive>,
    /// Each with its full name.
    pub offers: Offers<(&'static str, &'static Primitive)>,
}

impl Catalogue {
    pub fn of(primitives: impl Iterator<Item = &'static Primitive> + Clone) -> Catalogue {
        let named = primitives.flat_map(|primitive| primitive.each_name().map(move |name| (name, primitive)));
        Catalogue {
            standard: named.clone().filter(|(name, _)| owner(name).is_none()).collect(),
            offers: Offers::of(named.map(|both| (both.0, both))),
        }
    }

    /// By its full name. Where memo has no such name, the library means Scheme's.
    pub fn find(&self, name: &str) -> Option<&'static Primitive> {
        let offered = || self.offers.by_full_name(name).or_else(|| self.offers.own(Dialect::SCHEME.0, name));
        self.standard(name).or_else(|| offered().map(|(_, primitive)| primitive))
    }

    /// One that is named in [`internal`](super::internal), or that has been found here before.
    pub fn known(&self, name: &str) -> &'static Primitive {
        self.find(name).unwrap_or_else(|| unreachable!("there is no primitive {name}"))
    }

    /// One of memo's, or of the library's inner workings.
    pub fn standard(&self, name: &str) -> Option<&'static Primitive> {
        self.standard.get(name).copied()
    }

    pub fn standard_names(&self) -> impl Iterator<Item = &'static str> {
        self.standard.keys().copied()
    }

    /// The procedures that other dialects have by a name which memo lacks.
    pub fn lending(&self, name: &str) -> Lending<(&'static str, &'static Primitive)> {
        match self.offers.lending(name, |(_, one), (_, other)| std::ptr::eq(one, other)) {
            Lending::Agreed((_, primitive)) if primitive.is_variable() => Lending::Nothing,
            _ if self.standard.contains_key(name) => Lending::Nothing,
            lending => lending,
        }
    }

    /// What a program in `dialect` uses by calling the primitive `name`, unless that is another dialect's.
    pub fn feature(&self, dialect: &'static Decisions, name: &str) -> Option<Feature> {
        let standard =
            || self.standard.get_key_value(name).filter(|_| !is_internal(name)).map(|(&name, &found)| (name, found));
        self.offers.own(dialect, name).or_else(standard).map(|(name, primitive)| primitive.feature(name))
    }
}

impl Primitive {
    pub(crate) fn feature(&self, full_name: &'static str) -> Feature {
        Feature { name: plain_name(full_name), level: self.level, sort: Sort::Primitive }
    }
}
