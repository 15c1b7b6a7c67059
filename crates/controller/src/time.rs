//! Simulated time: how long since reset, and what the controller's clock then shows.
//!
//! Invariant: the clock has no zone and no summer time, so every day has 24 hours.

use goto10_engine::LocalTime;
use goto10_syntax::quote;
use jiff::SignedDuration;
use jiff::civil::{self, DateTime};
use std::fmt;
use std::str::FromStr;

/// Milliseconds since reset.
pub type Time = u64;

pub(crate) const MINUTE: Time = 60_000;
pub(crate) const DAY: Time = 1440 * MINUTE;

/// The date and time at reset. It parses from and displays as `2026-01-01T06:30:00`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock(DateTime);

impl Default for Clock {
    fn default() -> Self {
        Self(civil::date(2026, 1, 1).at(0, 0, 0, 0))
    }
}

impl From<DateTime> for Clock {
    fn from(start: DateTime) -> Self {
        Self(start.with().microsecond(0).nanosecond(0).build().unwrap_or(start))
    }
}

impl Clock {
    /// What the controller's clock shows at a time after reset.
    pub fn at(self, time: Time) -> LocalTime {
        let now = self.0.saturating_add(SignedDuration::from_millis(time.min(i64::MAX as Time) as i64));
        LocalTime {
            year: now.year().into(),
            month: now.month() as u8,
            day: now.day() as u8,
            milliseconds_since_midnight: now.time().duration_since(civil::Time::midnight()).as_millis()
                as u32,
        }
    }

    /// Formats what the clock shows at a time after reset, like `2026-01-01 06:00:00.250`.
    pub fn show(self, time: Time) -> String {
        let LocalTime { year, month, day, milliseconds_since_midnight: since } = self.at(time);
        let [hour, minute, second, rest] =
            [since / 3_600_000, since / 60_000 % 60, since / 1000 % 60, since % 1000];
        format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{rest:03}")
    }

    /// How long after reset the clock first reaches a minute of the day. Nothing runs at reset itself.
    pub(crate) fn until_minute(self, minute: u32) -> Time {
        (Time::from(minute) * MINUTE + DAY - 1 - Time::from(self.at(0).milliseconds_since_midnight)) % DAY + 1
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.show(0).replace(' ', "T").trim_end_matches(".000"))
    }
}

impl FromStr for Clock {
    type Err = String;

    /// Parses an ISO 8601 date and time, or `2026/01/01-06:30:00` as TIME$ writes it.
    fn from_str(text: &str) -> Result<Self, String> {
        let plain = match text.trim().split_once('-') {
            Some((date, time)) if date.contains('/') => format!("{}T{time}", date.replace('/', "-")),
            _ => text.trim().replace('/', "-"),
        };
        let start = plain.parse::<DateTime>().ok().filter(|start| (1..9900).contains(&start.year()));
        start.map(Self::from).ok_or_else(|| {
            format!("{} is not a date and time; write it like 2026-01-01T06:30:00", quote(text))
        })
    }
}
