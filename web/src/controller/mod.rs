//! A card in the page, and the controls of its simulator.

mod debugging;
mod editing;
mod opening;
mod results;
mod station;

use crate::frames::{FrameLoop, Work};
use crate::machine::Machine;
use crate::refusal;
use crate::registers::Stage;
use goto10_controller::{Clock, Scenario, Simulator, parse_duration};
use goto10_project::Project;
use station::{Motion, Station};
use std::cell::Ref;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Controller {
    frames: Rc<FrameLoop<Station>>,
}

impl Controller {
    fn station(&self) -> Ref<'_, Station> {
        self.frames.work.borrow()
    }

    fn run_until(&self, time: impl FnOnce(&Simulator) -> Option<u64>) {
        self.frames.change(|station| {
            station.start();
            station.motion = time(&station.simulator).map_or(Motion::Paused, Motion::Until);
            station.wake();
        });
    }
}

#[wasm_bindgen]
impl Controller {
    /// It runs on the machine's registers, which must have adopted the project.
    #[wasm_bindgen(constructor)]
    pub fn new(
        machine: &Machine,
        #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(isRunning: boolean) => void")] listener: js_sys::Function,
    ) -> Result<Controller, JsError> {
        let project: Project = serde_wasm_bindgen::from_value(project)?;
        let card = project.card().map_err(|cause| refusal(format!("cannot open this card: {cause}")))?;
        let clock = project.start.and_then(|start| start.parse().ok()).unwrap_or_default();
        let (scenario, seed) =
            (project.scenario.unwrap_or_default(), project.seed.unwrap_or(Simulator::DEFAULT_SEED));
        let mut station = Station::new(machine.core.clone(), card, scenario, clock, seed);
        station.follow_panel();
        Ok(Self { frames: FrameLoop::new(station, listener)? })
    }

    pub fn play(&self) {
        self.frames.change(Station::play);
    }

    pub fn pause(&self) {
        self.frames.change(|station| {
            station.cancel_step();
            station.motion = Motion::Paused;
        });
    }

    pub fn reset(&self) {
        self.frames.change(|station| station.reset(Stage::AtReset));
    }

    /// Through the next instant at which a script is due.
    pub fn advance(&self) {
        self.run_until(Simulator::next_run);
    }

    pub fn skip(&self, duration: &str) -> Result<(), JsError> {
        let duration = parse_duration(duration).map_err(refusal)?;
        self.run_until(|simulator| Some(simulator.now() + duration));
        Ok(())
    }

    /// In times real time. Without it, the clock runs as fast as it can.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&self, speed: Option<f64>) {
        self.frames.change(|station| {
            station.speed = speed;
            if let Motion::Playing(..) = station.motion {
                station.play();
            }
        });
    }

    /// Sets the clock at reset, and resets.
    #[wasm_bindgen(js_name = setStart)]
    pub fn set_start(&self, start: &str) -> Result<(), JsError> {
        self.frames.work.borrow_mut().clock = start.parse::<Clock>().map_err(refusal)?;
        self.reset();
        Ok(())
    }

    /// To be called when the user has changed a register or the watch list.
    #[wasm_bindgen(js_name = followPanel)]
    pub fn follow_panel(&self) {
        self.frames.work.borrow_mut().follow_panel();
    }

    #[wasm_bindgen(js_name = runScenario)]
    pub fn run_scenario(&self) -> Result<(), JsError> {
        let scenario = Scenario::parse(&self.station().scenario);
        let scenario =
            scenario.map_err(|errors| refusal(format!("the scenario cannot run: {}", errors[0].message)))?;
        self.frames.change(|station| station.try_scenario(scenario));
        Ok(())
    }

    pub fn record(&self) {
        self.frames.change(Station::record);
    }

    #[wasm_bindgen(js_name = expectNow)]
    pub fn expect_now(&self) {
        self.frames.change(Station::expect_now);
    }

    /// Expects the values as they now stand, and gives the scenario as CSV.
    #[wasm_bindgen(js_name = finishRecording)]
    pub fn finish_recording(&self) -> String {
        self.frames.change(|station| {
            station.expect_now();
            station.motion = Motion::Paused;
            station.registers().stage = Stage::Started;
            Scenario::new(station.recording.take().unwrap_or_default()).to_csv()
        })
    }
}
