//! What the editor asks as someone types, follows a jump or renumbers.

use crate::language::{Analysis, Entry, Range, asked_for, byte_offset, coloured};
use crate::{js_error, to_js};
use goto10_syntax::{DIALECTS, Dialect, LineIndex, edit, parse};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Renumber gives the first line this number, and leaves this gap between lines.
const RENUMBER_STEP: u32 = 10;

#[derive(Serialize, Tsify)]
struct Completion {
    label: String,
    detail: String,
    summary: Option<&'static str>,
}

/// Finds a dialect by name. `auto` gives the first dialect, since there is no program to detect one from.
pub fn dialect_or_first(name: &str) -> Result<&'static Dialect, JsError> {
    Ok(asked_for(name)?.unwrap_or(DIALECTS[0]))
}

#[wasm_bindgen]
impl Analysis {
    /// Lists what may come next in a row, which is given up to the cursor and starts at an offset.
    #[wasm_bindgen(unchecked_return_type = "[typed: number, completions: Completion[]]")]
    pub fn complete(&self, row: &str, start: usize) -> Result<JsValue, JsError> {
        let (typed, found) =
            self.findings.complete_at(&self.source, row, byte_offset(&self.source, start) as u32);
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
    pub fn renumber(&self) -> Result<JsValue, JsError> {
        let (tree, dialect) = (&self.findings.tree, self.findings.choice.dialect);
        let renumbered =
            edit::renumber(&self.source, tree, dialect, &(0..=u32::MAX), RENUMBER_STEP, RENUMBER_STEP);
        to_js(&renumbered.map_err(|cause| js_error(format!("cannot renumber: {cause}.")))?)
    }

    #[wasm_bindgen(js_name = checkCondition)]
    pub fn check_condition(&self, condition: &str) -> Result<(), JsError> {
        goto10_engine::check_condition(&self.source, self.findings.choice.dialect, condition)
            .map_err(js_error)
    }
}

/// Colours a few rows by themselves, in the form that `Analysis.highlights` gives.
#[wasm_bindgen(js_name = highlightRows)]
pub fn highlight_rows(rows: &str, dialect_name: &str) -> Result<Vec<u32>, JsError> {
    Ok(coloured(rows, &parse(rows, dialect_or_first(dialect_name)?), 0, u32::MAX))
}

/// Finds the usage of the keyword that is being written in a row, which is given up to the cursor.
#[wasm_bindgen(unchecked_return_type = "[entry: Entry, usage: string, active: Range] | undefined")]
pub fn signature(row: &str, dialect_name: &str) -> Result<JsValue, JsError> {
    let dialect = dialect_or_first(dialect_name)?;
    let found = goto10_assist::signature(row, dialect);
    to_js(&found.map(|it| {
        (Entry::new(dialect, it.keyword), it.usage, Range::new(it.active, &LineIndex::new(it.usage)))
    }))
}

#[wasm_bindgen(js_name = rowNumber)]
pub fn row_number(row: &str) -> Option<u32> {
    goto10_assist::row_number(row)
}

#[wasm_bindgen(js_name = startsWithLineNumber)]
pub fn starts_with_line_number(text: &str) -> bool {
    goto10_assist::starts_with_line_number(text)
}

#[wasm_bindgen(js_name = isBareLineNumber)]
pub fn is_bare_line_number(text: &str) -> bool {
    goto10_assist::is_bare_line_number(text)
}

/// Gives the line that an empty editor shows as a hint.
#[wasm_bindgen(js_name = placeholderLine)]
pub fn placeholder_line(is_numbered: bool) -> String {
    [if is_numbered { "10 " } else { "" }, r#"PRINT "Type a program here, then press Run""#].concat()
}

/// Chooses a number for a new row between two texts. It throws if no number is free.
#[wasm_bindgen(js_name = nextLineNumber)]
pub fn next_line_number(above: &str, below: &str, dialect_name: &str) -> Result<Option<u32>, JsError> {
    goto10_assist::next_line_number(above, below, dialect_or_first(dialect_name)?).map_err(js_error)
}
