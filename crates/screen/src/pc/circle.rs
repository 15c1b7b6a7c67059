//! CIRCLE, with its ellipses, arcs and sectors.
//!
//! Invariant: an arc has some of the pixels of the whole curve, and no others. Offsets here count upwards.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use super::arguments::{Refusal, integer};
use super::raster::SOLID;
use super::screen::Screen;
use super::viewport::{Pixel, Position};

/// The largest angle, which leaves room for 2π as a single.
const FULL_TURN: f64 = TAU as f32 as f64;

/// The arguments of CIRCLE.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Circle {
    /// The middle of the curve, which becomes the last point.
    pub centre: Position,
    /// The longer of the two radii.
    pub radius: f64,
    /// The colour, which is the foreground if it is left out.
    pub colour: Option<f64>,
    /// The angle in radians at which an arc starts. A negative one is also joined to the centre.
    pub start: Option<f64>,
    /// The angle at which the arc ends, going anticlockwise. A negative one is also joined to the centre.
    pub end: Option<f64>,
    /// The height over the width, in pixels. If it is left out, the curve looks round.
    pub aspect: Option<f64>,
}

/// A place along the curve, which sorts anticlockwise from the right: the part, and then the place in it.
type Place = (usize, [i32; 2]);

/// One part of a curve, of which the others are reflections.
struct Curve {
    radii: [i32; 2],
    /// The offsets from the centre, anticlockwise from the right. They make an octant of a circle or a
    /// quadrant of an ellipse.
    offsets: Vec<Pixel>,
}

impl Curve {
    fn new(radii: [i32; 2]) -> Self {
        Self { radii, offsets: if radii[0] == radii[1] { octant(radii[0]) } else { quadrant(radii) } }
    }

    fn is_circle(&self) -> bool {
        self.radii[0] == self.radii[1]
    }

    fn parts(&self) -> usize {
        if self.is_circle() { 8 } else { 4 }
    }

    fn reflect(&self, part: usize, [x, y]: Pixel) -> Pixel {
        if self.is_circle() {
            [[x, y], [y, x], [-y, x], [-x, y], [-x, -y], [-y, -x], [y, -x], [x, -y]][part]
        } else {
            [[x, y], [-x, y], [-x, -y], [x, -y]][part]
        }
    }

    fn place(&self, part: usize, [x, y]: Pixel) -> Place {
        let x = if self.is_circle() { 0 } else { x };
        (part, if part.is_multiple_of(2) { [y, -x] } else { [-y, x] })
    }

    /// The part that an angle is in, and the offset in the first part that is reflected to it.
    fn at_angle(&self, angle: f64) -> (usize, Pixel) {
        let part = (angle / if self.is_circle() { FRAC_PI_4 } else { FRAC_PI_2 }) as usize % self.parts();
        let along = |radius: i32, ratio: f64| (f64::from(radius) * ratio.abs()).round() as i32;
        let [x, y] = [along(self.radii[0], libm::cos(angle)), along(self.radii[1], libm::sin(angle))];
        if !self.is_circle() {
            return (part, [x, y]);
        }
        let y = x.min(y);
        (part, [self.offsets.get(y as usize).map_or(y, |offset| offset[0]), y])
    }
}

/// The first octant of a circle, by the midpoint method.
fn octant(radius: i32) -> Vec<Pixel> {
    let (mut x, mut y, mut error) = (radius, 0, 1 - radius);
    let mut offsets = Vec::new();
    while x >= y {
        offsets.push([x, y]);
        y += 1;
        x -= i32::from(error >= 0);
        error += if error < 0 { 2 * y + 1 } else { 2 * (y - x + 1) };
    }
    offsets
}

/// The first quadrant of an ellipse, by Bresenham's method.
fn quadrant([width, height]: [i32; 2]) -> Vec<Pixel> {
    let (width_squared, height_squared) = (i64::from(width).pow(2), i64::from(height).pow(2));
    let (mut x_change, mut y_change) = (i64::from(1 - 2 * width) * height_squared, width_squared);
    let (mut x, mut y, mut error) = (width, 0, x_change + y_change);
    let mut offsets = Vec::new();
    while x >= 0 {
        offsets.push([x, y]);
        let doubled = 2 * error;
        if doubled <= y_change {
            y += 1;
            y_change += 2 * width_squared;
            error += y_change;
        }
        if doubled >= x_change || doubled > y_change {
            x -= 1;
            x_change += 2 * height_squared;
            error += x_change;
        }
    }
    // A narrow ellipse reaches its axis before its tip.
    offsets.extend((y..height).map(|y| [0, y]));
    offsets
}

fn checked_angle(angle: Option<f64>) -> Result<Option<f64>, Refusal> {
    match angle {
        Some(angle) if !(-FULL_TURN..=FULL_TURN).contains(&angle) => {
            Err(Refusal::bad_value(format!("the angle {} is not from -2π to 2π", angle as f32)))
        }
        _ => Ok(angle),
    }
}

impl Screen {
    /// CIRCLE.
    pub fn circle(&mut self, circle: Circle) -> Result<(), Refusal> {
        self.need_graphics()?;
        let centre = self.viewport.physical(circle.centre)?;
        let curve = Curve::new(self.radii(circle.radius, circle.aspect.unwrap_or(self.mode.aspect()))?);
        let colour = self.colour(circle.colour)?;
        let (start, end) = (checked_angle(circle.start)?, checked_angle(circle.end)?);
        self.viewport.move_to(centre);
        self.turtle.colour = colour;

        let centre = self.viewport.on_screen(centre);
        let pixel = |part, offset| {
            let [x, y] = curve.reflect(part, offset);
            [centre[0] + x, centre[1] - y]
        };
        let place = |angle: f64| {
            let (part, offset) = curve.at_angle(angle.abs());
            curve.place(part, offset)
        };
        let (first, last) =
            (start.map_or((0, [i32::MIN; 2]), place), end.map_or((usize::MAX, [0; 2]), place));
        for part in 0..curve.parts() {
            for &offset in &curve.offsets {
                let place = curve.place(part, offset);
                let (is_after, is_before) = (first <= place, place <= last);
                if if first <= last { is_after && is_before } else { is_after || is_before } {
                    self.plot(pixel(part, offset), colour);
                }
            }
        }
        self.charge(curve.parts() * curve.offsets.len());
        for angle in [start, end].into_iter().flatten().filter(|&angle| angle < 0.0) {
            let (part, offset) = curve.at_angle(-angle);
            self.draw_line(centre, pixel(part, offset), colour, SOLID);
        }
        Ok(())
    }

    /// The radii across and up, in pixels.
    fn radii(&self, radius: f64, aspect: f64) -> Result<[i32; 2], Refusal> {
        if radius < 0.0 {
            return Err(Refusal::bad_value(format!("the radius {} is negative", radius as f32)));
        }
        let is_tall = aspect > 1.0;
        let longer = integer(self.whole(self.viewport.scaled(radius, usize::from(is_tall)).abs()), "radius")?;
        let other = if is_tall { f64::from(longer) / aspect } else { f64::from(longer) * aspect };
        // Halves are common here: a radius of 15 in SCREEN 1 gives 12.5, and its circle is 12 pixels high.
        let other = integer(other.abs().round_ties_even(), "radius")?;
        Ok(if is_tall { [other, longer] } else { [longer, other] })
    }
}
