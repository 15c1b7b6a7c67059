//! Recognises a time of day, such as `06:00`, where DayTimeMn needs a count of minutes.
//!
//! Invariant: nothing here decides when a script runs. It only explains a value.

pub(super) const MINUTES_IN_A_DAY: u32 = 1440;

/// The DayTimeMn for a time such as `0630`, `6:30`, `06:30:00`, `18.30`, `18h30` or `6 pm`. Midnight is 1440,
/// since 0 means never.
pub(super) fn minute_of(time: &str) -> Option<u32> {
    let time = time.to_ascii_lowercase();
    let half_day = [("am", 0), ("pm", 12)]
        .into_iter()
        .find_map(|(suffix, start)| Some((time.strip_suffix(suffix)?.trim_end(), start)));
    let digits = half_day.map_or(time.as_str(), |(digits, _)| digits);
    let (hour, minute) = match digits.split([':', '.', 'h']).collect::<Vec<_>>()[..] {
        [all] | [all, ""] if matches!(all.len(), 3 | 4) => all.split_at_checked(all.len() - 2)?,
        [hour] if half_day.is_some() => (hour, "00"),
        [hour, ""] => (hour, "00"),
        [hour, minute] | [hour, minute, "00"] if minute.len() == 2 => (hour, minute),
        _ => return None,
    };
    let [hour, minute] = [hour, minute].map(|part| part.parse::<u8>().ok().map(u32::from));
    let hour = match half_day {
        Some((_, start)) => hour.filter(|hour| (1..=12).contains(hour))? % 12 + start,
        None => hour?,
    };
    let count = hour * 60 + minute.filter(|&minute| minute < 60)?;
    (count <= MINUTES_IN_A_DAY).then_some(if count == 0 { MINUTES_IN_A_DAY } else { count })
}

/// The minute that a valid DayTimeMn such as `0600` was meant for. Only the leading zero gives it away: `600`
/// and `1200` are the right way to write 10:00 and 20:00.
pub(super) fn meant_by_padded(value: &str) -> Option<u32> {
    let count: u32 = value.parse().ok().filter(|_| value.len() == 4 && value.starts_with('0'))?;
    minute_of(value).filter(|&meant| meant != count)
}

/// A minute of the day as a 24-hour clock shows it.
pub(super) fn show(minute: u32) -> String {
    format!("{:02}:{:02}", minute / 60 % 24, minute % 60)
}
