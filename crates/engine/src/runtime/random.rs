//! The generator behind RND: SplitMix64.
//!
//! Invariant: the sequence for a seed never changes, because share links and tests depend on it.

#[derive(Clone)]
pub(crate) struct Random {
    state: u64,
    /// Where the run's own sequence had got to, while the program has chosen another.
    set_aside: Option<u64>,
    last_single: Option<f64>,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, set_aside: None, last_single: None }
    }

    pub fn reseed(&mut self, seed: u64) {
        self.set_aside.get_or_insert(self.state);
        self.state = seed;
    }

    /// Goes back to the run's own sequence. That is as unpredictable as a seed from the clock, yet the run's seed
    /// still repeats the whole run.
    pub fn unseed(&mut self) {
        self.state = self.set_aside.take().unwrap_or(self.state);
    }

    /// A fraction in [0, 1) that 32 bits hold exactly, from the top 24 bits of the next number.
    pub fn single(&mut self) -> f64 {
        let fraction = (self.next() >> 40) as f64 / f64::from(1 << 24);
        *self.last_single.insert(fraction)
    }

    pub fn same_single(&mut self) -> f64 {
        self.last_single.unwrap_or_else(|| self.single())
    }

    /// A fraction in [0, 1), from the top 53 bits of the next number.
    pub fn fraction(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1u64 << 53) as f64
    }

    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }
}

/// A fraction in [0, 1) that looks random, and depends only on the number given.
pub fn scramble(number: u64) -> f64 {
    Random::new(number).fraction()
}
