//! Prints at the cursor, wrapping and scrolling as a PC's BASIC does.
//!
//! Invariant: the cursor stays in the scrolling rows, unless LOCATE has put it on the bottom row. Printing in
//! the last column does not move it until another character comes.

use super::arguments::{Refusal, within};
use super::mode::CELL_WIDTH;
use super::page::Cell;
use super::screen::{Cursor, Screen, TextUse};
use super::viewport::Position;

/// The distance between the stops of a printed tab.
const TAB_COLUMNS: usize = 8;

impl Screen {
    /// Prints text at the cursor. Every character takes a cell but `'\n'`, which ends a line as the end of
    /// a PRINT does. After a full row that may leave a blank one.
    pub fn print(&mut self, text: &str) {
        for character in text.chars() {
            if character != '\n' {
                self.put_character(character);
                continue;
            }
            if self.cancel_wrap() {
                self.start_row();
            }
            self.start_row();
        }
    }

    /// _PRINTSTRING: draws text with its top left corner at a pixel, or in a text mode at a column and a row.
    /// The text does not wrap, and the cursor does not move.
    pub fn print_at(&mut self, x: f64, y: f64, text: &str) -> Result<(), Refusal> {
        let (width, height) = (CELL_WIDTH as i32, self.mode.cell_height as i32);
        let [left, top] = if self.is_graphics() {
            self.viewport.on_screen(self.viewport.physical(Position::at(x, y))?)
        } else {
            let column = within(self.whole(x), "column", 1..=self.mode.columns)? as i32 - 1;
            [column * width, (within(self.whole(y), "row", 1..=self.mode.rows)? as i32 - 1) * height]
        };
        self.text_use = TextUse::Placing;
        self.charge(text.len());
        let places = (left..self.mode.width() as i32).step_by(CELL_WIDTH).zip(text.chars());
        for (left, character) in places.filter(|&(left, _)| left > -width) {
            let (attribute, inks) = (self.attribute, self.inks);
            // The nearest cell gets the character too, for terminals and screen readers.
            let [row, column] =
                [(top, height), (left, width)].map(|(at, size)| (at + size / 2).div_euclid(size) as usize);
            if row < self.mode.rows && column < self.mode.columns {
                self.page_mut().set_cell(row, column, Cell { character, attribute });
            }
            if self.is_graphics() {
                self.page_mut().draw_glyph([left, top], character, inks);
                self.charge(CELL_WIDTH * self.mode.cell_height);
            }
        }
        Ok(())
    }

    /// Whether an item of PRINT that is `length` characters long must start a new row.
    pub fn lacks_room(&self, length: usize) -> bool {
        let Cursor { column, is_past_end, .. } = self.cursor;
        column > 0 && !is_past_end && !self.is_on_bottom_row() && length > self.mode.columns - column
    }

    /// Leaves the cursor in the last column after a full row, so that the next newline leaves no blank one.
    /// It says whether that newline would have left one.
    pub fn cancel_wrap(&mut self) -> bool {
        std::mem::take(&mut self.cursor.is_past_end) && !self.rules.full_row_ends_line
    }

    /// Acts on a printed control code, and says whether it is one that acts. 9 is a tab, 10 and 13 start a
    /// row, 11 goes home, 12 clears the scrolling rows, and 28 to 31 go right, left, up and down.
    pub fn control(&mut self, code: u8) -> bool {
        let (rows, last_column) = (self.scrolling_rows(), self.mode.columns - 1);
        let Cursor { row, column, is_past_end } = self.cursor;
        let at = |row, column| Cursor { row, column, is_past_end: false };
        let nearest = |row: usize| row.clamp(rows.start, rows.end - 1);
        match code {
            9 => (column % TAB_COLUMNS..TAB_COLUMNS).for_each(|_| self.put_character(' ')),
            10 | 13 => self.start_row(),
            11 => self.home(),
            12 => self.clear_scrolling_rows(),
            28 if column < last_column => self.cursor = at(row, column + 1),
            28 if row + 1 < rows.end => self.cursor = at(row + 1, 0),
            28 => self.cursor = at(row, column),
            29 if is_past_end => self.cursor = at(row, column),
            29 if column > 0 => self.cursor = at(row, column - 1),
            29 if row > rows.start && !self.is_on_bottom_row() => self.cursor = at(row - 1, last_column),
            29 => {}
            30 => self.cursor.row = nearest(row.saturating_sub(1)),
            31 => self.cursor.row = nearest(row + 1),
            _ => return false,
        }
        if matches!(code, 11 | 28..=31) {
            self.text_use = TextUse::Placing;
        }
        true
    }

    /// Erases the character before the cursor and moves back to it, for editing a line that is being typed.
    pub fn erase_last(&mut self) {
        self.control(29);
        let (Cursor { row, column, .. }, attribute) = (self.cursor, self.attribute);
        self.set_cell(row, column, Cell { character: ' ', attribute });
    }

    /// CSRLIN, which counts from 1.
    pub fn cursor_row(&self) -> usize {
        let Cursor { row, is_past_end, .. } = self.cursor;
        row + 1 + usize::from(is_past_end && row + 1 < self.scrolling_rows().end)
    }

    /// POS, which counts from 1.
    pub fn cursor_column(&self) -> usize {
        if self.cursor.is_past_end { 1 } else { self.cursor.column + 1 }
    }

    fn put_character(&mut self, character: char) {
        if self.cursor.is_past_end && !self.is_on_bottom_row() {
            self.start_row();
        }
        let (Cursor { row, column, .. }, attribute) = (self.cursor, self.attribute);
        self.set_cell(row, column, Cell { character, attribute });
        self.charge(if self.mode.is_text() { 2 } else { self.mode.cell_height * 8 });
        if column + 1 < self.mode.columns {
            self.cursor.column += 1;
        } else {
            self.cursor.is_past_end = true;
        }
    }

    fn start_row(&mut self) {
        let (rows, attribute, paper) = (self.scrolling_rows(), self.attribute, self.inks[1]);
        let row = self.cursor.row + 1;
        self.cursor = Cursor { row: row.min(rows.end - 1), column: 0, is_past_end: false };
        if row >= rows.end {
            self.charge_rows(rows.len());
            self.page_mut().scroll(rows, attribute, paper);
        }
    }

    /// Whether the cursor is on the bottom row, and that row does not scroll.
    fn is_on_bottom_row(&self) -> bool {
        self.cursor.row + 1 == self.mode.rows && self.scrolling_rows().end < self.mode.rows
    }

    pub(super) fn home(&mut self) {
        self.cursor = Cursor { row: self.scrolling_rows().start, ..Cursor::default() };
    }

    pub(super) fn clear_scrolling_rows(&mut self) {
        self.clear_rows(self.scrolling_rows());
        self.home();
    }
}
