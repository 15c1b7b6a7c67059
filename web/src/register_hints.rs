//! The editor's hints and completions for registers that have names.

use crate::language::{Analysis, Range};
use crate::machine::Machine;
use crate::to_js;
use goto10_assist::RegisterCall;
use goto10_syntax::LineIndex;
use wasm_bindgen::prelude::*;

/// The most calls in one script that get a hint, since the hints are made again while the script runs.
const MOST_HINTS: usize = 1000;

/// Gives the offset at which each RBGET and RBPUT of a named register ends, and the hint to show there.
#[wasm_bindgen(js_name = registerHints, unchecked_return_type = "[call: Range, hint: string][]")]
pub fn register_hints(machine: &Machine, analysis: &Analysis, has_values: bool) -> Result<JsValue, JsError> {
    let (registers, index) = (machine.registers(), LineIndex::new(&analysis.source));
    let calls =
        registers.labels().next().map(|_| RegisterCall::all_in(&analysis.findings.tree)).unwrap_or_default();
    let hints = calls
        .iter()
        .take(MOST_HINTS)
        .filter_map(|call| Some((Range::new(call.span, &index), registers.hint_for(call, has_values)?)));
    to_js(&hints.collect::<Vec<_>>())
}

/// Completes a register's name at the end of a row, which is given up to the cursor.
#[wasm_bindgen(js_name = completeName, unchecked_return_type = "[typed: number, [name: string, register: string, replacement: string][]]")]
pub fn complete_name(machine: &Machine, row: &str) -> Result<JsValue, JsError> {
    let (typed, found) = machine.registers().complete_name(row);
    let found: Vec<_> =
        found.into_iter().map(|it| (it.name, it.register.to_string(), it.replacement)).collect();
    to_js(&(row[row.len() - typed..].encode_utf16().count(), found))
}
