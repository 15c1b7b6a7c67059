//! The clocks and random seeds that a front end supplies to the in-memory host.

use goto10_engine::LocalTime;
use std::cell::Cell;

/// What a [`BufferedHost`](crate::BufferedHost) cannot know by itself.
pub trait Platform {
    /// Reads a monotonic clock, whose origin is arbitrary.
    fn milliseconds(&self) -> f64;
    /// Reads the wall clock.
    fn local_time(&self) -> LocalTime;
    /// Picks a seed for RND, for a run that has no fixed seed.
    fn random_seed(&self) -> u64;
}

/// A platform for runs that must repeat. Its clock gains a millisecond each time that it is read.
#[derive(Debug, Default)]
pub struct FixedPlatform {
    readings: Cell<u32>,
}

impl Platform for FixedPlatform {
    fn milliseconds(&self) -> f64 {
        self.readings.replace(self.readings.get().saturating_add(1)).into()
    }

    fn local_time(&self) -> LocalTime {
        LocalTime { year: 2026, month: 1, day: 1, milliseconds_since_midnight: 0 }
    }

    fn random_seed(&self) -> u64 {
        1
    }
}
