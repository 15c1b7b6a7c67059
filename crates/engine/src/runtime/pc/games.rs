//! What a game holds between statements: its images, its pace, and what it last read of the mouse.
//!
//! Invariant: a build without the PC has none of this, not even the code that would free it.

use crate::game_input::{GameKeys, MouseState};
use crate::host::Refresh;
use goto10_screen::pc::Images;
use goto10_syntax::dialect::HAS_PC;
use std::ops::{Deref, DerefMut};

/// A rate this near to the display's, or to a whole multiple or fraction of it, takes the display's pace exactly.
const NEAR_ENOUGH: f64 = 0.02;

#[derive(Default)]
pub(crate) struct Game {
    pub images: Images,
    pub pace: Pace,
    pub mouse: MouseState,
    /// The keys as they are guessed from what is typed, where the host cannot say which are down.
    pub typed_keys: GameKeys,
    /// The seconds of waiting that have taken no real time.
    pub skipped_seconds: f64,
}

/// A [`Game`], in a build that has the PC.
#[derive(Default)]
pub(crate) struct GameSlot([Game; HAS_PC as usize]);

impl GameSlot {
    /// The memory that the game's images are counted as.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|game| game.images.bytes()).sum()
    }
}

impl Deref for GameSlot {
    type Target = Game;

    fn deref(&self) -> &Game {
        self.0.first().expect("only the PC's statements use a game")
    }
}

impl DerefMut for GameSlot {
    fn deref_mut(&mut self) -> &mut Game {
        self.0.first_mut().expect("only the PC's statements use a game")
    }
}

/// Decides when _LIMIT lets a program go on. A program that has fallen behind makes up for at most one frame.
#[derive(Default)]
pub(crate) struct Pace {
    /// The time up to which the program has been credited.
    credited_at: Option<f64>,
    /// How many frames of its own the program may begin.
    credit: f64,
}

impl Pace {
    /// The seconds that the program must still wait by the clock, if any.
    pub fn by_clock(&mut self, rate: f64, now: f64) -> Option<f64> {
        let earned = self.credited_at.replace(now).map_or(1.0, |before| (now - before) * rate);
        self.spend(earned, 2.0).map(|frames| frames / rate)
    }

    /// The same by the display. Counting its frames, and not their times, keeps a program at its rate from beating
    /// against it.
    pub fn by_display(&mut self, rate: f64, Refresh { at, period }: Refresh) -> Option<f64> {
        let frames = self.credited_at.replace(at).map(|before| (at - before).max(0.0) / period);
        let ratio = rate * period;
        let simple = if ratio >= 1.0 { ratio.round() } else { 1.0 / ratio.recip().round() };
        let owed = match frames {
            None => self.spend(1.0, 1.0),
            Some(frames) if (ratio / simple - 1.0).abs() < NEAR_ENOUGH => {
                let whole = if frames > 0.0 { frames.round().max(1.0) } else { 0.0 };
                self.spend(whole * simple, simple.max(1.0))
            }
            Some(frames) => self.spend(frames * ratio, ratio.max(1.0) + 1.0),
        };
        owed.map(|frames| frames / rate)
    }

    /// Adds to the credit and takes one frame from it, or else gives how much is lacking.
    fn spend(&mut self, earned: f64, most: f64) -> Option<f64> {
        self.credit = (self.credit + earned).min(most);
        // Three thirds may add up to a little less than 1.
        if self.credit < 1.0 - 1e-9 {
            return Some(1.0 - self.credit);
        }
        self.credit -= 1.0;
        None
    }
}
