//! A stencil buffer that collects a polygon one side at a time, so that one with a million corners can be
//! drawn in slices.
//!
//! Invariant: every mark lies within `marked`, and `drain` clears them all.

use crate::shapes::{Runs, clipped_range, equation};
use crate::{HEIGHT, Point, Region, WIDTH};
use std::ops::Range;

/// A row has one mark more than it has pixels, for sides that pass to the right of the screen.
const STRIDE: usize = WIDTH + 1;

#[derive(Default)]
pub(crate) struct Stencil {
    marks: Vec<bool>,
    marked: Region,
}

impl Stencil {
    /// Marks pixels of an outline.
    pub fn mark_outline(&mut self, row: usize, columns: Range<usize>) {
        if !columns.is_empty() {
            self.run(row, columns).fill(true);
        }
    }

    /// Toggles a mark where a side of a filled polygon crosses each row, and gives the number of rows
    /// crossed.
    pub fn mark_crossings(&mut self, a: Point, b: Point) -> usize {
        let (slope, offset) = equation([(a.y, a.x), (b.y, b.x)]);
        let rows = clipped_range(a.y.min(b.y), a.y.max(b.y) - 1.0, HEIGHT);
        for row in rows.clone() {
            let column = ((slope * (row as f64 + 0.5) + offset - 0.5).ceil() as usize).min(WIDTH);
            self.run(row, column..column + 1)[0] ^= true;
        }
        rows.len()
    }

    /// Passes on the marked pixels, or for a filled polygon the pixels between crossings, and clears the
    /// marks. It gives the number of pixels examined.
    pub fn drain(&mut self, is_solid: bool, runs: &mut impl Runs) -> usize {
        let Region { columns, rows } = std::mem::take(&mut self.marked);
        for row in rows.clone() {
            let mut start = None;
            for column in columns.start..(columns.end + 1).min(STRIDE) {
                let mark = std::mem::take(&mut self.marks[row * STRIDE + column]);
                let is_inside = if is_solid { mark != start.is_some() } else { mark };
                match start {
                    None if is_inside => start = Some(column),
                    Some(first) if !is_inside => {
                        runs(row, first..column);
                        start = None;
                    }
                    _ => {}
                }
            }
        }
        rows.len() * columns.len()
    }

    fn run(&mut self, row: usize, columns: Range<usize>) -> &mut [bool] {
        self.marks.resize(STRIDE * HEIGHT, false);
        self.marked.include(row, &columns);
        &mut self.marks[row * STRIDE..][columns]
    }
}
