//! Drawing: the pen's settings, and the shapes that it leaves on the pixels.
//!
//! Invariant: a shape with a coordinate that is not a number draws nothing, and still moves the pen.

use crate::shapes::{self, Runs, clipped_range, corners};
use crate::stencil::Stencil;
use crate::{Colour, HEIGHT, Image, Pixels, Point, WIDTH};

pub struct Pen {
    /// Also the colour of text.
    pub colour: Colour,
    pub size: f64,
    pub fills: bool,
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
    #[inline]
    pub fn plot(&mut self, at: Point, pixels: &mut Pixels) {
        if let Some((at, _)) = self.move_and_snap(at, at, false) {
            shapes::dot(at, self.size, &mut painter(pixels, self.colour));
        }
    }

    pub fn line(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        if let Some((a, b)) = self.move_and_snap(from, to, false) {
            shapes::line(a, b, self.size, &mut painter(pixels, self.colour));
        }
    }

    pub fn rectangle(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        let runs = &mut painter(pixels, self.colour);
        match self.move_and_snap(from, to, self.fills) {
            Some((a, b)) if self.fills => shapes::solid_box(a, b, runs),
            Some((a, b)) => shapes::box_outline(a, b, self.size, runs),
            None => {}
        }
    }

    pub fn ellipse(&mut self, from: Point, to: Point, pixels: &mut Pixels) {
        let runs = &mut painter(pixels, self.colour);
        match self.move_and_snap(from, to, self.fills) {
            Some((a, b)) if self.fills => shapes::solid_ellipse(a, b, runs),
            Some((a, b)) => shapes::ellipse_outline(a, b, self.size, runs),
            None => {}
        }
    }

    /// Also drops what is left of a polygon that was interrupted.
    pub fn begin_polygon(&mut self) {
        self.ends = None;
        self.stencil.drain(false, &mut |_, _| {});
    }

    /// A corner that is not a number is left out.
    pub fn add_corner(&mut self, corner: Point, pixels: &mut Pixels) {
        let Some((corner, _)) = self.move_and_snap(corner, corner, self.fills) else { return };
        let (first, last) = self.ends.unwrap_or((corner, corner));
        self.ends = Some((first, corner));
        self.add_side(last, corner, pixels);
    }

    pub fn end_polygon(&mut self, pixels: &mut Pixels) {
        let Some((first, last)) = self.ends.take() else { return };
        self.add_side(last, first, pixels);
        let seen = self.stencil.drain(self.fills, &mut painter(pixels, self.colour));
        pixels.add_work(seen);
    }

    pub fn centre_image(&mut self, image: &Image, at: Point, pixels: &mut Pixels) {
        let low = Point { x: at.x - (image.width / 2) as f64, y: at.y - (image.height / 2) as f64 };
        let high = Point { x: low.x + image.width as f64, y: low.y + image.height as f64 };
        self.stretch_image(image, low, high, pixels);
        self.position = at;
    }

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

    /// Moves the pen, and gives the two pixels if there is anything to draw.
    #[inline]
    fn move_and_snap(&mut self, from: Point, to: Point, is_solid: bool) -> Option<(Point, Point)> {
        self.position = to;
        from.snapped().zip(to.snapped()).filter(|_| is_solid || self.size > 0.0)
    }
}
