//! From the bytes that people save to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The bytes are no text in any encoding that funarg reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this is a binary file, not text in UTF-8, UTF-16 or Windows-1252")]
#[non_exhaustive]
pub struct NotText;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Every line end becomes `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let text = match Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0))) {
        Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
        None => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => Cow::Owned(not_quite_utf8(bytes)),
        },
    };
    // Editors for DOS ended a file with Ctrl-Z.
    let text = text.strip_suffix('\x1a').unwrap_or(&text);
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=6 | 14..=26 | 28..=31)).count();
    if text.contains('\0') || controls > 4 + text.len() / 50 {
        return Err(NotText);
    }
    Ok(unify_line_ends(text).into_owned())
}

/// Windows-1252, unless most of what is beyond ASCII is UTF-8: a line pasted from elsewhere can mix the two.
fn not_quite_utf8(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    if valid < bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Programs are mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let mostly_zero = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() > bytes.len() / 4;
    match (bytes.len().is_multiple_of(2), mostly_zero(0), mostly_zero(1)) {
        (true, true, false) => Some(UTF_16BE),
        (true, false, true) => Some(UTF_16LE),
        _ => None,
    }
}

pub(crate) fn unify_line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        // A file that was converted to Windows line ends twice has two returns before each line feed.
        Cow::Owned(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let units = || "(café\r\n)".encode_utf16();
        let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
        let marked = [&[0xff, 0xfe], little.as_slice()].concat();
        for bytes in [&little[..], &big, &marked, "\u{feff}(café\n)".as_bytes(), b"(caf\xe9\r)"] {
            assert_eq!(decode(bytes).as_deref(), Ok("(café\n)"));
        }
    }

    #[test]
    fn binary_is_refused() {
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0"), Err(NotText));
    }
}
