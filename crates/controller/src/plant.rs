//! Plant scripts, which stand in for the machinery that a card controls: how often each runs, and starters.
//!
//! Invariant: a plant script uses no slot of the schedule, and is never part of the card.

use crate::card::SLOTS;
use crate::duration::{parse_duration, show_duration};
use crate::time::Time;
use goto10_syntax::{Diagnostic, RDAC, Span, edit, is_blank, parse, rows};

/// The most plant scripts that a project may have.
pub const MOST_PLANT_SCRIPTS: usize = 100;
/// Plant scripts are numbered from here, wherever a card's script is known by its slot.
pub const FIRST_PLANT_SLOT: u8 = SLOTS + 1;
const DEFAULT_PERIOD: Time = 100;

/// A ready-made plant script, to be edited to suit a project.
pub struct Starter {
    /// What the script models, such as `Tank`.
    pub title: &'static str,
    /// The name of its file, without the extension.
    pub stem: &'static str,
    /// The script's text.
    pub source: &'static str,
}

/// The starters that a new plant script can be made from.
pub const STARTERS: [Starter; 4] = [
    Starter { title: "Tank", stem: "TANK", source: include_str!("starters/TANK.BAS") },
    Starter { title: "First-order lag", stem: "LAG", source: include_str!("starters/LAG.BAS") },
    Starter { title: "Motor with feedback", stem: "MOTOR", source: include_str!("starters/MOTOR.BAS") },
    Starter { title: "Empty script", stem: "PLANT", source: "10 REM every: 100ms\n" },
];

/// Gives what follows `every` in a row that is a remark starting with that word.
fn after_every(row: &str) -> Option<String> {
    let lower = row.trim_start_matches(|c: char| is_blank(c) || c.is_ascii_digit()).to_lowercase();
    Some(lower.strip_prefix("rem")?.trim_start().strip_prefix("every")?.trim().to_owned())
}

/// Reads the period from a remark's text. Words may follow it, as in `1s, since the well is slow`.
fn leading_duration(text: &str) -> Result<Time, String> {
    let ends = text.match_indices([' ', ',', ';']).map(|(at, _)| at).take(8).collect::<Vec<_>>();
    parse_duration(text)
        .or_else(|cause| ends.iter().rev().find_map(|&end| parse_duration(&text[..end]).ok()).ok_or(cause))
}

/// The milliseconds between a plant script's runs, and what is wrong with the remark that sets them.
pub fn plant_period(source: &str) -> (Time, Option<Diagnostic>) {
    let filled = rows(source).filter(|row| !source[row.range()].trim_matches(is_blank).is_empty());
    let setting = |(position, row): (usize, Span)| {
        let rest = after_every(&source[row.range()])?;
        // Without a colon the remark may be prose, such as "every pump moves 30 litres".
        let period = match rest.strip_prefix([':', '=']) {
            Some(text) => leading_duration(text.trim()),
            None => Ok(parse_duration(&rest).ok().filter(|_| position == 0)?),
        };
        Some((position, row, period))
    };
    let problem = match filled.enumerate().find_map(setting) {
        None => None,
        Some((0, _, Ok(period @ 1..))) => return (period, None),
        Some((0, row, Ok(_))) => Some(Diagnostic::refusal(row, "A period is at least 1ms")),
        Some((0, row, Err(cause))) => Some(Diagnostic::refusal(row, format!("The period {cause}"))),
        Some((_, row, _)) => {
            Some(Diagnostic::warning(row, "Only the first line can set the period, so this runs every 100ms"))
        }
    };
    (DEFAULT_PERIOD, problem)
}

/// Puts a remark that sets the period before a script's first line. A script that starts at line 1 has no
/// room for that, so it is renumbered.
pub(crate) fn with_period(source: &str, period: Time) -> String {
    if period == 0 {
        return source.to_owned();
    }
    let tree = parse(source, &RDAC);
    let renumbered = (tree.lines.first().is_some_and(|line| line.number <= 1))
        .then(|| edit::renumber(source, &tree, &RDAC, &(0..=u32::MAX), 10, 10).ok())
        .flatten();
    format!(
        "1 REM every: {}\n{}",
        show_duration(period),
        renumbered.map_or(source.to_owned(), |(text, _)| text)
    )
}
