//! PAINT, a flood fill that goes row by row and can be carried out in slices.
//!
//! Invariant: the pixels do not depend on the size of the slices. As in GW-BASIC, the fill does not cross a
//! run of pixels that already looks painted, except in full colour.

use super::arguments::Refusal;
use super::ink::{Ink, blend};
use super::mode::Mode;
use super::screen::Screen;
use super::viewport::{Pixel, Position, Rectangle};

/// The pixels after which a row of a tile repeats.
const TILE_WIDTH: usize = 8;
/// How many rows of a tile, one after another, may not all be the background.
const ROWS_LIKE_BACKGROUND: usize = 3;

type TileRow = [Ink; TILE_WIDTH];

/// What PAINT fills with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Brush<'a> {
    /// A colour, which is the foreground if it is left out.
    Colour(Option<f64>),
    /// A pattern with a byte for each row, or in the EGA's modes a byte for each plane of each row. In full
    /// colour, its bits choose between the foreground and the background.
    Tile(&'a [u8]),
}

/// Pixels side by side that are still to be painted, with both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Run {
    left: usize,
    right: usize,
    y: usize,
    /// The direction in which the fill came to this row: 1 for down, -1 for up, and 0 at the start.
    direction: isize,
}

/// A PAINT that has begun. [`Self::advance`] carries it out.
#[derive(Clone, Debug, PartialEq)]
pub struct Paint {
    mode: Mode,
    bounds: Rectangle,
    /// The pixel of the screen at which the tile's corner lies.
    origin: Pixel,
    tile: Vec<TileRow>,
    /// A row of pixels that does not count as painted, even where the tile has it.
    background: Option<TileRow>,
    border: Ink,
    runs: Vec<Run>,
    /// For a tile or in full colour, whether each pixel has been painted. A blank row never looks painted, so without this
    /// the fill could go round an island for ever.
    painted: Option<Vec<bool>>,
}

fn tile_rows(Screen { mode, inks, .. }: &Screen, bytes: &[u8]) -> Vec<TileRow> {
    if mode.is_full_colour() {
        let row = |byte: &u8| std::array::from_fn(|x| inks[usize::from(byte << x & 0x80 == 0)]);
        return bytes.iter().map(row).collect();
    }
    let row = |planes: &[u8]| {
        let mut row = [0; TILE_WIDTH];
        for (plane, &byte) in planes.iter().enumerate() {
            row.chunks_mut(mode.pixels_per_byte()).for_each(|pixels| mode.unpack(byte, plane, pixels));
        }
        row
    };
    bytes.chunks(mode.planes().0).map(row).collect()
}

impl Screen {
    /// Begins a PAINT, which spreads from a point up to the `border` colour. Only a tile has a `background`.
    pub fn paint(
        &mut self,
        at: Position,
        brush: Brush,
        border: Option<f64>,
        background: Option<&[u8]>,
    ) -> Result<Paint, Refusal> {
        self.need_graphics()?;
        let at = self.viewport.physical(at)?;
        let (colour, tile) = match brush {
            Brush::Colour(colour) => (self.colour(colour)?, None),
            Brush::Tile([]) => return Err(Refusal::bad_value("the tile is empty")),
            Brush::Tile(bytes) => (self.inks[0], Some(tile_rows(self, bytes))),
        };
        let border = self.colour(border.or(Some(colour.into())))?;
        let mut paint = Paint::new(self, colour, border);
        if let Some(tile) = tile {
            paint.background = background.and_then(|bytes| tile_rows(self, bytes).first().copied());
            let is_background = |rows: &[TileRow]| rows.iter().all(|&row| Some(row) == paint.background);
            if tile.windows(ROWS_LIKE_BACKGROUND.min(tile.len())).any(is_background) {
                return Err(Refusal::bad_value("too many rows of the tile are the same as its background"));
            }
            paint.tile = tile;
            paint.note_painted_pixels(self);
        }
        paint.seed(self, at, colour);
        Ok(paint)
    }
}

impl Paint {
    /// A fill of one colour, with nowhere to start yet.
    pub(super) fn new(screen: &mut Screen, colour: Ink, border: Ink) -> Self {
        let mut paint = Self {
            mode: screen.mode,
            bounds: screen.viewport.bounds,
            origin: screen.viewport.on_screen([0, 0]),
            tile: vec![[colour; TILE_WIDTH]],
            background: None,
            border,
            runs: Vec::new(),
            painted: None,
        };
        if screen.is_translucent(colour) || (screen.mode.is_full_colour() && colour != border) {
            paint.note_painted_pixels(screen);
        }
        paint
    }

    fn note_painted_pixels(&mut self, screen: &mut Screen) {
        let pixels = self.mode.width() * self.mode.height();
        self.painted = Some(vec![false; pixels]);
        screen.charge(pixels);
    }

    /// Starts the fill at a physical point, unless that is outside the viewport or on the border.
    pub(super) fn seed(&mut self, screen: &mut Screen, at: Pixel, colour: Ink) {
        let pixel = screen.viewport.on_screen(at);
        if self.bounds.contains(pixel) {
            screen.viewport.move_to(at);
            let [x, y] = pixel.map(|coordinate| coordinate as usize);
            if screen.page().row(y)[x] != self.border {
                self.runs.push(Run { left: x, right: x, y, direction: 0 });
                screen.turtle.colour = colour;
            }
        }
    }

    /// Paints at least one run of pixels, and goes on until about `work` bytes have been handled. It says
    /// whether the fill is finished.
    pub fn advance(&mut self, screen: &mut Screen, work: usize) -> bool {
        if screen.mode != self.mode {
            self.runs.clear();
        }
        let mut done = 0;
        while let Some(run) = self.runs.pop() {
            // A run is written, and the rows on either side of it are read.
            done += 3 * self.paint_run(screen, run);
            if done >= work {
                break;
            }
        }
        screen.charge(done);
        self.runs.is_empty()
    }

    /// Widens a run to the borders, paints it, and notes the runs that touch it. It gives the width.
    fn paint_run(&mut self, screen: &mut Screen, run: Run) -> usize {
        let Run { y, direction, .. } = run;
        // A run can be noted from both sides, and a translucent colour would be darker the second time.
        if self.mode.is_full_colour() && self.is_noted_as_painted(run.left, y) {
            return 1;
        }
        let (row, is_open) = (screen.page().row(y), |pixel: &&Ink| **pixel != self.border);
        let left =
            run.left - row[self.bounds.left as usize..run.left].iter().rev().take_while(is_open).count();
        let right =
            run.right + row[run.right + 1..self.bounds.right as usize + 1].iter().take_while(is_open).count();
        if direction == 0 {
            self.find_runs(screen, left..right + 1, y, 1);
            self.find_runs(screen, left..right + 1, y, -1);
        } else {
            self.find_runs(screen, left..right + 1, y, direction);
            self.find_runs(screen, left..run.left, y, -direction);
            self.find_runs(screen, run.right + 1..right + 1, y, -direction);
        }
        let pattern = self.on_screen(self.tile_row(y));
        for (x, pixel) in (left..).zip(&mut screen.page_mut().row_mut(y)[left..=right]) {
            let colour = pattern[x % TILE_WIDTH];
            *pixel = if self.mode.is_full_colour() { blend(colour, *pixel) } else { colour };
        }
        if let Some(painted) = &mut self.painted {
            painted[y * self.mode.width()..][left..=right].fill(true);
        }
        right - left + 1
    }

    /// Notes the runs that need paint in some columns of the row above or below.
    fn find_runs(&mut self, screen: &Screen, columns: std::ops::Range<usize>, y: usize, direction: isize) {
        let Some(y) = y.checked_add_signed(direction) else { return };
        if !(self.bounds.top as usize..=self.bounds.bottom as usize).contains(&y) {
            return;
        }
        let (mut left, border) = (columns.start, self.border);
        for pixels in screen.page().row(y)[columns].split(|&pixel| pixel == border) {
            if !pixels.is_empty() && !self.is_painted(pixels, left, y) {
                self.runs.push(Run { left, right: left + pixels.len() - 1, y, direction });
            }
            left += pixels.len() + 1;
        }
    }

    fn is_noted_as_painted(&self, x: usize, y: usize) -> bool {
        self.painted.as_ref().is_some_and(|painted| painted[y * self.mode.width() + x])
    }

    fn is_painted(&self, pixels: &[Ink], left: usize, y: usize) -> bool {
        let matches = |row: TileRow| {
            let pattern = self.on_screen(row);
            (left..).zip(pixels).all(|(x, &pixel)| pixel == pattern[x % TILE_WIDTH])
        };
        let row = self.tile_row(y);
        if self.painted.is_none() {
            return matches(row);
        }
        self.is_noted_as_painted(left, y)
            || (!self.mode.is_full_colour()
                && row != [0; TILE_WIDTH]
                && matches(row)
                && !self.background.is_some_and(matches))
    }

    fn tile_row(&self, y: usize) -> TileRow {
        self.tile[(y - self.origin[1] as usize) % self.tile.len()]
    }

    /// Turns a row of a tile so that it repeats from the screen's left edge.
    fn on_screen(&self, mut row: TileRow) -> TileRow {
        row.rotate_right(self.origin[0] as usize % TILE_WIDTH);
        row
    }
}
