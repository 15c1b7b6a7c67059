//! One page of video memory: its characters and, in a graphics mode, its pixels.
//!
//! Invariant: a page has a cell for each of its mode's, and an ink for each pixel unless it is a text mode.
//! Rows and columns count from 0 here.

use std::ops::Range;

use super::font::glyph;
use super::ink::{Ink, blend};
use super::mode::{CELL_WIDTH, Mode};

/// One character on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The character as it was printed. It may be a control code, or one that code page 437 lacks.
    pub character: char,
    /// The foreground in the low four bits. In a text mode, the next three are the background, and the
    /// highest is for blinking.
    pub attribute: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Page {
    pub mode: Mode,
    pub cells: Vec<Cell>,
    pixels: Vec<Ink>,
    /// The rows of pixels that have changed since the host last asked.
    pub changed: Range<usize>,
}

/// The smallest range that holds both ranges.
pub(super) fn union(first: Range<usize>, second: Range<usize>) -> Range<usize> {
    match (first.is_empty(), second.is_empty()) {
        (true, _) => second,
        (_, true) => first,
        _ => first.start.min(second.start)..first.end.max(second.end),
    }
}

impl Page {
    pub fn new(mode: Mode, attribute: u8) -> Self {
        Self {
            mode,
            cells: vec![Cell { character: ' ', attribute }; mode.columns * mode.rows],
            pixels: vec![0; if mode.is_text() { 0 } else { mode.width() * mode.height() }],
            changed: 0..mode.height(),
        }
    }

    /// Takes the page away, and leaves one with nothing in it until it is put back.
    pub fn take(&mut self) -> Self {
        std::mem::replace(
            self,
            Self { mode: self.mode, cells: Vec::new(), pixels: Vec::new(), changed: 0..0 },
        )
    }

    /// Makes this page the same as another of its mode, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.cells.clone_from(&other.cells);
        self.pixels.clone_from(&other.pixels);
    }

    /// The pixels in a row of text, of which a text mode stores none.
    fn row_pixels(&self) -> usize {
        if self.mode.is_text() { 0 } else { self.mode.width() * self.mode.cell_height }
    }

    /// The bytes of video memory that a row of text takes, which is the work of changing it.
    pub fn row_bytes(&self) -> usize {
        self.mode.columns * 2 + self.row_pixels()
    }

    pub fn mark_changed(&mut self, pixel_rows: Range<usize>) {
        self.changed = union(self.changed.clone(), pixel_rows);
    }

    fn mark_rows_changed(&mut self, rows: Range<usize>) {
        self.mark_changed(rows.start * self.mode.cell_height..rows.end * self.mode.cell_height);
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell {
        self.cells[row * self.mode.columns + column]
    }

    /// Stores a character without drawing it, which is all that a text mode needs.
    pub fn set_cell(&mut self, row: usize, column: usize, cell: Cell) {
        self.cells[row * self.mode.columns + column] = cell;
        self.mark_rows_changed(row..row + 1);
    }

    /// Draws a character in a graphics mode, in a foreground and a background. What is off the page is left out.
    pub fn draw_glyph(&mut self, [left, top]: [i32; 2], character: char, inks: [Ink; 2]) {
        let (mode, inside) =
            (self.mode, |at: i32, length| usize::try_from(at).ok().filter(|&at| at < length));
        for (y, bits) in (top..).zip(glyph(character, mode.cell_height)) {
            let Some(row) = inside(y, mode.height()).map(|y| self.row_mut(y)) else { continue };
            for (bit, x) in (0..CELL_WIDTH).zip(left..) {
                if let Some(pixel) = inside(x, mode.width()).map(|x| &mut row[x]) {
                    let ink = inks[usize::from(bits << bit & 0x80 == 0)];
                    *pixel = if mode.is_full_colour() { blend(ink, *pixel) } else { ink };
                }
            }
        }
    }

    /// Blanks some rows of text. Any pixels below the bottom row go with it.
    pub fn clear_rows(&mut self, rows: Range<usize>, attribute: u8, paper: Ink) {
        let (cells, pixels) = (self.mode.columns, self.row_pixels());
        self.cells[rows.start * cells..rows.end * cells].fill(Cell { character: ' ', attribute });
        if rows.end == self.mode.rows {
            self.pixels[rows.end * pixels..].fill(paper);
            self.mark_changed(rows.end * self.mode.cell_height..self.mode.height());
        }
        self.pixels[rows.start * pixels..rows.end * pixels].fill(paper);
        self.mark_rows_changed(rows);
    }

    /// Moves some rows up by one. The first is lost, and the last becomes blank.
    pub fn scroll(&mut self, rows: Range<usize>, attribute: u8, paper: Ink) {
        let (cells, pixels) = (self.mode.columns, self.row_pixels());
        self.cells.copy_within((rows.start + 1) * cells..rows.end * cells, rows.start * cells);
        self.pixels.copy_within((rows.start + 1) * pixels..rows.end * pixels, rows.start * pixels);
        self.clear_rows(rows.end - 1..rows.end, attribute, paper);
        self.mark_rows_changed(rows);
    }

    /// A row of pixels in a graphics mode.
    #[inline]
    pub fn row(&self, y: usize) -> &[Ink] {
        &self.pixels[y * self.mode.width()..][..self.mode.width()]
    }

    /// A row of pixels in a graphics mode, which then counts as changed.
    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [Ink] {
        self.mark_changed(y..y + 1);
        &mut self.pixels[y * self.mode.width()..][..self.mode.width()]
    }

    /// The pixels of a cell in a graphics mode, row by row.
    pub fn cell_pixels(&self, row: usize, column: usize) -> impl Iterator<Item = &[Ink]> {
        let height = self.mode.cell_height;
        (row * height..(row + 1) * height).map(move |y| &self.row(y)[column * CELL_WIDTH..][..CELL_WIDTH])
    }
}
