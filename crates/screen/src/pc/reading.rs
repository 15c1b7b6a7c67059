//! Reads text back from the screen, for the SCREEN function and for hosts.
//!
//! Invariant: a program reads the active page, and a host reads the one that is seen.

use goto10_syntax::cp437;

use super::arguments::{Refusal, all_integers, optional, within};
use super::font::{code_of, font, glyph};
use super::ink::Ink;
use super::page::Cell;
use super::screen::Screen;

impl Screen {
    /// The SCREEN function: the code of a character, or its attribute if `wants_attribute` is not 0. In a
    /// graphics mode the character is recognised from its pixels, and is a space if it cannot be.
    pub fn screen_function(
        &self,
        row: f64,
        column: f64,
        wants_attribute: Option<f64>,
    ) -> Result<u8, Refusal> {
        let (row, column) = (self.whole(row), self.whole(column));
        all_integers(&[Some(row), Some(column), wants_attribute])?;
        let row = within(row, "row", 0..=self.mode.rows)?;
        let column = within(column, "column", usize::from(row == 0)..=self.mode.columns)?.max(1) - 1;
        let wants_attribute =
            optional(wants_attribute, "attribute switch", 0..=255)?.is_some_and(|it| it != 0);
        let rows = self.text_window.clone().unwrap_or(0..self.mode.rows);
        let row = within(row.max(1) as f64, "row", rows.start + 1..=rows.end)? - 1;
        let cell = self.page().cell(row, column);
        Ok(match (wants_attribute, self.mode.is_text()) {
            (true, true) => cell.attribute,
            (true, false) => 0,
            (false, true) => code_of(cell.character),
            (false, false) => self.recognise(row, column),
        })
    }

    fn recognise(&self, row: usize, column: usize) -> u8 {
        let as_bits = |pixels: &[Ink]| {
            pixels.iter().fold(0, |bits, &pixel| bits << 1 | u8::from(pixel != self.inks[1]))
        };
        let shape: Vec<u8> = self.page().cell_pixels(row, column).map(as_bits).collect();
        let (printed, height) = (self.page().cell(row, column).character, self.mode.cell_height);
        if shape == glyph(printed, height) {
            return code_of(printed);
        }
        let code = font(height).chunks(height).position(|glyph| glyph == shape);
        code.filter(|&code| code != 0).map_or(b' ', |code| code as u8)
    }

    /// A cell of the visible page, counting from 0, with a control code as its picture. In a graphics mode
    /// it has the character that was printed, unless that has been wholly painted over.
    pub fn visible_cell(&self, row: usize, column: usize) -> Option<Cell> {
        if row >= self.mode.rows || column >= self.mode.columns {
            return None;
        }
        let (page, _) = self.seen();
        let Cell { character, attribute } = page.cell(row, column);
        let is_erased = self.is_graphics() && character != ' ' && {
            let mut pixels = page.cell_pixels(row, column).flatten();
            let first = pixels.next().copied().unwrap_or(0);
            pixels.all(|&pixel| pixel == first)
                && (character != '█' || (first != attribute.into() && !self.mode.is_full_colour()))
        };
        let character = match character {
            _ if is_erased => ' ',
            '\0'..='\x7F' => cp437::picture(character as u8),
            _ if character.is_control() => '?',
            _ => character,
        };
        Some(Cell { character, attribute })
    }

    /// Every row of the visible page as [`Self::visible_cell`] gives it, without trailing spaces.
    pub fn rows_as_text(&self) -> Vec<String> {
        let row_as_text = |row| {
            let cells = (0..self.mode.columns).filter_map(|column| self.visible_cell(row, column));
            cells.map(|cell| cell.character).collect::<String>().trim_end_matches(' ').to_owned()
        };
        (0..self.mode.rows).map(row_as_text).collect()
    }

    /// The row and column at which the cursor is seen, counting from 0. It is not seen while the program
    /// prints on a hidden page.
    pub fn visible_cursor(&self) -> Option<(usize, usize)> {
        (self.active == self.visible).then_some((self.cursor.row, self.cursor.column))
    }

    /// The pixel at some fractions of the picture's width and height, or in a text mode the column and the row.
    pub fn place_of(&self, fractions: [f64; 2]) -> [usize; 2] {
        [0, 1].map(|axis| {
            let count = [self.mode.width(), self.mode.height()][axis] / self.mode.unit()[axis];
            ((fractions[axis] * count as f64) as usize).min(count - 1) + usize::from(self.mode.is_text())
        })
    }

    /// Whether LOCATE has asked for the cursor to be shown while the program runs.
    pub fn is_cursor_on(&self) -> bool {
        self.is_cursor_on
    }
}
