//! Signal generators, which stand in for a controller's real inputs.
//!
//! Invariant: a signal's value depends only on the time and the register, so it repeats after a reset.

use crate::{Register, Time};
use serde::{Deserialize, Serialize};

/// How often in one period a ramp or a sine is sampled for the trends and the register panel. A script always
/// reads the exact value.
const STEPS: Time = 64;

/// The waveform of a [`Signal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// Rises from low to high, and drops back at once.
    Ramp,
    /// Starts midway between low and high, and rises first.
    Sine,
    /// Is low for the first half of each period, and high for the second.
    Square,
    /// Takes a new pseudo-random value at the start of each period.
    Noise,
}

/// A periodic input for [`Bank::drive`](crate::Bank::drive). Saved projects store these field names, so they
/// cannot change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Signal {
    /// How the value moves between `low` and `high`.
    pub shape: Shape,
    /// The value at the bottom of the waveform.
    pub low: f64,
    /// The value at the top of the waveform.
    pub high: f64,
    /// The length of one cycle, in milliseconds.
    pub period: Time,
}

impl Signal {
    pub(crate) fn value(&self, register: Register, time: Time) -> f64 {
        let period = self.period.max(1);
        let phase = (time % period) as f64 / period as f64;
        let share = match self.shape {
            Shape::Ramp => phase,
            Shape::Sine => 0.5 + libm::sin(phase * std::f64::consts::TAU) / 2.0,
            Shape::Square => libm::floor(phase * 2.0),
            Shape::Noise => goto10_engine::scramble((time / period) << 16 | Time::from(register.address())),
        };
        let value = self.low + (self.high - self.low) * share;
        if register.ty().is_float() { value } else { libm::round(value) }
    }

    pub(crate) fn next_step(&self, after: Time) -> Time {
        let period = self.period.max(1);
        let steps = match self.shape {
            Shape::Ramp | Shape::Sine => STEPS,
            Shape::Square => 2,
            Shape::Noise => 1,
        };
        let (start, phase) = (after - after % period, u128::from(after % period));
        let [period, steps] = [period, steps].map(u128::from);
        start.saturating_add(((phase * steps / period + 1) * period).div_ceil(steps) as Time)
    }
}
