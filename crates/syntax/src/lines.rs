//! Groups the rows of a text into numbered lines. A row is a line of the file, and a line is a line of BASIC.
//!
//! Invariant: every row that is not blank ends up in exactly one line, or among the unnumbered or the markup
//! rows, unless it comes after a DOS end-of-file mark.

use crate::characters::is_blank;
use crate::source::rows;
use crate::{Diagnostic, Fault, Span};

pub(crate) struct NumberedLine {
    /// The blanks before the number.
    pub indent: Span,
    pub number: Span,
    /// The text after the number, through the last row that continues the line.
    pub body: Span,
}

pub(crate) struct Layout {
    pub lines: Vec<NumberedLine>,
    /// Rows that have no number and do not continue a line.
    pub unnumbered_rows: Vec<Span>,
    /// `#!` lines and Markdown fences, which are not part of the program.
    pub markup_rows: Vec<Span>,
}

pub(crate) const DOS_END_OF_FILE: u8 = 0x1A;

/// The offset of the first DOS end-of-file mark, or else the text's length. A mark inside a closed string is
/// part of the string, and does not count.
pub(crate) fn length_before_dos_end(text: &[u8]) -> usize {
    let mut mark_in_string = None;
    let mut is_in_string = false;
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            DOS_END_OF_FILE if !is_in_string => return at,
            DOS_END_OF_FILE => mark_in_string = mark_in_string.or(Some(at)),
            b'"' => (is_in_string, mark_in_string) = (!is_in_string, None),
            b'\r' | b'\n' if mark_in_string.is_some() => break,
            b'\r' | b'\n' => is_in_string = false,
            _ => {}
        }
    }
    mark_in_string.unwrap_or(text.len())
}

/// A warning about a DOS end-of-file mark that has text after it.
pub(crate) fn early_end_warning(text: &str) -> Option<Diagnostic> {
    let end = length_before_dos_end(text.as_bytes());
    text[end..].contains(|c| !is_blank(c)).then(|| {
        let message = "This DOS end-of-file mark ends the program, so the rest is ignored";
        let warning = Diagnostic::warning(Span::new(end, end + 1), message).with_fault(Fault::Syntax);
        warning.fix("Remove the rest", Span::new(end, text.len()), "")
    })
}

/// Whether a row is a `#!` line or a Markdown fence.
pub(crate) fn is_markup(row: &str) -> bool {
    let row = row.trim_matches(is_blank);
    let after_fence = row.strip_prefix("```").or_else(|| row.strip_prefix("~~~"));
    // A fence may name a language. One with a line number after it holds code, which must not be dropped
    // silently.
    let is_label = |label: &str| !label.trim_start().starts_with(|c: char| c.is_ascii_digit());
    row.starts_with("#!") || after_fence.is_some_and(|rest| is_label(rest.trim_start_matches(['`', '~'])))
}

/// The text from the first row of the program on, after any blank rows, `#!` line or Markdown fence.
pub fn program_start(text: &str) -> &str {
    let is_filled = |row: &str| !row.trim_matches(is_blank).is_empty() && !is_markup(row);
    let first = rows(text).find(|row| is_filled(&text[row.range()]));
    first.map_or("", |row| text[row.start as usize..].trim_start_matches(is_blank))
}

/// Groups rows into lines. A row that starts with a number begins a line.
///
/// Where `rows_continue`, an indented number may instead continue a list of values. It then begins a line
/// only if `is_statement` accepts its body, given the body of the line before.
pub(crate) fn lay_out(text: &str, rows_continue: bool, is_statement: impl Fn(Span, Span) -> bool) -> Layout {
    let text = &text[..length_before_dos_end(text.as_bytes())];
    let filled_rows = || {
        rows(text).filter_map(|row| {
            let content = text[row.range()].trim_start_matches(is_blank);
            let indent = Span::new(row.start as usize, row.end as usize - content.len());
            (!content.is_empty()).then_some((indent, content))
        })
    };
    let width = |indent: Span| text[indent.range()].chars().filter(|c| c.is_whitespace()).count();
    let margin = filled_rows()
        .filter(|(_, content)| !is_markup(content))
        .map(|(indent, _)| width(indent))
        .min()
        .unwrap_or(0);

    let mut layout = Layout { lines: Vec::new(), unnumbered_rows: Vec::new(), markup_rows: Vec::new() };
    for (indent, content) in filled_rows() {
        let start = indent.end as usize;
        let digits = content.bytes().take_while(u8::is_ascii_digit).count();
        let number = Span::new(start, start + digits);
        let body = Span::new(start + digits, start + content.trim_end_matches(is_blank).len());
        let may_continue = |_: &&NumberedLine| rows_continue && width(indent) != margin;
        if is_markup(content) {
            layout.markup_rows.push(body);
        } else if digits > 0
            && layout.lines.last().filter(may_continue).is_none_or(|last| is_statement(body, last.body))
        {
            layout.lines.push(NumberedLine { indent, number, body });
        } else if let Some(line) = layout.lines.last_mut().filter(|_| rows_continue) {
            line.body = line.body.to(body);
        } else {
            layout.unnumbered_rows.push(body);
        }
    }
    layout
}
