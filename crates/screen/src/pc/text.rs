//! The statements that place and clear text: LOCATE, VIEW PRINT and CLS.
//!
//! Invariant: a refused statement leaves the cursor inside the rows that it may be in.

use super::arguments::{Refusal, all_integers, optional, within};
use super::screen::{Screen, TextUse, Turtle};

impl Screen {
    /// LOCATE. `start` and `stop` are the scan lines of the cursor.
    pub fn locate(
        &mut self,
        row: Option<f64>,
        column: Option<f64>,
        cursor: Option<f64>,
        start: Option<f64>,
        stop: Option<f64>,
    ) -> Result<(), Refusal> {
        let [row, column, cursor] = self.all_whole([row, column, cursor]);
        all_integers(&[row, column, cursor, start, stop])?;
        let is_bottom = self.rules.always_locates_bottom_row && row == Some(self.mode.rows as f64);
        let rows = self.text_window.clone().filter(|_| !is_bottom).unwrap_or(0..self.usable_rows());
        let row = optional(row, "row", rows.start + 1..=rows.end)?;
        let column = optional(column, "column", 1..=self.mode.columns)?;
        let before = self.cursor;
        if let Some(row) = row {
            self.cursor.row = row - 1;
        }
        if let Some(column) = column {
            (self.cursor.column, self.cursor.is_past_end) = (column - 1, false);
        }
        if self.cursor != before {
            self.text_use = TextUse::Placing;
        }
        if let Some(cursor) = optional(cursor, "cursor switch", 0..=1)? {
            self.is_cursor_on = cursor == 1;
        }
        let line = |line| optional(line, "scan line", 0..=31);
        match (line(start)?, line(stop)?) {
            (Some(start), stop) => self.cursor_lines = [start as u8, stop.unwrap_or(start) as u8],
            (None, Some(_)) => {
                return Err(Refusal::bad_value("the cursor has a last scan line but no first"));
            }
            (None, None) => {}
        }
        Ok(())
    }

    /// VIEW PRINT, with the first and last rows that scroll, or without any.
    pub fn view_print(&mut self, rows: Option<(f64, f64)>) -> Result<(), Refusal> {
        let last = if self.rules.can_scroll_bottom_row { self.usable_rows() } else { self.mode.rows - 1 };
        let Some((top, bottom)) = rows.map(|(top, bottom)| (self.whole(top), self.whole(bottom))) else {
            self.text_window = self.rules.can_scroll_bottom_row.then_some(0..last);
            if self.text_window.is_some() {
                self.home();
            }
            return Ok(());
        };
        all_integers(&[Some(top), Some(bottom)])?;
        let top = within(top, "top row", 1..=last)?;
        let bottom = within(bottom, "bottom row", top..=last)?;
        (self.text_window, self.text_use) = (Some(top - 1..bottom), TextUse::Placing);
        self.home();
        Ok(())
    }

    /// The number of rows that the function keys leave free.
    fn usable_rows(&self) -> usize {
        self.mode.rows - usize::from(self.is_key_row_on())
    }

    /// CLS with a colour to clear to, which does not become the background.
    pub fn cls_to(&mut self, part: Option<f64>, colour: f64) -> Result<(), Refusal> {
        let (before, colour) = ((self.attribute, self.inks), Some(self.whole(colour)));
        if self.is_graphics() {
            self.inks[1] = self.ink(colour, "background")?.unwrap_or(0);
        } else {
            self.color(None, colour, None)?;
        }
        let cleared = self.cls(part);
        (self.attribute, self.inks) = before;
        cleared
    }

    /// CLS. 0 clears everything, 1 the graphics viewport and 2 the scrolling rows. Without a number it
    /// clears the viewport if there is one, or else the rows of VIEW PRINT if there are any, or else everything.
    pub fn cls(&mut self, part: Option<f64>) -> Result<(), Refusal> {
        match optional(part, "part of the screen", 0..=2)? {
            None | Some(1) if self.viewport.is_set => {
                let paper = self.inks[1];
                self.change_rows(self.viewport.bounds, |pixels| pixels.fill(paper));
                self.reset_drawing();
            }
            Some(1) if self.mode.is_text() => {}
            Some(2) => self.clear_scrolling_rows(),
            None if self.text_window.as_ref().is_some_and(|rows| rows.len() < self.mode.rows) => {
                self.clear_scrolling_rows()
            }
            _ => {
                self.clear_rows(0..self.mode.rows);
                self.draw_key_row();
                self.home();
                self.reset_drawing();
            }
        }
        Ok(())
    }

    fn reset_drawing(&mut self) {
        self.viewport.centre();
        self.turtle = Turtle::new(&self.mode);
        if self.rules.pen_takes_foreground {
            self.turtle.colour = self.inks[0];
        }
    }
}
