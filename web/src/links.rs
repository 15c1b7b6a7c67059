//! Share links, to and from plain objects.

use crate::to_js;
use goto10_project::{Link, Project};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Preset { register: string; value: number }
export interface Watch { register: string; name: string; unit: string }
export interface Hold { register: string; value?: number; signal?: { shape: string; low: number; high: number; period: number } }
export interface Project {
  name?: string; dialect: string; detected?: string; files: { name: string; text: string; base64?: string }[];
  presets?: Preset[]; seed?: number; speed?: number; watch?: Watch[]; labels?: Watch[]; holds?: Hold[]; scenario?: string; start?: string;
}
export interface Link { project: Project; run: boolean; embed: boolean }
";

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
