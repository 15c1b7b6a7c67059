//! What the card's panels show, as plain data.

use super::Controller;
use super::station::Station;
use crate::to_js;
use goto10_controller::{Action, Entry, Key, Register, ScenarioRun, Time, show_duration, table};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Status {
  now: number; clock: string; elapsed: string; start: string; speed?: number; needsReset: boolean; failures: number;
  recorded?: number;
}
export interface LogEntry { clock: string; file: string; line?: number; text: string; isError: boolean }
export interface SlotRow {
  number: number; values: [key: string, value: string][]; file?: string; plan: string;
  runs?: { count: number; failures: number; last?: string; next: string; mostStatements: number; lastError?: LogEntry };
}
export interface TrialRow {
  row: number; time: string; action: string; register: string; wanted: string; actual?: string; passed?: boolean;
}
export interface TrialResult { rows: TrialRow[]; total: number; expectations: number; passed: number; failed: number; isFinished: boolean }
";

#[derive(Serialize)]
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LogEntry<'a> {
    clock: String,
    file: &'a str,
    line: Option<u32>,
    text: &'a str,
    is_error: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Runs<'a> {
    count: f64,
    failures: f64,
    last: Option<String>,
    next: String,
    most_statements: f64,
    last_error: Option<LogEntry<'a>>,
}

#[derive(Serialize)]
struct SlotRow<'a> {
    number: u8,
    values: Vec<(&'static str, &'a str)>,
    file: Option<&'a str>,
    plan: String,
    runs: Option<Runs<'a>>,
}

#[derive(Serialize)]
struct TrialRow {
    row: u32,
    time: String,
    action: &'static str,
    register: String,
    wanted: String,
    actual: Option<String>,
    passed: Option<bool>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TrialResult {
    rows: Vec<TrialRow>,
    total: usize,
    expectations: usize,
    passed: usize,
    failed: usize,
    is_finished: bool,
}

impl Station {
    fn describe<'a>(&'a self, Entry { time, slot, line, text, is_error }: &'a Entry) -> LogEntry<'a> {
        LogEntry {
            clock: self.simulator.clock().show(*time),
            file: self.simulator.file_in(*slot),
            line: *line,
            text,
            is_error: *is_error,
        }
    }

    /// The date is left out if it is today's.
    fn when(&self, time: Time) -> String {
        let [then, now] = [time, self.simulator.now()].map(|time| self.simulator.clock().show(time));
        let today = now.split_inclusive(' ').next().unwrap_or("");
        then.trim_start_matches(today).trim_end_matches(".000").to_owned()
    }
}

#[wasm_bindgen]
impl Controller {
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> Result<JsValue, JsError> {
        let Station { simulator, card, loaded, clock, speed, recording, .. } = &*self.station();
        let now = simulator.now();
        to_js(&Status {
            now: now as f64,
            clock: simulator.clock().show(now),
            elapsed: show_duration(if now < 1000 { now } else { now - now % 1000 }),
            start: clock.to_string(),
            speed: *speed,
            needs_reset: card != loaded,
            failures: simulator.scripts().iter().map(|script| script.failures as f64).sum(),
            recorded: recording.as_ref().map(Vec::len),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "SlotRow[]")]
    pub fn slots(&self) -> Result<JsValue, JsError> {
        let station = self.station();
        let schedule = station.card.schedule();
        let rows = schedule.slots.iter().map(|slot| {
            let script = station.simulator.scripts().iter().find(|script| {
                script.slot == slot.number && Some(&*script.file) == station.card.script_of(slot)
            });
            let every = (slot.period() > 0).then(|| format!("every {}", show_duration(slot.period())));
            let daily = slot
                .daily_minute()
                .map(|minute| format!("daily at {:02}:{:02}", minute / 60 % 24, minute % 60));
            SlotRow {
                number: slot.number,
                values: Key::ALL.map(|key| (key.name(), slot.value(key))).into(),
                file: station.card.script_of(slot),
                plan: if slot.is_on() {
                    every.into_iter().chain(daily).collect::<Vec<_>>().join(" and ")
                } else {
                    "off".to_owned()
                },
                runs: script.map(|script| Runs {
                    count: script.runs as f64,
                    failures: script.failures as f64,
                    last: script.last_run.map(|time| station.when(time)),
                    next: station.when(script.next_run()),
                    most_statements: script.most_statements as f64,
                    last_error: script.last_error.as_ref().map(|entry| station.describe(entry)),
                }),
            }
        });
        to_js(&rows.collect::<Vec<_>>())
    }

    /// Newest first.
    #[wasm_bindgen(unchecked_return_type = "[entries: LogEntry[], total: number]")]
    pub fn log(&self, first: usize, count: usize, errors_only: bool) -> Result<JsValue, JsError> {
        let station = self.station();
        let wanted =
            station.simulator.log().entries().iter().rev().filter(|entry| entry.is_error || !errors_only);
        to_js(&(
            wanted.clone().skip(first).take(count).map(|entry| station.describe(entry)).collect::<Vec<_>>(),
            wanted.count(),
        ))
    }

    /// The results of the last trial, for as long as it is of the scenario as it stands.
    #[wasm_bindgen(unchecked_return_type = "TrialResult | undefined")]
    pub fn trial(&self, first: usize, count: usize, failures_only: bool) -> Result<JsValue, JsError> {
        let station = self.station();
        let Ok(untried) = goto10_controller::Scenario::parse(&station.scenario).map(ScenarioRun::new) else {
            return Ok(JsValue::UNDEFINED);
        };
        let trial =
            station.trial.as_ref().filter(|trial| trial.scenario == untried.scenario).unwrap_or(&untried);
        let verdicts = || {
            trial
                .results()
                .filter(|(row, _)| row.action == Action::Expect)
                .map(|(_, verdict)| verdict.map(|it| it.passed))
        };
        let wanted =
            || trial.results().filter(|(_, verdict)| !failures_only || verdict.is_some_and(|it| !it.passed));
        let rows = wanted().skip(first).take(count).map(|(row, verdict)| {
            let verdict = verdict.filter(|_| row.action == Action::Expect);
            TrialRow {
                row: row.number,
                time: show_duration(row.time),
                action: row.action.name(),
                register: row.register.to_string(),
                wanted: row.show_expected(),
                actual: verdict.map(|verdict| row.register.ty().show(verdict.actual)),
                passed: verdict.map(|verdict| verdict.passed),
            }
        });
        let [passed, failed] =
            [true, false].map(|outcome| verdicts().filter(|&verdict| verdict == Some(outcome)).count());
        to_js(&TrialResult {
            rows: rows.collect(),
            total: wanted().count(),
            expectations: verdicts().count(),
            passed,
            failed,
            is_finished: trial.is_finished(),
        })
    }

    /// For a chart so many columns wide: the times, and then as many values.
    pub fn trend(&self, name: &str, from: f64, to: f64, columns: u32) -> Result<Vec<f64>, JsError> {
        let station = self.station();
        let (trend, to) =
            (station.trends.get(&name.parse()?), (to.ceil() as Time).min(station.simulator.now()));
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
        let (station, time) = (self.station(), time as Time);
        Ok(station.trends.get(&register).and_then(|trend| {
            let doubt = if trend.is_exact_at(time) { "" } else { "≈ " };
            Some(format!("{doubt}{}", register.ty().show(trend.value_at(time)?)))
        }))
    }

    #[wasm_bindgen(js_name = clockAt)]
    pub fn clock_at(&self, time: f64) -> String {
        self.station().simulator.clock().show(time as Time)
    }

    #[wasm_bindgen(js_name = areTrendsThinned)]
    pub fn are_trends_thinned(&self) -> bool {
        self.station().trends.values().any(|trend| trend.is_downsampled())
    }

    #[wasm_bindgen(js_name = trendsCsv)]
    pub fn trends_csv(&self) -> Result<Vec<u8>, JsError> {
        let station = self.station();
        let registers = station.registers();
        let columns = registers.watched.iter().filter_map(|(register, watch)| {
            let unit = if watch.unit.is_empty() { String::new() } else { format!("({})", watch.unit) };
            let parts = [&watch.name, &watch.register, &unit].map(String::as_str).join(" ");
            Some(((*register, parts.trim().to_owned()), station.trends.get(register)?))
        });
        let (columns, trends): (Vec<_>, Vec<_>) = columns.unzip();
        Ok(table::of_trends(station.simulator.clock(), &columns, &trends)?)
    }
}
