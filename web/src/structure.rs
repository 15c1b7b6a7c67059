//! What the editor asks about a structured program's blocks and names. The small module has no such dialect.

use crate::editing::dialect_or_first;
use crate::language::{Analysis, Range, byte_offset};
use crate::to_js;
use goto10_syntax::LineIndex;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct TextEdit {
    from: u32,
    to: u32,
    insert: String,
}

#[derive(Serialize, Tsify)]
struct BlockMarks {
    keywords: Vec<Range>,
    fold: Option<Range>,
}

#[derive(Serialize, Tsify)]
struct NameHelp {
    usage: String,
    summary: String,
    active: Range,
}

impl From<goto10_assist::NameHelp> for NameHelp {
    fn from(goto10_assist::NameHelp { usage, summary, active }: goto10_assist::NameHelp) -> Self {
        Self { active: Range::new(active, &LineIndex::new(&usage)), usage, summary }
    }
}

fn edits_to_js(source: &str, edits: Vec<goto10_assist::Edit>) -> Result<JsValue, JsError> {
    let index = LineIndex::new(if edits.is_empty() { "" } else { source });
    let convert = |goto10_assist::Edit { span, replacement }| TextEdit {
        from: index.utf16(span.start),
        to: index.utf16(span.end),
        insert: replacement,
    };
    to_js(&edits.into_iter().map(convert).collect::<Vec<_>>())
}

#[wasm_bindgen]
impl Analysis {
    #[wasm_bindgen(unchecked_return_type = "BlockMarks[]")]
    pub fn blocks(&self) -> Result<JsValue, JsError> {
        let index = LineIndex::new(&self.source);
        let blocks = self.findings.block_marks(&self.source).into_iter().map(|block| BlockMarks {
            keywords: block.keywords.into_iter().map(|span| Range::new(span, &index)).collect(),
            fold: block.fold.map(|span| Range::new(span, &index)),
        });
        to_js(&blocks.collect::<Vec<_>>())
    }

    #[wasm_bindgen(js_name = indentRows, unchecked_return_type = "TextEdit[]")]
    pub fn indent_rows(&self) -> Result<JsValue, JsError> {
        edits_to_js(&self.source, self.findings.indent_rows(&self.source))
    }

    #[wasm_bindgen(js_name = nameAt, unchecked_return_type = "[Range, NameHelp] | undefined")]
    pub fn name_at(&self, offset: usize) -> Result<JsValue, JsError> {
        let found = self.findings.name_at(&self.source, byte_offset(&self.source, offset) as u32);
        to_js(
            &found
                .map(|(span, help)| (Range::new(span, &LineIndex::new(&self.source)), NameHelp::from(help))),
        )
    }

    /// Finds the procedure that is being called in a row, which is given up to the cursor.
    #[wasm_bindgen(js_name = procedureSignature, unchecked_return_type = "NameHelp | undefined")]
    pub fn procedure_signature(&self, row: &str) -> Result<JsValue, JsError> {
        to_js(&self.findings.procedure_signature(&self.source, row).map(NameHelp::from))
    }

    /// Gives the name that `rename` would change, and how often it is written. It throws if there is none.
    #[wasm_bindgen(js_name = renamableAt, unchecked_return_type = "[name: Range, mentions: number]")]
    pub fn renamable_at(&self, offset: usize) -> Result<JsValue, JsError> {
        let (span, count) =
            self.findings.renamable_at(&self.source, byte_offset(&self.source, offset) as u32)?;
        to_js(&(Range::new(span, &LineIndex::new(&self.source)), count))
    }

    /// Gives the edits that rename the name at an offset. It throws if the new name will not do.
    #[wasm_bindgen(unchecked_return_type = "TextEdit[]")]
    pub fn rename(&self, offset: usize, name: &str) -> Result<JsValue, JsError> {
        let edits = self.findings.rename(&self.source, byte_offset(&self.source, offset) as u32, name)?;
        edits_to_js(&self.source, edits)
    }
}

/// Gives the edits for Enter at an offset. The cursor belongs at the end of the first.
#[wasm_bindgen(js_name = breakRow, unchecked_return_type = "TextEdit[]")]
pub fn break_row(source: &str, offset: usize, dialect_name: &str) -> Result<JsValue, JsError> {
    let offset = byte_offset(source, offset) as u32;
    edits_to_js(source, goto10_assist::break_row(source, offset, dialect_or_first(dialect_name)?))
}

/// Gives the edits that follow a character typed just before an offset.
#[wasm_bindgen(js_name = followTyping, unchecked_return_type = "TextEdit[]")]
pub fn follow_typing(source: &str, offset: usize, dialect_name: &str) -> Result<JsValue, JsError> {
    let offset = byte_offset(source, offset) as u32;
    edits_to_js(source, goto10_assist::follow_typing(source, offset, dialect_or_first(dialect_name)?))
}
