//! Runs one program in the frame loop.

use crate::driver::Driver;
use crate::frames::{FrameLoop, Wait, Work};
use crate::machine::Machine;
use crate::platform::milliseconds;
use crate::screen::Screen;
use goto10_engine::Step;
use goto10_session::State;
use goto10_syntax::dialect::HAS_PC;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

const SCAN_MILLISECONDS: f64 = 100.0;

impl Work for Driver {
    fn wake(&mut self) {
        Driver::wake(self);
    }

    fn after_change(&mut self) -> (Option<Wait>, Result<JsValue, JsError>) {
        self.finish_change();
        let awaits_frame = self.awaits_frame();
        let wait = match *self.state() {
            State::Running => Some(Wait::NextFrame),
            State::Sleeping(_) if awaits_frame => Some(Wait::NextFrame),
            State::BetweenScans => Some(Wait::Milliseconds(SCAN_MILLISECONDS)),
            State::Sleeping(_) => Some(Wait::Milliseconds(self.wakes_at - milliseconds())),
            _ => None,
        };
        (wait, self.report())
    }
}

#[wasm_bindgen]
pub struct Runner {
    pub(crate) frames: Rc<FrameLoop<Driver>>,
}

#[wasm_bindgen]
impl Runner {
    #[wasm_bindgen(constructor)]
    pub fn new(
        machine: &Machine,
        screen: &Screen,
        #[wasm_bindgen(unchecked_param_type = "(report: Report) => void")] listener: js_sys::Function,
    ) -> Result<Runner, JsError> {
        Ok(Self { frames: FrameLoop::new(Driver::new(machine, screen), listener)? })
    }

    /// Forgets the last run, and wipes the screen.
    pub fn clear(&self) {
        self.frames.change(Driver::clear);
    }

    /// Runs the program that the machine has just loaded, or pauses before its first statement.
    pub fn start(&self, paused: bool) {
        self.frames.change(|driver| driver.start(paused));
    }

    /// Carries on after a pause.
    pub fn resume(&self) {
        self.frames.change(Driver::resume);
    }

    /// Runs one statement if paused, and otherwise pauses as soon as it can.
    pub fn step(&self, #[wasm_bindgen(unchecked_param_type = "'into' | 'over' | 'out'")] how: &str) {
        let step = match how {
            "over" => Step::Over,
            "out" => Step::Out,
            _ => Step::Into,
        };
        self.frames.change(|driver| driver.step(step));
    }

    pub fn stop(&self) {
        self.frames.change(Driver::stop);
    }

    pub fn input(&self, line: &str) {
        self.frames.change(|driver| driver.input(line));
    }

    #[wasm_bindgen(js_name = pressKeys)]
    pub fn press_keys(&self, keys: &str) {
        self.frames.change(|driver| {
            driver.core.borrow_mut().host.keyboard.forget();
            if HAS_PC && let Some(game) = driver.core.borrow_mut().host.game() {
                game.type_keys(keys, milliseconds());
            }
            driver.press_keys(keys);
        });
    }

    /// Sets the speed in statements a second. With 0 a program runs as fast as it can, and with none as fast as
    /// suits it.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&self, speed: Option<u32>) {
        self.frames.work.borrow_mut().set_speed(speed);
    }

    #[wasm_bindgen(js_name = setMuted)]
    pub fn set_muted(&self, is_muted: bool) {
        self.frames.work.borrow_mut().speaker.set_muted(is_muted);
    }

    /// Sets whether a program that ends is run again shortly, as a controller would run it.
    #[wasm_bindgen(js_name = setScanning)]
    pub fn set_scanning(&self, scanning: bool) {
        self.frames.change(|driver| driver.set_scanning(scanning));
    }

    /// What this run has printed, or the last megabyte or so of it.
    pub fn output(&self) -> String {
        self.frames.work.borrow().transcript.as_str().to_owned()
    }
}

/// Lists the speeds of old machines, each with its name for the `speed` attribute and its title.
#[wasm_bindgen(js_name = speedPresets, unchecked_return_type = "[name: string, title: string, speed: number][]")]
pub fn speed_presets() -> Result<JsValue, JsError> {
    crate::to_js(&goto10_session::SPEED_PRESETS.map(|it| (it.name, it.title, it.statements_per_second)))
}
