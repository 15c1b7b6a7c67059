//! Paces a card's simulation against the real clock, in the frame loop.
//!
//! Invariant: pacing changes only how soon a result comes, and never what it is.

use crate::frames::{Wait, Work};
use crate::machine::SharedMachine;
use crate::pace::TimeShare;
use crate::platform::milliseconds;
use goto10_controller::{Clock, Time};
use goto10_engine::Pause;
use goto10_session::{Registers, Simulation, TestRun};
use std::cell::RefMut;
use wasm_bindgen::prelude::*;

/// How often the simulation catches up with real time while it plays at a set speed.
const TICK_MILLISECONDS: f64 = 40.0;
const SLOW_TICK_MILLISECONDS: f64 = 333.0;
/// The slice in a hidden tab. It is long because timers there fire at most once a second, and no user is
/// waiting for the page to respond.
const HIDDEN_SLICE_MILLISECONDS: f64 = 400.0;
/// The most simulated time that one slice covers at full speed in a visible tab. Without a limit, a card with
/// nothing scheduled would run to the end of time at once.
const LONGEST_STRIDE: Time = 86_400_000;

/// How simulated time is passing.
#[derive(Clone, Copy)]
pub enum Playback {
    Paused,
    /// The simulation follows real time from this simulated time and this reading of the page's clock.
    Playing(Time, f64),
    /// The simulation runs at full speed to this time, and then pauses.
    Until(Time),
}

pub struct SimulationRunner {
    machine: SharedMachine,
    pub simulation: Simulation,
    /// The last run of all the scenarios, and the clock that it started from.
    pub tests: Option<(TestRun, Clock)>,
    pub playback: Playback,
    /// The speed as a multiple of real time, or `None` for full speed.
    pub speed: Option<f64>,
    /// In slow motion, playing goes a statement at a time.
    pub is_slow: bool,
    /// The simulation's share of each frame, which it holds only while it is behind.
    time_share: Option<TimeShare>,
}

fn is_hidden() -> bool {
    let member = |object: JsValue, name: &str| js_sys::Reflect::get(&object, &name.into()).ok();
    member(js_sys::global().into(), "document").and_then(|document| member(document, "hidden"))
        == Some(JsValue::TRUE)
}

impl SimulationRunner {
    /// Makes a paused runner, whose simulation uses the machine's registers.
    pub fn new(machine: SharedMachine, simulation: Simulation) -> Self {
        Self {
            machine,
            simulation,
            tests: None,
            playback: Playback::Paused,
            speed: Some(1.0),
            is_slow: false,
            time_share: None,
        }
    }

    pub fn registers(&self) -> RefMut<'_, Registers> {
        RefMut::map(self.machine.borrow_mut(), |machine| &mut machine.host.registers)
    }

    /// Calls a method of the simulation with its registers.
    pub fn call<T>(&mut self, method: impl FnOnce(&mut Simulation, &mut Registers) -> T) -> T {
        method(&mut self.simulation, &mut self.machine.borrow_mut().host.registers)
    }

    /// Pauses, and then does as `call` does.
    pub fn pause_and_call<T>(&mut self, method: impl FnOnce(&mut Simulation, &mut Registers) -> T) -> T {
        self.playback = Playback::Paused;
        self.call(method)
    }

    /// Plays from the present time. A scenario that is under way goes on to its end at full speed.
    pub fn play(&mut self) {
        self.call(Simulation::power_on);
        self.playback = match self.simulation.scenario_run().filter(|run| !run.is_finished()) {
            Some(run) => Playback::Until(run.scenario.end()),
            None => Playback::Playing(self.simulation.simulator.now(), milliseconds()),
        };
    }

    /// Powers the controller on, and runs at full speed to the time that `time` returns. It pauses if that is
    /// `None`.
    pub fn run_until(&mut self, time: impl FnOnce(&mut Simulation) -> Option<Time>) {
        self.call(Simulation::power_on);
        self.playback = time(&mut self.simulation).map_or(Playback::Paused, Playback::Until);
        self.wake();
    }

    /// Applies a change of speed, so that it counts from now and not from when playing began.
    pub fn change_pace(&mut self, change: impl FnOnce(&mut Self)) {
        change(self);
        if let Playback::Playing(..) = self.playback {
            self.play();
        }
    }
}

impl Work for SimulationRunner {
    fn wake(&mut self) {
        self.call(Simulation::follow_user);
        let (started, is_hidden) = (milliseconds(), is_hidden());
        let target = match (self.playback, self.speed) {
            (Playback::Paused, _) => return,
            (Playback::Until(time), _) => time,
            (Playback::Playing(..), _) if self.is_slow => self.simulation.ask_for_step().unwrap_or(0),
            (Playback::Playing(time, since), Some(speed)) => {
                time.saturating_add(((started - since) * speed) as Time)
            }
            (Playback::Playing(..), None) => {
                self.simulation.simulator.now() + LONGEST_STRIDE * if is_hidden { 60 } else { 1 }
            }
        };
        let (mut time_share, mut now) = (self.time_share.take().unwrap_or_else(TimeShare::new), started);
        while !self
            .call(|simulation, registers| simulation.run_through(target, registers, time_share.budget()))
        {
            if let Some(halt) = self.simulation.simulator.halt() {
                if !(halt.pause == Some(Pause::Step) && matches!(self.playback, Playback::Playing(..))) {
                    self.playback = Playback::Paused;
                }
                return self.simulation.cancel_step();
            }
            let before = std::mem::replace(&mut now, milliseconds());
            time_share.adapt(now - before);
            if now - started
                > if is_hidden { HIDDEN_SLICE_MILLISECONDS } else { time_share.slice_milliseconds() }
            {
                return self.time_share = Some(time_share);
            }
        }
        self.simulation.cancel_step();
        if let Playback::Until(_) = self.playback {
            self.playback = Playback::Paused;
        }
    }

    fn after_change(&mut self) -> (Option<Wait>, Result<JsValue, JsError>) {
        self.call(Simulation::follow_user);
        let wait = match self.playback {
            Playback::Paused => None,
            Playback::Playing(..) if self.is_slow => Some(Wait::Milliseconds(SLOW_TICK_MILLISECONDS)),
            Playback::Playing(..) if self.speed.is_some() && self.time_share.is_none() => {
                Some(Wait::Milliseconds(TICK_MILLISECONDS))
            }
            Playback::Playing(..) | Playback::Until(_) => Some(Wait::NextFrame),
        };
        self.time_share.take_if(|_| wait.is_none());
        let is_running = wait.is_some();
        (wait, Ok(is_running.into()))
    }
}
