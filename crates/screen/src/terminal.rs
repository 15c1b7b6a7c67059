//! The text of the screen: its rows, the cursor, and the draft, which is the input line that is being typed.
//!
//! Invariant: a row is no wider than the terminal and never changes its number, so a selection or a scroll
//! position survives old rows being dropped. The cursor stays on the page, which is the last `GRID_ROWS` rows
//! of a grid, and the last row of a scrolling terminal.

use crate::Colour;
use std::collections::VecDeque;
use std::ops::Range;

/// The width of a scrolling terminal, in characters.
pub const COLUMNS: usize = 80;
/// How many finished rows are kept, besides the last row.
pub const SCROLLBACK_ROWS: usize = 10_000;
const TAB_STOP: usize = 8;
/// The most characters of a draft that are shown, so that a huge paste cannot push the output out of the
/// scrollback.
const LONGEST_DRAFT: usize = 25 * COLUMNS;

/// The style of a character: the kind of text that it belongs to, or a colour that the program chose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    /// A program's ordinary output, in the host's text colour.
    #[default]
    Output,
    /// A message from the interpreter, such as where a program stopped.
    Notice,
    /// An error message from the interpreter.
    Error,
    /// A program's output on a grid, in the pen's colour.
    Colour(Colour),
}

/// The contents of one column of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    /// The character that is shown, which is never a control character.
    pub character: char,
    /// The style that the character is shown in.
    pub ink: Ink,
}

/// One row of the terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// The row's contents from the left. Columns after the last are empty.
    pub glyphs: Vec<Glyph>,
    /// Whether the line continues in the next row, because it was too long for this one.
    pub wraps: bool,
}

impl Row {
    /// The row's text, without its styles.
    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.glyphs.iter().map(|glyph| glyph.character)
    }
}

/// A position between two characters. Positions sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    /// The row's number, counted from 0.
    pub row: u64,
    /// How many characters of the row come before the position.
    pub column: usize,
}

/// The input line that is being typed, and what is needed to erase it again.
struct Draft {
    start: Cell,
    caret: Cell,
    text_end: Cell,
    /// The rows from the draft's first row on, as they were before it was shown.
    covered: Vec<Row>,
}

/// Rows of styled text with a cursor and a scrollback. The default is a scrolling terminal [`COLUMNS`] wide.
pub struct Terminal {
    columns: usize,
    page_rows: u64,
    rows: VecDeque<Row>,
    first_row: u64,
    /// Where the next character goes.
    next: Cell,
    widest: usize,
    after_return: bool,
    draft: Option<Draft>,
}

impl Default for Terminal {
    fn default() -> Self {
        Self::new(COLUMNS, 1)
    }
}

impl Terminal {
    pub(crate) fn new(columns: usize, page_rows: usize) -> Self {
        Self {
            columns,
            page_rows: page_rows as u64,
            rows: vec![Row::default(); page_rows].into(),
            first_row: 0,
            next: Cell::default(),
            widest: 0,
            after_return: false,
            draft: None,
        }
    }

    /// The width at which lines wrap, in characters.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Erases any draft, and prints at the cursor. Line ends and tabs move the cursor, and other control
    /// characters are dropped.
    pub fn print(&mut self, text: &str, ink: Ink) {
        self.erase_draft();
        text.chars().for_each(|c| self.put(c, ink));
    }

    /// Prints a message from the interpreter on rows of its own, wrapped between words to fit `width`
    /// columns.
    pub fn print_message(&mut self, text: &str, ink: Ink, width: usize) {
        self.print_message_parts(&[(text, ink)], width);
    }

    /// Prints like [`Self::print_message`], for a message whose parts have different inks.
    pub fn print_message_parts(&mut self, parts: &[(&str, Ink)], width: usize) {
        self.erase_draft();
        let inked: Vec<_> =
            parts.iter().flat_map(|&(text, ink)| text.chars().map(move |c| (c, ink))).collect();
        for line in inked.split_inclusive(|&(c, _)| c == '\n') {
            if self.next.column > 0 {
                self.start_row(false);
            }
            for word in line.split_inclusive(|&(c, _)| c == ' ') {
                let word = word.iter().filter(|(c, _)| !matches!(c, '\r' | '\n'));
                if self.next.column > 0 && self.next.column + word.clone().count() > width {
                    self.start_row(true);
                }
                word.for_each(|&(c, ink)| self.print(c.encode_utf8(&mut [0; 4]), ink));
            }
        }
        self.start_row(false);
    }

    /// Shows the input line that is being typed, in place of any earlier draft. The cursor goes after `caret`
    /// of its characters.
    pub fn show_draft(&mut self, text: &str, caret: usize, ink: Ink) {
        self.erase_draft();
        let (start, text_end) = (self.next, self.all().end);
        let covered = self.rows.range((start.row - self.first_row) as usize..).cloned().collect();
        let mut characters = text.chars().take(LONGEST_DRAFT);
        characters.by_ref().take(caret).for_each(|c| self.put(c, ink));
        if self.next.column == self.columns {
            self.start_row(true);
        }
        let caret = self.next;
        characters.for_each(|c| self.put(c, ink));
        self.draft = Some(Draft { start, caret, text_end, covered });
    }

    /// Removes the input line that is being typed, and restores the text that it covered.
    pub fn erase_draft(&mut self) {
        let Some(Draft { start, covered, .. }) = self.draft.take() else { return };
        self.rows.truncate((start.row - self.first_row) as usize);
        self.rows.extend(covered);
        self.next = start;
    }

    /// Whether an input line that is being typed is on the screen.
    pub fn has_draft(&self) -> bool {
        self.draft.is_some()
    }

    /// Where to draw the cursor: at the draft's caret, or else where output goes next.
    pub fn cursor(&self) -> Cell {
        self.draft.as_ref().map_or(self.next, |draft| draft.caret)
    }

    /// Where output goes next, with the row counted from the top of the grid. In a scrolling terminal the row
    /// is 0.
    pub fn place(&self) -> Cell {
        let (next, rows_from_it) = match &self.draft {
            Some(draft) => (draft.start, draft.covered.len() as u64),
            None => (self.next, self.rows().end - self.next.row),
        };
        Cell { row: self.page_rows - rows_from_it, ..next }
    }

    pub(crate) fn move_to(&mut self, Cell { row, column }: Cell) {
        self.erase_draft();
        let row = self.rows().end - self.page_rows + row.min(self.page_rows - 1);
        self.next = Cell { row, column: column.min(self.columns - 1) };
    }

    /// The numbers of the rows that are kept.
    pub fn rows(&self) -> Range<u64> {
        self.first_row..self.first_row + self.rows.len() as u64
    }

    /// The row with this number, unless it has been dropped or does not exist yet.
    pub fn row(&self, number: u64) -> Option<&Row> {
        self.rows.get(usize::try_from(number.checked_sub(self.first_row)?).ok()?)
    }

    /// The most characters that any row has held.
    pub fn widest(&self) -> usize {
        self.widest.max(self.next.column)
    }

    /// The range of all the text that is kept, without the draft.
    pub fn all(&self) -> Range<Cell> {
        let row_end = |row| Cell { row, column: self.row(row).map_or(0, |row| row.glyphs.len()) };
        let last = || (self.next.row..self.rows().end).map(row_end).rfind(|end| end.column > 0);
        let end =
            self.draft.as_ref().map_or_else(|| last().unwrap_or_default().max(self.next), |it| it.text_end);
        Cell { row: self.first_row, column: 0 }..end
    }

    /// The text between two positions, with wrapped rows joined again.
    pub fn text(&self, Range { start, end }: Range<Cell>) -> String {
        let mut text = String::new();
        for number in start.row.max(self.first_row)..=end.row {
            let Some(row) = self.row(number) else { break };
            let from = if number == start.row { start.column } else { 0 };
            let to = if number == end.row { end.column } else { self.columns };
            text.extend(row.characters().take(to).skip(from));
            if number < end.row.min(self.rows().end - 1) && !row.wraps {
                text.push('\n');
            }
        }
        text
    }

    /// The range of the word around a position. Only spaces separate words.
    pub fn word_at(&self, Cell { row, column }: Cell) -> Range<Cell> {
        let glyphs = self.row(row).map_or(&[][..], |row| &row.glyphs);
        let (before, after) = glyphs.split_at(column.min(glyphs.len()));
        let start = before.iter().rposition(|glyph| glyph.character == ' ').map_or(0, |space| space + 1);
        let end = before.len() + after.iter().take_while(|glyph| glyph.character != ' ').count();
        Cell { row, column: start }..Cell { row, column: end }
    }

    fn put(&mut self, character: char, ink: Ink) {
        let after_return = std::mem::replace(&mut self.after_return, character == '\r');
        match character {
            // A carriage return alone would overprint. A new row keeps both texts readable.
            '\n' if after_return => {}
            '\n' | '\r' => self.start_row(false),
            '\t' => (self.next.column % TAB_STOP..TAB_STOP).for_each(|_| self.put(' ', ink)),
            _ if character.is_control() => {}
            _ => {
                // Wrapping waits for the next character, so a line that just fits leaves no empty row.
                if self.next.column == self.columns {
                    self.start_row(true);
                }
                let column = self.next.column;
                let glyphs = &mut self.current_row().glyphs;
                // Text that is not a grid's own cuts the row off, so that it cannot run into what a program
                // left there.
                if glyphs.len() <= column || !matches!(ink, Ink::Colour(_)) {
                    glyphs.resize(column + 1, Glyph { character: ' ', ink });
                }
                glyphs[column] = Glyph { character, ink };
                self.next.column += 1;
            }
        }
    }

    fn start_row(&mut self, wraps: bool) {
        self.current_row().wraps = wraps;
        self.widest = self.widest();
        self.next = Cell { row: self.next.row + 1, column: 0 };
        if self.next.row < self.rows().end {
            return;
        }
        // The dropped row's buffer is used again, so endless output allocates nothing.
        let dropped = if self.rows.len() > SCROLLBACK_ROWS { self.rows.pop_front() } else { None };
        self.first_row += u64::from(dropped.is_some());
        let mut glyphs = dropped.unwrap_or_default().glyphs;
        glyphs.clear();
        self.rows.push_back(Row { glyphs, wraps: false });
    }

    fn current_row(&mut self) -> &mut Row {
        &mut self.rows[(self.next.row - self.first_row) as usize]
    }
}
