//! The results of a run as a flat list of test cases.
//!
//! Invariant: each check is a case, and so is every other reason for a run to fail.

use super::describe::{describe_check, describe_failed_runs, describe_failure};
use goto10_assist::FileFindings;
use goto10_controller::{ScenarioRun, Simulator, Tags};
use goto10_syntax::{Diagnostic, Span};

/// How a test case turned out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CaseResult {
    /// The case passed.
    Passed,
    /// The case failed, for this reason.
    Failed(String),
    /// The run ended before the case was decided.
    NotReached,
}

/// One thing that passes or fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// What the case asks for.
    pub name: String,
    /// The scenario's row that the case comes from, if it comes from one.
    pub span: Option<Span>,
    /// How it turned out.
    pub result: CaseResult,
}

impl Case {
    /// Makes a case that has failed for a cause.
    pub fn failed(name: String, span: Option<Span>, cause: String) -> Self {
        Self { name, span, result: CaseResult::Failed(cause) }
    }

    /// Why the case failed, if it did.
    pub fn failure(&self) -> Option<&str> {
        if let CaseResult::Failed(cause) = &self.result { Some(cause) } else { None }
    }

    /// Gives a case for each check of a scenario.
    pub fn of_checks(run: &ScenarioRun, simulator: &Simulator, tags: &Tags) -> Vec<Self> {
        let cases = run.checks().map(|(step, outcome)| Self {
            name: format!("row {}: {}", step.number, describe_check(step, run.scenario.end_of(step), tags)),
            span: Some(step.span),
            result: match outcome {
                None => CaseResult::NotReached,
                Some(outcome) if outcome.passed => CaseResult::Passed,
                Some(outcome) => {
                    let cause = describe_failure(step, outcome, tags, |slot| simulator.file_in(slot));
                    CaseResult::Failed(format!("row {}: {cause}", step.number))
                }
            },
        });
        cases.collect()
    }

    /// Gives a failed case for each script that has had a run end in an error.
    pub fn of_scripts(simulator: &Simulator) -> Vec<Self> {
        let cases = simulator.scripts().iter().filter_map(|script| {
            let place = if script.is_plant() { String::new() } else { format!(" in slot {}", script.slot) };
            let name = format!("{} runs without an error{place}", script.file);
            Some(Self::failed(name, None, describe_failed_runs(simulator, script)?))
        });
        cases.collect()
    }

    /// Gives a failed case for the warning about a doubtful row.
    pub fn of_doubt(Diagnostic { message, hint, span, .. }: Diagnostic) -> Self {
        let name = format!("{} is not doubtful", message.split(':').next().unwrap_or("a row"));
        Self::failed(name, Some(span), format!("{message}. {}", hint.unwrap_or_default()))
    }

    /// Gives a failed case for a file, if it has an error.
    pub fn of_file(file: &FileFindings) -> Option<Self> {
        let error = file.diagnostics.iter().find(|found| found.is_error())?;
        let line = error.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        Some(Self::failed(format!("{} has no errors", file.name), None, format!("{line}{}", error.message)))
    }
}
