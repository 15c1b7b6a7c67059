//! Decides how much a program may run in one frame.
//!
//! Invariant: all the programs on a page share one slice of each frame, and each reads the clock
//! often enough to end its part on time.

use std::cell::Cell;

/// The time that programs get in each frame. It is most of a 60 Hz frame, and leaves the rest for drawing and
/// input.
const SLICE_MILLISECONDS: f64 = 13.5;
const SHORTEST_SLICE_MILLISECONDS: f64 = 6.0;
const BURST_MILLISECONDS: f64 = 0.5;
const FEWEST_STATEMENTS: u64 = 16;
/// The largest budget. It limits how late a burst can end when a program moves from fast statements to slow
/// ones.
const MOST_STATEMENTS: u64 = 16_384;

thread_local! {
    static PROGRAMS_RUNNING: Cell<u32> = const { Cell::new(0) };
    static DRAWING_MILLISECONDS: Cell<f64> = const { Cell::new(0.0) };
}

/// Records how long drawing took. The next slice is shortened by twice that time, since the browser has its
/// own part of the drawing to do.
pub fn note_drawing(milliseconds: f64) {
    DRAWING_MILLISECONDS.set(milliseconds);
}

/// A running program's claim on each frame. Dropping it leaves the time to the others.
pub struct TimeShare {
    budget: u64,
}

impl TimeShare {
    pub fn new() -> Self {
        PROGRAMS_RUNNING.set(PROGRAMS_RUNNING.get() + 1);
        Self { budget: FEWEST_STATEMENTS }
    }

    pub fn slice_milliseconds(&self) -> f64 {
        (SLICE_MILLISECONDS - 2.0 * DRAWING_MILLISECONDS.get()).max(SHORTEST_SLICE_MILLISECONDS)
            / f64::from(PROGRAMS_RUNNING.get())
    }

    /// Returns how many statements to run before reading the clock again.
    pub fn budget(&self) -> u64 {
        self.budget
    }

    pub fn adapt(&mut self, burst_milliseconds: f64) {
        let scale = (BURST_MILLISECONDS / burst_milliseconds).min(2.0);
        self.budget = ((self.budget as f64 * scale) as u64).clamp(FEWEST_STATEMENTS, MOST_STATEMENTS);
    }
}

impl Drop for TimeShare {
    fn drop(&mut self) {
        PROGRAMS_RUNNING.set(PROGRAMS_RUNNING.get() - 1);
    }
}

/// Limits a program to a number of statements a second.
pub struct Throttle {
    per_millisecond: f64,
    credit: f64,
    credited_at: f64,
}

impl Throttle {
    /// The most idle time for which a program may catch up by running extra statements.
    const LONGEST_CREDIT_MILLISECONDS: f64 = 50.0;

    pub fn new(per_second: f64) -> Self {
        Self { per_millisecond: per_second / 1000.0, credit: 0.0, credited_at: 0.0 }
    }

    /// Returns how many statements may run now.
    pub fn allowance(&mut self, now: f64) -> u64 {
        let earned = (now - std::mem::replace(&mut self.credited_at, now)) * self.per_millisecond;
        self.credit =
            (self.credit + earned).min((Self::LONGEST_CREDIT_MILLISECONDS * self.per_millisecond).max(1.5));
        self.credit as u64
    }

    /// Whether the rate is slow enough for a person to follow each statement.
    pub fn is_slow_motion(&self) -> bool {
        self.per_millisecond <= 0.03
    }

    pub fn spend(&mut self, statements: u64) {
        self.credit -= statements as f64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_settles_where_a_burst_takes_its_time() {
        let mut share = TimeShare::new();
        for (milliseconds_each, settled) in [(0.0, MOST_STATEMENTS), (0.001, 500), (10.0, FEWEST_STATEMENTS)]
        {
            (0..20).for_each(|_| share.adapt(share.budget() as f64 * milliseconds_each));
            assert_eq!(share.budget(), settled);
        }
    }

    #[test]
    fn a_throttle_gives_its_rate_however_frames_fall_and_saves_little_up() {
        for frame in [4, 16, 40] {
            let mut throttle = Throttle::new(1000.0);
            let run = (0..=2000).step_by(frame).map(|now| {
                let allowance = throttle.allowance(now.into());
                throttle.spend(allowance);
                allowance
            });
            assert_eq!(run.sum::<u64>(), 2000);
            assert_eq!(throttle.allowance(60_000.0), 50);
        }
    }

    #[test]
    fn programs_share_the_slice() {
        let (first, second) = (TimeShare::new(), TimeShare::new());
        assert_eq!(first.slice_milliseconds(), SLICE_MILLISECONDS / 2.0);
        drop(second);
        assert_eq!(first.slice_milliseconds(), SLICE_MILLISECONDS);
    }
}
