//! What the card's panels show, as plain data.

use super::Controller;
use crate::to_js;
use goto10_controller::{Action, Entry, Key, Register, ScenarioRun, Simulator, Time, show_duration, table};
use goto10_session::Tally;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Status {
    now: f64,
    clock: String,
    elapsed: String,
    start: String,
    speed: Option<f64>,
    needs_reset: bool,
    failures: f64,
    /// How many rows a recording has so far.
    recorded: Option<usize>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct LogEntry<'a> {
    clock: String,
    file: &'a str,
    line: Option<u32>,
    text: &'a str,
    is_error: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Runs<'a> {
    count: f64,
    failures: f64,
    last: Option<String>,
    next: String,
    most_statements: f64,
    last_error: Option<LogEntry<'a>>,
}

#[derive(Serialize, Tsify)]
struct SlotRow<'a> {
    number: u8,
    values: Vec<(&'static str, &'a str)>,
    file: Option<&'a str>,
    plan: String,
    runs: Option<Runs<'a>>,
}

#[derive(Serialize, Tsify)]
struct ScenarioRow {
    row: u32,
    time: String,
    action: &'static str,
    register: String,
    wanted: String,
    actual: Option<String>,
    passed: Option<bool>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ScenarioResult {
    rows: Vec<ScenarioRow>,
    total: usize,
    expectations: usize,
    passed: usize,
    failed: usize,
    is_finished: bool,
}

fn describe<'a>(
    simulator: &'a Simulator,
    Entry { time, slot, line, text, is_error }: &'a Entry,
) -> LogEntry<'a> {
    LogEntry {
        clock: simulator.clock().show(*time),
        file: simulator.file_in(*slot),
        line: *line,
        text,
        is_error: *is_error,
    }
}

/// Shows a time by the controller's clock, without the date if that is today's.
fn when(simulator: &Simulator, time: Time) -> String {
    let [then, now] = [time, simulator.now()].map(|time| simulator.clock().show(time));
    let today = now.split_inclusive(' ').next().unwrap_or("");
    then.trim_start_matches(today).trim_end_matches(".000").to_owned()
}

#[wasm_bindgen]
impl Controller {
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let now = simulation.simulator.now();
        to_js(&Status {
            now: now as f64,
            clock: simulation.simulator.clock().show(now),
            elapsed: show_duration(if now < 1000 { now } else { now - now % 1000 }),
            start: simulation.start.to_string(),
            speed: self.runner().speed,
            needs_reset: simulation.needs_reset(),
            failures: simulation.failed_runs() as f64,
            recorded: simulation.recorded_rows(),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "SlotRow[]")]
    pub fn slots(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let schedule = simulation.card.schedule();
        let rows = schedule.slots.iter().map(|slot| {
            let script = simulation.simulator.scripts().iter().find(|script| {
                script.slot == slot.number && Some(&*script.file) == simulation.card.script_of(slot)
            });
            let every = (slot.period() > 0).then(|| format!("every {}", show_duration(slot.period())));
            let daily = slot
                .daily_minute()
                .map(|minute| format!("daily at {:02}:{:02}", minute / 60 % 24, minute % 60));
            SlotRow {
                number: slot.number,
                values: Key::ALL.map(|key| (key.name(), slot.value(key))).into(),
                file: simulation.card.script_of(slot),
                plan: if slot.is_on() {
                    every.into_iter().chain(daily).collect::<Vec<_>>().join(" and ")
                } else {
                    "off".to_owned()
                },
                runs: script.map(|script| Runs {
                    count: script.runs as f64,
                    failures: script.failures as f64,
                    last: script.last_run.map(|time| when(&simulation.simulator, time)),
                    next: when(&simulation.simulator, script.next_run()),
                    most_statements: script.most_statements as f64,
                    last_error: script
                        .last_error
                        .as_ref()
                        .map(|entry| describe(&simulation.simulator, entry)),
                }),
            }
        });
        to_js(&rows.collect::<Vec<_>>())
    }

    /// Gives a page of the log, newest first.
    #[wasm_bindgen(unchecked_return_type = "[entries: LogEntry[], total: number]")]
    pub fn log(&self, first: usize, count: usize, errors_only: bool) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let wanted =
            simulation.simulator.log().entries().iter().rev().filter(|entry| entry.is_error || !errors_only);
        to_js(&(
            wanted
                .clone()
                .skip(first)
                .take(count)
                .map(|entry| describe(&simulation.simulator, entry))
                .collect::<Vec<_>>(),
            wanted.count(),
        ))
    }

    /// Gives the scenario's rows, with their results if it has been run as it now stands.
    #[wasm_bindgen(js_name = scenarioResult, unchecked_return_type = "ScenarioResult | undefined")]
    pub fn scenario_result(
        &self,
        first: usize,
        count: usize,
        failures_only: bool,
    ) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let Ok(not_run) = simulation.scenario().map(ScenarioRun::new) else { return Ok(JsValue::UNDEFINED) };
        let run =
            simulation.scenario_run().filter(|run| run.scenario == not_run.scenario).unwrap_or(&not_run);
        let wanted =
            || run.results().filter(|(_, verdict)| !failures_only || verdict.is_some_and(|it| !it.passed));
        let rows = wanted().skip(first).take(count).map(|(row, verdict)| {
            let verdict = verdict.filter(|_| row.action == Action::Expect);
            ScenarioRow {
                row: row.number,
                time: show_duration(row.time),
                action: row.action.name(),
                register: row.register.to_string(),
                wanted: row.show_expected(),
                actual: verdict.map(|verdict| row.register.ty().show(verdict.actual)),
                passed: verdict.map(|verdict| verdict.passed),
            }
        });
        let Tally { expectations, passed, failed } = Tally::of(run);
        to_js(&ScenarioResult {
            rows: rows.collect(),
            total: wanted().count(),
            expectations,
            passed,
            failed,
            is_finished: run.is_finished(),
        })
    }

    /// Returns the points for a chart that is `columns` wide: first all their times, and then all their
    /// values.
    pub fn trend(&self, name: &str, from: f64, to: f64, columns: u32) -> Result<Vec<f64>, JsError> {
        let simulation = self.simulation();
        let (trend, to) =
            (simulation.trends().get(&name.parse()?), (to.ceil() as Time).min(simulation.simulator.now()));
        let points = trend.map(|trend| trend.between(from as Time, to, columns)).unwrap_or_default();
        Ok(points
            .iter()
            .map(|&(time, _)| time as f64)
            .chain(points.iter().map(|&(_, value)| value))
            .collect())
    }

    #[wasm_bindgen(js_name = valueAt)]
    pub fn value_at(&self, name: &str, time: f64) -> Result<Option<String>, JsError> {
        let register: Register = name.parse()?;
        let (simulation, time) = (self.simulation(), time as Time);
        Ok(simulation.trends().get(&register).and_then(|trend| {
            let approximation_sign = if trend.is_exact_at(time) { "" } else { "≈ " };
            Some(format!("{approximation_sign}{}", register.ty().show(trend.value_at(time)?)))
        }))
    }

    #[wasm_bindgen(js_name = clockAt)]
    pub fn clock_at(&self, time: f64) -> String {
        self.simulation().simulator.clock().show(time as Time)
    }

    #[wasm_bindgen(js_name = areTrendsThinned)]
    pub fn are_trends_thinned(&self) -> bool {
        self.simulation().trends().values().any(|trend| trend.is_downsampled())
    }

    #[wasm_bindgen(js_name = trendsCsv)]
    pub fn trends_csv(&self) -> Result<Vec<u8>, JsError> {
        let simulation = self.simulation();
        let runner = self.runner();
        let registers = runner.registers();
        let columns = registers.watched().iter().filter_map(|(register, watch)| {
            let unit = if watch.unit.is_empty() { String::new() } else { format!("({})", watch.unit) };
            let parts = [&watch.name, &watch.register, &unit].map(String::as_str).join(" ");
            Some(((*register, parts.trim().to_owned()), simulation.trends().get(register)?))
        });
        let (columns, trends): (Vec<_>, Vec<_>) = columns.unzip();
        Ok(table::of_trends(simulation.simulator.clock(), &columns, &trends)?)
    }
}
