//! What the editor and the help ask about a program or a dialect.

use crate::to_js;
use goto10_assist::{Highlight, analyze_recorded, highlights, reference};
use goto10_syntax::tree::Tree;
use goto10_syntax::{
    Builtin, DIALECTS, Diagnostic, Dialect, Keyword, LineIndex, Role, Span, Verb, dialect_named, quote,
};
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Clone, Copy, Serialize, Tsify)]
pub struct Range {
    from: u32,
    to: u32,
}

impl Range {
    pub fn new(span: Span, index: &LineIndex) -> Self {
        Self { from: index.utf16(span.start), to: index.utf16(span.end) }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
enum Severity {
    Error,
    Warning,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Problem<'a> {
    try_dialect: Option<&'static str>,
    severity: Severity,
    message: &'a str,
    hint: Option<&'a str>,
    line: Option<u32>,
    row: usize,
    column: usize,
    from: u32,
    to: u32,
    fix: Option<Fix<'a>>,
}

#[derive(Serialize, Tsify)]
struct Fix<'a> {
    title: &'a str,
    insert: &'a str,
    from: u32,
    to: u32,
}

impl<'a> Problem<'a> {
    pub fn new(diagnostic: &'a Diagnostic, index: &LineIndex) -> Self {
        let (position, Range { from, to }) =
            (index.position(diagnostic.span.start), Range::new(diagnostic.span, index));
        let fix = diagnostic.fix.as_ref().map(|fix| {
            let Range { from, to } = Range::new(fix.span, index);
            Fix { title: &fix.title, insert: &fix.replacement, from, to }
        });
        Self {
            try_dialect: diagnostic.try_dialect,
            severity: if diagnostic.is_error() { Severity::Error } else { Severity::Warning },
            message: &diagnostic.message,
            hint: diagnostic.hint.as_deref(),
            line: diagnostic.line,
            row: position.row,
            column: position.column,
            from,
            to,
            fix,
        }
    }

    /// Gives the message with its place. `of_file` follows the line's number.
    pub fn describe(&self, of_file: &str) -> String {
        let place = self.line.map(|line| format!("Line {line}{of_file}, column {}: ", self.column));
        place.unwrap_or_default() + self.message
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct DialectInfo {
    name: &'static str,
    title: &'static str,
    has_registers: bool,
    has_grid: bool,
    has_files: bool,
    has_subroutines: bool,
    /// Lines are known by their rows, and need no numbers.
    counts_rows: bool,
}

impl From<&'static Dialect> for DialectInfo {
    fn from(dialect: &'static Dialect) -> Self {
        let has_registers = dialect.has(Role::Function(Builtin::ReadRegister));
        Self {
            name: dialect.name,
            title: dialect.title,
            has_registers,
            has_grid: dialect.has_grid,
            has_files: dialect.has_files() || dialect.is_pc(),
            has_subroutines: dialect.has_verb(Verb::Gosub),
            counts_rows: dialect.counts_rows(),
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Choice<'a> {
    dialect: DialectInfo,
    reason: String,
    /// The warning among the problems that says that the evidence is weak.
    guess: Option<Problem<'a>>,
    /// The speed that the program gets if the user chooses none, unless that is full speed.
    automatic_speed: Option<u32>,
}

#[derive(Serialize, Tsify)]
pub struct Entry {
    name: &'static str,
    usage: String,
    summary: &'static str,
    caveat: Option<String>,
    example: String,
    input: &'static str,
    output: &'static str,
}

impl Entry {
    pub fn new(dialect: &Dialect, keyword: &'static Keyword) -> Self {
        let usage = keyword.usages().collect::<Vec<_>>().join(" or ");
        let &Keyword { name, summary, example_input: input, example_output: output, .. } = keyword;
        let example = dialect.example_of(keyword);
        Self { name, usage, summary, caveat: reference::caveat(keyword), example, input, output }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Reference {
    overview: &'static [&'static str],
    sections: Vec<(&'static str, Vec<Entry>)>,
    register_types: Vec<(u8, &'static str, String)>,
}

/// The dialect of this name, or `None` for `auto`.
pub fn asked_for(name: &str) -> Result<Option<&'static Dialect>, JsError> {
    let dialect = dialect_named(name);
    if dialect.is_some() || name.eq_ignore_ascii_case("auto") {
        return Ok(dialect);
    }
    let known: Vec<_> = DIALECTS.iter().map(|dialect| dialect.name).collect();
    Err(JsError::new(&format!(
        "There is no dialect called {}. Use {} or auto.",
        quote(name),
        known.join(", ")
    )))
}

/// Whether a program needs, or may need, a dialect that this module lacks. `recorded` is as for an [`Analysis`].
#[wasm_bindgen(js_name = needsWhole)]
pub fn needs_whole(source: &str, dialect: &str, recorded: Option<String>) -> bool {
    let is_unknown = |name: &str| dialect_named(name).is_none();
    cfg!(goto10_small)
        && match dialect.eq_ignore_ascii_case("auto") {
            true => recorded.is_some_and(|name| is_unknown(&name)) || goto10_assist::may_need_pc(source),
            false => is_unknown(dialect),
        }
}

#[wasm_bindgen(unchecked_return_type = "DialectInfo[]")]
pub fn dialects() -> Result<JsValue, JsError> {
    to_js(&DIALECTS.iter().copied().map(DialectInfo::from).collect::<Vec<_>>())
}

/// Lists the names by which a Markdown fence can ask for a dialect, even one that this module lacks.
#[wasm_bindgen(js_name = fenceNames)]
pub fn fence_names() -> Vec<String> {
    goto10_assist::fence_names().map(String::from).collect()
}

/// Names the dialect of a controller's scripts, which is the only one that a scenario can test.
#[wasm_bindgen(js_name = scriptDialect)]
pub fn script_dialect() -> String {
    goto10_syntax::RDAC.name.to_owned()
}

#[wasm_bindgen(js_name = highlightNames)]
pub fn highlight_names() -> Vec<String> {
    Highlight::NAMES.map(String::from).into()
}

/// The most bytes that a file or a project may have.
#[wasm_bindgen(js_name = sizeLimit)]
pub fn size_limit() -> usize {
    goto10_syntax::limits::SOURCE_BYTES
}

#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Result<String, JsError> {
    Ok(goto10_syntax::decode_program(bytes)?)
}

/// The result of parsing and checking one text.
#[wasm_bindgen]
pub struct Analysis {
    pub(crate) source: Rc<str>,
    pub(crate) findings: goto10_assist::Analysis,
}

#[wasm_bindgen]
impl Analysis {
    /// Analyses a text. `recorded` is the dialect that `auto` had chosen when the text was saved or shared.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, dialect: &str, recorded: Option<String>) -> Result<Analysis, JsError> {
        let recorded = recorded.as_deref().and_then(dialect_named);
        Ok(Self { findings: analyze_recorded(source, asked_for(dialect)?, recorded), source: source.into() })
    }

    #[wasm_bindgen(unchecked_return_type = "Choice")]
    pub fn choice(&self) -> Result<JsValue, JsError> {
        let choice = &self.findings.choice;
        let guess = choice.guess().map(|guess| Problem::new(guess, &LineIndex::new(&self.source)));
        let automatic_speed = goto10_session::automatic_speed(&self.findings.tree, choice.dialect);
        to_js(&Choice {
            dialect: choice.dialect.into(),
            reason: choice.reason.to_string(),
            guess,
            automatic_speed,
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn problems(&self) -> Result<JsValue, JsError> {
        let index = LineIndex::new(&self.source);
        to_js(&self.findings.diagnostics.iter().map(|found| Problem::new(found, &index)).collect::<Vec<_>>())
    }

    /// Returns three numbers for each coloured word between two offsets: its start, its end, and an index
    /// into `highlightNames`.
    pub fn highlights(&self, from: u32, to: u32) -> Vec<u32> {
        coloured(&self.source, &self.findings.tree, from, to)
    }

    #[wasm_bindgen(js_name = keywordAt, unchecked_return_type = "[Range, Entry] | undefined")]
    pub fn keyword_at(&self, offset: usize) -> Result<JsValue, JsError> {
        let index = LineIndex::new(&self.source);
        let found = self.findings.keyword_at(byte_offset(&self.source, offset) as u32);
        let dialect = self.findings.choice.dialect;
        to_js(&found.map(|(span, keyword)| (Range::new(span, &index), Entry::new(dialect, keyword))))
    }

    /// The reference of the dialect that the text was read in.
    #[cfg(not(goto10_small))]
    #[wasm_bindgen(unchecked_return_type = "Reference")]
    pub fn reference(&self) -> Result<JsValue, JsError> {
        let dialect = self.findings.choice.dialect;
        let entries = |keywords: Vec<_>| keywords.into_iter().map(|it| Entry::new(dialect, it)).collect();
        let types = reference::register_types(dialect).iter();
        to_js(&Reference {
            overview: dialect.overview,
            sections: reference::sections(dialect)
                .into_iter()
                .map(|(heading, all)| (heading, entries(all)))
                .collect(),
            register_types: types.map(|ty| (ty.number, ty.mnemonic, reference::describe_type(ty))).collect(),
        })
    }
}

pub fn coloured(text: &str, tree: &Tree, from: u32, to: u32) -> Vec<u32> {
    let index = LineIndex::new(text);
    let words = highlights(tree).map(|(span, highlight)| (Range::new(span, &index), highlight));
    let wanted = words.skip_while(|(word, _)| word.to < from).take_while(|(word, _)| word.from <= to);
    wanted.flat_map(|(word, highlight)| [word.from, word.to, highlight as u32]).collect()
}

/// Converts a UTF-16 offset in a text to a byte offset.
pub fn byte_offset(text: &str, units: usize) -> usize {
    let mut passed = 0;
    let mut characters = text.char_indices().skip_while(|(_, c)| {
        passed += c.len_utf16();
        passed <= units
    });
    characters.next().map_or(text.len(), |(offset, _)| offset)
}
