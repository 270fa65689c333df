//! Code made while the program runs. Each piece is translated once, for as long as that would come out the same.
//!
//! A translation is a function of the pairs that the expander read, and of what the language has learnt about names. So
//! one is used again only if none of those pairs has been altered and the language's revision is unchanged. It is
//! forgotten only once nothing can ask for it, so the steps that a program takes do not depend on the collector.

use rustc_hash::FxHashMap;

use super::Machine;
use crate::data::Value;
use crate::error::Result;
use crate::expand::PairRead;
use crate::store::{Reached, Store};
use crate::translate::{Request, Scope};

struct Translation {
    procedure: Value,
    pairs_read: Vec<PairRead>,
}

impl Translation {
    fn values(&self) -> impl Iterator<Item = Value> + Clone {
        self.pairs_read.iter().flat_map(|&(pair, (car, cdr))| [pair, car, cdr]).chain([self.procedure])
    }

    fn bytes(&self) -> usize {
        size_of::<(Request, Translation)>() + size_of_val(&self.pairs_read[..])
    }
}

/// The requests that have been fulfilled.
#[derive(Default)]
pub(crate) struct Fulfilled {
    translations: FxHashMap<Request, Translation>,
    revision: u64,
    bytes: usize,
}

impl Fulfilled {
    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        self.translations.iter().flat_map(|(request, translation)| translation.values().chain([request.subject()]))
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    fn insert(&mut self, request: Request, translation: Translation) {
        self.bytes += translation.bytes();
        self.bytes -= self.translations.insert(request, translation).map_or(0, |old| old.bytes());
    }

    /// Keeps the translations whose subjects are `reached`, and reaches what they hold, which may be further subjects.
    pub(super) fn keep_reached(&mut self, reached: &mut Reached, store: &Store) {
        let mut doubtful: Vec<_> = std::mem::take(&mut self.translations).into_iter().collect();
        self.bytes = 0;
        loop {
            let wanted: Vec<_> = doubtful.extract_if(.., |(request, _)| reached.has(request.subject())).collect();
            if wanted.is_empty() {
                return;
            }
            for (request, translation) in wanted {
                reached.add(translation.values(), store);
                self.insert(request, translation);
            }
        }
    }
}

impl Machine<'_> {
    /// The procedure that does what is requested.
    pub fn request(&mut self, request: Request) -> Result<Value> {
        let revision = self.language.revision();
        if self.lasting.requests.revision != revision {
            self.lasting.requests = Fulfilled { revision, ..Fulfilled::default() };
        }
        if let Some(Translation { procedure, pairs_read }) = self.lasting.requests.translations.get(&request)
            && pairs_read.iter().all(|&(pair, halves)| self.heap().halves(pair) == Some(halves))
        {
            let procedure = *procedure;
            return self.work(pairs_read.len() / 64).map(|()| procedure);
        }
        self.lasting.has_made_code = true;
        let translated = Scope::new(self.store, self.language).fulfil(request);
        self.make_room_for_new_code();
        let (procedure, pairs_read) = translated?;
        // Translating is work too, and far more of it than a call.
        let steps = 4 * pairs_read.len();
        // A number or a string is its own value. To remember it would keep one entry for every such value.
        if request.subject().is_pair() || request.subject().as_symbol().is_some() {
            self.lasting.requests.insert(request, Translation { procedure, pairs_read });
        }
        self.work(steps)?;
        self.reserve(0)?;
        Ok(procedure)
    }

    /// One of the primitives that no program can name.
    pub fn built_in(&mut self, name: &str) -> Result<Value> {
        let name = self.store.data.symbols.intern(name);
        let built_in = Scope::new(self.store, self.language).built_in(name);
        self.make_room_for_new_code();
        built_in
    }

    /// New code may use more registers than any before it.
    pub fn make_room_for_new_code(&mut self) {
        self.make_room(self.frame + self.site().live as usize);
    }
}
