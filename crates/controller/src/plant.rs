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
    /// Rows for the table of tags, which name the registers that the script uses.
    pub tags: &'static [&'static str],
}

/// The starters that a new plant script can be made from.
pub const STARTERS: [Starter; 4] = [
    Starter {
        title: "Tank",
        stem: "TANK",
        source: include_str!("starters/TANK.BAS"),
        tags: &["Pump,0:00255,,,,", "Draw,4:00001,WORD,L/s,0,20", "Level,4:00101,FLOAT_LH,%,0,100"],
    },
    Starter {
        title: "First-order lag",
        stem: "LAG",
        source: include_str!("starters/LAG.BAS"),
        tags: &["Lag input,4:00201,FLOAT_LH,,0,100", "Lag output,4:00203,FLOAT_LH,,0,100"],
    },
    Starter {
        title: "Motor with feedback",
        stem: "MOTOR",
        source: include_str!("starters/MOTOR.BAS"),
        tags: &["Motor,0:00256,,,,", "Motor running,1:00256,,,,"],
    },
    Starter { title: "Empty script", stem: "PLANT", source: "10 REM every: 100ms\n", tags: &[] },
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
        None => misspelt_setting(source),
        Some((0, _, Ok(period @ 1..))) => return (period, None),
        Some((0, row, Ok(_))) => Some(Diagnostic::refusal(row, "A period is at least 1ms")),
        Some((0, row, Err(cause))) => Some(Diagnostic::refusal(row, format!("The period {cause}"))),
        Some((_, row, _)) => {
            Some(Diagnostic::warning(row, "Only the first line can set the period, so this runs every 100ms"))
        }
    };
    (DEFAULT_PERIOD, problem)
}

/// Warns of a first line such as `REM evry: 1s`, which seems meant to set the period.
fn misspelt_setting(source: &str) -> Option<Diagnostic> {
    let row = rows(source).find(|row| !source[row.range()].trim().is_empty())?;
    let (before, after) = source[row.range()].split_once([':', '='])?;
    let is_setting =
        before.to_lowercase().contains("rem") && parse_duration(after).is_ok_and(|period| period > 0);
    is_setting.then(|| {
        Diagnostic::warning(row, "This does not set the period, which stays 100ms")
            .hint("Write it like 10 REM every: 1s")
    })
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
