//! A card in the page, and the controls of its simulation.

mod debugging;
mod editing;
mod modbus;
mod opening;
mod problems;
mod results;
mod runner;
mod scenarios;
mod tags;
mod test_run;
mod trends;

use crate::frames::FrameLoop;
use crate::js_error;
use crate::machine::Machine;
use goto10_controller::{Clock, parse_duration};
use goto10_project::Project;
use goto10_session::Simulation;
use runner::{Playback, SimulationRunner};
use std::cell::{Ref, RefMut};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Controller {
    frames: Rc<FrameLoop<SimulationRunner>>,
}

impl Controller {
    fn runner(&self) -> Ref<'_, SimulationRunner> {
        self.frames.work.borrow()
    }

    fn simulation(&self) -> Ref<'_, Simulation> {
        Ref::map(self.runner(), |runner| &runner.simulation)
    }

    /// Gives the simulation for a change that the page's listener need not hear of.
    fn simulation_mut(&self) -> RefMut<'_, Simulation> {
        RefMut::map(self.frames.work.borrow_mut(), |runner| &mut runner.simulation)
    }
}

#[wasm_bindgen]
impl Controller {
    /// Opens a project's card. It runs on the machine's registers, which must have adopted the project.
    #[wasm_bindgen(constructor)]
    pub fn new(
        machine: &Machine,
        #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(isRunning: boolean) => void")] listener: js_sys::Function,
    ) -> Result<Controller, JsError> {
        let project: Project = serde_wasm_bindgen::from_value(project)?;
        let mut simulation = Simulation::of_project(&project, &mut machine.core.borrow_mut().host.registers)
            .map_err(|cause| js_error(format!("cannot open this card: {cause}")))?;
        simulation.logs_switching = true;
        let mut runner = SimulationRunner::new(machine.core.clone(), simulation);
        runner.call(|simulation, registers| simulation.watch_something(registers));
        runner.call(Simulation::follow_user);
        Ok(Self { frames: FrameLoop::new(runner, listener)? })
    }

    pub fn play(&self) {
        self.frames.change(SimulationRunner::play);
    }

    pub fn pause(&self) {
        self.frames.change(|runner| {
            runner.simulation.cancel_step();
            runner.playback = Playback::Paused;
        });
    }

    pub fn reset(&self) {
        self.frames.change(|runner| runner.pause_and_call(Simulation::reset));
    }

    /// Runs through the next instant at which one of the card's scripts is due.
    pub fn advance(&self) {
        self.frames.change(|runner| runner.run_until(|simulation| simulation.next_card_run()));
    }

    /// Runs through a length of time at full speed.
    pub fn skip(&self, duration: &str) -> Result<(), JsError> {
        let duration = parse_duration(duration).map_err(js_error)?;
        self.frames
            .change(|runner| runner.run_until(|simulation| Some(simulation.simulator.now() + duration)));
        Ok(())
    }

    /// Sets the speed as a multiple of real time. Without a speed, the clock runs as fast as it can.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&self, speed: Option<f64>) {
        self.frames.change(|runner| runner.change_pace(|runner| runner.speed = speed));
    }

    /// Sets the clock at reset, and resets.
    #[wasm_bindgen(js_name = setStart)]
    pub fn set_start(&self, start: &str) -> Result<(), JsError> {
        self.simulation_mut().start = start.parse::<Clock>().map_err(js_error)?;
        self.reset();
        Ok(())
    }

    /// Call this when the user has changed a register or the watch list.
    #[wasm_bindgen(js_name = followPanel)]
    pub fn follow_panel(&self) {
        self.frames.work.borrow_mut().call(Simulation::follow_user);
    }

    pub fn record(&self) {
        self.frames.change(|runner| runner.pause_and_call(Simulation::begin_recording));
    }

    #[wasm_bindgen(js_name = expectNow)]
    pub fn expect_now(&self) {
        self.frames.change(|runner| runner.call(Simulation::expect_present_values));
    }

    /// Ends the recording, and returns the path of the scenario that it has become.
    #[wasm_bindgen(js_name = finishRecording)]
    pub fn finish_recording(&self) -> String {
        self.frames.change(|runner| runner.pause_and_call(Simulation::finish_recording))
    }
}
