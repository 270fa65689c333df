//! Printing whatever has no parts.

use std::fmt::Write;

use super::{Printer, float_text};
use crate::data::{Condition, Data, ObjectKind, StructureType, Symbol, Tag, Value};
use crate::dialect::{Case, Escapes, Quoting};
use crate::reader::{enclosed, reads_back};

/// A symbol of this spelling, as it must be written for the reader.
pub(crate) fn spelled(spelling: &str, data: &Data) -> String {
    let (reading, name) = (&data.dialect.reading, data.dialect.reading.case.converted(spelling));
    // In a keyword, only what follows the colon is quoted.
    let is_keyword = reading.case == Case::Upper && name.starts_with(':');
    let (colon, name) = name.split_at(usize::from(is_keyword));
    let is_awkward = match data.dialect.printing.symbol_marks {
        Some(_) => name.starts_with(|first: char| first.is_ascii_digit()) || name.contains('#'),
        None => {
            reading.case == Case::Upper && (name.is_empty() || name.contains([':', '#']) || is_potential_number(name))
        }
    };
    match (reading.quoting, data.dialect.printing.symbol_marks) {
        (Quoting::Backslashes, _) if name.is_empty() => "##".to_owned(),
        (Quoting::Backslashes, _) => {
            let is_special = |c: char| c.is_whitespace() || "\"\\';#(),`[]?.".contains(c);
            let is_number = !name.starts_with(is_special) && crate::reader::Numeral::of(name, 10, reading).is_some();
            let letters =
                name.chars().flat_map(|letter| is_special(letter).then_some('\\').into_iter().chain([letter]));
            is_number.then_some('\\').into_iter().chain(letters).collect()
        }
        _ if reads_back(spelling, reading) && !is_awkward => format!("{colon}{name}"),
        (_, Some([before, after])) => format!("{before}{name}{after}"),
        _ => format!("{colon}{}", enclosed(name, '|', Escapes::Quoting)),
    }
}

/// Common Lisp keeps such spellings as `1A` and `12-34` for numbers that it may one day have.
fn is_potential_number(name: &str) -> bool {
    let bytes = name.as_bytes();
    bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+-/.^_".contains(byte))
        && bytes.iter().any(u8::is_ascii_digit)
        && !name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '/')
        && !name.ends_with(['+', '-'])
        && !bytes.windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic))
}

impl Printer<'_> {
    pub(super) fn atom(&mut self, value: Value) {
        let data = self.store.data();
        if let Some(number) = value.as_small() {
            let _ = write!(self.text, "{number}");
        } else if let Some(symbol) = value.as_symbol() {
            self.symbol(symbol);
        } else if let Some(number) = data.heap.as_big(value) {
            let _ = write!(self.text, "{number}");
        } else if let Some(ratio) = data.heap.as_ratio(value) {
            let _ = write!(self.text, "{}/{}", ratio.numer(), ratio.denom());
        } else if let Some(number) = data.heap.as_float(value) {
            self.text += &float_text(number, data.dialect);
        } else if let Some(text) = data.heap.as_text(value) {
            self.string(text);
        } else if let Some(character) = value.as_character() {
            self.character(character);
        } else if self.store.is_procedure(value) {
            self.described("procedure", self.store.procedure_name(value));
        } else if data.heap.is_object(value, ObjectKind::StructureType) {
            self.described("record-type", StructureType::read(&data.heap, value).name.as_symbol());
        } else if data.heap.is_object(value, ObjectKind::Condition) {
            self.text.push_str(if self.style.bare { "" } else { "#<error " });
            self.atom(Condition::read(&data.heap, value).report);
            self.text.push_str(if self.style.bare { "" } else { ">" });
        } else {
            self.text.push_str(match value {
                Value::VOID => data.dialect.printing.void,
                Value::FALSE => data.dialect.printing.truths[1],
                Value::END_OF_FILE => "#<eof>",
                Value::ABSENT => "#!default",
                _ if data.heap.is_object(value, ObjectKind::Promise) => "#<promise>",
                _ if data.heap.is_object(value, ObjectKind::Values) => "#<values>",
                _ if data.heap.is_object(value, ObjectKind::Port) => "#<port>",
                _ if value.is(Tag::Suspension) => "#<suspended>",
                _ if value.as_erased().is_some() => "#<erased>",
                _ => "#<unassigned>",
            });
        }
    }

    fn described(&mut self, kind: &str, name: Option<Symbol>) {
        let _ = write!(self.text, "{}{kind}", self.store.data().dialect.printing.opaque);
        if let Some(name) = name {
            self.text.push(' ');
            self.symbol(name);
        }
        self.text.push('>');
    }

    pub(super) fn string(&mut self, text: &str) {
        match self.style.bare {
            true => self.text.push_str(text),
            false => self.text += &enclosed(text, '"', self.store.data().dialect.reading.escapes),
        }
    }

    fn character(&mut self, character: char) {
        let names = self.store.data().dialect.printing.character_names;
        let _ = match names.iter().find(|(named, _)| *named == character) {
            _ if self.style.bare => write!(self.text, "{character}"),
            Some((_, name)) => write!(self.text, "#\\{name}"),
            None if character.is_control() => write!(self.text, "#\\x{:x}", u32::from(character)),
            None => write!(self.text, "#\\{character}"),
        };
    }

    pub(super) fn symbol(&mut self, symbol: Symbol) {
        let data = self.store.data();
        let (spelling, reading) = (data.symbols.spelling(symbol), &data.dialect.reading);
        let has_packages = !reading.packages.is_empty();
        if self.style.upper_case && reads_back(spelling, reading) {
            self.text += &spelling.to_uppercase();
        } else if !data.is_symbol(Value::symbol(symbol)) {
            self.text += spelling;
        } else if self.style.bare && data.dialect.printing.symbol_marks.is_none() {
            let name = data.name_of(symbol);
            self.text += name.strip_prefix(':').filter(|_| has_packages).unwrap_or(&name);
        } else {
            let is_homeless = has_packages && !data.symbols.is_interned(data.symbols.original(symbol));
            self.text += if is_homeless { "#:" } else { "" };
            self.text += &spelled(spelling, data);
        }
    }
}
