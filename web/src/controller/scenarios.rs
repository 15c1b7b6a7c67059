//! Runs one scenario on the page's simulation, and gives each scenario's results as plain data.
//!
//! Invariant: a result is shown only for the scenario as it now stands, and says so if the scripts have changed.

use super::Controller;
use super::runner::{Playback, SimulationRunner};
use crate::to_js;
use goto10_assist::RegisterMap;
use goto10_controller::{FileKind, ScenarioRun, Time, Writer, show_duration, stem_of};
use goto10_session::{Case, Simulation, Tally, describe_failure};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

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

impl SimulationRunner {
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
        let failures = match self
            .fresh_tests()
            .and_then(|tests| tests.reports.iter().find(|report| report.name == name))
        {
            Some(report) => report.faults.iter().filter(|case| case.span.is_none()).cloned().collect(),
            None => Case::of_scripts(&simulation.simulator),
        };
        let cases: Vec<Case> = failures.into_iter().chain(doubts.into_iter().map(Case::of_doubt)).collect();
        let faults = cases.iter().filter_map(Case::failure).map(str::to_owned).collect();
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
}
