//! Characters, strings and the names of symbols.

use std::cmp::Ordering;

use super::entry::{fixed, native, predicate, variadic};
use super::realise::Purpose;
use crate::data::{Heap, ObjectKind, Text, Value};
use crate::error::{Error, Result};
use crate::library::{Arity, Shortcut};
use crate::machine::{Entry, Machine};
use crate::reader::character_named;

/// A test of one character.
macro_rules! class {
    ($names:literal, $summary:literal, $holds:expr) => {
        fixed($names, 1, $summary, |machine, operands| Ok(machine.truth($holds(machine.character(operands[0])?))))
    };
}

/// A test that the operands are in some order, by the `key` of each.
macro_rules! order {
    ($names:literal, $key:ident, $holds:ident) => {
        variadic($names, 1, "Whether they are in the order that the name shows.", |machine, operands| {
            let keys = operands.iter().map(|&operand| $key(machine, operand)).collect::<Result<Vec<_>>>()?;
            Ok(machine.truth(keys.windows(2).all(|both| Ordering::$holds(both[0].cmp(&both[1])))))
        })
    };
}

pub(super) static ALL: &[Entry] = &[
    predicate!("scheme:char? cl:characterp", "Whether it is a character.", |_, value: Value| value
        .as_character()
        .is_some())
    .hastened(Shortcut::IsCharacter),
    fixed("scheme:char->integer cl:char-code cl:char-int", 1, "The number of a character.", |machine, operands| {
        Ok(Value::count(machine.character(operands[0])? as usize))
    })
    .hastened(Shortcut::CharacterCode),
    fixed("scheme:integer->char cl:code-char", 1, "The character with a number.", |machine, operands| {
        let character = u32::try_from(machine.size(operands[0])?).ok().and_then(char::from_u32);
        Ok(character
            .map(Value::character)
            .ok_or_else(|| machine.wrong_type("the number of a character", operands[0]))?)
    })
    .hastened(Shortcut::Character),
    fixed("cl:name-char", 1, "The character with a name, or false.", |machine, operands| {
        Ok(character_named(&machine.text(operands[0])?.content).map_or(machine.falsity(), Value::character))
    }),
    class!("scheme:char-alphabetic? cl:alpha-char-p", "Whether it is a letter.", char::is_alphabetic),
    class!("scheme:char-numeric?", "Whether it is a digit.", char::is_numeric),
    class!("cl:alphanumericp", "Whether it is either.", char::is_alphanumeric),
    class!("scheme:char-whitespace?", "Whether it is a blank or a line end.", char::is_whitespace),
    class!("scheme:char-upper-case? cl:upper-case-p", "Whether it is a capital.", char::is_uppercase),
    class!("scheme:char-lower-case? cl:lower-case-p", "Whether it is a small letter.", char::is_lowercase),
    class!("cl:graphic-char-p", "Whether it can be printed.", |character: char| !character.is_control()),
    fixed("scheme:char-upcase cl:char-upcase", 1, "Its capital.", |machine, operands| {
        Ok(machine.element_for(upper(machine.character(operands[0])?)))
    }),
    fixed("scheme:char-downcase scheme:char-foldcase cl:char-downcase", 1, "Its small letter.", |machine, operands| {
        Ok(machine.element_for(lower(machine.character(operands[0])?)))
    }),
    order!("scheme:char=? cl:char=", character, is_eq).hastened(Shortcut::SameCharacter),
    order!("scheme:char<? cl:char<", character, is_lt),
    order!("scheme:char>? cl:char>", character, is_gt),
    order!("scheme:char<=? cl:char<=", character, is_le),
    order!("scheme:char>=? cl:char>=", character, is_ge),
    order!("scheme:char-ci=? cl:char-equal el:char-equal", letter, is_eq),
    order!("scheme:char-ci<? cl:char-lessp", letter, is_lt),
    order!("scheme:char-ci>? cl:char-greaterp", letter, is_gt),
    order!("scheme:char-ci<=? cl:char-not-greaterp", letter, is_le),
    order!("scheme:char-ci>=? cl:char-not-lessp", letter, is_ge),
    order!("scheme:string=? scheme:string=", characters, is_eq).hastened(Shortcut::SameString),
    order!("scheme:string<? scheme:string<", characters, is_lt),
    order!("scheme:string>? scheme:string>", characters, is_gt),
    order!("scheme:string<=?", characters, is_le),
    order!("scheme:string>=?", characters, is_ge),
    order!("scheme:string-ci=?", letters, is_eq),
    order!("scheme:string-ci<?", letters, is_lt),
    order!("scheme:string-ci>?", letters, is_gt),
    order!("scheme:string-ci<=?", letters, is_le),
    order!("scheme:string-ci>=?", letters, is_ge),
    fixed("scheme:list->string", 1, "A string of the characters of a list.", |machine, operands| {
        machine.realised(operands, Purpose::Data, |machine, operands| {
            let letters = machine.elements(operands[0])?.into_iter().map(|letter| machine.character(letter));
            let text = letters.collect::<Result<String>>()?;
            Ok(machine.string(text)?)
        })
    }),
    variadic("scheme:string el:string", 0, "A string of these characters.", |machine, operands| {
        let text = operands.iter().map(|&operand| machine.character(operand)).collect::<Result<String>>()?;
        Ok(machine.string(text)?)
    }),
    native("scheme:make-string", Arity::between(1, 2), "A string of so many of one character.", |machine, operands| {
        let (length, filler) =
            (machine.size(operands[0])?, operands.get(1).map_or(Ok('\0'), |&filler| machine.character(filler))?);
        machine.reserve(length.saturating_mul(filler.len_utf8()))?;
        Ok(machine.heap_mut().text_of_length(String::from(filler).repeat(length), length))
    }),
    fixed("scheme:string-length", 1, "How many characters it has.", |machine, operands| {
        Ok(Value::count(machine.text(operands[0])?.length))
    })
    .hastened(Shortcut::StringLength),
    fixed("scheme:string-ref cl:char cl:schar", 2, "The character at an index.", |machine, operands| {
        Ok(machine.string_element(operands[0], operands[1])?)
    })
    .hastened(Shortcut::StringElement),
    fixed("scheme:string-set!", 3, "Alters that character.", |machine, operands| {
        Ok(machine.alter_string(operands[0], operands[1], operands[2]).map(|()| Value::VOID)?)
    })
    .with_effects(),
    native(
        "scheme:substring scheme:string-copy",
        Arity::between(1, 3),
        "A new string, from a start to an end.",
        |machine, operands| {
            let text = machine.walked(operands[0])?;
            let range = machine.range(&operands[1..], text.length, operands[0])?;
            machine.reserve(range.len())?;
            Ok(machine.heap_mut().text_of_length(text.part(range.clone()).to_owned(), range.len()))
        },
    ),
    fixed("scheme:string-upcase", 1, "The same in capitals.", |machine, operands| {
        Ok(machine.string(machine.text(operands[0])?.content.chars().map(upper).collect::<String>())?)
    }),
    fixed("scheme:string-downcase scheme:string-foldcase", 1, "The same in small letters.", |machine, operands| {
        let text = letters(machine, operands[0])?;
        Ok(machine.string(text)?)
    }),
    fixed("%capitalise", 1, "The same, with a capital at the start of each word.", |machine, operands| {
        Ok(machine.string(capitalised(&machine.text(operands[0])?.content))?)
    }),
    native(
        "scheme:string-contains",
        Arity::between(2, 3),
        "Where the second string first is in the first, or false.",
        |machine, operands| {
            let (text, sought) = (machine.text(operands[0])?, machine.text(operands[1])?);
            let range = machine.range(&operands[2..], text.length, operands[0])?;
            let rest = text.part(range.clone());
            let found = rest.find(sought.content.as_str()).map(|at| range.start + rest[..at].chars().count());
            machine.work(found.map_or(rest.len(), |found| found - range.start) / 64)?;
            Ok(found.map_or(machine.falsity(), Value::count))
        },
    ),
    fixed("%encoded", 1, "The bytes of a string.", |machine, operands| {
        let bytes: Vec<Value> =
            machine.text(operands[0])?.content.bytes().map(|byte| Value::count(byte.into())).collect();
        Ok(machine.vector_of(ObjectKind::Bytes, &bytes)?)
    }),
    fixed("%decoded", 1, "The string of some bytes.", |machine, operands| {
        let bytes = machine.items(operands[0], ObjectKind::Bytes)?.iter().map(|byte| byte.address() as u8).collect();
        let text = String::from_utf8(bytes).map_err(|_| machine.wrong_type("bytes in UTF-8", operands[0]))?;
        Ok(machine.string(text)?)
    }),
    fixed("scheme:symbol->string cl:symbol-name el:symbol-name", 1, "The name of a symbol.", |machine, operands| {
        let symbol = operands[0].as_symbol().filter(|_| machine.store.data.is_symbol(operands[0]));
        let name =
            machine.store.data.name_of(symbol.ok_or_else(|| machine.wrong_type("a symbol", operands[0]))?).into_owned();
        let is_keyword = name.starts_with(':') && !machine.store.data.dialect.reading.packages.is_empty();
        Ok(machine.string(&name[usize::from(is_keyword)..])?)
    }),
    fixed("scheme:string->symbol el:intern", 1, "The symbol with a name.", |machine, operands| {
        let spelling = machine.spelling_for(operands[0])?;
        Ok(machine.store.data.symbol(&spelling))
    })
    .making_symbols(),
    fixed(
        "cl:make-symbol el:make-symbol scheme:make-symbol scheme:string->uninterned-symbol",
        1,
        "A symbol with a name, but unlike any other.",
        |machine, operands| {
            let spelling = machine.spelling_for(operands[0])?;
            machine.lasting.has_made_code = true;
            Ok(Value::symbol(machine.store.data.symbols.fleeting(spelling.into())))
        },
    ),
    fixed("cl:keywordp el:keywordp", 1, "Whether it is a symbol that starts with a colon.", |machine, operands| {
        Ok(machine.truth(machine.store.data.spelling(operands[0]).is_some_and(|spelling| spelling.starts_with(':'))))
    }),
    predicate!("%absent?", "Whether it stands for no operand.", |_: &Heap, value| value == Value::ABSENT),
];

/// A letter whose other case takes several stays as it is.
fn only(mut letters: impl Iterator<Item = char>, otherwise: char) -> char {
    letters.next().filter(|_| letters.next().is_none()).unwrap_or(otherwise)
}

fn upper(letter: char) -> char {
    only(letter.to_uppercase(), letter)
}

pub(super) fn lower(letter: char) -> char {
    only(letter.to_lowercase(), letter)
}

pub(super) fn capitalised(text: &str) -> String {
    let mut is_in_word = false;
    text.chars()
        .map(
            |letter| {
                if std::mem::replace(&mut is_in_word, letter.is_alphanumeric()) { lower(letter) } else { upper(letter) }
            },
        )
        .collect()
}

fn character(machine: &mut Machine<'_>, value: Value) -> Result<char> {
    machine.character(value)
}

fn letter(machine: &mut Machine<'_>, value: Value) -> Result<char> {
    machine.character(value).map(lower)
}

fn characters(machine: &mut Machine<'_>, value: Value) -> Result<std::rc::Rc<String>> {
    let text = machine.text(value)?.content;
    machine.work(text.len() / 256).map(|()| text)
}

fn letters(machine: &mut Machine<'_>, value: Value) -> Result<String> {
    let text = machine.text(value)?.content;
    machine.work(text.len() / 16).map(|()| text.chars().map(lower).collect())
}

impl Machine<'_> {
    /// A string in which some character is about to be sought.
    #[inline]
    fn walked(&mut self, string: Value) -> Result<Text> {
        let text = self.text(string)?;
        self.work(if text.is_ascii() { 0 } else { text.length / 64 }).map(|()| text)
    }

    pub(super) fn string_element(&mut self, string: Value, index: Value) -> Result<Value> {
        let text = self.walked(string)?;
        Ok(self.element_for(text.character(self.index(index, text.length, string)?).unwrap_or_default()))
    }

    pub(super) fn alter_string(&mut self, string: Value, index: Value, character: Value) -> Result<()> {
        let length = self.heap().as_string(string).ok_or_else(|| self.wrong_type("a string", string))?.length;
        let (index, character) = (self.index(index, length, string)?, self.character(character)?);
        self.walked(string)?;
        self.before_effect()?;
        self.heap_mut().edit_text(string, |text| text.replace(index..index + 1, character.encode_utf8(&mut [0; 4])));
        self.watch_alteration(string, None)
    }

    fn spelling_for(&mut self, name: Value) -> Result<String> {
        let name = self.text(name)?.content;
        if name.len() > LONGEST_NAME {
            return Err(Error::lacking(&format!("symbols of over {LONGEST_NAME} bytes")));
        }
        self.reserve(name.len())?;
        Ok(self.store.data.dialect.reading.case.converted(&name).into_owned())
    }
}

/// The names of symbols are not counted against the limit on memory, but taken to be short.
const LONGEST_NAME: usize = 1000;
