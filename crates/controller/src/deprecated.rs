//! Names from release 0.1.0 that have since been replaced.
//!
//! Invariant: each only forwards to its replacement, and nothing in goto10 calls it.

use crate::{Area, Bank, RegisterType, Row, ScenarioRun, Simulator, Time, Trend};

/// The former name of [`ScenarioRun`].
#[deprecated = "use `ScenarioRun`"]
pub type Trial = ScenarioRun;

impl Bank {
    /// The former name of [`Self::take_watchpoint_hit`].
    #[deprecated = "use `take_watchpoint_hit`"]
    pub fn take_tripped(&mut self) -> Option<String> {
        self.take_watchpoint_hit()
    }
}

impl RegisterType {
    /// The former name of [`Self::default_in`].
    #[deprecated = "use `default_in`"]
    pub fn usual_in(area: Area) -> &'static Self {
        Self::default_in(area)
    }
}

impl Row {
    /// The former name of [`Self::show_expected`].
    #[deprecated = "use `show_expected`"]
    pub fn wanted(&self) -> String {
        self.show_expected()
    }
}

impl Simulator {
    /// The former name of [`Self::DEFAULT_SEED`].
    #[deprecated = "use `DEFAULT_SEED`"]
    pub const USUAL_SEED: u64 = Self::DEFAULT_SEED;

    /// The former name of [`Self::observe_at`].
    #[deprecated = "use `observe_at`"]
    pub fn mark(&mut self, time: Time) {
        self.observe_at(time);
    }
}

impl Trend {
    /// The former name of [`Self::is_downsampled`].
    #[deprecated = "use `is_downsampled`"]
    pub fn is_thinned(&self) -> bool {
        self.is_downsampled()
    }
}
