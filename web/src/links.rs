//! Share links, to and from plain objects.

use crate::to_js;
use goto10_project::{Link, Project};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = compactFragment)]
pub fn compact_fragment(
    #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
) -> Result<String, JsError> {
    Ok(serde_wasm_bindgen::from_value::<Project>(project)?.to_fragment()?)
}

#[wasm_bindgen(js_name = readableFragment)]
pub fn readable_fragment(
    #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
) -> Result<String, JsError> {
    Ok(serde_wasm_bindgen::from_value::<Project>(project)?.to_readable_fragment())
}

#[wasm_bindgen(js_name = readFragment, unchecked_return_type = "Link | undefined")]
pub fn read_fragment(fragment: &str) -> Result<JsValue, JsError> {
    to_js(&Link::parse(fragment)?)
}
