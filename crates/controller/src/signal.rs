//! Made-up inputs.
//!
//! Invariant: a signal's value depends only on the time, so a reset repeats it.

use crate::{Register, Time};
use serde::{Deserialize, Serialize};

/// Steps in one period, for the trends and the panel. A script always reads the exact value.
const STEPS: Time = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// Rises from low to high, and drops back at once.
    Ramp,
    /// Starts in the middle, rising.
    Sine,
    /// Low for the first half of a period.
    Square,
    /// A new value for each period.
    Noise,
}

/// Its field names are part of the stored form of a project.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Signal {
    pub shape: Shape,
    pub low: f64,
    pub high: f64,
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
