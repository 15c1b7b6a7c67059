//! The characters and scan codes of the PC's keys.
//!
//! Invariant: a key for which INKEY$ gives two bytes is one private-use character, U+E000 plus the second byte.

use goto10_syntax::cp437;

const FIRST_EXTENDED: u32 = 0xE000;

/// The rows of a US keyboard: the scan code of the first key, the plain characters and the shifted ones.
const ROWS: [(u8, &str, &str); 5] = [
    (2, "1234567890-=", "!@#$%^&*()_+"),
    (16, "qwertyuiop[]", "QWERTYUIOP{}"),
    (30, "asdfghjkl;'`", "ASDFGHJKL:\"~"),
    (43, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
    (57, " ", " "),
];

/// The editing keys: the name, the scan code, which is also the second byte, and the second byte with Ctrl.
const EDITING_KEYS: [(&str, u8, u8); 10] = [
    ("Home", 71, 119),
    ("ArrowUp", 72, 141),
    ("PageUp", 73, 132),
    ("ArrowLeft", 75, 115),
    ("ArrowRight", 77, 116),
    ("End", 79, 117),
    ("ArrowDown", 80, 145),
    ("PageDown", 81, 118),
    ("Insert", 82, 146),
    ("Delete", 83, 147),
];

const F1: u8 = 59;
const F11: u8 = 87;
/// The second bytes of F1 and of F11: plain, with Shift, with Ctrl and with Alt.
const F1_CODES: [u8; 4] = [F1, 84, 94, 104];
const F11_CODES: [u8; 4] = [133, 135, 137, 139];
/// How much higher the second byte of Alt with a key of the top row is than its scan code.
const ALT_DIGIT_OFFSET: u8 = 118;
const TAB: u8 = 15;

fn extended(code: u8) -> Option<char> {
    char::from_u32(FIRST_EXTENDED + u32::from(code))
}

/// The character that a program reads for a key, named as the web's `KeyboardEvent.key` names it.
pub fn key_named(name: &str, shift: bool, ctrl: bool, alt: bool) -> Option<char> {
    let mut characters = name.chars();
    if let (Some(character), None) = (characters.next(), characters.next()) {
        return typed(character, ctrl, alt);
    }
    if let Some(&(_, plain, with_ctrl)) = EDITING_KEYS.iter().find(|key| key.0 == name) {
        return extended(if ctrl { with_ctrl } else { plain });
    }
    let modifier = [shift, ctrl, alt].iter().rposition(|&is_down| is_down).map_or(0, |at| at + 1);
    match name {
        "Enter" => Some(if ctrl { '\n' } else { '\r' }),
        "Backspace" => Some(if ctrl { '\x7F' } else { '\x08' }),
        "Escape" => Some('\x1B'),
        "Tab" if shift => extended(TAB),
        "Tab" => Some('\t'),
        _ => match name.strip_prefix('F')?.parse::<u8>().ok()? {
            number @ 1..=10 => extended(F1_CODES[modifier] + number - 1),
            number @ 11..=12 => extended(F11_CODES[modifier] + number - 11),
            _ => None,
        },
    }
}

fn typed(character: char, ctrl: bool, alt: bool) -> Option<char> {
    match (ctrl, alt, character) {
        // Some systems report AltGr, which types ordinary characters, as Ctrl with Alt.
        (false, false, _) | (true, true, _) | (_, _, ' ') => Some(character),
        (true, _, 'a'..='z' | 'A'..='Z' | '[' | '\\' | ']' | '^' | '_') => {
            Some((character as u8 & 0x1F).into())
        }
        (true, _, '2' | '@') => extended(3),
        (true, _, '6') => Some('\x1E'),
        (true, _, '-') => Some('\x1F'),
        (true, _, _) => None,
        (_, _, 'a'..='z' | 'A'..='Z') => extended(scan_code(character)?),
        (_, _, '0'..='9' | '-' | '=') => extended(scan_code(character)? + ALT_DIGIT_OFFSET),
        _ => (!character.is_ascii()).then_some(character),
    }
}

/// The second byte of a key for which INKEY$ gives two, the first being 0.
pub fn extended_code(key: char) -> Option<u8> {
    u8::try_from(u32::from(key).checked_sub(FIRST_EXTENDED)?).ok()
}

/// The number that QB64's _KEYDOWN and _KEYHIT know a key by: its character's, or 256 times its second byte.
pub fn key_code(key: char) -> u32 {
    match extended_code(key) {
        Some(code) => u32::from(code) << 8,
        None => cp437::code(key).map_or(key.into(), u32::from),
    }
}

/// The code that a US keyboard sends when the key that gives a character goes down.
pub fn scan_code(key: char) -> Option<u8> {
    if let Some(code) = extended_code(key) {
        return scan_code_of_extended(code);
    }
    match key {
        '\x1B' => Some(1),
        '\x08' | '\x7F' => Some(14),
        '\t' => Some(TAB),
        '\r' | '\n' => Some(28),
        '\x01'..='\x1F' => scan_code((key as u8 | 0x40).into()),
        _ => ROWS.iter().find_map(|(first, plain, shifted)| {
            plain.find(key).or_else(|| shifted.find(key)).map(|at| first + at as u8)
        }),
    }
}

fn scan_code_of_extended(code: u8) -> Option<u8> {
    match code {
        1..=83 => Some(code),
        84..=113 => Some(F1 + (code - 84) % 10),
        120..=131 => Some(code - ALT_DIGIT_OFFSET),
        133..=140 => Some(F11 + (code - 133) % 2),
        _ => EDITING_KEYS.iter().find(|key| key.2 == code).map(|key| key.1),
    }
}
