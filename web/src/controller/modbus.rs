//! The page's end of `goto10 bridge`: reads the code, and answers the bridge's messages.
//!
//! Invariant: a request does not by itself call the page's listener or move the next wake-up, so a client
//! that polls quickly can neither starve the simulation nor disturb the debugger.

use super::Controller;
use super::runner::{Playback, SimulationRunner};
use crate::frames::Work;
use crate::platform::milliseconds;
use crate::to_js;
use goto10_session::modbus::answer;
use goto10_session::modbus::bridge::{PairingCode, decode_request, encode_answer};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// How far the simulation may lag behind real time before a request makes it catch up.
const MOST_LAG_MILLISECONDS: f64 = 100.0;

#[derive(Serialize, Tsify)]
struct BridgeTarget {
    url: String,
    /// The first message to send.
    greeting: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct BridgeReply {
    message: Vec<u8>,
    is_exception: bool,
    has_written: bool,
    /// Whether the write became a preset, so that the project needs saving.
    has_changed_project: bool,
}

#[wasm_bindgen]
impl Controller {
    /// Tells how to reach the bridge that showed a code.
    #[wasm_bindgen(js_name = bridgeTarget, unchecked_return_type = "BridgeTarget")]
    pub fn bridge_target(&self, code: &str) -> Result<JsValue, JsError> {
        let code: PairingCode = code.parse()?;
        to_js(&BridgeTarget { url: code.url(), greeting: code.greeting() })
    }

    /// Carries out the request in a message from the bridge.
    #[wasm_bindgen(js_name = answerBridge, unchecked_return_type = "BridgeReply")]
    pub fn answer_bridge(&self, message: &[u8]) -> Result<JsValue, JsError> {
        // The tab is often hidden behind the HMI, where its timers may fire only once a minute.
        if is_lagging(&self.runner()) {
            self.frames.change(SimulationRunner::wake);
        }
        let is_halted = || self.simulation().simulator.halt().is_some();
        let (was_halted, (request, options)) = (is_halted(), decode_request(message));
        let (answer, has_changed_project) = self.frames.work.borrow_mut().call(|simulation, registers| {
            let presets: Vec<_> = registers.presets().collect();
            let answer = answer(request, options, simulation, registers);
            (answer, !registers.presets().eq(presets))
        });
        // Finishing an instant for the request has met a breakpoint.
        if is_halted() && !was_halted {
            self.pause();
        }
        to_js(&BridgeReply {
            message: encode_answer(&answer),
            is_exception: answer.exception().is_some(),
            has_written: answer.has_written(),
            has_changed_project,
        })
    }
}

fn is_lagging(runner: &SimulationRunner) -> bool {
    let (Playback::Playing(start, since), Some(speed), false) =
        (runner.playback, runner.speed, runner.is_slow)
    else {
        return false;
    };
    let played = runner.simulation.simulator.now().saturating_sub(start) as f64 / speed;
    milliseconds() - since - played > MOST_LAG_MILLISECONDS
}
