//! Values as text, alone and in formats.

use crate::data::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::machine::Machine;
use crate::printer::{self, Style};

impl Machine<'_> {
    /// With `bare`, as `display` writes it.
    pub(super) fn text_of(&self, value: Value, bare: bool) -> Result<String> {
        let style = Style { bare, upper_case: self.options.upper_case, length: self.options.print_length };
        printer::print(self.store, value, style, self.room()).map_err(|_| self.out_of_memory())
    }

    /// The same, counted as work of the program's.
    pub(super) fn printed(&mut self, value: Value, bare: bool) -> Result<String> {
        let text = self.text_of(value, bare)?;
        // Finding the digits of a big number takes far longer than writing them.
        let longest_numeral = text.as_bytes().split(|byte| !byte.is_ascii_digit()).map(<[u8]>::len).max().unwrap_or(0);
        self.work(text.len() / 16 * (1 + longest_numeral.isqrt() / 64))?;
        Ok(text)
    }

    /// Fills in `format`, in which any of the `marks` starts a directive.
    pub(super) fn formatted(&mut self, format: Value, operands: &[Value], marks: &[char]) -> Result<String> {
        let Some(pattern) = self.heap().as_text(format).cloned() else {
            return Err(self.wrong_type("a string", format));
        };
        let (mut text, mut remaining, mut characters) = (String::new(), operands.iter(), pattern.chars());
        while let Some(mark) = characters.next() {
            if !marks.contains(&mark) {
                text.push(mark);
                continue;
            }
            let bare = match (mark, characters.next()) {
                ('~', Some('a' | 'A' | 'd' | 'D')) | ('%', Some('s' | 'd')) => true,
                ('~', Some('s' | 'S')) | ('%', Some('S')) => false,
                ('~', Some('%' | 'n')) => {
                    text.push('\n');
                    continue;
                }
                (_, Some(doubled)) if doubled == mark => {
                    text.push(mark);
                    continue;
                }
                (_, unknown) => {
                    let directive: String = [mark].into_iter().chain(unknown).collect();
                    return Err(Error::new(ErrorKind::Type, format!("funarg has no format directive `{directive}`")));
                }
            };
            let too_few = || Error::new(ErrorKind::Arity, "the format has more directives than there are operands");
            text += &self.printed(*remaining.next().ok_or_else(too_few)?, bare)?;
            if text.len() > self.room() {
                return Err(self.out_of_memory());
            }
        }
        Ok(text)
    }

    /// The mark of the directives in a format that could be of either Lisp's kind, if it has any.
    pub(super) fn mark_of(&self, format: Value) -> Option<char> {
        let text = self.heap().as_text(format)?;
        let has = |directives: &[&str]| directives.iter().any(|directive| text.contains(directive));
        if has(&["~a", "~A", "~s", "~S", "~d", "~D", "~%", "~n"]) {
            Some('~')
        } else {
            has(&["%s", "%S", "%d"]).then_some('%')
        }
    }

    /// `(error "format" operand...)`, or else the operands one after another.
    pub(super) fn error_message(&mut self, operands: &[Value]) -> Result<String> {
        const LONGEST: usize = 2000;
        let filled = operands
            .split_first()
            .and_then(|(&format, rest)| self.formatted(format, rest, &[self.mark_of(format)?]).ok());
        let mut message = match filled {
            Some(message) => message,
            None if operands.is_empty() => "the program called error".to_owned(),
            None => {
                let shown = |&operand: &Value| {
                    self.heap()
                        .as_text(operand)
                        .map_or_else(|| self.show(operand), |text| text.chars().take(LONGEST).collect())
                };
                operands.iter().take(LONGEST).map(shown).collect::<Vec<String>>().join(" ")
            }
        };
        if message.len() > LONGEST {
            message.replace_range(message.floor_char_boundary(LONGEST).., "...");
        }
        Ok(message)
    }
}
