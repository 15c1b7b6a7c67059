//! Turns the page that is seen into red, green, blue and alpha, and says which rows need it.
//!
//! Invariant: drawing again only the rows that [`Screen::take_changed`] gives makes the same picture as
//! drawing them all.

use std::ops::Range;

use super::font::glyph;
use super::ink::{Ink, OPAQUE, opaque, rgb_of};
use super::mode::CELL_WIDTH;
use super::page::{Cell, Page, union};
use super::screen::{Cursor, Screen};

/// The scan lines in a character of a CGA, which is what a program sizes the cursor for.
const CGA_LINES: usize = 8;
const BLINKING: u8 = 0x80;

/// The parts of the picture that the host times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    /// Whether the cursor is drawn.
    pub shows_cursor: bool,
    /// Whether blinking text is in the half of its cycle where it cannot be seen.
    pub hides_blinking: bool,
}

impl Screen {
    /// The whole picture, at [`Self::size`], with four bytes for each pixel.
    pub fn to_rgba(&self, look: Look) -> Vec<u8> {
        let (width, height) = self.size();
        let mut rgba = vec![0; width * height * 4];
        self.render(0..height, look, &mut rgba);
        rgba
    }

    /// Draws some rows of pixels into `rgba`, which holds the whole picture as [`Self::to_rgba`] gives it.
    pub fn render(&self, rows: Range<usize>, look: Look, rgba: &mut [u8]) {
        let (width, height) = self.size();
        let (page, palette) = self.seen();
        let as_rgba = |ink: Ink| (ink | OPAQUE).rotate_left(8).to_be_bytes();
        let colours: [_; 256] = std::array::from_fn(|colour| as_rgba(opaque(palette.rgb(colour as u8))));
        let (mut line, cursor) = (vec![0; width], self.drawn_cursor(look));
        for (y, target) in
            rgba.chunks_exact_mut(width * 4).enumerate().take(rows.end.min(height)).skip(rows.start)
        {
            if self.mode.is_text() {
                self.text_line(y, look, &mut line);
            } else {
                line.copy_from_slice(page.row(y));
            }
            if let Some((cursor, lines)) = cursor {
                self.draw_cursor(cursor, lines, y, &mut line);
            }
            let pixels = target.as_chunks_mut().0.iter_mut().zip(&line);
            if self.mode.is_full_colour() {
                pixels.for_each(|(pixel, &ink)| *pixel = as_rgba(ink));
            } else {
                pixels.for_each(|(pixel, &ink)| *pixel = colours[usize::from(ink as u8)]);
            }
        }
    }

    /// _DISPLAY: keeps the visible page as it is now in sight, whatever is drawn, until this is next called.
    pub fn display(&mut self) {
        let page = &mut self.pages[self.visible];
        let changed = std::mem::take(&mut page.changed);
        let frame =
            self.frame.get_or_insert_with(|| Box::new((Page::new(self.mode, 0), self.palette.clone())));
        frame.0.copy_from(page);
        frame.0.mark_changed(changed);
        frame.1.clone_from(&self.palette);
        self.charge_rows(self.mode.rows);
    }

    /// Undoes [`Self::display`], so that what is printed and drawn is seen at once, as a question must be.
    pub fn display_at_once(&mut self) {
        if self.frame.take().is_some() {
            self.mark_all_changed();
        }
    }

    /// The rows of pixels that differ from when this was last called, if they are now drawn with `look`.
    /// After a change of mode it is all of them, and the size may be new.
    pub fn take_changed(&mut self, look: Look) -> Range<usize> {
        let cursor = self.drawn_cursor(look);
        let (old_cursor, old_phase) = std::mem::replace(&mut self.drawn, (cursor, look.hides_blinking));
        let page = self.frame.as_mut().map_or(&mut self.pages[self.visible], |frame| &mut frame.0);
        let height = self.mode.cell_height;
        let mut changed = std::mem::take(&mut page.changed);
        let mut include = |row: usize| changed = union(changed.clone(), row * height..(row + 1) * height);
        if old_cursor != cursor {
            [old_cursor, cursor].into_iter().flatten().for_each(|(cursor, _)| include(cursor.row));
        }
        if old_phase != look.hides_blinking && self.mode.is_text() {
            for (row, cells) in page.cells.chunks(self.mode.columns).enumerate() {
                if cells.iter().any(|cell| cell.attribute & BLINKING != 0) {
                    include(row);
                }
            }
        }
        changed
    }

    /// Whether any text on the visible page blinks.
    pub fn has_blinking_text(&self) -> bool {
        self.mode.is_text() && self.seen().0.cells.iter().any(|&cell| self.colours_of(cell).2)
    }

    /// Goes back to the mode's first colours if later text could not be seen, as a prompt must be.
    pub fn make_text_legible(&mut self) {
        self.display_at_once();
        let (foreground, background, _) = self.colours_of(Cell { character: ' ', attribute: self.attribute });
        let is_unseen = match self.inks {
            _ if self.mode.is_text() => self.rgb(foreground) == self.rgb(background),
            [ink, paper] if self.mode.is_full_colour() => ink < OPAQUE || rgb_of(ink) == rgb_of(paper),
            [ink, paper] => self.rgb(ink as u8) == self.rgb(paper as u8),
        };
        if is_unseen {
            (self.attribute, self.inks) = (self.mode.first_attribute(), self.mode.first_inks());
        }
    }

    /// The red, green and blue of the screen's edge, around the picture.
    pub fn border_rgb(&self) -> [u8; 3] {
        let (_, palette) = self.seen();
        if self.mode.is_text() { palette.rgb_at(palette.border) } else { palette.rgb(0) }
    }

    /// The red, green and blue that the palette gives a colour.
    pub fn rgb(&self, colour: u8) -> [u8; 3] {
        self.seen().1.rgb(colour)
    }

    /// The foreground and background colours of a cell, and whether it blinks.
    pub fn colours_of(&self, Cell { attribute, .. }: Cell) -> (u8, u8, bool) {
        match (self.mode.is_text(), self.adapter.is_blinking_on()) {
            (false, _) => (attribute, 0, false),
            (true, true) => (attribute & 15, attribute >> 4 & 7, attribute & BLINKING != 0),
            (true, false) => (attribute & 15, attribute >> 4, false),
        }
    }

    fn text_line(&self, y: usize, look: Look, line: &mut [Ink]) {
        let height = self.mode.cell_height;
        for (column, pixels) in line.chunks_exact_mut(CELL_WIDTH).enumerate() {
            let cell = self.seen().0.cell(y / height, column);
            let (foreground, background, blinks) = self.colours_of(cell);
            let bits =
                if blinks && look.hides_blinking { 0 } else { glyph(cell.character, height)[y % height] };
            for (x, pixel) in pixels.iter_mut().enumerate() {
                *pixel = if bits << x & 0x80 == 0 { background } else { foreground }.into();
            }
        }
    }

    /// The cursor and its scan lines, if it is to be drawn. A graphics mode's cursor is a block.
    fn drawn_cursor(&self, look: Look) -> Option<(Cursor, [u8; 2])> {
        let lines = if self.mode.is_text() { self.cursor_lines } else { [0, CGA_LINES as u8 - 1] };
        (look.shows_cursor && self.active == self.visible).then_some((self.cursor, lines))
    }

    fn draw_cursor(&self, cursor: Cursor, [first, last]: [u8; 2], y: usize, line: &mut [Ink]) {
        let height = self.mode.cell_height;
        // A program that was written for a taller character means the bottom line by any beyond a CGA's.
        let lines = usize::from(first).min(CGA_LINES - 1)..=usize::from(last);
        if y / height == cursor.row && lines.contains(&(y % height * CGA_LINES / height)) {
            let cell = self.seen().0.cell(cursor.row, cursor.column);
            let colour = if self.mode.is_text() { Ink::from(cell.attribute & 15) } else { self.inks[0] };
            line[cursor.column * CELL_WIDTH..][..CELL_WIDTH].fill(colour);
        }
    }
}
