//! Checking the operands of native primitives.

use std::ops::Range;
use std::rc::Rc;

use crate::data::{Text, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::machine::Machine;

impl Machine<'_> {
    pub(super) fn character(&self, value: Value) -> Result<char> {
        let code = || u32::try_from(value.as_small()?).ok().filter(|_| self.characters_are_integers());
        value.as_character().or_else(|| char::from_u32(code()?)).ok_or_else(|| self.wrong_type("a character", value))
    }

    pub(super) fn characters_are_integers(&self) -> bool {
        self.store.data.dialect.reading.has_question_marks
    }

    /// `character`, as an element of a string.
    pub(super) fn element_for(&self, character: char) -> Value {
        if self.characters_are_integers() { Value::count(character as usize) } else { Value::character(character) }
    }

    #[inline]
    pub(super) fn text(&self, value: Value) -> Result<Text> {
        let of_array = || {
            let content = Rc::new(self.heap().characters_of(value)?.into_owned());
            Some(Text { length: content.chars().count(), content })
        };
        self.heap().as_string(value).cloned().or_else(of_array).ok_or_else(|| self.wrong_type("a string", value))
    }

    /// A new string, counted against the limits.
    pub(super) fn string(&mut self, text: impl Into<String>) -> Result<Value> {
        let text = text.into();
        self.reserve(text.len())?;
        Ok(self.heap_mut().text(text))
    }

    pub(super) fn size(&self, value: Value) -> Result<usize> {
        let size = value.as_small().and_then(|size| usize::try_from(size).ok());
        size.ok_or_else(|| self.wrong_type("an integer from 0", value))
    }

    /// An index into `whole` that is below `bound`.
    pub(super) fn index(&self, value: Value, bound: usize, whole: Value) -> Result<usize> {
        match value.as_small().ok_or_else(|| self.wrong_type("an index", value))? {
            index if (0..bound as i64).contains(&index) => Ok(index as usize),
            index => {
                let message = format!("the index {index} is out of range for {}", self.show(whole));
                Err(Error::new(ErrorKind::Type, message).about(Trouble::OutOfRange, &[whole, value]))
            }
        }
    }

    /// The part of `whole` from a start to an end, as far as those `bounds` are given and are not false.
    pub(super) fn range(&self, bounds: &[Value], length: usize, whole: Value) -> Result<Range<usize>> {
        let given = |position: usize| bounds.get(position).copied().filter(|&bound| self.is_true(bound));
        let end = given(1).map_or(Ok(length), |end| self.index(end, length + 1, whole))?;
        Ok(given(0).map_or(Ok(0), |start| self.index(start, end + 1, whole))?..end)
    }
}
