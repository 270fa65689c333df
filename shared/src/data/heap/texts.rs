//! Strings, which can be altered.

use std::ops::Range;
use std::rc::Rc;

use super::objects::Blob;
use super::{Heap, ObjectKind};
use crate::data::Value;

/// A clone keeps what the string held at the time.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub content: Rc<String>,
    /// In characters.
    pub length: usize,
}

impl Text {
    /// If so, a character is found at once. If not, that takes a walk from the start.
    pub fn is_ascii(&self) -> bool {
        self.length == self.content.len()
    }

    /// The bytes of some characters that it has.
    fn bytes(&self, characters: Range<usize>) -> Range<usize> {
        let offset = |index: usize| self.content.char_indices().nth(index).map_or(self.content.len(), |(at, _)| at);
        if self.is_ascii() { characters } else { offset(characters.start)..offset(characters.end) }
    }

    pub fn part(&self, characters: Range<usize>) -> &str {
        &self.content[self.bytes(characters)]
    }

    pub fn character(&self, index: usize) -> Option<char> {
        match self.is_ascii() {
            true => self.content.as_bytes().get(index).map(|&byte| byte.into()),
            false => self.content.chars().nth(index),
        }
    }

    pub fn replace(&mut self, characters: Range<usize>, with: &str) {
        let bytes = if characters.start == self.length {
            self.content.len()..self.content.len()
        } else {
            self.bytes(characters.clone())
        };
        self.length = self.length - characters.len() + with.chars().count();
        Rc::make_mut(&mut self.content).replace_range(bytes, with);
    }
}

impl Heap {
    pub fn text(&mut self, text: impl Into<String>) -> Value {
        let text: String = text.into();
        let length = if text.is_ascii() { text.len() } else { text.chars().count() };
        self.text_of_length(text, length)
    }

    /// For a caller that has counted the characters.
    pub fn text_of_length(&mut self, text: String, length: usize) -> Value {
        self.blob(Blob::Text(Text { content: Rc::new(text), length }))
    }

    pub fn as_text(&self, value: Value) -> Option<&Rc<String>> {
        self.as_string(value).map(|text| &text.content)
    }

    pub fn as_string(&self, value: Value) -> Option<&Text> {
        self.is_object(value, ObjectKind::Blob).then(|| self.blobs.text(self.word(value, 1)))?
    }

    pub fn edit_text(&mut self, string: Value, edit: impl FnOnce(&mut Text)) {
        debug_assert!(self.as_string(string).is_some());
        self.blobs.edit_text(self.word(string, 1), edit);
    }
}
