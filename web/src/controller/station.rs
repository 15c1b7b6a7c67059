//! A card in the page: its simulator, paced against the real clock, with trends, a trial or a recording.
//!
//! Invariant: the scripts that run are those of the last reset. Pacing changes only how soon a result
//! comes, and never what it is.

use super::debugging::Settings;
use crate::frames::{Wait, Work};
use crate::host::milliseconds;
use crate::machine::Core;
use crate::pace::Pace;
use crate::registers::{Registers, Stage};
use goto10_controller::{
    Action, Card, Clock, RBase, Register, Row, Scenario, ScenarioRun, Simulator, Time, Trend,
};
use goto10_engine::Pause;
use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// How often a paced clock catches up.
const TICK_MILLISECONDS: f64 = 40.0;
const SLOW_TICK_MILLISECONDS: f64 = 333.0;
/// A hidden tab gets a timer once a second at best, and nobody is waiting for it to answer.
const HIDDEN_SLICE_MILLISECONDS: f64 = 400.0;
/// With nothing scheduled, the clock would otherwise run to the end of time at once.
const LONGEST_STRIDE: Time = 86_400_000;

#[derive(Clone, Copy)]
pub enum Motion {
    Paused,
    /// It was at this time when the page's clock showed these milliseconds.
    Playing(Time, f64),
    /// Flat out to a time, and then paused.
    Until(Time),
}

pub struct Station {
    core: Rc<RefCell<Core>>,
    pub card: Card,
    pub scenario: String,
    pub clock: Clock,
    pub seed: u64,
    /// The card as it was at the last reset.
    pub loaded: Card,
    pub simulator: Simulator,
    pub trial: Option<ScenarioRun>,
    pub recording: Option<Vec<Row>>,
    pub trends: BTreeMap<Register, Trend>,
    pub motion: Motion,
    /// Simulated time for each unit of real time, unless it is to be as fast as possible.
    pub speed: Option<f64>,
    pub debugging: Settings,
    /// Present while it has more to do than it has done.
    pace: Option<Pace>,
}

fn is_hidden() -> bool {
    let member = |object: JsValue, name: &str| js_sys::Reflect::get(&object, &name.into()).ok();
    member(js_sys::global().into(), "document").and_then(|document| member(document, "hidden"))
        == Some(JsValue::TRUE)
}

impl Station {
    pub fn new(core: Rc<RefCell<Core>>, card: Card, scenario: String, clock: Clock, seed: u64) -> Self {
        let simulator = Simulator::new(&Card::default(), clock, seed);
        let mut station = Self {
            core,
            loaded: card.clone(),
            card,
            scenario,
            clock,
            seed,
            simulator,
            trial: None,
            recording: None,
            trends: BTreeMap::new(),
            motion: Motion::Paused,
            speed: Some(1.0),
            debugging: Settings::default(),
            pace: None,
        };
        station.reset(Stage::AtReset);
        station
    }

    pub fn registers(&self) -> RefMut<'_, Registers> {
        RefMut::map(self.core.borrow_mut(), |core| &mut core.host.registers)
    }

    pub fn reset(&mut self, stage: Stage) {
        (self.loaded, self.simulator) =
            (self.card.clone(), Simulator::new(&self.card, self.clock, self.seed));
        (self.trial, self.recording, self.motion) = (None, None, Motion::Paused);
        self.trends.clear();
        self.debugging.apply(&mut self.simulator, &self.card);
        let mut registers = self.registers();
        registers.reset(stage);
        registers.slot_files =
            self.simulator.scripts().iter().map(|script| (script.slot, script.file.clone())).collect();
    }

    /// A controller that has not started loads its scripts as it does.
    pub fn start(&mut self) {
        if self.registers().stage == Stage::AtReset {
            self.reset(Stage::Started);
        }
    }

    /// A trial that was paused goes on to its end.
    pub fn play(&mut self) {
        self.start();
        self.motion = match self.trial.as_ref().filter(|trial| !trial.is_finished()) {
            Some(trial) => Motion::Until(trial.scenario.end()),
            None => Motion::Playing(self.simulator.now(), milliseconds()),
        };
    }

    pub fn try_scenario(&mut self, scenario: Scenario) {
        self.reset(Stage::OnTrial);
        self.trial = Some(ScenarioRun::new(scenario));
        self.play();
    }

    /// The presets go into it, so that it needs nothing but the card.
    pub fn record(&mut self) {
        self.reset(Stage::Recording);
        let presets = self
            .registers()
            .preset_values()
            .map(|(register, value)| Row::new(0, Action::Set, register, value))
            .collect();
        self.recording = Some(presets);
    }

    /// Of the watched registers, or if none is watched, those that scripts write.
    pub fn expect_now(&mut self) {
        let now = self.simulator.now();
        while !self.run_through(now, u64::MAX) {}
        let registers = &self.core.borrow().host.registers;
        let mut wanted: Vec<Register> = registers.watched.iter().map(|&(register, _)| register).collect();
        if wanted.is_empty() {
            wanted.extend(
                registers.used.iter().filter(|(_, access)| access.writes).map(|(&register, _)| register),
            );
        }
        let rows = wanted
            .into_iter()
            .map(|register| Row::new(now, Action::Expect, register, registers.bank.get(register)));
        if let Some(recorded) = &mut self.recording {
            recorded.retain(|row| (row.time, row.action) != (now, Action::Expect));
            recorded.extend(rows.filter(|row| row.value.is_finite()));
        }
    }

    /// Takes in what the user has done in the register panel.
    pub fn follow_panel(&mut self) {
        let (edits, now) = (std::mem::take(&mut self.registers().edits), self.simulator.now());
        if let Some(rows) = self.recording.as_mut().filter(|_| !edits.is_empty()) {
            // In a replay a set comes first at its instant, so one that followed something here waits 1 ms.
            let has_run = self.simulator.scripts().iter().any(|script| script.last_run == Some(now));
            let is_late =
                has_run || rows.last().is_some_and(|row| (row.time, row.action) == (now, Action::Expect));
            let time = now + Time::from(is_late);
            rows.extend(edits.iter().map(|&(register, value)| Row::new(time, Action::Set, register, value)));
            while is_late && !self.run_through(time, u64::MAX) {}
        }
        let registers = &self.core.borrow().host.registers;
        self.trends.retain(|register, _| registers.watched.iter().any(|(watched, _)| watched == register));
        for &(register, _) in &registers.watched {
            let trend = self.trends.entry(register).or_default();
            if self.simulator.is_between_instants() {
                trend.record(self.simulator.now(), registers.bank.get(register));
            }
        }
    }

    fn run_through(&mut self, until: Time, mut budget: u64) -> bool {
        let Self { core, simulator, trial, trends, .. } = self;
        let registers = &mut core.borrow_mut().host.registers;
        let observe = &mut |time, rbase: &RBase| {
            trends.iter_mut().for_each(|(&register, trend)| trend.record(time, rbase.get(register)))
        };
        let has_arrived = match trial {
            Some(trial) => trial.run_through(until, simulator, &mut registers.bank, &mut budget, observe),
            None => simulator.run_through(until, &mut registers.bank, &mut budget, observe),
        };
        registers.now = simulator.now();
        if trial.as_ref().is_some_and(ScenarioRun::is_finished) {
            registers.stage = Stage::Started;
        }
        has_arrived
    }
}

impl Work for Station {
    fn wake(&mut self) {
        self.follow_panel();
        let (started, is_hidden) = (milliseconds(), is_hidden());
        let target = match (self.motion, self.speed) {
            (Motion::Paused, _) => return,
            (Motion::Until(time), _) => time,
            (Motion::Playing(..), _) if self.debugging.is_slow => self.ask_for_step().unwrap_or(0),
            (Motion::Playing(time, since), Some(speed)) => {
                time.saturating_add(((started - since) * speed) as Time)
            }
            (Motion::Playing(..), None) => {
                self.simulator.now() + LONGEST_STRIDE * if is_hidden { 60 } else { 1 }
            }
        };
        let (mut pace, mut now) = (self.pace.take().unwrap_or_else(Pace::join), started);
        while !self.run_through(target, pace.budget()) {
            if let Some(halt) = self.simulator.halt() {
                if !(halt.pause == Some(Pause::Step) && matches!(self.motion, Motion::Playing(..))) {
                    self.motion = Motion::Paused;
                }
                return self.cancel_step();
            }
            let before = std::mem::replace(&mut now, milliseconds());
            pace.adapt(now - before);
            if now - started > if is_hidden { HIDDEN_SLICE_MILLISECONDS } else { pace.slice_milliseconds() } {
                return self.pace = Some(pace);
            }
        }
        self.cancel_step();
        if let Motion::Until(_) = self.motion {
            self.motion = Motion::Paused;
        }
    }

    fn settle(&mut self) -> (Option<Wait>, Result<JsValue, JsError>) {
        self.follow_panel();
        let wait = match self.motion {
            Motion::Paused => None,
            Motion::Playing(..) if self.debugging.is_slow => Some(Wait::Milliseconds(SLOW_TICK_MILLISECONDS)),
            Motion::Playing(..) if self.speed.is_some() && self.pace.is_none() => {
                Some(Wait::Milliseconds(TICK_MILLISECONDS))
            }
            Motion::Playing(..) | Motion::Until(_) => Some(Wait::NextFrame),
        };
        self.pace.take_if(|_| wait.is_none());
        let is_running = wait.is_some();
        (wait, Ok(is_running.into()))
    }
}
