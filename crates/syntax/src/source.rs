//! Places in source text.
//!
//! Invariant: a span counts bytes of the text exactly as it was given, and falls on character
//! boundaries. LF, CRLF and a lone CR each end a row.

use std::ops::Range;

/// A range of source text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just after the last byte.
    pub end: u32,
}

impl Span {
    /// Makes a span from byte offsets. The limit on a source's size keeps them within 32 bits.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The span as a range, for slicing the source.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The span from the start of this one to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The empty span where this one starts.
    pub fn before(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    /// The empty span where this one ends.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }
}

/// A place in the text as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The row of the text, counted from 1. It is not the BASIC line number.
    pub row: usize,
    /// The character within the row, counted from 1.
    pub column: usize,
}

/// Gives a text with LF line ends, as an editor holds it.
pub fn with_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The span of each row of `text`, without its line end. A final line end is followed by an empty row.
pub fn rows(text: &str) -> impl Iterator<Item = Span> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let end = text[start..].find(['\r', '\n']).map(|length| start + length);
        next = end.map(|end| end + if text[end..].starts_with("\r\n") { 2 } else { 1 });
        Some(Span::new(start, end.unwrap_or(text.len())))
    })
}

/// Whether a text starts with a word, in any letter case.
pub(crate) fn starts_with(text: &str, word: &str) -> bool {
    text.as_bytes().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
}

/// Turns byte offsets into rows, columns and the UTF-16 offsets that JavaScript counts in.
pub struct LineIndex<'a> {
    text: &'a str,
    rows: Vec<Span>,
    /// An entry for each non-ASCII character: its offset, and running totals of how far the byte count
    /// exceeds the character count and the UTF-16 count. A binary search of it keeps huge rows cheap.
    wide: Vec<(u32, u32, u32)>,
}

impl<'a> LineIndex<'a> {
    /// Indexes a text once, so that each later look-up takes logarithmic time.
    pub fn new(text: &'a str) -> Self {
        let (mut beyond_characters, mut beyond_units) = (0, 0);
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(offset, c)| {
            beyond_characters += c.len_utf8() as u32 - 1;
            beyond_units += (c.len_utf8() - c.len_utf16()) as u32;
            (offset as u32, beyond_characters, beyond_units)
        });
        Self { text, rows: rows(text).collect(), wide: wide.collect() }
    }

    /// The row and column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        let row = self.rows.partition_point(|row| row.start <= offset);
        let characters = |offset| offset - self.surplus_before(offset).0;
        Position { row, column: (characters(offset) - characters(self.rows[row - 1].start)) as usize + 1 }
    }

    /// Converts a byte offset to an offset in UTF-16 code units.
    pub fn utf16(&self, offset: u32) -> u32 {
        offset - self.surplus_before(offset).1
    }

    /// The text of a row, counted from 1. It panics if there is no such row.
    pub fn row(&self, row: usize) -> &'a str {
        &self.text[self.rows[row - 1].range()]
    }

    fn surplus_before(&self, offset: u32) -> (u32, u32) {
        let passed = self.wide.partition_point(|&(start, ..)| start < offset);
        self.wide[..passed].last().map_or((0, 0), |&(_, characters, units)| (characters, units))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_and_every_kind_of_line_end() {
        let text = "a\r\né😀x\ry\n";
        let index = LineIndex::new(text);
        let at = |c| text.find(c).unwrap() as u32;
        assert_eq!(index.position(at('x')), Position { row: 2, column: 3 });
        assert_eq!(index.position(at('y')), Position { row: 3, column: 1 });
        assert_eq!(index.position(text.len() as u32), Position { row: 4, column: 1 });
        assert_eq!(index.utf16(at('x')), 6);
        assert_eq!(index.row(2), "é😀x");
    }
}
