//! Finds the rows and the indentation around a place in a text.
//!
//! Invariant: a row's span leaves out its line end. An offset must lie on a character boundary of the text.

use goto10_syntax::Span;

pub(crate) const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// The row that holds an offset.
pub(crate) fn row_at(source: &str, offset: u32) -> Span {
    let (above, below) = source.split_at(offset as usize);
    let start = above.rfind(LINE_ENDS).map_or(0, |at| at + 1);
    Span::new(start, above.len() + below.find(LINE_ENDS).unwrap_or(below.len()))
}

/// The blanks that start the row that holds an offset.
pub(crate) fn margin_at(source: &str, offset: u32) -> Span {
    let row = row_at(source, offset);
    Span::new(row.start as usize, row.end as usize - source[row.range()].trim_start_matches(BLANKS).len())
}

/// The text of [`margin_at`].
pub(crate) fn indent_at(source: &str, offset: u32) -> &str {
    &source[margin_at(source, offset).range()]
}

/// The rows below that of an offset, without the blank ones.
pub(crate) fn filled_rows_below(source: &str, offset: u32) -> impl Iterator<Item = Span> {
    let next = |row: &Span| {
        let rest = source[row.end as usize..].trim_start();
        (!rest.is_empty()).then(|| row_at(source, (source.len() - rest.len()) as u32))
    };
    std::iter::successors(next(&row_at(source, offset)), next)
}
