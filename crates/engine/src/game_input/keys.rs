//! Which keys are held, for _KEYDOWN, and which have gone down or up, for _KEYHIT.
//!
//! Invariant: keys have QB64's codes, and each press among the hits is followed by its release.

use std::collections::VecDeque;

/// A key that is only typed, with no news of its release, counts as held for this long.
pub(crate) const TYPED_KEY_SECONDS: f64 = 0.15;
/// A tap that the program has not asked about is forgotten after this long.
const UNSEEN_TAP_SECONDS: f64 = 0.5;
/// A tap lasts this long from when the program first sees it, so that a frame's questions get the same answer.
const SEEN_TAP_SECONDS: f64 = 0.01;
const MOST_HITS: usize = 64;
const MOST_PRESSES: usize = 32;
const MOST_ASKED: usize = 32;

#[derive(Debug)]
struct Press {
    /// The key on the keyboard, whose code changes with Shift. It is empty for a key that was only typed.
    place: String,
    code: u32,
    since: f64,
    is_down: bool,
    seen_at: Option<f64>,
}

/// The state of the keyboard for a game.
#[derive(Debug, Default)]
pub struct GameKeys {
    presses: Vec<Press>,
    hits: VecDeque<i32>,
    asked: Vec<u32>,
}

impl GameKeys {
    /// Notes that the key at a place on the keyboard has gone down, or is repeating.
    pub fn press(&mut self, place: &str, code: u32, now: f64) {
        self.release_where(|press| press.place == place && press.code != code && !place.is_empty());
        self.catch_up(now);
        let is_it = |press: &&mut Press| press.is_down && press.place == place && press.code == code;
        if let Some(press) = self.presses.iter_mut().find(is_it) {
            press.since = now;
        } else if self.presses.len() < MOST_PRESSES {
            self.presses.push(Press {
                place: place.to_owned(),
                code,
                since: now,
                is_down: true,
                seen_at: None,
            });
        } else {
            hit(&mut self.hits, code as i32);
            return hit(&mut self.hits, -(code as i32));
        }
        hit(&mut self.hits, code as i32);
    }

    /// Notes a key that has been typed, as at a terminal. It counts as held for a moment, or while it repeats.
    pub fn type_key(&mut self, code: u32, now: f64) {
        self.press("", code, now);
    }

    /// Notes that the key at a place has gone up.
    pub fn release(&mut self, place: &str) {
        self.release_where(|press| press.place == place);
    }

    /// Lets go of every key, for when the keyboard has gone elsewhere.
    pub fn release_all(&mut self) {
        self.release_where(|_| true);
    }

    /// The first codes that the program has asked about, so that a keypad can offer their keys.
    pub fn asked(&self) -> &[u32] {
        &self.asked
    }

    /// Whether a key is down, or has been tapped since the program last asked.
    pub fn is_down(&mut self, code: u32, now: f64) -> bool {
        if self.asked.len() < MOST_ASKED && !self.asked.contains(&code) {
            self.asked.push(code);
        }
        self.catch_up(now);
        let presses = self.presses.iter_mut().filter(|press| press.code == code);
        presses.map(|press| press.seen_at.get_or_insert(now)).count() > 0
    }

    /// The code of the next key that has gone down, or its negative if the key has gone up.
    pub fn next_hit(&mut self, now: f64) -> Option<i32> {
        self.catch_up(now);
        self.hits.pop_front()
    }

    pub(crate) fn is_any_down(&mut self, now: f64) -> bool {
        self.catch_up(now);
        self.presses.iter().any(|press| press.is_down)
    }

    pub(crate) fn has_hits(&mut self, now: f64) -> bool {
        self.catch_up(now);
        !self.hits.is_empty()
    }

    fn catch_up(&mut self, now: f64) {
        self.release_where(|press| press.place.is_empty() && now - press.since >= TYPED_KEY_SECONDS);
        self.presses.retain(|press| {
            press.is_down
                || now < press.seen_at.map_or(press.since + UNSEEN_TAP_SECONDS, |at| at + SEEN_TAP_SECONDS)
        });
    }

    fn release_where(&mut self, is_released: impl Fn(&Press) -> bool) {
        for press in self.presses.iter_mut().filter(|press| press.is_down && is_released(press)) {
            press.is_down = false;
            hit(&mut self.hits, -(press.code as i32));
        }
    }
}

fn hit(hits: &mut VecDeque<i32>, hit: i32) {
    hits.drain(..hits.len().saturating_sub(MOST_HITS - 1));
    hits.push_back(hit);
}
