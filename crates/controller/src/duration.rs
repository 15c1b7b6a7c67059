//! Lengths of time, as people, PLC tools and spreadsheets write them.
//!
//! Invariant: a text that could be two different lengths is an error that says so.

use crate::time::{DAY, MINUTE, Time};
use goto10_syntax::{quote, read_float};

const LONGEST: Time = 36_500 * DAY;
/// Each unit's spellings, of which the first is the one that is written, and its length.
const UNITS: [(&str, Time); 5] = [
    ("d day days", DAY),
    ("h hr hrs hour hours", 60 * MINUTE),
    ("m min mins minute minutes", MINUTE),
    ("s sec secs second seconds", 1000),
    ("ms msec msecs millisecond milliseconds", 1),
];

/// The length of a unit such as `s` or `minutes`, which must be in lower case.
pub(crate) fn unit_length(unit: &str) -> Option<Time> {
    UNITS.iter().find(|(names, _)| names.split(' ').any(|name| name == unit)).map(|&(_, length)| length)
}

/// Parses a length of time such as `250ms`, `1h30m`, `30 secs` or `T#1.5s`. A spreadsheet's `1:30:00`,
/// `00:30.0` and `12:00:30 AM` are read too.
pub fn parse_duration(text: &str) -> Result<Time, String> {
    let plain = text.trim().to_ascii_lowercase().replace(',', ".").replace('_', "");
    let plain = ["t#", "time#", "pt"].iter().find_map(|mark| plain.strip_prefix(mark)).unwrap_or(&plain);
    let total = match plain.split_once(':') {
        Some((first, second)) if is_ambiguous(first, second) => {
            return Err(format!(
                "{} is ambiguous, as it may be minutes and seconds or hours and minutes; write {first}m{second}s or {first}h{second}m",
                quote(text)
            ));
        }
        Some(_) => of_clock(plain),
        None if plain == "0" => Some(0.0),
        None => of_units(plain),
    };
    let malformed =
        || format!("{} is not a length of time; write it like 250ms, 90s, 5m, 1h30m or 7d", quote(text));
    whole_milliseconds(total.ok_or_else(malformed)?, text)
}

/// Checks that `total` milliseconds, which were written as `text`, can be a time.
pub(crate) fn whole_milliseconds(total: f64, text: &str) -> Result<Time, String> {
    match total.round() {
        whole if whole < 0.0 => Err(format!("{} is before the reset", quote(text))),
        whole if whole > LONGEST as f64 => {
            Err(format!("{} is longer than the limit of {}", quote(text), show_duration(LONGEST)))
        }
        whole if (whole - total).abs() > 1e-3 => {
            Err(format!("{} is not a whole number of milliseconds", quote(text)))
        }
        whole => Ok(whole as Time),
    }
}

fn is_ambiguous(first: &str, second: &str) -> bool {
    let digits = || first.bytes().chain(second.bytes());
    let are_short = [first, second].iter().all(|part| (1..10).contains(&part.len()));
    are_short && digits().all(|byte| byte.is_ascii_digit()) && digits().any(|byte| byte != b'0')
}

fn unsigned(text: &str) -> Option<f64> {
    read_float(text).filter(|_| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
}

/// Reads a time with colons. With two parts, the second is seconds unless AM or PM follows.
fn of_clock(text: &str) -> Option<f64> {
    let (digits, suffix) = text.split_at(text.find(['a', 'p']).unwrap_or(text.len()));
    let parts: Vec<f64> = digits.split(':').map(|part| unsigned(part.trim())).collect::<Option<_>>()?;
    let [hours, minutes, seconds] = match parts[..] {
        [hours, minutes, seconds] => [hours, minutes, seconds],
        [minutes, seconds] if suffix.is_empty() => [0.0, minutes, seconds],
        [hours, minutes] => [hours, minutes, 0.0],
        _ => return None,
    };
    let hours = match suffix {
        "" => hours,
        "am" | "a.m." if hours <= 12.0 => hours % 12.0,
        "pm" | "p.m." if hours <= 12.0 => hours % 12.0 + 12.0,
        _ => return None,
    };
    Some(((hours * 60.0 + minutes) * 60.0 + seconds) * 1000.0)
}

fn of_units(mut rest: &str) -> Option<f64> {
    let mut total = 0.0;
    loop {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.')?);
        let after = after.trim_start();
        let (unit, after) = after.split_at(after.bytes().take_while(u8::is_ascii_alphabetic).count());
        total += unsigned(number)? * unit_length(unit)? as f64;
        rest = after.trim_start();
        if rest.is_empty() || rest == "." {
            return Some(total);
        }
    }
}

/// Formats a length of time like `1m30s`, in a form that [`parse_duration`] reads.
pub fn show_duration(mut time: Time) -> String {
    let parts = UNITS.iter().filter_map(|&(names, size)| {
        let count = time / size;
        time %= size;
        (count > 0).then(|| format!("{count}{}", names.split(' ').next().unwrap_or(names)))
    });
    Some(parts.collect::<String>()).filter(|text| !text.is_empty()).unwrap_or("0s".to_owned())
}
