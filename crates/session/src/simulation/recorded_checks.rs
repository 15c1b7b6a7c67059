//! Turns the history of one output into the checks of a recorded scenario.
//!
//! Invariant: the history passes its own checks. They allow a change to come a little early or late, and an
//! analogue value to be off by about a hundredth of its range, so that a harmless edit does not fail them.

use goto10_controller::{Condition, Register, Step, StepKind, Tag, Time, Trend};

/// The most changes that each get a check. Of a bit with more, pairs are picked over the whole
/// recording, and a number with more is sampled.
const MOST_BIT_CHANGES: usize = 200;
const MOST_NUMBER_CHANGES: usize = 24;
const SAMPLES: Time = 12;

/// What one output did during a recording.
pub(super) struct History<'a> {
    pub register: Register,
    pub tag: Option<&'a Tag>,
    pub trend: &'a Trend,
    pub end: Time,
    /// The time between runs of the script that writes the register.
    pub scan: Time,
    /// The times at which the user set something, in order.
    pub inputs: &'a [Time],
}

impl History<'_> {
    /// How long before or after a change either value is accepted: two scans, and a fiftieth of the time since the
    /// last input, because small differences add up in a closed loop.
    fn slack(&self, change: Time) -> Time {
        let last_input =
            self.inputs[..self.inputs.partition_point(|&time| time <= change)].last().unwrap_or(&0);
        (2 + (change - last_input) / 50 / self.scan) * self.scan
    }

    pub fn checks(&self) -> Vec<Step> {
        let is_sampled = !self.register.ty().is_bit() && self.trend.points().len() > MOST_NUMBER_CHANGES;
        let mut checks = if is_sampled { self.samples() } else { self.stretches() };
        checks.retain(|check| check.condition.value().is_finite());
        checks
    }

    /// Checks each stretch of time in which the value stayed the same.
    fn stretches(&self) -> Vec<Step> {
        let tolerance = if self.register.ty().is_float() { self.tolerance() } else { 0.0 };
        let check = |(at, &(start, value)): (usize, &(Time, f64))| {
            let next = self.trend.points().get(at + 1).map(|&(next, _)| next);
            let step = |kind, time| Step::new(time, kind, self.register, Condition::Equals(value, tolerance));
            let from = if at == 0 { start } else { start + self.slack(start) };
            let stop = next.unwrap_or(self.end);
            match stop.checked_sub(self.slack(stop)) {
                Some(to) if from < to && self.trend.is_exact_at(start + 1) => {
                    Some(step(StepKind::Always, from).until(to))
                }
                _ if next == Some(start) || (at == 0 && next.is_some()) => None,
                _ if at == 0 => Some(step(StepKind::Expect, self.end)),
                _ => Some(step(StepKind::Eventually, start.saturating_sub(self.slack(start))).until(from)),
            }
        };
        let stride = self.trend.points().len().div_ceil(MOST_BIT_CHANGES).max(1);
        let is_picked = |&(at, _): &(usize, _)| (at / 2) % stride == 0 || at + 2 >= self.trend.points().len();
        self.trend.points().iter().enumerate().filter(is_picked).filter_map(check).collect()
    }

    /// Checks the range of a value that keeps moving, and samples it at even times.
    fn samples(&self) -> Vec<Step> {
        let (tolerance, start) = (self.tolerance(), self.trend.points()[0].0);
        let mut picked: Vec<usize> = (1..=SAMPLES)
            .map(|count| start + (self.end - start) / SAMPLES * count + (self.end - start) % SAMPLES)
            .map(|time| self.trend.points().partition_point(|&(at, _)| at <= time) - 1)
            .collect();
        picked.dedup();
        let sample = |at: usize| {
            let (time, value) = self.trend.points()[at];
            let condition = Condition::Equals(self.rounded(value, tolerance), tolerance);
            Step::new(time.saturating_sub(self.slack(time)), StepKind::Eventually, self.register, condition)
                .until(time + self.slack(time))
        };
        let [low, high] = self.extremes();
        let range = Condition::Between(
            self.rounded(low - tolerance, tolerance),
            self.rounded(high + tolerance, tolerance),
        );
        let range = Step::new(start, StepKind::Always, self.register, range).until(self.end);
        let is_finite = self.trend.points().iter().all(|(_, value)| value.is_finite());
        is_finite.then_some(range).into_iter().chain(picked.into_iter().map(sample)).collect()
    }

    fn extremes(&self) -> [f64; 2] {
        let values = || self.trend.points().iter().map(|&(_, value)| value).filter(|value| value.is_finite());
        [values().reduce(f64::min), values().reduce(f64::max)].map(|end| end.unwrap_or(0.0))
    }

    /// A hundredth of the tag's range, or else of the values' own, cut to one digit.
    fn tolerance(&self) -> f64 {
        let [low, high] = self.tag.and_then(|tag| Some([tag.low?, tag.high?])).unwrap_or(self.extremes());
        let share = if high > low { high - low } else { high.abs() } / 100.0;
        let share = format!("{share:.0e}").parse().unwrap_or(0.0);
        if self.register.ty().is_float() { share } else { f64::floor(share) }
    }

    /// Drops the digits of a float that are well within the tolerance.
    fn rounded(&self, value: f64, tolerance: f64) -> f64 {
        if !self.register.ty().is_float() || tolerance == 0.0 {
            return value;
        }
        let decimals = (1.0 - tolerance.log10().floor()).max(0.0) as usize;
        format!("{value:.decimals$}").parse().unwrap_or(value)
    }
}
