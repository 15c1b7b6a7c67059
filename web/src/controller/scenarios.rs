//! Runs one scenario on the page's simulation or all of them apart from it, and gives the results as plain data.
//!
//! Invariant: a result is shown only for the scenario as it now stands, and says so if the scripts have changed.

use super::Controller;
use super::runner::{Playback, SimulationRunner};
use crate::platform::milliseconds;
use crate::to_js;
use goto10_assist::{Gap, RegisterMap};
use goto10_controller::{FileKind, ScenarioRun, Time, Writer, show_duration, stem_of};
use goto10_session::{Case, Measures, Simulation, Tally, TestRun, describe_failure};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const TEST_BUDGET: u64 = 20_000;
const TEST_SLICE_MILLISECONDS: f64 = 12.0;
/// The most surviving mutants that are listed. The count has them all.
const MOST_SURVIVORS: usize = 200;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Failure<'a> {
    text: String,
    time: f64,
    register: String,
    written_at: Option<(&'a str, u32)>,
}

#[derive(Serialize, Tsify)]
struct ScenarioRow<'a> {
    row: u32,
    time: String,
    action: &'static str,
    register: String,
    wanted: String,
    actual: Option<String>,
    passed: Option<bool>,
    failure: Option<Failure<'a>>,
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ScenarioSummary<'a> {
    name: &'a str,
    stem: &'a str,
    /// Why the scenario cannot run, if it cannot.
    error: Option<&'a str>,
    is_readable: bool,
    checks: usize,
    passed: usize,
    failed: usize,
    /// The other reasons for which the scenario does not pass: doubtful rows, and scripts that have failed.
    faults: Vec<String>,
    is_finished: bool,
    /// Whether the scripts have been edited since the scenario ran.
    is_stale: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TestQuality<'a> {
    lines: (usize, usize),
    branches: (usize, usize),
    gaps: Vec<(&'a str, u32, String)>,
    /// How many mutants have been tried and how many there are, if any are being tried.
    mutants: Option<(usize, usize)>,
    missed: usize,
    survivors: Vec<(&'a str, u32, &'a str)>,
}

impl SimulationRunner {
    /// The run of all scenarios, unless the project has been edited since.
    fn fresh_tests(&self) -> Option<&TestRun> {
        let (current, start) = (&self.simulation.checked().project, self.simulation.start);
        self.tests
            .as_ref()
            .filter(|(tests, began)| tests.checked.project == *current && *began == start)
            .map(|(tests, _)| tests)
    }

    /// What the project is known to touch, which is most once its scenarios have been run.
    pub(super) fn register_map(&self) -> RegisterMap {
        let map = &self.simulation.checked().findings.map;
        match self.fresh_tests().and_then(|tests| tests.map.as_ref()) {
            Some(tested) => map.after_running(tested.in_scripts.iter().copied()),
            None => map.clone(),
        }
    }

    /// The latest run of a scenario as it now stands, and whether that is the page's own simulation's.
    fn run_of(&self, name: &str) -> Option<(&ScenarioRun, bool)> {
        let scenario = self.simulation.scenario(name).ok()?;
        let tested =
            self.fresh_tests().and_then(|tests| tests.reports.iter().find(|report| report.name == name));
        let live = self.simulation.scenario_run().filter(|run| run.scenario == *scenario);
        tested.map(|report| (&report.run, false)).or(live.map(|run| (run, true)))
    }

    fn summary<'a>(&'a self, name: &'a str, map: &RegisterMap) -> ScenarioSummary<'a> {
        let (simulation, checked) = (&self.simulation, self.simulation.checked());
        let file = checked.file(name);
        let error = file.and_then(|file| file.diagnostics.iter().find(|found| found.is_error()));
        let (error, is_readable) =
            (error.map(|found| found.message.as_str()), checked.project.text(name).is_some());
        let summary = ScenarioSummary { name, stem: stem_of(name), error, is_readable, ..Default::default() };
        let Some(((run, is_live), file)) = self.run_of(name).zip(file) else { return summary };
        let Tally { expectations, passed, failed } = Tally::of(run);
        let reached = simulation.simulator.first_uses().iter().map(|used| used.register);
        let map = if is_live && run.is_finished() { &map.after_running(reached) } else { map };
        let doubts = checked.doubts(name, &file.text, &run.scenario, map);
        let doubts =
            doubts.into_iter().map(|doubt| format!("{}. {}", doubt.message, doubt.hint.unwrap_or_default()));
        let failures = match self
            .fresh_tests()
            .and_then(|tests| tests.reports.iter().find(|report| report.name == name))
        {
            Some(report) => report.faults.iter().filter(|case| case.span.is_none()).cloned().collect(),
            None => Case::of_scripts(&simulation.simulator),
        };
        let faults = failures.iter().filter_map(Case::failure).map(str::to_owned).chain(doubts).collect();
        let (is_finished, is_stale) = (run.is_finished(), is_live && simulation.needs_reset());
        ScenarioSummary { checks: expectations, passed, failed, faults, is_finished, is_stale, ..summary }
    }
}

#[wasm_bindgen]
impl Controller {
    /// Runs a scenario on the page's simulation at full speed, and pauses at `until` or at its end.
    #[wasm_bindgen(js_name = runScenario)]
    pub fn run_scenario(&self, name: &str, until: Option<f64>) -> Result<(), JsError> {
        self.frames.work.borrow_mut().call(Simulation::check);
        let scenario = self.simulation().scenario(name)?.clone();
        self.frames.change(|runner| {
            runner.playback = Playback::Until(until.map_or(scenario.end(), |time| time as Time));
            runner.call(|simulation, registers| simulation.begin_scenario(scenario, registers));
        });
        Ok(())
    }

    /// Begins to run every scenario with coverage, and with `mutates`, to try the mutants after that.
    #[wasm_bindgen(js_name = beginTests)]
    pub fn begin_tests(&self, mutates: bool) {
        let runner = &mut *self.frames.work.borrow_mut();
        runner.call(Simulation::check);
        let (Simulation { start, seed, .. }, measures) =
            (&runner.simulation, Measures { coverage: true, mutation: mutates });
        runner.tests =
            Some((TestRun::new(runner.simulation.checked().clone(), *start, *seed, measures), *start));
    }

    /// Works on the tests for a few milliseconds, and returns whether they have ended or been cancelled.
    #[wasm_bindgen(js_name = advanceTests)]
    pub fn advance_tests(&self) -> bool {
        let (mut runner, started) = (self.frames.work.borrow_mut(), milliseconds());
        let Some((tests, _)) = &mut runner.tests else { return true };
        while milliseconds() - started < TEST_SLICE_MILLISECONDS {
            if tests.advance(TEST_BUDGET) {
                return true;
            }
        }
        false
    }

    #[wasm_bindgen(js_name = cancelTests)]
    pub fn cancel_tests(&self) {
        self.frames.work.borrow_mut().tests = None;
    }

    /// Lists the scenarios, and the files among the tests that could not be read.
    #[wasm_bindgen(unchecked_return_type = "ScenarioSummary[]")]
    pub fn scenarios(&self) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let (project, map) = (&runner.simulation.checked().project, runner.register_map());
        let unreadable = project.unreadable.iter().map(|(path, _)| path.as_str());
        let names = project.files_of(FileKind::Scenario).map(|(path, _)| path).chain(unreadable);
        to_js(&names.map(|name| runner.summary(name, &map)).collect::<Vec<_>>())
    }

    /// Gives a page of a scenario's rows, with their results if it has been run as it now stands.
    #[wasm_bindgen(js_name = scenarioRows, unchecked_return_type = "[rows: ScenarioRow[], total: number]")]
    pub fn scenario_rows(
        &self,
        name: &str,
        first: usize,
        count: usize,
        failures_only: bool,
    ) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let (simulation, tags) = (&runner.simulation, &runner.simulation.checked().findings.tags);
        let not_run = ScenarioRun::new(simulation.scenario(name).cloned().unwrap_or_default());
        let (run, is_live) = runner.run_of(name).unwrap_or((&not_run, true));
        let file_in = |slot| match runner.fresh_tests().filter(|_| !is_live) {
            Some(tests) => tests.file_in(slot),
            None => simulation.simulator.file_in(slot),
        };
        let wanted =
            || run.outcomes().filter(|(_, outcome)| !failures_only || outcome.is_some_and(|it| !it.passed));
        let rows = wanted().skip(first).take(count).map(|(step, outcome)| {
            let outcome = outcome.filter(|_| step.kind.is_check());
            let until = if step.kind.lasts() {
                format!(" to {}", show_duration(run.scenario.end_of(step)))
            } else {
                String::new()
            };
            ScenarioRow {
                row: step.number,
                time: show_duration(step.time) + &until,
                action: step.kind.name(),
                register: tags.name_of(step.register),
                wanted: if step.kind == goto10_controller::StepKind::Release {
                    String::new()
                } else {
                    tags.show_condition(step.register, step.condition)
                },
                actual: outcome
                    .filter(|it| !(it.passed && step.kind.lasts()))
                    .map(|outcome| tags.show_value(step.register, outcome.actual)),
                passed: outcome.map(|outcome| outcome.passed),
                failure: outcome.filter(|it| !it.passed).map(|outcome| Failure {
                    text: describe_failure(step, outcome, tags, file_in),
                    time: outcome.time as f64,
                    register: step.register.to_string(),
                    written_at: if let Writer::Script { slot, line } = outcome.writer {
                        Some((file_in(slot), line))
                    } else {
                        None
                    },
                }),
            }
        });
        to_js(&(rows.collect::<Vec<_>>(), wanted().count()))
    }

    /// Gives the coverage and the mutants, once every scenario of the project as it now stands has been run.
    #[wasm_bindgen(js_name = testQuality, unchecked_return_type = "TestQuality | undefined")]
    pub fn test_quality(&self) -> Result<JsValue, JsError> {
        let runner = self.runner();
        to_js(&runner.fresh_tests().filter(|tests| tests.map.is_some()).map(|tests| {
            let (coverage, mutation) = (tests.coverage(), tests.mutation.as_ref());
            let sum = |part: fn(&goto10_assist::Coverage) -> (usize, usize)| {
                coverage
                    .iter()
                    .map(|(_, it)| part(it))
                    .fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1))
            };
            let gaps = coverage
                .iter()
                .flat_map(|(file, it)| it.gaps.iter().map(|&(line, gap)| (*file, line, gap.to_string())));
            let survivors = mutation.iter().flat_map(|it| &it.survivors);
            TestQuality {
                lines: sum(|it| it.lines),
                branches: sum(|it| it.branches),
                gaps: gaps.take(MOST_SURVIVORS).collect(),
                mutants: mutation.map(|it| it.progress()),
                missed: survivors.clone().count(),
                survivors: survivors
                    .take(MOST_SURVIVORS)
                    .map(|(file, it)| (&**file, it.line, &*it.change))
                    .collect(),
            }
        }))
    }

    /// Gives each line of a script that the tests fall short on: its number, whether it ran at all, and why.
    #[wasm_bindgen(js_name = coverageGaps, unchecked_return_type = "[line: number, hasRun: boolean, text: string][] | undefined")]
    pub fn coverage_gaps(&self, name: &str) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let coverage = runner
            .fresh_tests()
            .and_then(|tests| tests.coverage().into_iter().find(|(file, _)| *file == name));
        let describe = |&(line, gap): &(u32, Gap)| (line, gap != Gap::NeverRan, gap.to_string());
        to_js(&coverage.map(|(_, coverage)| coverage.gaps.iter().map(describe).collect::<Vec<_>>()))
    }
}
