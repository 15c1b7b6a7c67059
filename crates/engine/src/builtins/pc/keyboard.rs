//! The PC's keyboard: INKEY$, INPUT$, the function keys, and the keys that traps take.
//!
//! Invariant: every key passes through `take_from_host`, so a trapped one never reaches the program as input.

use super::call::{Call, bytes_of, illegal};
use crate::host::Key;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::Unfinished;
use crate::runtime::pc::traps::{KEYS, Switch};
use crate::runtime::progress::Progress;
use goto10_screen::pc::{extended_code, key_code, scan_code};
use goto10_syntax::{Fault, cp437};

/// How many keys a PC's buffer holds.
pub(super) const BUFFER_KEYS: usize = 15;
/// The BIOS keeps the state of the shift keys at this address.
pub(super) const SHIFT_FLAGS: u32 = 0x417;
/// How often SLEEP looks for a key or an event.
const SECONDS_BETWEEN_LOOKS: f64 = 0.02;
const CAPS_LOCK: u8 = 0x40;
const CTRL: u8 = 4;
const ALT: u8 = 8;
const F1: u8 = 59;
/// The second bytes of up, left, right and down, which are the keys 11 to 14.
const ARROWS: [u8; 4] = [72, 75, 77, 80];
const FIRST_DEFINED_KEY: usize = 15;
const LONGEST_KEY_TEXT: usize = 15;
const FIRST_TEXTS: [&str; 10] = [
    "LIST ",
    "RUN\r",
    "LOAD\"",
    "SAVE\"",
    "CONT\r",
    ",\"LPT1:\"\r",
    "TRON\r",
    "TROFF\r",
    "KEY ",
    "SCREEN 0,0,0\r",
];

/// Which function key a key is, counted from 1.
fn function_key(key: char) -> Option<usize> {
    extended_code(key)?
        .checked_sub(F1)
        .map(|at| usize::from(at) + 1)
        .filter(|&number| number <= FIRST_TEXTS.len())
}

/// Whether a key is the one that a KEY statement has defined by its shift flags and scan code.
fn is_defined_by(key: char, text: &str) -> bool {
    let [flags, code] = bytes_of(text)[..] else { return false };
    let held = match extended_code(key) {
        Some(16..=50 | 104..=113 | 120..=131) => ALT,
        Some(94..=103 | 115..=119 | 132) => CTRL,
        None if key < ' ' && !matches!(key, '\x08' | '\t' | '\r' | '\x1b') => CTRL,
        _ => 0,
    };
    scan_code(key) == Some(code) && flags & (CTRL | ALT) == held
}

impl Call<'_> {
    fn key_text(&self, number: usize) -> &str {
        let first = FIRST_TEXTS.get(number - 1).copied().unwrap_or("");
        self.state.pc.keyboard.texts.get(&number).map_or(first, String::as_str)
    }

    /// Puts letters in capitals if the program has switched Caps Lock on.
    pub fn with_caps_lock(&self, key: char) -> char {
        if self.state.pc.memory.byte(SHIFT_FLAGS) & CAPS_LOCK == 0 { key } else { key.to_ascii_uppercase() }
    }

    /// Gives a key to its trap, or else leaves it for the program.
    fn take_from_host(&mut self, key: char) {
        let key = if key == '\n' { '\r' } else { self.with_caps_lock(key) };
        self.state.pc.keyboard.last_key = scan_code(key).map(|code| (code, self.host.uptime()));
        if self.host.game_input().is_none() {
            let now = self.host.uptime() + self.state.pc.game.skipped_seconds;
            self.state.pc.game.typed_keys.type_key(key_code(key), now);
        }
        let arrow = ARROWS.iter().position(|&code| Some(code) == extended_code(key)).map(|at| at + 11);
        let defined = (FIRST_DEFINED_KEY..=KEYS).filter(|&number| is_defined_by(key, self.key_text(number)));
        let numbers: Vec<usize> = function_key(key).into_iter().chain(arrow).chain(defined).collect();
        let pc = &mut self.state.pc;
        if !numbers.into_iter().any(|number| pc.events.fire(number - 1)) {
            pc.keyboard.waiting.drain(..pc.keyboard.waiting.len().saturating_sub(BUFFER_KEYS - 1));
            pc.keyboard.waiting.push_back(key);
        }
    }

    /// Looks at the keyboard without reading from it. Input that no person is typing is looked at only one key
    /// ahead, since it may hold the answers to later questions.
    pub fn watch_keyboard(&mut self) {
        if self.host.is_attended() || self.state.pc.keyboard.waiting.is_empty() {
            self.poll_host();
        }
    }

    pub fn poll_host(&mut self) {
        if let Some(key) = self.host.poll_key() {
            self.take_from_host(key);
        }
    }

    /// The next key that is waiting, with a function key's text in its place.
    fn next_key(&mut self) -> Option<char> {
        let keyboard = &mut self.state.pc.keyboard;
        if !keyboard.expansion.is_empty() {
            return keyboard.expansion.pop_front();
        }
        let key = keyboard.waiting.pop_front()?;
        let text = function_key(key).map_or("", |number| self.key_text(number));
        self.state.pc.keyboard.expansion = text.chars().collect();
        self.state.pc.keyboard.expansion.pop_front().or(Some(key))
    }

    pub fn poll_key(&mut self) -> String {
        self.watch_keyboard();
        self.next_key().map_or(String::new(), |key| match extended_code(key) {
            Some(code) => ['\0', cp437::character(code)].into_iter().collect(),
            None => key.into(),
        })
    }

    /// Builds the result from some keys, waiting for each.
    pub fn read_keys(&mut self, count: usize) -> Fallible<Progress> {
        while self.state.pc.keyboard.typed.chars().count() < count {
            match self.next_key() {
                Some(key) => {
                    self.state.pc.keyboard.typed.push(if extended_code(key).is_some() { '\0' } else { key })
                }
                None => match self.host.read_key() {
                    Key::Pressed(key) => self.take_from_host(key),
                    Key::Pending => return Ok(Progress::WantsKey),
                    Key::Ended => return Err(failure(Fault::EndOfInput, "INPUT$ has nothing left to read")),
                },
            }
        }
        self.state.scratch.push_str(&std::mem::take(&mut self.state.pc.keyboard.typed));
        Ok(Progress::Finished)
    }

    /// SLEEP, which ends at its time, at a key, or at an event that has a trap.
    pub fn sleep(&mut self) -> Progress {
        let (now, ends) = (self.host.uptime(), self.state.pc.unfinished.take());
        let ends = match ends.as_deref() {
            _ if !self.host.keeps_time() => {
                return self.skip(self.optional(0).map_or(0.0, libm::rint).max(0.0));
            }
            Some(&Unfinished::Sleep(ends)) => ends,
            _ => {
                // A key that was pressed earlier stays for the program, and does not end the wait.
                (0..BUFFER_KEYS).for_each(|_| self.watch_keyboard());
                self.optional(0)
                    .map(libm::rint)
                    .filter(|&seconds| seconds > 0.0)
                    .map_or(f64::INFINITY, |it| now + it)
            }
        };
        let has_traps = self.state.pc.events.traps.iter().any(|trap| trap.switch == Switch::On);
        let needs_key = ends.is_infinite() && !has_traps;
        let key = if needs_key {
            self.host.read_key()
        } else {
            self.host.poll_key().map_or(Key::Pending, Key::Pressed)
        };
        if let Key::Pressed(key) = key {
            self.take_from_host(key);
        } else if has_traps {
            self.look_for_events();
        }
        let has_event =
            self.state.pc.events.traps.iter().any(|trap| trap.has_fired && trap.switch == Switch::On);
        if key != Key::Pending || has_event || now >= ends {
            return Progress::Finished;
        }
        self.state.pc.unfinished = Some(Box::new(Unfinished::Sleep(ends)));
        if needs_key {
            Progress::WantsKey
        } else {
            Progress::Sleeping((ends - now).min(SECONDS_BETWEEN_LOOKS))
        }
    }

    /// KEY ON, KEY OFF and KEY LIST.
    pub fn key_row(&mut self, choice: usize) {
        let texts: Vec<String> =
            (1..=FIRST_TEXTS.len()).map(|number| self.key_text(number).to_owned()).collect();
        match choice {
            0 => self.screen(|screen| screen.key_on(&texts)),
            1 => self.screen(|screen| screen.key_off()),
            _ => (1..)
                .zip(texts)
                .for_each(|(key, text)| self.show(&format!("F{key} {}\r", text.replace('\r', "←")))),
        }
    }

    pub fn define_key(&mut self) -> Fallible<()> {
        let number = self.within(0, 1..=KEYS)?;
        let text: String = self.text(1).chars().take(LONGEST_KEY_TEXT).collect();
        if number > FIRST_TEXTS.len() + 2 && text.chars().count() != 2 {
            return Err(illegal(format!(
                "the text of key {number} must be a byte of shift flags and a scan code"
            )));
        }
        self.state.pc.keyboard.texts.insert(number, text);
        if self.screen(|screen| screen.is_key_row_on()) {
            self.key_row(0);
        }
        Ok(())
    }
}
