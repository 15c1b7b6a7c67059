//! Rasterises shapes into runs of pixels within rows. There is no anti-aliasing, so PIXEL is exact.
//!
//! Invariant: only rows and columns on the screen are visited, so a huge shape costs no more than a
//! screenful. No pixel is given twice, so a translucent colour blends evenly.

use crate::{HEIGHT, WIDTH};
use std::ops::Range;

/// Coordinates are clamped to this, so that their squares stay finite.
const LARGEST_COORDINATE: f64 = 1e150;
/// A pen up to this wide draws single pixels.
const THIN_PEN: f64 = 1.5;

/// A position in the picture, in pixels. It may lie off the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The distance from the left edge.
    pub x: f64,
    /// The distance from the bottom edge.
    pub y: f64,
}

/// A callback that receives a shape as runs: each is a row, and a range of its columns that may be empty.
pub(crate) trait Runs: FnMut(usize, Range<usize>) {}
impl<F: FnMut(usize, Range<usize>)> Runs for F {}

impl Point {
    /// Rounds down to a whole pixel, or gives `None` for NaN. The shape functions take only snapped points.
    #[inline]
    pub(crate) fn snapped(self) -> Option<Self> {
        let [x, y] =
            [self.x, self.y].map(|value| value.clamp(-LARGEST_COORDINATE, LARGEST_COORDINATE).floor());
        (!x.is_nan() && !y.is_nan()).then_some(Self { x, y })
    }
}

/// The whole numbers from `low` to `high`, clipped to `0..end`.
#[inline]
pub(crate) fn clipped_range(low: f64, high: f64, end: usize) -> Range<usize> {
    let end = ((high.floor() + 1.0) as usize).min(end);
    (low.ceil() as usize).min(end)..end
}

/// The lower left and upper right corners of a box.
pub(crate) fn corners(a: Point, b: Point) -> (Point, Point) {
    (Point { x: a.x.min(b.x), y: a.y.min(b.y) }, Point { x: a.x.max(b.x), y: a.y.max(b.y) })
}

/// A pen's radius, and the shift that centres a pen of even width between two pixels.
fn radius_and_shift(pen: f64) -> (f64, f64) {
    let pen = if pen <= THIN_PEN { 1.0 } else { pen.min(LARGEST_COORDINATE) };
    (pen / 2.0, if pen.round() % 2.0 == 0.0 { -0.5 } else { 0.0 })
}

/// The slope and offset of the line through two points. The offset comes from the point nearer the origin,
/// which loses less precision.
pub(crate) fn equation([a, b]: [(f64, f64); 2]) -> (f64, f64) {
    let slope = if a.0 == b.0 { 0.0 } else { (b.1 - a.1) / (b.0 - a.0) };
    let (along, across) = if (a.0.abs(), a.0) <= (b.0.abs(), b.0) { a } else { b };
    (slope, across - slope * along)
}

#[inline]
pub(crate) fn dot(at: Point, pen: f64, runs: &mut impl Runs) {
    if pen > THIN_PEN {
        thick_line(at, at, pen, runs);
    } else {
        clipped_range(at.y, at.y, HEIGHT).for_each(|row| runs(row, clipped_range(at.x, at.x, WIDTH)));
    }
}

pub(crate) fn line(a: Point, b: Point, pen: f64, runs: &mut impl Runs) {
    if pen > THIN_PEN {
        return thick_line(a, b, pen, runs);
    }
    let (low, high) = corners(a, b);
    let is_steep = high.y - low.y > high.x - low.x;
    let (slope, offset) = equation([a, b].map(|end| if is_steep { (end.y, end.x) } else { (end.x, end.y) }));
    for along in
        if is_steep { clipped_range(low.y, high.y, HEIGHT) } else { clipped_range(low.x, high.x, WIDTH) }
    {
        let (along, across) = (along as f64, (slope * along as f64 + offset + 0.5).floor());
        let (x, y) = if is_steep { (across, along) } else { (along, across) };
        let rows = clipped_range(y, y, HEIGHT);
        runs(rows.start.min(HEIGHT - 1), if rows.is_empty() { 0..0 } else { clipped_range(x, x, WIDTH) });
    }
}

/// Rasterises a line with round ends, so that lines join without a notch.
fn thick_line(a: Point, b: Point, pen: f64, runs: &mut impl Runs) {
    let (radius, shift) = radius_and_shift(pen);
    let (low, high) = corners(a, b);
    let length = ((b.x - a.x).powi(2) + (b.y - a.y).powi(2)).sqrt();
    let (dx, dy) = ((b.x - a.x) / length, (b.y - a.y) / length);
    let near = if a.x.abs() + a.y.abs() <= b.x.abs() + b.y.abs() { a } else { b };
    let side = dx * near.y - dy * near.x;
    for row in clipped_range(low.y + shift - radius, high.y + shift + radius, HEIGHT) {
        let y = row as f64 - shift;
        let end = |end: Point| {
            let half = (radius * radius - (y - end.y).powi(2)).sqrt();
            (end.x - half, end.x + half)
        };
        let along = solve(dx, dx * a.x + dy * (a.y - y), dx * b.x + dy * (b.y - y));
        let across = solve(-dy, side - dx * y - radius, side - dx * y + radius);
        let shaft = along.zip(across).map(|(along, across)| (along.0.max(across.0), along.1.min(across.1)));
        let parts = [end(a), end(b)].into_iter().chain(shaft).filter(|(left, right)| left <= right);
        let whole = parts.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)));
        runs(row, whole.map_or(0..0, |(left, right)| clipped_range(left + shift, right + shift, WIDTH)));
    }
}

/// The values of x for which `factor * x` is from `low` to `high`.
fn solve(factor: f64, low: f64, high: f64) -> Option<(f64, f64)> {
    match factor {
        0.0 => (low <= 0.0 && high >= 0.0).then_some((f64::NEG_INFINITY, f64::INFINITY)),
        0.0.. => Some((low / factor, high / factor)),
        ..0.0 => Some((high / factor, low / factor)),
        _ => None,
    }
}

/// Rasterises a filled box, which includes its lower bounds and excludes its upper ones.
pub(crate) fn solid_box(a: Point, b: Point, runs: &mut impl Runs) {
    let (low, high) = corners(a, b);
    clipped_range(low.y, high.y - 1.0, HEIGHT)
        .for_each(|row| runs(row, clipped_range(low.x, high.x - 1.0, WIDTH)));
}

pub(crate) fn box_outline(a: Point, b: Point, pen: f64, runs: &mut impl Runs) {
    let ((low, high), (radius, shift)) = (corners(a, b), radius_and_shift(pen));
    let band = |low: f64, high: f64, by: f64, end| clipped_range(low + shift - by, high + shift + by, end);
    let hollow_rows = band(low.y, high.y, -radius, HEIGHT);
    for row in band(low.y, high.y, radius, HEIGHT) {
        let hole = if hollow_rows.contains(&row) { band(low.x, high.x, -radius, WIDTH) } else { 0..0 };
        runs_beside_hole(row, band(low.x, high.x, radius, WIDTH), hole, runs);
    }
}

fn runs_beside_hole(row: usize, outer: Range<usize>, hole: Range<usize>, runs: &mut impl Runs) {
    if hole.is_empty() {
        return runs(row, outer);
    }
    runs(row, outer.start.min(hole.start)..hole.start);
    runs(row, hole.end..outer.end.max(hole.end));
}

#[derive(Clone, Copy)]
struct Ellipse {
    middle: Point,
    radii: Point,
}

impl Ellipse {
    fn in_box(a: Point, b: Point, shift: f64, growth: f64) -> Self {
        let radius = |from: f64, to: f64| ((to - from).abs() / 2.0 + growth).max(0.0);
        Self {
            middle: Point { x: (a.x + b.x) / 2.0 + shift, y: (a.y + b.y) / 2.0 + shift },
            radii: Point { x: radius(a.x, b.x), y: radius(a.y, b.y) },
        }
    }

    fn rows(self) -> Range<usize> {
        clipped_range(self.middle.y - self.radii.y, self.middle.y + self.radii.y, HEIGHT)
    }

    /// Half the ellipse's width at a height, or a negative number above and below the ellipse.
    fn half_width(self, y: f64) -> f64 {
        let square = 1.0 - ((y - self.middle.y) / self.radii.y).powi(2);
        if square > 0.0 { self.radii.x * square.sqrt() } else { -1.0 }
    }

    fn columns(self, half_width: f64) -> Range<usize> {
        clipped_range(self.middle.x - half_width, self.middle.x + half_width, WIDTH)
    }
}

/// Rasterises a filled ellipse, which stays inside the filled box with the same corners.
pub(crate) fn solid_ellipse(a: Point, b: Point, runs: &mut impl Runs) {
    let ellipse = Ellipse::in_box(a, b, -0.5, 0.0);
    ellipse.rows().for_each(|row| runs(row, ellipse.columns(ellipse.half_width(row as f64))));
}

pub(crate) fn ellipse_outline(a: Point, b: Point, pen: f64, runs: &mut impl Runs) {
    let (radius, shift) = radius_and_shift(pen);
    let (outer, inner) = (Ellipse::in_box(a, b, shift, radius), Ellipse::in_box(a, b, shift, -radius));
    for row in outer.rows() {
        let y = row as f64;
        // The hole never reaches the edge of a neighbouring row, so even a very flat ellipse has no gap.
        let limits = [outer.half_width(y - 1.0), outer.half_width(y) - 1.0, outer.half_width(y + 1.0)];
        let hole = limits.into_iter().fold(inner.half_width(y), f64::min);
        runs_beside_hole(row, outer.columns(outer.half_width(y).max(0.5)), outer.columns(hole), runs);
    }
}
