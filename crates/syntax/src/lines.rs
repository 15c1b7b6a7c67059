//! Gathers the rows of a text into numbered lines.
//!
//! Invariant: every row that is not blank ends up in one line or among the strays.

use crate::Span;
use crate::source::rows;

pub(crate) struct NumberedLine {
    /// The blanks before the number.
    pub indent: Span,
    pub number: Span,
    /// What follows the number, through the last row that continues it.
    pub body: Span,
}

pub(crate) struct Layout {
    pub lines: Vec<NumberedLine>,
    /// Rows that have no number and continue nothing.
    pub strays: Vec<Span>,
}

/// White space, and the invisible marks that come with text copied from a page.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// A row that starts with a number begins a line. But where rows continue lines, an indented number may
/// as well continue a list of values, so it begins a line only if `is_statement` accepts what follows it.
pub(crate) fn lay_out(text: &str, rows_continue: bool, is_statement: impl Fn(Span) -> bool) -> Layout {
    let filled_rows = || {
        rows(text).filter_map(|row| {
            let content = text[row.range()].trim_start_matches(is_blank);
            let indent = Span::new(row.start as usize, row.end as usize - content.len());
            (!content.is_empty()).then_some((indent, content))
        })
    };
    let width = |indent: Span| text[indent.range()].chars().filter(|c| c.is_whitespace()).count();
    let margin = filled_rows().map(|(indent, _)| width(indent)).min().unwrap_or(0);

    let mut layout = Layout { lines: Vec::new(), strays: Vec::new() };
    for (indent, content) in filled_rows() {
        let start = indent.end as usize;
        let digits = content.bytes().take_while(u8::is_ascii_digit).count();
        let number = Span::new(start, start + digits);
        let body = Span::new(start + digits, start + content.trim_end_matches(is_blank).len());
        if digits > 0
            && (!rows_continue || width(indent) == margin || layout.lines.is_empty() || is_statement(body))
        {
            layout.lines.push(NumberedLine { indent, number, body });
        } else if let Some(line) = layout.lines.last_mut().filter(|_| rows_continue) {
            line.body = line.body.to(body);
        } else {
            layout.strays.push(body);
        }
    }
    layout
}
