//! The frame loop: wakes a piece of work when it asks to be woken, and reports to the page.
//!
//! Invariant: a frame or a timer is pending only while there is work to do, so an idle page does nothing.
//! The listener is called with nothing borrowed, so it may call straight back in.

use crate::pace::note_drawing;
use crate::platform::milliseconds;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use web_sys::Window;

/// Frames stop in a hidden tab. When one is this late, a timer runs the slice in its place.
const FRAME_OVERDUE_MILLISECONDS: u32 = 100;

pub enum Wait {
    NextFrame,
    Milliseconds(f64),
}

pub trait Work: 'static {
    fn wake(&mut self);
    /// Called after every change. Returns when to wake next, if at all, and the report for the listener.
    fn after_change(&mut self) -> (Option<Wait>, Result<JsValue, JsError>);
}

/// A pending animation frame and timer, of which the first to fire wakes the loop. Dropping this cancels
/// both.
struct WakeUp {
    window: Window,
    frame: Option<i32>,
    _timer: Timeout,
}

impl Drop for WakeUp {
    fn drop(&mut self) {
        if let Some(frame) = self.frame {
            let _ = self.window.cancel_animation_frame(frame);
        }
    }
}

pub struct FrameLoop<W> {
    pub work: RefCell<W>,
    wake_up: RefCell<Option<WakeUp>>,
    window: Window,
    on_frame: Closure<dyn Fn()>,
    listener: js_sys::Function,
}

impl<W: Work> FrameLoop<W> {
    pub fn new(work: W, listener: js_sys::Function) -> Result<Rc<Self>, JsError> {
        let window = web_sys::window().ok_or_else(|| JsError::new("the frame loop needs a page"))?;
        Ok(Rc::new_cyclic(|this: &Weak<Self>| {
            let this = this.clone();
            let on_frame = Closure::new(move || Self::wake(&this));
            Self { work: RefCell::new(work), wake_up: RefCell::new(None), window, on_frame, listener }
        }))
    }

    /// Applies a change to the work, schedules or cancels the next wake-up, and calls the listener.
    pub fn change<T>(self: &Rc<Self>, change: impl FnOnce(&mut W) -> T) -> T {
        let result = change(&mut self.work.borrow_mut());
        let worked_until = milliseconds();
        let (wait, report) = self.work.borrow_mut().after_change();
        self.wake_up.replace(None);
        self.wake_up.replace(wait.map(|wait| self.schedule(wait)));
        if let Ok(report) = report {
            // The listener reports its own errors; the work goes on regardless.
            let _ = self.listener.call1(&JsValue::NULL, &report);
        }
        note_drawing(milliseconds() - worked_until);
        result
    }

    fn wake(this: &Weak<Self>) {
        if let Some(this) = this.upgrade() {
            this.change(W::wake);
        }
    }

    fn schedule(self: &Rc<Self>, wait: Wait) -> WakeUp {
        let (frame, delay) = match wait {
            Wait::NextFrame => (
                self.window.request_animation_frame(self.on_frame.as_ref().unchecked_ref()).ok(),
                FRAME_OVERDUE_MILLISECONDS,
            ),
            Wait::Milliseconds(delay) => (None, delay.ceil().min(i32::MAX.into()) as u32),
        };
        let this = Rc::downgrade(self);
        WakeUp { window: self.window.clone(), frame, _timer: Timeout::new(delay, move || Self::wake(&this)) }
    }
}
