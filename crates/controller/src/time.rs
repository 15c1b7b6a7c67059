//! Simulated time: how long since reset, and what the controller's clock then shows.
//!
//! Invariant: the clock has no zone and no summer time, so every day has 24 hours.

use goto10_engine::LocalTime;
use goto10_syntax::{quote, read_float};
use jiff::SignedDuration;
use jiff::civil::{self, DateTime};
use std::fmt;
use std::str::FromStr;

/// Milliseconds since reset.
pub type Time = u64;

pub(crate) const MINUTE: Time = 60_000;
pub(crate) const DAY: Time = 1440 * MINUTE;
const LONGEST: Time = 36_500 * DAY;
const UNITS: [(&str, Time); 5] = [("d", DAY), ("h", 60 * MINUTE), ("m", MINUTE), ("s", 1000), ("ms", 1)];

/// Parses a length of time such as `250ms`, `1h30m` or `1.5s`, or `1:30:00` as a spreadsheet writes it.
pub fn parse_duration(text: &str) -> Result<Time, String> {
    let plain = text.to_ascii_lowercase().replace(',', ".").replace("min", "m").replace("sec", "s");
    let plain = match plain.split(':').collect::<Vec<_>>()[..] {
        [hours, minutes, seconds] => format!("{hours}h{minutes}m{seconds}s"),
        _ => plain,
    };
    let malformed =
        || format!("{} is not a length of time; write it like 250ms, 90s, 5m, 1h30m or 7d", quote(text));
    let (mut rest, mut total) = (plain.trim(), 0.0);
    if rest == "0" {
        return Ok(0);
    }
    loop {
        let (number, after) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.').ok_or_else(malformed)?);
        let after = after.trim_start();
        let (unit, after) = after.split_at(after.bytes().take_while(u8::is_ascii_alphabetic).count());
        let (_, size) = UNITS.iter().find(|(name, _)| *name == unit).ok_or_else(malformed)?;
        total += read_float::<f64>(number).ok_or_else(malformed)? * *size as f64;
        rest = after.trim_start();
        if rest.is_empty() {
            break;
        }
    }
    match total.round() {
        whole if whole > LONGEST as f64 => {
            Err(format!("{} is longer than the limit of {}", quote(text), show_duration(LONGEST)))
        }
        whole if (whole - total).abs() > 1e-3 => {
            Err(format!("{} is not a whole number of milliseconds", quote(text)))
        }
        whole => Ok(whole as Time),
    }
}

/// Formats a length of time like `1m30s`, in a form that [`parse_duration`] reads.
pub fn show_duration(mut time: Time) -> String {
    let parts = UNITS.iter().filter_map(|&(unit, size)| {
        let count = time / size;
        time %= size;
        (count > 0).then(|| format!("{count}{unit}"))
    });
    Some(parts.collect::<String>()).filter(|text| !text.is_empty()).unwrap_or("0s".to_owned())
}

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
