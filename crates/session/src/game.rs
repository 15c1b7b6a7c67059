//! What a front end with a display, a keyboard and a pointer keeps for a game.
//!
//! Invariant: keys are named as the web's `KeyboardEvent` names them, and times are the platform's milliseconds.

use goto10_engine::{GameInput, Refresh};
use goto10_screen::pc::{key_code, key_named};
use std::collections::VecDeque;

/// The keys that type nothing: the `code`, the number that QB64 gives it, and a label for a keypad.
const MODIFIERS: [(&str, u32, &str); 7] = [
    ("ShiftLeft", 100_304, "Shift"),
    ("ShiftRight", 100_303, "Shift"),
    ("ControlLeft", 100_306, "Ctrl"),
    ("ControlRight", 100_305, "Ctrl"),
    ("AltLeft", 100_308, "Alt"),
    ("AltRight", 100_307, "Alt"),
    ("CapsLock", 100_301, "Caps"),
];
const MOST_KEYPAD_KEYS: usize = 8;
/// How many gaps between frames the display's period is worked out from.
const MEASURED_FRAMES: usize = 30;
const USUAL_FRAME_MILLISECONDS: f64 = 1000.0 / 60.0;
/// A gap longer than this is a wait, and says nothing of the display.
const LONGEST_FRAME_MILLISECONDS: f64 = 250.0;

/// The keys, the mouse, the frames and the title of one run.
#[derive(Debug, Default)]
pub struct Game {
    /// The keys and the mouse, as the program reads them.
    pub input: GameInput,
    /// The name that the program has given itself, or nothing.
    pub title: String,
    /// When the newest frame began.
    frame_at: Option<f64>,
    gaps: VecDeque<f64>,
    awaits_frame: bool,
}

/// A keypad's events have no `code`.
fn place<'a>(key: &'a str, code: &'a str) -> &'a str {
    if code.is_empty() { key } else { code }
}

impl Game {
    /// Notes that a key has gone down.
    pub fn press(&mut self, key: &str, code: &str, now: f64) {
        let place = place(key, code);
        let modifier = MODIFIERS.iter().find(|it| it.0 == place).map(|it| it.1);
        if let Some(number) = modifier.or_else(|| key_named(key, false, false, false).map(key_code)) {
            self.input.keys.press(place, number, now / 1000.0);
        }
    }

    /// Notes that a key has gone up.
    pub fn release(&mut self, key: &str, code: &str) {
        self.input.keys.release(place(key, code));
    }

    /// Notes text that has come with no news of its keys, as from a phone's own keyboard.
    pub fn type_keys(&mut self, keys: &str, now: f64) {
        for key in keys.chars() {
            self.input.keys.type_key(key_code(if key == '\n' { '\r' } else { key }), now / 1000.0);
        }
    }

    /// The letters, signs and shift keys that the program has asked about, each as its name and its label.
    pub fn asked_keys(&self) -> Vec<(String, String)> {
        let mut keys: Vec<(String, String)> = Vec::new();
        for &code in self.input.keys.asked() {
            let modifier = MODIFIERS.iter().find(|it| it.1 == code).map(|it| (it.0.into(), it.2.into()));
            let typed = char::from_u32(code).filter(char::is_ascii_graphic);
            let key = modifier.or(typed.map(|key| (key.into(), key.to_ascii_uppercase().into())));
            keys.extend(key.filter(|(_, label)| keys.iter().all(|(_, other)| other != label)));
        }
        keys.truncate(MOST_KEYPAD_KEYS);
        keys
    }

    /// Notes that the display has begun a frame, before the program is run in it.
    pub fn begin_frame(&mut self, now: f64) {
        let gap = self.frame_at.replace(now).map(|before| now - before);
        self.gaps.extend(gap.filter(|gap| (1.0..LONGEST_FRAME_MILLISECONDS).contains(gap)));
        self.gaps.drain(..self.gaps.len().saturating_sub(MEASURED_FRAMES));
        self.awaits_frame = false;
    }

    /// Whether a program that is asleep is to be woken in the next frame, and not by a timer.
    pub fn awaits_frame(&self) -> bool {
        self.awaits_frame
    }

    pub(crate) fn refresh(&mut self) -> Option<Refresh> {
        let at = self.frame_at? / 1000.0;
        self.awaits_frame = true;
        Some(Refresh { at, period: self.frame_milliseconds() / 1000.0 })
    }

    /// The mean of the gaps that are near the median, which leaves out dropped frames and averages a coarse clock.
    fn frame_milliseconds(&self) -> f64 {
        let mut gaps = Vec::from(self.gaps.clone());
        gaps.sort_by(f64::total_cmp);
        let Some(&median) = gaps.get(gaps.len() / 2) else { return USUAL_FRAME_MILLISECONDS };
        gaps.retain(|gap| (gap - median).abs() <= median / 2.0);
        gaps.iter().sum::<f64>() / gaps.len() as f64
    }
}
