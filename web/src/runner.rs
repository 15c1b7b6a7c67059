//! The frame loop: wakes the driver once a frame, and reports to the page.
//!
//! Invariant: a frame or a timer is pending only while the program has work to do, so an idle page
//! does nothing. The listener is called with nothing borrowed, so it may call straight back in.

use crate::driver::{Driver, Phase};
use crate::host::milliseconds;
use crate::machine::Machine;
use crate::pace::Throttle;
use crate::screen::Screen;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use web_sys::Window;

/// Frames stop in a hidden tab. When one is this late, a timer runs the slice in its place.
const FRAME_OVERDUE_MILLISECONDS: u32 = 100;
const SCAN_MILLISECONDS: u32 = 100;

/// Whichever of a frame and a timer comes first wakes the loop. Dropping this cancels both.
struct Alarm {
    window: Window,
    frame: Option<i32>,
    _timer: Timeout,
}

impl Drop for Alarm {
    fn drop(&mut self) {
        if let Some(frame) = self.frame {
            let _ = self.window.cancel_animation_frame(frame);
        }
    }
}

struct FrameLoop {
    driver: RefCell<Driver>,
    alarm: RefCell<Option<Alarm>>,
    window: Window,
    on_frame: Closure<dyn Fn()>,
    listener: js_sys::Function,
}

impl FrameLoop {
    fn wake(this: &Weak<Self>) {
        if let Some(this) = this.upgrade() {
            this.change(Driver::wake);
        }
    }

    /// Every change ends the same way: draw, set or clear the alarm, and tell the listener.
    fn change(self: &Rc<Self>, change: impl FnOnce(&mut Driver)) {
        let report = {
            let driver = &mut *self.driver.borrow_mut();
            change(driver);
            driver.draw();
            self.alarm.replace(None);
            self.alarm.replace(self.alarm_for(&driver.phase));
            driver.report()
        };
        if let Ok(report) = report {
            // The listener reports its own errors; the program runs on regardless.
            let _ = self.listener.call1(&JsValue::NULL, &report);
        }
    }

    fn alarm_for(self: &Rc<Self>, phase: &Phase) -> Option<Alarm> {
        let request_frame =
            || self.window.request_animation_frame(self.on_frame.as_ref().unchecked_ref()).ok();
        let (frame, delay) = match phase {
            Phase::Running(_) => (request_frame(), FRAME_OVERDUE_MILLISECONDS),
            Phase::BetweenScans => (None, SCAN_MILLISECONDS),
            Phase::Sleeping(until) => (None, (until - milliseconds()).ceil().min(i32::MAX.into()) as u32),
            _ => return None,
        };
        let this = Rc::downgrade(self);
        Some(Alarm {
            window: self.window.clone(),
            frame,
            _timer: Timeout::new(delay, move || Self::wake(&this)),
        })
    }
}

#[wasm_bindgen]
pub struct Runner {
    frames: Rc<FrameLoop>,
}

#[wasm_bindgen]
impl Runner {
    #[wasm_bindgen(constructor)]
    pub fn new(
        machine: &Machine,
        screen: &Screen,
        #[wasm_bindgen(unchecked_param_type = "(report: Report) => void")] listener: js_sys::Function,
    ) -> Result<Runner, JsError> {
        let window = web_sys::window().ok_or_else(|| JsError::new("the frame loop needs a page"))?;
        let driver = RefCell::new(Driver::new(machine, screen));
        let frames = Rc::new_cyclic(|this: &Weak<FrameLoop>| {
            let this = this.clone();
            let on_frame = Closure::new(move || FrameLoop::wake(&this));
            FrameLoop { driver, alarm: RefCell::new(None), window, on_frame, listener }
        });
        Ok(Self { frames })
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
    pub fn step(&self) {
        self.frames.change(Driver::step);
    }

    pub fn stop(&self) {
        self.frames.change(Driver::stop);
    }

    pub fn input(&self, line: &str) {
        self.frames.change(|driver| driver.input(line));
    }

    #[wasm_bindgen(js_name = pressKeys)]
    pub fn press_keys(&self, keys: &str) {
        self.frames.change(|driver| driver.press_keys(keys));
    }

    /// In statements a second. Without it, a program runs as fast as it can.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&self, speed: Option<f64>) {
        self.frames.driver.borrow_mut().throttle = speed.map(Throttle::new);
    }

    #[wasm_bindgen(js_name = setMuted)]
    pub fn set_muted(&self, is_muted: bool) {
        self.frames.driver.borrow_mut().speaker.set_muted(is_muted);
    }

    /// Whether a program that ends is run again shortly, as a controller would.
    #[wasm_bindgen(js_name = setScanning)]
    pub fn set_scanning(&self, scanning: bool) {
        self.frames.change(|driver| driver.set_scanning(scanning));
    }

    /// What this run has printed, or the last megabyte or so of it.
    pub fn output(&self) -> String {
        self.frames.driver.borrow().transcript.as_str().to_owned()
    }
}
