//! `goto10 test`: runs the scenarios of controller projects, and reports how good they are.
//!
//! Invariant: every project is tested, even if an earlier one failed. Results go to standard output, and
//! excerpts of the files to standard error.

mod search;

use crate::Status;
use crate::arguments::TestArguments;
use crate::card::{open_project, path_in, show_problems};
use crate::junit::{self, Suite};
use crate::report::{self, counted, note};
use goto10_controller::{FileKind, SCENARIO_FILE, TESTS_FOLDER, show_duration};
use goto10_session::{Case, Measures, ScenarioReport, TestRun};
use indicatif::ProgressBar;
use std::io::{Write, stdout};
use std::path::Path;

const STATEMENTS_PER_SLICE: u64 = 500_000;
/// The most failures that are listed for one scenario. JUnit has them all.
const MOST_FAILURES: usize = 50;

fn say(text: &str) {
    let _ = writeln!(stdout(), "{text}");
}

#[derive(Default)]
struct Totals {
    passed: usize,
    scenarios: usize,
    suites: Vec<Suite>,
}

pub fn test(arguments: &TestArguments) -> Result<Status, String> {
    let (mut status, mut totals) = (Status::Success, Totals::default());
    let measures = Measures { coverage: arguments.coverage, mutation: arguments.mutate };
    for path in &arguments.paths {
        let scenarios_before = totals.scenarios;
        let fail = |message: String, totals: &mut Totals| {
            totals.suites.push((
                path.display().to_string(),
                vec![Case::failed("it can be tested".to_owned(), None, message.clone())],
            ));
            report::unusable(&message)
        };
        let mut own = Status::Success;
        match search::projects_in(path) {
            Err(message) => own = fail(message, &mut totals),
            Ok(projects) => {
                for project in projects {
                    own = own.max(
                        test_project(&project, measures, &mut totals)
                            .unwrap_or_else(|message| fail(message, &mut totals)),
                    );
                }
            }
        }
        if totals.scenarios == scenarios_before && own != Status::Unusable {
            let place =
                format!("a project's scenarios are in {TESTS_FOLDER}, or in {SCENARIO_FILE} beside SCRIPT");
            own = fail(format!("there is nothing to test in {}: {place}", path.display()), &mut totals);
        }
        status = status.max(own);
    }
    if totals.scenarios > 0 {
        let caveat = if status != Status::Success && totals.passed == totals.scenarios {
            ", but there are errors"
        } else {
            ""
        };
        say(&format!("{} of {} passed{caveat}.", totals.passed, counted(totals.scenarios, "scenario")));
    }
    if let Some(path) = &arguments.junit {
        junit::write(path, "goto10 test", &totals.suites)?;
    }
    Ok(status)
}

fn test_project(path: &Path, measures: Measures, totals: &mut Totals) -> Result<Status, String> {
    let simulation = open_project(path)?.simulation;
    let checked = simulation.checked();
    let scenarios = checked.project.files_of(FileKind::Scenario).count() + checked.project.unreadable.len();
    if scenarios == 0 {
        note(&format!("{} has no scenarios", path.display()));
        return Ok(Status::Success);
    }
    let mut run = TestRun::new(checked.clone(), simulation.start, simulation.seed, measures);
    let shown = |name: &str| path_in(path, &checked.project, name);
    let mut status = Status::Success;
    for file in run.files() {
        show_problems(path, &checked.project, &file.name, &file.diagnostics);
        let Some(case) = Case::of_file(file) else { continue };
        say(&format!("FAIL {}: {}", shown(&file.name), case.failure().unwrap_or_default()));
        let is_unreadable = checked.project.kind_of(&file.name) == FileKind::Scenario
            || checked.project.text(&file.name).is_none();
        status = status.max(if is_unreadable { Status::Unusable } else { Status::Failed });
        totals.suites.push((shown(&file.name), vec![case]));
    }
    let mut bar = None;
    while !run.advance(STATEMENTS_PER_SLICE) {
        if let Some((tried, all)) = run.mutation.as_ref().map(|mutation| mutation.progress()) {
            bar.get_or_insert_with(|| ProgressBar::new(all as u64)).set_position(tried as u64);
        }
    }
    bar.inspect(|bar| bar.finish_and_clear());
    for report in &run.reports {
        show_scenario(&shown(&report.name), report);
        totals.passed += usize::from(report.has_passed());
        totals.suites.push((shown(&report.name), [&report.checks[..], &report.faults].concat()));
    }
    totals.scenarios += scenarios;
    show_coverage(&run, shown);
    if measures.mutation {
        show_mutants(&run, shown);
    }
    Ok(status.max(if run.has_passed() { Status::Success } else { Status::Failed }))
}

fn show_scenario(path: &str, report: &ScenarioReport) {
    let passed = report.checks.iter().filter(|check| check.failure().is_none()).count();
    let (verdict, end) =
        (if report.has_passed() { "pass" } else { "FAIL" }, show_duration(report.run.scenario.end()));
    say(&format!("{verdict} {path}: {passed} of {} in {end}", counted(report.checks.len(), "check")));
    let mut failures = report.faults.iter().chain(&report.checks).filter_map(Case::failure);
    failures.by_ref().take(MOST_FAILURES).for_each(|failure| say(&format!("     {failure}")));
    if let more @ 1.. = failures.count() {
        say(&format!("     and {more} more"));
    }
}

fn show_coverage(run: &TestRun, shown: impl Fn(&str) -> String) {
    for (name, coverage) in run.coverage() {
        let (path, (lines, all_lines), (branches, all_branches)) =
            (shown(name), coverage.lines, coverage.branches);
        say(&format!(
            "Coverage of {path}: {lines} of {all_lines} lines, and {branches} of {all_branches} branches."
        ));
        coverage.gaps.iter().for_each(|(line, gap)| say(&format!("{path} line {line}: {gap}")));
    }
}

fn show_mutants(run: &TestRun, shown: impl Fn(&str) -> String) {
    let Some(mutation) = &run.mutation else {
        return say("No changes were tried, since the tests must pass first.");
    };
    let ((_, all), missed) = (mutation.progress(), mutation.survivors.len());
    let ending = if missed == 0 { "." } else { ". They miss these:" };
    say(&format!("The tests notice {} of {}{ending}", all - missed, counted(all, "small change")));
    for (name, mutant) in &mutation.survivors {
        say(&format!("{} line {}: {}", shown(name), mutant.line, mutant.change));
    }
}
