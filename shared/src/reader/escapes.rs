//! Backslashes in strings, and the notations for characters.

use std::str::Chars;

use crate::dialect::Escapes;

const NAMED_CHARACTERS: [(char, &str); 12] = [
    (' ', "space"),
    ('\n', "newline linefeed nl"),
    ('\t', "tab"),
    ('\r', "return"),
    ('\0', "nul null"),
    ('\x07', "alarm bel"),
    ('\x08', "backspace"),
    ('\x0b', "vtab"),
    ('\x0c', "page"),
    ('\x1b', "escape esc altmode"),
    ('\x7f', "delete rubout del"),
    ('\u{a0}', "no-break_space"),
];

/// The character that `#\name` is.
pub(crate) fn character_named(name: &str) -> Option<char> {
    if name.chars().count() == 1 {
        return name.chars().next();
    }
    let name = name.to_ascii_lowercase();
    let known = NAMED_CHARACTERS.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    let code = || name.strip_prefix("u+").or(name.strip_prefix(['x', 'u']));
    known.map(|(character, _)| *character).or_else(|| char::from_u32(u32::from_str_radix(code()?, 16).ok()?))
}

/// What an escape stands for.
pub(super) enum Escaped {
    Character(char),
    Nothing,
    Unknown,
}

/// Reads what follows a backslash.
pub(super) fn escaped(rest: &mut Chars<'_>, escapes: Escapes) -> Escaped {
    let (before, Some(mark)) = (rest.clone(), rest.next()) else { return Escaped::Nothing };
    let found = match (escapes, mark) {
        (Escapes::Quoting, _) => Some(mark),
        (Escapes::Report, '\n' | ' ' | '\t') if before.as_str().trim_start_matches([' ', '\t']).starts_with('\n') => {
            *rest = before.as_str().trim_start_matches([' ', '\t'])[1..].trim_start_matches([' ', '\t']).chars();
            return Escaped::Nothing;
        }
        (_, '\n') | (Escapes::Editor, ' ') => return Escaped::Nothing,
        (_, 'n') => Some('\n'),
        (_, 't') => Some('\t'),
        (Escapes::Few, _) => Some(mark),
        (_, 'a') => Some('\x07'),
        (_, 'b') => Some('\x08'),
        (_, 'r') => Some('\r'),
        (_, 'f') => Some('\x0c'),
        (_, 'v') => Some('\x0b'),
        (_, 'u') => code(rest, 16, 4),
        (Escapes::Report, '0') => Some('\0'),
        // Guile's own has two digits, and no semicolon.
        (Escapes::Report, 'x')
            if rest.as_str().trim_start_matches(|c: char| c.is_ascii_hexdigit()).starts_with(';') =>
        {
            code(rest, 16, 8).inspect(|_| _ = rest.next())
        }
        (Escapes::Report, 'x') => code(rest, 16, 2),
        (Escapes::Report, _) => Some(mark),
        (Escapes::Editor, 'x' | 'U') => code(rest, 16, 8),
        (Escapes::Editor, '0'..='7') => {
            *rest = before;
            code(rest, 8, 3)
        }
        (Escapes::Editor, 'e') => Some('\x1b'),
        (Escapes::Editor, 'd') => Some('\x7f'),
        (Escapes::Editor, '^') => control(rest),
        (Escapes::Editor, 'C') if rest.next() == Some('-') => control(rest),
        (Escapes::Editor, 'C' | 'M' | 'S' | 'H' | 'A' | 'N') => None,
        (Escapes::Editor, 's') => Some(' '),
        (Escapes::Editor, _) => Some(mark),
    };
    found.map_or(Escaped::Unknown, Escaped::Character)
}

fn code(rest: &mut Chars<'_>, radix: u32, most_digits: usize) -> Option<char> {
    let length = rest.clone().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    let (digits, after) = rest.as_str().split_at(length);
    *rest = after.chars();
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

fn control(rest: &mut Chars<'_>) -> Option<char> {
    rest.next().filter(char::is_ascii_alphabetic).map(|letter| char::from(letter as u8 & 0x1f))
}

/// `text` between quotes or bars, as the reader takes it.
pub(crate) fn enclosed(text: &str, mark: char, escapes: Escapes) -> String {
    let mut written = String::from(mark);
    for character in text.chars() {
        match (character, escapes) {
            ('\n', Escapes::Few | Escapes::Report) => written.push_str("\\n"),
            ('\t', Escapes::Few | Escapes::Report) => written.push_str("\\t"),
            ('\x07'..='\r', Escapes::Report) => written.extend(['\\', b"abtnvfr"[character as usize - 7].into()]),
            ('\0'..='\x1f' | '\x7f', Escapes::Report) => written += &format!("\\x{:02x}", u32::from(character)),
            _ if character == mark || character == '\\' => written.extend(['\\', character]),
            _ => written.push(character),
        }
    }
    written.push(mark);
    written
}
