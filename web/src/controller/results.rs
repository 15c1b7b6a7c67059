//! The clock, the scripts' runs and the log, as plain data.

use super::Controller;
use crate::to_js;
use goto10_controller::{
    Entry, FileKind, Key, Script, Simulator, Time, plant_period, show_duration, stem_of,
};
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
struct PlantRow<'a> {
    file: &'a str,
    stem: &'a str,
    plan: String,
    runs: Option<Runs<'a>>,
}

fn runs<'a>(simulator: &'a Simulator, script: &'a Script) -> Runs<'a> {
    Runs {
        count: script.runs as f64,
        failures: script.failures as f64,
        last: script.last_run.map(|time| when(simulator, time)),
        next: when(simulator, script.next_run()),
        most_statements: script.most_statements as f64,
        last_error: script.last_error.as_ref().map(|entry| describe(simulator, entry)),
    }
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
        let schedule = simulation.project.card.schedule();
        let rows = schedule.slots.iter().map(|slot| {
            let script = simulation.simulator.scripts().iter().find(|script| {
                script.slot == slot.number && Some(&*script.file) == simulation.project.card.script_of(slot)
            });
            let every = (slot.period() > 0).then(|| format!("every {}", show_duration(slot.period())));
            let daily = slot
                .daily_minute()
                .map(|minute| format!("daily at {:02}:{:02}", minute / 60 % 24, minute % 60));
            SlotRow {
                number: slot.number,
                values: Key::ALL.map(|key| (key.name(), slot.value(key))).into(),
                file: simulation.project.card.script_of(slot),
                plan: if slot.is_on() {
                    every.into_iter().chain(daily).collect::<Vec<_>>().join(" and ")
                } else {
                    "off".to_owned()
                },
                runs: script.map(|script| runs(&simulation.simulator, script)),
            }
        });
        to_js(&rows.collect::<Vec<_>>())
    }

    #[wasm_bindgen(unchecked_return_type = "PlantRow[]")]
    pub fn plant(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let simulator = &simulation.simulator;
        let rows = simulation.project.files_of(FileKind::Plant).map(|(file, source)| PlantRow {
            file,
            stem: stem_of(file),
            plan: format!("every {}", show_duration(plant_period(source).0)),
            runs: simulator
                .scripts()
                .iter()
                .find(|script| script.file == file)
                .map(|script| runs(simulator, script)),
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
}
