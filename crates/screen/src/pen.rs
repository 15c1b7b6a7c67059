//! The pen: its settings, and the drawing of each shape on the pixels.
//!
//! Invariant: a shape with a NaN coordinate draws nothing, and still moves the pen.

use crate::shapes::{self, Runs, clipped_range, corners};
use crate::stencil::Stencil;
use crate::{Colour, HEIGHT, Image, Pixels, Point, WIDTH};

/// The state of drawing. Each shape is clipped to the screen, and leaves the pen at the last point that it
/// was given.
pub struct Pen {
    /// The colour of shapes, and of text on a grid.
    pub colour: Colour,
    /// The width of lines and outlines, in pixels. At 0 or less they are not drawn.
    pub size: f64,
    /// Whether rectangles, ellipses and polygons are filled, and not outlined.
    pub fills: bool,
    /// Where the last shape ended.
    pub position: Point,
    /// The first and the latest corner of the polygon in progress.
    ends: Option<(Point, Point)>,
    stencil: Stencil,
}

impl Default for Pen {
    fn default() -> Self {
        Self {
            colour: Colour::DEFAULT,
            size: 1.0,
            fills: false,
            position: Point::default(),
            ends: None,
            stencil: Stencil::default(),
        }
    }
}

fn painter(pixels: &mut Pixels, colour: Colour) -> impl Runs {
    move |row, columns| pixels.paint(row, columns, colour)
}

impl Pen {
    /// Draws a round dot as wide as the pen.
    #[inline]
    pub fn plot(&mut self, at: Point, pixels: &mut Pixels) {
        if let Some((at, _)) = self.move_and_snap(at, at, false) {
            shapes::dot(at, self.size, &mut painter(pixels, self.colour));
        }
    }

    /// Draws a straight line that includes both its ends.
    pub fn line(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        if let Some((a, b)) = self.move_and_snap(from, to, false) {
            shapes::line(a, b, self.size, &mut painter(pixels, self.colour));
        }
    }

    /// Draws a rectangle between two opposite corners. A filled one leaves out its top row and right column.
    pub fn rectangle(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        let runs = &mut painter(pixels, self.colour);
        match self.move_and_snap(from, to, self.fills) {
            Some((a, b)) if self.fills => shapes::solid_box(a, b, runs),
            Some((a, b)) => shapes::box_outline(a, b, self.size, runs),
            None => {}
        }
    }

    /// Draws the ellipse that fits the rectangle between two opposite corners.
    pub fn ellipse(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        let runs = &mut painter(pixels, self.colour);
        match self.move_and_snap(from, to, self.fills) {
            Some((a, b)) if self.fills => shapes::solid_ellipse(a, b, runs),
            Some((a, b)) => shapes::ellipse_outline(a, b, self.size, runs),
            None => {}
        }
    }

    /// Starts a polygon, and discards any that was left unfinished.
    pub fn begin_polygon(&mut self) {
        self.ends = None;
        self.stencil.drain(false, &mut |_, _| {});
    }

    /// Adds a corner to the polygon in progress. A corner with a NaN coordinate is left out.
    pub fn add_corner(&mut self, corner: Point, pixels: &mut Pixels) {
        let Some((corner, _)) = self.move_and_snap(corner, corner, self.fills) else { return };
        let (first, last) = self.ends.unwrap_or((corner, corner));
        self.ends = Some((first, corner));
        self.add_side(last, corner, pixels);
    }

    /// Closes the polygon in progress, and draws it. A filled one follows the even-odd rule.
    pub fn end_polygon(&mut self, pixels: &mut Pixels) {
        let Some((first, last)) = self.ends.take() else { return };
        self.add_side(last, first, pixels);
        let seen = self.stencil.drain(self.fills, &mut painter(pixels, self.colour));
        pixels.add_work(seen);
    }

    /// Draws an image at its own size, with its centre at a point.
    pub fn centre_image(&mut self, image: &Image, at: Point, pixels: &mut Pixels) {
        let low = Point { x: at.x - (image.width / 2) as f64, y: at.y - (image.height / 2) as f64 };
        let high = Point { x: low.x + image.width as f64, y: low.y + image.height as f64 };
        self.stretch_image(image, low, high, pixels);
        self.position = at;
    }

    /// Draws an image scaled to the rectangle between two opposite corners, by nearest-neighbour sampling.
    pub fn stretch_image(&mut self, image: &Image, from: Point, to: Point, pixels: &mut Pixels) {
        let Some((low, high)) = self.move_and_snap(from, to, true).map(|(a, b)| corners(a, b)) else {
            return;
        };
        let nearest = |at: usize, low: f64, high: f64, size: usize| {
            (((at as f64 + 0.5 - low) / (high - low) * size as f64) as usize).min(size - 1)
        };
        let columns = clipped_range(low.x, high.x - 1.0, WIDTH);
        let sources: Vec<_> = columns.clone().map(|at| nearest(at, low.x, high.x, image.width)).collect();
        pixels.add_work(sources.len());
        for row in clipped_range(low.y, high.y - 1.0, HEIGHT) {
            let source_row = image.row_from_bottom(nearest(row, low.y, high.y, image.height));
            for (pixel, &source) in pixels.run(row, columns.clone()).iter_mut().zip(&sources) {
                *pixel = source_row[source].over(*pixel);
            }
        }
    }

    fn add_side(&mut self, a: Point, b: Point, pixels: &mut Pixels) {
        if self.fills {
            return pixels.add_work(4 * self.stencil.mark_crossings(a, b));
        }
        shapes::line(a, b, self.size, &mut |row, columns| {
            pixels.add_work(16 + columns.len());
            self.stencil.mark_outline(row, columns);
        });
    }

    /// Moves the pen to `to`, and gives both points snapped to pixels if there is anything to draw.
    #[inline]
    fn move_and_snap(&mut self, from: Point, to: Point, is_solid: bool) -> Option<(Point, Point)> {
        self.position = to;
        from.snapped().zip(to.snapped()).filter(|_| is_solid || self.size > 0.0)
    }
}
