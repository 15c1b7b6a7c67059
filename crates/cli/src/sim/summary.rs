//! What `sim` says on standard error once it has run: the log, the failures and the totals.

use crate::report::{Reporter, counted};
use crate::sources::Sources;
use goto10_assist::FileFindings;
use goto10_controller::{Entry, Row, ScenarioRun, Script, Simulator, Verdict, show_duration};
use goto10_session::Simulation;
use goto10_syntax::Diagnostic;
use std::io::{BufWriter, Write, stderr};

fn say(text: &str) {
    let _ = writeln!(stderr(), "{text}");
}

pub fn describe_entry(simulator: &Simulator, entry: &Entry) -> String {
    let (time, file) = (simulator.clock().show(entry.time), simulator.file_in(entry.slot));
    let line = entry.line.map(|line| format!(" line {line}")).unwrap_or_default();
    format!("{time} {file}{line}: {}{}", if entry.is_error { "error: " } else { "" }, entry.text)
}

pub fn describe_miss(row: &Row, verdict: Verdict) -> String {
    let (actual, time) = (row.register.ty().show(verdict.actual), show_duration(row.time));
    format!(
        "row {}: at {time}, expected {} to be {}, but it is {actual}",
        row.number,
        row.register,
        row.show_expected()
    )
}

pub fn describe_failures(simulator: &Simulator, script: &Script) -> Option<String> {
    let last = describe_entry(simulator, script.last_error.as_ref()?);
    Some(format!(
        "{} failed in {} of {}; last at {last}",
        script.file,
        script.failures,
        counted(script.runs as usize, "run")
    ))
}

pub fn drain_log(simulator: &mut Simulator) {
    let entries: Vec<Entry> = simulator.log_mut().drain().collect();
    entries.iter().for_each(|entry| say(&describe_entry(simulator, entry)));
}

/// Lists the scenario's `expect` rows, each with its verdict if its time has come.
pub fn expectations(simulation: &Simulation) -> impl Iterator<Item = (&Row, Option<Verdict>)> {
    simulation
        .scenario_run()
        .into_iter()
        .flat_map(ScenarioRun::results)
        .filter(|(row, _)| row.action == goto10_controller::Action::Expect)
}

/// Writes the log and the totals, and says whether everything passed.
pub fn show(
    simulation: &Simulation,
    findings: &[FileFindings],
    sources: &Sources,
    is_complete: bool,
) -> bool {
    let simulator = &simulation.simulator;
    let mut log = BufWriter::new(stderr());
    if simulator.log().dropped() > 0 {
        let _ = writeln!(
            log,
            "The log keeps only its newest lines: {} older ones are dropped.",
            simulator.log().dropped()
        );
    }
    simulator
        .log()
        .entries()
        .iter()
        .for_each(|entry| _ = writeln!(log, "{}", describe_entry(simulator, entry)));
    drop(log);

    let verdicts: Vec<_> = expectations(simulation).collect();
    let miss = |&(row, verdict): &(&Row, Option<Verdict>)| {
        Some(Diagnostic::refusal(row.span, describe_miss(row, verdict.filter(|it| !it.passed)?)))
    };
    let misses: Vec<Diagnostic> = verdicts.iter().filter_map(miss).collect();
    Reporter::new(sources).show_all(&misses);
    let failures: Vec<String> =
        simulator.scripts().iter().filter_map(|script| describe_failures(simulator, script)).collect();
    failures.iter().for_each(|failure| say(failure));
    let errors = findings.iter().flat_map(|file| &file.diagnostics).filter(|found| found.is_error()).count();

    let runs = simulator.scripts().iter().map(|script| script.runs as usize).sum();
    let opening = if is_complete { "Simulated" } else { "Stopped by Ctrl-C after" };
    let mut totals = format!("{opening} {}: {}.", show_duration(simulator.now()), counted(runs, "run"));
    let reached = verdicts.iter().filter(|(_, verdict)| verdict.is_some()).count();
    if reached > 0 {
        totals += &format!(" {} of {} passed.", reached - misses.len(), counted(reached, "expectation"));
    }
    if reached < verdicts.len() {
        totals += &format!(
            " Not reached, and so not checked: {}.",
            counted(verdicts.len() - reached, "expectation")
        );
    }
    if verdicts.is_empty() && simulation.scenario_run().is_some_and(|run| !run.scenario.rows().is_empty()) {
        totals += " The scenario has no expect, so it checks nothing.";
    }
    if errors > 0 {
        totals += &format!(" The card has {}.", counted(errors, "error"));
    }
    say(&totals);
    misses.is_empty() && failures.is_empty() && errors == 0
}
