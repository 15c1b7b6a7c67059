//! Turns the bytes of a file into text.
//!
//! Invariant: a file is either read whole or refused with the reason; no byte is replaced silently.

use crate::limits::SOURCE_BYTES;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
    /// A kind of file that holds text, but is not plain text.
    Document(&'static str),
    BrokenEncoding(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => write!(f, "it is larger than the limit of {} MiB", SOURCE_BYTES >> 20),
            Self::NotText => f.write_str("it is a binary or tokenised file; save the program as plain text"),
            Self::Document(kind) => write!(f, "it is {kind}; save the program as plain text"),
            Self::BrokenEncoding(name) => write!(f, "it is marked as {name}, but is damaged or cut short"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// What Windows-1252 puts at 0x80 to 0x9F. Elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
const DOS_END_OF_FILE: char = '\u{1a}';

const DOCUMENTS: [(&[u8], &str); 4] = [
    (b"{\\rtf", "a rich text (RTF) file"),
    (b"%PDF-", "a PDF file"),
    (b"PK\x03\x04", "a zip or a word processor's file"),
    (b"\xD0\xCF\x11\xE0", "a word processor's or spreadsheet's file"),
];

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, or else Windows-1252.
    Unmarked,
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
}

/// The encoding, and the length of the byte-order mark.
fn sniff(bytes: &[u8]) -> (Encoding, usize) {
    let (pairs, rest) = bytes.as_chunks::<2>();
    // In unmarked UTF-16 most characters are ASCII, and none is zero.
    let has_zeros_at = |side: usize| {
        let ascii = pairs.iter().filter(|pair| pair[side] == 0 && matches!(pair[1 - side], b'\t'..=b'~'));
        rest.is_empty() && ascii.count() * 2 > pairs.len()
    };
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16 { is_big_endian: false }, 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16 { is_big_endian: true }, 2),
        _ if has_zeros_at(1) => (Encoding::Utf16 { is_big_endian: false }, 0),
        _ if has_zeros_at(0) => (Encoding::Utf16 { is_big_endian: true }, 0),
        _ => (Encoding::Unmarked, 0),
    }
}

/// Reads UTF-8, UTF-16, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if let Some((_, kind)) = DOCUMENTS.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError::Document(kind));
    }
    let mut text = decode_with_padding(bytes)?;
    text.truncate(length_without_padding(&text));
    // A tool that converts a marked file may add a mark of its own.
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    // GW-BASIC and its kin start a tokenised or protected file so.
    let is_tokenised = matches!(bytes, [0xFE | 0xFF, ..]) && sniff(bytes).0 == Encoding::Unmarked;
    let has_codes = || text.contains(|c: char| c.is_ascii_control() && !c.is_whitespace());
    if text.contains('\0') || (is_tokenised && has_codes()) { Err(DecodeError::NotText) } else { Ok(text) }
}

/// DOS ends a file with a mark, and CP/M fills the last block after it.
fn length_without_padding(text: &str) -> usize {
    let end = text.trim_end_matches([DOS_END_OF_FILE, '\0', '\r', '\n']).len();
    text[end..].find(DOS_END_OF_FILE).map_or(text.len(), |mark| end + mark)
}

fn decode_with_padding(bytes: &[u8]) -> Result<String, DecodeError> {
    let (encoding, mark) = sniff(bytes);
    let bytes = &bytes[mark..];
    match encoding {
        Encoding::Utf16 { is_big_endian: true } => utf16(bytes, u16::from_be_bytes),
        Encoding::Utf16 { is_big_endian: false } => utf16(bytes, u16::from_le_bytes),
        Encoding::Utf8 => String::from_utf8(bytes.to_vec()).map_err(|_| DecodeError::BrokenEncoding("UTF-8")),
        Encoding::Unmarked => {
            Ok(String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(windows_1252).collect()))
        }
    }
}

/// Text to replace a file with, in the same encoding and with the same marks at its ends.
pub fn encode_as_was(old: &[u8], text: &str) -> Vec<u8> {
    let old_text = decode_with_padding(old).unwrap_or_default();
    let text = format!("{text}{}", &old_text[length_without_padding(&old_text)..]);
    let (encoding, mark) = sniff(old);
    let bytes = match encoding {
        Encoding::Utf16 { is_big_endian: true } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        Encoding::Utf16 { is_big_endian: false } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Encoding::Utf8 | Encoding::Unmarked => encode_like(old, &text),
    };
    [&old[..mark], &bytes].concat()
}

/// Text for a device: in Windows-1252 if the file was and the text fits, or else in UTF-8 with no mark.
pub fn encode_like(old: &[u8], text: &str) -> Vec<u8> {
    let was_1252 = str::from_utf8(old).is_err() && sniff(old).0 == Encoding::Unmarked;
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
        let forms: [&[u8]; 6] = [
            "“é".as_bytes(),
            b"\xfe\xff\xfe\xff\x20\x1c\x00\xe9",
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
        assert_eq!(decode(b"\xfe\xd0\x13\x8b\x7f"), Err(DecodeError::NotText));
        assert_eq!(decode(b"{\\rtf1 10 END}"), Err(DecodeError::Document("a rich text (RTF) file")));
        assert!(decode(&vec![b' '; SOURCE_BYTES]).is_ok());
        assert_eq!(decode(&vec![b' '; SOURCE_BYTES + 1]), Err(DecodeError::TooLarge));
    }
}
