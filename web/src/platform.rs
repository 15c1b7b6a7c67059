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
