//! What the editor asks as someone types, follows a jump or renumbers.

use crate::language::{Analysis, Entry, Range, asked_for, byte_offset, coloured};
use crate::{refusal, to_js};
use goto10_syntax::{DIALECTS, Dialect, LineIndex, edit, parse};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Completion {
    label: String,
    detail: String,
    summary: Option<&'static str>,
}

/// Finds a dialect by name. For `auto`, with no program to tell from, it gives the first.
pub fn dialect_or_first(name: &str) -> Result<&'static Dialect, JsError> {
    Ok(asked_for(name)?.unwrap_or(DIALECTS[0]))
}

#[wasm_bindgen]
impl Analysis {
    /// For a row up to the cursor.
    #[wasm_bindgen(unchecked_return_type = "[typed: number, completions: Completion[]]")]
    pub fn complete(&self, row: &str) -> Result<JsValue, JsError> {
        let (typed, found) = self.findings.complete(&self.source, row);
        let found = found.into_iter().map(|it| Completion {
            label: it.label,
            detail: it.detail,
            summary: it.keyword.map(|keyword| keyword.summary),
        });
        to_js(&(typed, found.collect::<Vec<_>>()))
    }

    #[wasm_bindgen(js_name = jumpAt, unchecked_return_type = "[jump: Range, line: Range] | undefined")]
    pub fn jump_at(&self, offset: usize) -> Result<JsValue, JsError> {
        let (found, index) =
            (self.findings.jump_at(byte_offset(&self.source, offset) as u32), LineIndex::new(&self.source));
        to_js(&found.map(|(jump, line)| (Range::new(jump, &index), Range::new(line, &index))))
    }

    #[wasm_bindgen(js_name = lineRange, unchecked_return_type = "Range | undefined")]
    pub fn line_range(&self, number: u32) -> Result<JsValue, JsError> {
        let line = self.findings.tree.lines.iter().find(|line| line.number == number);
        to_js(&line.map(|line| Range::new(line.span, &LineIndex::new(&self.source))))
    }

    #[wasm_bindgen(unchecked_return_type = "[text: string, warnings: string[]]")]
    pub fn renumber(&self, start: u32, step: u32) -> Result<JsValue, JsError> {
        let (tree, dialect) = (&self.findings.tree, self.findings.choice.dialect);
        let renumbered = edit::renumber(&self.source, tree, dialect, &(0..=u32::MAX), start, step.max(1));
        to_js(&renumbered.map_err(|cause| refusal(format!("cannot renumber: {cause}.")))?)
    }

    #[wasm_bindgen(js_name = checkCondition)]
    pub fn check_condition(&self, condition: &str) -> Result<(), JsError> {
        goto10_engine::check_condition(&self.source, self.findings.choice.dialect, condition).map_err(refusal)
    }
}

/// As `Analysis.highlights`, for a few rows by themselves.
#[wasm_bindgen(js_name = highlightRows)]
pub fn highlight_rows(rows: &str, dialect_name: &str) -> Result<Vec<u32>, JsError> {
    Ok(coloured(rows, &parse(rows, dialect_or_first(dialect_name)?), 0, u32::MAX))
}

/// For a row up to the cursor.
#[wasm_bindgen(unchecked_return_type = "[entry: Entry, usage: string, active: Range] | undefined")]
pub fn signature(row: &str, dialect_name: &str) -> Result<JsValue, JsError> {
    let found = goto10_assist::signature(row, dialect_or_first(dialect_name)?);
    to_js(
        &found
            .map(|it| (Entry::from(it.keyword), it.usage, Range::new(it.active, &LineIndex::new(it.usage)))),
    )
}

#[wasm_bindgen(js_name = rowNumber)]
pub fn row_number(row: &str) -> Option<u32> {
    goto10_assist::row_number(row)
}

/// Throws if there is no room.
#[wasm_bindgen(js_name = nextLineNumber)]
pub fn next_line_number(above: &str, below: &str, dialect_name: &str) -> Result<Option<u32>, JsError> {
    goto10_assist::next_line_number(above, below, dialect_or_first(dialect_name)?).map_err(refusal)
}
