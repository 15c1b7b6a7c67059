//! The clocks and the random seeds of a browser or of Node.

use goto10_engine::LocalTime;
use goto10_session::Platform;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Reads the monotonic clock. This is the global `performance.now`, because Node has no `window`.
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    pub fn milliseconds() -> f64;
}

/// A frame that began longer ago than this is not the one in progress, as in a hidden tab.
const LONGEST_FRAME_MILLISECONDS: f64 = 50.0;

/// When the display's frame began. The document's timeline has that exactly, however late the page is to run in it.
pub fn frame_milliseconds() -> f64 {
    let get = |object: JsValue, name: &&str| js_sys::Reflect::get(&object, &JsValue::from_str(name)).ok();
    let began = ["document", "timeline", "currentTime"].iter().try_fold(js_sys::global().into(), get);
    let now = milliseconds();
    began.and_then(|it| it.as_f64()).filter(|began| now - began < LONGEST_FRAME_MILLISECONDS).unwrap_or(now)
}

pub struct JavaScript;

impl Platform for JavaScript {
    fn milliseconds(&self) -> f64 {
        milliseconds()
    }

    fn local_time(&self) -> LocalTime {
        let now = js_sys::Date::new_0();
        let seconds = (now.get_hours() * 60 + now.get_minutes()) * 60 + now.get_seconds();
        LocalTime {
            year: now.get_full_year() as i32,
            month: now.get_month() as u8 + 1,
            day: now.get_date() as u8,
            milliseconds_since_midnight: seconds * 1000 + now.get_milliseconds(),
        }
    }

    fn random_seed(&self) -> u64 {
        (js_sys::Math::random() * 1e9) as u64
    }
}
