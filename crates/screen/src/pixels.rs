//! The frame buffer behind the text.
//!
//! Invariant: every pixel is opaque, and each that has changed lies in the region that `take_changed` gives
//! next. The buffer is not allocated until something is drawn.

use crate::Colour;
use std::ops::Range;

/// The number of pixels across the picture.
pub const WIDTH: usize = 960;
/// The number of pixels up the picture.
pub const HEIGHT: usize = 640;
/// Starting a run of pixels costs about as much as painting this many.
const RUN_COST: usize = 16;

/// A rectangle of pixels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Region {
    /// The columns that it covers, counted from the left.
    pub columns: Range<usize>,
    /// The rows that it covers, counted from the bottom.
    pub rows: Range<usize>,
}

impl Region {
    /// The whole picture.
    pub const ALL: Self = Self { columns: 0..WIDTH, rows: 0..HEIGHT };

    /// Whether the region covers no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    #[inline]
    pub(crate) fn include(&mut self, row: usize, columns: &Range<usize>) {
        if self.is_empty() {
            *self = Self { columns: columns.clone(), rows: row..row + 1 };
        }
        self.columns = self.columns.start.min(columns.start)..self.columns.end.max(columns.end);
        self.rows = self.rows.start.min(row)..self.rows.end.max(row + 1);
    }
}

/// The picture, [`WIDTH`] by [`HEIGHT`] with its origin at the bottom left. It tracks what a host needs to
/// redraw.
#[derive(Default)]
pub struct Pixels {
    /// The pixels, row by row from the bottom.
    colours: Vec<Colour>,
    /// A region outside which every pixel is black.
    drawn_on: Region,
    changed: Region,
    work: usize,
}

impl Pixels {
    /// The colour of the pixel that a point falls in. A point off the screen is black.
    pub fn at(&self, x: f64, y: f64) -> Colour {
        let is_inside = (0.0..WIDTH as f64).contains(&x) && (0.0..HEIGHT as f64).contains(&y);
        let found = if is_inside { self.colours.get(y as usize * WIDTH + x as usize) } else { None };
        found.copied().unwrap_or(Colour::BLACK)
    }

    /// A region's pixels as RGBA bytes, from its top row down, as canvases and PNG files have them.
    pub fn bytes(&self, region: &Region) -> Vec<u8> {
        if self.colours.is_empty() {
            return Colour::BLACK.0.repeat(region.rows.len() * region.columns.len());
        }
        let mut bytes = Vec::with_capacity(region.rows.len() * region.columns.len());
        for row in region.rows.clone().rev() {
            bytes.extend(self.colours[row * WIDTH..][region.columns.clone()].iter().map(|colour| colour.0));
        }
        bytes.into_flattened()
    }

    /// Whether nothing has been drawn since the picture was last cleared.
    pub fn is_blank(&self) -> bool {
        self.drawn_on.is_empty()
    }

    /// A region that holds every pixel that has changed since the last call.
    pub fn take_changed(&mut self) -> Region {
        std::mem::take(&mut self.changed)
    }

    /// About how many pixels have been handled since the last call, so that drawing can be charged to a run's
    /// budget.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub(crate) fn add_work(&mut self, pixels: usize) {
        self.work += pixels;
    }

    pub(crate) fn clear(&mut self) {
        let Region { columns, rows } = self.drawn_on.clone();
        rows.for_each(|row| self.paint(row, columns.clone(), Colour::BLACK));
        self.drawn_on = Region::default();
    }

    #[inline]
    pub(crate) fn paint(&mut self, row: usize, columns: Range<usize>, colour: Colour) {
        let run = self.run(row, columns);
        if colour.is_opaque() {
            run.fill(colour);
        } else {
            run.iter_mut().for_each(|pixel| *pixel = colour.over(*pixel));
        }
    }

    /// Gives a run of pixels to change, and records it as changed.
    #[inline]
    pub(crate) fn run(&mut self, row: usize, columns: Range<usize>) -> &mut [Colour] {
        self.work += RUN_COST + columns.len();
        if columns.is_empty() {
            return &mut [];
        }
        if self.colours.is_empty() {
            self.colours = vec![Colour::BLACK; WIDTH * HEIGHT];
        }
        self.drawn_on.include(row, &columns);
        self.changed.include(row, &columns);
        &mut self.colours[row * WIDTH..][columns]
    }
}
