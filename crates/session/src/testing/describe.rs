//! Puts checks, failures and log entries into words, for the page, the terminal and JUnit alike.
//!
//! Invariant: a register is called by its tag's name wherever it has one.

use goto10_controller::{
    Entry, Outcome, Script, Simulator, Step, StepKind, Tags, Time, Writer, show_duration,
};

/// Says what a step checks, as in `Level is always 1..3 from 5m to 30m`. `end` is its last instant.
pub fn describe_check(step: &Step, end: Time, tags: &Tags) -> String {
    let (name, wanted) = (tags.name_of(step.register), tags.show_condition(step.register, step.condition));
    let (time, end) = (show_duration(step.time), show_duration(end));
    match step.kind.lasts() {
        true => format!("{name} is {} {wanted} from {time} to {end}", step.kind.name()),
        false => format!("{name} is {wanted} at {time}"),
    }
}

/// Says how a check failed: when, with what value, and what had last written it. `file_in` names the script
/// in a slot.
pub fn describe_failure<'a>(
    step: &Step,
    outcome: Outcome,
    tags: &Tags,
    file_in: impl Fn(u8) -> &'a str,
) -> String {
    let (wanted, since) = (tags.show_condition(step.register, step.condition), show_duration(step.time));
    let wanted = match step.kind {
        StepKind::Eventually => format!("to have been {wanted} at some time since {since}"),
        StepKind::Always => format!("to stay {wanted}"),
        StepKind::Never => format!("never to be {wanted}"),
        _ => format!("to be {wanted}"),
    };
    let unit = tags
        .of(step.register)
        .filter(|tag| !tag.unit.is_empty())
        .map_or(String::new(), |tag| format!(" {}", tag.unit));
    let writer = match outcome.writer {
        Writer::Script { slot, line } => format!("it was last written by {} line {line}", file_in(slot)),
        Writer::Nobody => "nothing has written it".to_owned(),
        Writer::Scenario => "it was last written by the scenario".to_owned(),
        Writer::Force => "it was forced".to_owned(),
        Writer::Client => "it was last written over Modbus".to_owned(),
        Writer::User | Writer::Preset | Writer::Signal => "it was set from outside".to_owned(),
    };
    let (time, name, actual) = (
        show_duration(outcome.time),
        tags.name_of(step.register),
        tags.show_value(step.register, outcome.actual),
    );
    format!("at {time}, expected {name} {wanted}, but it is {actual}{unit}; {writer}")
}

/// Gives a log entry with its clock time, its file and its line.
pub fn describe_entry(simulator: &Simulator, entry: &Entry) -> String {
    let (time, file) = (simulator.clock().show(entry.time), simulator.file_in(entry.slot));
    let line = entry.line.map(|line| format!(" line {line}")).unwrap_or_default();
    format!("{time} {file}{line}: {}{}", if entry.is_error { "error: " } else { "" }, entry.text)
}

/// Says how often a script has failed, and how it last did, unless it never has.
pub(super) fn describe_failed_runs(simulator: &Simulator, script: &Script) -> Option<String> {
    let last = describe_entry(simulator, script.last_error.as_ref()?);
    let noun = if script.runs == 1 { "run" } else { "runs" };
    Some(format!("{} failed in {} of {} {noun}; last at {last}", script.file, script.failures, script.runs))
}
