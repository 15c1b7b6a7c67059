//! Turns the bytes of a file into text.
//!
//! Invariant: a file is either read whole or refused with the reason; no byte is replaced silently.

use crate::limits::SOURCE_BYTES;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
    BrokenEncoding(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => write!(f, "it is larger than the limit of {} MiB", SOURCE_BYTES >> 20),
            Self::NotText => f.write_str("it is a binary or tokenised file; save the program as plain text"),
            Self::BrokenEncoding(name) => write!(f, "it is marked as {name}, but is damaged or cut short"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// What Windows-1252 puts at 0x80 to 0x9F. Elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
const DOS_END_OF_FILE: char = '\u{1a}';

/// Reads UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let mut text = decode_with_marks(bytes)?;
    text.truncate(text.trim_end_matches(DOS_END_OF_FILE).len());
    if text.contains('\0') { Err(DecodeError::NotText) } else { Ok(text) }
}

fn decode_with_marks(bytes: &[u8]) -> Result<String, DecodeError> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => {
            String::from_utf8(rest.to_vec()).map_err(|_| DecodeError::BrokenEncoding("UTF-8"))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            Ok(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(windows_1252).collect()))
        }
    }
}

/// Text to replace a file with, in the same encoding and with the same marks at its ends.
pub fn encode_as_was(old: &[u8], text: &str) -> Vec<u8> {
    let marks =
        decode_with_marks(old).map_or(0, |old| old.len() - old.trim_end_matches(DOS_END_OF_FILE).len());
    let text = format!("{text}{}", DOS_END_OF_FILE.to_string().repeat(marks));
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(bytes).collect();
    match old {
        [0xEF, 0xBB, 0xBF, ..] => format!("\u{feff}{text}").into(),
        [0xFF, 0xFE, ..] => utf16(u16::to_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::to_be_bytes),
        _ => encode_like(old, &text),
    }
}

/// Text for a device: in Windows-1252 if the file was and the text fits, or else in UTF-8 with no mark.
pub fn encode_like(old: &[u8], text: &str) -> Vec<u8> {
    let was_1252 = str::from_utf8(old).is_err() && !matches!(old, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    let byte = |c: char| {
        if c.is_ascii() { Some(c as u8) } else { (0x80..=0xFF).find(|byte| windows_1252(byte) == c) }
    };
    was_1252.then(|| text.chars().map(byte).collect()).flatten().unwrap_or_else(|| text.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let broken = DecodeError::BrokenEncoding("UTF-16");
    let (pairs, []) = bytes.as_chunks() else { return Err(broken) };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().map_err(|_| broken)
}

fn windows_1252(&byte: &u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
    special.unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_gives_the_same_text() {
        let forms: [&[u8]; 5] = [
            "“é".as_bytes(),
            "\u{feff}“é\u{1a}".as_bytes(),
            b"\x93\xe9",
            b"\xff\xfe\x1c\x20\xe9\x00",
            b"\xfe\xff\x20\x1c\x00\xe9",
        ];
        for bytes in forms {
            assert_eq!(decode(bytes).as_deref(), Ok("“é"));
        }
    }

    #[test]
    fn what_cannot_be_read_is_refused() {
        assert_eq!(decode(b"\xff\x10\x00\x91"), Err(DecodeError::NotText));
        assert_eq!(decode(b"\xff\xfe1"), Err(DecodeError::BrokenEncoding("UTF-16")));
        assert!(decode(&vec![b' '; SOURCE_BYTES]).is_ok());
        assert_eq!(decode(&vec![b' '; SOURCE_BYTES + 1]), Err(DecodeError::TooLarge));
    }
}
