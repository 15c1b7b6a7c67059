//! The engine in a browser or in Node: the Machine API, the frame loop and the canvas terminal.
//!
//! Invariant: only this crate knows JavaScript. What crosses over is plain data, with offsets in
//! UTF-16 units, and only the frame loop, the canvases and the speaker need a page.

#![warn(missing_docs)]
#![cfg_attr(goto10_small, allow(unused, reason = "the small module shares code that only cards use"))]

mod backdrop;
#[cfg(not(goto10_small))]
mod call_stack;
#[cfg(not(goto10_small))]
mod controller;
#[cfg(not(goto10_small))]
mod disks;
mod driver;
mod editing;
mod exercise;
mod files;
mod frames;
mod heap;
mod inspector;
mod language;
#[cfg(not(goto10_small))]
mod links;
mod machine;
mod pace;
mod painter;
#[cfg(not(goto10_small))]
mod pc_bindings;
mod pc_picture;
mod pc_view;
mod platform;
#[cfg(not(goto10_small))]
mod register_hints;
mod register_panel;
mod registers;
mod runner;
mod screen;
mod speaker;
#[cfg(not(goto10_small))]
mod structure;

use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn js_error(cause: String) -> JsError {
    JsError::new(&cause)
}
