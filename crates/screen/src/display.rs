//! The whole screen: a scrolling terminal, or a grid of coloured text over pixels.
//!
//! Invariant: a grid is kept up to date even where nobody sees it, so POS and PIXEL give the same
//! answers on every host.

use crate::{Cell, Colour, Ink, Pen, Pixels, Point, Terminal};

pub const GRID_COLUMNS: usize = 68;
pub const GRID_ROWS: usize = 26;
/// The width and height of a cell, in the picture's pixels.
pub const CELL: (usize, usize) = (14, 24);
/// From the picture's top left corner to the first cell's.
pub const MARGIN: (usize, usize) = (4, 8);

/// A move of the cursor that printed nothing. Rows count from the top of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CursorMove {
    pub from: Cell,
    pub to: Cell,
}

impl CursorMove {
    /// The nearest that plain text can come: blanks, on a new line unless the move is to the right.
    pub fn as_text(self) -> String {
        let Self { from, to } = self;
        match to.column.checked_sub(from.column) {
            Some(blanks) if from.row == to.row || from.column == 0 => " ".repeat(blanks),
            _ => format!("\n{}", " ".repeat(to.column)),
        }
    }
}

#[derive(Default)]
pub struct Display {
    pub terminal: Terminal,
    pub pixels: Pixels,
    pub pen: Pen,
    /// Someone will look at it. Otherwise a scrolling terminal does not bother to keep its text.
    pub is_watched: bool,
    /// Text is the prompt's own, and does not take the pen's colour.
    pub is_plain: bool,
    is_grid: bool,
    moved_from: Option<Cell>,
}

impl Display {
    pub fn is_grid(&self) -> bool {
        self.is_grid
    }

    /// Changes the kind of screen, if it differs. The last rows of text come along.
    pub fn set_grid(&mut self, is_grid: bool) {
        if std::mem::replace(&mut self.is_grid, is_grid) != is_grid {
            let end = self.terminal.all().end;
            let text =
                self.terminal.text(Cell { row: end.row.saturating_sub(GRID_ROWS as u64), column: 0 }..end);
            self.clear();
            self.print(&text);
        }
    }

    /// Wipes text and picture, and puts the cursor, the pen's place and the colour as they began.
    pub fn clear(&mut self) {
        self.terminal =
            if self.is_grid { Terminal::new(GRID_COLUMNS, GRID_ROWS) } else { Terminal::default() };
        self.pixels.clear();
        (self.pen.position, self.pen.colour, self.moved_from) = (Point::default(), Colour::DEFAULT, None);
    }

    pub fn set_colour(&mut self, colour: Colour) {
        (self.pen.colour, self.is_plain) = (colour, false);
    }

    /// Puts the pen as a run finds it.
    pub fn reset_pen(&mut self) {
        (self.pen, self.is_plain) = (Pen::default(), false);
    }

    pub fn ink(&self) -> Ink {
        if self.is_grid && !self.is_plain { Ink::Colour(self.pen.colour) } else { Ink::Output }
    }

    #[inline]
    pub fn print(&mut self, text: &str) {
        if (self.is_grid || self.is_watched) && !text.is_empty() {
            self.moved_from = None;
            self.terminal.print(text, self.ink());
        }
    }

    /// Moves the cursor without erasing. A place beyond the grid becomes the nearest one in it.
    pub fn move_cursor(&mut self, to: Cell) {
        self.moved_from.get_or_insert(self.terminal.place());
        self.terminal.move_to(to);
    }

    pub fn has_cursor_moved(&self) -> bool {
        self.moved_from.is_some()
    }

    /// How the cursor has moved since anything was printed, for hosts that pass text on as a stream.
    #[inline]
    pub fn take_cursor_move(&mut self) -> Option<CursorMove> {
        self.moved_from.take().map(|from| CursorMove { from, to: self.terminal.place() })
    }
}
