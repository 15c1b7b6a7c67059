//! The bindings that check a reader's program against an exercise.

use crate::editing::dialect_or_first;
use crate::machine::checked_seed;
use crate::platform::JavaScript;
use crate::to_js;
use goto10_session::Exercise;
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Difference {
    wanted: String,
    got: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Verdict {
    is_right: bool,
    text: String,
    #[tsify(optional)]
    difference: Option<Difference>,
}

#[wasm_bindgen]
pub struct ExerciseCheck(goto10_session::ExerciseCheck);

#[wasm_bindgen]
impl ExerciseCheck {
    /// The last four arguments are the element's attributes. The small module cannot check a scenario.
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: &str,
        dialect: &str,
        seed: Option<f64>,
        expect: Option<String>,
        input: Option<String>,
        scenario: Option<String>,
        scan: Option<String>,
    ) -> Result<ExerciseCheck, JsError> {
        let (exercise, dialect) = (Exercise { expect, input, scenario, scan }, dialect_or_first(dialect)?);
        let seed = checked_seed(seed)?;
        Ok(Self(goto10_session::ExerciseCheck::new(&exercise, source, dialect, seed, Rc::new(JavaScript))?))
    }

    /// Works for a few milliseconds, and gives the verdict once there is one.
    #[wasm_bindgen(unchecked_return_type = "Verdict | undefined")]
    pub fn advance(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.advance().map(|goto10_session::Verdict { is_right, text, difference }| {
            let difference = difference.map(|it| Difference { wanted: it.wanted, got: it.got });
            Verdict { is_right, text, difference }
        }))
    }
}
