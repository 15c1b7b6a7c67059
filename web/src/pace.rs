//! Decides how much a program may run in one frame.
//!
//! Invariant: all the programs on a page share one slice of each frame, and each reads the clock
//! often enough to end its part on time.

use std::cell::Cell;

/// Half of a 60 Hz frame, which leaves the rest for drawing and for input.
const SLICE_MILLISECONDS: f64 = 8.0;
const BURST_MILLISECONDS: f64 = 0.5;
const FEWEST_STATEMENTS: u64 = 16;
/// Bounds the burst in which a program moves from cheap statements to dear ones.
const MOST_STATEMENTS: u64 = 16_384;

thread_local! {
    static PROGRAMS_RUNNING: Cell<u32> = const { Cell::new(0) };
}

/// A running program's claim on each frame. Dropping it leaves the time to the others.
pub struct Pace {
    budget: u64,
}

impl Pace {
    pub fn join() -> Self {
        PROGRAMS_RUNNING.set(PROGRAMS_RUNNING.get() + 1);
        Self { budget: FEWEST_STATEMENTS }
    }

    pub fn slice_milliseconds(&self) -> f64 {
        SLICE_MILLISECONDS / f64::from(PROGRAMS_RUNNING.get())
    }

    /// Statements to run before looking at the clock again.
    pub fn budget(&self) -> u64 {
        self.budget
    }

    pub fn adapt(&mut self, burst_milliseconds: f64) {
        let scale = (BURST_MILLISECONDS / burst_milliseconds).min(2.0);
        self.budget = ((self.budget as f64 * scale) as u64).clamp(FEWEST_STATEMENTS, MOST_STATEMENTS);
    }
}

impl Drop for Pace {
    fn drop(&mut self) {
        PROGRAMS_RUNNING.set(PROGRAMS_RUNNING.get() - 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_settles_where_a_burst_takes_its_time() {
        let mut pace = Pace::join();
        for (milliseconds_each, settled) in [(0.0, MOST_STATEMENTS), (0.001, 500), (10.0, FEWEST_STATEMENTS)]
        {
            (0..20).for_each(|_| pace.adapt(pace.budget() as f64 * milliseconds_each));
            assert_eq!(pace.budget(), settled);
        }
    }

    #[test]
    fn programs_share_the_slice() {
        let (first, second) = (Pace::join(), Pace::join());
        assert_eq!(first.slice_milliseconds(), SLICE_MILLISECONDS / 2.0);
        drop(second);
        assert_eq!(first.slice_milliseconds(), SLICE_MILLISECONDS);
    }
}
