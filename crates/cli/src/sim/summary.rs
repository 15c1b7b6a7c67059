//! What `sim` says on standard error once it has run: the log, the failures and the totals.

use crate::report::{Reporter, counted};
use crate::sources::Sources;
use goto10_assist::FileFindings;
use goto10_controller::{Entry, Simulator, show_duration};
use goto10_session::{Case, CaseResult, Simulation, describe_entry};
use goto10_syntax::Diagnostic;
use std::io::{BufWriter, Write, stderr};

fn say(text: &str) {
    let _ = writeln!(stderr(), "{text}");
}

pub fn drain_log(simulator: &mut Simulator) {
    let entries: Vec<Entry> = simulator.log_mut().drain().collect();
    entries.iter().for_each(|entry| say(&describe_entry(simulator, entry)));
}

/// Writes the log and the totals, and says whether everything passed.
pub fn show(
    simulation: &Simulation,
    checks: &[Case],
    findings: &[&FileFindings],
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

    let miss = |case: &Case| Some(Diagnostic::refusal(case.span?, case.failure()?));
    let misses: Vec<Diagnostic> = checks.iter().filter_map(miss).collect();
    Reporter::new(sources).show_all(&misses);
    let failures = Case::of_scripts(simulator);
    failures.iter().filter_map(Case::failure).for_each(say);
    let errors = findings.iter().flat_map(|file| &file.diagnostics).filter(|found| found.is_error()).count();

    let runs = simulator
        .scripts()
        .iter()
        .filter(|script| !script.is_plant())
        .map(|script| script.runs as usize)
        .sum();
    let opening = if is_complete { "Simulated" } else { "Stopped by Ctrl-C after" };
    let mut totals = format!("{opening} {}: {}.", show_duration(simulator.now()), counted(runs, "run"));
    let reached = checks.iter().filter(|check| check.result != CaseResult::NotReached).count();
    if reached > 0 {
        totals += &format!(" {} of {} passed.", reached - misses.len(), counted(reached, "expectation"));
    }
    if reached < checks.len() {
        totals +=
            &format!(" Not reached, and so not checked: {}.", counted(checks.len() - reached, "expectation"));
    }
    if checks.is_empty() && simulation.scenario_run().is_some_and(|run| !run.scenario.steps().is_empty()) {
        totals += " The scenario has no expect, so it checks nothing.";
    }
    if errors > 0 {
        totals += &format!(" The card has {}.", counted(errors, "error"));
    }
    say(&totals);
    misses.is_empty() && failures.is_empty() && errors == 0
}
