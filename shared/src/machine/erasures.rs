//! `erase`, and the error for using a pair after it.

use rustc_hash::FxHashMap;

use super::{Machine, Stop};
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::source::{Source, Span};

/// The places at which pairs have been erased, numbered.
#[derive(Default)]
pub(crate) struct Erasures {
    places: Vec<Span>,
    numbers: FxHashMap<Span, u32>,
    /// The program, so that a message can name a line. It is kept only where erasing does anything.
    pub files: Vec<Source>,
}

impl Machine<'_> {
    pub fn erase(&mut self, pair: Value) -> Result<()> {
        if !pair.is_pair() {
            return Err(self.wrong_type("a pair", pair));
        }
        if let Some(erasure) = self.heap().word(pair, 0).as_erased() {
            return Err(self.erased("this pair is erased twice: it was first erased", erasure));
        }
        if self.heap().is_manual() {
            let span = self.written_span();
            let span = self.store.data.macro_use(span.expansion).map_or(span, |found| found.written_at).as_written();
            let Erasures { places, numbers, .. } = &mut self.lasting.erasures;
            let erasure = *numbers.entry(span).or_insert_with(|| {
                places.push(span);
                places.len() as u32 - 1
            });
            self.lasting.shared_pairs.forget(&self.store.data.heap, pair);
            self.forget_landmarks();
            self.heap_mut().erase(pair, erasure);
        }
        Ok(())
    }

    /// Fails if an erased pair has been read.
    #[inline]
    pub fn check_for_dangling(&self) -> Result<()> {
        let erasure = self.heap().take_dangling();
        erasure.map_or(Ok(()), |erasure| {
            Err(self.erased("a dangling reference: this uses a pair that was erased", erasure))
        })
    }

    /// What a primitive has come to, unless it has read an erased pair on the way.
    #[inline]
    pub(super) fn unless_dangling(&mut self, result: Result<Value, Stop>) -> Result<Value, Stop> {
        let Err(error) = self.check_for_dangling() else { return result };
        self.tasks.pop_if(|_| matches!(result, Err(Stop::Force(_) | Stop::Await(..))));
        Err(error.into())
    }

    #[cold]
    fn erased(&self, what: &str, erasure: u32) -> Error {
        let Erasures { places, files, .. } = &self.lasting.erasures;
        let span = places[erasure as usize];
        let place = match files.iter().find_map(|file| file.locate(span)) {
            Some(at) if files.len() > 1 => format!("on line {} of {}", at.line, at.source.name()),
            Some(at) => format!("on line {}", at.line),
            None => "earlier".to_owned(),
        };
        Error::new(ErrorKind::Type, format!("{what} {place}")).with_related(span, "erased here")
    }
}
